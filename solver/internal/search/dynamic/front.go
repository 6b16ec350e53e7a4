package dynamic

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sort"
	"sync"
	"time"

	"netrel/model"
	"netrel/solver/internal/graph"
)

const reportEvery = 100 * time.Millisecond

// A Front lists its points by rising cost, from the cheapest design on, even at R = 0.
type Front struct {
	Points []Design
	// Exact says that no point is missing. If some may be, OutOfMemory says that the memory ran out.
	Exact, OutOfMemory bool
	// Designs counts the whole designs that the passes ended with.
	Designs int64

	leastQ func(cost float64) float64
}

// LeastQ returns a lower bound on the Q of every design within a cost.
func (f Front) LeastQ(cost float64) float64 { return f.leastQ(cost) }

// Front returns the Pareto front. If ctx ends or the memory runs out, it returns the points so far.
// Progress, which may be nil, gets those now and then on the caller's goroutine.
func (s *Solver) Front(ctx context.Context, progress func(Front)) Front {
	if s.plan == nil {
		return s.describe([]span{{points: front{s.cheapest}, proved: true}}, nil)
	}
	r, done := s.newRun(ctx)
	defer done()
	w := &sweep{run: r, spans: map[int64]span{}}
	w.changed.L = &w.mutex
	w.update(task{
		span:  span{from: s.cheapest.cost, until: s.full.cost, points: front{s.cheapest}.with([]point{s.full})},
		cheap: s.cheapest, dear: s.full, gap: firstGap * s.meanCost(),
	}, true)

	// Each goroutine needs tables of its own, which are a few times as large as the plan.
	var running sync.WaitGroup
	for range max(1, min(int64(cap(r.workers)), r.memory.Load()/(2*s.plan.Bytes))) {
		running.Go(w.work)
	}
	if progress != nil {
		finished := make(chan struct{})
		go func() { running.Wait(); close(finished) }()
		// Reports take at most a tenth of the time.
		for pause := reportEvery; waitUnless(finished, pause); {
			start := time.Now()
			sofar := w.snapshot()
			sofar.Exact = false
			progress(sofar)
			pause = max(reportEvery, 10*time.Since(start))
		}
	}
	running.Wait()
	return w.snapshot()
}

// waitUnless waits for the pause and returns true, or returns false as soon as finished is closed.
func waitUnless(finished <-chan struct{}, pause time.Duration) bool {
	select {
	case <-finished:
		return false
	case <-time.After(pause):
		return true
	}
}

func (w *sweep) snapshot() Front {
	w.mutex.Lock()
	spans := slices.SortedFunc(maps.Values(w.spans), func(a, b span) int { return cmp.Compare(a.from, b.from) })
	bounds, outOfMemory := w.bounds, w.outOfMemory
	w.mutex.Unlock()
	f := w.describe(spans, bounds)
	f.OutOfMemory, f.Designs = outOfMemory && !f.Exact, w.designs.Load()
	return f
}

// describe joins the spans, which are in order, into the front of the graph.
func (s *Solver) describe(spans []span, bounds []bound) Front {
	f := Front{Exact: true}
	var all []point
	if s.cheapest.cost > 0 {
		all = append(all, newPoint(0, 0, 1))
	}
	for _, part := range spans {
		f.Exact, all = f.Exact && part.proved, append(all, part.points...)
	}
	slices.SortStableFunc(all, func(a, b point) int { return cmp.Compare(a.cost, b.cost) })
	for _, p := range (front{}).with(all) {
		next := s.design(p)
		// The fatal risks can turn a gain into a tie, and so can rounding a difference in cost.
		switch last := len(f.Points) - 1; {
		case last >= 0 && !(graph.NegLogR(next.R, next.Q)*(1+tie) < graph.NegLogR(f.Points[last].R, f.Points[last].Q)):
		case last >= 0 && next.Cost <= f.Points[last].Cost:
			f.Points[last] = next
		default:
			f.Points = append(f.Points, next)
		}
	}
	f.leastQ = func(cost float64) float64 {
		units := s.unitsWithin(model.Requirement{Goal: model.MostReliable, Budget: cost})
		if units < s.cheapest.cost {
			return 1
		}
		part := spans[max(0, sort.Search(len(spans), func(i int) bool { return spans[i].from > units })-1)]
		if part.proved {
			return s.leastQ(part.points[part.points.within(units)-1].negLogR)
		}
		return s.leastQ(s.leastNegLogR(bounds, units))
	}
	return f
}
