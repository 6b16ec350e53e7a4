package course

import (
	"fmt"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
)

func allDesigns(w *writer) {
	t := triangle()
	minor := func(source string) figure.Figure {
		return figure.Of(narrate.Narrator{Net: t.net}.Shape(solver.Minor{Source: source}), t.points)
	}
	designs := &Table{Head: []string{"edges built", "R"}}
	for _, built := range t.allStates() {
		source := t.source(nil, t.others(built)...)
		designs.Rows = append(designs.Rows, []string{ids(built), narrate.Value(w.reliability(t.only(built)))})
		designs.Figures = append(designs.Figures, minor(source))
	}
	w.add(Page{
		Title: "Many designs",
		Text: []string{
			"A planner must choose which edges to build. Each choice is a *design*, and m edges allow 2^m of them. To be sure of the best for the money, find R for all.",
			"The plain way factors every design afresh. Koide, Shinmori and Ishii (2002) call that *SCEM*, the simple complete enumeration method.",
		},
		Panels: []Panel{show("This design", t.plain()), {Title: "Designs", Table: designs}},
	}, Page{
		Title: "The same network twice",
		Text: []string{
			"Factoring the whole triangle on e1 gives a minor in which e1 is deleted. But that is the very design in which e1 was never built, and we have its R already.",
			"*CEM*, their complete enumeration method, takes smaller designs first, never reduces, always splits on the edge with the lowest number, and notes its results in a *memo*. " +
				"Every deleted case is then a *look-up*, and only the contracted case needs work.",
		},
		Panels: []Panel{show("The design without e1: R = 0.64", minor("011")), show("The triangle, e1 deleted: R = 0.64", t.plain().With(figure.Failed, 0))},
	}, Page{
		Title: "The paper's notation",
		Text: []string{
			"To know a network again, name it by its *source vector*, one digit for each edge in turn: *0* never built, *1* present, *2* deleted, *3* contracted. The whole triangle is G[111].",
			"Two networks that differ only by a 2 in place of a 0 are the same network. The paper calls them *02-isomorphic*. So to look up G[211], write 0 for its 2, and find G[011] in the memo.",
		},
		Panels: []Panel{show("G[211]: e1 deleted", minor("211")), show("G[111]", minor("111")), show("G[311]: e1 contracted", minor("311"))},
	}, Page{
		Title: "Counting the work",
		Text: []string{
			"The memo stores only what will be looked up: a vector with a 0 just before its first 1, as in G[011] or G[301], for a later design will have a 2 there. " +
				"Each 0 in that run is one look-up to come (shown as ×1), and after the last the entry is freed. An R of 0 is never stored.",
			"The paper counts the networks that are met (*RELNET*), stored (*MEMNET*), and stored at one time (*MAX-M*). " +
				"SCEM's work grows like 3^m, and CEM's like m·2^m, so the saving grows fast.",
		},
		Panels: []Panel{{Title: "Networks with an edge between every two nodes", Table: w.savings()}},
	}, Page{Title: "Worked example: CEM", Factoring: &Factoring{Net: t.net, Points: t.points, CEM: true}})

	s := w.ownOr(network(diamond(), edge{"sa", 0.8}, edge{"sb", 0.9}, edge{"ab", 0.7}, edge{"at", 0.9}, edge{"bt", 0.6}))
	first, second, last := s.edges[0], s.edges[1], s.edges[len(s.edges)-1]
	source := s.source(map[int]byte{first: '3', second: '2'}, last)
	w.ask(s, "a source vector", vectorQuestion(fmt.Sprintf("A design leaves out %s. In it, %s is contracted, and then %s is deleted. What is the source vector of that minor?",
		model.EdgeID(last), model.EdgeID(first), model.EdgeID(second)), source, "0 is never built, 1 present, 2 deleted and 3 contracted."), show(s.task(), s.plain()))
	w.ask(s, "look it up", vectorQuestion("CEM needs R of the minor G["+source+"]. Under which source vector does it look in the memo?",
		narrate.Twin(source), "A deleted edge is as good as one that was never built. Nothing else changes."), show(s.task(), s.plain()))

	memo := &Table{Head: []string{"network", "R"}}
	perfect, without, p := w.reliability(s.withP(first, 1)), w.reliability(s.withP(first, 0)), s.net.Edges[first].P
	var mistakes []quiz.Mistake
	for _, e := range []int{first, second, last} {
		r := w.reliability(s.withP(e, 0))
		memo.Rows = append(memo.Rows, []string{"G[" + s.source(nil, e) + "]", narrate.Value(r)})
		mistakes = append(mistakes, quiz.Mistake{Value: p.Q()*r.P() + p.P()*perfect.P(), Reason: "That takes the design without " + model.EdgeID(e) + ". Which edge is deleted here?"})
	}
	r := w.reliability(s.net)
	w.ask(s, "one step of CEM", quiz.Probability(fmt.Sprintf("CEM splits G[%s] on %s, and has found R(G[%s]) = %s. With the memo, what is R of the whole network?",
		s.source(nil), model.EdgeID(first), s.source(map[int]byte{first: '3'}), narrate.Value(perfect)), r,
		"Look up the case where the pivot is deleted, and use the factoring formula.",
		fmt.Sprintf("%s × %s + %s × %s = %s, with no factoring of the deleted case.", narrate.Complement(p), narrate.Value(without), narrate.Value(p), narrate.Value(perfect), narrate.Value(r)),
		append(mistakes, quiz.Mistake{Value: p.P()*without.P() + p.Q()*perfect.P(), Reason: "You swapped p and q: q goes with the deleted pivot."})...),
		show(s.task(), s.plain()), Panel{Title: "From the memo", Table: memo})

	w.add(Page{Title: "Where to go from here", Text: []string{
		"That is the course. The explorer does all this on networks of real size:",
		"    *1*  Explore: switch edges on and off, and see R and every sensitivity.\n    *2*  Factor: step through any network; z there starts the quiz.\n" +
			"    *4*  Pareto: the best design at every cost.\n    *o*  opens another network, or a file.",
		"In a shell, *netrel practice* prints exercises with a worked key, and *netrel paths* and *netrel polynomial* do chapters 4 and 5 for any network.",
	}})
}

