package solver_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

// minimalByBruteForce returns the sets of edges that have a property and lose it without any one of their edges.
func minimalByBruteForce(on []int, has func(set []int) bool) (sets []string) {
	for bits := range 1 << len(on) {
		set := []int{}
		for i, e := range on {
			if bits>>i&1 == 1 {
				set = append(set, e)
			}
		}
		minimal := has(set)
		for i := range set {
			minimal = minimal && !has(slices.Concat(set[:i], set[i+1:]))
		}
		if minimal {
			sets = append(sets, fmt.Sprint(set))
		}
	}
	return slices.Sorted(slices.Values(sets))
}

func TestPathsMatchBruteForceAndBoundR(t *testing.T) {
	ctx := t.Context()
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.Network(t, 6, 8)
		g, _ := graph.Of(net)
		paths, cuts, err := solver.Paths(ctx, net, solver.PathsOptions{})
		if err != nil {
			t.Fatal(err)
		}
		check := func(got solver.MinimalSets, has func([]int) bool) {
			var sets []string
			for _, set := range got.Sets {
				sets = append(sets, fmt.Sprint(set))
			}
			slices.Sort(sets)
			if want := minimalByBruteForce(net.Design().Edges(), has); !slices.Equal(sets, want) {
				t.Fatalf("got %v, want %v", sets, want)
			}
		}
		check(paths, func(set []int) bool { return g.Joins(func(e int) bool { return slices.Contains(set, e) }) })
		check(cuts, func(set []int) bool {
			return !g.Joins(func(e int) bool { return g.Edges[e].On && !slices.Contains(set, e) })
		})
		if _, q := oracle.Reliability(g); cuts.Bound.Q() < q*(1-1e-10) || paths.Bound.Q() > q*(1+1e-10) {
			t.Fatalf("Q = %v is not between %v and %v", q, paths.Bound.Q(), cuts.Bound.Q())
		}
	})
}

func TestPathsOfTheBridgeAndTheirLimits(t *testing.T) {
	net := builtInNetwork("bridge")
	paths, cuts, err := solver.Paths(t.Context(), net, solver.PathsOptions{MaxSets: 4})
	lower, upper := 0.99*0.99*0.999*0.999, 1-0.19*0.19*0.271*0.271
	if err != nil || math.Abs(cuts.Bound.P()-lower) > 1e-15 || math.Abs(paths.Bound.P()-upper) > 1e-15 {
		t.Errorf("got %v and %v, %v; want %v and %v", cuts.Bound, paths.Bound, err, lower, upper)
	}
	if paths, cuts, _ = solver.Paths(t.Context(), net, solver.PathsOptions{MaxSets: 3}); !paths.Capped || !cuts.Capped || paths.Sets != nil {
		t.Errorf("past the cap: %+v and %+v", paths, cuts)
	}
	if _, _, err = solver.Paths(t.Context(), net, solver.PathsOptions{Options: solver.Options{Memory: 100}}); !errors.Is(err, solver.ErrLimit) {
		t.Errorf("past the memory: %v", err)
	}
}

func TestTeachingMethodsRefuseRisks(t *testing.T) {
	net := builtInNetwork("bridge")
	net.Nodes[1] = net.Nodes[1].WithP(model.Works(0.9))
	_, _, err := solver.Paths(t.Context(), net, solver.PathsOptions{})
	refusals := map[string]error{"exact R": err}
	_, refusals["plain factoring"] = solver.Factor(net, solver.FactorOptions{CEM: true})
	for _, method := range []solver.Method{solver.MethodCEM, solver.MethodSCEM, solver.MethodBDD} {
		if _, _, err := solver.Enumerate(t.Context(), net, solver.EnumerateOptions{Method: method}); err == nil || !strings.Contains(err.Error(), "MethodFast") {
			t.Errorf("%s: got %v", method, err)
		}
	}
	for remedy, err := range refusals {
		if err == nil || !strings.Contains(err.Error(), remedy) {
			t.Errorf("got %v, want a refusal that names %q", err, remedy)
		}
	}
}
