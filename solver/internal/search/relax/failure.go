package relax

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// An Examiner turns a design that is not reliable enough into inequalities
// that rule out many like it. They rest on exact evaluations, and so are as strong for
// unequal p, named terminals and risks as for any. It serves one goroutine at a time.
type Examiner struct {
	g *graph.Graph
	// trial is a copy of g whose edges, risks and terminals change for a while.
	trial   *graph.Graph
	designs *compute.Designs
	// members holds the edges that each risk of trial takes down.
	members [][]int

	// on and perfect are the edges of the design that is being tried, and those of them that cannot fail.
	on, perfect []bool
	order, off  []int32
	degree      []int
	// sets are the nodes that the perfect edges join.
	sets disjoint.Sets
}

// NewExaminer returns an examiner for g whose evaluations take at most that much memory.
func NewExaminer(g *graph.Graph, memory int64) *Examiner {
	trial := g.Clone()
	return &Examiner{
		g: g, trial: trial, designs: compute.NewDesigns(trial, graph.Limits{Memory: memory, Threads: 1}, 0),
		members: make([][]int, len(g.Risks)),
		perfect: make([]bool, len(g.Edges)), degree: make([]int, g.N), sets: disjoint.New(g.N),
	}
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
	x.list(on, live)
	if !x.g.ByTerminals() {
		return x.excludeSubsets(ctx, best)
	}
	clear(x.degree)
	for _, e := range x.order {
		x.degree[x.g.Edges[e].U]++
		x.degree[x.g.Edges[e].V]++
	}
	// An edge between nodes of high degree matters least.
	ends := func(e int32) int {
		u, v := x.degree[x.g.Edges[e].U], x.degree[x.g.Edges[e].V]
		return 4*min(u, v) + max(u, v)
	}
	slices.SortStableFunc(x.order, func(a, b int32) int { return cmp.Compare(ends(b), ends(a)) })
	fails := x.failing(x.exactly(ctx), examinerWork, best.Reliable)
	for i := range x.order {
		x.improve(x.order[i:i+1], x.perfect, fails)
	}
	// In a dense network hardly any edge can be added, and trying takes long.
	if len(live) < 2*len(x.order)+8 {
		for i := range x.off {
			x.improve(x.off[i:i+1], x.on, fails)
		}
	}
	return x.oneMoreEdge()
}

// subsetsWork is about the most that an inequality of excludeSubsets is worth.
const subsetsWork = 3e7

// excludeSubsets is Exclude for any measure. It only adds edges, the cheapest
// first, so that those left in the inequality are dear.
func (x *Examiner) excludeSubsets(ctx context.Context, best *problem.Record) Inequality {
	x.sortOffByCost()
	x.improve(x.off, x.on, x.failing(x.exactly(ctx), subsetsWork, best.Reliable))
	return x.oneMoreEdge()
}

func (x *Examiner) sortOffByCost() {
	slices.SortStableFunc(x.off, func(a, b int32) int { return cmp.Compare(x.g.Edges[a].Cost, x.g.Edges[b].Cost) })
}

// list starts on a design, and sorts the live edges into those that are on and those that are off.
func (x *Examiner) list(on []bool, live []int32) {
	x.on, x.order, x.off = append(x.on[:0], on...), x.order[:0], x.off[:0]
	x.sets.Reset()
	for _, e := range live {
		if on[e] {
			x.order = append(x.order, e)
		} else {
			x.off = append(x.off, e)
		}
	}
}

// failing returns a test of whether evaluate proves the trial design not to be enough. After that much work it says no.
func (x *Examiner) failing(evaluate func(on []bool) (r, q float64, ok bool), work int64, enough func(r, q float64) bool) func() bool {
	limit := x.Work() + work
	return func() bool {
		if x.Work() > limit {
			return false
		}
		x.applyPerfect()
		r, q, ok := evaluate(x.on)
		return ok && !enough(r, q)
	}
}

