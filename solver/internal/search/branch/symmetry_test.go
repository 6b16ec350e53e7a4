package branch

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/solver/internal/graph"
)

// Each node is of one of a few kinds, and an edge depends only on the kinds of its ends.
func TestTwinsLoseNoOptimum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		kinds := rapid.SliceOfN(rapid.IntRange(0, 2), 6, 6).Draw(t, "kinds")
		costs := rapid.SliceOfN(rapid.SampledFrom([]float64{1, 2, 3, 0}), 5, 5).Draw(t, "costs")
		relay := rapid.IntRange(0, 5).Draw(t, "kind that is no terminal")
		g := &graph.Graph{N: len(kinds)}
		for u, kind := range kinds {
			g.Terminal = append(g.Terminal, kind != 5-relay)
			for v := range u {
				pair := kind + kinds[v]
				q := []float64{0.1, 0.2}[pair/3]
				g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 1 - q, Q: q, Cost: costs[pair]})
			}
		}
		if newSymmetry(g) == nil {
			t.Fatal("six nodes of three kinds have twins")
		}
		if rapid.Bool().Draw(t, "a duct tells twins apart") {
			members := rapid.SliceOfNDistinct(rapid.IntRange(0, 14), 2, 8, rapid.ID).Draw(t, "members")
			g.Risks = []graph.Risk{{P: 0.8, Q: 0.2, Edges: slices.Sorted(slices.Values(members))}}
		}
		p := drawProblem(t, g)
		holdToOptimum(t, p, byTable(t, p))
	})
}
