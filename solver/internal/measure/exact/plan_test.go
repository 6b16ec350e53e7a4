package exact

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var ample = graph.Limits{Memory: 2 << 30, Threads: 2}

// anyGraph draws a graph without risks, with a few, or with every part as one.
func anyGraph(t *rapid.T) *graph.Graph {
	switch rapid.IntRange(0, 3).Draw(t, "kind") {
	case 0:
		return oracle.Graph(t, 7, 12)
	case 1:
		g, _ := graph.OfEveryPart(oracle.RiskyNetwork(t, 5, 8, 3))
		return g
	}
	return oracle.RiskyGraph(t, 6, 9, 4)
}

func TestOnePlanServesEveryDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		plan, err := NewPlan(t.Context(), g, ample)
		if err != nil {
			t.Fatal(err)
		}
		for range 3 {
			got, err := plan.Evaluate(t.Context(), g, true)
			if err != nil {
				t.Fatal(err)
			}
			oracle.CheckResult(t, g, got)
			if len(g.Edges) > 0 {
				e := &g.Edges[rapid.IntRange(0, len(g.Edges)-1).Draw(t, "toggled")]
				e.On = !e.On
			}
		}
	})
}
