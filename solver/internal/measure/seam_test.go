package measure_test

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/branch"
	"netrel/solver/internal/search/pareto"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/scan"
)

var ample = graph.Limits{Memory: 1 << 28, Threads: 1}

// onlyLoss hides all that a measure knows besides its loss.
type onlyLoss struct{ graph.Measure }

// forEachMeasure runs a property on small random graphs: by the toy measure, by the sites, and by their loss alone.
func forEachMeasure(t *testing.T, property func(t *rapid.T, g *graph.Graph)) {
	for name, choose := range map[string]func(graph.Measure) graph.Measure{
		"pairs apart":       func(graph.Measure) graph.Measure { return oracle.PairsApart{} },
		"sites":             func(sites graph.Measure) graph.Measure { return sites },
		"the loss of sites": func(sites graph.Measure) graph.Measure { return onlyLoss{sites} },
	} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			g := oracle.SitesGraph(t, 5, 7, 2)
			measure.Set(g, choose(g.Measure))
			property(t, g)
		}))
	}
}

// A design is a choice of edges, with its figures by brute force.
type design struct {
	on      []bool
	cost, q float64
}

func byBruteForce(g *graph.Graph, on []bool) design {
	_, q := oracle.Reliability(compute.Subgraph(g, on))
	return design{on, problem.Problem{Graph: g}.Cost(on), q}
}

func allDesigns(g *graph.Graph) (all []design) {
	optional := g.Optional()
	for bits := range 1 << len(optional) {
		on := problem.Problem{Graph: g}.FixedEdges()
		for i, e := range optional {
			on[e] = bits>>i&1 == 1
		}
		all = append(all, byBruteForce(g, on))
	}
	return all
}

// leastQ returns that of the designs within a cost.
func leastQ(all []design, cost float64) float64 {
	least := math.Inf(1)
	for _, d := range all {
		if d.cost <= cost+1e-9 {
			least = min(least, d.q)
		}
	}
	return least
}

func TestEveryRouteGivesTheMeanLossAndItsSensitivities(t *testing.T) {
	forEachMeasure(t, func(t *rapid.T, g *graph.Graph) {
		for _, method := range []compute.Method{compute.Table, compute.Exact, compute.Auto} {
			meter := compute.Meter{Limits: ample}
			got, err := meter.Measure(t.Context(), g, compute.Request{Method: method, Sensitivity: true})
			if err != nil || !got.Exact() || method == compute.Table && !got.FromTable {
				t.Fatalf("%s: %+v, %v", method, got, err)
			}
			oracle.CheckResult(t, g, got)
		}
	})
}

func TestATableFollowsEveryChangeOfTheGraph(t *testing.T) {
	forEachMeasure(t, func(t *rapid.T, g *graph.Graph) {
		meter := compute.Meter{Limits: ample}
		for range 3 {
			got, err := meter.Measure(t.Context(), g, compute.Request{Method: compute.Table, Sensitivity: true})
			if err != nil {
				t.Fatal(err)
			}
			oracle.CheckResult(t, g, got)
			g = g.Clone()
			switch part := rapid.IntRange(0, g.Parts()).Draw(t, "part"); {
			case part < len(g.Edges):
				g.Edges[part].P, g.Edges[part].Q = 0.25, 0.75
			case part < g.Parts():
				g.Risks[part-len(g.Edges)].P, g.Risks[part-len(g.Edges)].Q = 0.25, 0.75
			}
		}
	})
}

func TestATableOfManyLeavesIsTheSameByTheLossAlone(t *testing.T) {
	quick := oracle.BySites(oracle.FailingNodes(oracle.Between(oracle.Grid(3, 4, 0.1), 1, 10), 0.01))
	plain := quick.Clone()
	plain.Measure = onlyLoss{quick.Measure}
	var tables [2]compute.AllDesigns
	for i, g := range []*graph.Graph{quick, plain} {
		if err := tables[i].Update(t.Context(), g, graph.Limits{Memory: 1 << 28, Threads: 2}, nil); err != nil {
			t.Fatal(err)
		}
	}
	for index := range 1 << len(quick.Edges) {
		_, got := tables[0].At(index)
		if _, want := tables[1].At(index); !oracle.Close(got, want) {
			t.Fatalf("design %b has Q = %v, want %v", index, got, want)
		}
	}
	if got, want := tables[0].Connected(), tables[1].Connected(); got != want || got == 0 {
		t.Errorf("%d designs lose nothing, want %d", got, want)
	}
}

