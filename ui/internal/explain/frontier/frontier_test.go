package frontier

import (
	"math"
	"slices"
	"testing"

	"netrel/model"
	"netrel/solver"
)

// frontOf makes an exact front of pairs of a cost and an unreliability.
func frontOf(pairs ...float64) solver.Front {
	front := solver.Front{Exact: true}
	for pair := range slices.Chunk(pairs, 2) {
		front.Points = append(front.Points, solver.Point{Cost: pair[0], Evaluation: solver.Evaluation{Reliability: 1 - pair[1], Unreliability: pair[1]}})
	}
	return front
}

var sample = frontOf(2, 1, 10, 0.2, 12, 0.1, 13, 1e-3, 30, 5e-4, 50, 1e-4, 90, 0)

func TestBestAnswersBudgetsAndTargets(t *testing.T) {
	for requirement, want := range map[model.Requirement]int{
		{Goal: model.MostReliable, Budget: 13}:                     3,
		{Goal: model.MostReliable, Budget: 12.9}:                   2,
		{Goal: model.MostReliable, Budget: 1}:                      -1,
		{Goal: model.Cheapest, MinReliability: model.Works(0.999)}: 3,
		{Goal: model.Cheapest, MinReliability: model.Works(1)}:     6,
	} {
		if got, found := Best(sample.Points, requirement); got != want || found != (want >= 0) {
			t.Errorf("%+v: got %d, %v, want %d", requirement, got, found, want)
		}
	}
}

func TestMilestonesAndKnee(t *testing.T) {
	if got, want := Milestones(sample.Points), []Milestone{{1, 2, 2}, {3, 3, 1}, {4, 5, 37}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if knee, found := (Chart{Front: sample}).Knee(); knee != 3 || !found {
		t.Errorf("the knee is %d, %v", knee, found)
	}
	if _, found := (Chart{Front: frontOf(1, 0.1, 2, 0.01, 3, 0.001)}).Knee(); found {
		t.Error("a straight front has a knee")
	}
}

func TestVerdicts(t *testing.T) {
	for design, want := range map[Place]string{
		{13, 0.999, 1e-3 * (1 + 1e-14)}: "is on the front",
		{20, 0.999, 1e-3}:               "could cost 7 less",
		{13, 0.99, 0.01}:                "could reach R 0.999 for its cost",
		{30, 0.85, 0.15}:                "could cost 18 less, or reach R 0.9995 for its cost",
	} {
		if got := Compare(sample.Points, design).Verdict(sample, design); got != want {
			t.Errorf("%v %s, want %q", design, got, want)
		}
	}
}

func TestAxesAreFiniteAndHoldEveryPoint(t *testing.T) {
	for _, front := range []solver.Front{sample, frontOf(0, 1), frontOf(0, 0), frontOf(0, 1, 1e300, 1e-300)} {
		for _, linear := range []bool{false, true} {
			chart := Chart{Front: front, Linear: linear}
			x, y := chart.Axes()
			for _, p := range front.Points {
				if !(x.Min < x.Max && y.Min < y.Max) || math.IsInf(x.Max+y.Max, 0) || !chart.Shows(x, y, PlaceOf(p)) {
					t.Errorf("%v is not within %v and %v", PlaceOf(p), x, y)
				}
			}
		}
	}
}

func TestAnEstimateOfAPointIsNotBeatenByThatPoint(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}}, Edges: []model.Edge{{Source: 0, Target: 1, P: model.Works(0.9), Cost: 1}}}
	front, err := solver.Pareto(t.Context(), net, solver.ParetoOptions{})
	if err != nil {
		t.Fatal(err)
	}
	unlucky := solver.Evaluation{Reliability: 0.89, Unreliability: 0.11, Method: solver.MethodSample}
	if got := Compare(front.Points, *Locate(front.Points, net, unlucky)); got != (Standing{Cheaper: -1, Safer: -1, Same: 1}) {
		t.Errorf("the standing is %+v", got)
	}
}

func TestCornersAreWhereALongFrontBends(t *testing.T) {
	// The nines rise in a straight line, but for a jump at cost 700.
	pairs := []float64{0, 1}
	for cost := 1.0; cost <= 1000; cost++ {
		pairs = append(pairs, cost, math.Pow(10, -1.1-cost/1e4-0.5*math.Floor(cost/700)))
	}
	corners := Corners(frontOf(pairs...))
	for _, want := range []int{0, 1, 699, 700, 1000} {
		if !slices.Contains(corners, want) || len(corners) > mostCorners || !slices.IsSorted(corners) {
			t.Fatalf("got %v, want %d among them", corners, want)
		}
	}
	if got := Corners(sample); len(got) != len(sample.Points) {
		t.Errorf("a short front has the corners %v", got)
	}
}

func TestAnExactFrontAnswersAsASearchDoes(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{{ID: "a"}, {ID: "b"}}}
	for _, cost := range []float64{1, 2, 4} {
		net.Edges = append(net.Edges, model.Edge{Target: 1, P: model.Fails(0.2 / cost), Cost: cost})
	}
	front, err := solver.Pareto(t.Context(), net, solver.ParetoOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range []model.Requirement{{Goal: model.MostReliable, Budget: 5.5}, {Goal: model.Cheapest, MinReliability: model.Works(0.97)}} {
		want, _ := solver.Optimize(t.Context(), net, r, solver.OptimizeOptions{})
		got, ok := Answer(&front, net, r)
		if !ok || !got.Optimal || got.Cost != want.Cost || math.Abs(got.Bound-want.Bound) > 1e-12 || !slices.Equal(got.Network.Design(), want.Network.Design()) {
			t.Errorf("%+v: got %+v, want %+v", r, got, want)
		}
	}
	if _, ok := Answer(&front, net, model.Requirement{Goal: model.EverySite}); ok {
		t.Error("the front answered for the sites")
	}
	front.Exact = false
	if _, ok := Answer(&front, net, model.Requirement{Goal: model.MostReliable, Budget: 5}); ok {
		t.Error("an approximate front gave a proof")
	}
}
