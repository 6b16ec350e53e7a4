package paretoview

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/views/view"
)

// Draw implements [view.View]. The plot is on the left. The list is on the right, over the drawing if there is room for it.
func (v *View) Draw(c canvas.Canvas) {
	if !v.ready() {
		c.Box("Pareto front", "", false).Notice(v.absence())
		return
	}
	chart := v.chart()
	c, strip := c.CutTop(c.H - 1)
	v.drawStanding(strip.Inset(1, 0), chart)
	main, side := c.CutLeft(c.W - min(max(c.W*43/100, 26), 84))
	if c.H >= 26 {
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
		legend = append(legend, canvas.S("  · dominated", theme.Dim))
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

func (v *View) drawDesign(c canvas.Canvas) {
	net, design := v.env.Doc.Net(), v.design()
	add, drop := view.Changes(net.Design(), design)
	note := "the current design"
	switch {
	case len(add) > 0 && len(drop) > 0:
		note = fmt.Sprintf("add %d · drop %d", len(add), len(drop))
	case len(add) > 0:
		note = fmt.Sprint("add ", len(add))
	case len(drop) > 0:
		note = fmt.Sprint("drop ", len(drop))
	}
	c = c.Box(fmt.Sprint("Point ", v.list.Cursor+1), note, false)
	if v.env.Placing() {
		c.Notice("Laying out the network…")
		return
	}
	scene := drawing.Of(net.WithDesign(design), v.env.Layout)
	scene.Compare(net.Design(), design)
	// A few changes must show even on a large network, and a great many drops must not bury the design.
	const few, many = 8, 30
	if len(add)+len(drop) <= few {
		for _, e := range slices.Concat(add, drop) {
			scene.Edges[e].Rank = drawing.Selected
		}
	} else if len(drop) > many {
		for _, e := range drop {
			scene.Edges[e].Label, scene.Edges[e].Hidden = "", len(drop) > 2*len(net.Nodes)
		}
	}
	// The keys that change p act on the selected edge, so it is named here too.
	if e := v.env.Doc.Selected; e < len(scene.Edges) && !slices.Contains(add, e) && !slices.Contains(drop, e) {
		scene.Edges[e].Set(scene.Edges[e].Pen, theme.Accent, model.EdgeID(e), drawing.Normal)
	}
	drawn := drawing.Draw(c, scene, nil)
	c.On(canvas.Click, func(x, y int) {
		if e, near := drawn.EdgeAt(x, y); near {
			v.env.Doc.Selected = e
			v.env.Say("%s %s is selected: +, - and p change its p.", model.EdgeID(e), view.Ends(net, e))
		}
	})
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

// milestonesInView returns as many milestones as fit a width, from about the selected point on.
func (v *View) milestonesInView(room int, width func(frontier.Milestone) int) []frontier.Milestone {
	all := frontier.Milestones(v.front.Points)
	next := slices.IndexFunc(all, func(m frontier.Milestone) bool { return m.Point > v.list.Cursor })
	if next < 0 {
		next = len(all) - 1
	}
	from, until := next+1, next+1
	for ; from > 0 && room >= width(all[from-1]); from-- {
		room -= width(all[from-1])
	}
	for ; until < len(all) && room >= width(all[until]); until++ {
		room -= width(all[until])
	}
	return all[from:until]
}

const noNines = "No nine to buy: every point is under 0.9, or perfect."

func (v *View) milestoneStyle(m frontier.Milestone) theme.Style {
	if m.Point == v.list.Cursor {
		return theme.Accent | theme.Bold
	}
	return theme.Plain
}

func (v *View) drawNines(c canvas.Canvas) {
	const heading = 6
	cells := func(m frontier.Milestone) []string {
		return []string{fmt.Sprint(m.Nines), text.Cost(v.front.Points[m.Point].Cost), text.Signed(text.Cost(m.Extra))}
	}
	width := func(m frontier.Milestone) int { return 3 + max(len(cells(m)[1]), len(cells(m)[2])) }
	shown := v.milestonesInView(c.W-heading, width)
	if len(shown) == 0 {
		c.Notice(noNines)
		return
	}
	for y, name := range []string{"nines", "cost", "extra"} {
		c.Text(0, y, name, theme.Dim)
	}
	x := heading
	for _, m := range shown {
		column := c.Sub(x, 0, width(m), c.H)
		for y, cell := range cells(m) {
			column.Right(y, canvas.S(cell, v.milestoneStyle(m)))
		}
		column.On(canvas.Click, func(int, int) { v.goTo(m.Point) })
		x += column.W
	}
}

func (v *View) drawNinesInLine(c canvas.Canvas) {
	words := func(m frontier.Milestone) string {
		if m.Extra == 0 {
			return text.Plural(m.Nines, "nine") + " at " + text.Cost(v.front.Points[m.Point].Cost)
		}
		return text.Plural(m.Nines, "nine") + " " + text.Signed(text.Cost(m.Extra))
	}
	x := 0
	for _, m := range v.milestonesInView(c.W+3, func(m frontier.Milestone) int { return len(words(m)) + 3 }) {
		if x > 0 {
			x = c.Text(x, 0, " · ", theme.Dim)
		}
		c.Sub(x, 0, len(words(m)), 1).On(canvas.Click, func(int, int) { v.goTo(m.Point) })
		x = c.Text(x, 0, words(m), v.milestoneStyle(m))
	}
	if x == 0 {
		c.Text(0, 0, noNines, theme.Dim)
	}
}

// Status implements [view.View]. It says what adopting the selected point would do.
func (v *View) Status() []canvas.Span {
	switch {
	case !v.ready():
		return nil
	case v.env.Live.Front.Err != nil:
		return []canvas.Span{canvas.S(v.absence(), theme.Warn)}
	case v.stale():
		return []canvas.Span{canvas.S("These points are of the network before the last change. The new front is on its way.", theme.Warn)}
	}
	net, p := v.env.Doc.Net(), v.point()
	title := fmt.Sprint("Point ", v.list.Cursor+1)
	if p.Ties > 1 {
		title += fmt.Sprintf(", tie %s of %s", text.Count(v.tie+1), text.Count(p.Ties))
	}
	spans := []canvas.Span{canvas.S(title+": ", theme.Accent)}
	spans = append(spans, canvas.S("R "+frontier.Reliability(p, frontier.Digits(v.front.Points[max(0, v.list.Cursor-1):min(v.list.Len, v.list.Cursor+2)], 8)), theme.Bold), canvas.S(", "+text.Downtime(p.Unreliability)+" down a year", theme.Plain))
	add, drop := view.Changes(net.Design(), v.design())
	if len(add)+len(drop) == 0 {
		return append(spans, canvas.S(" · the current design", theme.Dim))
	}
	change := p.Cost - net.Cost()
	if math.Abs(change) <= 1e-12*p.Cost {
		change = 0
	}
	spans = append(spans, canvas.S(", cost "+text.Signed(text.Cost(change)), theme.Plain))
	name := func(edges []int) string {
		if len(add)+len(drop) > 2 {
			return view.EdgeIDs(edges, 4)
		}
		var names []string
		for _, e := range edges {
			names = append(names, model.EdgeID(e)+" "+view.EndsWithin(net, e, 26))
		}
		return strings.Join(names, " and ")
	}
	if len(add) > 0 {
		spans = append(spans, canvas.S(" · ", theme.Dim), canvas.S("add "+name(add), theme.Good))
	}
	if len(drop) > 0 {
		spans = append(spans, canvas.S(" · ", theme.Dim), canvas.S("drop "+name(drop), theme.Bad))
	}
	return spans
}
