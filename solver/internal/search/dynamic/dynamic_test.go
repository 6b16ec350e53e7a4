package dynamic

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/costs"
	"netrel/solver/internal/search/problem"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var roomy = graph.Limits{Memory: 1 << 30, Threads: 2}

type figures struct{ cost, r, q float64 }

func (f figures) negLogR() float64 { return graph.NegLogR(f.r, f.q) }

// everyDesign returns the figures of all designs, by rising cost. It fills a table of them edge by edge and risk by risk.
func everyDesign(g *graph.Graph) (all []figures) {
	m, pricer := len(g.Edges), costs.NewPricer(g)
	r, q := make([]float64, 1<<m), make([]float64, 1<<m)
	for x := range r {
		if q[x] = 1; g.Joins(func(e int) bool { return x>>e&1 == 1 }) {
			r[x], q[x] = 1, 0
		}
	}
	weigh := func(works, fails float64, down int, fatal bool) {
		for x := len(r) - 1; x >= 0; x-- {
			if fatal {
				r[x], q[x] = works*r[x], works*q[x]+fails
			} else if x&down != 0 {
				r[x], q[x] = works*r[x]+fails*r[x&^down], works*q[x]+fails*q[x&^down]
			}
		}
	}
	fixed := 0
	for e, edge := range g.Edges {
		if weigh(edge.P, edge.Q, 1<<e, false); edge.Fixed {
			fixed |= 1 << e
		}
	}
	for _, risk := range g.Risks {
		down := 0
		for _, e := range risk.Edges {
			down |= 1 << e
		}
		weigh(risk.P, risk.Q, down, risk.Fatal)
	}
	for x := range r {
		if x&fixed == fixed {
			all = append(all, figures{pricer.Cost(func(e int) bool { return x>>e&1 == 1 }), r[x], q[x]})
		}
	}
	slices.SortFunc(all, func(a, b figures) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.negLogR(), b.negLogR()))
	})
	return all
}

// trueFront keeps the designs that are better than all before them.
func trueFront(g *graph.Graph) (best []figures) {
	for _, f := range everyDesign(g) {
		if len(best) == 0 || f.negLogR() < best[len(best)-1].negLogR() {
			best = append(best, f)
		}
	}
	return best
}

func bestWithin(front []figures, cost float64) (best figures) {
	for _, f := range front {
		if f.cost <= cost {
			best = f
		}
	}
	return best
}

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-11*min(a, b) }

func figuresOf(t testing.TB, g *graph.Graph, on []bool) figures {
	for e, edge := range g.Edges {
		if edge.Fixed && !on[e] {
			t.Fatalf("the design lacks fixed edge %d", e)
		}
	}
	result, err := compute.Design(context.Background(), g, on, roomy, 0, compute.Request{Method: compute.Exact})
	if err != nil {
		t.Fatal(err)
	}
	return figures{costs.NewPricer(g).Cost(func(e int) bool { return on[e] }), result.R, result.Q}
}

// randomGraph returns a connected graph with enough optional edges for every bound to be used. Its edges
// and risks are all reliable, all poor, all alike, or of any kind.
func randomGraph(seed uint64) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	kind := random.IntN(6)
	chance := func() model.Probability {
		switch kind {
		case 0:
			return model.Fails(math.Pow(10, -3-6*random.Float64()))
		case 1:
			return model.Works(math.Pow(10, -4*random.Float64()))
		case 2:
			return model.Works(0.9)
		case 3:
			return []model.Probability{model.Works(1), model.Works(1e-9), model.Fails(1e-9), model.Works(0.5), model.Works(0.9)}[random.IntN(5)]
		}
		return model.Fails(0.3 * random.Float64() * random.Float64())
	}
	n, net := 4+random.IntN(6), &model.Network{}
	named, risky, alike := random.IntN(2) == 0, random.IntN(2) == 0, random.IntN(4) == 0
	for v := range n {
		net.Nodes = append(net.Nodes, model.Node{ID: string(rune('a' + v))})
		if named && (v < 2 || random.IntN(4) == 0) {
			net.Terminals = append(net.Terminals, n-1-v)
		}
		if risky && random.IntN(3) == 0 {
			net.SetP(model.Part{Kind: model.NodeKind, Index: v}, chance())
		}
	}
	for e := range 10 + random.IntN(4) {
		edge := model.Edge{Source: random.IntN(n), Target: random.IntN(n), P: chance(), Cost: 1, Fixed: random.IntN(8) == 0}
		if e+1 < n {
			edge.Source, edge.Target = random.IntN(e+1), e+1
		}
		if !alike {
			edge.Cost = float64(1+random.IntN(400)) / 10
		}
		net.Edges = append(net.Edges, edge)
	}
	for i := 0; risky && i < 3; i++ {
		edges := random.Perm(len(net.Edges))[:2+random.IntN(2)]
		slices.Sort(edges)
		net.Groups = append(net.Groups, model.Group{Name: string(rune('A' + i)), Edges: edges})
		net.SetP(model.Part{Kind: model.GroupKind, Index: i}, chance())
	}
	g, err := graph.Of(net)
	if err != nil {
		panic(err)
	}
	return g
}

