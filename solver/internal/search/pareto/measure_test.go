package pareto

import (
	"context"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

// The front from a table is held to brute force in package measure.
func TestTheSearchForTheSitesAgreesWithTheirTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		g := oracle.SitesGraph(t, 6, 9, 2)
		want, _ := Find(ctx, g, roomy, 1, nil)
		got, err := newSearch(g, roomy, 1, nil).run(ctx, nil)
		if err != nil || got.Doubt != "" || !want.FromTable {
			t.Fatalf("the doubt %q; %v", got.Doubt, err)
		}
		// The two routes may draw the line between a tie and a gain at different digits.
		for _, fronts := range [][2]Front{{got, want}, {want, got}} {
			for _, p := range fronts[0].Points {
				asGood := func(o Point) bool { return o.Cost <= p.Cost && o.Q <= p.Q*(1+1e-10) }
				if !slices.ContainsFunc(fronts[1].Points, asGood) {
					t.Fatalf("only one front has %+v", p.Sample)
				}
			}
		}
	})
}

func TestEdgesThatHelpNoSiteDoNotCrowdOutTheProof(t *testing.T) {
	// Loops of distinct costs make more designs with the best Q than there is room for.
	g := &graph.Graph{N: 2, Terminal: []bool{true, false}}
	oracle.Link(g, 0, 1, 0.1)
	for i := range 17 {
		oracle.Link(g, 1, 1, 0.1)
		g.Edges[i+1].Cost = float64(int(1) << i)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	front, err := Find(ctx, oracle.BySites(g), roomy, 1, nil)
	if err != nil || front.Doubt != "" || len(front.Points) != 1 || front.Points[0].Ties != 1 {
		t.Errorf("got %d points with the doubt %q; %v", len(front.Points), front.Doubt, err)
	}
}
