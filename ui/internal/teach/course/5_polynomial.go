package course

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/teach/forms"
	"netrel/ui/internal/teach/quiz"
)

func polynomial(w *writer) {
	b, s := bridge(), w.ownOr(kite())
	direct := network(places{'s': xy(0, 0), 't': xy(4, 0), 'a': xy(1, 2), 'b': xy(3, 2)}, edge{"st", 0.9}, edge{"sa", 0.9}, edge{"ab", 0.9}, edge{"bt", 0.9})
	doubled := network(places{'s': xy(0, 0), 'a': xy(2, 0), 't': xy(4, 0)}, edge{"sa", 0.9}, edge{"sa", 0.9}, edge{"at", 0.9}, edge{"at", 0.9})
	longWay := network(places{'s': xy(0, 0), 't': xy(4, 0), 'a': xy(0, 2), 'b': xy(2, 3), 'c': xy(4, 2)},
		edge{"st", 0.9}, edge{"sa", 0.9}, edge{"ab", 0.9}, edge{"bc", 0.9}, edge{"ct", 0.9})
	ofBridge, ofA, ofB, ofLongWay, own := w.counts(b), w.counts(direct), w.counts(doubled), w.counts(longWay), w.counts(s)
	if w.err != nil {
		return
	}
	w.add(Page{
		Title: "One p for all edges",
		Text: []string{
			"Let all m edges have the same p. Then every state with k working edges has the same probability, p^k·q^(m−k), where p^k means p to the power k. " +
				"So we need only count: *N(k)* is how many sets of k edges connect the terminals.",
			"    *R = the sum, over all k, of N(k)·p^k·q^(m−k)*",
			"This is the *reliability polynomial*. Below, N(2) = 2: e1 e4, and e2 e5.",
		},
		Panels: []Panel{show("m = 5 edges", b.plain()), {Title: "Counts", Table: countTable([]string{"N(k)"}, ofBridge)}},
	}, Page{
		Title: "Worked example: its curve",
		Text: []string{
			"Those counts give   *" + ofBridge.Forms()[0].String() + "*\nand with q = 1 − p,   " + ofBridge.Forms()[2].String() + ".",
			"At p = 0.9 that is " + decimal(ofBridge.At(0.9)) + ", as factoring found. Above p = 0.5 the network is better than one edge alone (dotted); below, it is worse.",
		},
		Panels: []Panel{{Title: "R against p", Plot: &Plot{Name: "R", Max: 1, Curves: []Curve{{"network", 0.7, ofBridge.At}, {"one edge", 0.2, func(p float64) float64 { return p }}}}}},
	}, Page{
		Title: "Which design is better?",
		Text: []string{
			"A *design* is a choice of edges to build. These two have four edges each. A has a direct edge and a long way round. B has two hops, each doubled.",
			"If p is small, few edges work, so the counts for *small k* decide: A wins by N(1). If p is near 1, few edges fail, so look from the *largest k* down to the first counts that differ: B wins by N(2).",
		},
		Panels: []Panel{show("A", direct.plain()), show("B", doubled.plain()), {Title: "N(k)", Table: countTable([]string{"A", "B"}, ofA, ofB)}},
	}, Page{
		Title: "Curves that cross",
		Text: []string{
			fmt.Sprintf("So neither is better for every p: the curves cross, here at p = 0.5. At p = 0.2, A has R = %s and B %s. At p = 0.9, A has %s and B %s.",
				decimal(ofA.At(0.2)), decimal(ofB.At(0.2)), decimal(ofA.At(0.9)), decimal(ofB.At(0.9))),
		},
		Panels: []Panel{
			{Title: "A (dotted) and B", Plot: &Plot{Name: "R", Max: 1, Curves: []Curve{{"B", 0.75, ofB.At}, {"A", 0.2, ofA.At}}}},
			{Title: "Their difference", Plot: &Plot{Name: "R(B) − R(A)", Min: -0.1, Max: 0.05, Curves: []Curve{
				{"B is better", 0.85, func(p float64) float64 { return ofB.At(p) - ofA.At(p) }}, {"", 0, func(float64) float64 { return 0 }}}}},
		},
	})

	m := own.Edges()
	count := own[m-1].Int64()
	w.ask(s, "a count", quiz.Count(fmt.Sprintf("This network has %d edges. What is N(%d), the number of sets of %d edges that connect the terminals?", m, m-1, m-1), count,
		"Count every such set, minimal or not: leave out each edge in turn, and see whether the terminals stay connected.",
		fmt.Sprintf("Each set leaves out one edge, and %d of the %d edges can be spared.", count, m),
		quiz.Mistake{Value: float64(m), Reason: "That is all the sets. Is there an edge that cannot be spared?"}), show(s.task(), s.plain()))

	w.pages[len(w.pages)-1].Edges = nil // Their own p play no part.

	p := 0.8
	if m > 5 {
		p = 0.5 // Every state is then as likely as any other, which keeps a long sum easy.
	}
	var withoutQ float64
	var terms []string
	for k, n := range own {
		if withoutQ += float64(n.Int64()) * math.Pow(p, float64(k)); n.Sign() > 0 {
			terms = append(terms, fmt.Sprintf("%d × %s", n, decimal(math.Pow(p, float64(k))*math.Pow(1-p, float64(m-k)))))
		}
	}
	q := quiz.Probability(fmt.Sprintf("These are all its counts. What is R if every edge has p = %g?", p), model.Works(own.At(p)),
		fmt.Sprintf("Each row adds N(k) × %g^k × %s^(%d − k).", p, decimal(1-p), m), strings.Join(terms, " + ")+" = "+decimal(own.At(p)),
		quiz.Mistake{Value: withoutQ, Reason: "That leaves out the edges that fail. Each of them counts with q."},
		quiz.Mistake{Value: own.At(1 - p), Reason: "You swapped p and q: k counts the edges that work."})
	w.add(Page{Title: "Your turn: R from the counts", Question: &q, Panels: []Panel{show(s.task(), s.plain()), {Title: "Counts", Table: countTable([]string{"N(k)"}, own)}}})

	choice := quiz.OneOf("These designs have five edges each. Which is more reliable at p = 0.99?",
		fmt.Sprintf("From the top, N(5) and N(4) are equal, and D wins by N(3). R is %s for C, and %s for D.", decimal(ofLongWay.At(0.99)), decimal(ofBridge.At(0.99))),
		quiz.Option{Text: "design C", Objection: "C has the larger counts for small k, and those decide only if p is small."}, quiz.Option{Text: "design D"},
		quiz.Option{Text: "they are equal", Objection: "Both survive any one failure. Now compare them when two edges fail."})
	w.add(Page{Title: "Your turn: choose a design", Question: &choice,
		Panels: []Panel{show("C", longWay.plain()), show("D", b.plain()), {Title: "N(k)", Table: countTable([]string{"C", "D"}, ofLongWay, ofBridge)}}})
}

func (w *writer) counts(s subject) forms.Counts {
	counts, err := solver.Polynomial(w.ctx, s.net, solver.Options{})
	w.ok(err)
	return counts
}

// countTable sets out the counts of networks with the same number of edges, from the largest k down to the first at which all are 0.
func countTable(names []string, counts ...forms.Counts) *Table {
	t := &Table{Head: append([]string{"k"}, names...)}
	for k, connects := counts[0].Edges(), true; k >= 0 && connects; k-- {
		row := []string{strconv.Itoa(k)}
		connects = false
		for _, c := range counts {
			row, connects = append(row, c[k].String()), connects || c[k].Sign() > 0
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}
