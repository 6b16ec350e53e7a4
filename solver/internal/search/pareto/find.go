package pareto

import (
	"context"
	"time"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/dynamic"
)

const (
	stillRunning = "the search is still running"
	outOfMemory  = "the proof needs more memory"
	// tieTime is how long the ties of a proved front may take to count.
	tieTime = 2 * time.Second
)

// Find returns the front of g without a table. Progress, which may be nil, gets the front so far
// on the caller's goroutine. The context must have a deadline. When it ends, Find returns
// the front so far, or the context's error if it has no point yet.
func Find(ctx context.Context, g *graph.Graph, limits graph.Limits, seed uint64, progress func(Front)) (Front, error) {
	s := newSearch(g, limits, seed, progress)
	if narrow, err := dynamic.IfNarrow(ctx, g, limits); err == nil {
		var report func(dynamic.Front)
		if progress != nil {
			report = func(f dynamic.Front) { progress(fromDynamic(f, stillRunning)) }
		}
		most, cancel := context.WithTimeout(ctx, compute.TimeLeft(ctx)/8*7)
		defer cancel()
		result := narrow.Front(most, report)
		if !result.Exact && ctx.Err() == nil {
			// The search needs little memory, and fills in some of what is missing.
			if front, err := s.run(ctx, fromDynamic(result, "").Points); err == nil && front.Doubt == "" {
				return front, nil
			}
		}
		return s.conclude(ctx, result), nil
	}
	if !dynamic.Sparse(g) || len(s.optional) <= fewEdges {
		return s.run(ctx, nil)
	}
	// On a sparse network that is not narrow, such as a grid, a proof is uncertain. So an approximate front comes first.
	wide, err := dynamic.IfInReach(ctx, g, limits)
	if err != nil {
		return s.run(ctx, nil)
	}
	first, cancel := context.WithTimeout(ctx, min(proofTime, compute.TimeLeft(ctx)/3))
	defer cancel()
	if front, err := s.run(first, nil); err == nil && front.Doubt == "" || ctx.Err() != nil {
		return front, err
	}
	return s.conclude(ctx, wide.Front(ctx, nil)), nil
}

// Dynamic returns the front of g if dynamic programming alone proves it.
func Dynamic(ctx context.Context, g *graph.Graph, limits graph.Limits) (front Front, exact bool) {
	solver, err := dynamic.IfInReach(ctx, g, limits)
	if err != nil {
		return Front{}, false
	}
	result := solver.Front(ctx, nil)
	return fromDynamic(result, ""), result.Exact
}

// conclude returns the front from dynamic programming if that is exact,
// and else the best of its points and the search's, with its bounds.
func (s *search) conclude(ctx context.Context, result dynamic.Front) Front {
	if result.Exact {
		return s.withTies(ctx, fromDynamic(result, ""))
	}
	doubt := stoppedEarly
	if result.OutOfMemory {
		doubt = outOfMemory
	}
	bounded := fromDynamic(result, doubt)
	if len(s.front.steps) == 0 {
		return bounded
	}
	s.adopt(bounded.Points)
	front := s.snapshot(doubt)
	front.Dynamic = true
	for i, p := range front.Points {
		front.Points[i].LeastQ = min(p.Q, result.LeastQ(p.Cost))
	}
	return front
}

func fromDynamic(f dynamic.Front, doubt string) Front {
	front := Front{Doubt: doubt, Dynamic: true, Seen: f.Designs, Points: make([]Point, len(f.Points))}
	for i, p := range f.Points {
		front.Points[i] = Point{Sample: Sample{p.Cost, p.R, p.Q}, Design: func(int) []bool { return p.On() }, Kept: 1}
		if !f.Exact {
			front.Points[i].LeastQ = min(p.Q, f.LeastQ(p.Cost))
		}
	}
	return front
}

// withTies returns an exact front with its ties counted, if the optional edges are few and
// that is quick. The branch and bound sees every design, and the known front rules out most at once.
func (s *search) withTies(ctx context.Context, front Front) Front {
	if len(s.optional) > fewEdges {
		return front
	}
	ctx, cancel := context.WithTimeout(ctx, tieTime)
	defer cancel()
	s.progress, s.stopLooking = nil, nil
	s.adopt(front.Points)
	if points, _ := s.prove(ctx); points != nil {
		return Front{Points: points, Cloud: dominated(s.cloud, points), Seen: s.seen}
	}
	return front
}
