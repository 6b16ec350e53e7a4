// Package sample estimates the reliability of a graph too large for an exact answer.
//
// A sample is drawn in rounds. Each contracts a random share of the edges, drops
// a share of the risks, and makes the survivors likelier to fail, which leaves Q unchanged on average;
// then the exact reductions take out the small cuts that this has laid bare. A
// likely cut is thus counted in a fair share of the samples however small q is,
// and the relative error stays bounded. A sample takes time linear in the graph.
//
// The contraction is that of Karger's unbiased estimator of unreliability (FOCS
// 2016). Here it goes in many small steps in place of one, reduces
// between them, and allows any terminals, unequal p and risks. Differentiating a
// sample, with its random choices held fixed, estimates every sensitivity.
package sample

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"netrel/internal/parallel"
	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute/cuts"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

// Options say how long to sample, and what for.
type Options struct {
	graph.Limits
	Seed uint64
	// Samples is how many to draw. With 0, sampling goes on until the interval is tight.
	Samples     int64
	Sensitivity bool
	// Progress, if set, is called about ten times a second on the caller's goroutine.
	Progress func(Result)
}

// A Result is an estimate.
type Result struct {
	graph.Result
	// Interval holds the true Q at 99% confidence.
	Interval [2]float64
	Samples  int64
}

const (
	// An interval is not worth narrowing past fine, nor past tight once the samples
	// have gone through effort edges. Both are shares of the smaller of R and Q.
	fine   = 1e-4
	tight  = 0.005
	effort = 4e6
	// rounding is the relative error that an interval allows for the arithmetic.
	rounding = 1e-11
	// A batch of samples goes through about batchEdges edges. It has a random
	// stream of its own, and batches are summed in order, so threads change nothing.
	batchEdges = 1 << 13
	// edgeBytes is about what a thread needs for each edge, over all rounds.
	edgeBytes      = 1500
	progressPeriod = 100 * time.Millisecond
)

// A tally sums up samples of the core.
type tally struct {
	r, q moments
	// sensitivity has the edges and then the risks.
	sensitivity []float64
}

type estimator struct {
	Options
	// sure and hopeless say that the core's R is 1 or 0, whatever the samples.
	sure, hopeless bool
	// ceiling returns a proved upper bound on the core's Q.
	ceiling func() float64
	tape    reduce.Tape
	total   tally
}

// Estimate samples g until it has the samples asked for, the interval is tight,
// or the context ends. It returns the context's error only if that had ended before it began.
// The same seed and number of samples give the same result on any number of threads.
func Estimate(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	e := estimator{Options: options}
	sampled := g
	if !e.Sensitivity {
		present := g.Subgraph(g.MayWork)
		sampled = present.Contract(present.NeverFails)
	}
	e.tape.Record(sampled)
	e.tape.Forward(sampled)
	core := &e.tape.Core
	e.sure, e.hopeless = cuts.Certain(core)
	e.ceiling = sync.OnceValue(func() float64 { return cuts.UpperBound(core) })
	need := int64(edgeBytes * len(core.Edges))
	if need > e.Memory {
		return Result{}, graph.Refuse("an estimate needs about %s of memory, and the limit is %s: raise %v",
			text.Bytes(float64(need)), text.Bytes(float64(e.Memory)), setting.Memory)
	}
	threads := int(min(int64(e.Threads), e.Memory/(need+1), 256))
	drawers, tallies := make([]*drawer, threads), make([]tally, 8*threads)
	for i := range drawers {
		drawers[i] = newDrawer(core, e.Sensitivity)
	}
	e.total.reset(core)
	size, shown := int64(1+batchEdges/(len(core.Edges)+8)), time.Now()
	for first := int64(0); ; first += int64(len(tallies)) {
		parallel.For(threads, len(tallies), func(worker, i int) {
			batch, count := first+int64(i), size
			if e.Samples > 0 {
				count = min(size, e.Samples-batch*size)
			}
			if tallies[i].reset(core); batch == 0 || ctx.Err() == nil {
				drawers[worker].source.Seed(mix(e.Seed), mix(uint64(batch)))
				tallies[i].draw(drawers[worker], core, count)
			}
		})
		for i := range tallies {
			if e.total.merge(&tallies[i]); tallies[i].q.count == 0 || e.Samples <= 0 && e.isTight() {
				return e.result(), nil
			}
		}
		if e.Progress != nil && time.Since(shown) >= progressPeriod {
			shown = time.Now()
			e.Progress(e.result())
		}
	}
}

// mix spreads the bits of a number, so that close seeds start unrelated streams.
func mix(x uint64) uint64 { return rand.NewPCG(x, x).Uint64() }

func (t *tally) reset(core *graph.Graph) {
	*t = tally{sensitivity: zeroed(t.sensitivity, len(core.Edges)+len(core.Risks))}
}

func (t *tally) draw(d *drawer, core *graph.Graph, count int64) {
	for range count {
		sample := d.draw(core)
		t.r.add(sample.R)
		t.q.add(sample.Q)
		for e, s := range sample.Sensitivity {
			t.sensitivity[e] += s
		}
		for i, s := range sample.RiskSensitivity {
			t.sensitivity[len(core.Edges)+i] += s
		}
	}
}

func (t *tally) merge(other *tally) {
	t.r.merge(other.r)
	t.q.merge(other.q)
	for e, s := range other.sensitivity {
		t.sensitivity[e] += s
	}
}

// bounds returns the results at the two ends of the interval, the better one first.
func (e *estimator) bounds() (best, worst graph.Result) {
	switch t := &e.total; {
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
func (e *estimator) isTight() bool {
	const enough, negligible = 1000, 1e-3
	best, worst := e.bounds()
	width, count := fine, e.total.q.count
	if count*float64(len(e.tape.Core.Edges)) >= effort {
		width = tight
	}
	return worst.Q <= 2*cuts.Tiniest && !e.sure || count >= enough && (worst.Q-best.Q <= width*min(best.Q, worst.R) || best.R < negligible)
}

func (e *estimator) result() Result {
	best, worst := e.bounds()
	count := e.total.q.count
	core := graph.Result{R: e.total.r.mean(), Q: e.total.q.mean()}
	means, edges := slices.Clone(e.total.sensitivity), len(e.tape.Core.Edges)
	for i := range means {
		means[i] /= count
	}
	core.Sensitivity, core.RiskSensitivity = means[:edges], means[edges:]
	interval := [2]float64{best.Q * (1 - rounding), min(1, worst.Q*(1+rounding))}
	return Result{e.tape.Backward(core, e.Sensitivity).Tidy(), interval, int64(count)}
}
