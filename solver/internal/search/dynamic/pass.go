package dynamic

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"netrel/solver/internal/search/dynamic/plan"
)

const (
	// More than mostThreads threads would mostly be idle.
	mostThreads = 16
	// forkWork is the least work of a side that is worth a goroutine.
	forkWork = 5e4
)

// A run is what the passes of one search share.
type run struct {
	*Solver
	// workers holds those that are idle. Whoever fills a shelf takes one, which keeps to the limit on threads.
	workers chan *worker
	// memory is the bytes that are left for labels.
	memory  atomic.Int64
	stopped atomic.Bool
	// passes counts them all, labels those that they kept, and designs the labels of the root.
	passes, labels, designs atomic.Int64
}

// newRun returns a run that stops when ctx ends, and a function that must be called after it.
func (s *Solver) newRun(ctx context.Context) (*run, func() bool) {
	r := &run{Solver: s, workers: make(chan *worker, min(s.limits.Threads, mostThreads))}
	for range cap(r.workers) {
		r.workers <- new(worker)
	}
	// Growing a shelf leaves its old memory behind until it is collected.
	r.memory.Store((s.limits.Memory - s.plan.Bytes) / 2)
	r.stopped.Store(ctx.Err() != nil)
	return r, context.AfterFunc(ctx, func() { r.stopped.Store(true) })
}

// A pricing makes the passes at one price after another. It serves one goroutine at a time.
type pricing struct {
	*run
	price float64
	// priced has the labels of least value of every side, and all labels of the small sides. listed has those of the last listing.
	priced, listed table
	// work counts the steps of the passes at this price.
	work atomic.Int64
	// outOfMemory stops the passes.
	outOfMemory atomic.Bool
}

func (r *run) newPricing() *pricing {
	return &pricing{run: r, priced: make(table, len(r.plan.Sides)), listed: make(table, len(r.plan.Sides))}
}

func (p *pricing) failed() bool { return p.stopped.Load() || p.outOfMemory.Load() }

// release gives back the memory of the labels.
func (p *pricing) release() {
	p.memory.Add(p.priced.bytes() + p.listed.bytes())
	clear(p.priced)
	clear(p.listed)
	p.outOfMemory.Store(false)
}

// A pass says which labels are wanted.
type pass struct {
	*pricing
	// listing keeps the labels that may be part of a point of the front, and not only those that may have the least value.
	listing bool
	// If mostValue is finite, a label is kept only if one of the priced labels of the other side completes it within that.
	mostValue float64
	mostCost  int64
	// mostQ is 1 − e^(−mostValue), and leastR is e^(−mostValue).
	mostQ, leastR float64
	// known is the front that a listing adds to.
	known front
}

func (p *pricing) newPass(listing bool, mostValue float64, mostCost int64) *pass {
	p.passes.Add(1)
	return &pass{p, listing, mostValue, mostCost, -math.Expm1(-mostValue), math.Exp(-mostValue), nil}
}

// shelf returns where this pass keeps or finds the labels of a side.
func (p *pass) shelf(s *plan.Side) *shelf {
	if p.listing && !s.Small() {
		return &p.listed[s.ID]
	}
	return &p.priced[s.ID]
}

// optimum sets the price, and returns the design of least value. ok is false if the pass was stopped.
func (p *pricing) optimum(price float64) (best point, ok bool) {
	p.price = price
	p.work.Store(0)
	pass := p.newPass(false, math.Inf(1), math.MaxInt64)
	pass.inward(p.plan.Root.Other, nil)
	pass.inward(p.plan.Root, nil)
	if p.failed() {
		return point{}, false
	}
	best = pass.point(0)
	best.edges = pass.edges(0)
	return best, true
}

// list returns the points within both limits that the known front lacks, by rising cost. It needs
// [pricing.optimum] first. ok is false if it was stopped.
func (p *pricing) list(mostValue float64, mostCost int64, known front) (found []point, ok bool) {
	root := p.plan.Root
	if root.Left != nil {
		completing := p.newPass(false, mostValue*(1+2*p.slack), math.MaxInt64)
		completing.both(root, nil, completing.outward)
	}
	listing := p.newPass(true, mostValue*(1+p.slack), mostCost)
	listing.known = known
	if listing.inward(root, nil); p.failed() {
		return nil, false
	}
	for i := range listing.shelf(root).labels {
		if next := listing.point(i); next.cost <= mostCost && known.wants(next) {
			next.edges = listing.edges(i)
			found = append(found, next)
		}
	}
	slices.SortFunc(found, func(a, b point) int { return cmp.Compare(a.cost, b.cost) })
	return found, true
}

// inward fills the shelves of a side and of all its parts. w is the caller's worker, if it has one.
func (p *pass) inward(s *plan.Side, w *worker) {
	// A listing shares the small sides, and the labels of fixed edges are the same at any price.
	if p.listing && s.Small() || s.Optional == 0 && len(p.shelf(s).least) == len(s.States) {
		return
	}
	if s.Left != nil {
		p.both(s, w, p.inward)
	}
	p.fill(s, w, p.listing || s.Small())
}

// outward fills the shelves of what lies outside each part of a side, and so on down to the small sides.
func (p *pass) outward(s *plan.Side, w *worker) {
	if s.Small() {
		return
	}
	if s != p.plan.Root.Left && s != p.plan.Root.Right {
		p.fill(s.Other, w, false)
	}
	p.both(s, w, p.outward)
}

// both visits the two parts of a side, at the same time if both are worth it.
func (p *pass) both(s *plan.Side, w *worker, visit func(*plan.Side, *worker)) {
	switch {
	case w == nil && (cap(p.workers) == 1 || s.Work < 2*forkWork):
		w = <-p.workers
		defer func() { p.workers <- w }()
	case w == nil && min(s.Left.Work, s.Right.Work) >= forkWork:
		var left sync.WaitGroup
		left.Go(func() { visit(s.Left, nil) })
		visit(s.Right, nil)
		left.Wait()
		return
	}
	visit(s.Left, w)
	visit(s.Right, w)
}

// fill makes the labels of a side. With byCost, a label can be beaten only by one that is no dearer.
func (p *pass) fill(s *plan.Side, w *worker, byCost bool) {
	if w == nil {
		w = <-p.workers
		defer func() { p.workers <- w }()
	}
	if !p.failed() {
		w.fill(p, s, byCost)
	}
}

// point returns the figures of a label of the root.
func (p *pass) point(i int) point {
	root := p.plan.Root
	shelf := p.shelf(root)
	r, q := p.plan.Reliability(shelf.massesOf(&shelf.labels[i], &root.Nominals[0]))
	return newPoint(shelf.labels[i].cost, r, q)
}

// edges returns the optional edges of a label of the root.
func (p *pass) edges(i int) edgeSet {
	edges := newEdgeSet(len(p.Edges))
	p.collect(p.plan.Root, int32(i), edges)
	return edges
}

func (p *pass) collect(s *plan.Side, i int32, edges edgeSet) {
	switch l := &p.shelf(s).labels[i]; {
	case l.cost == 0:
	case s.Left == nil:
		edges.add(s.Edge)
	default:
		p.collect(s.Left, l.left, edges)
		p.collect(s.Right, l.right, edges)
	}
}
