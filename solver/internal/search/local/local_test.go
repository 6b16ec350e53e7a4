package local

import (
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
)

func pose(t *testing.T, name string, want model.Requirement, terminals ...int) problem.Problem {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file.Network.Terminals = terminals
	g, err := graph.Of(file.Network)
	if err != nil {
		t.Fatal(err)
	}
	return problem.Problem{Graph: g, Requirement: want, Limits: graph.Limits{Memory: 1 << 26, Threads: 1}}
}

func atLeast(r float64) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(r)}
}

func check(t *testing.T, p problem.Problem, best problem.Record) {
	t.Helper()
	if best.On == nil {
		t.Fatal("there is no design")
	}
	r, q, ok := compute.NewDesigns(p.Graph, graph.Limits{Memory: 1 << 28, Threads: 1}, 0).Exact(t.Context(), best.On)
	if !ok || !p.Requirement.MetBy(p.Cost(best.On), r, q) || best.Cost != p.Cost(best.On) || graph.NegLogR(r, q) > best.NegLogR*(1+1e-12) {
		t.Fatalf("the record has cost %v and −ln R %v, and its design cost %v and R %v", best.Cost, best.NegLogR, p.Cost(best.On), r)
	}
}

func TestHeuristicsComeNearTheOptimum(t *testing.T) {
	for _, c := range []struct {
		problem       problem.Problem
		cost, negLogR float64
	}{
		{pose(t, "dengiz-15", atLeast(0.95)), 262, 0.0513},
		{pose(t, "dengiz-15", model.Requirement{Goal: model.MostReliable, Budget: 262}), 262, 0.0479},
		{pose(t, "dengiz-13", atLeast(0.95), 0, 3, 5, 9), 120, 0.0513},
	} {
		start := Begin(t.Context(), c.problem, 1<<24, func(*Start) {})
		check(t, c.problem, start.Best)
		best := start.NewImprover(0).Run(t.Context(), start.Best, 3e7)
		if check(t, c.problem, best); best.Cost > 1.05*c.cost || best.NegLogR > 1.1*c.negLogR || start.LeastCost > c.cost {
			t.Errorf("%v: cost %v, −ln R %v, least cost %v", c.problem.Requirement, best.Cost, best.NegLogR, start.LeastCost)
		}
	}
}

func TestExchangesBetterAFirstDesign(t *testing.T) {
	p := pose(t, "dengiz-16", atLeast(0.95))
	start := Begin(t.Context(), p, 1<<24, func(*Start) {})
	best := start.Best
	newExchanger(start, 1).run(t.Context(), &best, 1e8)
	if check(t, p, best); best.Cost >= start.Best.Cost {
		t.Errorf("cost %v after %v", best.Cost, start.Best.Cost)
	}
}

func TestEstimatesGiveADesignThatTrulyMeetsTheRequirement(t *testing.T) {
	p := pose(t, "complete:12", atLeast(1-2e-9))
	// No exact method fits in this memory.
	start := Begin(t.Context(), p, 1<<10, func(*Start) {})
	if check(t, p, start.Best); start.Best.Cost >= 66 {
		t.Errorf("it keeps all %v edges", start.Best.Cost)
	}
}

func TestSpendKeepsTheDesignAndTheBudgetAndNoDesignBeatsTheBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.RiskyGraph(t, 6, 10, 2)
		p := problem.Problem{Graph: g, Requirement: model.Requirement{Goal: model.MostReliable, Budget: rapid.Float64Range(0, 40).Draw(t, "budget")}}
		got := Spend(p, p.FixedEdges())
		for e, edge := range g.Edges {
			if edge.Fixed && !got[e] || !p.Requirement.MetBy(p.Cost(got), 0, 1) {
				t.Fatalf("got %v", got)
			}
		}
		if _, q, _ := p.Designs().Quick(p.AllEdges()); p.LeastUnreliability() > q {
			t.Fatalf("all edges have Q = %v, under the bound %v", q, p.LeastUnreliability())
		}
	})
}

func TestMain(m *testing.M) { seeded.Main(m) }

// The shortest paths go round the triangle, for 3.8, where the star through the relay costs 3.
func TestTheCostOfATreeThroughRelaysIsNoBound(t *testing.T) {
	g := oracle.Between(oracle.Complete(4, 0.1), 0, 1, 2)
	for e, edge := range g.Edges {
		if g.Edges[e].Cost = 1.9; edge.V == 3 {
			g.Edges[e].Cost = 1
		}
	}
	p := problem.Problem{Graph: g}
	if tree, least := CheapTree(p); p.Cost(tree) != 3.8 || least > 3 || least < 2.8 {
		t.Errorf("the tree costs %v, and the bound is %v", p.Cost(tree), least)
	}
}