// source returns the source vector of the design without the absent edges, in which some edges have digits of their own.
func (s subject) source(digits map[int]byte, absent ...int) string {
	vector := []byte(strings.Repeat("0", len(s.net.Edges)))
	for _, e := range s.others(absent) {
		vector[e] = max('1', digits[e])
	}
	return string(vector)
}

// savings runs both methods on networks of rising size.
func (w *writer) savings() *Table {
	t := &Table{Head: []string{"nodes", "edges", "designs", "SCEM's RELNET", "CEM's RELNET", "MEMNET", "MAX-M"}}
	for nodes := 3; nodes <= 6; nodes++ {
		file, err := networks.Load(fmt.Sprint("complete:", nodes), networks.Options{})
		if !w.ok(err) {
			break
		}
		_, scem, err := solver.Enumerate(w.ctx, file.Network, solver.EnumerateOptions{Method: solver.MethodSCEM})
		w.ok(err)
		_, cem, err := solver.Enumerate(w.ctx, file.Network, solver.EnumerateOptions{Method: solver.MethodCEM})
		w.ok(err)
		m := len(file.Network.Edges)
		t.Rows = append(t.Rows, []string{text.Count(nodes), text.Count(m), text.Count(1 << m), text.Count(scem.Relnet), text.Count(cem.Relnet), text.Count(cem.Memnet), text.Count(cem.MaxM)})
	}
	return t
}

func vectorQuestion(ask, want, hint string) quiz.Question {
	return quiz.Question{Ask: ask, Form: "a digit for each edge", Answer: want, Solution: "It is [" + want + "]. " + hint, Mark: func(typed string) quiz.Verdict {
		typed = strings.NewReplacer(" ", "", ",", "").Replace(typed)
		if len(typed) != len(want) {
			return quiz.Verdict{Grade: quiz.Unsure, Reason: fmt.Sprintf("Type %d digits, one for each edge from e1 on. An edge that is switched off has 0.", len(want))}
		}
		for e := range len(want) {
			if typed[e] != want[e] {
				return quiz.Verdict{Grade: quiz.Wrong, Reason: "Look again at " + model.EdgeID(e) + ". " + hint}
			}
		}
		return quiz.Verdict{Grade: quiz.Right}
	}}
}
