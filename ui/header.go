package ui

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/views/view"
)

// drawTabs draws the network's name, the views, and where the figures came from. On a narrow screen only the current view is named.
func (a *app) drawTabs(c canvas.Canvas) {
	source := a.source()
	left, _ := c.CutLeft(c.Right(0, source) - 1)
	name := a.env.Doc.Net().Name
	if name == "" {
		name = "untitled"
	}
	const allTabs, oneTab = 55, 27
	tabsWidth, x := allTabs, 0
	if c.W < 78 {
		tabsWidth = oneTab
	}
	room := c.W - tabsWidth - max(12, min(15, c.Width(source.Text)+1))
	if room >= 30 {
		x, room = left.Text(0, 0, "netrel  ", theme.Accent|theme.Bold), min(room-8, 40)
	}
	x = left.Text(x, 0, canvas.Truncate(name, room-1), theme.Bold)
	if a.env.Doc.Dirty() {
		x = left.Text(x, 0, "*", theme.Warn|theme.Bold)
	}
	x += min(2, max(1, room-20))
	// Under 100 columns neighbours share the blank between them. No tab moves when another is chosen.
	shared := 0
	if tabsWidth == allTabs && c.W < 100 {
		shared = 1
	}
	for i, t := range a.tabs {
		digit, name := strconv.Itoa(i+1), " "+t.name
		if tabsWidth == oneTab && i != a.current {
			name = ""
		}
		place := left.Sub(x, 0, len(digit+name)+2, 1)
		if i == a.current {
			padding := strings.Repeat(" ", 1-shared)
			place.Text(shared, 0, padding+digit+name+padding, theme.Accent|theme.Bold|theme.Reverse)
		} else {
			place.Line(1, 0, canvas.S(digit, theme.Accent), canvas.S(name, theme.Dim))
		}
		place.On(canvas.Click, func(int, int) { a.current = i })
		x += place.W - shared
	}
}

func (a *app) source() canvas.Span {
	switch live := a.env.Live; {
	case live.Err != nil:
		return canvas.S("no answer", theme.Bad)
	case live.Stale:
		return canvas.S("computing…", theme.Warn)
	case !live.Now.Exact() && live.Working():
		return canvas.S("estimating…", theme.Warn)
	case !live.Now.Exact():
		return canvas.S("estimate", theme.Warn)
	case live.Now.Method == solver.MethodTable:
		return canvas.S("exact · table", theme.Good)
	case a.width < 100:
		return canvas.S("exact", theme.Good)
	}
	return canvas.S("exact · engine", theme.Good)
}

// A figure is part of the second row. Where the row is full, those of the lowest priority go.
type figure struct {
	priority int
	spans    []canvas.Span
}

func (a *app) drawFigures(c canvas.Canvas) {
	figures := append(a.reliabilityFigures(), a.designFigures()...)
	width := func(gap int) int {
		w := -gap
		for _, f := range figures {
			w += gap
			for _, span := range f.spans {
				w += c.Width(span.Text)
			}
		}
		return w
	}
	for width(2) > c.W && len(figures) > 1 {
		least := slices.MinFunc(figures, func(f, g figure) int { return f.priority - g.priority }).priority
		figures = slices.DeleteFunc(figures, func(f figure) bool { return f.priority == least })
	}
	gap, x := 2, 0
	if width(4) <= c.W {
		gap = 4
	}
	for _, f := range figures {
		x = c.Line(x, 0, f.spans...) + gap
	}
}

func (a *app) reliabilityFigures() []figure {
	live := a.env.Live
	now, before := live.Now, live.Before
	switch {
	case live.Err != nil:
		return []figure{{9, []canvas.Span{canvas.S(view.Sentence(live.Err.Error())+" Any change starts again.", theme.Bad)}}}
	case !now.Known:
		return []figure{{9, []canvas.Span{canvas.S("R …", theme.Dim)}}}
	}
	ink, r := theme.Plain, "R "+text.Reliability(now.Reliability, now.Unreliability)
	var beside figure
	gain, scale := view.Gain(before.Reliability, before.Unreliability, now.Reliability, now.Unreliability), min(now.Reliability, now.Unreliability)
	from := " from " + text.Reliability(before.Reliability, before.Unreliability)
	if from == " from "+r[len("R "):] {
		from = " by " + text.Figure(math.Abs(gain), 2)
	}
	switch {
	case live.Stale:
		ink, beside = theme.Ghost, figure{8, []canvas.Span{canvas.S("(stale)", theme.Warn)}}
	case !now.Exact():
		r = "R ≈ " + view.Estimate(now.Evaluation)
		beside = figure{8, []canvas.Span{canvas.S("± "+text.Figure((now.Interval[1]-now.Interval[0])/2, 2)+" at 99%", theme.Warn)}}
	case !before.Known || !before.Exact() || math.Abs(gain) <= 1e-10*scale:
	case gain > 0:
		beside = figure{4, []canvas.Span{canvas.S("▲", theme.Good), canvas.S(from, theme.Dim)}}
	default:
		beside = figure{4, []canvas.Span{canvas.S("▼", theme.Bad), canvas.S(from, theme.Dim)}}
	}
	figures := []figure{{9, []canvas.Span{canvas.S(r, ink|theme.Bold)}}}
	if beside.spans != nil {
		figures = append(figures, beside)
	}
	if len(live.CutOff) > 0 {
		return append(figures, figure{5, []canvas.Span{canvas.S(text.Plural(len(live.CutOff), "node")+" cut off", theme.Bad|theme.Bold)}})
	}
	down := " down a year"
	if a.width < 100 {
		down = "/yr down"
	}
	return append(figures,
		figure{5, []canvas.Span{canvas.S(text.Nines(now.Unreliability), ink)}},
		figure{3, []canvas.Span{canvas.S(text.Downtime(now.Unreliability), ink), canvas.S(down, theme.Dim)}})
}

func (a *app) designFigures() []figure {
	net, live := a.env.Doc.Net(), a.env.Live
	cost := []canvas.Span{canvas.S("cost ", theme.Dim), canvas.S(text.Cost(net.Cost()), theme.Plain)}
	if change := net.Cost() - live.Before.Cost; live.Before.Known && change != 0 && a.width >= 100 {
		cost = append(cost, canvas.S(" ("+text.Signed(text.Cost(change))+")", theme.Dim))
	}
	on := len(net.Design().Edges())
	figures := []figure{{6, cost}, {2, []canvas.Span{canvas.S(text.Count(on)+" of "+text.Count(len(net.Edges))+" on", theme.Dim)}}}
	if built := countBuilt(net); built > 0 {
		figures = append(figures, figure{0, []canvas.Span{canvas.S(text.Count(built)+" built, at no cost", theme.Dim)}})
	}
	if len(net.Terminals) > 0 {
		figures = append(figures, figure{1, []canvas.Span{canvas.S(text.Plural(len(net.Terminals), "terminal"), theme.Mark)}})
	}
	if live.Table.Building() && live.Table.Done > 0 {
		figures = append(figures, figure{7, []canvas.Span{canvas.S(fmt.Sprintf("table %.0f%%", 100*live.Table.Done), theme.Warn)}})
	}
	return figures
}

func countBuilt(net *model.Network) (built int) {
	for _, edge := range net.Edges {
		if edge.Fixed {
			built++
		}
	}
	return built
}
