package course

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
)

func pathsAndCuts(w *writer) {
	b := bridge()
	paths, cuts, err := solver.Paths(w.ctx, b.net, solver.PathsOptions{})
	if !w.ok(err) {
		return
	}
	gallery := func(sets [][]int, look figure.Look) (panels []Panel) {
		for _, set := range sets {
			panels = append(panels, show(ids(set), b.plain().With(look, set...)))
		}
		return panels
	}
	w.add(Page{
		Title: "Minimal paths",
		Text: []string{
			"A *path set* is a set of edges that connects the terminals. It is a *minimal path* if it needs every one of them. The network works exactly when all edges of some minimal path work.",
			"This network has four, drawn thick. The set e1 e3 e4 connects s and t too, but it is not minimal: e3 can go. Where all nodes are terminals, a minimal path must reach every node, so it may branch.",
		},
		Panels: gallery(paths.Sets, figure.Marked),
	}, Page{
		Title: "Minimal cuts",
		Text: []string{
			"A *cut set* is a set of edges whose failure parts the terminals. It is a *minimal cut* if repairing any one of them joins the terminals again. The network fails exactly when all edges of some minimal cut fail.",
			"There are four here too, drawn dotted. The small cuts matter most, since two failures at once are far likelier than three.",
		},
		Panels: gallery(cuts.Sets, figure.Failed),
	}, Page{
		Title: "Worked example: a lower bound",
		Text: []string{
			"A cut *holds* unless all its edges fail, and the network works if every cut holds. Multiply these chances as if the cuts were independent. " +
				"They share edges, and so tend to hold together: the product is too low, a *lower bound*.",
			"    *R ≥* " + b.boundWorking(cuts, true), "↑ and ↓ draw each cut.",
		},
		Panels: []Panel{show("This cut", b.plain()), {Title: "Minimal cuts", Table: b.setTable(cuts.Sets, true, true)}}, Edges: &b.shape,
	}, Page{
		Title: "Worked example: an upper bound",
		Text: []string{
			"A path is *broken* unless all its edges work, and the network fails if every path is broken. Multiply these chances in the same way, and take the product from 1. That is an *upper bound*.",
			"    *R ≤* " + b.boundWorking(paths, false),
			"These are the *Esary–Proschan bounds*. The true R is " + narrate.Value(w.reliability(b.net)) + ": where edges are reliable, the bound from cuts is the close one.",
		},
		Panels: []Panel{show("This path", b.plain()), {Title: "Minimal paths", Table: b.setTable(paths.Sets, false, true)}}, Edges: &b.shape,
	})

	s := w.ownOr(kite())
	if paths, cuts, err = solver.Paths(w.ctx, s.net, solver.PathsOptions{MaxSets: 1 << mostOwnEdges}); !w.ok(err) {
		return
	}
	w.ask(s, "a minimal path", s.setQuestion("path", paths.Sets, s.connects,
		"With only those edges working, the terminals are not connected.", "They connect the terminals, but would without %s too."), show(s.task(), s.plain()))
	w.ask(s, "a minimal cut", s.setQuestion("cut", cuts.Sets, func(set []int) bool { return !s.connects(s.others(set)) },
		"With those edges failed, the terminals are still connected.", "Their failure parts the terminals, but would even if %s worked."), show(s.task(), s.plain()))
	exact := quiz.Mistake{Value: w.reliability(s.net).P(), Reason: "That is the exact R. The bound treats the sets as independent, and differs from it."}
	const mostSets = 8
	if len(cuts.Sets) <= mostSets {
		w.ask(s, "the lower bound", quiz.Probability("These are all the minimal cuts. What lower bound on R do they give?", cuts.Bound,
			"A cut holds with 1 − (the product of its q's). Multiply that over all cuts.", s.boundWorking(cuts, true), exact,
			quiz.Mistake{Value: 1 - s.sumOfSets(cuts.Sets, true), Reason: "That subtracts each cut's chance of failing. Multiply their chances of holding."}),
			show("This cut", s.plain()), Panel{Title: "Minimal cuts", Table: s.setTable(cuts.Sets, true, false)})
	}
	if len(paths.Sets) <= mostSets {
		w.ask(s, "the upper bound", quiz.Probability("These are all the minimal paths. What upper bound on R do they give?", paths.Bound,
			"A path is broken with 1 − (the product of its p's). Multiply those, and take that from 1.", s.boundWorking(paths, false), exact,
			quiz.Mistake{Value: s.sumOfSets(paths.Sets, false), Reason: "That adds the paths, but several can work at once. Multiply their chances of being broken."}),
			show("This path", s.plain()), Panel{Title: "Minimal paths", Table: s.setTable(paths.Sets, false, false)})
	}
}

