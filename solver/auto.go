package solver

import (
	"context"
	"slices"
	"time"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/search/branch"
	"netrel/solver/internal/search/dynamic"
	"netrel/solver/internal/search/problem"
)

// firstBranchTime is how long branch and bound goes first on a network that is sparse, but not narrow.
const firstBranchTime = 2 * time.Second

// An autoSearch lets dynamic programming and branch and bound take turns until one has a proof, and keeps the best of all turns.
type autoSearch struct {
	// begins is called with the method at the start of each turn.
	begins func(Method)

	problem  problem.Problem
	progress func(problem.Result)
	best     problem.Result
	designs  *compute.Designs
}

// solve is a [problem.Method].
func (a *autoSearch) solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	a.problem, a.progress = p, progress
	narrow, err := dynamic.IfNarrow(ctx, p.Graph, p.Limits)
	if err != nil && dynamic.Sparse(p.Graph) {
		if err := a.turn(ctx, MethodExact, min(firstBranchTime, compute.TimeLeft(ctx)/4), branch.Solve); err != nil || a.best.Optimal {
			return a.best, err
		}
		narrow, _ = dynamic.IfInReach(ctx, p.Graph, p.Limits)
	}
	if narrow != nil {
		var share time.Duration
		if _, limited := ctx.Deadline(); limited {
			share = compute.TimeLeft(ctx) / 8 * 7
		}
		if err := a.turn(ctx, MethodDynamic, share, narrow.Solve); err != nil || a.best.Optimal {
			return a.best, err
		}
	}
	if ctx.Err() != nil && a.best.On != nil {
		return a.best, nil
	}
	err = a.turn(ctx, MethodExact, 0, branch.Solve)
	return a.best, err
}

// turn runs one search, for the given time if that is above 0.
func (a *autoSearch) turn(ctx context.Context, method Method, limit time.Duration, search problem.Method) error {
	turn := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		turn, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	a.begins(method)
	earlier := a.best
	// beaten is the last design of this turn that was found to be worse than the earlier one.
	var beaten []bool
	merge := func(r problem.Result) problem.Result {
		if r.Optimal {
			return r
		}
		if r.Bound = max(r.Bound, earlier.Bound); earlier.On == nil {
			return r
		}
		if r.On == nil || slices.Equal(r.On, beaten) || a.better(earlier.On, r.On) {
			beaten, r.On = r.On, earlier.On
		} else {
			earlier.On = nil
		}
		return r
	}
	result, err := search(turn, a.problem, func(r problem.Result) { a.progress(merge(r)) })
	a.best = merge(result)
	return err
}

// better reports whether one design that meets the requirement is known to be better than another.
func (a *autoSearch) better(one, other []bool) bool {
	p := a.problem
	if p.Requirement.Goal != model.MostReliable {
		return p.Cost(one) < p.Cost(other)
	}
	if a.designs == nil {
		a.designs = compute.NewDesigns(p.Graph, p.Limits, p.Seed)
	}
	ctx, cancel := context.WithTimeout(context.Background(), compute.Brief)
	defer cancel()
	r, q, known := a.designs.Exact(ctx, one)
	otherR, otherQ, otherKnown := a.designs.Exact(ctx, other)
	return known && otherKnown && compute.NegLogR(r, q) < compute.NegLogR(otherR, otherQ)
}
