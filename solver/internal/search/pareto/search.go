package pareto

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/measure/exact"
	"netrel/solver/internal/measure/sample"
)

const (
	// With up to fewEdges optional edges the proof comes first, and may take all
	// the time. With up to someEdges it comes last, and gets proofTime.
	fewEdges, someEdges = 20, 48
	proofTime           = 5 * time.Second
	// glance is the time that an exact answer may take while the search looks around.
	glance = 60 * time.Millisecond
	// glanceSamples is the size of the estimate that stands in, and finalSamples that of one that is reported.
	glanceSamples, finalSamples = 256, 8192
	// polishShare is the part of the time that is kept for replacing estimates.
	polishShare = 0.3
	// mostWorkers is about the most designs that are worth evaluating at once. They share the memory.
	mostWorkers = 8
	reportEvery = 100 * time.Millisecond
)

// Search finds the front of g without a table. It sketches the front greedily,
// improves it by local search, and proves it by branch and bound where the
// optional edges are few. Progress, which may be nil, gets the front so far on
// the caller's goroutine. The context must have a deadline. When it ends,
// Search returns the front so far, or the context's error if it has no point yet.
func Search(ctx context.Context, g *graph.Graph, limits graph.Limits, seed uint64, progress func(Front)) (Front, error) {
	s := newSearch(g, limits, seed, progress)
	deadline, _ := ctx.Deadline()
	exploring, cancel := context.WithCancel(ctx)
	defer cancel()
	s.polishFrom, s.stopLooking = deadline.Add(-time.Duration(polishShare*float64(time.Until(deadline)))), cancel

	s.sketch(exploring)
	if len(s.front.steps) == 0 {
		return Front{}, errors.Join(ctx.Err(), s.failure)
	}
	k := len(s.optional)
	var points []Point
	doubt := fmt.Sprintf("the 2^%d designs are too many to see them all", k)
	if k <= fewEdges {
		points, doubt = s.prove(ctx)
	}
	if points == nil {
		s.improve(exploring)
	}
	if k > fewEdges && k <= someEdges && !s.estimated() {
		brief, cancel := context.WithTimeout(ctx, proofTime)
		defer cancel()
		points, _ = s.prove(brief)
	}
	if points != nil {
		return Front{Points: points, Cloud: dominated(s.cloud, points), Seen: s.seen}, nil
	}
	s.polish(ctx)
	return s.snapshot(doubt), nil
}

// A search runs on one goroutine, and hands its evaluations to the workers in batches.
type search struct {
	*space
	seed    uint64
	random  *rand.Rand
	workers []worker
	// failure is the last error of an evaluation.
	failure error

	// front holds the best designs so far, with their odds as the loss.
	front   stair[*trial]
	visited map[uint64]bool
	cloud   []Sample
	seen    int64

	progress func(Front)
	reported time.Time
	// stopLooking, if set, is called if the front has estimates at polishFrom.
	polishFrom  time.Time
	stopLooking func()
}

func newSearch(g *graph.Graph, limits graph.Limits, seed uint64, progress func(Front)) *search {
	s := &search{space: newSpace(g), seed: seed, random: rand.New(rand.NewPCG(seed, 0)), progress: progress, visited: map[uint64]bool{}}
	threads := min(limits.Threads, mostWorkers)
	for range threads {
		own := *g
		own.Edges = slices.Clone(g.Edges)
		share := graph.Limits{Memory: max(1, limits.Memory/int64(threads)), Threads: 1}
		s.workers = append(s.workers, worker{g: &own, engine: exact.Engine{Limits: share}, sparse: measure.NewDesigns(g, share, seed)})
	}
	return s
}

type worker struct {
	g      *graph.Graph
	engine exact.Engine
	sparse *measure.Designs
}

// A trial is a design with its figures, which are estimates if Samples > 0.
type trial struct {
	on   []bool
	cost int64
	sample.Result
	// err says why there are no figures.
	err error
	// explored is the last level of the local search that has looked around it, from 1.
	explored int
}

func (t *trial) loss() float64 { return odds(t.R, t.Q) }

// An effort says how to evaluate a design.
type effort struct {
	sensitivity bool
	// patience bounds the time for an exact answer, unless it is 0.
	patience time.Duration
	// samples is the size of the estimate that stands in for one. With 0 none does.
	samples int64
}

