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

// allCuts returns the probability of each minimal cut, by its set of edges and, in the higher bits, of risks.
func allCuts(g *graph.Graph) map[int]float64 {
	var q []float64
	for _, edge := range g.Edges {
		q = append(q, edge.Q)
	}
	for _, risk := range g.Risks {
		q = append(q, risk.Q)
	}
	parts := func(set int) bool {
		for i, risk := range g.Risks {
			if set>>(len(g.Edges)+i)&1 == 0 && risk.P > 0 {
				continue
			}
			if risk.Fatal {
				return true
			}
			for _, e := range risk.Edges {
				set |= 1 << e
			}
		}
		return !g.Joins(func(e int) bool { return g.Edges[e].On && g.Edges[e].P > 0 && set>>e&1 == 0 })
	}
	all := map[int]float64{}
	for set := 1; set < 1<<len(q); set++ {
		chance, minimal := 1.0, parts(set)
		for e := range q {
			if set>>e&1 != 0 {
				chance *= q[e]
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
	risky := func(t *rapid.T, _, _ int) *graph.Graph { return oracle.RiskyGraph(t, 6, 8, 4) }
	ducted := func(t *rapid.T, _, _ int) *graph.Graph {
		g := oracle.Mesh(t, 6, 9)
		for _, q := range []float64{0.1, 0.4, 1e-3} {
			edges := rapid.SliceOfNDistinct(rapid.IntRange(0, len(g.Edges)-1), 2, 3, rapid.ID).Draw(t, "duct")
			g.Risks = append(g.Risks, graph.Risk{P: 1 - q, Q: q, Edges: edges})
		}
		return g
	}
	for name, draw := range map[string]func(*rapid.T, int, int) *graph.Graph{"any": oracle.Graph, "mesh": oracle.Mesh, "risky": risky, "ducted": ducted} {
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
				for _, i := range cut.Risks {
					set |= 1 << (len(g.Edges) + i)
				}
				if cut.Probability != all[set] || !oracle.Close(cut.Probability, want[i]) {
					t.Fatalf("cut %d is %v, want a new minimal cut of probability %v", i, cut, want[i])
				}
				delete(all, set)
			}
		}))
	}
}

func TestBoundsAndCertaintiesAreTrue(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 9, 3)
		r, q := oracle.Reliability(g)
		if always, never := Certain(g); always != (q == 0) || never != (r == 0) {
			t.Fatalf("always is %v and never %v, where Q = %v", always, never, q)
		}
		if bound := UpperBound(g); r > 0 && bound < q {
			t.Fatalf("the bound is %v, below Q = %v", bound, q)
		}
	})
}
