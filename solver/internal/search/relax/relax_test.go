package relax

import (
	"cmp"
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// drawGraph draws a ring with chords, which may be parallel.
func drawGraph(t *rapid.T) *graph.Graph {
	n := rapid.IntRange(2, 9).Draw(t, "nodes")
	g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
	if rapid.IntRange(0, 3).Draw(t, "named terminals") == 3 {
		for v := 2; v < n; v++ {
			g.Terminal[v] = rapid.Bool().Draw(t, "terminal")
		}
	}
	q := rapid.SampledFrom([]float64{0.05, 0.1, 0.01, 0.2, 0.45, 0.8, 1e-7}).Draw(t, "q")
	factors := [][]float64{{1}, {1}, {1, 0.9, 1.1}, {1, 0.1, 0.4, 1.2, 1, 0}}[rapid.IntRange(0, 3).Draw(t, "spread")]
	for e := range 12 {
		u, v := e%n, (e+1)%n
		if e >= n {
			u = (e + rapid.IntRange(0, n-1).Draw(t, "end")) % n
			v = (u + 1 + (e+rapid.IntRange(0, n).Draw(t, "step"))%(n-1)) % n
		}
		q := q * rapid.SampledFrom(factors).Draw(t, "factor")
		g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 1 - q, Q: q})
	}
	// Some groups share a risk, and the last node may fail if it is no terminal.
	for range rapid.SampledFrom([]int{0, 0, 1, 3}).Draw(t, "groups") {
		members := rapid.SliceOfNDistinct(rapid.IntRange(0, 11), 2, 4, rapid.ID).Draw(t, "members")
		g.Risks = append(g.Risks, graph.Risk{P: 1 - q, Q: q, Edges: slices.Sorted(slices.Values(members))})
	}
	if !g.Terminal[n-1] {
		risk := graph.Risk{P: 1 - q, Q: q, Nodes: []int{n - 1}, Part: model.Part{Kind: model.NodeKind}}
		for _, arc := range g.Arcs()[n-1] {
			risk.Edges = append(risk.Edges, arc.Edge)
		}
		g.Risks = append(g.Risks, risk)
	}
	return g
}

type design struct {
	on    []bool
	x     []float64
	edges int
	r, q  float64
}

// connectedDesigns returns every design with R above 0, the most reliable first.
func connectedDesigns(g *graph.Graph) (designs []design) {
	ev := compute.NewDesigns(g, graph.Limits{}, 0)
	for set := range 1 << len(g.Edges) {
		d := design{on: make([]bool, len(g.Edges)), x: make([]float64, len(g.Edges))}
		for e := range d.on {
			if set>>e&1 == 1 {
				d.on[e], d.x[e], d.edges = true, 1, d.edges+1
			}
		}
		if d.r, d.q, _ = ev.Quick(d.on); d.r > 0 {
			designs = append(designs, d)
		}
	}
	slices.SortFunc(designs, func(a, b design) int { return cmp.Compare(a.negLogR(), b.negLogR()) })
	return designs
}

func (d design) negLogR() float64 { return graph.NegLogR(d.r, d.q) }

func (d design) obeys(in Inequality) bool {
	var sum float64
	for i, e := range in.Edges {
		sum += in.Weights[i] * d.x[e]
	}
	return sum >= in.Least
}

func TestEveryReliableDesignObeysEveryBound(t *testing.T) {
	found := 0
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		designs := connectedDesigns(g)
		last := int(float64(len(designs)-1) * rapid.SampledFrom([]float64{0.2, 0.1, 0.05, 0.02, 0.35, 0.5, 0.8, 1, 0}).Draw(t, "rank"))
		limit := designs[last]
		best := problem.NewRecord(problem.Problem{Requirement: model.Requirement{Goal: model.MostReliable}})
		best.NegLogR = max(limit.negLogR()*(1+1e-10), math.SmallestNonzeroFloat64)
		rules := NewRules(g, best.MaxNegLogR(), limit.edges+1)
		var live []int32
		for e := range g.Edges {
			live = append(live, int32(e))
		}
		separator, examiner := NewSeparator(g), NewExaminer(g, 1<<20)
		separator.Restrict(rules, live)

		// The points are blends of two designs that are not much less reliable.
		var inequalities []Inequality
		for i := range 24 {
			a, b := designs[min(last+1+i*i, len(designs)-1)], designs[min(last+1+7*i, len(designs)-1)]
			x := slices.Clone(a.x)
			for e := range x {
				x[e] += (b.x[e] - x[e]) * float64(i%4) / 5
			}
			inequalities = append(inequalities, separator.Separate(x)...)
			if i%6 == 0 && !best.Reliable(a.r, a.q) {
				inequalities = append(inequalities, examiner.Exclude(context.Background(), a.on, live, &best))
				if in, ok := examiner.Shortfall(context.Background(), a.on, live, a.r, a.q, best.MaxNegLogR()); ok {
					inequalities = append(inequalities, in)
				}
			}
		}
		found += len(inequalities)
		for i, d := range designs {
			if least := rules.leastNegLogR(g.TerminalCount(), min(d.edges, limit.edges+1)); d.edges <= limit.edges+1 && least > d.negLogR()*(1+1e-12) {
				t.Fatalf("design %v has −ln R %v, below the bound %v", d.x, d.negLogR(), least)
			}
			if i > last || d.edges > limit.edges+1 {
				continue
			}
			if d.edges < rules.LeastEdges() {
				t.Fatalf("design %v has fewer than %d edges", d.x, rules.LeastEdges())
			}
			for _, in := range inequalities {
				if !d.obeys(in) {
					t.Fatalf("design %v with −ln R %v of %v breaks %+v", d.x, d.negLogR(), limit.negLogR(), in)
				}
			}
		}
	})
	if found < 1000 && !testing.Short() || found < 200 { // With -short, rapid draws a fifth of the cases.
		t.Errorf("only %d inequalities were tested", found)
	}
}

