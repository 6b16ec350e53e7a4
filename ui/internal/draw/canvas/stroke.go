package canvas

import (
	"image"
	"math"
	"math/bits"

	"netrel/ui/internal/draw/theme"
)

// A Point is a place in braille dots. A cell is two dots wide and four high,
// which makes the dots about square.
type Point struct{ X, Y float64 }

// Middle returns the point in the middle of a cell.
func Middle(x, y int) Point { return Point{float64(2*x) + 1, float64(4*y) + 2} }

// Cell returns the cell that holds p.
func (p Point) Cell() (x, y int) { return int(math.Floor(p.X / 2)), int(math.Floor(p.Y / 4)) }

// A Pen is a kind of line. Pens can be told apart without colour, and in ASCII.
type Pen int

// The pens.
const (
	Solid Pen = iota
	Dotted
	Dashed
	Thick
)

const braille = 0x2800

// Dot sets one dot. A cell has one colour, that of its latest dot, and keeps any text in it.
func (c Canvas) Dot(p Point, style theme.Style) {
	if c.ASCII() {
		c.ink(p, '.', style)
		return
	}
	dots := [4][2]rune{{1, 8}, {2, 16}, {4, 32}, {64, 128}}
	c.ink(p, braille|dots[int(math.Floor(p.Y))&3][int(math.Floor(p.X))&1], style)
}

func (c *Canvas) ink(p Point, glyph rune, style theme.Style) {
	x, y := p.Cell()
	if !c.origin.Add(image.Pt(x, y)).In(c.clip) || *c.strokeAt(x, y) == written {
		return
	}
	at, stroke := c.screen.cells.CellAt(c.origin.X+x, c.origin.Y+y), c.strokeAt(x, y)
	if glyph >= braille {
		glyph |= *stroke
		at.Content = patterns[glyph&0xff]
	} else {
		at.Content = string(glyph)
	}
	*stroke, at.Style = glyph, c.screen.pen(style)
}

// patterns holds the 256 braille glyphs as text.
var patterns = func() (all [256]string) {
	for i := range all {
		all[i] = string(rune(braille + i))
	}
	return all
}()

// Cover reports what writing over w cells from x, y would hide: the number of
// dots of lines in them, and whether all are within the canvas and free of text.
func (c Canvas) Cover(x, y, w int) (lines int, free bool) {
	if w > 0 && (c.CellAt(x, y) == nil || c.CellAt(x+w-1, y) == nil) {
		return 0, false
	}
	for i := range w {
		switch stroke := *c.strokeAt(x+i, y); {
		case stroke == written:
			return 0, false
		case stroke >= braille:
			lines += bits.OnesCount8(uint8(stroke))
		case stroke == '.':
			lines++
		case stroke != 0:
			lines += 3
		}
	}
	return lines, true
}

// Stroke draws straight lines through the points.
func (c Canvas) Stroke(pen Pen, style theme.Style, points ...Point) {
	step := 0
	for i := 1; i < len(points); i++ {
		a, b, visible := c.trim(points[i-1], points[i])
		if !visible {
			continue
		}
		dx, dy := b.X-a.X, b.Y-a.Y
		steps := math.Ceil(max(math.Abs(dx), math.Abs(dy), 1))
		if c.ASCII() {
			steps = math.Ceil(max(math.Abs(dx)/2, math.Abs(dy)/4, 1))
		}
		for t := 0.0; t <= steps; t, step = t+1, step+1 {
			p := Point{a.X + dx*t/steps, a.Y + dy*t/steps}
			switch {
			case c.ASCII():
				if pen != Dashed || step%3 != 2 {
					c.ink(p, asciiStroke(pen, dx, dy), style)
				}
			case pen == Dotted && step%4 != 0, pen == Dashed && step%7 > 3:
			case pen == Thick && math.Abs(dx) > math.Abs(dy):
				c.Dot(p, style)
				c.Dot(Point{p.X, p.Y - 1}, style)
			case pen == Thick:
				c.Dot(p, style)
				c.Dot(Point{p.X - 1, p.Y}, style)
			default:
				c.Dot(p, style)
			}
		}
		step--
	}
}

func asciiStroke(pen Pen, dx, dy float64) rune {
	switch {
	case pen == Dotted:
		return '.'
	case pen == Thick:
		return '#'
	case math.Abs(dy) < 0.8*math.Abs(dx):
		return '-'
	case math.Abs(dx) < 0.25*math.Abs(dy):
		return '|'
	case dx*dy > 0:
		return '\\'
	}
	return '/'
}

// trim returns the part of a segment that lies on the canvas, by Liang and Barsky's method.
func (c Canvas) trim(a, b Point) (Point, Point, bool) {
	dx, dy := b.X-a.X, b.Y-a.Y
	if sum := a.X + a.Y + dx + dy; math.IsNaN(sum) || math.IsInf(sum, 0) {
		return a, b, false
	}
	enter, leave := 0.0, 1.0
	for _, side := range [4][2]float64{{-dx, a.X}, {dx, float64(2*c.W) - a.X}, {-dy, a.Y}, {dy, float64(4*c.H) - a.Y}} {
		switch towards, room := side[0], side[1]; {
		case towards < 0:
			enter = max(enter, room/towards)
		case towards > 0:
			leave = min(leave, room/towards)
		case room < 0:
			return a, b, false
		}
	}
	// Rounding can leave the ends of an enormous segment far outside, so they are held to the edge.
	at := func(t float64) Point {
		return Point{min(max(a.X+t*dx, -1), float64(2*c.W)), min(max(a.Y+t*dy, -1), float64(4*c.H))}
	}
	return at(enter), at(leave), enter <= leave
}
