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
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

const (
	// With up to fewEdges optional edges the proof comes first, and may take all
	// the time. With up to someEdges it comes last, and gets proofTime.
	fewEdges, someEdges = 20, 48
	proofTime           = 5 * time.Second
	// quickExactTime is the time that an exact answer may take while the search looks around.
	quickExactTime = 60 * time.Millisecond
	// quickSamples is the size of the estimate that stands in, and finalSamples that of one that is reported.
	quickSamples, finalSamples = 256, 8192
	// polishShare is the part of the time that is kept for replacing estimates.
	polishShare = 0.3
	// mostWorkers is about the most designs that are worth evaluating at once. They share the memory.
	mostWorkers = 8
	reportEvery = 100 * time.Millisecond
)

// run finds the front of a network that is too wide for dynamic programming, starting from some known
// points. It sketches the front greedily, improves it by local search, and proves it by branch and bound
// where the optional edges are few. When the context ends it returns the front so far, or an error if it has no point yet.
func (s *search) run(ctx context.Context, known []Point) (Front, error) {
	deadline, _ := ctx.Deadline()
	exploring, cancel := context.WithCancel(ctx)
	defer cancel()
	s.polishFrom, s.stopLooking = deadline.Add(-time.Duration(polishShare*float64(time.Until(deadline)))), cancel

	s.adopt(known)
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
	random  *rand.Rand
	workers []*compute.Designs
	// failure is the last error of an evaluation.
	failure error

	// front holds the best designs so far, with their odds as the score.
	front   staircase[*trial]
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
	s := &search{space: newSpace(g), random: rand.New(rand.NewPCG(seed, 0)), progress: progress, visited: map[uint64]bool{}}
	threads := min(limits.Threads, mostWorkers)
	for range threads {
		share := graph.Limits{Memory: max(1, limits.Memory/int64(threads)), Threads: 1}
		s.workers = append(s.workers, compute.NewDesigns(g, share, seed))
	}
	return s
}

// A trial is a design with its figures, which are estimates if Samples > 0.
type trial struct {
	on   []bool
	cost int64
	compute.Result
	// err says why there are no figures.
	err error
	// explored is the last level of the local search that has looked around it, from 1.
	explored int
}

func (t *trial) odds() float64 { return odds(t.R, t.Q) }

func (s *search) newTrial(on []bool) *trial {
	t := &trial{on: on}
	for e, is := range on {
		if is {
			t.cost += s.units[e]
		}
	}
	return t
}

// adopt puts points whose figures are exact on the front so far.
func (s *search) adopt(points []Point) {
	for _, p := range points {
		t := s.newTrial(p.Design(0))
		t.R, t.Q = p.R, p.Q
		s.front.add(t.cost, t.odds(), t)
	}
}

// try evaluates designs side by side, and offers each to the front.
func (s *search) try(ctx context.Context, designs [][]bool, how compute.Request) []*trial {
	trials := make([]*trial, len(designs))
	parallel.For(len(s.workers), len(designs), func(w, i int) {
		t := s.newTrial(designs[i])
		if t.err = ctx.Err(); t.err == nil {
			t.Result, t.err = s.workers[w].Measure(ctx, t.on, how)
			t.Sensitivity = slices.Clone(t.Sensitivity)
		}
		trials[i] = t
	})
	for _, t := range trials {
		if t.err != nil {
			s.failure = t.err
			continue
		}
		s.seen++
		s.front.add(t.cost, t.odds(), t)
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
			s.progress(s.snapshot(stillRunning))
		}
		s.reported = time.Now()
	}
	return trials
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
		exactTime := time.Until(deadline) / time.Duration(1+len(rough)/(4*len(batch)))
		s.front.steps = slices.DeleteFunc(s.front.steps, func(p step[*trial]) bool { return slices.Contains(batch, p.design) })
		designs := make([][]bool, len(batch))
		for i, t := range batch {
			designs[i] = t.on
		}
		closely := compute.Request{ExactTime: max(1, exactTime/2), Samples: finalSamples, AsEffort: true}
		for i, t := range s.try(ctx, designs, closely) {
			if t.err != nil {
				t = batch[i]
				s.front.add(t.cost, t.odds(), t)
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
		if t := p.design; !(p.score*(1+s.tolerance()) >= last) {
			point := s.lone(t.on, t.R, t.Q)
			point.Samples, point.Interval = t.Samples, t.Interval
			front.Points, last = append(front.Points, point), p.score
		}
	}
	front.Cloud = dominated(s.cloud, front.Points)
	return front
}

// tolerance is the relative difference past which two odds from the exact engine surely differ.
func (s *search) tolerance() float64 { return 1e-13 + 2e-15*float64(len(s.g.Edges)) }
