package jan

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/papers/jan/degree"
	"netrel/solver/internal/search/problem"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var limits = graph.Limits{Memory: 1 << 30, Threads: 1}

func builtIn(t testing.TB, name string) problem.Problem {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, err := graph.Of(file.Network)
	if err != nil {
		t.Fatal(err)
	}
	return problem.Problem{Graph: g, Requirement: file.Network.Requirement, Limits: limits}
}

func ignore(problem.Result) {}

// cheapest tries every design. It returns +Inf if none meets the requirement.
func cheapest(p problem.Problem) float64 {
	ev, best := p.Designs(), math.Inf(1)
	on := make([]bool, len(p.Graph.Edges))
	for set := range 1 << len(on) {
		for e, edge := range p.Graph.Edges {
			on[e] = edge.Fixed || set>>e&1 == 1
		}
		if cost := p.Cost(on); cost < best {
			if r, q, _ := ev.Quick(on); p.Requirement.MetBy(cost, r, q) {
				best = cost
			}
		}
	}
	return best
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Uniform(t, 6, 13)
		r, q := oracle.Reliability(g)
		p := problem.Problem{Graph: g, Requirement: oracle.Target(t, r, q), Limits: limits}
		want := cheapest(p)
		got, err := Solve(context.Background(), p, func(r problem.Result) {
			if r.Optimal || r.Bound > want+1e-9 {
				t.Fatalf("on the way it reports %+v; the optimum is %v", r, want)
			}
		})
		if err != nil || !got.Optimal || (got.On == nil) != math.IsInf(want, 1) {
			t.Fatalf("got %+v, %v; want %v", got, err, want)
		}
		if got.On != nil && (math.Abs(p.Cost(got.On)-want) > 1e-9 || math.Abs(got.Bound-want) > 1e-9) {
			t.Fatalf("cost %v and bound %v, want %v", p.Cost(got.On), got.Bound, want)
		}
	})
}

func TestSubproblemsSearchedTogetherAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Uniform(t, 6, 13)
		r, q := oracle.Reliability(g)
		p := problem.Problem{Graph: g, Requirement: oracle.Target(t, r, q), Limits: limits}
		want := cheapest(p)
		bound, _ := degree.For(g)
		s := newSearch(p, bound, func(r problem.Result) {
			if r.Bound > want+1e-9 {
				t.Fatalf("the bound %v is past the optimum %v", r.Bound, want)
			}
		})
		s.Limits.Memory = 1 // Only the choice of route sees this, not the live list.
		err := s.run(context.Background(), rapid.Int64Range(0, 5).Draw(t, "barren leaves"))
		if err != nil || (s.best == nil) != math.IsInf(want, 1) || s.best != nil && math.Abs(p.Cost(s.best)-want) > 1e-9 {
			t.Fatalf("got %v, %v; want cost %v", s.best, err, want)
		}
	})
}

func TestThePapersProblems(t *testing.T) {
	for name, want := range map[string]float64{"jan-1": 255, "dengiz-3": 720, "dengiz-6": 208, "dengiz-13": 197, "dengiz-12": 154, "dengiz-18": 1063} {
		p := builtIn(t, name)
		got, err := Solve(t.Context(), p, ignore)
		if err != nil || !got.Optimal || p.Cost(got.On) != want {
			t.Errorf("%s: got %+v, %v; want %v", name, got, err, want)
		}
		if name == "jan-1" && (got.Counters[0].Value != 7 || got.Counters[1].Value != 1) {
			t.Errorf("Example 1 has a* = 7 and one subproblem: %v", got.Counters)
		}
	}
}

func TestAStoppedSearchKeepsAValidBound(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := Solve(ctx, builtIn(t, "dengiz-15"), func(problem.Result) { cancel() })
	if err != nil || got.Optimal || got.Bound <= 0 || got.Bound > 262 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	small := builtIn(t, "dengiz-15")
	small.Limits.Memory = 1 << 18
	if _, err := Solve(t.Context(), small, ignore); !errors.Is(err, graph.ErrLimit) || !strings.Contains(err.Error(), "256 KiB") {
		t.Errorf("in little memory: %v", err)
	}
	unequal, budget := builtIn(t, "triangle"), builtIn(t, "jan-1")
	unequal.Requirement, budget.Requirement = budget.Requirement, model.Requirement{Goal: model.MostReliable}
	for want, p := range map[string]problem.Problem{"one p": unequal, "budget": budget} {
		if _, err := Solve(t.Context(), p, ignore); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "MethodExact") {
			t.Errorf("got %v, want %q and a method that serves", err, want)
		}
	}
}

func BenchmarkExample2(b *testing.B) {
	p := builtIn(b, "jan-2")
	for b.Loop() {
		if got, err := Solve(b.Context(), p, ignore); err != nil || p.Cost(got.On) != 596 {
			b.Fatal(got, err)
		}
	}
}

func TestADesignThatRestsOnAnEstimateIsNotProved(t *testing.T) {
	g := oracle.Complete(30, 0.1)
	for e := range g.Edges {
		g.Edges[e].Fixed = true
	}
	want := model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.9)}
	got, err := Solve(t.Context(), problem.Problem{Graph: g, Requirement: want, Limits: graph.Limits{Memory: 1 << 26, Threads: 1}}, func(problem.Result) {})
	if err != nil || got.On == nil || got.Optimal {
		t.Errorf("optimal %v, %v", got.Optimal, err)
	}
}
