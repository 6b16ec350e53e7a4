package exact

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func evaluate(t rapid.TB, g *graph.Graph, limits graph.Limits) Result {
	t.Helper()
	result, err := (&Engine{Limits: limits}).Evaluate(context.Background(), g, Request{Sensitivity: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func shuffled(g *graph.Graph) *graph.Graph {
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(g.Edges), func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
	return g
}

func TestKnownValues(t *testing.T) {
	ring := oracle.Grid(1, 50000, 1e-5)
	oracle.Link(ring, 0, ring.N-1, 1e-5)
	for _, c := range []struct {
		name string
		g    *graph.Graph
		q    float64
	}{
		{"shuffled grid", shuffled(oracle.Grid(10, 10, 0.1)), 1 - 0.9143210467948016},
		{"grid at five nines", oracle.Grid(6, 6, 1e-5), 4.000240002199912e-10},
		{"two corners", oracle.Between(oracle.Grid(10, 10, 0.1), 0, 99), 1 - 0.975661623141558},
		{"complete", oracle.Complete(14, 0.1), 1.4000000000728e-12},
		{"ring", ring, 1 - 0.9097967477426996},
	} {
		if got := evaluate(t, c.g, ample); !oracle.Close(got.Q, c.q) || !oracle.Close(got.R, 1-c.q) {
			t.Errorf("%s: got R = %v and Q = %v, want Q = %v", c.name, got.R, got.Q, c.q)
		}
	}
}

// As p goes to 0, R is the number of spanning trees times p^(n−1).
func TestTinyReliabilityKeepsItsDigits(t *testing.T) {
	const p = 1e-14
	for trees, g := range map[float64]*graph.Graph{1e8: oracle.Complete(10, 0), 100352: oracle.Grid(4, 4, 0)} {
		for e := range g.Edges {
			g.Edges[e].P, g.Edges[e].Q = p, 1-p
		}
		got, want := evaluate(t, g, ample), trees*math.Pow(p, float64(g.N-1))
		var sum float64
		for _, s := range got.Sensitivity {
			sum += p * s
		}
		if !oracle.Close(got.R, want) || !oracle.Close(sum, want*float64(g.N-1)) {
			t.Errorf("%d nodes: R = %v and Σ p·s_e = %v, want R = %v", g.N, got.R, sum, want)
		}
	}
	if got := evaluate(t, oracle.Grid(1, 10000, 0.1), ample); got.R != 0 {
		t.Errorf("0.9^9999 came out as %v", got.R)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	for _, g := range []*graph.Graph{oracle.Between(oracle.Grid(10, 10, 0.2), 3, 55, 90), oracle.Between(oracle.Complete(13, 0.5), 1, 2)} {
		one, three := evaluate(t, g, graph.Limits{Memory: 1 << 30, Threads: 1}), evaluate(t, g, graph.Limits{Memory: 1 << 30, Threads: 3})
		if !reflect.DeepEqual(one, three) {
			t.Errorf("%d nodes: one thread gives Q = %v and three give %v, or their s_e differ", g.N, one.Q, three.Q)
		}
		// The definition of s_e, on a graph whose steps are shared among threads.
		g.Edges[20].On = false
		without := evaluate(t, g, ample)
		if s := (without.Q - one.Q) / g.Edges[20].P; math.Abs(s-one.Sensitivity[20]) > 1e-12*one.Q {
			t.Errorf("%d nodes: s_e is %v, want %v", g.N, one.Sensitivity[20], s)
		}
	}
}

func TestTheDesignAloneAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := anyGraph(t)
		design, err := outlineDesign(t.Context(), g, ample)
		if design == nil && err == nil {
			return
		}
		got, err := design.evaluate(t.Context(), Request{Sensitivity: true})
		if err != nil {
			t.Fatal(err)
		}
		oracle.CheckResult(t, g, got)
	})
}

func TestASparseDesignOfAHugeGraphIsExact(t *testing.T) {
	const n, p, q = 40, 0.9, 0.1
	g, closing := oracle.Complete(n, q), 0
	for i := range g.Edges {
		e := &g.Edges[i]
		if e.On = e.V-e.U == 1; e.V-e.U == n-1 {
			closing = i
		}
	}
	got := evaluate(t, g, ample)
	if s := (n - 1) * q * math.Pow(p, n-2); !oracle.Close(got.R, math.Pow(p, n-1)) || !oracle.Close(got.Sensitivity[closing], s) {
		t.Errorf("a path has R = %v, and the edge that closes it s_e = %v; want s_e = %v", got.R, got.Sensitivity[closing], s)
	}
}

func TestPerfectEdgesBringAHugeGraphWithinReach(t *testing.T) {
	g := oracle.Grid(30, 30, 0)
	for e := range 2 { // those of the first corner
		g.Edges[e].P, g.Edges[e].Q = 0.5, 0.5
	}
	got, err := (&Engine{Limits: ample}).Evaluate(t.Context(), g, Request{Sensitivity: true, Lenient: true})
	if err != nil || got.Q != 0.25 || got.Sensitivity != nil {
		t.Errorf("got Q = %v with %d sensitivities, %v", got.Q, len(got.Sensitivity), err)
	}
}

func TestThePlanLastsAsLongAsTheStructure(t *testing.T) {
	g, engine := oracle.Grid(4, 4, 0.1), Engine{Limits: ample}
	planAfter := func(change func()) *Plan {
		change()
		got, err := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
		if err != nil {
			t.Fatal(err)
		}
		oracle.CheckSame(t, got, evaluate(t, g, ample))
		return engine.whole.(*Plan)
	}
	first := planAfter(func() {})
	if planAfter(func() { g.Edges[3].On, g.Edges[5].P, g.Edges[5].Q = false, 0.5, 0.5 }) != first {
		t.Error("a toggle made a new plan")
	}
	if planAfter(func() { g.Terminal[5] = false }) == first {
		t.Error("other terminals kept the plan")
	}
	planAfter(func() { g.Edges[7].V = 15 })
}

func TestRefusals(t *testing.T) {
	soon, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	for want, c := range map[string]struct {
		g      *graph.Graph
		memory int64
	}{
		"too tightly meshed": {oracle.Grid(20, 20, 0.1), 2 << 30},
		"Options.Memory":     {oracle.Grid(12, 12, 0.1), 4 << 20},
		"the time limit":     {oracle.Complete(25, 0.1), 2 << 30},
	} {
		_, err := NewPlan(soon, c.g, graph.Limits{Memory: c.memory, Threads: 1})
		if !errors.Is(err, graph.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a refusal that says %q", err, want)
		}
	}
}

func TestCancellationLeavesTheEngineUsable(t *testing.T) {
	g, engine := oracle.Complete(20, 0.1), Engine{Limits: ample}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := engine.Evaluate(ctx, g, Request{Slow: cancel}); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	for e := range g.Edges {
		g.Edges[e].On = g.Edges[e].U == 0
	}
	if got, err := engine.Evaluate(t.Context(), g, Request{}); err != nil || !oracle.Close(got.R, math.Pow(0.9, 19)) {
		t.Errorf("a star has R = %v, %v", got.R, err)
	}
}

func TestFailingNodesOfAGrid(t *testing.T) {
	// The value is that of junkawahara/reliability_tdzdd, which prints ten digits.
	g := oracle.FailingNodes(oracle.Between(oracle.Grid(8, 8, 0.1), 0, 63), 0.1)
	got := evaluate(t, g, ample)
	if math.Abs(got.R-0.7137193863) > 1e-10 {
		t.Errorf("R = %v", got.R)
	}
	if three := evaluate(t, g, graph.Limits{Memory: 1 << 30, Threads: 3}); !reflect.DeepEqual(got, three) {
		t.Error("the threads change the result")
	}
}

// Nodes that never fail widen no table, so their sensitivities need little more memory than those of the edges.
func TestPerfectNodesGetTheirSensitivitiesFromTheSamePlan(t *testing.T) {
	g := oracle.FailingNodes(oracle.Between(oracle.Grid(9, 9, 0.1), 0, 80), 0)
	engine := Engine{Limits: graph.Limits{Memory: 6 << 20, Threads: 1}}
	whole, err := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
	if err != nil {
		t.Fatal(err)
	}
	plan := engine.whole
	for _, v := range []int{1, 40, 79} {
		g.Risks[v].P, g.Risks[v].Q = 0, 1
		without, err := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
		if want := without.Q - whole.Q; err != nil || engine.whole != plan ||
			math.Abs(whole.RiskSensitivity[v]-want) > 1e-12 || math.Abs(without.RiskSensitivity[v]-want) > 1e-12 {
			t.Fatalf("node %d: got %v and %v, want %v; %v", v, whole.RiskSensitivity, without.RiskSensitivity, want, err)
		}
		g.Risks[v].P, g.Risks[v].Q = 1, 0
	}
}

// Tables would be too wide here, and the sum over sets takes no groups.
func TestGroupsThatReachEverywhereAreConditionedOn(t *testing.T) {
	g := oracle.Complete(13, 0.5)
	g.Risks = []graph.Risk{{P: 0.75, Q: 0.25}, {P: 0.5, Q: 0.5}}
	for e := range g.Edges {
		if r := e % 3; r < 2 {
			g.Risks[r].Edges = append(g.Risks[r].Edges, e)
		}
	}
	var want float64
	for struck, chance := range []float64{0.375, 0.125, 0.375, 0.125} {
		want += chance * evaluate(t, withoutRisks(g).Subgraph(func(e int) bool { return struck>>(e%3)&1 == 0 }), ample).Q
	}
	engine := Engine{Limits: ample}
	got, err := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
	if err != nil || !oracle.Close(got.Q, want) || engine.whole.(*Plan).blocks[0].cases == nil {
		t.Errorf("got Q = %v, want %v by cases; %v", got.Q, want, err)
	}
}
