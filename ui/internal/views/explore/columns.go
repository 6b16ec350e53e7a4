package explore

import (
	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// columns holds the widths of the edge list's columns, each with the gap before it.
type columns struct{ id, name, p, cost, sensitivity, bar int }

// stateWidth is the room for the signs before an edge's id.
const stateWidth = 2

// measure returns the widths that a network's edges need. Of very many it looks at a sample.
func measure(net *model.Network) columns {
	c := columns{id: len(model.EdgeID(len(net.Edges)-1)) + 2, name: 4, p: 2, cost: 6, sensitivity: 9}
	for e := 0; e < len(net.Edges); e += 1 + len(net.Edges)/1000 {
		c.name = max(c.name, canvas.Width(view.Ends(net, e)))
		c.p = max(c.p, canvas.Width(view.P(net.Edges[e].P))+1)
		c.cost = max(c.cost, len(text.Cost(net.Edges[e].Cost))+1)
	}
	return c
}

// fit shares out w cells: the figures get what they need, and the names and the bar the rest.
func (c columns) fit(w int) columns {
	rest := w - stateWidth - c.id - c.p - c.cost - c.sensitivity
	if rest >= c.name+10 {
		c.p, c.cost, rest = c.p+1, c.cost+1, rest-2
	}
	c.name = max(3, min(c.name, rest-min(max(rest/4, 3), 9)))
	c.bar = min(max(0, rest-c.name), 17)
	c.name = max(c.name, min(rest-c.bar, 24))
	return c
}

// table returns the columns of a row: the signs, the id, the name, p, the cost, s_e and its bar.
func (c columns) table() widget.Columns {
	return widget.Columns{
		{Width: stateWidth}, {Width: c.id, Left: true}, {Heading: "edge", Width: c.name, Left: true}, {Heading: "p", Width: c.p},
		{Heading: "cost", Width: c.cost}, {Heading: "s_e", Width: c.sensitivity}, {Width: c.bar},
	}
}

func (c columns) drawHeading(row canvas.Canvas, sort func(order)) {
	cells := c.table().DrawHeadings(row)
	for i, o := range []order{byFile, byName, byP, byCost, bySensitivity} {
		cells[1+i].On(canvas.Click, func(int, int) { sort(o) })
	}
}

func (c columns) drawRow(row canvas.Canvas, env *view.Env, e int, most float64) {
	net, live := env.Doc.Net(), env.Live
	edge := net.Edges[e]
	sign, signInk, ink := '●', theme.Good, theme.Plain
	switch {
	case edge.Off || !net.Usable(e):
		sign, signInk, ink = '○', theme.Ghost, theme.Dim
	case edge.Fixed:
		sign = '■'
	}
	row.Glyph(0, 0, sign, signInk)
	cells := c.table().Draw(row)
	id, name, p, cost, sensitivity, bar := cells[1], cells[2], cells[3], cells[4], cells[5], cells[6]
	if env.Doc.IsMarked(e) {
		row.Glyph(1, 0, '*', theme.Mark|theme.Bold)
		ink = theme.Mark
	}
	if end := id.Text(0, 0, model.EdgeID(e), theme.Dim); live.Bridges[e] {
		id.Glyph(end, 0, '!', theme.Warn|theme.Bold)
	}
	name.Text(0, 0, view.EndsWithin(net, e, name.W), ink)
	p.Right(0, canvas.S(view.P(edge.P), ink))
	if edge.Fixed {
		cost.Right(0, canvas.S("built", theme.Dim))
	} else {
		cost.Right(0, canvas.S(text.Cost(edge.Cost), ink))
	}
	row.Sub(0, 0, stateWidth, 1).On(canvas.Click, func(int, int) {
		env.Doc.Selected = e
		edit.Toggle(env)
	})

	s, known := live.Sensitivity(e)
	if !known || !net.Usable(e) {
		sensitivity.Right(0, canvas.S("–", theme.Ghost))
		return
	}
	figure, heat := text.Figure(s, 3), theme.Heat(s/most)
	if len(figure) > 7 {
		figure = text.Figure(s, 2)
	}
	if !live.Now.Exact() {
		figure = "≈" + text.Figure(s, 1)
	}
	if live.Stale {
		ink, heat = theme.Ghost, theme.Ghost
	}
	sensitivity.Right(0, canvas.S(figure, ink))
	bar.Bar(1, 0, bar.W-1, s/most, heat)
}
