package solver

import (
	"context"
	"slices"
	"time"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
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
	briefCheck   = checkWithin(200*time.Millisecond, 200*time.Millisecond)
	stoppedCheck = compute.Request{ExactTime: 500 * time.Millisecond, SampleTime: 500 * time.Millisecond}
	fullCheck    = checkWithin(20*time.Second, time.Second)
)

// checkWithin returns a check whose estimate may take four times as long while it is too close to call.
func checkWithin(exact, estimate time.Duration) compute.Request {
	return compute.Request{ExactTime: exact, SampleTime: estimate, ExtraTime: 3 * estimate}
}

// A reporter turns a search's results into solutions. It checks each design once before it reports it.
type reporter struct {
	net     *model.Network
	problem problem.Problem
	options OptimizeOptions
	// shown is the graph by the network's measure. The problem's differs where the goal is a target for every site.
	shown *graph.Graph

	// checked is the last design that passed, and solution its figures. exact says that the check was no estimate.
	checked  []bool
	exact    bool
	solution Solution
	// recent holds the search's latest designs, the newest last.
	recent [][]bool
	// The next report, and the next check, come no sooner than this.
	nextReport, nextCheck time.Time
}

func newReporter(net *model.Network, p problem.Problem, method Method, o OptimizeOptions) (*reporter, error) {
	r := &reporter{net: net, problem: p, options: o, shown: p.Graph, solution: Solution{Search: method}}
	var err error
	if p.Requirement.Goal == model.EverySite && net.Measured() != model.MeasureSites {
		r.shown, err = measuredGraph(net, graph.Of)
	}
	return r, err
}

// tryEveryEdge looks at the sites with every edge on, before a search for their targets. That design
// is the one to fall back on, or else it shows that no design meets the targets, which is the error.
func (r *reporter) tryEveryEdge(ctx context.Context) error {
	if r.problem.Requirement.Goal != model.EverySite {
		return nil
	}
	limit := briefCheck
	limit.ExtraTime = compute.TimeLeft(ctx) / 3
	whole, err := r.check(ctx, r.problem.AllEdges(), limit)
	if err != nil || r.problem.MayMeet(whole) {
		return nil
	}
	if whole.Exact() {
		return r.infeasible(ctx, whole, limit)
	}
	// A longer check may give exact figures for the error.
	_, err = r.conclude(ctx, problem.Result{})
	return err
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
		_, _ = r.check(ctx, result.On, briefCheck) // A design that cannot be measured is not shown.
		fresh = r.holds(result.On)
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
		r.note(local.Spend(r.problem.Settled(), design))
	}
	for _, design := range slices.Backward(r.recent) {
		if !r.holds(design) || !r.exact {
			_, _ = r.check(ctx, design, limit) // A design that cannot be measured gives way to the next.
		}
		if r.holds(design) {
			break
		}
		result.Optimal, limit = false, briefCheck
		limit.ExtraTime = 0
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
	last, err := r.check(ctx, design, limit)
	if err == nil && r.checked == nil {
		proved := result.Optimal && want.Goal == model.Cheapest
		if proved || !r.problem.MayMeet(last) {
			return Solution{}, r.infeasible(ctx, last, limit)
		}
	}
	result.Optimal = false
	return r.report(result), nil
}

// infeasible returns the error for the figures of the design with every edge on.
func (r *reporter) infeasible(ctx context.Context, whole graph.Result, limit compute.Request) error {
	p := r.problem
	best := r.solutionOf(ctx, p.AllEdges(), whole, limit)
	err := &InfeasibleError{Requirement: p.Requirement, Best: best.Evaluation, LeastCost: p.Graph.BaseCost}
	if p.Requirement.Goal == model.EverySite {
		err.Short = shortfalls(r.net, p, whole)
	}
	return err
}

// check measures a design, and accepts it if it can. It gives at least an estimate, even if ctx ends on the way.
func (r *reporter) check(ctx context.Context, design []bool, limit compute.Request) (graph.Result, error) {
	result, err := r.problem.Check(ctx, design, limit)
	if err == nil {
		r.accept(ctx, design, result, limit)
	}
	return result, err
}

// accept makes a design the reporter's solution if its figures surely meet the requirement.
func (r *reporter) accept(ctx context.Context, design []bool, result graph.Result, limit compute.Request) {
	p := r.problem
	affordable := p.Requirement.Goal != model.MostReliable || p.Requirement.MetBy(p.Cost(design), 0, 1)
	if affordable && p.Meets(result) {
		r.checked, r.exact, r.solution = design, result.Exact(), r.solutionOf(ctx, design, result, limit)
	} else if result.Exact() && r.holds(design) {
		// An estimate let it pass before.
		r.checked, r.solution = nil, Solution{Search: r.solution.Search}
	}
}

// holds reports whether a design is the reporter's solution.
func (r *reporter) holds(design []bool) bool {
	return r.checked != nil && slices.Equal(r.checked, design)
}

// solutionOf returns a design with the figures of its check.
func (r *reporter) solutionOf(ctx context.Context, design []bool, checked graph.Result, limit compute.Request) Solution {
	p := r.problem
	s := Solution{Search: r.solution.Search}
	s.Network = r.net.WithDesign(p.Graph.Design(len(r.net.Edges), func(e int) bool { return design[e] }))
	s.Cost = s.Network.Cost()
	if p.Requirement.Goal == model.EverySite {
		s.Availability = availabilityOf(r.net, p.Graph, checked)
	}
	if r.shown != p.Graph {
		// This figure decides nothing. After an error it is an interval from 0 to 1.
		limit.ExtraTime = 0
		checked, _ = compute.Design(ctx, r.shown, design, p.Limits, p.Seed, limit)
	}
	s.Evaluation = evaluationOf(r.net, p.Graph, checked)
	return s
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
	s.Optimal = result.Optimal && s.Network != nil && (r.exact || everyEdge)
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
