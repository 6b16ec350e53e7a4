package sample

import (
	"math"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func ratesOf(g *graph.Graph) (rates graph.Rates) {
	for _, e := range g.Edges {
		rates.Edges = append(rates.Edges, e.Q/12)
	}
	for _, risk := range g.Risks {
		rates.Risks = append(rates.Risks, risk.Q/4)
	}
	return rates
}

func TestOneStreamCoversAllSites(t *testing.T) {
	wide := ducted(oracle.Between(oracle.Grid(5, 6, 1e-4), 8), 1e-9)
	wide.Risks = append(wide.Risks, graph.Risk{P: 1 - 1e-6, Q: 1e-6, Edges: []int{0, 4, 8, 13, 17, 21, 26, 30, 34, 39, 43}})
	for name, g := range map[string]*graph.Graph{
		"five nines":    oracle.Between(oracle.Grid(6, 6, 1e-5), 14),
		"failing nodes": oracle.FailingNodes(oracle.Between(oracle.Grid(5, 5, 1e-3), 0, 24), 1e-5),
		"a wide risk":   wide,
		"poor":          oracle.Between(oracle.Grid(6, 6, 0.4), 14),
	} {
		rates := ratesOf(g)
		want, err := (&exact.SitesEngine{Limits: ample}).Evaluate(t.Context(), g, rates)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := EstimateSites(t.Context(), g, rates, Options{Limits: ample, Samples: 120}, nil)
		misses, sampled, q, outages := 0, false, 0.0, 0.0
		for v, site := range got {
			if truth := want[v].Q; truth.Value < site.Interval[0] || truth.Value > site.Interval[1] {
				misses++
			} else if truth.Value > 0 {
				sampled = sampled || !oracle.Close(site.Q, truth.Value)
				q, outages = q+site.Q/truth.Value/float64(g.N), outages+site.Outages/truth.Slope/float64(g.N)
			}
		}
		if misses > 1 || !sampled || math.Abs(q-1) > 0.25 || math.Abs(outages-1) > 0.25 {
			t.Errorf("%s: %d intervals miss; on average Q is %.2f of the truth, and the outages %.2f; sampled: %v", name, misses, q, outages, sampled)
		}
	}
}

func TestSettledSitesAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 8, 3)
		for e := range g.Edges {
			p := float64(rapid.IntRange(0, 1).Draw(t, "p"))
			g.Edges[e].P, g.Edges[e].Q, g.Edges[e].On = p, 1-p, true
		}
		for i := range g.Risks {
			p := float64(rapid.IntRange(0, 1).Draw(t, "p"))
			g.Risks[i].P, g.Risks[i].Q, g.Risks[i].Fatal = p, 1-p, false
		}
		oracle.CheckResult(t, g, settled(g, graph.Result{Sensitivity: make([]float64, len(g.Edges)), RiskSensitivity: make([]float64, len(g.Risks))}))
		oracle.Between(g, 0)
		for v, got := range settledSites(g, ratesOf(g)) {
			if want := oracle.Site(g, ratesOf(g), v); v > 0 && (got.Q.Value != want.Q.Value || !oracle.Close(got.Q.Slope, want.Q.Slope)) {
				t.Fatalf("site %d has %v, want %v", v, got, want)
			}
		}
	})
}

func TestThreadsChangeNoSite(t *testing.T) {
	g, options := oracle.Between(oracle.Grid(7, 7, 0.01), 0), Options{Limits: ample, Seed: 3, Samples: 21}
	one, _ := EstimateSites(t.Context(), g, ratesOf(g), options, nil)
	options.Threads = 3
	if three, _ := EstimateSites(t.Context(), g, ratesOf(g), options, nil); !reflect.DeepEqual(one, three) || one[5].Samples != 21 {
		t.Errorf("one thread gives %+v and three give %+v", one[5], three[5])
	}
}

func TestPlainStatesAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 8, 3)
		for e := range g.Edges {
			g.Edges[e].P, g.Edges[e].Q, g.Edges[e].On = 0.7, 0.3, true
		}
		for i := range g.Risks {
			g.Risks[i].P, g.Risks[i].Q, g.Risks[i].Fatal = 0.8, 0.2, false
		}
		oracle.Between(g, 0, rapid.IntRange(0, g.N-1).Draw(t, "second core"))
		s := newStateSampler(g, ratesOf(g), 1, 1)
		for range 8000 {
			s.drawers[0].draw(s.total)
		}
		for v, got := range s.sites(nil) {
			if want := oracle.Site(g, ratesOf(g), v).Q; math.Abs(got.Q-want.Value) > 0.025 || math.Abs(got.Outages-want.Slope) > 0.006 {
				t.Fatalf("site %d has Q %v and %v outages, want %v", v, got.Q, got.Outages, want)
			}
		}
	})
}

func TestCommonFailuresAreCountedInPlainStates(t *testing.T) {
	g := oracle.FailingNodes(oracle.Between(oracle.Grid(4, 4, 0.3), 5), 0.1)
	want, _ := (&exact.SitesEngine{Limits: ample}).Evaluate(t.Context(), g, ratesOf(g))
	options := Options{Limits: ample}
	options.Threads = 1
	got, _ := EstimateSites(t.Context(), g, ratesOf(g), options, nil)
	for v, site := range got {
		low, high := site.Interval[0], site.Interval[1]
		if q := want[v].Q.Value; q < low || q > high || high > 1.03*low {
			t.Errorf("site %d has the interval %v around %v", v, site.Interval, q)
		}
	}
	options.Threads = 3
	if three, _ := EstimateSites(t.Context(), g, ratesOf(g), options, nil); !reflect.DeepEqual(got, three) {
		t.Errorf("one thread gives %+v and three give %+v", got[0], three[0])
	}
	rare := oracle.Between(oracle.Grid(4, 4, 1e-5), 5)
	if !newStateSampler(g, graph.Rates{}, 1, 1).failuresAreCommon(t.Context()) || newStateSampler(rare, graph.Rates{}, 1, 1).failuresAreCommon(t.Context()) {
		t.Error("plain states should serve the poor network alone")
	}
}
