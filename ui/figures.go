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
	ofNines
	ofBuilt
	ofChange
	ofAssumed
	ofMeasureIfRoom
	ofCost
	ofDowntime
	ofArrow
	ofMeasure
	ofWarning
	ofR
)

func (a *app) drawFigures(c canvas.Canvas) {
	if table := a.env.Live.Table; table.Building() && table.Done > 0 {
		var bar canvas.Canvas
		c, bar = c.CutLeft(c.W - 22)
		x := bar.Text(2, 0, "table ", theme.Warn)
		widget.Progress(bar.Sub(x, 0, bar.W-x, 1), table.Done)
	}
	drawRow(c, slices.Concat(a.reliabilityFigures(), a.designFigures()))
}

// measureFigure says what R is the chance of. It depends only on the screen's width, so that R stays where it is.
func (a *app) measureFigure() figure {
	const forOthers = 54 // the cells that R, the downtime, the cost and the source need
	words := canvas.S(say.MeasureHeading(a.env.Doc.Net(), a.width-forOthers)+":", theme.Mark)
	if a.width < 80 {
		return figureOf(ofMeasureIfRoom, words)
	}
	return figureOf(ofMeasure, words)
}

// reliabilityFigures returns the measure, and what the design has by it.
func (a *app) reliabilityFigures() []figure {
	live, net := a.env.Live, a.env.Doc.Net()
	if live.Err != nil {
		return []figure{figureOf(ofR, canvas.S(say.Sentence(live.Err.Error())+" Any change starts again.", theme.Bad))}
	}
	ink := theme.Plain
	if live.Stale {
		ink = theme.Ghost
	}
	figures := []figure{a.measureFigure(), a.rFigure(ink)}
	if !live.Now.Known {
		return figures
	}
	if beside, has := a.besideR(); has {
		figures = append(figures, beside)
	}
	if len(live.CutOff) > 0 {
		figures = append(figures, figureOf(ofWarning, canvas.S(say.CutOff(net, live.CutOff), theme.Bad|theme.Bold)))
	}
	if live.AllLost() {
		return figures
	}
	return append(figures, a.downtimeFigures(ink)...)
}

func (a *app) rFigure(ink theme.Style) figure {
	live, net := a.env.Live, a.env.Doc.Net()
	r := canvas.S("R "+text.Reliability(live.Now.Reliability, live.Now.Unreliability), ink|theme.Bold)
	switch {
	case !live.Now.Known:
		return figure{priority: ofR, spans: []canvas.Span{canvas.S("R …", theme.Dim)}, tight: true}
	case !live.Stale && !live.Now.Exact():
		r.Text = "R ≈ " + say.Estimate(live.Now.Evaluation)
	}
	guessed := !live.AllLost() && say.Assumed(net, net.Design().Edges(), model.AssumedP) != nil
	return figure{priority: ofR, spans: []canvas.Span{r, say.Guessed(canvas.Span{}, guessed)}, tight: true}
}

// besideR says how far R can be trusted, or else how it has changed.
func (a *app) besideR() (beside figure, has bool) {
	live := a.env.Live
	now, before := live.Now, live.Before
	gain := say.Gain(before.Reliability, before.Unreliability, now.Reliability, now.Unreliability)
	rounding := 1e-10 * min(now.Reliability, now.Unreliability)
	switch {
	case live.Stale:
		return figureOf(ofWarning, canvas.S("(stale)", theme.Warn)), true
	case !now.Exact():
		margin := (now.Interval[1] - now.Interval[0]) / 2
		return figureOf(ofWarning, canvas.S("± "+text.Figure(margin, 2)+" at 99%", theme.Warn)), true
	case !before.Known || !before.Exact() || math.Abs(gain) <= rounding:
		return figure{}, false
	}
	arrow := figureOf(ofArrow, canvas.S("▲", theme.Good))
	if gain < 0 {
		arrow = figureOf(ofArrow, canvas.S("▼", theme.Bad))
	}
	arrow.tight = true
	was := text.Reliability(before.Reliability, before.Unreliability)
	change := " from " + was
	if was == text.Reliability(now.Reliability, now.Unreliability) {
		change = " by " + text.Figure(math.Abs(gain), 2)
	}
	beside = figureOf(ofChange, arrow.spans[0], canvas.S(change, theme.Dim))
	beside.shorter, beside.tight = &arrow, true
	return beside, true
}

func (a *app) downtimeFigures(ink theme.Style) []figure {
	now, down := a.env.Live.Now, " down a year"
	if a.width < 100 {
		down = "/yr down"
	}
	figures := []figure{
		figureOf(ofNines, canvas.S(say.NinesOf(now.Evaluation, ""), ink)),
		figureOf(ofDowntime, canvas.S(text.Downtime(now.Unreliability), ink), canvas.S(down, theme.Dim)),
	}
	// The downtime of a node that is cut off is not made up of outages.
	if now.OutagesPerYear == 0 || len(a.env.Live.CutOff) > 0 {
		return figures
	}
	count := say.Roughly(now.Exact()) + text.Figure(now.OutagesPerYear, 2)
	length := text.Downtime(now.OutageMinutes / text.Year.Minutes())
	return append(figures, figureOf(ofOutages,
		canvas.S(count, ink), canvas.S(" outages a year, ", theme.Dim),
		canvas.S(length, ink), canvas.S(" each", theme.Dim)))
}

func (a *app) designFigures() []figure {
	net := a.env.Doc.Net()
	on := net.Design().Edges()
	figures := []figure{
		a.costFigure(on),
		figureOf(ofEdgesOn, canvas.S(text.Count(len(on))+" of "+text.Count(len(net.Edges))+" on", theme.Dim)),
	}
	inService := func(part model.Part) bool { return part.Kind == model.EdgeKind || !net.Off(part) }
	if out := slices.DeleteFunc(net.Parts(), inService); len(out) > 0 {
		figures = append(figures, figureOf(ofWarning, canvas.S(text.Count(len(out))+" out of service", theme.Bad)))
	}
	if assumed := say.Assumed(net, on, model.AssumedP); assumed != nil {
		figures = append(figures, figureOf(ofAssumed, canvas.S("? "+text.Count(len(assumed))+" p assumed", theme.Warn)))
	}
	return figures
}

// costFigure gives the cost of the edges that are on and, where there is room, its change and what is built already.
func (a *app) costFigure(on []int) figure {
	net, before := a.env.Doc.Net(), a.env.Live.Before
	cost, built := net.Cost(), live.Built(net)
	amount := say.Guessed(canvas.S(text.Cost(cost), theme.Plain), say.Assumed(net, on, model.AssumedCost) != nil)
	plain := figureOf(ofCost, canvas.S("cost ", theme.Dim), amount)
	full := figureOf(ofBuilt, plain.spans...)
	if built > 0 && cost == 0 {
		full = figureOf(ofBuilt, canvas.S(text.Count(built), theme.Plain), canvas.S(" built, nothing to pay", theme.Dim))
	} else if built > 0 {
		full = figureOf(ofBuilt, canvas.S(text.Count(built)+" built, the rest costs ", theme.Dim), amount)
	}
	// Fixing edges as built saves nothing, so it is no change of cost.
	comparable := before.Known && before.Built == built && before.Cost != 0 && cost != 0
	if comparable && cost != before.Cost {
		full.spans = append(full.spans, canvas.S(" ("+text.Signed(text.Cost(cost-before.Cost))+")", theme.Dim))
	}
	full.shorter = &plain
	return full
}
