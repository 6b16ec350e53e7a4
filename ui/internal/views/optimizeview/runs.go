package optimizeview

import (
	"slices"
	"strconv"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/goal"
)

// A column of the list of runs. Those with the least weight give way first.
type column struct {
	heading string
	right   bool
	weight  int
	cell    func(*run) canvas.Span
	width   int
}

func columns() []column {
	plain := func(words func(*run) string) func(*run) canvas.Span {
		return func(r *run) canvas.Span { return canvas.S(words(r), theme.Plain) }
	}
	ofDesign := func(words func(*run) string) func(*run) canvas.Span {
		return func(r *run) canvas.Span {
			if r.best.Network == nil {
				return canvas.S("–", theme.Dim)
			}
			return canvas.S(words(r), theme.Plain)
		}
	}
	return []column{
		{heading: "run", right: true, weight: 4, cell: plain(func(r *run) string { return strconv.Itoa(r.number) })},
		{heading: "goal", weight: 5, cell: plain(func(r *run) string { return goal.Short(r.req) })},
		{heading: "method", weight: 6, cell: plain((*run).label)},
		{heading: "cost", right: true, weight: 8, cell: ofDesign(func(r *run) string { return text.Cost(r.best.Cost) })},
		{heading: "R", weight: 3, cell: ofDesign((*run).reliability)},
		{heading: "down a year", right: true, weight: 0, cell: ofDesign(func(r *run) string { return text.Downtime(r.best.Unreliability) })},
		{heading: "result", weight: 7, cell: (*run).result},
		{heading: "time", right: true, weight: 2, cell: plain(func(r *run) string { return seconds(r.elapsed.Seconds()) })},
		{weight: 1, cell: func(r *run) canvas.Span {
			switch {
			case r.stale:
				return canvas.S("stale", theme.Warn)
			case r.current:
				return canvas.S("current", theme.Mark)
			}
			return canvas.Span{}
		}},
	}
}

const gutter = 2

// fitted returns the columns that fit on c, each as wide as its widest cell.
func (v *View) fitted(c canvas.Canvas) []column {
	all, total := columns(), -gutter
	for i := range all {
		col := &all[i]
		col.width = c.Width(col.heading)
		for _, r := range v.runs {
			col.width = max(col.width, c.Width(col.cell(r).Text))
		}
		total += col.width + gutter
	}
	for weight := 0; total > c.W && len(all) > 1; weight++ {
		i := slices.IndexFunc(all, func(col column) bool { return col.weight == weight })
		total -= all[i].width + gutter
		all = slices.Delete(all, i, i+1)
	}
	return all
}

func (v *View) drawRuns(c canvas.Canvas) {
	heading, body := c.Box("Runs", text.Plural(len(v.runs), "run"), true).CutTop(1)
	fitted := v.fitted(widget.Rows(body))
	var table widget.Columns
	for _, col := range fitted {
		table = append(table, widget.Column{Heading: col.heading, Width: col.width, Left: !col.right}, widget.Column{Width: gutter})
	}
	table.DrawHeadings(widget.Rows(heading))
	v.list.Draw(body, true, func(row canvas.Canvas, i int) {
		r, spans := v.runs[i], make([]canvas.Span, len(table))
		for j, col := range fitted {
			span := col.cell(r)
			if r.stale && span.Style == theme.Plain {
				span.Style = theme.Dim
			}
			spans[2*j] = span
		}
		table.Draw(row, spans...)
	})
}
