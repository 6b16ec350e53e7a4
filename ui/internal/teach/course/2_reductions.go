package course

import (
	"slices"

	"netrel/solver"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/worked"
)

func reductions(w *writer) {
	line := places{'s': xy(0, 0), 'a': xy(2, 0), 't': xy(4, 0)}
	beforeAndAfter := func(s subject, rule solver.Rule, edges ...int) []Panel {
		whole, children := w.firstStep(s, rule, edges...)
		return []Panel{show("Before", whole), show("After", children[0])}
	}
	w.add(Page{
		Title: "Edges in parallel",
		Text: []string{
			"A *reduction* replaces two edges by one new edge, which takes the next free number. The network gets smaller, and R can still be found from it.",
			"Two edges are *parallel* if they join the same two nodes. One of them is enough, so the pair fails only if both fail:",
			"    *p3 = 1 − q1·q2* = 1 − 0.1 × 0.2 = 0.98",
		},
		Panels: beforeAndAfter(network(line, edge{"st", 0.9}, edge{"st", 0.8}), solver.RuleParallel, 0, 1),
	}, Page{
		Title: "Edges in series",
		Text: []string{
			"Two edges are in *series* if they meet at a node that has no other edge, and lead on to two different nodes. There are two rules, and the middle node decides which.",
			"If the middle node is *not a terminal* (●), it matters only as a way through, and that needs both edges. The node goes, and one edge is left:",
			"    *p3 = p1·p2* = 0.9 × 0.8 = 0.72",
		},
		Panels: beforeAndAfter(network(line, edge{"sa", 0.9}, edge{"at", 0.8}), solver.RuleSeries, 0, 1),
	}, Page{
		Title: "Series at a terminal",
		Text: []string{
			"If the middle node *is a terminal* (◆), like node a here, then p1·p3 is wrong: it forgets that this node must stay connected itself. Take two steps. " +
				"First, it needs at least one of its edges. That chance is the *weight w*. Second, given that it has one, the new edge works if both do: hence the division.",
			"    *w = 1 − q1·q3* = 1 − 0.1 × 0.2 = 0.98\n    *p4 = p1·p3 / w* = 0.72 / 0.98 = 0.734694\n    *R(before) = w × R(after)*",
		},
		Panels: beforeAndAfter(triangle(), solver.RuleSeries, 0, 2),
	}, Page{
		Title: "Which rule, and when",
		Text: []string{
			"The rule for a terminal holds only if *both its neighbours are terminals* too. Below, s has two edges, but nodes a and b are not terminals, so s must stay.",
			"Reduce until one edge is left, the *base case*: R is then its p. Last, multiply by every w met on the way. " +
				"We call the whole network *G*, and what it becomes after each reduction Ga, Gb, and so on. The next page steps through them with →.",
		},
		Panels: []Panel{show("No rule at s", bridge().plain().With(figure.Marked, 0, 1)), {Title: "For edges e1 and e2", Table: &Table{
			Head: []string{"rule", "new p", "R times"},
			Rows: [][]string{{"parallel", "1 − q1·q2", "1"}, {"series at ●", "p1·p2", "1"}, {"series ◆–◆–◆", "p1·p2 / w", "w = 1 − q1·q2"}},
		}}},
	},
		Page{Title: "Worked example: two terminals", Factoring: kite().factoring(false)},
		Page{Title: "Worked example: all terminals", Factoring: triangle().factoring(false)})

	rules := []solver.Rule{solver.RuleSeries, solver.RuleParallel, solver.RuleBase}
	if s, suits := w.own(false); suits {
		solution, _, err := worked.Solve(w.ctx, s.net)
		if w.ok(err) && !slices.ContainsFunc(solution.Steps, func(step solver.Step) bool { return !slices.Contains(rules, step.Rule) }) {
			w.add(Page{Title: "Your turn: your network", Factoring: s.factoring(true, rules...)})
			return
		}
		w.decline("needs more than series and parallel, so it waits for chapter 3")
	}
	twoRoutes := network(diamond(), edge{"sa", 0.8}, edge{"sb", 0.9}, edge{"at", 0.7}, edge{"bt", 0.6})
	ring := network(places{'a': xy(0, 2.4), 'b': xy(4, 2.4), 'c': xy(4, 0), 'd': xy(0, 0)}, edge{"ab", 0.9}, edge{"bc", 0.7}, edge{"cd", 0.8}, edge{"da", 0.6})
	w.add(Page{Title: "Your turn: two terminals", Factoring: twoRoutes.factoring(true, rules...)},
		Page{Title: "Your turn: all terminals", Factoring: ring.factoring(true, rules...)})
}
