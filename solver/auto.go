package solver

import (
	"context"
	"slices"
	"time"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/branch"
	"netrel/solver/internal/search/dynamic"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/scan"
)

const (
	// firstBranchTime is how long branch and bound may go first, before a method that shows no design for a while.
	firstBranchTime = 2 * time.Second
	// tabledEdges is the most edges at which a table beats the other searches for the terminals.
	tabledEdges = 20
	// quickTableSeconds is the time of a table that needs no turn before it.
	quickTableSeconds = 0.5
)

// An autoSearch lets the table, dynamic programming and branch and bound take
// turns until one has a proof, and keeps the best of all turns.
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
	if err := a.tryTable(ctx); err != nil || a.best.Optimal {
		return a.best, err
	}
	narrow, err := dynamic.IfNarrow(ctx, p.Graph, p.Limits)
	if err != nil && dynamic.Sparse(p.Graph) {
		if err := a.firstBranch(ctx, firstBranchTime); err != nil || a.best.Optimal {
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

// tryTable gives the table a turn, if it is likely to be the quickest proof and to be done in time.
func (a *autoSearch) tryTable(ctx context.Context) error {
	g := a.problem.Graph
	if g.ByTerminals() && len(g.Edges) > tabledEdges {
		return nil
	}
	plan, err := compute.PlanTable(ctx, g, a.problem.Limits)
	if err != nil || plan.Seconds > max(quickTableSeconds, compute.TimeLeft(ctx).Seconds()) {
		return nil
	}
	if plan.Seconds > quickTableSeconds {
		quarter := time.Duration(plan.Seconds / 4 * float64(time.Second))
		if err := a.firstBranch(ctx, min(quarter, firstBranchTime)); err != nil || a.best.Optimal {
			return err
		}
	}
	return a.turn(ctx, MethodTable, 0, scan.With(plan))
}

// firstBranch gives branch and bound a short turn, so that there is a design to show.
func (a *autoSearch) firstBranch(ctx context.Context, limit time.Duration) error {
	return a.turn(ctx, MethodExact, min(limit, compute.TimeLeft(ctx)/4), branch.Solve)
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
	return known && otherKnown && graph.NegLogR(r, q) < graph.NegLogR(otherR, otherQ)
}
