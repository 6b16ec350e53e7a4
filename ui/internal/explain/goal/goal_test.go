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

func TestTheTightestSiteIsTheOneClosestToItsOwnTarget(t *testing.T) {
	req := model.Requirement{Goal: model.EverySite, MinReliability: model.Works(0.9)}
	s := solver.Solution{Network: &model.Network{Nodes: []model.Node{{ID: "core", Core: true}, {ID: "a"}, {ID: "b", MinReliability: model.Works(0.99)}}}}
	for v, q := range []float64{0.5, 0.05, 0.008} {
		s.Availability.Sites = append(s.Availability.Sites, solver.Site{Node: v, Evaluation: solver.Evaluation{Reliability: 1 - q, Unreliability: q}})
	}
	if got := Margin(req, s); got != "b has 0.992, and needs 0.99" || Short(req) != "every site ≥ 0.9" || !HasOwnTargets(s.Network) {
		t.Errorf("got %q for %q", got, Short(req))
	}
}