// try evaluates designs side by side, and offers each to the front.
func (s *search) try(ctx context.Context, designs [][]bool, how effort) []*trial {
	trials := make([]*trial, len(designs))
	parallel.For(len(s.workers), len(designs), func(w, i int) {
		t := &trial{on: designs[i]}
		for e, on := range t.on {
			if on {
				t.cost += s.units[e]
			}
		}
		t.Result, t.err = s.workers[w].evaluate(ctx, t.on, how, s.seed)
		trials[i] = t
	})
	for _, t := range trials {
		if t.err != nil {
			s.failure = t.err
			continue
		}
		s.seen++
		s.front.add(t.cost, t.loss(), t)
		// Each design that was seen has the same chance to be in the cloud.
		if len(s.cloud) < cloudSize {
			s.cloud = append(s.cloud, s.sample(t.on, t.R, t.Q))
		} else if i := s.random.Int64N(s.seen); i < cloudSize {
			s.cloud[i] = s.sample(t.on, t.R, t.Q)
		}
	}
	if now := time.Now(); now.Sub(s.reported) >= reportEvery && len(s.front.steps) > 0 {
		if s.stopLooking != nil && now.After(s.polishFrom) && s.estimated() {
			s.stopLooking()
		}
		if s.progress != nil {
			s.progress(s.snapshot("the search is still running"))
		}
		s.reported = time.Now()
	}
	return trials
}

func (w *worker) evaluate(ctx context.Context, on []bool, how effort, seed uint64) (sample.Result, error) {
	for e := range on {
		w.g.Edges[e].On = on[e]
	}
	attempt := ctx
	if how.patience > 0 {
		var cancel context.CancelFunc
		attempt, cancel = context.WithTimeout(ctx, how.patience)
		defer cancel()
	}
	result, err := w.engine.Evaluate(attempt, w.g, exact.Request{Sensitivity: how.sensitivity})
	if err == nil || how.samples == 0 || ctx.Err() != nil {
		result.Sensitivity = slices.Clone(result.Sensitivity)
		return sample.Result{Result: result}, err
	}
	estimate, err := sample.Estimate(ctx, w.g, sample.Options{Limits: w.engine.Limits, Seed: seed, Samples: how.samples, Sensitivity: how.sensitivity})
	if err != nil || !how.sensitivity {
		return estimate, err
	}
	// R alone is often in reach where every s_e is not. The first try does not go by the clock.
	if r, q, ok := w.sparse.Quick(on); ok {
		return sample.Result{Result: graph.Result{R: r, Q: q, Sensitivity: estimate.Sensitivity}}, nil
	}
	if alone, err := w.evaluate(ctx, on, effort{patience: how.patience}, seed); err == nil {
		alone.Sensitivity = estimate.Sensitivity
		return alone, nil
	}
	return estimate, nil
}

func (s *search) estimated() bool {
	return slices.ContainsFunc(s.front.steps, func(p step[*trial]) bool { return p.design.Samples > 0 })
}

// polish evaluates the front's estimates again, the cheapest first: exactly if
// a few times its share of the time is enough, and else with more samples.
func (s *search) polish(ctx context.Context) {
	deadline, _ := ctx.Deadline()
	done := map[*trial]bool{}
	for ctx.Err() == nil {
		var rough []*trial
		for _, p := range s.front.steps {
			if p.design.Samples > 0 && !done[p.design] {
				rough = append(rough, p.design)
			}
		}
		if len(rough) == 0 {
			return
		}
		batch := rough[:min(len(rough), len(s.workers))]
		patience := time.Until(deadline) / time.Duration(1+len(rough)/(4*len(batch)))
		s.front.steps = slices.DeleteFunc(s.front.steps, func(p step[*trial]) bool { return slices.Contains(batch, p.design) })
		designs := make([][]bool, len(batch))
		for i, t := range batch {
			designs[i] = t.on
		}
		for i, t := range s.try(ctx, designs, effort{patience: max(1, patience/2), samples: finalSamples}) {
			if t.err != nil {
				t = batch[i]
				s.front.add(t.cost, t.loss(), t)
			}
			done[t] = true
		}
	}
}

// snapshot returns the front so far, without the points that only rounding put on it.
func (s *search) snapshot(doubt string) Front {
	front := Front{Doubt: doubt, Seen: s.seen}
	last := math.NaN()
	for _, p := range s.front.steps {
		if t := p.design; !(p.loss*(1+s.tolerance()) >= last) {
			point := s.lone(t.on, t.R, t.Q)
			point.Samples, point.Interval = t.Samples, t.Interval
			front.Points, last = append(front.Points, point), p.loss
		}
	}
	front.Cloud = dominated(s.cloud, front.Points)
	return front
}

// tolerance is the relative difference past which two odds from the exact engine surely differ.
func (s *search) tolerance() float64 { return 1e-13 + 2e-15*float64(len(s.g.Edges)) }
