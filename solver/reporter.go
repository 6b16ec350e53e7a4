package solver

import (
	"context"
	"slices"
	"time"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/search/local"
	"netrel/solver/internal/search/problem"
)

const (
	// reportInterval is the least time between two reports of the same design.
	reportInterval = 50 * time.Millisecond
	// fallbacks is how many earlier designs are kept in case the last one fails its check.
	fallbacks = 2
)

// The time for the check of a design: during the search, after it was stopped, and after it ended by itself.
var (
	briefCheck   = compute.Request{ExactTime: 200 * time.Millisecond, SampleTime: 200 * time.Millisecond}
	stoppedCheck = compute.Request{ExactTime: 500 * time.Millisecond, SampleTime: 500 * time.Millisecond}
	fullCheck    = compute.Request{ExactTime: 20 * time.Second, SampleTime: time.Second}
)

// A reporter turns a search's results into solutions. It evaluates each design anew before it reports it.
type reporter struct {
	net     *model.Network
	problem problem.Problem
	options OptimizeOptions

	// checked is the last design that passed, and solution its figures.
	checked  []bool
	solution Solution
	// recent holds the search's latest designs, the newest last.
	recent [][]bool
	// The next report, and the next check, come no sooner than this.
	nextReport, nextCheck time.Time
}

func newReporter(net *model.Network, p problem.Problem, method Method, o OptimizeOptions) *reporter {
	return &reporter{net: net, problem: p, options: o, solution: Solution{Search: method}}
}

// note adds a design to recent, unless it is nil or the newest there.
func (r *reporter) note(design []bool) {
	if last := len(r.recent) - 1; design != nil && (last < 0 || !slices.Equal(r.recent[last], design)) {
		r.recent = append(r.recent[max(0, len(r.recent)-fallbacks):], design)
	}
}

// progress passes a result on, but spends at most a fifth of the time on checks.
func (r *reporter) progress(ctx context.Context, result problem.Result) {
	r.note(result.On)
	if r.options.Progress == nil {
		return
	}
	now, fresh := time.Now(), false
	if result.On != nil && !slices.Equal(result.On, r.checked) && !now.Before(r.nextCheck) {
		fresh = r.check(ctx, result.On, briefCheck)
		r.nextCheck = now.Add(5 * time.Since(now))
	}
	if fresh || !now.Before(r.nextReport) {
		r.nextReport = now.Add(reportInterval)
		result.Optimal = false
		solution := r.report(result)
		if solution.Network != nil {
			solution.Network = solution.Network.Clone()
		}
		r.options.Progress(solution)
	}
}

// conclude returns the search's design if it passes, else an earlier one that does, else all edges.
func (r *reporter) conclude(ctx context.Context, result problem.Result) (Solution, error) {
	limit := fullCheck
	if ctx.Err() != nil {
		ctx, limit = context.WithoutCancel(ctx), stoppedCheck
	}
	r.note(result.On)
	if r.problem.Requirement.Goal == model.MostReliable && !result.Optimal {
		design := r.problem.FixedEdges()
		if last := len(r.recent) - 1; last >= 0 {
			design = r.recent[last]
		}
		r.note(local.Spend(r.problem.WithoutFatalRisks(), design))
	}
	for _, design := range slices.Backward(r.recent) {
		known := r.checked != nil && slices.Equal(design, r.checked)
		if known && r.isExact(r.solution) || r.check(ctx, design, limit) || known {
			break
		}
		result.Optimal, limit = false, briefCheck
	}
	if r.checked != nil {
		// The proof is of the search's own design, not of one to fall back on.
		result.Optimal = result.Optimal && slices.Equal(r.checked, result.On)
		return r.report(result), nil
	}
	want, g := r.problem.Requirement, r.problem.Graph
	if want.Goal == model.MostReliable && !want.MetBy(g.BaseCost, 0, 1) {
		return Solution{}, &InfeasibleError{Requirement: want, LeastCost: g.BaseCost}
	}
	design := r.problem.AllEdges()
	if want.Goal == model.MostReliable {
		design = r.problem.FixedEdges()
	}
	last, err := r.evaluate(ctx, design, limit)
	if err == nil && !r.accept(design, last) {
		if result.Optimal && want.Goal == model.Cheapest {
			return Solution{}, &InfeasibleError{Requirement: want, Best: last.Evaluation, LeastCost: g.BaseCost}
		}
		if err := r.infeasible(last); err != nil {
			return Solution{}, err
		}
	}
	result.Optimal = false
	return r.report(result), nil
}

