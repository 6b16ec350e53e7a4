package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
)

func atLeast(r float64) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(r)}
}

func withinBudget(budget float64) model.Requirement {
	return model.Requirement{Goal: model.MostReliable, Budget: budget}
}

func builtIn(t testing.TB, name string) *model.Network {
	t.Helper()
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Network
}

// pointsInSquare joins every two of n random points by an edge that costs their distance.
func pointsInSquare(n int, p float64, seed uint64) *model.Network {
	random := rand.New(rand.NewPCG(seed, 0))
	net := &model.Network{}
	for v := range n {
		node := model.Node{ID: strconv.Itoa(v + 1), X: 1000 * random.Float64(), Y: 1000 * random.Float64(), Placed: true}
		for u, other := range net.Nodes {
			net.Edges = append(net.Edges, model.Edge{Source: u, Target: v, P: model.Works(p), Cost: math.Hypot(node.X-other.X, node.Y-other.Y)})
		}
		net.Nodes = append(net.Nodes, node)
	}
	return net
}

func ExampleOptimize() {
	file, _ := networks.Load("triangle", networks.Options{})
	want := model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.72)}
	best, _ := solver.Optimize(context.Background(), file.Network, want, solver.OptimizeOptions{})
	fmt.Printf("cost %g, R %.2f, proved %t\n", best.Cost, best.Reliability, best.Optimal)
	// Output: cost 5, R 0.72, proved true
}

func TestOptimizeProvesThePapersProblems(t *testing.T) {
	costs := []float64{255, 201, 720, 845, 630, 208, 247, 179, 239, 286, 209, 154, 197, 136, 262, 160, 242, 1063, 1022, 596}
	for i, want := range costs {
		net := builtIn(t, fmt.Sprint("dengiz-", i+1))
		got, err := solver.Optimize(t.Context(), net, net.Requirement, solver.OptimizeOptions{})
		if err != nil || !got.Optimal || got.Cost != want || got.Bound != want || got.Reliability < net.Requirement.MinReliability.P() {
			t.Errorf("problem %d: cost %v, bound %v, R %v, optimal %v, error %v; want cost %v", i+1, got.Cost, got.Bound, got.Reliability, got.Optimal, err, want)
		}
	}
}

func TestOptimizeGivesOneDesignOnAnyThreads(t *testing.T) {
	net := builtIn(t, "dengiz-13")
	for e := range net.Edges {
		net.Edges[e].Cost = math.Ceil(net.Edges[e].Cost / 30)
	}
	for _, want := range []model.Requirement{net.Requirement, withinBudget(14)} {
		var first solver.Solution
		for _, threads := range []int{1, 2, 7} {
			got, err := solver.Optimize(t.Context(), net, want, solver.OptimizeOptions{Options: solver.Options{Threads: threads}})
			if err != nil || !got.Optimal {
				t.Fatalf("optimal %v, error %v", got.Optimal, err)
			}
			if threads == 1 {
				first = got
			}
			if !slices.Equal(got.Network.Design(), first.Network.Design()) || !slices.Equal(got.Counters, first.Counters) {
				t.Errorf("%d threads search differently: %v against %v", threads, got.Counters, first.Counters)
			}
		}
	}
}

func TestOptimizeStopsWithACheckedDesignAndABound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := solver.Optimize(ctx, pointsInSquare(40, 0.95, 1), atLeast(0.95), solver.OptimizeOptions{Progress: func(s solver.Solution) {
		if s.Optimal || s.Network != nil && (s.Reliability < 0.95 || s.Bound > s.Cost) {
			t.Errorf("progress has R %v, cost %v, bound %v, optimal %v", s.Reliability, s.Cost, s.Bound, s.Optimal)
		}
		if s.Network != nil && s.Bound > 0 {
			cancel()
		}
	}})
	if err != nil || got.Optimal || got.Network == nil || got.Reliability < 0.95 || got.Bound <= 0 || got.Bound >= got.Cost {
		t.Errorf("R %v, cost %v, bound %v, optimal %v, error %v", got.Reliability, got.Cost, got.Bound, got.Optimal, err)
	}
}

func TestOptimizeWithNoTimeStillGivesADesign(t *testing.T) {
	ctx, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	for _, method := range []solver.Method{solver.MethodTable, solver.MethodExact} {
		for _, want := range []model.Requirement{atLeast(0.9), withinBudget(250)} {
			got, err := solver.Optimize(ctx, builtIn(t, "dengiz-1"), want, solver.OptimizeOptions{Method: method})
			if err != nil || got.Optimal || got.Network == nil || !want.MetBy(got.Cost, got.Reliability, got.Unreliability) {
				t.Errorf("%s, %v: %+v, error %v", method, want, got, err)
			}
		}
	}
}

