package paretoview

import (
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/views/view"
)

// A column of the list is flush right unless it is left.
type column struct {
	heading string
	cell    func(solver.Point) string
	left    bool
	width   int
}

// columns returns as many columns as fit a width, with the space shared out among them.
func (v *View) columns(room int) []column {
	// A point with few nines has room for more digits in a column of the same width.
	least, most := min(max(room/10+1, 3), 8), frontier.Digits(v.front.Points, 8)
	reliability := func(p solver.Point) string {
		if p.Reliability < 0.1 {
			return frontier.Reliability(p, min(most, least))
		}
		return frontier.Reliability(p, min(most, max(least, 7-int(min(view.Nines(p.Reliability, p.Unreliability), 7)))))
	}
	all := []column{
		{heading: "cost", cell: func(p solver.Point) string { return text.Cost(p.Cost) }},
		{heading: "R", left: true, cell: reliability},
		{heading: "nines", cell: func(p solver.Point) string { return strings.TrimSuffix(text.Nines(p.Unreliability), " nines") }},
		{heading: "ties", cell: func(p solver.Point) string {
			if p.Ties < 2 {
				return ""
			}
			return text.Count(p.Ties)
		}},
		{heading: "down a year", cell: func(p solver.Point) string { return text.Downtime(p.Unreliability) }},
		{heading: "edges", cell: func(p solver.Point) string { return text.Count(len(p.Design(0).Edges())) }},
	}
	if !slices.ContainsFunc(v.front.Points, func(p solver.Point) bool { return p.Ties > 1 }) {
		all = slices.Delete(all, 3, 4)
	}
	// A long front is measured at some points only, the last among them.
	const gap, measured = 2, 64
	var shown []column
	for _, c := range all {
		c.width = len(c.heading)
		for i := v.list.Len - 1; i >= 0; i -= 1 + i/measured {
			c.width = max(c.width, canvas.Width(c.cell(v.front.Points[i])))
		}
		if c.width > room && len(shown) >= 2 {
			break
		}
		shown, room = append(shown, c), room-c.width-gap
	}
	return shown
}

func (v *View) drawList(c canvas.Canvas, chart frontier.Chart) {
	c = c.Box("Points", fmt.Sprintf("%s of %s", text.Count(v.list.Cursor+1), text.Count(v.list.Len)), true)
	heading, rows := c.CutTop(1)
	const marks = 2
	room := widget.Rows(c).W - marks
	columns := v.columns(room)
	for _, column := range columns {
		room -= column.width
	}
	gap := min(max(room/(len(columns)-1), 1), 4)
	table := widget.Columns{{Width: marks}}
	for _, column := range columns {
		table = append(table, widget.Column{Heading: column.heading, Width: column.width, Left: column.left}, widget.Column{Width: gap})
	}
	table.DrawHeadings(widget.Rows(heading))
	knee, hasKnee := chart.Knee()
	current := -1
	if chart.Current != nil {
		current = frontier.Compare(chart.Points, *chart.Current).Same
	}
	v.list.Draw(rows, true, func(row canvas.Canvas, i int) {
		p, style := chart.Points[i], theme.Plain
		if v.stale() {
			style = theme.Dim
		} else if !p.Exact() {
			style = theme.Warn
		}
		spans := make([]canvas.Span, len(table))
		for j, column := range columns {
			spans[1+2*j] = canvas.S(column.cell(p), style)
		}
		table.Draw(row, spans...)
		if i == current {
			row.Glyph(0, 0, frontier.CurrentGlyph, theme.Mark|theme.Bold)
		} else if hasKnee && i == knee {
			row.Glyph(0, 0, frontier.KneeGlyph, theme.Bold)
		}
	})
}
