package exact

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

// drawSites draws a graph whose terminals are its core, and a rate for each part that is in service.
func drawSites(t *rapid.T) (*graph.Graph, graph.Rates) {
	g := oracle.RiskyGraph(t, 6, 8, 3)
	for v := range g.Terminal {
		g.Terminal[v] = v == 0 || rapid.IntRange(0, 3).Draw(t, "core") == 3
	}
	var rates graph.Rates
	repair := rapid.SampledFrom([]float64{1, 12, 100})
	for _, e := range g.Edges {
		rates.Edges = append(rates.Edges, e.Q/repair.Draw(t, "mttr"))
	}
	for _, risk := range g.Risks {
		rates.Risks = append(rates.Risks, risk.Q/repair.Draw(t, "mttr"))
	}
	return g, rates
}

func checkSites(t *rapid.T, g *graph.Graph, rates graph.Rates, got []graph.DualChance, err error) {
	if err != nil {
		t.Fatal(err)
	}
	for v := range g.N {
		want := oracle.Site(g, rates, v)
		if !oracle.Close(got[v].P.Value, want.P.Value) || !oracle.Close(got[v].Q.Value, want.Q.Value) ||
			!(math.Abs(got[v].Q.Slope-want.Q.Slope) <= 1e-10*max(want.Q.Slope, min(want.P.Value, want.Q.Value))) {
			t.Fatalf("site %d has %v, want %v", v, got[v], want)
		}
	}
}

func TestOnePlanServesAllSitesOfEveryDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, rates := drawSites(t)
		engine := SitesEngine{Limits: ample}
		var first *SitesPlan
		for range 2 {
			got, err := engine.Evaluate(t.Context(), g, rates)
			checkSites(t, g, rates, got, err)
			if first != nil && engine.whole != first {
				t.Fatal("a toggle made a new plan")
			}
			first = engine.whole
			toggle(t, g)
		}
	})
}

func TestEveryRouteToAllSitesAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, rates := drawSites(t)
		plan, err := outlineSites(t.Context(), g, ample)
		if err != nil || plan.linked.N == 0 {
			return
		}
		plan.schedule = nil
		got, err := plan.Evaluate(t.Context(), g, rates) // one by one
		checkSites(t, g, rates, got, err)
		for _, c := range conditionings(plan.linked) {
			plan.conditioning = c
			plan.schedule, _ = order.ChooseForSites(t.Context(), c.rest, math.Inf(1))
			if err := plan.build(t.Context()); err != nil {
				t.Fatal(err)
			}
			got, err := plan.Evaluate(t.Context(), g, rates)
			checkSites(t, g, rates, got, err)
		}
	})
}

func TestAllSitesOfWideNetworksAgreeWithTwoTerminals(t *testing.T) {
	sparse := oracle.Between(oracle.Complete(40, 0.1), 0)
	for e, edge := range sparse.Edges {
		sparse.Edges[e].On = edge.V-edge.U <= 2
	}
	for name, g := range map[string]*graph.Graph{
		"grid":          oracle.FailingNodes(oracle.Between(oracle.Grid(5, 12, 1e-4), 0, 31), 1e-6),
		"long and poor": oracle.Between(oracle.Grid(2, 200, 0.6), 0),
		"complete":      oracle.FailingNodes(oracle.Between(oracle.Complete(11, 0.3), 0), 0.01),
		"sparse design": sparse,
	} {
		got, err := (&SitesEngine{Limits: ample}).Evaluate(t.Context(), g, graph.Rates{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, v := range []int{1, g.N / 3, g.N - 1} {
			want, _ := (&Engine{Limits: ample}).Evaluate(t.Context(), siteAndCore(g, v), Request{})
			if !oracle.Close(got[v].P.Value, want.R) || !oracle.Close(got[v].Q.Value, want.Q) {
				t.Errorf("%s: site %d has %v, want %v", name, v, got[v], want)
			}
		}
	}
}

func TestSitesOutOfReachAreRefused(t *testing.T) {
	for _, c := range []struct {
		g      *graph.Graph
		memory int64
	}{{oracle.Grid(20, 20, 0.1), 2 << 30}, {oracle.Grid(9, 9, 0.1), 1 << 19}} {
		engine := SitesEngine{Limits: graph.Limits{Memory: c.memory, Threads: 1}}
		if got, err := engine.Evaluate(t.Context(), oracle.Between(c.g, 0), graph.Rates{}); !errors.Is(err, graph.ErrLimit) {
			t.Errorf("got %v, %v", got, err)
		}
	}
}
