// Package sample estimates the reliability of a graph too large for an exact answer.
//
// Any measure can be estimated from plain states of the parts; see states.go. That needs failures
// to be common. The terminals and the sites have a way that does not, in terminals.go and sites.go.
//
// There a sample is drawn in rounds. Each contracts a random share of the edges, drops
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
	"time"

	"netrel/internal/parallel"
	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// Options say how long to sample, and what for.
type Options struct {
	graph.Limits
	Seed uint64
	// Samples is how many to draw. With 0, sampling goes on until the intervals are tight.
	Samples     int64
	Sensitivity bool
	// Services asks for the figures of each service, where the measure is a mean over several.
	Services bool
	// Progress, if set, is called about ten times a second on the caller's goroutine.
	Progress func(graph.Result)
}

const (
	// rounding is the relative error that an interval allows for the arithmetic.
	rounding = 1e-11
	// edgeBytes is about what a thread needs for each edge, over all rounds.
	edgeBytes      = 1500
	progressPeriod = 100 * time.Millisecond
)

// An estimator is one way to sample a graph.
type estimator interface {
	// size returns the number of parts that a sample goes through, and the number of samples in a batch.
	size() (parts int, batch int64)
	// newSampler returns the memory of one thread, as a function that empties a tally and adds samples to it.
	newSampler(source *rand.PCG) func(t *tally, samples int64)
	// isTight reports whether further samples are not worth their time.
	isTight(total *tally) bool
	result(total *tally) graph.Result
}

// Estimate samples g until it has the samples asked for, the interval is tight,
// or the context ends. It returns the context's error only if that had ended before it began.
// The same seed and number of samples give the same result on any number of threads.
func Estimate(ctx context.Context, g *graph.Graph, options Options) (graph.Result, error) {
	if err := ctx.Err(); err != nil {
		return graph.Result{}, err
	}
	switch m := measure.Of(g).(type) {
	case measure.Terminals:
		return run(ctx, newTerminalsEstimator(g, options), options)
	case measure.Sites:
		if options.Samples > 0 || !failuresAreCommon(ctx, g, options) {
			return run(ctx, newSitesEstimator(g, m, options), options)
		}
	}
	return run(ctx, newStateEstimator(g, options), options)
}

// run draws batch after batch. Each has a random stream of its own, and they are summed in order, so threads change nothing.
func run(ctx context.Context, e estimator, options Options) (graph.Result, error) {
	parts, size := e.size()
	need := int64(edgeBytes * parts)
	if need > options.Memory {
		return graph.Result{}, graph.Refuse("an estimate needs about %s of memory, and the limit is %s: raise %v",
			text.Bytes(float64(need)), text.Bytes(float64(options.Memory)), setting.Memory)
	}
	threads := int(min(int64(options.Threads), options.Memory/(need+1), 256))
	threads = max(1, threads)
	sources, samplers := make([]rand.PCG, threads), make([]func(*tally, int64), threads)
	for i := range samplers {
		samplers[i] = e.newSampler(&sources[i])
	}
	var total tally
	result := func() graph.Result {
		r := e.result(&total)
		r.Estimated, r.EstimatedSensitivity, r.Samples = true, options.Sensitivity, int64(total.q.count)
		return r
	}
	tallies, shown := make([]tally, 8*threads), time.Now()
	for first := int64(0); ; first += int64(len(tallies)) {
		parallel.For(threads, len(tallies), func(worker, i int) {
			batch, count := first+int64(i), size
			if options.Samples > 0 {
				count = min(size, options.Samples-batch*size)
			}
			if batch > 0 && ctx.Err() != nil {
				count = 0
			}
			sources[worker].Seed(mix(options.Seed), mix(uint64(batch)))
			samplers[worker](&tallies[i], count)
		})
		for i := range tallies {
			total.merge(&tallies[i])
			ended := tallies[i].q.count == 0
			if ended || options.Samples <= 0 && e.isTight(&total) {
				return result(), nil
			}
		}
		if options.Progress != nil && time.Since(shown) >= progressPeriod {
			shown = time.Now()
			options.Progress(result())
		}
	}
}

// mix spreads the bits of a number, so that close seeds start unrelated streams.
func mix(x uint64) uint64 { return rand.NewPCG(x, x).Uint64() }

// intervalOf returns the interval from low to high, with room for rounding.
func intervalOf(low, high float64) [2]float64 {
	return [2]float64{low * (1 - rounding), min(1, high*(1+rounding))}
}

// Equivalent returns how many samples of g stand for n of the terminals, where the time for them matters.
// A sample of all sites ends in an exact pass, so it takes far longer, and tells more.
func Equivalent(g *graph.Graph, n int64) int64 {
	const longer, fewest = 32, 48
	if _, isSites := g.Measure.(measure.Sites); isSites {
		return min(n, max(n/longer, fewest))
	}
	return n
}
