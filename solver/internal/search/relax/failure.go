package relax

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
)

// An Examiner turns a design that is not reliable enough into inequalities
// that rule out many like it. They rest on exact evaluations, and so are as
// strong for unequal p and named terminals as for any. It serves one goroutine at a time.
type Examiner struct {
	g *graph.Graph
	// trial is a copy of g whose edges and terminals change for a while.
	trial   *graph.Graph
	designs *measure.Designs

	on     []bool
	order  []int32
	degree []int
	sets   disjoint.Sets
}

// NewExaminer returns an examiner for g whose evaluations take at most that much memory.
func NewExaminer(g *graph.Graph, memory int64) *Examiner {
	trial := &graph.Graph{N: g.N, Edges: slices.Clone(g.Edges), Terminal: slices.Clone(g.Terminal)}
	return &Examiner{g: g, trial: trial, designs: measure.NewDesigns(trial, graph.Limits{Memory: memory, Threads: 1}, 0), degree: make([]int, g.N), sets: disjoint.New(g.N)}
}

// Work counts the steps so far, each of about a nanosecond.
func (x *Examiner) Work() int64 { return x.designs.Work() }

// examinerWork is about the most that one inequality is worth.
const examinerWork = 2e6

// Exclude returns an inequality against a design that is not reliable enough
// to beat best. It makes as many of the design's edges perfect as leaves it so,
// and adds what other live edges it can. A better design then needs one more
// edge between the groups that the perfect edges join.
func (x *Examiner) Exclude(ctx context.Context, on []bool, live []int32, best *problem.Record) Inequality {
	x.on, x.order = append(x.on[:0], on...), x.order[:0]
	clear(x.degree)
	for _, e := range live {
		if on[e] {
			x.order = append(x.order, e)
			x.degree[x.g.Edges[e].U]++
			x.degree[x.g.Edges[e].V]++
		}
	}
	// An edge between nodes of high degree matters least.
	ends := func(e int32) int {
		u, v := x.degree[x.g.Edges[e].U], x.degree[x.g.Edges[e].V]
		return 4*min(u, v) + max(u, v)
	}
	slices.SortStableFunc(x.order, func(a, b int32) int { return cmp.Compare(ends(b), ends(a)) })
	limit := x.Work() + examinerWork
	fails := func() bool {
		if x.Work() > limit {
			return false
		}
		r, q, ok := x.designs.Exact(ctx, x.on)
		return ok && !best.Reliable(r, q)
	}
	x.sets.Reset()
	apart := func(e int32) bool { return x.sets.Find(x.g.Edges[e].U) != x.sets.Find(x.g.Edges[e].V) }
	for _, e := range x.order {
		edge := &x.trial.Edges[e]
		if !apart(e) {
			continue
		}
		if edge.P, edge.Q = 1, 0; fails() {
			x.sets.Union(edge.U, edge.V)
		} else {
			*edge = x.g.Edges[e]
		}
	}
	found := Inequality{Least: 1}
	// In a dense network hardly any edge can be added, and trying takes long.
	sparse := len(live) < 2*len(x.order)+8
	for _, e := range live {
		if x.on[e] || !apart(e) {
			continue
		}
		if x.on[e] = true; !sparse || !fails() {
			x.on[e] = false
			found.Edges, found.Weights = append(found.Edges, e), append(found.Weights, 1)
		}
	}
	for _, e := range x.order {
		x.trial.Edges[e] = x.g.Edges[e]
	}
	return found
}

// Shortfall returns an inequality against a design with this R and Q, which is
// too little for maxNegLogR. Further edges gain only when one of them works while
// the design leaves its ends apart, so those chances must sum to what is
// missing. It reports false if they are too many, or out of reach.
func (x *Examiner) Shortfall(ctx context.Context, on []bool, live []int32, r, q, maxNegLogR float64) (Inequality, bool) {
	found := Inequality{Least: q*(1-margin) + math.Expm1(-maxNegLogR)*(1+margin)}
	if r < q {
		found.Least = math.Exp(-maxNegLogR)*(1-margin) - r*(1+margin)
	}
	others := 0
	for _, e := range live {
		if !on[e] {
			others++
		}
	}
	if found.Least <= 0 || others > 200 {
		return found, false
	}
	terminal := x.trial.Terminal
	defer copy(terminal, x.g.Terminal)
	clear(terminal)
	for _, e := range live {
		edge := &x.g.Edges[e]
		if on[e] {
			continue
		}
		terminal[edge.U], terminal[edge.V] = true, true
		_, apart, ok := x.designs.Exact(ctx, on)
		terminal[edge.U], terminal[edge.V] = false, false
		if !ok {
			return found, false
		}
		found.Edges, found.Weights = append(found.Edges, e), append(found.Weights, min(edge.P*apart*(1+margin), found.Least))
	}
	return found, true
}
