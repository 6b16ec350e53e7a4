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
