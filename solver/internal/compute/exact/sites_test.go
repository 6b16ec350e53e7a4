package exact

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/measure"
)

// drawSites draws a graph by its sites, with a rate for each part.
func drawSites(t *rapid.T) *graph.Graph {
	g := oracle.SitesGraph(t, 6, 8, 3)
	repair := rapid.SampledFrom([]float64{1, 12, 100})
	for e := range g.Edges {
		g.Edges[e].Rate = g.Edges[e].Q / repair.Draw(t, "mttr")
	}
	for i := range g.Risks {
		g.Risks[i].Rate = g.Risks[i].Q / repair.Draw(t, "mttr")
	}
	return g
}

func checkSites(t *rapid.T, g *graph.Graph, got Result, err error) {
	if err != nil {
		t.Fatal(err)
	}
	oracle.CheckResult(t, g, got)
	for v := range g.N {
		site, want := got.Services[v], oracle.Site(g, v).Result()
		outagesAgree := math.Abs(site.Outages-want.Outages) <= 1e-10*max(want.Outages, min(want.R, want.Q))
		if !oracle.Close(site.R, want.R) || !oracle.Close(site.Q, want.Q) || !outagesAgree {
			t.Fatalf("site %d has %v, want %v", v, site, want)
		}
	}
}

func TestOnePlanServesAllSitesOfEveryDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := drawSites(t)
		engine := Engine{Limits: ample}
		var first Evaluator
		for range 2 {
			got, err := engine.Evaluate(t.Context(), g, Request{Sensitivity: true})
			checkSites(t, g, got, err)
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
		g := drawSites(t)
		plan, err := outlineSites(t.Context(), g, g.Measure.(measure.Sites), ample)
		if err != nil || plan.linked.N == 0 {
			return
		}
		plan.schedule = nil
		got, err := plan.Evaluate(t.Context(), g, true) // one by one
		checkSites(t, g, got, err)
		for _, c := range conditionings(plan.linked) {
			plan.conditioning = c
			plan.schedule, _ = order.ChooseForSites(t.Context(), c.rest, math.Inf(1))
			if err := plan.build(t.Context()); err != nil {
				t.Fatal(err)
			}
			got, err := plan.Evaluate(t.Context(), g, true)
			checkSites(t, g, got, err)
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
		got, err := (&Engine{Limits: ample}).Evaluate(t.Context(), oracle.BySites(g), Request{})
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		for _, v := range []int{1, g.N / 3, g.N - 1} {
			want, _ := (&Engine{Limits: ample}).Evaluate(t.Context(), siteAlone(g, v), Request{})
			if !oracle.Close(got.Services[v].R, want.R) || !oracle.Close(got.Services[v].Q, want.Q) {
				t.Errorf("%s: site %d has %v, want %v", name, v, got.Services[v], want)
			}
		}
	}
}

func TestSitesOutOfReachAreRefused(t *testing.T) {
	for _, c := range []struct {
		g      *graph.Graph
		memory int64
	}{{oracle.Grid(20, 20, 0.1), 2 << 30}, {oracle.Grid(9, 9, 0.1), 1 << 19}} {
		engine := Engine{Limits: graph.Limits{Memory: c.memory, Threads: 1}}
		if got, err := engine.Evaluate(t.Context(), oracle.BySites(oracle.Between(c.g, 0)), Request{}); !errors.Is(err, graph.ErrLimit) {
			t.Errorf("got %v, %v", got, err)
		}
	}
}

func TestTheTableOfChoicesAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.SitesGraph(t, 6, 8, 3)
		for e := range g.Edges {
			g.Edges[e].Fixed = rapid.Bool().Draw(t, "fixed")
		}
		choices := PlanChoices(t.Context(), g, ample)
		if choices == nil {
			return // No edge links a site to the core.
		}
		entries := make([]float64, 1<<len(choices.Edges))
		if err := choices.Fill(t.Context(), entries); err != nil {
			t.Fatal(err)
		}
		for e := range g.Edges {
			g.Edges[e].On = true
		}
		for design, got := range entries {
			for bit, e := range choices.Edges {
				g.Edges[e].On = design>>bit&1 == 1
			}
			if _, want := oracle.Reliability(g); !oracle.Close(got, want) {
				t.Fatalf("design %b has Q = %v, want %v", design, got, want)
			}
		}
	})
}

func TestAChangeOfTheSitesMakesANewPlan(t *testing.T) {
	g := oracle.BySites(oracle.Between(oracle.Grid(3, 3, 0.1), 0))
	engine := Engine{Limits: ample}
	for name, change := range map[string]func(){
		"nothing":       func() {},
		"the core":      func() { g.Measure = measure.Sites{Core: []int{4}, Shares: g.Measure.(measure.Sites).Shares} },
		"the customers": func() { g.Measure = g.Measure.(measure.Sites).Only(7) },
		"an end":        func() { g.Edges[0].V = 8 },
		"a risk":        func() { g.Risks = append(g.Risks, graph.Risk{P: 0.9, Q: 0.1, Edges: []int{1, 7, 11}}) },
	} {
		if _, err := engine.Evaluate(t.Context(), g, Request{}); err != nil {
			t.Fatal(err)
		}
		change()
		got, err := engine.Evaluate(t.Context(), g, Request{})
		if _, want := oracle.Reliability(g); err != nil || !oracle.Close(got.Q, want) {
			t.Errorf("after a change of %s, Q = %v, want %v; %v", name, got.Q, want, err)
		}
	}
}
