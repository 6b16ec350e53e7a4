package transitions

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// An arc leads to the design that has one edge switched.
type arc struct {
	edge int
	// cost, r and q are that design's. price and gain are the edge's: what it costs, and adds to R.
	cost, r, q, price, gain float64
	known, onFront          bool
}

// worth returns the edge's gain in R for each unit of its cost.
func (a arc) worth() float64 {
	if a.gain == 0 {
		return 0
	}
	return a.gain / a.price
}

// A side lists the arcs that add an edge, or those that drop one, the best deal first.
type side struct {
	adding bool
	arcs   []arc
	list   widget.List
}

func (s *side) sign() string { return pick(s.adding, "+", "−") }
func (s *side) verb() string { return pick(s.adding, "Add", "Drop") }

func (s *side) ink() theme.Style { return pick(s.adding, theme.Good, theme.Bad) }

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

// gather lists the arcs. A fixed edge is never dropped, but one that is off may be restored, for nothing.
func (s *side) gather(env *document.Env, front *solver.Front) {
	net, live := env.Doc.Net(), env.Live
	cost := net.Cost()
	s.arcs = s.arcs[:0]
	for e, edge := range net.Edges {
		if !net.Usable(e) || edge.Off != s.adding || edge.Fixed && !edge.Off {
			continue
		}
		a := arc{edge: e, price: pick(edge.Fixed, 0, edge.Cost)}
		a.cost = max(0, cost+pick(s.adding, a.price, -a.price))
		if a.r, a.q, a.known = live.Switched(model.Part{Kind: model.EdgeKind, Index: e}); a.known {
			sensitivity, _ := live.Sensitivity(e)
			a.gain, a.onFront = edge.P.P()*sensitivity, onFront(front, a.cost, a.q, live.Now.Unreliability)
		}
		s.arcs = append(s.arcs, a)
	}
	slices.SortStableFunc(s.arcs, func(a, b arc) int {
		return pick(s.adding, -1, 1) * cmp.Compare(float32(a.worth()), float32(b.worth()))
	})
	s.list.SetLen(len(s.arcs))
}

// onFront reports whether a point of the front has this cost and Q. If q was found by adding
// to another design's Q, derivedFrom is that Q, whose rounding error widens the tolerance.
func onFront(front *solver.Front, cost, q, derivedFrom float64) bool {
	if front == nil {
		return false
	}
	i, _ := slices.BinarySearchFunc(front.Points, cost*(1-1e-9), func(p solver.Point, cost float64) int { return cmp.Compare(p.Cost, cost) })
	if i == len(front.Points) {
		return false
	}
	p := front.Points[i]
	return p.Cost <= cost*(1+1e-9) && math.Abs(p.Unreliability-q) <= 1e-9*q+1e-14*derivedFrom
}

func (s *side) draw(c canvas.Canvas, env *document.Env, focused bool, route []int) {
	c = c.Box(s.verb()+" an edge", pick(s.adding, "best value first", "least missed first"), focused)
	if len(s.arcs) == 0 {
		c.Notice(pick(s.adding, "Every edge is on.", "No edge is left to drop."))
		return
	}
	net := env.Doc.Net()
	direction := pick(s.adding, 1.0, -1.0)
	known := func(write func(arc) string, ink theme.Style) func(int) canvas.Span {
		return func(i int) canvas.Span {
			if !s.arcs[i].known {
				return canvas.S(pick(env.Live.Working(), "…", "–"), theme.Ghost)
			}
			return canvas.S(write(s.arcs[i]), ink)
		}
	}
	table := widget.Table{
		widget.Text("", func(i int) canvas.Span { return stepName(s.arcs[i].edge, s.adding) }),
		widget.Text("", func(i int) canvas.Span {
			turn := slices.Index(route, s.arcs[i].edge)
			return canvas.S(pick(turn >= 0, "#"+strconv.Itoa(turn+1), ""), theme.Mark|theme.Bold)
		}).Optional(1),
		widget.Names("", func(i int) canvas.Span { return canvas.S(say.Ends(net, s.arcs[i].edge), theme.Plain) }),
		widget.Figures("cost", func(i int) canvas.Span {
			cost := canvas.S(text.Signed(text.Cost(direction*s.arcs[i].price)), theme.Plain)
			return say.Guessed(cost, s.arcs[i].price > 0 && net.Edges[s.arcs[i].edge].Assumed&model.AssumedCost != 0)
		}),
	}
	rough, unit := say.Roughly(env.Live.Now.Exact()), s.costUnit()
	gain, worth := "down a year", "per cost "+text.Cost(unit)
	writeGain := func(a arc) string { return pick(s.adding, "-", "+") + text.Downtime(a.gain) }
	writeWorth := func(a arc) string { return pick(a.worth()*unit > 1, "over a year", text.Downtime(a.worth()*unit)) }
	if env.Live.Scale.InR {
		gain, worth = "ΔR", "per cost"
		writeGain = func(a arc) string { return text.Signed(text.Figure(direction*a.gain, 2)) }
		writeWorth = func(a arc) string { return text.Figure(a.worth(), 2) }
	}
	table = append(table,
		widget.Figures(rough+gain, func(i int) canvas.Span {
			cell := known(func(a arc) string { return pick(a.r == 0 && a.gain > 0, "cuts off", writeGain(a)) }, s.ink())(i)
			return say.Guessed(cell, net.Edges[s.arcs[i].edge].Assumed&model.AssumedP != 0)
		}),
		widget.Figures(worth, known(func(a arc) string {
			return pick(a.r == 0, "", pick(math.IsInf(a.worth(), 0), "free", writeWorth(a)))
		}, theme.Dim)).Optional(2),
		widget.Text("", func(i int) canvas.Span { return canvas.S(pick(s.arcs[i].onFront, "★", " "), theme.Warn) }))
	if c.W < 44 {
		table = slices.Delete(table, 2, 3) // Too narrow for names.
	}
	s.list.DrawTable(c, focused, table)
}

// costUnit returns a round cost of about the size of an edge's, by which to compare what edges gain.
func (s *side) costUnit() float64 {
	if price := s.arcs[len(s.arcs)/2].price; price > 0 {
		return math.Pow(10, math.Round(math.Log10(price)))
	}
	return 1
}
