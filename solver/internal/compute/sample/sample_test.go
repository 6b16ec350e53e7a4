package sample

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var ample = graph.Limits{Memory: 1 << 30, Threads: 1}

func truth(t rapid.TB, g *graph.Graph) graph.Result {
	engine := exact.Engine{Limits: ample}
	result, err := engine.Evaluate(context.Background(), g, exact.Request{Sensitivity: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func estimate(t rapid.TB, g *graph.Graph, options Options) graph.Result {
	result, err := Estimate(context.Background(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// unequal gives the edges from one to seven nines.
func unequal(g *graph.Graph) *graph.Graph {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range g.Edges {
		q := math.Pow(10, -0.5-6.5*random.Float64())
		g.Edges[i].P, g.Edges[i].Q = 1-q, q
	}
	return g
}

// ducted puts every third edge in a duct with the one that lies two further on.
func ducted(g *graph.Graph, q float64) *graph.Graph {
	for e := 0; e+2 < len(g.Edges); e += 3 {
		g.Risks = append(g.Risks, graph.Risk{P: 1 - q, Q: q, Edges: []int{e, e + 2}})
	}
	return g
}

func TestIntervalCoversTheTruth(t *testing.T) {
	const samples = 600
	misses, all := 0, 0
	for name, g := range map[string]*graph.Graph{
		"grid":                    oracle.Grid(4, 4, 0.1),
		"five nines, no corners":  oracle.Between(oracle.Grid(4, 5, 1e-5), 6, 13),
		"five nines, complete":    oracle.Complete(6, 1e-5),
		"unequal":                 unequal(oracle.Complete(7, 0)),
		"unequal, some terminals": unequal(oracle.Between(oracle.Grid(4, 4, 0), 1, 6, 14)),
		"failing nodes":           oracle.FailingNodes(oracle.Between(oracle.Grid(4, 5, 1e-5), 6, 13), 1e-5),
		"ducts":                   ducted(oracle.Grid(4, 4, 1e-4), 1e-5),
		"small R":                 oracle.Grid(4, 4, 0.7),
	} {
		want, missed, width, runs := truth(t, g), 0, 0.0, 60
		if g.Risks != nil {
			runs = 3
		}
		for seed := range uint64(runs) {
			got := estimate(t, g, Options{Limits: ample, Seed: seed, Samples: samples})
			if want.Q < got.Interval[0] || want.Q > got.Interval[1] {
				missed++
			}
			width += (got.Interval[1] - got.Interval[0]) / want.Q / float64(runs)
		}
		if missed > runs/20 || width > 1.5 {
			t.Errorf("%s: %d of %d intervals miss, and their mean width is %.2g of Q", name, missed, runs, width)
		}
		misses, all = misses+missed, all+runs
	}
	if misses*100 > all {
		t.Errorf("%d of %d intervals miss", misses, all)
	}
}

func TestIntervalCoversAnRThatRestsOnEdgesThatSeldomWork(t *testing.T) {
	g := oracle.Grid(3, 4, 0.1)
	for e, edge := range g.Edges {
		if edge.U == 5 || edge.V == 5 {
			g.Edges[e].P, g.Edges[e].Q = 1e-7, 1-1e-7
		}
	}
	want, got := truth(t, g), estimate(t, g, Options{Limits: ample})
	if want.Q < got.Interval[0] || want.Q > got.Interval[1] {
		t.Errorf("Q is %v, outside %v", want.Q, got.Interval)
	}
}

func TestAnyNetworkIsCovered(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 7, 16)
		if rapid.Bool().Draw(t, "risks") {
			g = oracle.RiskyGraph(t, 7, 16, 6)
		}
		want := truth(t, g)
		got := estimate(t, g, Options{Limits: ample, Samples: 500, Sensitivity: rapid.Bool().Draw(t, "sensitivity")})
		if width := got.Interval[1] - got.Interval[0]; !(math.Abs(got.Q-want.Q) <= width) || got.Samples != 500 {
			t.Fatalf("got %+v, want Q = %v", got, want.Q)
		}
	})
}

// TestIntervalsCoverTinyQUnderWideRisks draws groups that lie over a third of the edges each.
func TestIntervalsCoverTinyQUnderWideRisks(t *testing.T) {
	const runs = 24
	misses := 0
	for seed := range uint64(runs) {
		random := rand.New(rand.NewPCG(seed, 1))
		tiny := func() float64 { return math.Pow(10, -4-4*random.Float64()) }
		g := oracle.Between(oracle.Grid(4, 4, 0), 5, 10+random.IntN(2))
		for e := range g.Edges {
			g.Edges[e].Q = tiny()
			g.Edges[e].P = 1 - g.Edges[e].Q
		}
		for range 4 {
			risk := graph.Risk{Q: tiny() * 1e-3, Edges: random.Perm(len(g.Edges))[:2+random.IntN(7)]}
			risk.P = 1 - risk.Q
			slices.Sort(risk.Edges)
			g.Risks = append(g.Risks, risk)
		}
		want, got := truth(t, g), estimate(t, g, Options{Limits: ample, Seed: seed, Samples: 100})
		if want.Q < got.Interval[0] || want.Q > got.Interval[1] {
			t.Logf("seed %d: Q is %v, outside %v", seed, want.Q, got.Interval)
			misses++
		}
	}
	if misses > 1 {
		t.Errorf("%d of %d intervals miss", misses, runs)
	}
}

func TestSensitivitiesAreUnbiased(t *testing.T) {
	g := oracle.Between(oracle.Complete(6, 0.4), 0, 1, 2)
	g.Edges[0].On = false
	g.Edges[4].P, g.Edges[4].Q = 1, 0
	want, got := truth(t, g), estimate(t, g, Options{Limits: ample, Samples: 60000, Sensitivity: true})
	for e, s := range want.Sensitivity {
		if math.Abs(got.Sensitivity[e]-s) > 0.1*s {
			t.Errorf("edge %d: s_e is %v, want about %v", e, got.Sensitivity[e], s)
		}
	}
}

func TestSensitivitiesOfRisksAreUnbiased(t *testing.T) {
	g := ducted(oracle.FailingNodes(oracle.Between(oracle.Complete(6, 0.5), 0, 5), 0.3), 0.3)
	g.Risks[2].P, g.Risks[2].Q = 1, 0
	g.Risks[7].P, g.Risks[7].Q = 0, 1
	want, got := truth(t, g), estimate(t, g, Options{Limits: ample, Samples: 1000, Sensitivity: true})
	all := append(got.Sensitivity, got.RiskSensitivity...)
	for i, s := range append(want.Sensitivity, want.RiskSensitivity...) {
		if math.Abs(all[i]-s) > 0.1*s+5e-4 {
			t.Errorf("part %d: the sensitivity is %v, want about %v", i, all[i], s)
		}
	}
}

func TestAQTooSmallForAFloatGetsATrueBound(t *testing.T) {
	got := estimate(t, oracle.Complete(50, 1e-9), Options{Limits: ample})
	if got.Q != 0 || !(got.Interval[1] > 0 && got.Interval[1] < 1e-299) {
		t.Errorf("got %+v", got)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := oracle.Grid(5, 5, 0.0005)
	for _, samples := range []int64{3001, 0} {
		options := Options{Limits: ample, Seed: 7, Samples: samples, Sensitivity: true}
		one := estimate(t, g, options)
		options.Threads = 3
		if three := estimate(t, g, options); !reflect.DeepEqual(one, three) {
			t.Errorf("one thread gives %+v and three give %+v", one, three)
		}
		if width := (one.Interval[1] - one.Interval[0]) / one.Q; samples == 0 && width > 1.01*tight {
			t.Errorf("stopped at a width of %v", width)
		}
	}
}

func TestCancellationKeepsTheEstimateSoFar(t *testing.T) {
	g := oracle.Grid(6, 6, 0.1)
	ctx, cancel := context.WithCancel(t.Context())
	var shown graph.Result
	got, err := Estimate(ctx, g, Options{Limits: ample, Samples: 1 << 60, Progress: func(r graph.Result) { shown = r; cancel() }})
	if err != nil || got.Samples == 0 || !reflect.DeepEqual(got, shown) {
		t.Errorf("got %+v, %v after showing %+v", got, err, shown)
	}
	if _, err := Estimate(ctx, g, Options{Limits: ample}); !errors.Is(err, context.Canceled) {
		t.Errorf("without a sample, got %v", err)
	}
}

// A fleeting context ends once it has been asked whether it has.
type fleeting struct {
	context.Context
	cancel func()
}

func (c fleeting) Err() error {
	defer c.cancel()
	return c.Context.Err()
}

func TestAnEstimateThatHasBegunHasASample(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if got, err := Estimate(fleeting{ctx, cancel}, oracle.Grid(6, 6, 0.1), Options{Limits: ample}); err != nil || got.Samples == 0 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestFewLargeSamplesAreNotBelieved(t *testing.T) {
	var m moments
	for range 10000 {
		m.add(0)
	}
	if low, high := m.interval(m.largest); low != 0 || high < 5e-4 {
		t.Errorf("no failure in 10,000 gives [%v, %v]", low, high)
	}
	m.add(1e-200)
	if low, high := m.interval(m.largest); low > 1e-206 || high < 5e-4 || m.mean() == 0 {
		t.Errorf("one failure in 10,001 gives [%v, %v]", low, high)
	}
}
