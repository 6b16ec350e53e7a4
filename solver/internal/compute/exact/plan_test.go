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
			toggle(t, g)
		}
	})
}

// toggle switches an edge, and gives a risk other chances.
func toggle(t *rapid.T, g *graph.Graph) {
	if len(g.Edges) > 0 {
		e := &g.Edges[rapid.IntRange(0, len(g.Edges)-1).Draw(t, "toggled")]
		e.On = !e.On
	}
	if len(g.Risks) > 0 {
		risk := &g.Risks[rapid.IntRange(0, len(g.Risks)-1).Draw(t, "changed")]
		risk.P = rapid.SampledFrom([]float64{0, 1, 0.75}).Draw(t, "p")
		risk.Q = 1 - risk.P
	}
}

// meshWithRisks draws a graph that the reductions leave work in.
func meshWithRisks(t *rapid.T) *graph.Graph {
	g := oracle.Mesh(t, 6, 10)
	oracle.AddRisks(t, g, 4, true)
	return g
}

func TestOnePlanServesEveryDesignOfAMesh(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, engine := meshWithRisks(t), Engine{Limits: ample}
		plan, err := NewPlan(t.Context(), g, ample)
		if err != nil {
			t.Fatal(err)
		}
		for range 2 {
			toggle(t, g)
			want := oracle.Result(g)
			got, _ := plan.Evaluate(t.Context(), g, true)
			oracle.CheckSame(t, got, want)
			got, _ = engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
			oracle.CheckSame(t, got, want)
		}
	})
}

func TestEveryConditioningAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := meshWithRisks(t)
		want := oracle.Result(g)
		for _, c := range conditionings(g) {
			plan, err := NewPlan(t.Context(), c.rest, ample)
			if err != nil || plan.prepareSensitivity() != nil {
				t.Fatal(err)
			}
			got, _ := (&cases{c, plan}).evaluate(t.Context(), g, true)
			oracle.CheckSame(t, got, want)
		}
	})
}

func TestBlocksThatShareADuctAreNotIndependent(t *testing.T) {
	g := oracle.Complete(4, 0.25)
	g.N, g.Terminal = 7, []bool{true, false, false, false, false, false, true}
	for _, e := range g.Edges {
		oracle.Link(g, e.U+3, e.V+3, 0.25)
	}
	g.Risks = []graph.Risk{{P: 0.5, Q: 0.5, Edges: []int{0, 3, 6, 9}}}
	oracle.CheckSame(t, evaluate(t, g, ample), oracle.Result(g))
}

func TestARiskThatIsOutOfServiceDoesNotHideItsTwin(t *testing.T) {
	g, engine := oracle.Complete(4, 0.25), Engine{Limits: ample}
	g.Risks = []graph.Risk{{Edges: []int{0, 1}}, {P: 0.5, Q: 0.5, Edges: []int{0, 1}}}
	for _, p := range []float64{0, 1, 0.75} {
		g.Risks[0].P, g.Risks[0].Q = p, 1-p
		got, _ := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
		oracle.CheckSame(t, got, oracle.Result(g))
	}
	g.Risks[1].Edges = []int{0, 5} // other members need another plan
	got, _ := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
	oracle.CheckSame(t, got, oracle.Result(g))
}
