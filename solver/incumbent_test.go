package solver

import (
	"context"
	"errors"
	"math"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

func incumbentFor(t *testing.T, name string, want model.Requirement) *incumbent {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file.Network.Nodes[0].Core = true
	p, err := pose(t.Context(), file.Network, want, OptimizeOptions{})
	if err != nil {
		t.Fatal(err)
	}
	r, _ := newIncumbent(file.Network, p, MethodExact, OptimizeOptions{})
	return r
}

func cheapestWith(r float64) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(r)}
}

// estimated returns an estimate for the triangle, whose sites have the same figures.
func estimated(low, q, high float64) graph.Result {
	result := graph.Result{R: 1 - q, Q: q, Estimated: true, Interval: [2]float64{low, high}}
	result.Services = []graph.Result{result, result, result}
	return result
}

func (r *incumbent) accepts(result graph.Result) bool {
	r.accept(context.Background(), r.problem.AllEdges(), result, briefCheck)
	return r.checked != nil
}

func TestAnEstimateCountsWithItsWorseEnd(t *testing.T) {
	for _, goal := range []model.Goal{model.Cheapest, model.EverySite} {
		r := incumbentFor(t, "triangle", model.Requirement{Goal: goal, MinReliability: model.Works(0.9)})
		if r.accepts(estimated(0.07, 0.09, 0.11)) {
			t.Errorf("goal %v: it accepts an interval that reaches past the requirement", goal)
		}
		if !r.accepts(estimated(0.07, 0.08, 0.09)) || r.report(problem.Result{Optimal: true}).Optimal {
			t.Errorf("goal %v: it refuses an interval that clears the requirement, or takes it as a proof", goal)
		}
	}
}

func TestAnExactCheckOverrulesAnEstimate(t *testing.T) {
	r := incumbentFor(t, "triangle", cheapestWith(0.95))
	r.accepts(estimated(0.01, 0.02, 0.03))
	_, err := r.conclude(t.Context(), problem.Result{On: r.problem.AllEdges()})
	if _, infeasible := errors.AsType[*InfeasibleError](err); !infeasible {
		t.Errorf("got %v, where the true R is 0.928", err)
	}
}

func TestAnEstimateProvesNothing(t *testing.T) {
	for _, c := range []struct {
		want    model.Requirement
		optimal bool
	}{
		{cheapestWith(0.9), false},
		{model.Requirement{Goal: model.MostReliable, Budget: 6}, false},
		{model.Requirement{Goal: model.MostReliable, Budget: 7}, true}, // It buys every edge.
	} {
		r := incumbentFor(t, "triangle", c.want)
		r.accepts(estimated(0.075, 0.08, 0.09))
		got := r.report(problem.Result{Optimal: true})
		if got.Optimal != c.optimal || c.want.Goal == model.MostReliable && (got.Bound < 0.928 || got.Bound == 1) {
			t.Errorf("%+v: optimal %v, bound %v, where the true R is 0.928", c.want, got.Optimal, got.Bound)
		}
	}
}

func TestADesignThatFailsItsCheckGivesWayAndVoidsTheProof(t *testing.T) {
	r := incumbentFor(t, "triangle", cheapestWith(0.7))
	r.progress(t.Context(), problem.Result{On: []bool{true, true, false}})
	got, err := r.conclude(t.Context(), problem.Result{On: []bool{false, true, true}, Optimal: true, Bound: 4})
	if err != nil || got.Optimal || got.Cost != 5 || got.Bound != 4 {
		t.Errorf("got %+v, %v", got, err)
	}
	r = incumbentFor(t, "triangle", cheapestWith(0.7))
	if got, err = r.conclude(t.Context(), problem.Result{Optimal: true}); err != nil || got.Optimal || got.Cost != 7 {
		t.Errorf("a search that wrongly found no design gives %+v, %v", got, err)
	}
}