func solverOf(t testing.TB, g *graph.Graph, limits graph.Limits) *Solver {
	s, err := New(context.Background(), g, limits, MostWork)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// checkFront holds a front to what it claims: true figures, true bounds, and if it is exact every point.
func checkFront(t testing.TB, g *graph.Graph, got Front, want []figures) {
	t.Helper()
	var have []figures
	for i, p := range got.Points {
		f := figuresOf(t, g, p.On())
		if f.cost != p.Cost || !near(f.r, p.R) || !near(f.q, p.Q) {
			t.Fatalf("point %d says %+v, and its design has %+v", i, p, f)
		}
		if i > 0 && (f.cost <= have[i-1].cost || !(f.negLogR() < have[i-1].negLogR())) {
			t.Fatalf("point %d, %+v, does not follow %+v", i, f, have[i-1])
		}
		have = append(have, f)
	}
	if have[0].cost != want[0].cost {
		t.Fatalf("the front starts at %+v, want %+v", have[0], want[0])
	}
	for _, f := range want {
		if bound := got.LeastQ(f.cost); bound > f.q*(1+1e-11) || got.Exact && !near(bound, f.q) {
			t.Fatalf("the bound is %v where there is %+v", bound, f)
		}
		if best := bestWithin(have, f.cost); got.Exact && !near(best.negLogR(), f.negLogR()) {
			t.Fatalf("the front has %+v where there is %+v", best, f)
		}
	}
}

// checkBest holds the answer to a requirement, and every report on the way, to what they claim.
func checkBest(t testing.TB, s *Solver, want model.Requirement, front []figures) {
	t.Helper()
	i := slices.IndexFunc(front, func(f figures) bool { return want.MetBy(f.cost, f.r, f.q) })
	budget := want.Goal == model.MostReliable
	check := func(r problem.Result) {
		if (r.On == nil) != (i < 0) {
			t.Fatalf("%+v: got the design %v, and the first that serves is %d", want, r.On, i)
		}
		if i < 0 {
			return
		}
		got, best := figuresOf(t, s.g, r.On), front[i]
		if budget {
			best = bestWithin(front, want.Budget)
		}
		switch {
		case !want.MetBy(got.cost, got.r, got.q):
			t.Fatalf("%+v is not met by %+v", want, got)
		case budget && r.Bound > best.q*(1+1e-11), !budget && r.Bound > best.cost*(1+1e-12):
			t.Fatalf("%+v: the bound is %v, and there is %+v", want, r.Bound, best)
		case r.Optimal && budget && !near(got.negLogR(), best.negLogR()), r.Optimal && !budget && got.cost != best.cost:
			t.Fatalf("%+v: got %+v, want %+v", want, got, best)
		}
	}
	result := s.Best(context.Background(), want, check)
	if check(result); !result.Optimal {
		t.Fatalf("%+v is not proved", want)
	}
}

func checkAll(t testing.TB, g *graph.Graph, pick func(n int) int) {
	t.Helper()
	s, want := solverOf(t, g, roomy), trueFront(g)
	got := s.Front(context.Background(), nil)
	if checkFront(t, g, got, want); !got.Exact {
		t.Fatal("the front is not exact")
	}
	for _, factor := range []float64{1, 0.99, 1.3} {
		f := want[pick(len(want))]
		least := model.Fails(min(1, f.q*factor))
		if f.r < f.q {
			least = model.Works(f.r / factor)
		}
		checkBest(t, s, model.Requirement{Goal: model.Cheapest, MinReliability: least}, want)
		checkBest(t, s, model.Requirement{Goal: model.MostReliable, Budget: f.cost * factor}, want)
	}
}

type rapidTB struct {
	testing.TB
	t *rapid.T
}

func (r rapidTB) Fatal(args ...any)                 { r.t.Fatal(args...) }
func (r rapidTB) Fatalf(format string, args ...any) { r.t.Fatalf(format, args...) }

func TestAllThatANetworkCanHoldAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		draw := func(n int) int { return rapid.IntRange(0, n-1).Draw(rt, "point") }
		checkAll(rapidTB{t, rt}, oracle.Graph(rt, 6, 10), draw)
		checkAll(rapidTB{t, rt}, oracle.RiskyGraph(rt, 6, 10, 4), draw)
	})
}

