package quick

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestEvaluatorAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 7, 14)
		ev := New(g)
		on := make([]bool, len(g.Edges))
		for range 3 {
			for e := range on {
				on[e] = rapid.IntRange(0, 7).Draw(t, "on") < 7
				g.Edges[e].On = on[e]
			}
			r, q, ok := ev.Evaluate(on, 8e6)
			if wantR, wantQ := oracle.Reliability(g); !ok || !oracle.Close(r, wantR) || !oracle.Close(q, wantQ) {
				t.Fatalf("got %v, %v, %v; want %v, %v", r, q, ok, wantR, wantQ)
			}
		}
	})
}

func complete(n int) (*Evaluator, []bool) {
	g := &graph.Graph{N: n}
	var on []bool
	for u := range n {
		g.Terminal = append(g.Terminal, true)
		for v := range u {
			g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 0.5, Q: 0.5})
			on = append(on, true)
		}
	}
	return New(g), on
}

func TestEvaluatorCountsConnectedGraphsWithoutAllocating(t *testing.T) {
	ev, on := complete(7)
	var r float64
	if allocations := testing.AllocsPerRun(5, func() { r, _, _ = ev.Evaluate(on, 8e6) }); allocations > 0 {
		t.Errorf("%v allocations", allocations)
	}
	if got := r * (1 << 21); got != 1866256 {
		t.Errorf("%v connected graphs on 7 labelled nodes", got)
	}
}

func TestEvaluatorGivesUpOnDenseDesigns(t *testing.T) {
	ev, on := complete(20)
	if _, _, ok := ev.Evaluate(on, 8e6); ok {
		t.Error("it claims to have evaluated the complete graph of 20 nodes")
	}
}
