package paretoview

import (
	"fmt"
	"math"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
)

// Draw implements [view.View]. The plot is on the left. The list is on the right, over the drawing if there is room for it.
func (v *View) Draw(c canvas.Canvas) {
	if !v.ready() {
		if c = c.Box("Pareto front", "", false); v.env.Live.Front.Err != nil {
			c.Notice(v.absence())
		} else {
			v.env.Busy(c, v.absence())
		}
		return
	}
	chart := v.chart()
	c, strip := c.CutTop(c.H - 1)
	v.drawStanding(strip.Inset(1, 0), chart)
	main, side := c.CutLeft(c.W - min(max(c.W*45/100, 26), 92))
	if c.H >= 26 && len(frontier.Milestones(v.front.Points)) > 1 {
		var nines canvas.Canvas
		main, nines = main.CutTop(main.H - 5)
		v.drawNines(nines.Box("Each further nine", "", false).Inset(1, 0))
	} else {
		v.drawNinesInLine(c.Row(c.H-1).Inset(1, 0))
		main, side = main.Sub(0, 0, main.W, main.H-1), side.Sub(0, 0, side.W, side.H-1)
	}
	list, minor := side, side.Sub(0, 0, 0, 0)
	if side.H >= 16 {
		list, minor = side.CutTop(side.H / 2)
	}
	v.drawList(list, chart)
	if v.swapped {
		main, minor = minor, main
	}
	if main.H > 0 {
		v.drawPlot(main, chart)
	}
	if minor.H > 0 {
		v.drawDesign(minor)
	}
}

// absence says why there is no front to show.
func (v *View) absence() string {
	switch table := v.env.Live.Table; {
	case v.env.Live.Front.Err != nil:
		return fmt.Sprintf("No front: %v. r starts again.", v.env.Live.Front.Err)
	case table.Building():
		return "Building the table of all designs… " + text.Percent(table.Done)
	}
	return "Finding the front… esc stops."
}

func (v *View) drawPlot(c canvas.Canvas, chart frontier.Chart) {
	note := frontier.Source(v.front)
	switch {
	case v.stale():
		note = "out of date"
	case v.working():
		note += " · searching"
	}
	c = c.Box("Front", note, false).Inset(1, 0)
	plot := chart.Draw(c)
	if v.stale() {
		c.Fade()
	}
	legend := []canvas.Span{canvas.S(string(frontier.CurrentGlyph), theme.Mark|theme.Bold), canvas.S(" current", theme.Dim)}
	if _, found := chart.Knee(); found {
		legend = append(legend, canvas.S("  "+string(frontier.KneeGlyph), theme.Bold), canvas.S(" knee", theme.Dim))
	}
	if v.around > 0 {
		legend = append(legend, canvas.S("  zoomed", theme.Accent))
	} else if len(v.front.Cloud) > 0 && c.W >= 40 {
		legend = append(legend, canvas.S("  ∙ dominated", theme.Dim))
	}
	if _, free := c.Cover(c.W-canvas.LineWidth(legend...)-1, 0, 1); free {
		c.Right(0, legend...)
	}

	pick := func(x, y int) {
		nearest, least, at := 0, math.Inf(1), canvas.Middle(x, y)
		for i, p := range chart.Points {
			dot := plot.At(p.Cost, chart.Height(frontier.PlaceOf(p)))
			if d := math.Hypot(dot.X-at.X, dot.Y-at.Y); d < least {
				nearest, least = i, d
			}
		}
		v.goTo(nearest)
	}
	plot.On(canvas.Click, pick)
	plot.On(canvas.Drag, pick)
	plot.OnWheel(v.zoom)
}

// drawStanding says how much better the current design could be.
func (v *View) drawStanding(c canvas.Canvas, chart frontier.Chart) {
	x := c.Text(0, 0, string(frontier.CurrentGlyph)+" ", theme.Mark|theme.Bold)
	if chart.Current == nil {
		c.Text(x, 0, "The current design is not placed yet.", theme.Dim)
		return
	}
	standing := frontier.Compare(chart.Points, *chart.Current)
	verdict := standing.Verdict(chart.Front, *chart.Current)
	sentence := "The current design " + verdict + "."
	if c.Width(sentence) > c.W-x {
		sentence = "It " + verdict + "."
	}
	if c.Width(sentence) > c.W-x && standing.Cheaper >= 0 {
		sentence = "It " + frontier.Standing{Cheaper: standing.Cheaper, Safer: -1}.Verdict(chart.Front, *chart.Current) + "."
	}
	x = c.Text(x, 0, sentence, theme.Plain)
	for _, way := range []struct {
		point     int
		key, name string
	}{{standing.Cheaper, "c", "cheaper"}, {standing.Safer, "m", "more reliable"}} {
		if way.point >= 0 && x+len(way.name)+4 <= c.W {
			from := x + 2
			x = c.Line(from, 0, canvas.S(way.key, theme.Accent|theme.Bold), canvas.S(" "+way.name, theme.Dim))
			c.Sub(from, 0, x-from, 1).On(canvas.Click, func(int, int) { v.goTo(way.point) })
		}
	}
}
