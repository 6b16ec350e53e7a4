// Package canvas is a grid of terminal cells to draw on. Everything drawn is
// cleaned, measured in cells and clipped, so no view can spill out of its pane
// or send a control character to the terminal.
package canvas

import (
	"image"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"netrel/ui/internal/draw/theme"
)

type cell struct {
	// glyph is 0 in a blank cell and covered in the right half of a wide one.
	glyph rune
	style theme.Style
	// marks is 1 + the index in Screen.marks of the accents that follow the glyph.
	marks uint16
	// stroked says that the glyph is part of a line, which text may replace.
	stroked bool
}

const covered = -1

// A Screen is one frame: its cells, and what the mouse does where.
type Screen struct {
	theme     theme.Theme
	w, h      int
	cells     []cell
	marks     []string
	regions   []region
	sequences map[theme.Style]string
}

// Reset empties the screen, gives it a size and a theme, and returns all of it as a canvas.
func (s *Screen) Reset(w, h int, t theme.Theme) Canvas {
	if s.sequences == nil || t != s.theme {
		s.sequences = map[theme.Style]string{}
	}
	s.theme, s.w, s.h = t, max(w, 0), max(h, 0)
	s.cells = slices.Grow(s.cells[:0], s.w*s.h)[:s.w*s.h]
	clear(s.cells)
	s.marks, s.regions = s.marks[:0], s.regions[:0]
	return Canvas{W: s.w, H: s.h, screen: s, clip: image.Rect(0, 0, s.w, s.h)}
}

// Styled returns the frame with its escape sequences.
func (s *Screen) Styled() string { return s.render(true) }

// Plain returns the frame as bare text.
func (s *Screen) Plain() string { return s.render(false) }

func (s *Screen) render(styled bool) string {
	var b strings.Builder
	b.Grow(3 * len(s.cells))
	for y := range s.h {
		if y > 0 {
			b.WriteByte('\n')
		}
		row := s.cells[y*s.w : (y+1)*s.w]
		for len(row) > 0 && row[len(row)-1].blank() && (!styled || !row[len(row)-1].shaded()) {
			row = row[:len(row)-1]
		}
		current := theme.Plain
		for _, c := range row {
			if c.glyph == covered {
				continue
			}
			// A plain blank looks the same in any ink, so it need not end one.
			if styled && c.style != current && (!c.blank() || c.shaded() || (cell{style: current}).shaded()) {
				current = c.style
				b.WriteString(s.sequence(current))
			}
			b.WriteRune(max(c.glyph, ' '))
			if c.marks > 0 {
				b.WriteString(s.marks[c.marks-1])
			}
		}
		if current != theme.Plain {
			b.WriteString(ansi.ResetStyle)
		}
	}
	return b.String()
}

func (c cell) blank() bool  { return c.glyph == 0 || c.glyph == ' ' && c.marks == 0 }
func (c cell) shaded() bool { return c.style&(theme.Reverse|theme.Highlight) != 0 }

func (s *Screen) sequence(style theme.Style) string {
	seq, ok := s.sequences[style]
	if !ok {
		seq = s.theme.Sequence(style)
		s.sequences[style] = seq
	}
	return seq
}
