package picture

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/frontier"
	"netrel/ui/internal/explain/say"
)

// The page of a Pareto plot, and the edges of its data.
const (
	plotWidth, plotHeight = 1000, 660
	plotLeft, plotRight   = 90.0, 960.0
	plotTop, plotBottom   = 100.0, 550.0
)

// The marks of a Pareto plot.
const (
	dominatedMark = `<circle r="1.8" fill="` + faint + `" fill-opacity="0.6"/>`
	estimateMark  = `<circle r="3" fill="white" stroke="` + blue + `" stroke-width="1.5"/>`
	pointMark     = `<circle r="3.5" fill="` + blue + `"/>`
	kneeMark      = `<circle r="8" fill="none" stroke="` + ink + `" stroke-width="1.5"/>`
	currentMark   = `<path d="M0-8 8 0 0 8-8 0z" fill="` + red + `" stroke="white"/>`
)

type paretoSheet struct {
	*sheet
	chart frontier.Chart
	x, y  widget.Axis
}

// Pareto draws the whole of a front, with its cloud, its knee, the cost of each nine and the current design.
func Pareto(w io.Writer, net *model.Network, chart frontier.Chart) error {
	chart.Selected, chart.Around = -1, 0
	subtitle := say.MeasureHeading(net, subtitleCells) + ": "
	subtitle += text.Plural(len(chart.Points), "point") + " · " + frontier.Source(chart.Front)
	if chart.Current != nil {
		subtitle += " · the current design " + frontier.Compare(chart.Points, *chart.Current).Verdict(chart.Front, *chart.Current)
	}
	title := cmp.Or(net.Name, "Network") + ": reliability against cost"
	s := paretoSheet{sheet: newSheet(plotWidth, plotHeight, title, subtitle), chart: chart}
	s.x, s.y = chart.Axes()
	s.axes()
	for _, d := range chart.Cloud {
		s.mark(dominatedMark, frontier.Place{Cost: d.Cost, R: d.Reliability, Q: d.Unreliability}, 1, "")
	}
	s.staircase()
	key := []symbol{{"Pareto front", pointMark}}
	if len(chart.Cloud) > 0 {
		key = append(key, symbol{"dominated designs (a sample)", dominatedMark})
	}
	if !chart.Points[len(chart.Points)-1].Exact() {
		key = append(key, symbol{"R is an estimate", estimateMark})
	}
	s.milestones()
	if knee, found := chart.Knee(); found {
		s.mark(kneeMark, frontier.PlaceOf(chart.Points[knee]), 1, "knee")
		key = append(key, symbol{"knee", kneeMark})
	}
	if chart.Current != nil {
		s.mark(currentMark, *chart.Current, 1, "current design")
		key = append(key, symbol{"current design", currentMark})
	}
	x := plotLeft
	for _, entry := range key {
		s.add(`<g transform="translate(%.0f %d)">%s</g>`, x+8, plotHeight-30, entry.shape)
		s.text(x+22, plotHeight-26, 12, muted, "", entry.name)
		x += 6.2*float64(len(entry.name)) + 48
	}
	return s.writeTo(w)
}

func along(a widget.Axis, value, from, to float64) float64 {
	return from + (to-from)*min(1, max(0, (value-a.Min)/(a.Max-a.Min)))
}

func (s paretoSheet) at(p frontier.Place) (x, y float64) {
	return along(s.x, p.Cost, plotLeft, plotRight), along(s.y, s.chart.Height(p), plotBottom, plotTop)
}

func (s paretoSheet) axes() {
	for _, tick := range s.x.Ticks(10) {
		x := along(s.x, tick, plotLeft, plotRight)
		s.add(`<path d="M%.1f %gV%g" stroke="%s" stroke-opacity="0.3"/>`, x, plotTop, plotBottom, faint)
		s.text(x, plotBottom+20, 12, muted, `text-anchor="middle"`, text.Figure(tick, 9))
	}
	for _, tick := range s.y.Ticks(10) {
		y := along(s.y, tick, plotBottom, plotTop)
		s.add(`<path d="M%g %.1fH%g" stroke="%s" stroke-opacity="0.3"/>`, plotLeft, y, plotRight, faint)
		s.text(plotLeft-8, y+4, 12, muted, `text-anchor="end"`, text.Figure(tick, 12))
	}
	s.add(`<path d="M%g %gV%gH%g" fill="none" stroke="%s"/>`, plotLeft, plotTop, plotBottom, plotRight, muted)
	s.text((plotLeft+plotRight)/2, plotBottom+44, 14, ink, `text-anchor="middle"`, "Cost")
	name := "Reliability in " + s.y.Name
	if s.chart.Linear {
		name = "Reliability"
	}
	s.text(-(plotTop+plotBottom)/2, 30, 14, ink, `text-anchor="middle" transform="rotate(-90)"`, name)
}

func (s paretoSheet) mark(shape string, p frontier.Place, scale float64, title string) {
	if !s.chart.Shows(s.x, s.y, p) {
		return
	}
	if title != "" {
		shape = fmt.Sprintf("<title>%s: cost %s, R %s</title>%s", escape(title), text.Cost(p.Cost), text.Reliability(p.R, p.Q), shape)
	}
	x, y := s.at(p)
	s.add(`<g transform="translate(%.1f %.1f) scale(%.2g)">%s</g>`, x, y, scale, shape)
}

func (s paretoSheet) staircase() {
	var path strings.Builder
	for _, p := range s.chart.Points {
		switch x, y := s.at(frontier.PlaceOf(p)); {
		case path.Len() > 0:
			fmt.Fprintf(&path, "H%.1fV%.1f", x, y)
		case s.chart.Shows(s.x, s.y, frontier.PlaceOf(p)):
			fmt.Fprintf(&path, "M%.1f %.1f", x, y)
		}
	}
	s.add(`<path d="%sH%g" fill="none" stroke="%s" stroke-width="1.6"/>`, path.String(), plotRight, blue)
	scale := max(0.5, min(1, 60/float64(len(s.chart.Points))))
	for i, p := range s.chart.Points {
		shape := pointMark
		if !p.Exact() {
			shape = estimateMark
		}
		s.mark(shape, frontier.PlaceOf(p), scale, fmt.Sprint("point ", i+1))
	}
}

// milestones labels each further nine in the empty space above the staircase, where there is room.
func (s paretoSheet) milestones() {
	below := plotBottom + 20
	for _, m := range frontier.Milestones(s.chart.Points) {
		point := s.chart.Points[m.Point]
		x, y := s.at(frontier.PlaceOf(point))
		label := text.Plural(m.Nines, "nine") + " for " + text.Cost(point.Cost)
		if y < below-16 && x-6.2*float64(len(label)) > plotLeft+12 {
			s.add(`<path d="M%.1f %.1fl-10-10" stroke="%s"/>`, x-3, y-3, muted)
			s.text(x-15, y-14, 12, ink, `text-anchor="end"`, label)
			below = y
		}
	}
}
