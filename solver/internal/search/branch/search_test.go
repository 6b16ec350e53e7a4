package branch

import (
	"math"
	"testing"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
)

// Less the base, the bound of 0.7 reads as 0.70000005, which must not be raised to 0.8.
func TestALargeBaseCostDoesNotRaiseTheBound(t *testing.T) {
	const base, bound = 1e9, 1e9 + 0.7
	want := model.Requirement{Goal: model.Cheapest}
	s := &search{
		instance: instance{Problem: problem.Problem{Graph: &graph.Graph{BaseCost: base}, Requirement: want}, costStep: 0.1},
		best:     problem.NewRecord(problem.Problem{Requirement: want}), open: newFrontier(1), unsettled: math.Inf(1),
	}
	s.open.push(&node{bound: bound})
	if got := s.result().Bound; math.Abs(got-bound) > 1e-3 {
		t.Errorf("got %v; want %v", got, bound)
	}
}

// All 91 edges are the only design, and out of exact reach in so little memory. Only an estimate could say that they fall short.
func TestADesignOutOfExactReachIsNeverRuledOut(t *testing.T) {
	g := oracle.Complete(14, 0.5)
	for e := range g.Edges {
		g.Edges[e].Fixed = true
	}
	p := problem.Problem{Graph: g, Requirement: model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.5)}, Limits: graph.Limits{Memory: 1 << 26, Threads: 1}}
	g.BaseCost = 3
	got := solve(t.Context(), p, func(problem.Result) {}, func(s *search) {
		s.memory, s.improvers, s.best = 1<<12, nil, problem.NewRecord(p)
		s.rules, s.open = s.rulesFor(&s.best), newFrontier(2)
		s.open.push(&node{})
	})
	if got.Optimal || got.Bound != 3 {
		t.Errorf("got optimal %v, bound %v", got.Optimal, got.Bound)
	}
}

func TestATrialThatDoesNotEndBoundsNothing(t *testing.T) {
	g := oracle.Complete(9, 0.01)
	for e := range g.Edges {
		g.Edges[e].Cost = float64(10 + e*7%13)
	}
	s := newSearch(t.Context(), problem.Problem{Graph: g, Requirement: model.Requirement{Goal: model.MostReliable, Budget: 200}, Limits: graph.Limits{Memory: 1 << 26, Threads: 1}})
	s.begin(func(problem.Result) {})
	reached := s.best.NegLogR
	// The trial's limit is then a little above what a design is known to reach.
	s.best.NegLogR, s.improvers, s.open, s.rounds, s.quota = 11*reached, nil, newFrontier(1), 8, 1
	if s.round(); s.leastNegLogR > reached || math.IsInf(s.trialNegLogR, 1) {
		t.Errorf("the bound %v, after a trial at %v, is past %v", s.leastNegLogR, s.trialNegLogR, reached)
	}
}