func TestLargerNetworksAgreeWithBruteForce(t *testing.T) {
	for seed := range uint64(150) {
		t.Run("", func(t *testing.T) { checkAll(t, randomGraph(seed), rand.New(rand.NewPCG(seed, 1)).IntN) })
	}
}

func TestASearchThatIsCutShortKeepsTrueBounds(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	cut := 0
	for seed := range uint64(20) {
		g := randomGraph(seed)
		s, want := solverOf(t, g, roomy), trueFront(g)
		if s.plan == nil {
			continue
		}
		got := s.Front(stopped, nil)
		if checkFront(t, g, got, want); got.Exact {
			t.Errorf("seed %d: a search that never ran is exact", seed)
		}
		for room := int64(1 << 10); room < 1<<20 && !got.Exact; room += room / 2 {
			s.limits.Memory = s.plan.Bytes + room
			got = s.Front(t.Context(), nil)
			if checkFront(t, g, got, want); got.Exact == got.OutOfMemory {
				t.Fatalf("seed %d: exact and out of memory are both %v", seed, got.Exact)
			}
			if !got.Exact && len(got.Points) > 3 {
				cut++
			}
			middle := want[len(want)/2]
			best := s.Best(t.Context(), model.Requirement{Goal: model.MostReliable, Budget: middle.cost}, func(problem.Result) {})
			if best.Bound > middle.q*(1+1e-11) || best.Optimal && !near(figuresOf(t, g, best.On).negLogR(), middle.negLogR()) {
				t.Fatalf("seed %d: got %+v, and there is %+v", seed, best, middle)
			}
		}
	}
	if cut == 0 {
		t.Error("no search was cut short on its way")
	}
}

// grid returns a grid whose edges differ in cost and in p, or are all alike.
func grid(rows, columns int, alike bool) *graph.Graph {
	g := &graph.Graph{N: rows * columns, Terminal: slices.Repeat([]bool{true}, rows*columns)}
	random := rand.New(rand.NewPCG(1, 2))
	for v := range g.N {
		for _, u := range []int{v + 1, v + columns} {
			if edge := (graph.Edge{U: v, V: u, Q: 0.125, Cost: 1}); u < g.N && (u == v+columns || u%columns > 0) {
				if !alike {
					edge.Q, edge.Cost = 0.01*random.Float64(), float64(1+random.IntN(100))
				}
				edge.P = 1 - edge.Q
				g.Edges = append(g.Edges, edge)
			}
		}
	}
	return g
}

func TestThreadsChangeNoDesign(t *testing.T) {
	for _, g := range []*graph.Graph{grid(4, 5, true), grid(4, 5, false)} {
		var designs [2][][]bool
		for i, threads := range []int{1, 5} {
			for _, p := range solverOf(t, g, graph.Limits{Memory: 1 << 30, Threads: threads}).Front(t.Context(), nil).Points {
				designs[i] = append(designs[i], p.On())
			}
		}
		if len(designs[0]) < 10 || !reflect.DeepEqual(designs[0], designs[1]) {
			t.Errorf("one thread gives %d points, and five give %d or other designs", len(designs[0]), len(designs[1]))
		}
	}
}

func TestWhatDoesNotFitIsRefusedBeforeItStarts(t *testing.T) {
	faint := grid(1, 200, true)
	for e := range faint.Edges {
		faint.Edges[e].P, faint.Edges[e].Q = 0.01, 0.99
	}
	for name, c := range map[string]struct {
		g      *graph.Graph
		memory int64
		work   float64
	}{
		"width":     {grid(12, 12, true), 1 << 30, MostWork},
		"memory":    {grid(4, 5, true), 1 << 16, MostWork},
		"work":      {grid(4, 5, true), 1 << 30, 1e4},
		"underflow": {faint, 1 << 30, MostWork},
	} {
		if _, err := New(t.Context(), c.g, graph.Limits{Memory: c.memory, Threads: 1}, c.work); !errors.Is(err, graph.ErrLimit) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