func TestOptimizeSaysWhatIsPossible(t *testing.T) {
	for _, method := range []solver.Method{solver.MethodTable, solver.MethodExact, solver.MethodSGA} {
		_, err := solver.Optimize(t.Context(), builtIn(t, "triangle"), atLeast(0.99), solver.OptimizeOptions{Method: method})
		if infeasible, is := errors.AsType[*solver.InfeasibleError](err); !is || math.Abs(infeasible.Best.Reliability-0.928) > 1e-12 || !strings.Contains(err.Error(), "0.928") {
			t.Errorf("%s: %v", method, err)
		}
	}
	net := builtIn(t, "triangle")
	net.Nodes[0].Candidate, net.Nodes[0].Chosen, net.Nodes[0].Cost = true, true, 9
	for _, method := range []solver.Method{solver.MethodTable, solver.MethodExact} {
		_, err := solver.Optimize(t.Context(), net, withinBudget(8), solver.OptimizeOptions{Method: method})
		if infeasible, is := errors.AsType[*solver.InfeasibleError](err); !is || infeasible.LeastCost != 9 {
			t.Errorf("%s: %v", method, err)
		}
	}
}

func TestOptimizeRejectsBadRequests(t *testing.T) {
	triangle, risky := builtIn(t, "triangle"), builtIn(t, "dengiz-1")
	risky.Nodes[0] = risky.Nodes[0].WithP(model.Works(0.99))
	for _, c := range []struct {
		net     *model.Network
		want    model.Requirement
		options solver.OptimizeOptions
		says    string
	}{
		{nil, atLeast(0.5), solver.OptimizeOptions{}, "no network"},
		{triangle, model.Requirement{}, solver.OptimizeOptions{}, "no requirement"},
		{triangle, atLeast(1.5), solver.OptimizeOptions{}, "between 0 and 1"},
		{triangle, withinBudget(math.NaN()), solver.OptimizeOptions{}, "budget"},
		{triangle, atLeast(0.5), solver.OptimizeOptions{Method: solver.MethodSample}, "use auto"},
		{triangle, atLeast(0.5), solver.OptimizeOptions{Generations: -1}, "generations"},
		{risky, atLeast(0.5), solver.OptimizeOptions{Method: solver.MethodJan}, "groups do too: use MethodExact"},
		{risky, atLeast(0.5), solver.OptimizeOptions{Method: solver.MethodGAKBS}, "groups do too: use MethodExact"},
		{risky, atLeast(0.5), solver.OptimizeOptions{Method: solver.MethodSGA}, "groups do too: use MethodExact"},
		{builtIn(t, "dengiz-15"), atLeast(0.5), solver.OptimizeOptions{Method: solver.MethodTable}, "use MethodExact"},
	} {
		if _, err := solver.Optimize(t.Context(), c.net, c.want, c.options); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v; want an error that says %q", err, c.says)
		}
	}
}

func TestOptimizeForSitesHeedsOwnTargetsAndNamesThoseThatFallShort(t *testing.T) {
	net, want := builtIn(t, "triangle"), model.Requirement{Goal: model.EverySite}
	net.Nodes[0].Core, net.Nodes[0].MinReliability, net.Nodes[2].MinReliability = true, model.Works(1), model.Works(0.8)
	got, err := solver.Optimize(t.Context(), net, want, solver.OptimizeOptions{})
	if err != nil || !got.Optimal || got.Cost != 2 || got.Reliability != 0 || len(got.Availability.Sites) != 3 {
		t.Errorf("with one site that has a target: %+v, %v", got, err)
	}
	want.MinReliability = model.Works(0.99)
	_, err = solver.Optimize(t.Context(), net, want, solver.OptimizeOptions{})
	if none, is := errors.AsType[*solver.InfeasibleError](err); !is || len(none.Short) != 1 || none.Short[0].Name != "b" || math.Abs(none.Short[0].Reliability-0.964) > 1e-12 {
		t.Errorf("got %v", err)
	}
}

func TestQuestionsAboutSitesTakeExtremeOptions(t *testing.T) {
	want := model.Requirement{Goal: model.EverySite, MinReliability: model.Works(0.95)}
	for _, net := range []*model.Network{{Nodes: []model.Node{{ID: "a"}}}, builtIn(t, "complete:5")} {
		net.Nodes[0].Core = true
		for _, o := range []solver.Options{{Memory: -1, Threads: -1}, {Memory: math.MaxInt64, Threads: math.MaxInt}, {Memory: 1}} {
			for i, err := range []error{
				errorOf(solver.Optimize(t.Context(), net, want, solver.OptimizeOptions{Options: o})),
				errorOf(solver.SuggestEdges(t.Context(), net, math.MaxInt, solver.SuggestOptions{Options: o, Aim: solver.ForCustomers})),
				errorOf(solver.SuggestEdges(t.Context(), net, math.MaxInt, solver.SuggestOptions{Options: o, Aim: solver.ForSite})),
			} {
				if err != nil && (o.Memory != 1 || !errors.Is(err, solver.ErrLimit)) {
					t.Errorf("question %d on %d nodes with %+v: %v", i, len(net.Nodes), o, err)
				}
			}
		}
	}
}
