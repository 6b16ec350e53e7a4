package scan

import (
	"slices"
	"testing"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// Package branch holds this method and its own to brute force. Here is what random networks seldom reach.
func TestSolveTellsApartReliabilitiesThatTheTableRoundsAway(t *testing.T) {
	g := &graph.Graph{N: 2, Terminal: []bool{true, true}, Edges: []graph.Edge{
		{V: 1, P: 1e-20, Q: 1, Cost: 1}, {V: 1, P: 3e-20, Q: 1, Cost: 2}, {V: 1, P: 0.9, Q: 0.1, Cost: 9},
	}}
	for _, want := range []model.Requirement{{Goal: model.Cheapest, MinReliability: model.Works(2e-20)}, {Goal: model.MostReliable, Budget: 2}} {
		p := problem.Problem{Graph: g, Requirement: want, Limits: graph.Limits{Memory: 1 << 20, Threads: 1}}
		got, err := Solve(t.Context(), p, func(problem.Result) {})
		if err != nil || !got.Optimal || !slices.Equal(got.On, []bool{false, true, false}) {
			t.Errorf("%v: got %+v, error %v", want, got, err)
		}
	}
}
