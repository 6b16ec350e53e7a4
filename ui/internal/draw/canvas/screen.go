// Package canvas is a rectangle of a Lip Gloss canvas to draw on. It adds what
// Lip Gloss lacks: lines in braille, and regions for the mouse. Everything drawn is
// cleaned, measured in cells and clipped, so no view can spill out of its pane
// or send a control character to the terminal.
package canvas

import (
	"image"
	"slices"
	"strings"

	"charm.land/lipgloss/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"

	"netrel/ui/internal/draw/theme"
)

// A Screen is one frame: its cells, and what the mouse does where.
type Screen struct {
	theme theme.Theme
	cells lipgloss.Canvas
	width int
	// strokes holds for each cell the glyph of the lines through it, 0 if it is blank, or written.
	strokes []rune
	regions []region
	// pens and frames keep what Lip Gloss has rendered, for as long as the size and the theme stay.
	pens   []*uv.Style
	frames map[frame][]uv.Line
}

// written marks a cell that holds text, which no line may replace.
const written = -1

// Reset empties the screen, gives it a size and a theme, and returns all of it as a canvas.
func (s *Screen) Reset(w, h int, t theme.Theme) Canvas {
	w, h = max(w, 0), max(h, 0)
	if s.pens == nil || t != s.theme || w != s.width || h != s.cells.Height() {
		*s = Screen{theme: t, width: w, cells: *lipgloss.NewCanvas(w, h), pens: make([]*uv.Style, 2*theme.Highlight), frames: map[frame][]uv.Line{}}
	}
	s.cells.Clear()
	s.strokes, s.regions = slices.Grow(s.strokes[:0], w*h)[:w*h], s.regions[:0]
	clear(s.strokes)
	return Canvas{W: w, H: h, screen: s, clip: image.Rect(0, 0, w, h)}
}

// Styled returns the frame with its escape sequences.
func (s *Screen) Styled() string { return s.cells.Render() }

// Plain returns the frame as bare text.
func (s *Screen) Plain() string { return uv.TrimSpace(ansi.Strip(s.Styled())) }

// pen returns a style as a cell holds it.
func (s *Screen) pen(style theme.Style) uv.Style {
	if s.pens[style] == nil {
		s.pens[style] = &uv.NewStyledString(s.theme.Look(style).Render("x")).Lines(ansi.WcWidth)[0][0].Style
	}
	return *s.pens[style]
}

// Print puts the view of a Bubble, or anything else that Lip Gloss has rendered,
// at x, y as a layer over what is there. It returns the row after it.
func (c Canvas) Print(x, y int, rendered string) int {
	h := strings.Count(rendered, "\n") + 1
	lipgloss.NewLayer(rendered).Draw(c, image.Rect(x, y, x+lipgloss.Width(rendered), y+h))
	return y + h
}

// Bounds implements [uv.Screen], on which Lip Gloss draws its layers.
func (c Canvas) Bounds() image.Rectangle { return image.Rect(0, 0, c.W, c.H) }

// WidthMethod implements [uv.Screen].
func (c Canvas) WidthMethod() uv.WidthMethod { return ansi.WcWidth }

// CellAt implements [uv.Screen]. It returns nil outside the canvas.
func (c Canvas) CellAt(x, y int) *uv.Cell {
	if p := c.origin.Add(image.Pt(x, y)); p.In(c.clip) {
		return c.screen.cells.CellAt(p.X, p.Y)
	}
	return nil
}

// SetCell implements [uv.Screen]. A nil cell is a blank.
func (c Canvas) SetCell(x, y int, cell *uv.Cell) {
	switch {
	case cell == nil || cell.Content == " " && cell.Style.IsZero():
		c.put(x, y, &uv.EmptyCell, 0)
	case c.ASCII() && cell.Width == 1:
		glyph, _ := ansi.FirstGraphemeCluster(c.shown(cell.Content), ansi.WcWidth)
		c.put(x, y, &uv.Cell{Content: glyph, Width: 1, Style: cell.Style}, written)
	case cell.Width > 0:
		c.put(x, y, &uv.Cell{Content: printable(cell.Content), Width: cell.Width, Style: cell.Style}, written)
	}
}

// put sets a cell and returns it, or nil unless all of it lies on the canvas.
func (c *Canvas) put(x, y int, cell *uv.Cell, stroke rune) *uv.Cell {
	at := c.CellAt(x, y)
	switch {
	case at == nil || cell.Width > 1 && c.CellAt(x+1, y) == nil:
		return nil
	case at.Width == 1 && cell.Width == 1:
		*at = *cell
	default: // Lip Gloss mends the wide glyphs that are cut.
		c.screen.cells.SetCell(c.origin.X+x, c.origin.Y+y, new(*cell))
		*c.strokeAt(x+cell.Width-1, y) = stroke
	}
	*c.strokeAt(x, y) = stroke
	return at
}

func (c *Canvas) strokeAt(x, y int) *rune {
	return &c.screen.strokes[(c.origin.Y+y)*c.screen.width+c.origin.X+x]
}