// The small cuts' shares are tightest on larger designs than brute force reaches.
// A design that is just reliable enough must break no inequality itself.
func TestADesignAtTheLimitBreaksNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(8, 40).Draw(t, "nodes")
		q := rapid.SampledFrom([]float64{0.05, 0.1, 0.01, 0.2, 0.001}).Draw(t, "q")
		spread := rapid.SampledFrom([]float64{0, 0, 0.1, 0.9}).Draw(t, "spread")
		ring := n - rapid.SampledFrom([]int{0, 0, 1, 4}).Draw(t, "bridges")
		g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
		var live []int32
		for e := range n + rapid.IntRange(0, n).Draw(t, "chords") {
			u, v := e, (e+1)%ring
			if e >= n {
				u = (5*e + rapid.IntRange(0, 3).Draw(t, "end")) % ring
				v = (u + 1 + rapid.IntRange(0, min(5, ring-2)).Draw(t, "step")) % ring
			}
			q := q * (1 + spread*float64(e%3-1))
			g.Edges, live = append(g.Edges, graph.Edge{U: u, V: v, P: 1 - q, Q: q}), append(live, int32(e))
		}
		r, q, ok := compute.NewDesigns(g, graph.Limits{}, 0).Quick(slices.Repeat([]bool{true}, len(live)))
		if !ok {
			t.Skip("too wide")
		}
		separator := NewSeparator(g)
		separator.Restrict(NewRules(g, graph.NegLogR(r, q), len(live)), live)
		if broken := separator.Separate(slices.Repeat([]float64{1}, len(live))); len(broken) > 0 {
			t.Fatalf("it breaks %+v", broken[0])
		}
	})
}

func TestLeastEdgesFollowsTheChains(t *testing.T) {
	// At p = 0.95 a ring of 7 nodes reaches R = 0.95, and one of 8 does not.
	for n, want := range map[int]int{7: 7, 8: 9} {
		g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n), Edges: []graph.Edge{{V: 1, P: 0.95, Q: 0.05}}}
		if got := NewRules(g, -math.Log(0.95), 12).LeastEdges(); got != want {
			t.Errorf("%d nodes need %d edges; want %d", n, got, want)
		}
	}
}

func TestADesignOutOfReachYieldsNoStrongerInequality(t *testing.T) {
	g := oracle.Complete(16, 0.5)
	on := slices.Repeat([]bool{true}, len(g.Edges))
	on[0] = false
	var live []int32
	for e := range on {
		live = append(live, int32(e))
	}
	in, proved := NewExaminer(g, 1<<10).ExcludeSite(t.Context(), on, live, 1, func(r, q float64) bool { return true })
	if proved {
		t.Errorf("it proves %+v against a design that is reliable enough", in)
	}
}

func TestEveryDesignThatServesASiteObeysItsShortfall(t *testing.T) {
	found := 0
	rapid.Check(t, func(t *rapid.T) {
		g := drawGraph(t)
		g = g.Subgraph(func(e int) bool { return e < 10 })
		site := rapid.IntRange(1, g.N-1).Draw(t, "site")
		compute.NewDesigns(g, graph.Limits{}, 0).Between(site, 0)
		designs := connectedDesigns(g)
		if len(designs) == 0 {
			t.Skip()
		}
		last, live := rapid.IntRange(0, len(designs)-1).Draw(t, "rank"), []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}
		for _, weak := range designs[last:min(last+40, len(designs))] {
			in, ok := NewLinearizer(g).Shortfall(weak.on, live, site, designs[last].q)
			for _, d := range designs[:last+1] {
				if ok && !d.obeys(in) {
					t.Fatalf("design %v with Q = %v breaks %+v", d.x, d.q, in)
				}
			}
			if ok {
				found++
			}
		}
	})
	if found < 50 {
		t.Errorf("only %d inequalities were tested", found)
	}
}
