package frontier

import (
	"math"

	"netrel/internal/text"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// The symbols of a plot.
const (
	pointGlyph    = '•'
	KneeGlyph     = '◇'
	CurrentGlyph  = '◆'
	selectedGlyph = '○'
)

// A Chart is a plot of a front with at least one point: cost across, and reliability up.
type Chart struct {
	solver.Front
	// Linear plots R itself rather than its nines.
	Linear bool
	// Current is the current design, or nil if its figures are not known.
	Current *Place
	// Selected is the point to single out, or −1.
	Selected int
	// Around, if above 0, zooms in to that many points on each side of the selected one.
	Around int
	// Range, unless both are the same, has the first and the last point of a stretch to single out.
	Range [2]int
}

// Height returns where a reliability lies on the upright axis. In nines, R = 1 is infinitely high.
func (c Chart) Height(p Place) float64 {
	if c.Linear {
		return p.R
	}
	return text.CountNines(p.R, p.Q)
}

// Knee returns the point where more money starts to buy less: the one highest
// above the straight line from the first point with R > 0 to the last of finite
// height. It returns false if none lies above that line.
func (c Chart) Knee() (knee int, found bool) {
	first, last := firstWorking(c.Points), len(c.Points)-1
	height := func(i int) float64 { return c.Height(PlaceOf(c.Points[i])) }
	if math.IsInf(height(last), 1) {
		last--
	}
	most := 1e-9
	for i := first + 1; i < last; i++ {
		across := (c.Points[i].Cost - c.Points[first].Cost) / (c.Points[last].Cost - c.Points[first].Cost)
		if above := (height(i)-height(first))/(height(last)-height(first)) - across; above > most {
			knee, found, most = i, true, above
		}
	}
	return knee, found
}

// fewPoints is the most points of a front whose plot has room for the stretch of costs that buys nothing.
const fewPoints = 12

// Axes returns the ranges that hold the points in view and, unless zoomed in, the current design.
func (c Chart) Axes() (x, y widget.Axis) {
	first, last := 0, len(c.Points)-1
	if len(c.Points) > fewPoints && c.Selected != 0 {
		first = firstWorking(c.Points)
	}
	if c.Around > 0 {
		first = max(first, min(c.Selected-c.Around, last-2*c.Around))
		last = min(last, first+2*c.Around)
	}
	x = widget.Axis{Min: math.Inf(1), Name: "cost"}
	y = widget.Axis{Min: math.Inf(1), Name: "nines"}
	if c.Linear {
		y.Name, y.Format = "R", func(r float64) string { return text.Figure(r, 12) }
	}
	perfect := false
	include := func(p Place) {
		x.Min, x.Max = min(x.Min, p.Cost), max(x.Max, p.Cost)
		if h := c.Height(p); math.IsInf(h, 1) {
			perfect = true
		} else {
			y.Min, y.Max = min(y.Min, h), max(y.Max, h)
		}
	}
	for _, p := range c.Points[first : last+1] {
		include(PlaceOf(p))
	}
	if c.Current != nil && c.Around == 0 {
		include(*c.Current)
	}
	y.Min = min(y.Min, y.Max)
	if perfect {
		y.Max, y.Name = y.Max+max(1, (y.Max-y.Min)/8), "nines (R = 1 at the top)"
	}
	pad := func(a *widget.Axis, most float64) {
		room := (a.Max - a.Min) / 40
		if room <= 1e-14*a.Max {
			room = max(a.Max/10, 0.5)
		}
		a.Min, a.Max = max(0, a.Min-room), min(most, a.Max+room)
	}
	pad(&x, math.Inf(1))
	if c.Linear {
		pad(&y, 1)
	} else {
		pad(&y, math.Inf(1))
	}
	return x, y
}

// Shows reports whether a place lies within the axes.
func (c Chart) Shows(x, y widget.Axis, p Place) bool {
	h := c.Height(p)
	return p.Cost >= x.Min && p.Cost <= x.Max && h >= y.Min && (h <= y.Max || math.IsInf(h, 1))
}

// Draw plots the cloud, the front as a staircase, and the marks. It returns the area of the data.
func (c Chart) Draw(on canvas.Canvas) widget.Plot {
	x, y := c.Axes()
	plot := widget.NewPlot(on, x, y)
	at := func(p Place) canvas.Point { return plot.At(p.Cost, c.Height(p)) }
	var steps []canvas.Point
	var shown []Place
	for i, point := range c.Points {
		p, next := PlaceOf(point), x.Max
		if i+1 < len(c.Points) {
			next = c.Points[i+1].Cost
		}
		if next >= x.Min && p.Cost <= x.Max && c.Height(p) < y.Min {
			steps = append(steps[:0], plot.At(next, y.Min))
		} else if next >= x.Min && p.Cost <= x.Max {
			steps = append(steps, at(p), plot.At(next, c.Height(p)))
		}
		if c.Shows(x, y, p) {
			shown = append(shown, p)
		}
	}
	ink := theme.Good
	if !c.Exact {
		ink = theme.Warn
	}
	plot.Stroke(canvas.Solid, ink, steps...)
	if c.Range[0] < c.Range[1] {
		for _, end := range c.Range {
			if cost := c.Points[end].Cost; cost >= x.Min && cost <= x.Max {
				plot.Stroke(canvas.Dashed, theme.Accent, plot.At(cost, y.Min), plot.At(cost, y.Max))
			}
		}
	}

	// The cloud keeps out of the staircase's cells, and to one dot a cell, so that it is faint without colour too.
	for _, d := range c.Cloud[:min(len(c.Cloud), max(1, plot.W*plot.H/2))] {
		if p := (Place{d.Cost, d.Reliability, d.Unreliability}); c.Shows(x, y, p) {
			column, row := at(p).Cell()
			if lines, _ := plot.Cover(column, row, 1); lines == 0 {
				plot.Dot(at(p), theme.Ghost)
			}
		}
	}
	mark := func(p Place, glyph rune, style theme.Style) {
		if c.Shows(x, y, p) {
			plot.Mark(p.Cost, c.Height(p), glyph, style)
		}
	}
	if len(shown) <= plot.W/3 {
		for _, p := range shown {
			mark(p, pointGlyph, ink)
		}
	}
	if knee, found := c.Knee(); found {
		mark(PlaceOf(c.Points[knee]), KneeGlyph, theme.Plain|theme.Bold)
	}
	if c.Current != nil {
		mark(*c.Current, CurrentGlyph, theme.Mark|theme.Bold)
	}
	if c.Selected >= 0 {
		p, glyph := PlaceOf(c.Points[c.Selected]), selectedGlyph
		column, row := at(p).Cell()
		if c.Current != nil && canvas.Middle(at(*c.Current).Cell()) == canvas.Middle(column, row) {
			glyph = CurrentGlyph
		}
		mark(p, glyph, theme.Accent|theme.Bold|theme.Reverse)
		on.Glyph(on.W-plot.W+column, on.H-2, '▲', theme.Accent)
		on.Glyph(on.W-plot.W-1, row+1, '▸', theme.Accent)
	}
	return plot
}
