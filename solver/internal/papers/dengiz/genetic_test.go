package dengiz

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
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

var (
	limits  = graph.Limits{Memory: 1 << 30, Threads: 1}
	methods = map[string]problem.Method{"gakbs": Solve, "sga": SolveSimple}
)

func builtIn(t testing.TB, name string) problem.Problem {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	g, err := graph.Of(file.Network)
	if err != nil {
		t.Fatal(err)
	}
	return problem.Problem{Graph: g, Requirement: file.Network.Requirement, Limits: limits, Seed: 1}
}

func ignore(problem.Result) {}

func TestEveryDesignReportedMeetsTheRequirement(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, solve := oracle.Graph(t, 6, 10), SolveSimple
		if rapid.Bool().Draw(t, "gakbs") {
			g, solve = oracle.Uniform(t, 6, 11), Solve
		}
		figures := func(on []bool) (r, q float64) {
			for e := range g.Edges {
				g.Edges[e].On = on[e]
			}
			return oracle.Reliability(g)
		}
		r, q := figures(slices.Repeat([]bool{true}, len(g.Edges)))
		p := problem.Problem{Graph: g, Requirement: oracle.Target(t, r, q), Limits: limits, Generations: 4}
		got, err := solve(context.Background(), p, ignore)
		if err != nil && strings.Contains(err.Error(), "every node can have two edges") {
			return
		}
		if feasible := p.Requirement.MetBy(0, r, q); err != nil || feasible != (got.On != nil) || feasible == got.Optimal {
			t.Fatalf("got %+v, %v; feasible: %v", got, err, feasible)
		}
		if got.On == nil {
			return
		}
		if r, q := figures(got.On); !p.Requirement.MetBy(0, r, q) {
			t.Fatalf("the design has R = %v", r)
		}
		for e, edge := range g.Edges {
			if edge.Fixed && !got.On[e] {
				t.Fatalf("fixed edge %d is off", e)
			}
		}
	})
}

func TestRunsRepeatAndComeNearTheOptimum(t *testing.T) {
	for name, solve := range methods {
		p := builtIn(t, "dengiz-1")
		least := math.Inf(1)
		first, err := solve(t.Context(), p, func(r problem.Result) {
			if r.On != nil && p.Cost(r.On) > least {
				t.Errorf("%s lost its best design", name)
			} else if r.On != nil {
				least = p.Cost(r.On)
			}
		})
		second, _ := solve(t.Context(), p, ignore)
		if err != nil || !reflect.DeepEqual(first, second) || p.Cost(first.On) > 310 || first.Counters[0].Value != 30 {
			t.Errorf("%s: got %+v, %v, then %+v", name, first, err, second)
		}
	}
}

// Hardly any random design of a long ring passes the screen.
func TestASparseNetworkDoesNotStallTheSearch(t *testing.T) {
	p := builtIn(t, "ring:300")
	p.Requirement, p.Generations = model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(1e-13)}, 2
	for name, solve := range methods {
		if got, err := solve(t.Context(), p, ignore); err != nil || got.On == nil {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAStoppedSearchReturnsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := Solve(ctx, builtIn(t, "dengiz-12"), func(problem.Result) { cancel() })
	if err != nil || got.Optimal || got.On == nil || got.Counters[0].Value != 1 {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	unequal, budget, path, small := builtIn(t, "triangle"), builtIn(t, "dengiz-1"), builtIn(t, "grid:1x3"), builtIn(t, "dengiz-1")
	unequal.Requirement = model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.5)}
	path.Requirement, budget.Requirement = unequal.Requirement, model.Requirement{Goal: model.MostReliable}
	for want, p := range map[string]problem.Problem{"one p": unequal, "budget": budget, "two edges": path} {
		if _, err := Solve(t.Context(), p, ignore); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "MethodExact") {
			t.Errorf("got %v, want %q and a method that serves", err, want)
		}
	}
	small.Limits.Memory = 1 << 10
	if _, err := SolveSimple(t.Context(), small, ignore); !errors.Is(err, graph.ErrLimit) {
		t.Errorf("in little memory: %v", err)
	}
}

