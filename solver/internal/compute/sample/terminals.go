package sample

import (
	"math/rand/v2"
	"sync"

	"netrel/solver/internal/compute/cuts"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

const (
	// An interval is not worth narrowing past fine, nor past tight once the samples
	// have gone through effort edges. Both are shares of the smaller of R and Q.
	fine   = 1e-4
	tight  = 0.005
	effort = 4e6
	// A batch of samples goes through about batchEdges edges.
	batchEdges = 1 << 13
)

// A terminalsEstimator reduces the graph, and draws rounds of the core that is left.
type terminalsEstimator struct {
	sensitivity bool
	// sure and hopeless say that the core's R is 1 or 0, whatever the samples.
	sure, hopeless bool
	// ceiling returns a proved upper bound on the core's Q.
	ceiling func() float64
	tape    reduce.Tape
}

func newTerminalsEstimator(g *graph.Graph, options Options) *terminalsEstimator {
	e := &terminalsEstimator{sensitivity: options.Sensitivity}
	if !e.sensitivity {
		present := g.Subgraph(g.MayWork)
		g = present.Contract(present.NeverFails)
	}
	e.tape.Record(g)
	e.tape.Forward(g)
	core := &e.tape.Core
	e.sure, e.hopeless = cuts.Certain(core)
	e.ceiling = sync.OnceValue(func() float64 { return cuts.UpperBound(core) })
	return e
}

func (e *terminalsEstimator) size() (parts int, batch int64) {
	edges := len(e.tape.Core.Edges)
	return edges, int64(1 + batchEdges/(edges+8))
}

func (e *terminalsEstimator) newSampler(source *rand.PCG) func(*tally, int64) {
	core := &e.tape.Core
	d := newDrawer(core, e.sensitivity)
	d.source = source
	return func(t *tally, samples int64) {
		t.reset(core.Parts(), 0)
		for range samples {
			sample := d.draw(core)
			t.add(&sample)
		}
	}
}

// bounds returns the results at the two ends of the interval, the better one first.
func (e *terminalsEstimator) bounds(t *tally) (best, worst graph.Result) {
	switch {
	case e.sure:
		best.R, worst.R = 1, 1
	case e.hopeless:
		best.Q, worst.Q = 1, 1
	case t.q.mean() < t.r.mean():
		best.Q, worst.Q = t.q.interval(t.q.largest)
		// Samples say little of a Q that few of them have seen, or that is too small for a float64.
		if !t.q.trusted() {
			worst.Q = max(t.q.mean(), min(worst.Q, e.ceiling()))
		}
		best.R, worst.R = 1-best.Q, 1-worst.Q
	default:
		// The rounds seek out rare failures, not rare successes: most of a small R may lie in samples never drawn.
		worst.R, best.R = t.r.interval(1)
		best.Q, worst.Q = 1-best.R, 1-worst.R
	}
	return e.tape.Backward(best, false), e.tape.Backward(worst, false)
}

// isTight also accepts an R that is known to be too small to matter, since its digits would take
// for ever, and a Q that is known to be too small for a float64.
func (e *terminalsEstimator) isTight(total *tally) bool {
	const enough, negligible = 1000, 1e-3
	best, worst := e.bounds(total)
	if worst.Q <= 2*cuts.Tiniest && !e.sure {
		return true
	}
	width, count := fine, total.q.count
	if count*float64(len(e.tape.Core.Edges)) >= effort {
		width = tight
	}
	narrow := worst.Q-best.Q <= width*min(best.Q, worst.R)
	return count >= enough && (narrow || best.R < negligible)
}

func (e *terminalsEstimator) result(total *tally) graph.Result {
	best, worst := e.bounds(total)
	core := total.mean(len(e.tape.Core.Edges))
	result := e.tape.Backward(core, e.sensitivity).Tidy()
	result.Interval = intervalOf(best.Q, worst.Q)
	return result
}
