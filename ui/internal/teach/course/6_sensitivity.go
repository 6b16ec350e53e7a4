package course

import (
	"fmt"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
)

// An effect is what R would be with an edge perfect, and without it.
type effect struct {
	edge             int
	perfect, without model.Probability
}

func (e effect) sensitivity() float64 { return max(0, e.without.Q()-e.perfect.Q()) }

func (w *writer) effects(s subject) []effect {
	var all []effect
	for _, e := range s.edges {
		all = append(all, effect{e, w.reliability(s.withP(e, 1)), w.reliability(s.withP(e, 0))})
	}
	return all
}

func (s subject) effectTable(effects []effect, withSensitivity bool) Panel {
	t := &Table{Head: []string{"edge", "p", "R perfect", "R without"}}
	if withSensitivity {
		t.Head = append(t.Head, "s_e")
	}
	for _, e := range effects {
		row := []string{model.EdgeID(e.edge), narrate.Value(s.net.Edges[e.edge].P), narrate.Value(e.perfect), narrate.Value(e.without), decimal(e.sensitivity())}
		t.Rows = append(t.Rows, row[:len(t.Head)])
	}
	return Panel{Title: "Edges", Table: t}
}

func sensitivity(w *writer) {
	example := network(places{'s': xy(0, 0), 'a': xy(2, 0), 't': xy(5, 0)}, edge{"sa", 0.9}, edge{"at", 0.8}, edge{"at", 0.6})
	w.add(Page{
		Title: "How much an edge matters",
		Text: []string{
			"You can afford to improve one edge. Which? Ask what R would be if the edge were *perfect* (p = 1), and what it would be *without* it (p = 0). The difference is the edge's *sensitivity*:",
			"    *s_e = R(perfect) − R(without)*",
			"For e2 below: if it is perfect only e1 can fail, so R = 0.9. Without it, e1 and e3 are in series, so R = 0.54. Its sensitivity is 0.36.",
		},
		Panels: []Panel{show("The network", example.figure().With(figure.Marked, 1)), show("Without e2", example.figure().With(figure.Failed, 1))},
	}, Page{
		Title: "Worked example: which edge?",
		Text: []string{
			"By the factoring formula, R = q·R(without) + p·R(perfect). So if an edge's p rises, *R rises by s_e times as much*.",
			"Here R = 0.828. Raising e1 by 0.05 adds 0.92 × 0.05 = 0.046. The same on the weakest edge, e3, adds only 0.009. " +
				"Improve the edge with the *largest s_e*, which need not be the one with the lowest p: e1 has no back-up, and e3 has.",
		},
		Panels: []Panel{show("The network", example.plain()), example.effectTable(w.effects(example), true)},
	})

	s := w.ownOr(network(places{'s': xy(0, 0), 't': xy(4, 0), 'a': xy(2, 2.5)}, edge{"st", 0.4}, edge{"sa", 0.9}, edge{"at", 0.7}))
	effects, r := w.effects(s), w.reliability(s.net)
	e := effects[1]
	id, p := model.EdgeID(e.edge), s.net.Edges[e.edge].P
	if len(s.edges) <= 5 {
		w.ask(s, "a perfect edge", quiz.Probability("What would R be if "+id+" were perfect?", e.perfect,
			"Give "+id+" p = 1, or contract it, and reduce what is left.", "With p = 1 for "+id+", R = "+narrate.Value(e.perfect)+".",
			quiz.Mistake{Value: r.P(), Reason: "That is R as it is now. Give " + id + " p = 1."},
			quiz.Mistake{Value: e.without.P(), Reason: "That is R without " + id + ". A perfect edge always works."}), show(s.task(), s.figure().With(figure.Marked, e.edge)))
	}
	table := []Panel{show("The network", s.plain()), s.effectTable(effects, false)}
	w.ask(s, "a sensitivity", quiz.Probability("What is the sensitivity of "+id+"?", model.Works(e.sensitivity()), "Take R without the edge from R with it perfect.",
		narrate.Value(e.perfect)+" − "+narrate.Value(e.without)+" = "+decimal(e.sensitivity()),
		quiz.Mistake{Value: e.perfect.P() - r.P(), Reason: "That compares with R as it is now. Compare with R without the edge."},
		quiz.Mistake{Value: r.P() - e.without.P(), Reason: "That starts from R as it is now. Start from R with the edge perfect."},
		quiz.Mistake{Value: -e.sensitivity(), Reason: "The other way round: perfect less without."}), table...)
	w.ask(s, "choose the edge", s.bestEdgeQuestion(effects), table...)

	if rise := p.Q() / 2; rise > 0 {
		after := w.reliability(s.withP(e.edge, p.P()+rise))
		w.ask(s, "the gain", quiz.Probability(fmt.Sprintf("Now R = %s, and %s has s_e = %s. What is R after its p rises from %s to %s?",
			narrate.Value(r), id, decimal(e.sensitivity()), narrate.Value(p), narrate.Value(model.Fails(rise))), after,
			"R rises by s_e times the rise in p.", fmt.Sprintf("%s + %s × %s = %s", narrate.Value(r), decimal(e.sensitivity()), text.Figure(rise, 6), narrate.Value(after)),
			quiz.Mistake{Value: e.sensitivity() * rise, Reason: "That is the gain. Add it to R."},
			quiz.Mistake{Value: r.P() + rise, Reason: "R rises by only a share of the rise in p. That share is s_e."}), show(s.task(), s.figure().With(figure.Marked, e.edge)))
	}
}

// bestEdgeQuestion accepts every edge whose sensitivity is the largest, as far as the table's digits show.
func (s subject) bestEdgeQuestion(effects []effect) quiz.Question {
	best := slices.MaxFunc(effects, func(a, b effect) int { return int(math.Copysign(1, a.sensitivity()-b.sensitivity())) })
	return quiz.Question{
		Ask: "One edge's p can be raised a little, by the same amount whichever it is. Which edge raises R most?", Form: "the edge's name", Answer: model.EdgeID(best.edge),
		Solution: fmt.Sprintf("No sensitivity is larger than that of %s, %s.", model.EdgeID(best.edge), decimal(best.sensitivity())),
		Mark: func(typed string) quiz.Verdict {
			set, unread := s.readEdges(typed)
			if unread.Reason != "" {
				return unread
			}
			if len(set) > 1 {
				return quiz.Verdict{Grade: quiz.Unsure, Reason: "Name just one edge."}
			}
			chosen := effects[slices.Index(s.edges, set[0])].sensitivity()
			if chosen >= best.sensitivity()*(1-1e-4) {
				return quiz.Verdict{Grade: quiz.Right}
			}
			return quiz.Verdict{Grade: quiz.Wrong, Reason: "Its sensitivity is " + decimal(chosen) + ", and another edge has a larger one."}
		},
	}
}
