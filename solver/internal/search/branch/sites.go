package branch

import (
	"context"

	"netrel/solver/internal/search/local"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/sites"
)

// SolveSites is a [problem.Method] for the goal that every site reaches its target.
func SolveSites(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	return solveSites(ctx, p, progress, func(*search) {}), nil
}

// solveSites lets prepare change the search before its first round.
func solveSites(ctx context.Context, p problem.Problem, progress func(problem.Result), prepare func(*search)) problem.Result {
	goal := sites.NewGoal(p)
	g := goal.Graph
	switch {
	case g.TerminalCount() < 2:
		return problem.Result{On: p.FixedEdges(), Optimal: true}
	case !g.Joins(func(int) bool { return true }):
		return problem.Result{Optimal: true}
	}
	reduced := reduction{always: p.FixedEdges(), rest: g}
	restore := func(r problem.Result) problem.Result {
		r.On = reduced.restore(r.On)
		return r
	}
	s := newSearch(ctx, goal.Problem)
	s.sites, s.symmetry, s.best = goal, nil, problem.NewRecord(goal.Problem)
	tree, leastCost := local.CheapTree(goal.Problem)
	first := goal.NewImprover(s.memory, 0)
	first.First(ctx, tree, &s.best, func() { progress(restore(problem.Result{On: s.best.On, Bound: leastCost})) })
	goal.Learn(first.TakeFindings())
	s.rules = s.rulesFor(&s.best)
	s.openRoot(leastCost)
	for i := range heuristics {
		s.improvers = append(s.improvers, goal.NewImprover(s.memory, uint64(i+1)))
	}
	prepare(s)
	return restore(s.run(func(r problem.Result) { progress(restore(r)) }))
}

// shareFindings gives the goal, in a fixed order, the inequalities that a round has found for the sites.
func (s *search) shareFindings(tasks []*task) {
	if s.sites == nil {
		return
	}
	for _, t := range tasks {
		s.sites.Learn(t.findings)
	}
	for _, im := range s.improvers {
		s.sites.Learn(im.(*sites.Improver).TakeFindings())
	}
}

// examineSites adds the known inequalities that the solution breaks. If there
// are none, it inspects the design in on for new ones. It reports whether it added any.
func (w *worker) examineSites() (added bool) {
	const mostKnown, mostNew = 30, 4
	count := 0
	for f := range w.inspector.Findings {
		if f.BrokenBy(w.program.x) && w.program.add(f.Inequality) {
			if count++; count == mostKnown {
				break
			}
		}
	}
	if count > 0 {
		return true
	}
	for _, f := range w.offerForSites(mostNew).Found {
		added = w.add(*f.Inequality) || added
	}
	if w.upgrade {
		for _, in := range w.inspector.Shortfalls(w.ctx, w.program.x, w.program.live, int(w.inequalities)) {
			added = w.add(in) || added
		}
	}
	return added
}

// offerForSites inspects the design in on, and records it if it is the best so far.
func (w *worker) offerForSites(most int) sites.Report {
	report := w.inspector.Inspect(w.ctx, w.on, most)
	if report.Meets && w.best.Offer(w.on, w.Cost(w.on), 1, 0) {
		w.maxCost = w.mostCost(&w.best)
	}
	return report
}