func TestEveryMeasureGetsItsFront(t *testing.T) {
	forEachMeasure(t, func(t *rapid.T, g *graph.Graph) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		all := allDesigns(g)
		front, err := pareto.Find(ctx, g, ample, 1, nil)
		if err != nil || front.Doubt != "" {
			t.Fatalf("the doubt %q; %v", front.Doubt, err)
		}
		var found []design
		for i, point := range front.Points {
			found = append(found, byBruteForce(g, point.Design(0)))
			beatsTheLast := i == 0 || found[i].q < found[i-1].q
			if !oracle.Close(point.Q, found[i].q) || !beatsTheLast || point.Ties == 0 {
				t.Fatalf("point %d is %+v, and its design has Q = %v", i, point, found[i].q)
			}
		}
		for _, d := range all {
			if leastQ(found, d.cost) > d.q*(1+1e-10) {
				t.Fatalf("the front misses %+v", d)
			}
		}
	})
}

func TestEveryMeasureGetsItsBestDesign(t *testing.T) {
	forEachMeasure(t, func(t *rapid.T, g *graph.Graph) {
		all := allDesigns(g)
		some := rapid.SampledFrom(all).Draw(t, "design")
		budget := model.Requirement{Goal: model.MostReliable, Budget: some.cost}
		target := model.Requirement{Goal: model.Cheapest, MinReliability: model.Fails(min(1, some.q*1.001))}
		for name, search := range map[string]problem.Method{"table": scan.Solve, "branch and bound": branch.Solve} {
			solve := func(want model.Requirement) design {
				got, err := search(t.Context(), problem.Problem{Graph: g, Requirement: want, Limits: ample}, func(problem.Result) {})
				if err != nil || !got.Optimal || got.On == nil {
					t.Fatalf("%s for %+v: %+v, %v", name, want, got, err)
				}
				return byBruteForce(g, got.On)
			}
			if got := solve(budget); got.cost > some.cost+1e-9 || got.q > leastQ(all, some.cost)*(1+1e-9) {
				t.Fatalf("%s buys %+v for %v, where Q = %v is possible", name, got, some.cost, leastQ(all, some.cost))
			}
			meets := func(d design) bool { return target.MetBy(0, 1-d.q, d.q) }
			got := solve(target)
			cheaper := slices.ContainsFunc(all, func(d design) bool { return meets(d) && d.cost < got.cost-1e-9 })
			if cheaper || !meets(got) {
				t.Fatalf("%s gives %+v for Q ≤ %v", name, got, target.MinReliability.Q())
			}
		}
	})
}

func TestTheWorstCutsAreThoseThatCostMost(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.SitesGraph(t, 5, 7, 2)
		lossOf := func(set int) (loss, chance float64) {
			state, chance := graph.NewState(g), 1.0
			before := g.Measure.Loss(state)
			for part := range g.Parts() {
				if set>>part&1 == 1 {
					_, q := g.Chances(part)
					state.Fail(part)
					chance *= q
				}
			}
			return g.Measure.Loss(state) - before, chance
		}
		var want []float64
		for set := range 1 << g.Parts() {
			loss, chance := lossOf(set)
			minimal := loss > 1e-12 && chance > 0
			for part := 0; minimal && part < g.Parts(); part++ {
				smaller, _ := lossOf(set &^ (1 << part))
				minimal = set>>part&1 == 0 || smaller < 1e-12
			}
			if minimal {
				want = append(want, loss*chance)
			}
		}
		slices.Sort(want)
		slices.Reverse(want)
		cuts, err := compute.WorstCuts(t.Context(), g, 3, ample)
		same := func(cut compute.Cut, weight float64) bool { return math.Abs(cut.Probability*cut.Loss/weight-1) < 1e-9 }
		if err != nil || !slices.EqualFunc(cuts, want[:min(3, len(want))], same) {
			t.Fatalf("got %+v, want the weights %v; %v", cuts, want, err)
		}
	})
}
