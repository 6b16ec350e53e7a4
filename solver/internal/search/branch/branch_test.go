package branch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/scan"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// drawProblem sets a requirement that some design meets exactly, or nearly, or that may be out of reach.
func drawProblem(t *rapid.T, g *graph.Graph) problem.Problem {
	p := problem.Problem{Graph: g, Limits: graph.Limits{Memory: 1 << 28, Threads: 1}}
	g.BaseCost = rapid.SampledFrom([]float64{0, 0, 0, 0.7}).Draw(t, "base cost")
	on := p.FixedEdges()
	density := rapid.IntRange(2, 6).Draw(t, "density")
	for e := range on {
		on[e] = on[e] || rapid.IntRange(0, density).Draw(t, "on") < density
	}
	r, q, _ := compute.NewDesigns(g, graph.Limits{}, 0).Quick(on)
	factor := rapid.SampledFrom([]float64{1, 1, 0.5, 0.9, 1.3, 3, 10}).Draw(t, "factor")
	switch {
	case rapid.Bool().Draw(t, "budget"):
		p.Requirement = model.Requirement{Goal: model.MostReliable, Budget: p.Cost(on) * min(factor, 1/factor)}
	case r < q:
		p.Requirement = model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(r / factor)}
	default:
		p.Requirement = model.Requirement{Goal: model.Cheapest, MinReliability: model.Fails(min(1, q*factor))}
	}
	return p
}

// worth returns what the problem minimises, or infinity if the design is none or misses the requirement.
func worth(p problem.Problem, on []bool) float64 {
	if on == nil {
		return math.Inf(1)
	}
	r, q, _ := p.Designs().Quick(on)
	for e, edge := range p.Graph.Edges {
		if edge.Fixed && !on[e] {
			return math.NaN()
		}
	}
	switch {
	case !p.Requirement.MetBy(p.Cost(on), r, q):
		return math.Inf(1)
	case p.Requirement.Goal == model.Cheapest:
		return p.Cost(on)
	}
	return min(graph.NegLogR(r, q), 1000)
}

func same(got, want float64) bool {
	return got == want || oracle.Close(got, want) && !math.IsInf(want, 0)
}

// holdToOptimum checks the search with its heuristics, and the tree alone, whose faults they would hide.
func holdToOptimum(t *rapid.T, p problem.Problem, want float64) {
	bound := want
	if p.Requirement.Goal == model.MostReliable {
		bound = -math.Expm1(-want)
	}
	progress := func(r problem.Result) {
		if r.Bound > bound*(1+1e-10) || r.On != nil && math.IsInf(worth(p, r.On), 1) {
			t.Fatalf("bound %v and a design worth %v, where the optimum is %v", r.Bound, worth(p, r.On), want)
		}
	}
	for _, alone := range []bool{false, true} {
		got := solve(context.Background(), p, progress, func(s *search) {
			if alone {
				s.open = newFrontier(2)
				s.open.push(&node{})
				s.improvers, s.best = nil, problem.NewRecord(s.Problem)
				if p.Requirement.Goal == model.MostReliable {
					s.best.On = s.FixedEdges()
				}
				s.rules = s.rulesFor(&s.best)
			}
		})
		if progress(got); !got.Optimal || !same(worth(p, got.On), want) {
			t.Fatalf("%+v, tree alone %v: got %v, optimal %v; want %v", p.Requirement, alone, worth(p, got.On), got.Optimal, want)
		}
	}
}

func TestSolveAndTheTableAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProblem(t, oracle.Graph(t, 6, 10))
		if rapid.Bool().Draw(t, "risks") {
			p = drawProblem(t, oracle.RiskyGraph(t, 6, 10, 4))
		}
		want := math.Inf(1)
		for design := range 1 << len(p.Graph.Edges) {
			on := p.FixedEdges()
			for e := range on {
				on[e] = on[e] || design>>e&1 == 1
			}
			want = min(want, worth(p, on))
		}
		holdToOptimum(t, p, want)
		if got := byTable(t, p); !same(got, want) {
			t.Fatalf("the table gives %v; want %v", got, want)
		}
	})
}

func byTable(t *rapid.T, p problem.Problem) float64 {
	result, err := scan.Solve(context.Background(), p, func(problem.Result) {})
	if err != nil || !result.Optimal {
		t.Fatalf("the table: optimal %v, error %v", result.Optimal, err)
	}
	return worth(p, result.On)
}

