package goal

import (
	"testing"

	"netrel/model"
	"netrel/solver"
)

func TestStanding(t *testing.T) {
	cheapest, budget, net := model.Requirement{Goal: model.Cheapest}, model.Requirement{Goal: model.MostReliable}, &model.Network{}
	figures := solver.Evaluation{Reliability: 0.96, Unreliability: 0.04}
	for _, c := range []struct {
		req      model.Requirement
		solution solver.Solution
		want     string
	}{
		{cheapest, solver.Solution{Network: net, Optimal: true}, "proved optimal"},
		{cheapest, solver.Solution{Network: net, Cost: 200}, "not proved"},
		{cheapest, solver.Solution{Network: net, Cost: 200, Bound: 150}, "not proved; none costs under 150, a gap of 25%"},
		{cheapest, solver.Solution{Bound: 150}, "no design yet; none costs under 150"},
		{budget, solver.Solution{Network: net, Evaluation: figures, Bound: 1}, "not proved"},
		{budget, solver.Solution{Network: net, Evaluation: figures, Bound: 0.99}, "not proved; none has R above 0.99, a gap of 75%"},
	} {
		if got := Standing(c.req, c.solution); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
