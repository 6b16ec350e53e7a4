package course

import (
	"fmt"
	"slices"
	"strings"

	"netrel/model"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
)

func states(w *writer) {
	t := triangle()
	w.add(Page{
		Title: "Networks that fail",
		Text: []string{
			"A network has *nodes*, such as towns, and *edges* between them, such as cables. Each edge works with a probability *p*, and fails with *q* = 1 − p. " +
				"Edges fail independently: one failure says nothing about another. Below, “e1 0.9” is edge number 1, with p = 0.9.",
			"The nodes that must stay connected are the *terminals*, drawn as ◆. The *reliability R* is the probability that the working edges connect them all.",
		},
		Panels: []Panel{show("All nodes are terminals", t.figure()), show("Only s and t are terminals", detour().figure())},
	}, Page{
		Title: "States",
		Text: []string{
			"A *state* says of every edge whether it works or has failed. Each edge has two possibilities, so three edges have 2 × 2 × 2 = 8 states.",
			"The probability of a state is a product: p for each edge that works, and q for each that has failed. We write p1 and q1 for edge e1. " +
				"On the left, e1 has failed (dotted), which has q1 = 0.1, yet node a still reaches b by way of c.",
		},
		Panels: []Panel{show("Connected: 0.1 × 0.8 × 0.8", t.state([]int{1, 2}, true)), show("Node a cut off: 0.1 × 0.8 × 0.2", t.state([]int{1}, true))},
		Edges:  &t.shape,
	}, Page{
		Title: "Worked example: all 8 states",
		Text: []string{
			"Exactly one state happens, so R is the sum over the states that connect the terminals. ↑ and ↓ draw each of them.",
			"*R = " + t.sumOfStates() + " = " + narrate.Value(w.reliability(t.net)) + ".* The other states sum to the *unreliability Q* = 1 − R.",
			"This always works, but 30 edges have a billion states. The next chapters find shorter ways.",
		},
		Panels: []Panel{show("This state", t.plain()), {Title: "States", Table: t.stateTable(true)}},
		Edges:  &t.shape,
	})

	s := w.ownOr(bridge())
	m := len(s.edges)
	w.ask(s, "count the states", quiz.Count(fmt.Sprintf("This network has %d edges. How many states does it have?", m), 1<<m,
		"Each edge works or fails, and every further edge doubles the count.", fmt.Sprintf("Two possibilities for each edge make 2^%d = %d.", m, 1<<m),
		quiz.Mistake{Value: float64(2 * m), Reason: "That adds two for each edge. The possibilities multiply."},
		quiz.Mistake{Value: float64(int(1)<<m - 1), Reason: "The state in which every edge has failed counts too."}), show(s.task(), s.figure()))

	s = w.ownOr(detour())
	failed, working := s.edges[1], s.others(s.edges[1:2])
	chance, factors := s.chanceOf(working)
	onlyWorking := chance / max(s.net.Edges[failed].P.Q(), 1e-300)
	w.ask(s, "one state", quiz.Probability("What is the probability of the state in which "+model.EdgeID(failed)+" has failed and every other edge works?", model.Works(chance),
		"Multiply q = 1 − p of the failed edge by p of each of the others.", factors+" = "+decimal(chance),
		quiz.Mistake{Value: onlyWorking, Reason: "That leaves out the failed edge. It counts with its q."},
		quiz.Mistake{Value: onlyWorking * s.net.Edges[failed].P.P(), Reason: "A failed edge counts with q = 1 − p, not with p."}), show(s.task(), s.state(working, false)))

	working = s.others(s.edges[1:3])
	yes, no := quiz.Option{Text: "yes"}, quiz.Option{Text: "no", Objection: "Only the terminals (◆) must be connected. Follow the solid edges."}
	solution := "Solid edges join all the terminals. A node that is not a terminal may be cut off."
	if lost := s.cutOff(working); lost != nil {
		yes.Objection, no.Objection = "Follow the solid edges from one terminal (◆). Do you reach every other?", ""
		solution = "The terminal " + s.shape.NodeName(lost[0]) + " is cut off, so this state does not count."
	}
	w.ask(s, "does it count?", quiz.OneOf("Now "+model.EdgeID(s.edges[1])+" and "+model.EdgeID(s.edges[2])+" have failed. Does this state count towards R?", solution, yes, no),
		show(s.task(), s.state(working, false)))

	if len(s.edges) > 5 {
		return // Too many states to add up by hand.
	}
	all, r := s.net.Clone(), w.reliability(s.net)
	all.Terminals = nil
	everyEdge, _ := s.chanceOf(s.edges)
	w.ask(s, "find R", quiz.Probability("Add up the states that connect the terminals. What is R? (↑ ↓ draw each.)", r,
		"Go through the rows, and add those whose working edges join the terminals.", s.sumOfStates()+" = "+narrate.Value(r),
		quiz.Mistake{Value: w.reliability(all).P(), Reason: "That asks every node to be connected. Only the terminals (◆) must be."},
		quiz.Mistake{Value: everyEdge, Reason: "That is only the state in which every edge works. Others connect the terminals too."},
		quiz.Mistake{Value: 1, Reason: "That is the sum of all states. Take only those that connect the terminals."}),
		show("This state", s.plain()), Panel{Title: "States", Table: s.stateTable(false)})
}

// state draws the state in which only the given edges work. With the verdict, it marks the terminals that are cut off.
func (s subject) state(working []int, verdict bool) figure.Figure {
	f := s.plain().With(figure.Failed, s.others(working)...)
	if verdict {
		f.CutOff = s.cutOff(working)
	}
	return f
}

// chanceOf returns the probability of a state, and its factors written out.
func (s subject) chanceOf(working []int) (chance float64, written string) {
	chance = 1
	var factors []string
	for _, e := range s.edges {
		factor := s.net.Edges[e].P.Q()
		if slices.Contains(working, e) {
			factor = s.net.Edges[e].P.P()
		}
		chance, factors = chance*factor, append(factors, decimal(factor))
	}
	return chance, strings.Join(factors, " × ")
}

// allStates returns the working edges of every state, those with the most first.
func (s subject) allStates() [][]int {
	all := [][]int{nil}
	for _, e := range s.edges {
		for _, without := range all {
			all = append(all, append(slices.Clone(without), e))
		}
	}
	slices.SortStableFunc(all, func(a, b []int) int { return len(b) - len(a) })
	return all
}

func (s subject) sumOfStates() string {
	var terms []string
	for _, working := range s.allStates() {
		if chance, _ := s.chanceOf(working); s.connects(working) {
			terms = append(terms, decimal(chance))
		}
	}
	return strings.Join(terms, " + ")
}

func (s subject) stateTable(verdicts bool) *Table {
	t := &Table{Head: []string{"working", "probability"}}
	if verdicts {
		t.Head = append(t.Head, "connected")
	}
	for _, working := range s.allStates() {
		chance, factors := s.chanceOf(working)
		row := []string{ids(working), decimal(chance)}
		if verdicts {
			row = []string{row[0], factors + " = " + row[1], map[bool]string{true: "yes", false: "no"}[s.connects(working)]}
		}
		t.Rows, t.Figures = append(t.Rows, row), append(t.Figures, s.state(working, verdicts))
	}
	return t
}
