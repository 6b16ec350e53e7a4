package graph_test

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestDerivedGraphsKeepTheReliabilityUnderRisks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 9, 3)
		for e := range g.Edges {
			if rapid.Bool().Draw(t, "perfect") {
				g.Edges[e].P, g.Edges[e].Q = 1, 0
			}
		}
		wantR, wantQ := oracle.Reliability(g)
		for name, derived := range map[string]*graph.Graph{
			"Subgraph": g.Subgraph(g.MayWork), "Contract": g.Contract(g.NeverFails), "Compact": g.Compact(),
		} {
			if r, q := oracle.Reliability(derived); !oracle.Close(r, wantR) || !oracle.Close(q, wantQ) {
				t.Fatalf("%s gives R = %v, want %v", name, r, wantR)
			}
		}
	})
}

func TestAPerfectEdgeInADuctIsNotContracted(t *testing.T) {
	g := oracle.Grid(1, 3, 0)
	g.Risks = []graph.Risk{{P: 0.5, Q: 0.5, Edges: []int{1}}}
	if minor := g.Contract(g.NeverFails); len(minor.Edges) != 1 || minor.Edges[0].Index != 1 || minor.Risks[0].Edges[0] != 0 {
		t.Errorf("got %+v", minor)
	}
}
