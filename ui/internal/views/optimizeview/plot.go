package optimizeview

import (
	"math"
	"time"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/goal"
)

// drawPlot draws the best design and the bound against time, with the other runs for the same goal behind them.
func (v *View) drawPlot(c canvas.Canvas, r *run) {
	c = c.Box("Search", "tab: the plan", true).Inset(1, 0)
	var others []*run
	for _, other := range v.runs {
		if other != r && other.req == r.req && other.stale == r.stale && other.best.Network != nil {
			others = append(others, other)
		}
	}
	c = c.Sub(0, 0, c.W, c.H-drawLegend(c, r, others != nil))
	x, y := axes(r, others)
	if c.H < 5 || y.Min > y.Max {
		return
	}
	p := widget.NewPlot(c, x, y)
	best, bound := func(m mark) float64 { return m.best }, func(m mark) float64 { return m.bound }
	for _, other := range others {
		end := staircase(p, other, best, canvas.Dashed, theme.Dim)
		column, row := end.Cell()
		label := text.Count(other.number)
		p.Text(min(column, p.W-len(label)), row, label, theme.Dim)
	}
	staircase(p, r, bound, canvas.Dotted, theme.Mark)
	if column, row := staircase(p, r, best, canvas.Solid, theme.Good).Cell(); r.best.Network != nil {
		p.Glyph(column, row, '●', theme.Good|theme.Bold)
	}
}

// drawLegend writes the run's figures at the foot of c, and returns how many rows they take.
func drawLegend(c canvas.Canvas, r *run, others bool) int {
	var items [][]canvas.Span
	item := func(sign string, ink theme.Style, name, value string) {
		items = append(items, []canvas.Span{canvas.S(sign, ink), canvas.S(name, theme.Dim), canvas.S(value, theme.Bold)})
	}
	switch {
	case r.best.Network == nil:
	case r.req.Goal == model.MostReliable:
		item("● ", theme.Good, "R ", r.reliability())
	default:
		item("● ", theme.Good, "cost ", text.Cost(r.best.Cost))
	}
	if goal.Bounded(r.req, r.best) {
		item("∙∙ ", theme.Mark, "bound ", goal.Bound(r.req, r.best))
	} else {
		item("", theme.Plain, "no bound", "")
	}
	if gap, ok := goal.Gap(r.req, r.best); ok {
		item("", theme.Plain, "gap ", text.Percent(gap))
	}
	if others && c.H > 14 {
		item("╌ ", theme.Dim, "other runs", "")
	}
	rows := [][]canvas.Span{nil}
	for _, spans := range items {
		last := &rows[len(rows)-1]
		switch {
		case *last == nil:
			*last = spans
		case canvas.LineWidth(*last...)+2+canvas.LineWidth(spans...) > c.W:
			rows = append(rows, spans)
		default:
			*last = append(append(*last, canvas.S("  ", theme.Plain)), spans...)
		}
	}
	for i, spans := range rows {
		c.Line(0, c.H-len(rows)+i, spans...)
	}
	return len(rows)
}

// logTime places a moment on the axis of time, which starts at a millisecond.
func logTime(at time.Duration) float64 { return math.Log10(max(at, time.Millisecond).Seconds()) }

// axes returns the ranges that hold the runs. The range of values is empty if there are none.
func axes(r *run, others []*run) (x, y widget.Axis) {
	x = widget.Axis{Min: logTime(0), Max: max(logTime(r.elapsed), logTime(10*time.Millisecond)), Format: func(t float64) string { return seconds(math.Pow(10, t) * (1 + 1e-9)) }}
	y = widget.Axis{Min: math.Inf(1), Max: math.Inf(-1), Name: "cost", Format: text.Cost}
	if r.req.Goal == model.MostReliable {
		y.Name, y.Format = "nines", nil
	}
	include := func(value float64) {
		if !math.IsNaN(value) {
			y.Min, y.Max = min(y.Min, value), max(y.Max, value)
		}
	}
	for _, m := range r.trace {
		include(m.best)
		include(m.bound)
	}
	// A first design or bound that is far off would squeeze the rest into a line.
	if r.best.Network != nil {
		last := r.trace[len(r.trace)-1]
		y.Min, y.Max = max(y.Min, last.best/2), min(y.Max, 2*last.best)
		include(last.bound)
	}
	for _, other := range others {
		x.Max = max(x.Max, logTime(other.elapsed))
		include(other.trace[len(other.trace)-1].best)
	}
	if y.Min <= y.Max {
		margin := max((y.Max-y.Min)/20, y.Max/100)
		y.Min, y.Max = max(0, y.Min-margin), y.Max+margin
	}
	return x, y
}

// staircase draws one value of a run's trace, and returns where it ends.
func staircase(p widget.Plot, r *run, value func(mark) float64, pen canvas.Pen, ink theme.Style) canvas.Point {
	var points []canvas.Point
	for _, m := range r.trace {
		if math.IsNaN(value(m)) {
			continue
		}
		at := p.At(logTime(m.at), value(m))
		if n := len(points); n == 0 {
			points = append(points, at)
		} else if at.Y != points[n-1].Y {
			points = append(points, canvas.Point{X: at.X, Y: points[n-1].Y}, at)
		}
	}
	if points == nil {
		return canvas.Point{}
	}
	end := canvas.Point{X: p.At(logTime(r.elapsed), 0).X, Y: points[len(points)-1].Y}
	p.Stroke(pen, ink, append(points, end)...)
	return end
}