func TestEstimatesAreNearTheTruth(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 7, 12)
		for e := range g.Edges {
			g.Edges[e].On = true
		}
		screen := degree.NewScreen(g)
		r, q := newSampler(g, rand.New(rand.NewPCG(1, 2))).estimate(screen.Fixed, screen.Optional)
		wantR, wantQ := oracle.Reliability(g)
		if math.Abs(r-wantR) > 5*math.Sqrt(wantR*wantQ/trials)+2.0/trials || math.Abs(r+q-1) > 1e-15 {
			t.Fatalf("got %v, %v; want %v", r, q, wantR)
		}
	})
}

// The parents and children of the paper's section 3.4.
func TestCrossover(t *testing.T) {
	one, two := []int{0, 1, 3, 4, 6, 7, 9}, []int{0, 2, 3, 6, 7, 8, 9}
	if got := cross(nil, one, two, 4); !slices.Equal(got, []int{0, 1, 3, 6, 7, 8, 9}) {
		t.Errorf("child 1 is %v", got)
	}
	if got := cross(nil, two, one, 4); !slices.Equal(got, []int{0, 2, 3, 4, 6, 7, 9}) {
		t.Errorf("child 2 is %v", got)
	}
}

func TestMutationFlipsEachGeneAtItsRate(t *testing.T) {
	s := &search{screen: &degree.Screen{Optional: []int{0, 2, 3, 5}}, random: rand.New(rand.NewPCG(1, 2))}
	const draws = 20000
	var count [6]float64
	for range draws {
		for _, e := range s.mutate(nil, []int{2, 5}) {
			count[e]++
		}
	}
	for e, want := range []float64{mutationRate, 0, 1 - mutationRate, mutationRate, 0, 1 - mutationRate} {
		if got := count[e] / draws; math.Abs(got-want) > 0.006 {
			t.Errorf("edge %d is in %v of the children, want %v", e, got, want)
		}
	}
}

func BenchmarkProblem15(b *testing.B) {
	for name, solve := range methods {
		b.Run(name, func(b *testing.B) {
			p := builtIn(b, "dengiz-15")
			for b.Loop() {
				got, err := solve(b.Context(), p, ignore)
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(p.Cost(got.On)/262, "×optimum")
			}
		})
	}
}

func TestScoreIsEquationThree(t *testing.T) {
	s := &search{Problem: problem.Problem{Requirement: model.Requirement{MinReliability: model.Works(0.9)}}, dearest: 50}
	x := individual{cost: 200}
	if s.score(&x, 0.3, false); math.Abs(x.z-300) > 1e-9 || x.promising {
		t.Errorf("R = 0.7 has z = %v; want 200 + (50 × 0.2)²", x.z)
	}
	if s.score(&x, 0.05, true); x.z != 200 || !x.promising {
		t.Errorf("R = 0.95 has z = %v; want its cost", x.z)
	}
}

func TestParentsAreDrawnInProportionToEquationFour(t *testing.T) {
	s := &search{population: slices.Repeat([]individual{{z: 100}}, populationSize), random: rand.New(rand.NewPCG(1, 2))}
	s.population[0].z, s.population[7].z, s.population[19].z = 90, 70, 40
	const draws = 20000
	wheel, share := s.wheel(), map[float64]float64{}
	for range draws {
		share[s.spin(&wheel).z] += 1.0 / draws
	}
	for z, want := range map[float64]float64{100: 0, 90: 0.1, 70: 0.3, 40: 0.6} {
		if math.Abs(share[z]-want) > 0.012 {
			t.Errorf("z = %v is drawn %v of the time, want %v", z, share[z], want)
		}
	}
}
