package branch

import (
	"context"
	"math"
	"slices"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/relax"
	"netrel/solver/internal/search/targets"
)

// A task is a stretch of depth-first search below one node. What comes of it
// depends on nothing but the task, whichever worker runs it.
type task struct {
	// open starts as the one node, and ends as the nodes that are left.
	open  []*node
	best  problem.Record
	rules *relax.Rules
	// quota is the work to do, and work what was done.
	quota, work int64

	outcomes []outcome
	findings []targets.Finding
	// unsettled is the least bound of a node that had to be given up, its design being out of exact reach.
	unsettled           float64
	nodes, inequalities int64
}

// A worker runs tasks, one at a time.
type worker struct {
	*task
	ctx context.Context
	*instance

	program     *program
	separator   *relax.Separator
	examiner    *relax.Examiner
	designs     *compute.Designs
	inspector   *targets.Inspector
	pseudocosts pseudocosts
	candidates  []candidate
	on          []bool
	maxCost     float64
}

func newWorker(ctx context.Context, s *instance) *worker {
	g, memory := s.Graph, s.memory
	w := &worker{
		ctx: ctx, instance: s, on: make([]bool, len(g.Edges)),
		// The simplex keeps the rows, the tableau and a copy, all with room to grow.
		program:   newProgram(g, int(memory/24)),
		separator: relax.NewSeparator(g), examiner: relax.NewExaminer(g, memory),
		designs: compute.NewDesigns(g, graph.Limits{Memory: memory, Threads: 1}, 0),
	}
	if s.targets != nil {
		w.inspector = s.targets.NewInspector(memory)
	}
	return w
}

func (w *worker) spent() int64 {
	work := w.program.Work + w.separator.Work + w.examiner.Work() + w.designs.Work()
	if w.targets != nil {
		work += w.inspector.Work()
	}
	return work
}

func (w *worker) run(t *task, known pseudocosts) {
	p, top, start := w.program, t.open[0], w.spent()
	w.task, w.maxCost, w.pseudocosts = t, w.mostCost(&t.best), append(w.pseudocosts[:0], known...)
	if !p.confine(top, t.rules) {
		t.open = nil
		return
	}
	p.start(w.maxCost)
	w.separator.Restrict(t.rules, p.live)
	for _, in := range top.inherited {
		p.add(in)
	}
	p.applyRanges()
	w.solve()
	// The task lasts at least three times as long as setting up its program did.
	limit := w.spent() + max(t.quota, 3*(w.spent()-start))
	for len(t.open) > 0 && w.spent() < limit && w.ctx.Err() == nil {
		if n := popLast(&t.open); n.bound <= w.maxCost && p.confine(n, t.rules) {
			w.visit(n, limit)
		}
	}
	t.work = w.spent() - start
	if w.targets != nil {
		t.findings = w.inspector.TakeFindings()
	}
}

// cutoff is maxCost in the program's terms.
func (w *worker) cutoff() float64 {
	p := w.program
	return min((w.maxCost-p.base)/p.unit, float64(p.columns+1))
}

// solve returns a bound on the cost, which is infinite if no design can be better.
func (w *worker) solve() (bound float64, optimal bool) {
	p := w.program
	// It goes in stages so as to heed the context.
	const pivots = 50
	for range 20 + (p.Rows()+p.columns)/5 {
		if bound, optimal = p.Solve(w.cutoff(), pivots); bound > w.cutoff() {
			return math.Inf(1), false
		}
		if optimal || w.ctx.Err() != nil {
			break
		}
	}
	return p.base + bound*p.unit, optimal
}

// visit tightens the node's relaxation for as long as that pays, then closes or splits the node.
func (w *worker) visit(n *node, limit int64) {
	p := w.program
	p.applyRanges()
	w.nodes++
	// A round stalls if it closes less than this share of the gap. The root, whose bound holds for every node, may stall more often.
	const stall, lastRound = 0.03, 200
	previous, stalls, mostStalls := math.Inf(-1), 0, 5
	if n.parent == nil {
		mostStalls = 30
	}
	for round := 0; ; round++ {
		bound, optimal := w.solve()
		if round == 0 && n.origin.distance > 0 {
			n.origin.rise = max(0, min(bound, w.maxCost)-n.bound)
			if !math.IsInf(n.origin.rise, 1) {
				w.learn(n.origin)
			}
			n.origin = outcome{}
		}
		if n.bound = max(n.bound, bound); n.bound > w.maxCost || math.IsInf(bound, 1) {
			return
		}
		if !optimal {
			w.splitOnEdge(n)
			return
		}
		p.retire()
		if w.ctx.Err() != nil || round > 0 && w.spent() > limit && bound > previous {
			n.inherited, w.open = slices.Clone(p.active), append(w.open, n)
			return
		}
		whole := p.read()
		if bound-previous < stall*min(w.maxCost-bound, bound) {
			stalls++
		}
		previous = bound
		if (stalls < mostStalls || whole && round < lastRound) && (p.recall() || w.separate() || w.examine()) {
			continue
		}
		if n.bound > w.maxCost {
			return
		}
		w.fixByReducedCost(n, bound)
		if c, found := w.choose(bound); found {
			w.split(n, c)
		} else {
			w.splitOnEdge(n)
		}
		return
	}
}

