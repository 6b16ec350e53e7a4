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

// An incumbent is the best design so far that has passed its check. It turns a search's results into solutions.
type incumbent struct {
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

func newIncumbent(net *model.Network, p problem.Problem, method Method, o OptimizeOptions) (*incumbent, error) {
	in := &incumbent{net: net, problem: p, options: o, shown: p.Graph, solution: Solution{Search: method}}
	var err error
	if p.Requirement.Goal == model.EverySite && net.Measured() != model.MeasureSites {
		in.shown, err = measuredGraph(net, graph.Of)
	}
	return in, err
}

// tryEveryEdge looks at the sites with every edge on, before a search for their targets. That design
// is the one to fall back on, or else it shows that no design meets the targets, which is the error.
func (in *incumbent) tryEveryEdge(ctx context.Context) error {
	if in.problem.Requirement.Goal != model.EverySite {
		return nil
	}
	limit := briefCheck
	limit.ExtraTime = compute.TimeLeft(ctx) / 3
	whole, err := in.check(ctx, in.problem.AllEdges(), limit)
	if err != nil || in.problem.MayMeet(whole) {
		return nil
	}
	if whole.Exact() {
		return in.infeasible(ctx, whole, limit)
	}
	// A longer check may give exact figures for the error.
	_, err = in.conclude(ctx, problem.Result{})
	return err
}

// note adds a design to recent, unless it is nil or the newest there.
func (in *incumbent) note(design []bool) {
	if last := len(in.recent) - 1; design != nil && (last < 0 || !slices.Equal(in.recent[last], design)) {
		in.recent = append(in.recent[max(0, len(in.recent)-fallbacks):], design)
	}
}

// progress passes a result on, but spends at most a fifth of the time on checks.
func (in *incumbent) progress(ctx context.Context, result problem.Result) {
	in.note(result.On)
	if in.options.Progress == nil {
		return
	}
	now, fresh := time.Now(), false
	if result.On != nil && !slices.Equal(result.On, in.checked) && !now.Before(in.nextCheck) {
		_, _ = in.check(ctx, result.On, briefCheck) // A design that cannot be measured is not shown.
		fresh = in.holds(result.On)
		in.nextCheck = now.Add(5 * time.Since(now))
	}
	if fresh || !now.Before(in.nextReport) {
		in.nextReport = now.Add(reportInterval)
		result.Optimal = false
		solution := in.report(result)
		if solution.Network != nil {
			solution.Network = solution.Network.Clone()
		}
		in.options.Progress(solution)
	}
}

// conclude returns the search's design if it passes, else an earlier one that does, else all edges.
func (in *incumbent) conclude(ctx context.Context, result problem.Result) (Solution, error) {
	limit := fullCheck
	if ctx.Err() != nil {
		ctx, limit = context.WithoutCancel(ctx), stoppedCheck
	}
	in.note(result.On)
	if in.problem.Requirement.Goal == model.MostReliable && !result.Optimal {
		design := in.problem.FixedEdges()
		if last := len(in.recent) - 1; last >= 0 {
			design = in.recent[last]
		}
		in.note(local.Spend(in.problem.Settled(), design))
	}
	for _, design := range slices.Backward(in.recent) {
		if !in.holds(design) || !in.exact {
			_, _ = in.check(ctx, design, limit) // A design that cannot be measured gives way to the next.
		}
		if in.holds(design) {
			break
		}
		result.Optimal, limit = false, briefCheck
		limit.ExtraTime = 0
	}
	if in.checked != nil {
		// The proof is of the search's own design, not of one to fall back on.
		result.Optimal = result.Optimal && slices.Equal(in.checked, result.On)
		return in.report(result), nil
	}
	want, g := in.problem.Requirement, in.problem.Graph
	if want.Goal == model.MostReliable && !want.MetBy(g.BaseCost, 0, 1) {
		return Solution{}, &InfeasibleError{Requirement: want, LeastCost: g.BaseCost}
	}
	design := in.problem.AllEdges()
	if want.Goal == model.MostReliable {
		design = in.problem.FixedEdges()
	}
	last, err := in.check(ctx, design, limit)
	if err == nil && in.checked == nil {
		proved := result.Optimal && want.Goal == model.Cheapest
		if proved || !in.problem.MayMeet(last) {
			return Solution{}, in.infeasible(ctx, last, limit)
		}
	}
	result.Optimal = false
	return in.report(result), nil
}

// infeasible returns the error for the figures of the design with every edge on.
func (in *incumbent) infeasible(ctx context.Context, whole graph.Result, limit compute.Request) error {
	p := in.problem
	best := in.solutionOf(ctx, p.AllEdges(), whole, limit)
	err := &InfeasibleError{Requirement: p.Requirement, Best: best.Evaluation, LeastCost: p.Graph.BaseCost}
	if p.Requirement.Goal == model.EverySite {
		err.Short = shortfalls(in.net, p, whole)
	}
	return err
}

// check measures a design, and accepts it if it can. It gives at least an estimate, even if ctx ends on the way.
func (in *incumbent) check(ctx context.Context, design []bool, limit compute.Request) (graph.Result, error) {
	result, err := in.problem.Check(ctx, design, limit)
	if err == nil {
		in.accept(ctx, design, result, limit)
	}
	return result, err
}

// accept makes a design the incumbent's solution if its figures surely meet the requirement.
func (in *incumbent) accept(ctx context.Context, design []bool, result graph.Result, limit compute.Request) {
	p := in.problem
	affordable := p.Requirement.Goal != model.MostReliable || p.Requirement.MetBy(p.Cost(design), 0, 1)
	if affordable && p.Meets(result) {
		in.checked, in.exact, in.solution = design, result.Exact(), in.solutionOf(ctx, design, result, limit)
	} else if result.Exact() && in.holds(design) {
		// An estimate let it pass before.
		in.checked, in.solution = nil, Solution{Search: in.solution.Search}
	}
}

// holds reports whether a design is the incumbent's solution.
func (in *incumbent) holds(design []bool) bool {
	return in.checked != nil && slices.Equal(in.checked, design)
}

// solutionOf returns a design with the figures of its check.
func (in *incumbent) solutionOf(ctx context.Context, design []bool, checked graph.Result, limit compute.Request) Solution {
	p := in.problem
	s := Solution{Search: in.solution.Search}
	s.Network = in.net.WithDesign(p.Graph.Design(len(in.net.Edges), func(e int) bool { return design[e] }))
	s.Cost = s.Network.Cost()
	if p.Requirement.Goal == model.EverySite {
		s.Availability = availabilityOf(in.net, p.Graph, checked)
	}
	if in.shown != p.Graph {
		// This figure decides nothing. After an error it is an interval from 0 to 1.
		limit.ExtraTime = 0
		checked, _ = compute.Design(ctx, in.shown, design, p.Limits, p.Seed, limit)
	}
	s.Evaluation = evaluationOf(in.net, p.Graph, checked)
	return s
}

// report returns the checked design with the search's bound and counters.
func (in *incumbent) report(result problem.Result) Solution {
	s := in.solution
	for _, c := range result.Counters {
		s.Counters = append(s.Counters, Counter(c))
	}
	budget := in.problem.Requirement.Goal == model.MostReliable
	// A proof needs an exact figure, unless the budget buys every edge.
	everyEdge := budget && in.problem.Requirement.MetBy(in.problem.Cost(in.problem.AllEdges()), 0, 1)
	s.Optimal = result.Optimal && s.Network != nil && (in.exact || everyEdge)
	switch {
	case budget && s.Optimal && s.Exact():
		s.Bound = s.Reliability
	case budget:
		// The bound rests on exact figures only. It is raised to an estimate of R that lies above it.
		s.Bound = max(1-max(result.Bound, in.problem.LeastUnreliability()), s.Reliability)
	case s.Optimal:
		s.Bound = s.Cost
	case s.Network != nil:
		s.Bound = min(result.Bound, s.Cost)
	default:
		s.Bound = result.Bound
	}
	return s
}
