package branch

import (
	"testing"

	"netrel/solver/internal/graph"
)

func TestCostStep(t *testing.T) {
	for _, c := range []struct{ a, b, want float64 }{{6, 15, 3}, {0.1, 0.25, 0.05}, {0, 7, 7}, {1, 1.0 / 3, 0}, {1e200, 1, 0}, {1, 1e-9, 0}} {
		if got := costStep(&graph.Graph{Edges: []graph.Edge{{Cost: c.a}, {Cost: c.b}}}); got != c.want {
			t.Errorf("costs %v and %v: got %v; want %v", c.a, c.b, got, c.want)
		}
	}
}
