package canvas

import (
	"math"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"netrel/internal/text"
	"netrel/ui/internal/draw/theme"
)

// A Span is text in one style. A line of text is a list of spans.
type Span struct {
	Text  string
	Style theme.Style
}

// S makes a span.
func S(s string, style theme.Style) Span { return Span{s, style} }

var narrow = runewidth.Condition{StrictEmojiNeutral: true}

func runeWidth(r rune) int {
	switch {
	case r < 0x7f:
		return 1
	case r >= 0x1f3fb && r <= 0x1f3ff || unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		return 0 // skin tones, accents, joiners
	}
	return narrow.RuneWidth(r)
}

// Width returns the number of cells that s takes.
func Width(s string) int {
	w := 0
	for _, r := range text.Clean(s) {
		w += runeWidth(r)
	}
	return w
}

// LineWidth returns the number of cells that the spans take.
func LineWidth(spans ...Span) int {
	w := 0
	for _, span := range spans {
		w += Width(span.Text)
	}
	return w
}

// Truncate cuts s to w cells, ending it with an ellipsis if it was longer.
func Truncate(s string, w int) string {
	if Width(s) <= w {
		return s
	}
	if w <= 0 {
		return ""
	}
	return s[:prefix(s, w-1)] + "…"
}

// prefix returns the length in bytes of the longest start of s that fits in w cells.
func prefix(s string, w int) int {
	for i, r := range s {
		if w -= Width(string(r)); w < 0 {
			return i
		}
	}
	return len(s)
}

// shown returns s as it will stand on this screen.
func (c Canvas) shown(s string) string {
	if c.ASCII() {
		return ToASCII(text.Clean(s))
	}
	return text.Clean(s)
}

// Glyph draws one symbol that is one cell wide.
func (c Canvas) Glyph(x, y int, r rune, style theme.Style) {
	if c.ASCII() {
		r = rune(ToASCII(string(r))[0])
	}
	c.set(x, y, cell{glyph: r, style: style})
}

// Text writes s from x, y, and returns the column after it. What does not fit ends in an ellipsis.
func (c Canvas) Text(x, y int, s string, style theme.Style) int {
	var last *cell
	for _, r := range c.shown(s) {
		w := runeWidth(r)
		switch {
		case w == 0:
			c.accent(last, r)
			continue
		case x+w > c.W:
			if x <= c.W && r != ' ' {
				c.Glyph(c.W-1, y, '…', style)
			}
			return x + w
		case w == 1:
			c.set(x, y, cell{glyph: r, style: style})
		case c.at(x, y) != nil && c.at(x+1, y) != nil:
			c.set(x+1, y, cell{})
			c.set(x, y, cell{glyph: r, style: style})
			*c.at(x+1, y) = cell{glyph: covered, style: c.at(x, y).style}
		}
		last = c.at(x, y)
		x += w
	}
	return x
}

// accent adds a combining mark to a cell. Joiners and variation selectors are
// dropped, because terminals disagree on the width of what they make.
func (c Canvas) accent(to *cell, r rune) {
	s := c.screen
	switch {
	case to == nil || !unicode.Is(unicode.Mn, r) || unicode.Is(unicode.Variation_Selector, r):
	case to.marks > 0 && len(s.marks[to.marks-1]) < 12:
		s.marks[to.marks-1] += string(r)
	case to.marks == 0 && len(s.marks) < math.MaxUint16:
		s.marks = append(s.marks, string(r))
		to.marks = uint16(len(s.marks))
	}
}

// Line writes spans from x, y, and returns the column after them.
func (c Canvas) Line(x, y int, spans ...Span) int {
	for _, span := range spans {
		x = c.Text(x, y, span.Text, span.Style)
	}
	return x
}

// Width returns the number of cells that s takes on this screen, where ASCII may spell a symbol out.
func (c Canvas) Width(s string) int { return Width(c.shown(s)) }

func (c Canvas) shownWidth(spans []Span) int {
	w := 0
	for _, span := range spans {
		w += c.Width(span.Text)
	}
	return w
}

// Right writes spans against the right edge of row y, and returns the column where they start.
func (c Canvas) Right(y int, spans ...Span) int {
	x := max(0, c.W-c.shownWidth(spans))
	c.Line(x, y, spans...)
	return x
}

// Center writes spans in the middle of row y.
func (c Canvas) Center(y int, spans ...Span) {
	c.Line(max(0, (c.W-c.shownWidth(spans))/2), y, spans...)
}

// Paragraph writes spans from row y on, broken at spaces to fit, and returns the row after them.
func (c Canvas) Paragraph(y int, spans ...Span) int {
	for _, line := range c.Wrap(spans...) {
		c.Line(0, y, line...)
		y++
	}
	return y
}

// Notice writes a short text in the middle of the canvas, as for a pane that has nothing to show.
func (c Canvas) Notice(s string) {
	lines := c.Sub(0, 0, min(c.W-2, 60), 1).Wrap(S(s, theme.Dim))
	for i, line := range lines {
		c.Center(max(0, (c.H-len(lines))/2)+i, line...)
	}
}

// Wrap breaks spans into lines that fit the width of c. A word wider than that is broken too.
func (c Canvas) Wrap(spans ...Span) [][]Span {
	lines, x, w := [][]Span{nil}, 0, max(c.W, 2)
	for _, span := range spans {
		for _, word := range strings.SplitAfter(c.shown(span.Text), " ") {
			for word != "" {
				bare := Width(strings.TrimRight(word, " "))
				if x > 0 && bare > 0 && x+bare > w {
					lines, x = append(lines, nil), 0
				}
				piece := word
				if bare > w {
					piece = word[:prefix(word, w)]
				}
				last := len(lines) - 1
				lines[last], x, word = append(lines[last], S(piece, span.Style)), x+Width(piece), word[len(piece):]
			}
		}
	}
	return lines
}
