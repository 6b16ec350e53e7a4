package canvas

import (
	"image"

	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"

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

// Theme returns the theme, which gives Bubbles and Lip Gloss their styles.
func (c Canvas) Theme() theme.Theme { return c.screen.theme }

// Highlight gives the canvas the look of a selected row.
func (c Canvas) Highlight() {
	look := c.screen.pen(theme.Highlight)
	c.restyle(func(s *uv.Style) { s.Bg, s.Attrs = look.Bg, s.Attrs|look.Attrs })
}

// Fade turns everything drawn so far faint, as behind a dialog.
func (c Canvas) Fade() {
	look := c.screen.pen(theme.Ghost)
	c.restyle(func(s *uv.Style) { *s = look })
}

func (c Canvas) restyle(change func(*uv.Style)) {
	for y := range c.H {
		for x := range c.W {
			if at := c.CellAt(x, y); at != nil && at.Width > 0 {
				change(&at.Style)
			}
		}
	}
}

type frame struct {
	w, h    int
	focused bool
}

// Box blanks c, frames it, and returns the inside. The frame has a title on its left and, if it fits, a note on its right.
func (c Canvas) Box(title, note string, focused bool) Canvas {
	key := frame{c.W, c.H, focused}
	if c.screen.frames[key] == nil {
		c.screen.frames[key] = uv.NewStyledString(c.Theme().Frame(focused).Width(c.W).Height(c.H).Render()).Lines(ansi.WcWidth)
	}
	for y, line := range c.screen.frames[key] {
		for x := range line {
			if at := c.CellAt(x, y); at != nil && (line[x].Content != " " || *c.strokeAt(x, y) != 0 || !at.Style.IsZero()) {
				c.SetCell(x, y, &line[x])
			}
		}
	}
	top, used, heading := c.Sub(2, 0, c.W-4, 1), 0, theme.Bold
	if focused {
		heading |= theme.Accent
	}
	if title != "" {
		used = top.Text(0, 0, " "+title+" ", heading)
	}
	if note != "" && used+c.Width(note)+3 <= top.W {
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
