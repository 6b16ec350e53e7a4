package branch

import (
	"math"
	"testing"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// Less the base, the bound of 0.7 reads as 0.70000005, which must not be raised to 0.8.
func TestALargeBaseCostDoesNotRaiseTheBound(t *testing.T) {
	const base, bound = 1e9, 1e9 + 0.7
	want := model.Requirement{Goal: model.Cheapest}
	s := &search{
		instance: instance{Problem: problem.Problem{Graph: &graph.Graph{BaseCost: base}, Requirement: want}, costStep: 0.1},
		best:     problem.NewRecord(want), open: newFrontier(1), unsettled: math.Inf(1),
	}
	s.open.push(&node{bound: bound})
	if got := s.result().Bound; math.Abs(got-bound) > 1e-3 {
		t.Errorf("got %v; want %v", got, bound)
	}
}
