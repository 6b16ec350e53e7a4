package shao

import (
	"context"
	"slices"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/search/problem"
)

// A spender looks for the most reliable expansion within a budget, depth first.
// Its bound is R with every undecided edge on that the rest of the budget could buy alone.
type spender struct {
	trees    []*tree
	progress func(Result)
	best     Result
	// leastQ[i] is the bound of candidate i, for as long as it is being searched or still to be.
	leastQ []float64
	// estimated says that a decision rested on an estimate, so that nothing is proved.
	estimated bool
	computed  int64
}

func withinBudget(ctx context.Context, trees []*tree, progress func(Result)) (Result, error) {
	s := &spender{trees: trees, progress: progress, leastQ: make([]float64, len(trees))}
	err := s.run(ctx)
	if err != nil && ctx.Err() == nil {
		return Result{}, err
	}
	result := s.result()
	result.Optimal = err == nil && !s.estimated
	return result, nil
}

func (s *spender) run(ctx context.Context) error {
	for i, t := range s.trees {
		measured, err := s.evaluate(ctx, t, t.ranked)
		if err != nil {
			return err
		}
		s.leastQ[i] = measured.Q
	}
	for i, t := range s.trees {
		if t.affords(t.Least(t.least)) {
			if err := s.branch(ctx, i, nil, t.Base, len(t.ranked)); err != nil {
				return err
			}
		}
		s.leastQ[i] = 1
	}
	return nil
}

func (t *tree) affords(cost float64) bool { return t.Requirement.MetBy(cost, 0, 1) }

// branch searches the designs of candidate i that add to chosen, which has cost spent, some of its open cheapest edges.
func (s *spender) branch(ctx context.Context, i int, chosen []int, spent float64, open int) error {
	t := s.trees[i]
	for ; ; open-- {
		for open > 0 && !t.affords(spent+t.Graph.Edges[t.ranked[open-1]].Cost) {
			open--
		}
		added := slices.Concat(chosen, t.ranked[:open])
		measured, err := s.evaluate(ctx, t, added)
		if err != nil || s.best.On != nil && !measured.Beats(s.best.Measured) {
			return err
		}
		if t.affords(spent + t.Sums[open]) {
			if len(added) >= t.least {
				s.best.Candidate, s.best.On, s.best.Measured = i, t.screen.Design(added), measured
			}
			return nil
		}
		dearest := t.ranked[open-1]
		if err := s.branch(ctx, i, append(chosen, dearest), spent+t.Graph.Edges[dearest].Cost, open-1); err != nil {
			return err
		}
	}
}

func (s *spender) evaluate(ctx context.Context, t *tree, added []int) (compute.Result, error) {
	if err := ctx.Err(); err != nil {
		return compute.Result{}, err
	}
	s.progress(s.result())
	s.computed++
	measured, err := t.designs.Decide(ctx, t.screen.Design(added), t.Requirement, compute.Thorough)
	s.estimated = s.estimated || err == nil && !measured.Exact()
	return measured, err
}

func (s *spender) result() Result {
	r := s.best
	r.Counters = []problem.Counter{{Name: "candidates", Value: int64(len(s.trees))}, {Name: "computations of R", Value: s.computed}}
	if r.On != nil && !s.estimated {
		r.Bound = min(s.best.Measured.Q, slices.Min(s.leastQ))
	}
	return r
}
