package ui

import (
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/live"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// source says where the figures came from, in one word if it must be brief.
func (a *app) source(brief bool) canvas.Span {
	switch live, spinner := a.env.Live, a.env.Spinner.View()+" "; {
	case live.Err != nil:
		return canvas.S("no answer", theme.Bad)
	case live.Stale:
		return canvas.S(spinner+"computing…", theme.Warn)
	case !live.Now.Exact() && live.Working():
		return canvas.S(spinner+"estimating…", theme.Warn)
	case !live.Now.Exact():
		return canvas.S("estimate", theme.Warn)
	case brief:
		return canvas.S("exact", theme.Good)
	case live.Now.Method == solver.MethodTable:
		return canvas.S("exact · table", theme.Good)
	}
	return canvas.S("exact · engine", theme.Good)
}

// The priorities of the figures. Where their row is full, the lowest go first.
const (
	ofOutages = iota
	ofEdgesOn
	ofTerminals
	ofChange
	ofNines
	ofAssumed
	ofDowntime
	ofCost
	ofWarning
	ofR
)

// A figure is part of the header's second row.
type figure struct {
	priority int
	spans    []canvas.Span
}

func (a *app) drawFigures(c canvas.Canvas) {
	if table := a.env.Live.Table; table.Building() && table.Done > 0 {
		var bar canvas.Canvas
		c, bar = c.CutLeft(c.W - 22)
		x := bar.Text(2, 0, "table ", theme.Warn)
		widget.Progress(bar.Sub(x, 0, bar.W-x, 1), table.Done)
	}
	figures := append(a.reliabilityFigures(), a.designFigures()...)
	width := func(gap int) int {
		w := -gap
		for _, f := range figures {
			w += gap + c.LineWidth(f.spans...)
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
		return []figure{{ofR, []canvas.Span{canvas.S(say.Sentence(live.Err.Error())+" Any change starts again.", theme.Bad)}}}
	case !now.Known:
		return []figure{{ofR, []canvas.Span{canvas.S("R …", theme.Dim)}}}
	}
	ink, r := theme.Plain, "R "+text.Reliability(now.Reliability, now.Unreliability)
	var beside figure
	gain, scale := say.Gain(before.Reliability, before.Unreliability, now.Reliability, now.Unreliability), min(now.Reliability, now.Unreliability)
	from := " from " + text.Reliability(before.Reliability, before.Unreliability)
	if from == " from "+r[len("R "):] {
		from = " by " + text.Figure(math.Abs(gain), 2)
	}
	switch {
	case live.Stale:
		ink, beside = theme.Ghost, figure{ofWarning, []canvas.Span{canvas.S("(stale)", theme.Warn)}}
	case !now.Exact():
		r = "R ≈ " + say.Estimate(now.Evaluation)
		beside = figure{ofWarning, []canvas.Span{canvas.S("± "+text.Figure((now.Interval[1]-now.Interval[0])/2, 2)+" at 99%", theme.Warn)}}
	case !before.Known || !before.Exact() || math.Abs(gain) <= 1e-10*scale:
	case gain > 0:
		beside = figure{ofChange, []canvas.Span{canvas.S("▲", theme.Good), canvas.S(from, theme.Dim)}}
	default:
		beside = figure{ofChange, []canvas.Span{canvas.S("▼", theme.Bad), canvas.S(from, theme.Dim)}}
	}
	figures := []figure{{ofR, []canvas.Span{canvas.S(r, ink|theme.Bold)}}}
	if net := a.env.Doc.Net(); len(live.CutOff) == 0 && say.Assumed(net, net.Design().Edges(), model.AssumedP) != nil {
		figures[0].spans = append(figures[0].spans, say.Guessed(canvas.Span{}, true))
	}
	if beside.spans != nil {
		figures = append(figures, beside)
	}
	if len(live.CutOff) > 0 {
		return append(figures, figure{ofWarning, []canvas.Span{canvas.S(text.Plural(len(live.CutOff), "node")+" cut off", theme.Bad|theme.Bold)}})
	}
	down := " down a year"
	if a.width < 100 {
		down = "/yr down"
	}
	figures = append(figures,
		figure{ofNines, []canvas.Span{canvas.S(say.NinesOf(now.Evaluation, ""), ink)}},
		figure{ofDowntime, []canvas.Span{canvas.S(text.Downtime(now.Unreliability), ink), canvas.S(down, theme.Dim)}})
	if now.OutagesPerYear > 0 {
		count, length := say.Roughly(now.Exact())+text.Figure(now.OutagesPerYear, 2), text.Downtime(now.OutageMinutes/text.Year.Minutes())
		figures = append(figures, figure{ofOutages, []canvas.Span{
			canvas.S(count, ink), canvas.S(" outages a year, ", theme.Dim), canvas.S(length, ink), canvas.S(" each", theme.Dim),
		}})
	}
	return figures
}

func (a *app) designFigures() []figure {
	net, before := a.env.Doc.Net(), a.env.Live.Before
	on, built := net.Design().Edges(), live.Built(net)
	guessed := say.Assumed(net, on, model.AssumedCost) != nil
	cost := []canvas.Span{canvas.S("cost ", theme.Dim), say.Guessed(canvas.S(text.Cost(net.Cost()), theme.Plain), guessed)}
	if built > 0 && net.Cost() == 0 {
		cost = []canvas.Span{canvas.S(text.Count(built), theme.Plain), canvas.S(" built, nothing to pay", theme.Dim)}
	} else if built > 0 {
		cost[0].Text = text.Count(built) + " built, the rest costs "
	}
	// Fixing edges as built saves nothing, so it is no change of cost.
	if change := net.Cost() - before.Cost; before.Known && before.Built == built && change != 0 && change != net.Cost() && net.Cost() != 0 && a.width >= 100 {
		cost = append(cost, canvas.S(" ("+text.Signed(text.Cost(change))+")", theme.Dim))
	}
	figures := []figure{{ofCost, cost}, {ofEdgesOn, []canvas.Span{canvas.S(text.Count(len(on))+" of "+text.Count(len(net.Edges))+" on", theme.Dim)}}}
	if len(net.Terminals) > 0 {
		figures = append(figures, figure{ofTerminals, []canvas.Span{canvas.S(text.Plural(len(net.Terminals), "terminal"), theme.Mark)}})
	}
	if out := slices.DeleteFunc(net.Parts(), func(part model.Part) bool { return part.Kind == model.EdgeKind || !net.Off(part) }); len(out) > 0 {
		figures = append(figures, figure{ofWarning, []canvas.Span{canvas.S(text.Count(len(out))+" out of service", theme.Bad)}})
	}
	if assumed := say.Assumed(net, on, model.AssumedP); assumed != nil {
		figures = append(figures, figure{ofAssumed, []canvas.Span{canvas.S("? "+text.Count(len(assumed))+" p assumed", theme.Warn)}})
	}
	return figures
}
