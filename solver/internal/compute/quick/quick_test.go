package quick

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestEvaluatorAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 7, 14)
		if rapid.Bool().Draw(t, "risks") {
			g = oracle.RiskyGraph(t, 7, 11, 5)
		}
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

// Here many relays fail and many groups overlap, in graphs that the reductions leave for the sweep.
func TestRisksInTheSweep(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Mesh(t, 7, 10)
		for i := range rapid.IntRange(1, 4).Draw(t, "risks") {
			risk := graph.Risk{P: 0.75, Q: 0.25, Part: model.Part{Kind: model.GroupKind}}
			v := g.N - 1 - i%g.N
			if !g.Terminal[v] && rapid.Bool().Draw(t, "node") {
				risk.Part.Kind, risk.Nodes = model.NodeKind, []int{v}
			}
			for e, edge := range g.Edges {
				if risk.Nodes != nil && (edge.U == v || edge.V == v) || risk.Nodes == nil && rapid.IntRange(0, 2).Draw(t, "member") == 0 {
					risk.Edges = append(risk.Edges, e)
				}
			}
			g.Risks = append(g.Risks, risk)
		}
		ev, on := New(g), slices.Repeat([]bool{true}, len(g.Edges))
		r, q, ok := ev.Evaluate(on, 8e6)
		if wantR, wantQ := oracle.Reliability(g); !ok || !oracle.Close(r, wantR) || !oracle.Close(q, wantQ) {
			t.Fatalf("got %v, %v, %v; want %v, %v", r, q, ok, wantR, wantQ)
		}
		if allocations := testing.AllocsPerRun(2, func() { ev.Evaluate(on, 8e6) }); allocations > 0 {
			t.Fatalf("%v allocations", allocations)
		}
	})
}

func TestTooManyGroupsAreRefusedAndNotDropped(t *testing.T) {
	g := oracle.Grid(1, 3, 0.1)
	for range mostGroups + 1 {
		g.Risks = append(g.Risks, graph.Risk{P: 0.9, Q: 0.1, Edges: []int{0, 1}})
		r, _, ok := New(g).Evaluate([]bool{true, true}, 8e6)
		if ok != (len(g.Risks) <= mostGroups) || ok && !oracle.Close(r, math.Pow(0.9, float64(2+len(g.Risks)))) {
			t.Fatalf("%d groups: R = %v, %v", len(g.Risks), r, ok)
		}
	}
}
