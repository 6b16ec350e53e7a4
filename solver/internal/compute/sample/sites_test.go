package sample

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/measure"
)

// sitesOf returns g by its sites, with a rate for each part.
func sitesOf(g *graph.Graph) *graph.Graph {
	g = oracle.BySites(g)
	for e := range g.Edges {
		g.Edges[e].Rate = g.Edges[e].Q / 12
	}
	for i := range g.Risks {
		g.Risks[i].Rate = g.Risks[i].Q / 4
	}
	return g
}

func computed(t *testing.T, g *graph.Graph) graph.Result {
	want, err := (&exact.Engine{Limits: ample}).Evaluate(t.Context(), g, exact.Request{Sensitivity: true})
	if err != nil {
		t.Fatal(err)
	}
	return want
}

// skipIfShort skips a test that draws many samples, which is slow under the race detector.
func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws many samples")
	}
}

func holds(estimate graph.Result, q float64) bool {
	return estimate.Interval[0] <= q && q <= estimate.Interval[1]
}

func TestOneStreamCoversAllSites(t *testing.T) {
	skipIfShort(t)
	wide := ducted(oracle.Between(oracle.Grid(5, 6, 1e-4), 8), 1e-9)
	wide.Risks = append(wide.Risks, graph.Risk{P: 1 - 1e-6, Q: 1e-6, Edges: []int{0, 4, 8, 13, 17, 21, 26, 30, 34, 39, 43}})
	for name, g := range map[string]*graph.Graph{
		"five nines":    oracle.Between(oracle.Grid(6, 6, 1e-5), 14),
		"failing nodes": oracle.FailingNodes(oracle.Between(oracle.Grid(5, 5, 1e-3), 0, 24), 1e-5),
		"a wide risk":   wide,
		"poor":          oracle.Between(oracle.Grid(6, 6, 0.4), 14),
	} {
		g = sitesOf(g)
		want := computed(t, g)
		got, _ := Estimate(t.Context(), g, Options{Limits: ample, Samples: 120, Services: true})
		misses, sampled, q, outages := 0, false, 0.0, 0.0
		for v, site := range got.Services {
			if truth := want.Services[v]; !holds(site, truth.Q) {
				misses++
			} else if truth.Q > 0 {
				sampled = sampled || !oracle.Close(site.Q, truth.Q)
				q, outages = q+site.Q/truth.Q/float64(g.N), outages+site.Outages/truth.Outages/float64(g.N)
			}
		}
		if misses > 1 || !sampled || !holds(got, want.Q) || math.Abs(q-1) > 0.25 || math.Abs(outages-1) > 0.25 {
			t.Errorf("%s: %d intervals miss; on average Q is %.2f of the truth, and the outages %.2f; sampled: %v",
				name, misses, q, outages, sampled)
		}
	}
}

func TestRoundsEstimateTheSensitivitiesOfTheMean(t *testing.T) {
	skipIfShort(t)
	g := sitesOf(oracle.FailingNodes(oracle.Between(oracle.Grid(5, 5, 1e-2), 0, 24), 1e-3))
	g.Risks = append(g.Risks, graph.Risk{P: 0.999, Q: 0.001, Edges: []int{0, 4, 8, 13, 17, 21, 26, 30, 34, 39}})
	g.Edges[7].On = false
	want := computed(t, g)
	got, _ := Estimate(t.Context(), g, Options{Limits: ample, Samples: 400, Sensitivity: true})
	for _, lists := range [][2][]float64{{got.Sensitivity, want.Sensitivity}, {got.RiskSensitivity, want.RiskSensitivity}} {
		if off := floats.Distance(lists[0], lists[1], 1) / floats.Sum(lists[1]); off > 0.2 || off == 0 {
			t.Errorf("the sensitivities are off by %.2f of their sum", off)
		}
	}
}

// Where failures are rare and samples few, none may show a site's worst cut. Its interval must still hold the truth.
func TestASitesIntervalIsAsWideAsItsSamplesAreFew(t *testing.T) {
	g := sitesOf(oracle.Between(oracle.Grid(6, 6, 1e-3), 14))
	want := computed(t, g)
	for _, samples := range []int64{3, 40} {
		got, _ := Estimate(t.Context(), g, Options{Limits: ample, Samples: samples, Services: true})
		for v, site := range got.Services {
			if !holds(site, want.Services[v].Q) {
				t.Errorf("%d samples: site %d has the interval %v around %v", samples, v, site.Interval, want.Services[v].Q)
			}
		}
	}
}

// A run of samples can miss a large one, so an interval that is trusted reaches further up than down.
func TestASitesIntervalAllowsForLargeSamplesNotYetSeen(t *testing.T) {
	g := sitesOf(oracle.Between(oracle.Grid(1, 2, 0.1), 0))
	e := newSitesEstimator(g, g.Measure.(measure.Sites), Options{Services: true})
	var total tally
	e.reset(&total)
	for range 100 {
		total.add(&graph.Result{R: 0.95, Q: 0.05, Services: []graph.Result{{}, {Q: 0.1}}})
	}
	got := e.result(&total)
	if high := got.Services[1].Interval[1]; high < 0.105 || got.Interval[1] < 0.0525 {
		t.Errorf("100 equal samples give the site the interval %v, and the mean %v", got.Services[1].Interval, got.Interval)
	}
}

func TestGraphsWithOneStateAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 8, 3)
		for e := range g.Edges {
			p := float64(rapid.IntRange(0, 1).Draw(t, "p"))
			g.Edges[e].P, g.Edges[e].Q, g.Edges[e].On = p, 1-p, true
		}
		for i := range g.Risks {
			p := float64(rapid.IntRange(0, 1).Draw(t, "p"))
			g.Risks[i].P, g.Risks[i].Q, g.Risks[i].Fatal, g.Risks[i].Nodes = p, 1-p, false, nil
		}
		room := graph.Result{Sensitivity: make([]float64, len(g.Edges)), RiskSensitivity: make([]float64, len(g.Risks))}
		oracle.CheckResult(t, g, settled(g, room))
		g = sitesOf(oracle.Between(g, 0))
		for v, got := range (&siteDrawer{source: &rand.PCG{}}).onlyState(g).Services {
			if want := oracle.Site(g, v).Result(); got.Q != want.Q || !oracle.Close(got.Outages, want.Outages) {
				t.Fatalf("site %d has %v, want %v", v, got, want)
			}
		}
	})
}

func TestThreadsChangeNoSite(t *testing.T) {
	g := sitesOf(oracle.Between(oracle.Grid(7, 7, 0.01), 0))
	options := Options{Limits: ample, Seed: 3, Samples: 21, Services: true}
	one, _ := Estimate(t.Context(), g, options)
	options.Threads = 3
	if three, _ := Estimate(t.Context(), g, options); !reflect.DeepEqual(one, three) || one.Services[5].Samples != 21 {
		t.Errorf("one thread gives %+v and three give %+v", one.Services[5], three.Services[5])
	}
}

func TestPlainStatesAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 8, 3)
		for e := range g.Edges {
			g.Edges[e].P, g.Edges[e].Q = 0.7, 0.3
		}
		for i := range g.Risks {
			g.Risks[i].P, g.Risks[i].Q = 0.8, 0.2
		}
		g = sitesOf(oracle.Between(g, 0, rapid.IntRange(0, g.N-1).Draw(t, "second core")))
		if rapid.Bool().Draw(t, "a toy measure") {
			g.Measure = oracle.PairsApart{}
		}
		options := Options{Limits: ample, Samples: 8000, Sensitivity: true, Services: true}
		got, _ := run(t.Context(), newStateEstimator(g, options), options)
		want := oracle.Result(g)
		off := floats.Distance(
			slices.Concat(got.Sensitivity, got.RiskSensitivity), slices.Concat(want.Sensitivity, want.RiskSensitivity), math.Inf(1))
		if math.Abs(got.Q-want.Q) > 0.025 || off > 0.15 {
			t.Fatalf("got %v, want %v", got, want)
		}
		for v, site := range got.Services {
			want := oracle.Site(g, v).Result()
			if math.Abs(site.Q-want.Q) > 0.025 || math.Abs(site.Outages-want.Outages) > 0.006 {
				t.Fatalf("site %d has Q %v and %v outages, want %v", v, site.Q, site.Outages, want)
			}
		}
	})
}

func TestCommonFailuresAreCountedInPlainStates(t *testing.T) {
	g := sitesOf(oracle.FailingNodes(oracle.Between(oracle.Grid(4, 4, 0.3), 5), 0.1))
	want := computed(t, g)
	options := Options{Limits: ample, Services: true}
	options.Threads = 1
	got, _ := Estimate(t.Context(), g, options)
	for v, site := range got.Services {
		if q := want.Services[v].Q; !holds(site, q) || site.Interval[1] > 1.03*site.Interval[0] {
			t.Errorf("site %d has the interval %v around %v", v, site.Interval, q)
		}
	}
	options.Threads = 3
	if three, _ := Estimate(t.Context(), g, options); !reflect.DeepEqual(got, three) {
		t.Errorf("one thread gives %+v and three give %+v", got.Services[0], three.Services[0])
	}
	rare := sitesOf(oracle.Between(oracle.Grid(4, 4, 1e-5), 5))
	if !failuresAreCommon(t.Context(), g, options) || failuresAreCommon(t.Context(), rare, options) {
		t.Error("plain states should serve the poor network alone")
	}
}

func TestTheSitesOfADenseNetworkKeepTheirTinyQ(t *testing.T) {
	skipIfShort(t)
	got, _ := Estimate(t.Context(), sitesOf(oracle.Between(oracle.Complete(24, 0.1), 0)), Options{Limits: ample, Samples: 60})
	// A site is cut off if it loses its 23 edges, or the core does.
	if want := 2e-23 * 23 / 24; got.Q < want/2 || got.Q > 2*want {
		t.Errorf("Q = %v, want about %v", got.Q, want)
	}
}
