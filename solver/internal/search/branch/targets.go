package branch

import (
	"netrel/solver/internal/search/local"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/targets"
)

// beginForTargets is [search.begin] for the goal that every site reaches its target.
func (s *search) beginForTargets(report func(problem.Result)) {
	s.symmetry, s.best = nil, problem.NewRecord(s.Problem)
	tree, leastCost := local.CheapTree(s.Problem)
	first := s.targets.NewImprover(s.memory, 0)
	first.First(s.ctx, tree, &s.best, func() { report(problem.Result{On: s.best.On, Bound: leastCost}) })
	s.targets.Learn(first.TakeFindings())
	s.rules = s.rulesFor(&s.best)
	s.openRoot(leastCost)
	for i := range heuristics {
		s.improvers = append(s.improvers, s.targets.NewImprover(s.memory, uint64(i+1)))
	}
}

// shareFindings gives the goal, in a fixed order, the inequalities that a round has found for the sites.
func (s *search) shareFindings(tasks []*task) {
	if s.targets == nil {
		return
	}
	for _, t := range tasks {
		s.targets.Learn(t.findings)
	}
	for _, im := range s.improvers {
		s.targets.Learn(im.(*targets.Improver).TakeFindings())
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
func (w *worker) offerForSites(most int) targets.Report {
	report := w.inspector.Inspect(w.ctx, w.on, most)
	if report.Meets && w.best.Offer(w.on, w.Cost(w.on), 1, 0) {
		w.maxCost = w.mostCost(&w.best)
	}
	return report
}
