package widget

import (
	"math"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// An Axis is a linear range of values with a name.
type Axis struct {
	Min, Max float64
	Name     string
	// Format writes the value of a tick. Without it, ticks get up to six digits.
	Format func(float64) string
}

// widened returns the axis with some room if it has none.
func (a Axis) widened() Axis {
	if math.IsInf(a.Max-a.Min, 0) || math.IsNaN(a.Max-a.Min) {
		a.Min, a.Max = 0, 1
	}
	if !(a.Max-a.Min > 1e-13*math.Abs(a.Max)) {
		a.Max = a.Min + max(1, math.Abs(a.Min)/10)
	}
	if a.Format == nil {
		a.Format = func(x float64) string { return text.Figure(x, 6) }
	}
	return a
}

// Ticks returns round values within the range, at most about the given number.
func (a Axis) Ticks(most int) []float64 {
	a = a.widened()
	rough := (a.Max - a.Min) / float64(max(most, 2))
	step := math.Pow(10, math.Floor(math.Log10(rough)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	var ticks []float64
	for i := math.Ceil(a.Min/step - 1e-9); i*step <= a.Max+step*1e-9 && len(ticks) <= most+2; i++ {
		ticks = append(ticks, i*step)
	}
	return ticks
}

// A Plot is the area within two axes.
type Plot struct {
	canvas.Canvas
	x, y Axis
}

// NewPlot draws two axes with their ticks and names on c, and returns the area for the data.
func NewPlot(c canvas.Canvas, x, y Axis) Plot {
	x, y = x.widened(), y.widened()
	yTicks, left := y.Ticks((c.H-3)/2), 0
	for _, tick := range yTicks {
		left = max(left, canvas.Width(y.Format(tick)))
	}
	p := Plot{c.Sub(left+1, 1, c.W-left-1, c.H-3), x, y}
	c.Text(0, 0, y.Name, theme.Dim)
	floor := p.H + 1
	for row := 1; row < floor; row++ {
		c.Glyph(left, row, '│', theme.Ghost)
	}
	for column := range p.W {
		c.Glyph(left+1+column, floor, '─', theme.Ghost)
	}
	c.Glyph(left, floor, '└', theme.Ghost)
	for _, tick := range yTicks {
		_, row := p.At(x.Min, tick).Cell()
		c.Glyph(left, row+1, '┤', theme.Ghost)
		c.Sub(0, row+1, left, 1).Right(0, canvas.S(y.Format(tick), theme.Dim))
	}
	end, free := c.Right(floor+1, canvas.S(x.Name, theme.Dim)), 0
	// The name may hide the last tick, and it takes two to read a scale.
	most := p.W / max(9, canvas.Width(x.Format(x.Max))+2)
	if len(x.Ticks(most)) < 3 {
		most = max(most, 7)
	}
	for _, tick := range x.Ticks(most) {
		column, _ := p.At(tick, y.Min).Cell()
		label := x.Format(tick)
		c.Glyph(left+1+column, floor, '┬', theme.Ghost)
		if start := max(0, left+1+column-canvas.Width(label)/2); start >= free && start+canvas.Width(label) < end {
			free = c.Text(start, floor+1, label, theme.Dim) + 1
		}
	}
	return p
}

// At returns the dot for a pair of values. Values beyond an axis, infinite ones too, lie on its end.
func (p Plot) At(x, y float64) canvas.Point {
	share := func(a Axis, v float64) float64 {
		if math.IsNaN(v) {
			return 0
		}
		return min(max((v-a.Min)/(a.Max-a.Min), 0), 1)
	}
	return canvas.Point{X: 1 + share(p.x, x)*float64(2*p.W-2), Y: 2 + (1-share(p.y, y))*float64(4*p.H-4)}
}

// Mark draws a symbol at a pair of values.
func (p Plot) Mark(x, y float64, glyph rune, style theme.Style) {
	column, row := p.At(x, y).Cell()
	p.Glyph(column, row, glyph, style)
}
