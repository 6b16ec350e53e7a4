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

func TestOnePlanServesEveryDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 7, 12)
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