func TestASearchThatIsCutShortSpendsItsBudget(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, terminals := range [][]int{nil, {0, 63}} {
		r := incumbentFor(t, "grid:8x8", model.Requirement{Goal: model.MostReliable, Budget: 95})
		r.net.Terminals = terminals
		got, err := Optimize(ctx, r.net, r.problem.Requirement, OptimizeOptions{})
		// A tree has R = 0.0013, a path 0.23, and all 112 edges 0.92 and 0.98.
		if err != nil || got.Optimal || got.Cost > 95 || got.Reliability < 0.7 || got.Bound < got.Reliability || terminals == nil && got.Cost < 95 {
			t.Errorf("terminals %v: cost %v, R %v, bound %v, %v", terminals, got.Cost, got.Reliability, got.Bound, err)
		}
	}
}

func TestAnIntervalThatHoldsTheTargetIsNotCalledInfeasible(t *testing.T) {
	for _, goal := range []model.Goal{model.Cheapest, model.EverySite} {
		r := incumbentFor(t, "triangle", model.Requirement{Goal: goal, MinReliability: model.Works(0.9)})
		for low, want := range map[float64]bool{0.09: true, 0.105: false} {
			if got := r.problem.MayMeet(estimated(low, 0.11, 0.12)); got != want {
				t.Errorf("goal %v, an interval from %v: may meet is %v", goal, low, got)
			}
		}
	}
}

func TestTheDesignToFallBackOnIsNotProved(t *testing.T) {
	r := incumbentFor(t, "triangle", cheapestWith(0.7))
	r.check(t.Context(), r.problem.AllEdges(), briefCheck)
	if got, err := r.conclude(t.Context(), problem.Result{Optimal: true}); err != nil || got.Optimal || got.Cost != 7 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestProgressIsNeverOptimal(t *testing.T) {
	r := incumbentFor(t, "triangle", cheapestWith(0.7))
	var shown Solution
	r.options.Progress = func(s Solution) { shown = s }
	if r.progress(t.Context(), problem.Result{On: r.problem.AllEdges(), Optimal: true}); shown.Network == nil || shown.Optimal {
		t.Errorf("got %+v", shown)
	}
}

func TestASensitivityThatWasGivenUpIsUnknown(t *testing.T) {
	part := model.Part{Kind: model.GroupKind}
	g := &graph.Graph{Risks: []graph.Risk{{P: 1, Part: part}}}
	if s, known := evaluationOf(&model.Network{}, g, graph.Result{RiskSensitivity: []float64{math.NaN()}}).SensitivityOf(part); known {
		t.Errorf("got %v", s)
	}
}

func TestASearchThatIsCutShortBuysNothingThatIsOutOfService(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := incumbentFor(t, "grid:8x8", model.Requirement{Goal: model.MostReliable, Budget: 9})
	r.net.Terminals, r.net.Nodes[3].Off = []int{0, 7}, true
	got, err := Optimize(ctx, r.net, r.problem.Requirement, OptimizeOptions{Method: MethodExact})
	// The straight path of 7 edges is down, and the way round takes all 9.
	if err != nil || math.Abs(got.Reliability-math.Pow(0.9, 9)) > 1e-12 {
		t.Errorf("cost %v, R %v, %v", got.Cost, got.Reliability, err)
	}
}

func TestTheOneDesignOfANetworkWithoutEdgesIsOptimal(t *testing.T) {
	net := &model.Network{Nodes: []model.Node{model.Node{ID: "a"}.WithP(model.Works(0.8))}}
	for _, want := range []model.Requirement{cheapestWith(0.5), {Goal: model.MostReliable, Budget: 1}} {
		for _, method := range []Method{MethodTable, MethodExact, MethodDynamic} {
			if got, err := Optimize(t.Context(), net, want, OptimizeOptions{Method: method}); err != nil || !got.Optimal || got.Reliability != 0.8 {
				t.Errorf("%s for %+v: %+v, %v", method, want, got, err)
			}
		}
	}
}
