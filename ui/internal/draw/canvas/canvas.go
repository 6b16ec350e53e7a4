package canvas

import (
	"image"
	"math/bits"

	"netrel/ui/internal/draw/theme"
)

// A Canvas is a rectangle of a screen, W cells wide and H high, with its own
// origin at the top left. It is a small value; copies draw on the same screen.
type Canvas struct {
	W, H   int
	screen *Screen
	origin image.Point
	clip   image.Rectangle
}

// Sub returns a rectangle within c. A negative size counts as 0.
func (c Canvas) Sub(x, y, w, h int) Canvas {
	c.W, c.H, c.origin = max(w, 0), max(h, 0), c.origin.Add(image.Pt(x, y))
	c.clip = c.clip.Intersect(image.Rectangle{Min: c.origin, Max: c.origin.Add(image.Pt(c.W, c.H))})
	return c
}

// Row returns the line y of c.
func (c Canvas) Row(y int) Canvas { return c.Sub(0, y, c.W, 1) }

// Inset returns c without a margin of x cells left and right, and y above and below.
func (c Canvas) Inset(x, y int) Canvas { return c.Sub(x, y, c.W-2*x, c.H-2*y) }

// CutLeft splits c into its first w columns and the rest.
func (c Canvas) CutLeft(w int) (left, right Canvas) {
	w = min(max(w, 0), c.W)
	return c.Sub(0, 0, w, c.H), c.Sub(w, 0, c.W-w, c.H)
}

// CutTop splits c into its first h rows and the rest.
func (c Canvas) CutTop(h int) (top, bottom Canvas) {
	h = min(max(h, 0), c.H)
	return c.Sub(0, 0, c.W, h), c.Sub(0, h, c.W, c.H-h)
}

// ASCII reports whether symbols are being replaced by ASCII.
func (c Canvas) ASCII() bool { return c.screen.theme.ASCII }

// at returns the cell at x, y, or nil outside the canvas.
func (c Canvas) at(x, y int) *cell {
	p := c.origin.Add(image.Pt(x, y))
	if !p.In(c.clip) {
		return nil
	}
	return &c.screen.cells[p.Y*c.screen.w+p.X]
}

// set replaces a cell, and blanks the other half of a wide glyph that it cuts.
func (c Canvas) set(x, y int, to cell) {
	if c.at(x, y) == nil {
		return
	}
	s := c.screen
	i := (c.origin.Y+y)*s.w + c.origin.X + x
	if s.cells[i].glyph == covered {
		s.cells[i-1] = cell{style: s.cells[i-1].style}
	}
	if i+1 < len(s.cells) && s.cells[i+1].glyph == covered {
		s.cells[i+1].glyph = 0
	}
	to.style |= s.cells[i].style & theme.Highlight
	s.cells[i] = to
}

// Clear blanks the canvas.
func (c Canvas) Clear() {
	for y := range c.H {
		for x := range c.W {
			if at := c.at(x, y); at != nil {
				c.set(x, y, cell{})
				at.style = theme.Plain
			}
		}
	}
}

// Highlight gives the canvas the background of a selected row, under what is or will be drawn.
func (c Canvas) Highlight() {
	c.restyle(func(s theme.Style) theme.Style { return s | theme.Highlight })
}

// Fade turns everything drawn so far faint, as behind a dialog.
func (c Canvas) Fade() { c.restyle(func(theme.Style) theme.Style { return theme.Ghost }) }

func (c Canvas) restyle(change func(theme.Style) theme.Style) {
	for y := range c.H {
		for x := range c.W {
			if at := c.at(x, y); at != nil {
				at.style = change(at.style)
			}
		}
	}
}

// Cover reports what writing over w cells from x, y would hide: the number of
// dots of lines in them, and whether all are within the canvas and free of text.
func (c Canvas) Cover(x, y, w int) (lines int, free bool) {
	for i := range w {
		switch at := c.at(x+i, y); {
		case at == nil || at.glyph != 0 && !at.stroked:
			return 0, false
		case at.glyph >= braille:
			lines += bits.OnesCount8(uint8(at.glyph))
		case at.glyph == '.':
			lines++
		case at.stroked:
			lines += 3
		}
	}
	return lines, true
}

// Box draws a frame with a title on its left and, if it fits, a note on its
// right, and returns the inside. The frame with the focus is heavier, and in colour.
func (c Canvas) Box(title, note string, focused bool) Canvas {
	lines, frame, heading := []rune("╭╮╰╯─│"), theme.Ghost, theme.Bold
	if focused {
		frame, heading = theme.Accent, theme.Accent|theme.Bold
		if c.screen.theme.NoColor {
			lines = []rune("┏┓┗┛━┃")
		}
	}
	for x := range c.W {
		c.Glyph(x, 0, lines[4], frame)
		c.Glyph(x, c.H-1, lines[4], frame)
	}
	for y := range c.H {
		c.Glyph(0, y, lines[5], frame)
		c.Glyph(c.W-1, y, lines[5], frame)
	}
	for i, corner := range lines[:4] {
		c.Glyph(i%2*(c.W-1), i/2*(c.H-1), corner, frame)
	}
	top, used := c.Sub(2, 0, c.W-4, 1), 0
	if title != "" {
		used = top.Text(0, 0, " "+title+" ", heading)
	}
	if note != "" && used+Width(note)+3 <= top.W {
		top.Right(0, S(" "+note+" ", theme.Dim))
	}
	return c.Inset(1, 1)
}

// Bar fills a share of w cells from the left, to an eighth of a cell.
func (c Canvas) Bar(x, y, w int, share float64, style theme.Style) {
	if !(share > 0) {
		return
	}
	eighths := max(1, int(min(share, 1)*float64(8*w)+0.5))
	for i := 0; i < w && eighths > 0; i, eighths = i+1, eighths-8 {
		c.Glyph(x+i, y, '█'+rune(8-min(eighths, 8)), style)
	}
}
