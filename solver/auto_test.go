package solver

import (
	"context"
	"slices"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/search/problem"
)

func generated(t *testing.T, name string) *model.Network {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for e := range file.Network.Edges {
		file.Network.Edges[e].Cost, file.Network.Edges[e].P = float64(10+e*37%61), model.Fails(0.001*float64(1+e%7))
	}
	return file.Network
}

func TestAutoTakesDynamicProgrammingOnlyOnANarrowNetwork(t *testing.T) {
	for name, want := range map[string]Method{"grid:3x12": MethodDynamic, "complete:8": MethodExact, "ring:8": MethodTable} {
		net := generated(t, name)
		budget := model.Requirement{Goal: model.MostReliable, Budget: 45 * float64(len(net.Nodes))}
		if got, err := Optimize(t.Context(), net, budget, OptimizeOptions{}); err != nil || !got.Optimal || got.Search != want {
			t.Errorf("%s: got %s, proved: %v, %v", name, got.Search, got.Optimal, err)
		}
	}
}

func TestTurnsKeepTheBestDesignAndTheBestBound(t *testing.T) {
	net := generated(t, "ring:3")
	good, poor := []bool{true, true, true}, []bool{true, true, false}
	for _, want := range []model.Requirement{{Goal: model.MostReliable, Budget: 1000}, {Goal: model.Cheapest, MinReliability: model.Works(0.5)}} {
		p, err := pose(t.Context(), net, want, OptimizeOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for _, order := range [][]problem.Result{{{On: good, Bound: 1e-9}, {On: poor, Bound: 2e-9}, {}}, {{On: poor, Bound: 2e-9}, {On: good, Bound: 1e-9}}} {
			a := &autoSearch{begins: func(Method) {}, problem: p, progress: func(problem.Result) {}}
			for _, result := range order {
				a.turn(t.Context(), MethodExact, 0, func(_ context.Context, _ problem.Problem, progress func(problem.Result)) (problem.Result, error) {
					progress(result)
					return result, nil
				})
			}
			if !slices.Equal(a.best.On, good) || a.best.Bound != 2e-9 || a.best.Optimal {
				t.Errorf("%+v: got %+v", want, a.best)
			}
		}
		good, poor = poor, good
	}
}

func TestAFrontThatLacksMemoryIsFilledInAndBounded(t *testing.T) {
	net := generated(t, "grid:3x12")
	truth, err := Pareto(t.Context(), net, ParetoOptions{})
	if err != nil || !truth.Exact || truth.Search != MethodDynamic || truth.Points[1].Ties != 0 {
		t.Fatalf("got a front by %s (%s), %v", truth.Search, truth.Doubt, err)
	}
	bounded := 0
	for memory := int64(1 << 20); bounded == 0 && memory < 1<<23; memory += memory / 2 {
		front, err := Pareto(t.Context(), net, ParetoOptions{Options: Options{Memory: memory, Threads: 1}})
		if err != nil || len(front.Points) < len(truth.Points)/4 {
			t.Fatalf("%d bytes: got %d points, %v", memory, len(front.Points), err)
		}
		for _, p := range front.Points {
			best := truth.Points[len(truth.Points)-1]
			if i := slices.IndexFunc(truth.Points, func(o Point) bool { return o.Cost > p.Cost }); i > 0 {
				best = truth.Points[i-1]
			}
			if p.LeastUnreliability > best.Unreliability*(1+1e-11) {
				t.Fatalf("%d bytes: the bound at cost %v is %v, and there is %v", memory, p.Cost, p.LeastUnreliability, best.Unreliability)
			}
			if !front.Exact && p.Reliability > 0 && p.LeastUnreliability > best.Unreliability/2 {
				bounded++
			}
		}
	}
	if bounded == 0 {
		t.Error("no front ran out of memory with a useful bound")
	}
}