// Here p is mostly equal, and the edges many, which is where the bounds that count edges are tight.
func TestSolveAgreesWithTheTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(4, 11).Draw(t, "nodes")
		g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
		if rapid.IntRange(0, 3).Draw(t, "named terminals") == 3 {
			for v := 2; v < n; v++ {
				g.Terminal[v] = rapid.Bool().Draw(t, "terminal")
			}
		}
		q := rapid.SampledFrom([]float64{0.1, 0.05, 0.2, 0.01, 0.45, 0.7, 1e-6}).Draw(t, "q")
		spread := rapid.SampledFrom([]float64{0, 0, 0, 0.05, 0.4}).Draw(t, "spread")
		unit := rapid.SampledFrom([]float64{1, 0.1, math.Pi, 1e200, 1e-9}).Draw(t, "unit")
		for e := range rapid.IntRange(14, 19).Draw(t, "edges") {
			u, v := e%n, (e+1)%n
			if e >= n {
				u = rapid.IntRange(0, n-1).Draw(t, "end")
				v = (u + 1 + (e+rapid.IntRange(0, n).Draw(t, "step"))%(n-1)) % n
			}
			edge := graph.Edge{U: u, V: v, Q: q * (1 + spread*float64(e%3-1)), Fixed: rapid.IntRange(0, 15).Draw(t, "fixed") == 9}
			if edge.P = 1 - edge.Q; !edge.Fixed {
				edge.Cost = unit * float64(1+(7*e+rapid.IntRange(0, 19).Draw(t, "cost"))%20)
			}
			g.Edges = append(g.Edges, edge)
		}
		p := drawProblem(t, g)
		holdToOptimum(t, p, byTable(t, p))
	})
}

// Here costs and p span many powers of ten, or nearly tie, which tries the tolerances.
func TestSolveAgreesWithTheTableAtExtremes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		n, named := 3+random.IntN(9), random.IntN(3) == 0
		g := &graph.Graph{N: n}
		for v := range n {
			g.Terminal = append(g.Terminal, v < 2 || !named || random.IntN(2) == 0)
		}
		usual := []float64{0.995, 0.97, 0.5, 0.3, 0.1, 0.02, 1e-3, 1e-9}[random.IntN(8)]
		kindOfQ, kindOfCost := random.IntN(5), random.IntN(4)
		for e := range 11 + random.IntN(6) {
			u, v := e, random.IntN(max(e, 1))
			if e == 0 || e >= n {
				u = random.IntN(n)
				v = (u + 1 + random.IntN(n-1)) % n
			}
			x, y := random.Float64(), random.Float64()
			q := []float64{usual, usual * (1 - 0.3*x), usual * math.Floor(3*x) / 2, x, math.Pow(10, -8*x)}[kindOfQ]
			cost := []float64{y, math.Floor(4 * y), 1 + 1e-8*y, math.Pow(10, 12*y)}[kindOfCost]
			g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 1 - q, Q: q, Cost: cost})
		}
		p := drawProblem(t, g)
		holdToOptimum(t, p, byTable(t, p))
	})
}

// Here the graph is a mesh, often with its ring already built, whose risks decide which design is best.
func TestSolveAgreesWithTheTableUnderRisks(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 2))
		n, built, alike := 4+random.IntN(5), random.IntN(2) == 0, random.IntN(4) == 0
		q := []float64{0.2, 0.05, 1e-3}[random.IntN(3)]
		net := &model.Network{Groups: make([]model.Group, random.IntN(5))}
		for v := range n {
			net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(v)}.WithP(model.Fails(q*q*float64(random.IntN(3)))))
		}
		if random.IntN(2) == 0 {
			net.Terminals = []int{0, n / 2}
		}
		for e := range 12 + random.IntN(4) {
			edge := model.Edge{Source: e % n, Target: (e + 1 + e/n) % n, P: model.Fails(q), Cost: 1, Fixed: built && e < n}
			if !alike {
				edge.Cost, edge.P = float64(random.IntN(9)), model.Fails(q*float64(random.IntN(8))/4)
			}
			net.Edges = append(net.Edges, edge)
		}
		for i := range net.Groups {
			members := random.Perm(len(net.Edges))[:2+random.IntN(3)]
			net.Groups[i] = model.Group{Name: strconv.Itoa(i), P: model.Fails(q * random.Float64()), Edges: slices.Sorted(slices.Values(members))}
		}
		g, err := graph.Of(net)
		if err != nil {
			t.Fatal(err)
		}
		p := drawProblem(t, g)
		holdToOptimum(t, p, byTable(t, p))
	})
}

func TestOneVeryDearEdgeHidesNoCheapTree(t *testing.T) {
	g := &graph.Graph{N: 3, Terminal: []bool{true, true, true}}
	for _, e := range []graph.Edge{{V: 1, Cost: 5e-30}, {V: 2, Cost: 4e-30}, {U: 1, V: 2, Cost: 1e-30}, {V: 1, Cost: 1e300}} {
		e.P, e.Q = 0.9, 0.1
		g.Edges = append(g.Edges, e)
	}
	p := problem.Problem{
		Graph: g, Limits: graph.Limits{Memory: 1 << 28, Threads: 1},
		Requirement: model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.8)},
	}
	got, _ := Solve(t.Context(), p, func(r problem.Result) {
		if r.Bound > 5.001e-30 {
			t.Errorf("the bound %v is past the optimum", r.Bound)
		}
	})
	if !got.Optimal || !slices.Equal(got.On, []bool{false, true, true, false}) {
		t.Errorf("got %+v", got)
	}
}
