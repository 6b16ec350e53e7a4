package transitions

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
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
func (s *side) gather(env *view.Env, front *solver.Front) {
	net, live := env.Doc.Net(), env.Live
	cost := net.Cost()
	s.arcs = s.arcs[:0]
	for e, edge := range net.Edges {
		if !net.Usable(e) || edge.Off != s.adding || edge.Fixed && !edge.Off {
			continue
		}
		a := arc{edge: e, price: pick(edge.Fixed, 0, edge.Cost)}
		a.cost = max(0, cost+pick(s.adding, a.price, -a.price))
		if a.r, a.q, a.known = live.Toggled(e); a.known {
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

// onFront reports whether a point of the front has this cost and Q. A Q that was
// derived from another design's carries that one's rounding too.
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

func (s *side) draw(c canvas.Canvas, env *view.Env, focused bool, route []int) {
	c = c.Box(s.verb()+" an edge", pick(s.adding, "most gain first", "least loss first"), focused)
	if len(s.arcs) == 0 {
		c.Notice(pick(s.adding, "Every edge is on.", "No edge is left to drop."))
		return
	}
	net := env.Doc.Net()
	heading, body := c.CutTop(1)
	columns := s.columns(widget.Rows(c).W, env.Live.Now.Exact())
	columns.DrawHeadings(widget.Rows(heading))
	s.list.Draw(body, focused, func(row canvas.Canvas, i int) {
		a := s.arcs[i]
		spans := s.figures(a, env.Live.Working())
		cells := columns.Draw(row, canvas.Span{}, spans[0], spans[1], spans[2])
		name, mark := cells[0], cells[4]
		x := name.Text(0, 0, s.sign()+model.EdgeID(a.edge), s.ink())
		x = max(x, len(model.EdgeID(len(net.Edges)-1))+1) + 1
		if turn := slices.Index(route, a.edge); turn >= 0 && name.W-x >= 4 {
			x = name.Text(x, 0, "#"+strconv.Itoa(turn+1)+" ", theme.Mark|theme.Bold)
		}
		if name.W-x >= min(7, canvas.Width(view.Ends(net, a.edge))) {
			name.Text(x, 0, view.EndsWithin(net, a.edge, name.W-x), theme.Plain)
		}
		if a.onFront {
			mark.Glyph(1, 0, '★', theme.Warn)
		}
	})
}

// figures returns an arc's change in cost, its change in R, and the one divided by the other.
func (s *side) figures(a arc, computing bool) [3]canvas.Span {
	direction := pick(s.adding, 1.0, -1.0)
	cost := canvas.S(text.Signed(text.Cost(direction*a.price)), theme.Plain)
	if !a.known {
		return [3]canvas.Span{cost, canvas.S(pick(computing, "…", "–"), theme.Ghost)}
	}
	return [3]canvas.Span{
		cost, canvas.S(text.Signed(text.Figure(direction*a.gain, 2)), s.ink()),
		canvas.S(pick(math.IsInf(a.worth(), 0), "free", text.Figure(a.worth(), 2)), theme.Plain),
	}
}

// columns gives the figures what they need of w cells, and the names the rest. Of very many arcs it measures a sample.
func (s *side) columns(w int, exact bool) widget.Columns {
	gap := pick(w >= 52, 3, 1)
	figures := widget.Columns{{Heading: "cost"}, {Heading: view.Roughly(exact) + "ΔR"}, {Heading: pick(w >= 52, "per cost", "/cost")}}
	for i := range figures {
		figures[i].Width = gap + canvas.Width(figures[i].Heading)
	}
	for j := 0; j < len(s.arcs); j += 1 + len(s.arcs)/1000 {
		for i, span := range s.figures(s.arcs[j], false) {
			figures[i].Width = max(figures[i].Width, gap+canvas.Width(span.Text))
		}
	}
	const mark, id = 2, 6
	name := w - mark - figures[0].Width - figures[1].Width - figures[2].Width
	if name < id {
		name, figures[2].Width = name+figures[2].Width, 0
	}
	return slices.Concat(widget.Columns{{Width: name, Left: true}}, figures, widget.Columns{{Width: mark}})
}