// whole returns the chance that all edges of a cut fail, or that all of a path work, and its factors written out.
func (s subject) whole(set []int, isCut bool) (float64, string) {
	s.edges = set
	if isCut {
		return s.chanceOf(nil)
	}
	return s.chanceOf(set)
}

func (s subject) sumOfSets(sets [][]int, areCuts bool) (sum float64) {
	for _, set := range sets {
		chance, _ := s.whole(set, areCuts)
		sum += chance
	}
	return sum
}

func (s subject) boundWorking(sets solver.MinimalSets, areCuts bool) string {
	var factors []string
	for _, set := range sets.Sets {
		chance, _ := s.whole(set, areCuts)
		factors = append(factors, decimal(1-chance))
	}
	working := strings.Join(factors, " × ") + " = " + narrate.Value(sets.Bound)
	if areCuts {
		return working
	}
	return "1 − " + working
}

func (s subject) setTable(sets [][]int, areCuts, withChances bool) *Table {
	t, look, heading := &Table{Head: []string{"edges        "}}, figure.Marked, "is broken with"
	if areCuts {
		look, heading = figure.Failed, "holds with"
	}
	if withChances {
		t.Head = []string{"edges", heading}
	}
	for _, set := range sets {
		chance, factors := s.whole(set, areCuts)
		t.Rows = append(t.Rows, []string{ids(set), "1 − " + factors + " = " + decimal(1-chance)}[:len(t.Head)])
		t.Figures = append(t.Figures, s.plain().With(look, set...))
	}
	return t
}

// setQuestion asks for any one of the minimal sets of edges that have a property.
func (s subject) setQuestion(noun string, sets [][]int, has func([]int) bool, lacks, notMinimal string) quiz.Question {
	solution := fmt.Sprintf("There are %d minimal %ss, such as %s.", len(sets), noun, ids(sets[0]))
	if len(sets) <= 4 {
		var all []string
		for _, set := range sets {
			all = append(all, ids(set))
		}
		solution = "All the minimal " + noun + "s: " + strings.Join(all, "; ") + "."
	}
	return quiz.Question{
		Ask: "Name one minimal " + noun + " of this network.", Form: "its edges, with spaces between", Answer: ids(sets[0]), Solution: solution,
		Mark: func(typed string) quiz.Verdict {
			set, unread := s.readEdges(typed)
			if unread.Reason != "" {
				return unread
			}
			if !has(set) {
				return quiz.Verdict{Grade: quiz.Wrong, Reason: lacks}
			}
			for i, e := range set {
				if has(slices.Concat(set[:i], set[i+1:])) {
					return quiz.Verdict{Grade: quiz.Wrong, Reason: "It is not minimal. " + fmt.Sprintf(notMinimal, model.EdgeID(e))}
				}
			}
			return quiz.Verdict{Grade: quiz.Right}
		},
	}
}

// readEdges reads edges typed as "e1 e4" or "1, 4". The verdict has a reason if one is not in the network.
func (s subject) readEdges(typed string) (set []int, unread quiz.Verdict) {
	for _, word := range strings.FieldsFunc(typed, func(r rune) bool { return strings.ContainsRune("e ,+()", r) }) {
		number, err := strconv.Atoi(word)
		if err != nil || !slices.Contains(s.edges, number-1) {
			return nil, quiz.Verdict{Grade: quiz.Unsure, Reason: strconv.Quote(word) + " names no edge here. An edge is named by e and its number, as in the drawing."}
		}
		set = append(set, number-1)
	}
	if set == nil {
		unread.Reason = "An edge is named by e and its number."
	}
	return slices.Compact(slices.Sorted(slices.Values(set))), unread
}
