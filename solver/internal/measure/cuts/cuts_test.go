package cuts

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// allCuts returns the probability of each minimal cut, by its set of edges.
func allCuts(g *graph.Graph) map[int]float64 {
	parts := func(set int) bool { return !g.Joins(func(e int) bool { return g.MayWork(e) && set>>e&1 == 0 }) }
	all := map[int]float64{}
	for set := 1; set < 1<<len(g.Edges); set++ {
		chance, minimal := 1.0, parts(set)
		for e := range g.Edges {
			if set>>e&1 != 0 {
				chance *= g.Edges[e].Q
				minimal = minimal && !parts(set&^(1<<e))
			}
		}
		if minimal && chance > 0 {
			all[set] = chance
		}
	}
	return all
}

func TestAgreesWithBruteForce(t *testing.T) {
	for name, draw := range map[string]func(*rapid.T, int, int) *graph.Graph{"any": oracle.Graph, "mesh": oracle.Mesh} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g, n := draw(t, 9, 11), rapid.SampledFrom([]int{1000, 1, 2, 5}).Draw(t, "n")
			all := allCuts(g)
			var want []float64
			for _, chance := range all {
				want = append(want, chance)
			}
			slices.Sort(want)
			slices.Reverse(want)
			got, err := MostProbable(t.Context(), g, n, graph.Limits{Memory: 1 << 30})
			if err != nil || len(got) != min(n, len(want)) {
				t.Fatalf("got %v, %v; want the first %d of %v", got, err, n, want)
			}
			for i, cut := range got {
				set := 0
				for _, e := range cut.Edges {
					set |= 1 << e
				}
				if cut.Probability != all[set] || !oracle.Close(cut.Probability, want[i]) {
					t.Fatalf("cut %d is %v, want a new minimal cut of probability %v", i, cut, want[i])
				}
				delete(all, set)
			}
		}))
	}
}
