package pareto

import (
	"slices"
	"testing"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestSpreadDesignsSpanTheCostsAndLeaveNoNodeWeak(t *testing.T) {
	g := oracle.Complete(20, 0.1)
	for e := range g.Edges {
		g.Edges[e].Cost = float64(1 + e%3)
	}
	s := newSpace(g)
	var sizes []int
	for _, on := range s.spread(t.Context(), make([]bool, len(g.Edges))) {
		var degrees []int
		for _, arcs := range g.Subgraph(func(e int) bool { return on[e] }).Arcs() {
			degrees = append(degrees, len(arcs))
		}
		if mean := 2 * graph.CountOn(on) / g.N; slices.Min(degrees) < mean-1 {
			t.Errorf("the degrees are %v", degrees)
		}
		sizes = append(sizes, graph.CountOn(on))
	}
	// A quarter, a sixteenth and nine sixteenths of the 190 edges come first.
	if len(sizes) != 15 || !slices.Equal(sizes[:3], []int{48, 12, 107}) {
		t.Errorf("the designs have %v edges", sizes)
	}
}
