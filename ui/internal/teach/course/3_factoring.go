package course

import (
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/practice"
	"netrel/ui/internal/teach/quiz"
	"netrel/ui/internal/teach/worked"
)

func factoring(w *writer) {
	b := bridge()
	_, children := w.firstStep(b, solver.RuleSplit, 2)
	split := []Panel{show("G1: e3 fails", children[0]), show("G: whole network", b.plain().With(figure.Marked, 2)), show("G2: e3 works", children[1])}
	spurs := network(places{'s': xy(0, 1), 'a': xy(2, 0), 't': xy(4, 0), 'b': xy(3, 2.6)}, edge{"sa", 0.9}, edge{"at", 0.9}, edge{"ab", 0.9}, edge{"ss", 0.9})
	w.add(Page{
		Title: "Splitting on an edge",
		Text: []string{
			"No reduction applies to G below. So we *split*: pick one edge, the *pivot*, and look at its two cases apart. Here the pivot is e3.",
			"If it fails, we *delete* it, which gives G1. If it works, its ends are as good as one node, so we *contract* it: nodes a and b merge into a+b, which keeps all their other edges. " +
				"That gives G2. A merged node is a terminal if either end was one.",
		},
		Panels: split,
	}, Page{
		Title: "The factoring formula",
		Text: []string{
			"Exactly one of the two cases happens, so weigh each by its chance, and add:",
			"    *R(G) = q3·R(G1) + p3·R(G2)*",
			"This is *factoring*. The smaller networks are called *minors*, and G1 and G2 are the *children* of G. Solve each in the same way: reduce while you can, and split when you must. " +
				"Splitting G1 would give G11 and G12. Every pivot leads to the same R, but a good one leaves edges in series or parallel.",
		},
		Panels: split,
	}, Page{
		Title: "Short cuts",
		Text: []string{
			"*Disconnected*: no path joins the terminals any more, so R = 0.\n" +
				"*Base case*: one edge is left, and R is its p. Or the terminals have all merged into one node, and R = 1.\n" +
				"*Bridge* (e1, e2): the terminals are apart without it. Its failing case is 0, so R = p × R(it is contracted).\n" +
				"*Dead end* (e3): the only edge of a node that is not a terminal. Delete it.\n" +
				"*Loop* (e4): it joins a node to itself, as can happen after a merge. Delete it.",
		},
		Panels: []Panel{show("Two bridges, a dead end and a loop", spurs.plain())},
	}, Page{Title: "Worked example: one split", Factoring: b.factoring(false)})

	if s, suits := w.own(true); suits {
		w.add(Page{Title: "Your turn: your network", Factoring: s.factoring(true)})
	} else {
		uneven := network(diamond(), edge{"sa", 0.9}, edge{"sb", 0.6}, edge{"ab", 0.7}, edge{"at", 0.5}, edge{"bt", 0.8})
		wheel := network(places{'a': xy(0, 0), 'b': xy(3, 1.6), 'c': xy(3, 0), 'd': xy(3, -1.6), 'e': xy(6, 0)},
			edge{"ab", 0.6}, edge{"ad", 0.7}, edge{"bc", 0.7}, edge{"cd", 0.8}, edge{"be", 0.6}, edge{"ce", 0.9}, edge{"de", 0.5})
		w.add(Page{Title: "Your turn: two terminals", Factoring: uneven.factoring(true)}, Page{Title: "Your turn: all terminals", Factoring: wheel.factoring(true)})
	}
	onPaper(w)
}

// onPaper sets a whole exercise. Every other round has all nodes as terminals.
func onPaper(w *writer) {
	difficulty, count := practice.Easy, 3
	if w.Round%2 == 1 {
		difficulty, count = practice.Medium, 2
	}
	exercises, err := practice.Make(w.ctx, w.Round, difficulty, count)
	if !w.ok(err) {
		return
	}
	e := exercises[count-1]
	if len(e.Net.Edges) == len(bridge().edges) { // The learner has solved that one twice by now.
		e = exercises[0]
	}
	s := newSubject(e.Net, figure.Points(e.Net))
	w.ask(s, "on paper", quiz.Probability(s.task()+". Work out R on paper, keeping six decimals on the way.", e.R(),
		"It is none of the usual mistakes. Press tab to compare your steps with the solution's, and ← to come back.",
		"R = "+narrate.Value(e.R())+". The next page has every step, and n sets another network.",
		w.mistakesIn(e, s)...), show("G", s.figure()))
	w.pages[len(w.pages)-1].Renewable = true
	w.add(Page{Title: "Its solution", Factoring: s.factoring(false)})
}

// mistakesIn returns what an exercise comes to by the usual slips, or by taking one case of its first split, on any edge, for the whole.
func (w *writer) mistakesIn(e practice.Exercise, s subject) []quiz.Mistake {
	mistakes := []quiz.Mistake{
		{Value: e.With(e.Net, worked.PlainSeries), Reason: "That comes of taking p·p for edges in series at a terminal. Use w there."},
		{Value: e.With(e.Net, worked.LostWeight), Reason: "That comes of leaving out the weights: multiply by each w at the end."},
		{Value: e.With(e.Net, worked.SwappedWeights), Reason: "That comes of swapping p and q in a split: q goes with the deleted pivot."},
	}
	for _, effect := range w.effects(s) {
		id, p := model.EdgeID(effect.edge), e.Net.Edges[effect.edge].P
		works, fails := effect.perfect.P(), effect.without.P()
		onlyWorks := "That is only the case where " + id + " works. Weigh it by p, the case where it fails by q, and add."
		onlyFails := "That is only the case where " + id + " fails. Weigh it by q, the case where it works by p, and add."
		mistakes = append(mistakes, quiz.Mistake{Value: works, Reason: onlyWorks}, quiz.Mistake{Value: p.P() * works, Reason: onlyWorks},
			quiz.Mistake{Value: fails, Reason: onlyFails}, quiz.Mistake{Value: p.Q() * fails, Reason: onlyFails},
			quiz.Mistake{Value: p.Q()*works + p.P()*fails, Reason: "That comes of swapping p and q in a split on " + id + ": q goes with the deleted pivot."})
	}
	return mistakes
}