// infeasible returns an [*InfeasibleError] if the design with every edge on misses the requirement even by the better end of its interval.
func (r *reporter) infeasible(whole Solution) error {
	want := r.problem.Requirement
	err := &InfeasibleError{Requirement: want, Best: whole.Evaluation, LeastCost: r.problem.Graph.BaseCost}
	reliability, unreliability := whole.best()
	missed := !want.MetBy(0, reliability, unreliability)
	if want.Goal == model.EverySite {
		err.Short = shortfalls(r.net, want, whole.Availability, Evaluation.best)
		missed = err.Short != nil
	}
	if !missed {
		return nil
	}
	return err
}

// check makes a design the reporter's solution if it meets the requirement, and reports whether it does.
func (r *reporter) check(ctx context.Context, design []bool, limit compute.Request) bool {
	solution, err := r.evaluate(ctx, design, limit)
	return err == nil && r.accept(design, solution)
}

// evaluate gives at least an estimate, even if ctx ends on the way.
func (r *reporter) evaluate(ctx context.Context, design []bool, limit compute.Request) (s Solution, err error) {
	s.Search = r.solution.Search
	s.Network = r.net.WithDesign(r.problem.Graph.Design(len(r.net.Edges), func(e int) bool { return design[e] }))
	s.Cost = s.Network.Cost()
	result, err := compute.Design(ctx, r.problem.Graph, design, r.problem.Limits, r.problem.Seed, limit)
	s.Evaluation = measured(s.Network, r.problem.Graph, result)
	if err == nil && r.problem.Requirement.Goal == model.EverySite {
		s.Availability, err = r.measureSites(ctx, s.Network, limit, limit.SampleTime*4)
	}
	return s, err
}

// isExact reports whether the figures that the requirement is about were computed rather than estimated.
func (r *reporter) isExact(s Solution) bool {
	if r.problem.Requirement.Goal == model.EverySite {
		return s.Availability.Exact
	}
	return s.Exact()
}

// accept makes a design the reporter's solution if it surely meets the requirement: an estimate counts with its worse end.
func (r *reporter) accept(design []bool, s Solution) bool {
	want := r.problem.Requirement
	reliability, unreliability := s.worst()
	met := want.MetBy(s.Cost, reliability, unreliability)
	if want.Goal == model.EverySite {
		met = shortfalls(r.net, want, s.Availability, Evaluation.worst) == nil
	}
	if met {
		r.checked, r.solution = design, s
	}
	return met
}

// report returns the checked design with the search's bound and counters.
func (r *reporter) report(result problem.Result) Solution {
	s := r.solution
	for _, c := range result.Counters {
		s.Counters = append(s.Counters, Counter(c))
	}
	budget := r.problem.Requirement.Goal == model.MostReliable
	// A proof needs an exact figure, unless the budget buys every edge.
	everyEdge := budget && r.problem.Requirement.MetBy(r.problem.Cost(r.problem.AllEdges()), 0, 1)
	s.Optimal = result.Optimal && s.Network != nil && (r.isExact(s) || everyEdge)
	switch {
	case budget && s.Optimal && s.Exact():
		s.Bound = s.Reliability
	case budget:
		// The bound rests on exact figures only. It is raised to an estimate of R that lies above it.
		s.Bound = max(1-max(result.Bound, r.problem.LeastUnreliability()), s.Reliability)
	case s.Optimal:
		s.Bound = s.Cost
	case s.Network != nil:
		s.Bound = min(result.Bound, s.Cost)
	default:
		s.Bound = result.Bound
	}
	return s
}
