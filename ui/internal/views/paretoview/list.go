package paretoview

import (
	"fmt"
	"strings"

	"netrel/internal/text"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/views/view"
)

func (v *View) drawList(c canvas.Canvas, chart frontier.Chart) {
	c = c.Box("Points", fmt.Sprintf("%s of %s", text.Count(v.list.Cursor+1), text.Count(v.list.Len)), true)
	figures := func(heading string, write func(solver.Point) string) widget.Column {
		return widget.Figures(heading, func(i int) canvas.Span {
			p, style := chart.Points[i], theme.Plain
			if v.stale() {
				style = theme.Dim
			} else if !p.Exact() {
				style = theme.Warn
			}
			return canvas.S(write(p), style)
		})
	}
	knee, hasKnee := chart.Knee()
	current := -1
	if chart.Current != nil {
		current = frontier.Compare(chart.Points, *chart.Current).Same
	}
	// A point with few nines has room for more digits in a column of the same width.
	least, most := min(max((c.W-5)/10+1, 3), 8), frontier.Digits(v.front.Points, 8)
	v.list.DrawTable(c, true, widget.Table{
		widget.Text("", func(i int) canvas.Span {
			if i == current {
				return canvas.S(string(frontier.CurrentGlyph), theme.Mark|theme.Bold)
			} else if hasKnee && i == knee {
				return canvas.S(string(frontier.KneeGlyph), theme.Bold)
			}
			return canvas.S(" ", theme.Plain)
		}),
		figures("cost", func(p solver.Point) string { return text.Cost(p.Cost) }),
		figures("R", func(p solver.Point) string {
			if p.Reliability < 0.1 {
				return frontier.Reliability(p, min(most, least))
			}
			return frontier.Reliability(p, min(most, max(least, 7-int(min(view.Nines(p.Reliability, p.Unreliability), 7)))))
		}),
		figures("nines", func(p solver.Point) string { return strings.TrimSuffix(text.Nines(p.Unreliability), " nines") }).Optional(1),
		figures("ties", func(p solver.Point) string {
			if p.Ties < 2 {
				return ""
			}
			return text.Count(p.Ties)
		}).Optional(2),
		figures("down a year", func(p solver.Point) string { return text.Downtime(p.Unreliability) }).Optional(3),
		figures("edges", func(p solver.Point) string { return text.Count(len(p.Design(0).Edges())) }).Optional(4),
	})
}
