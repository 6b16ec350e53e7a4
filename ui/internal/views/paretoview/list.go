package paretoview

import (
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/say"
)

// From these widths on, a list has its headings in full, and names the edges that change from row to row.
const roomForWords, roomForSteps = 56, 76

func (v *View) drawList(c canvas.Canvas, chart frontier.Chart) {
	title := "Points"
	if len(v.rows) < len(chart.Points) {
		title = "Corners"
	}
	c = c.Box(title, fmt.Sprintf("%s of %s", text.Count(v.selected+1), text.Count(len(chart.Points))), true)
	net := v.env.Doc.Net()
	// figures makes a column, and marks a figure if the point's design has an edge with one of the given values assumed.
	figures := func(heading string, restsOn model.Assumption, write func(solver.Point) string) widget.Column {
		anyAssumed := slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return e.Assumed&restsOn != 0 })
		return widget.Figures(heading, func(row int) canvas.Span {
			p, style := chart.Points[v.rows[row]], theme.Plain
			if v.stale() {
				return canvas.S(write(p), theme.Dim)
			} else if !p.Exact() {
				style = theme.Warn
			}
			return say.Guessed(canvas.S(write(p), style), anyAssumed && len(say.Assumed(net, p.Design(0).Edges(), restsOn)) > 0)
		})
	}
	// A point with few nines has room for more digits in a column of the same width.
	least, most := min(max((c.W-5)/10+1, 3), 8), v.digits
	table := widget.Table{
		v.markColumn(chart),
		figures("cost", model.AssumedCost, func(p solver.Point) string { return text.Cost(p.Cost) }),
		figures("R", model.AssumedP, func(p solver.Point) string {
			if p.Reliability < 0.1 {
				return frontier.Reliability(p, min(most, least))
			}
			return frontier.Reliability(p, min(most, max(least, 7-int(min(text.CountNines(p.Reliability, p.Unreliability), 7)))))
		}),
		figures("nines", 0, func(p solver.Point) string { return strings.TrimSuffix(text.Nines(p.Unreliability), " nines") }).Optional(3),
	}
	downtime := func(p solver.Point) string { return say.Roughly(p.Exact()) + text.Downtime(p.Unreliability) }
	if c.W >= roomForWords {
		table = append(table, figures("down a year", 0, downtime))
	} else {
		table = append(table, figures("down/yr", 0, downtime).Optional(2))
	}
	if v.anyTies {
		table = append(table, figures("ties", 0, func(p solver.Point) string {
			if p.Ties < 2 {
				return ""
			}
			return text.Count(p.Ties)
		}).Optional(4))
	}
	if c.W < roomForSteps {
		table = append(table, figures("edges", 0, func(p solver.Point) string { return text.Count(len(p.Design(0).Edges())) }).Optional(5))
	}
	if v.outline.folds() {
		table = append(table, v.foldColumn())
	}
	if c.W >= roomForSteps && !v.stale() {
		table = append(table, widget.Names("from the row above", v.step))
	}
	v.list.DrawTable(c, true, table)
}

// markColumn marks the current design, the knee, and the rows of a range.
func (v *View) markColumn(chart frontier.Chart) widget.Column {
	knee, hasKnee := chart.Knee()
	return widget.Text("", func(row int) canvas.Span {
		switch point := v.rows[row]; {
		case point == v.currentPoint:
			return canvas.S(string(frontier.CurrentGlyph), theme.Mark|theme.Bold)
		case hasKnee && point == knee:
			return canvas.S(string(frontier.KneeGlyph), theme.Bold)
		case v.costs != nil && point >= v.costs.first && point <= v.costs.last:
			return canvas.S("│", theme.Accent|theme.Bold)
		}
		return canvas.S(" ", theme.Plain)
	})
}

// foldColumn counts the points that are folded away after each row. A click unfolds them.
func (v *View) foldColumn() widget.Column {
	return widget.Figures("more", func(row int) canvas.Span {
		next := len(v.front.Points)
		if row+1 < len(v.rows) {
			next = v.rows[row+1]
		}
		if hidden := next - v.rows[row] - 1; hidden > 0 {
			return canvas.S("+"+text.Count(hidden), theme.Accent)
		}
		return canvas.S("", theme.Plain)
	}).OnClick(func(row int) {
		v.goTo(v.rows[row])
		v.unfold()
	})
}

// step says which edges a row's design has that the one above lacks, and the other way round.
func (v *View) step(row int) canvas.Span {
	if row == 0 {
		return canvas.S("", theme.Dim)
	}
	add, drop := say.Changes(v.front.Points[v.rows[row-1]].Design(0), v.front.Points[v.rows[row]].Design(0))
	if len(add)+len(drop) > 2 {
		return canvas.S(countChanges(add, drop), theme.Dim)
	}
	var words []string
	for _, e := range add {
		words = append(words, "+"+say.Ends(v.env.Doc.Net(), e))
	}
	for _, e := range drop {
		words = append(words, "−"+say.Ends(v.env.Doc.Net(), e))
	}
	return canvas.S(strings.Join(words, "  "), theme.Dim)
}

// countChanges writes how many edges are added and dropped, as in "add 3 · drop 1".
func countChanges(add, drop []int) string {
	var words []string
	if len(add) > 0 {
		words = append(words, fmt.Sprint("add ", len(add)))
	}
	if len(drop) > 0 {
		words = append(words, fmt.Sprint("drop ", len(drop)))
	}
	return strings.Join(words, " · ")
}
