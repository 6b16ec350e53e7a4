package branch

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
)

// The heuristics would find these designs at once, and so hide a bound that holds only for the terminals.
func TestTheTreeAloneFindsTheCheapestDesignForTheSites(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.SitesGraph(t, 5, 7, 2)
		if rapid.Bool().Draw(t, "twins with unequal customers") {
			g = oracle.Complete(4, 0.1)
			for e := range g.Edges {
				g.Edges[e].Cost = 1
			}
			shares := rapid.Permutation([]float64{0, 0.05, 0.15, 0.8}).Draw(t, "shares")
			measure.Set(g, measure.Sites{Core: []int{rapid.IntRange(0, 3).Draw(t, "core")}, Shares: shares})
		}
		p := problem.Problem{Graph: g, Limits: graph.Limits{Memory: 1 << 28, Threads: 1}}
		design := func(bits int) []bool {
			on := p.FixedEdges()
			for e := range on {
				on[e] = on[e] || bits>>e&1 == 1
			}
			return on
		}
		_, q := oracle.Reliability(compute.Subgraph(g, design(rapid.IntRange(0, 1<<len(g.Edges)-1).Draw(t, "design"))))
		p.Requirement = model.Requirement{Goal: model.Cheapest, MinReliability: model.Fails(min(1, 1.001*q))}
		want := math.Inf(1)
		for bits := range 1 << len(g.Edges) {
			if r, q := oracle.Reliability(compute.Subgraph(g, design(bits))); p.Requirement.MetBy(0, r, q) {
				want = min(want, p.Cost(design(bits)))
			}
		}
		got := solve(t.Context(), p, func(problem.Result) {}, func(s *search) {
			s.improvers, s.best = nil, problem.NewRecord(s.Problem)
			s.rules = s.rulesFor(&s.best)
		})
		if !got.Optimal || got.On == nil || !same(p.Cost(got.On), want) {
			t.Fatalf("got %+v, want the cost %v", got, want)
		}
	})
}