func (x *Examiner) exactly(ctx context.Context) func(on []bool) (r, q float64, ok bool) {
	return func(on []bool) (r, q float64, ok bool) { return x.designs.Exact(ctx, on) }
}

func (x *Examiner) apart(e int32) bool {
	return x.sets.Find(x.g.Edges[e].U) != x.sets.Find(x.g.Edges[e].V)
}

// try sets the flag, which is on or perfect, of all the edges if that leaves the design failing, and reports whether it does.
func (x *Examiner) try(edges []int32, flag []bool, fails func() bool) bool {
	for _, e := range edges {
		flag[e] = true
	}
	failed := fails()
	for _, e := range edges {
		if flag[e] = failed; x.perfect[e] {
			x.sets.Union(x.g.Edges[e].U, x.g.Edges[e].V)
		}
	}
	return failed
}

// improve sets the flag of as many of the edges as it can: of all at once, or else of each half in turn.
func (x *Examiner) improve(edges []int32, flag []bool, fails func() bool) {
	if half := len(edges) / 2; slices.ContainsFunc(edges, x.apart) && !x.try(edges, flag, fails) && half > 0 {
		x.improve(edges[:half], flag, fails)
		x.improve(edges[half:], flag, fails)
	}
}

// applyPerfect frees the perfect edges of trial from every failure. They leave the risks that
// list them, and a risk that holds one of their ends never strikes. Fatal risks stay as they are.
func (x *Examiner) applyPerfect() {
	for _, e := range x.order {
		if edge := &x.trial.Edges[e]; x.perfect[e] {
			edge.P, edge.Q = 1, 0
		} else {
			edge.P, edge.Q = x.g.Edges[e].P, x.g.Edges[e].Q
		}
	}
	for i := range x.g.Risks {
		risk, trial := &x.g.Risks[i], &x.trial.Risks[i]
		trial.P, trial.Q, x.members[i] = risk.P, risk.Q, x.members[i][:0]
		for _, e := range risk.Edges {
			switch edge := &x.g.Edges[e]; {
			case !x.perfect[e] || trial.Fatal:
			case slices.Contains(risk.Nodes, edge.U) || slices.Contains(risk.Nodes, edge.V):
				trial.P, trial.Q = 1, 0
			default:
				continue
			}
			x.members[i] = append(x.members[i], e)
		}
		trial.Edges = x.members[i]
	}
}

// oneMoreEdge returns the inequality that some edge between two groups is on that the trial design lacks, and restores trial.
func (x *Examiner) oneMoreEdge() Inequality {
	found := Inequality{Least: 1}
	for _, e := range x.off {
		if !x.on[e] && x.apart(e) {
			found.Edges, found.Weights = append(found.Edges, e), append(found.Weights, 1)
		}
	}
	clear(x.perfect)
	x.applyPerfect()
	return found
}

// Shortfall returns an inequality against a design with this R and Q, which is
// too little for maxNegLogR. Further edges gain only when one of them works while
// the design leaves its ends apart, so those chances must sum to what is
// missing. It reports false if they are too many, or out of reach. The graph has no fatal risk.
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
		// The edge is up only if its risks hold, so its ends must be apart given that.
		up := edge.P
		for i, risk := range x.g.Risks {
			if _, covers := slices.BinarySearch(risk.Edges, int(e)); covers {
				up, x.trial.Risks[i].P, x.trial.Risks[i].Q = up*risk.P, 1, 0
			}
		}
		terminal[edge.U], terminal[edge.V] = true, true
		_, apart, ok := x.designs.Exact(ctx, on)
		terminal[edge.U], terminal[edge.V] = false, false
		copy(x.trial.Risks, x.g.Risks)
		if !ok {
			return found, false
		}
		found.Edges, found.Weights = append(found.Edges, e), append(found.Weights, min(up*apart*(1+margin), found.Least))
	}
	return found, true
}