// separate adds the inequalities of package relax that the solution breaks, and reports whether there were any.
func (w *worker) separate() (added bool) {
	for _, in := range w.separator.Separate(w.program.x) {
		added = w.add(in) || added
	}
	return added
}

func (w *worker) add(in relax.Inequality) bool {
	w.inequalities++
	return in.BrokenBy(w.program.x) && w.program.add(&in)
}

// examine evaluates the design of all edges that the solution uses. It may be
// the best so far. If it is not reliable enough, examine adds inequalities
// against it, and reports whether it could.
func (w *worker) examine() bool {
	p := w.program
	for e, x := range p.x {
		w.on[e] = x > 0
	}
	if w.targets != nil {
		return w.examineSites()
	}
	r, q, ok := w.offer()
	if !ok || w.best.Reliable(r, q) {
		return false
	}
	added := w.add(w.examiner.Exclude(w.ctx, w.on, p.live, &w.best))
	if r > 0 && w.upgrade {
		if in, ok := w.examiner.Shortfall(w.ctx, w.on, p.live, r, q, w.best.MaxNegLogR()); ok {
			added = w.add(in) || added
		}
	}
	return added
}

// offer measures the design in on, and records it if it is the best so far.
func (w *worker) offer() (r, q float64, ok bool) {
	if r, q, ok = w.designs.Exact(w.ctx, w.on); ok && w.best.Offer(w.on, w.Cost(w.on), r, q) {
		w.maxCost = w.mostCost(&w.best)
	}
	return r, q, ok
}

// fixByReducedCost narrows the ranges: moving a variable k steps from its bound raises the
// cost by at least k times its reduced cost, and the cost may not pass maxCost.
func (w *worker) fixByReducedCost(n *node, bound float64) {
	p := w.program
	gap := (w.maxCost - bound + 1e-13*w.maxCost) / p.unit
	for j, v := range p.variables {
		price := p.Price(j)
		steps := math.Floor(gap / math.Abs(price) * (1 + 1e-9))
		if !(steps < float64(p.high[v]-p.low[v])) {
			continue
		}
		if price > 0 {
			p.high[v] = p.low[v] + int32(steps)
		} else {
			p.low[v] = p.high[v] - int32(steps)
		}
		n.ranges = append(n.ranges, span{v, p.low[v], p.high[v]})
	}
}

// split opens the two nodes on either side of a value, the more promising one last.
func (w *worker) split(n *node, c candidate) {
	p := w.program
	v, below := p.variables[c.place], int32(math.Floor(c.value))
	spans := [2][]span{1: {{v, below + 1, p.high[v]}}}
	for _, alike := range w.symmetry.orbit(v, p.low, p.high) {
		spans[0] = append(spans[0], span{alike, p.low[v], below})
	}
	inherited := slices.Clone(p.active)
	n.inherited = nil
	sides := [2]int{0, 1}
	if c.rise[0] < c.rise[1] {
		sides = [2]int{1, 0}
	}
	for _, side := range sides {
		w.open = append(w.open, &node{
			parent: n, ranges: spans[side], bound: n.bound, inherited: inherited,
			origin: outcome{variable: v, side: int32(side), distance: c.distance(side)},
		})
	}
}

// splitOnEdge deals with a node whose solution has no fraction to branch on. It splits
// on an undecided edge, one that is in use if it can, or else settles the one design that is left.
func (w *worker) splitOnEdge(n *node) {
	p := w.program
	choice := -1
	for j, e := range p.variables[:p.columns] {
		if p.low[e] < p.high[e] && (choice < 0 || p.Value(j)*p.cost[j] > p.Value(choice)*p.cost[choice]) {
			choice = j
		}
	}
	if choice >= 0 {
		w.split(n, candidate{place: choice, value: 0.5})
		return
	}
	for e := range w.on {
		w.on[e] = p.low[e] == 1
	}
	if !w.settle() {
		w.unsettled = min(w.unsettled, n.bound)
	}
}

// settle offers the design in on, and reports whether it is settled: it meets the requirement, or is proved not to.
func (w *worker) settle() bool {
	if w.targets != nil {
		report := w.offerForSites(1)
		return report.Meets || len(report.Found) > 0
	}
	_, _, ok := w.offer()
	return ok
}
