package canvas

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"charm.land/lipgloss/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"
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

const firstAccent = 0x300

// printable cleans s, and drops joiners, variation selectors and skin tones, since terminals disagree on the width of what they make.
func printable(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return (r < ' ' || r > '~') && r != '–' }) {
		return s
	}
	return strings.Map(func(r rune) rune {
		if r > unicode.MaxASCII && (r >= 0x1f3fb && r <= 0x1f3ff || unicode.In(r, unicode.Cf, unicode.Variation_Selector)) {
			return -1
		}
		return r
	}, text.Clean(s))
}

var narrow = runewidth.Condition{StrictEmojiNeutral: true}

// runeWidth measures a printable rune. Lip Gloss measures whole graphemes, which takes several times as long.
func runeWidth(r rune) int {
	switch {
	case r < firstAccent || r == '–':
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me):
		return 0
	}
	return narrow.RuneWidth(r)
}

// Width returns the number of cells that s takes.
func Width(s string) int {
	w := 0
	for _, r := range printable(s) {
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
	return ansi.TruncateWc(printable(s), w, "…")
}

// shown returns s as it will stand on this screen.
func (c Canvas) shown(s string) string {
	if c.ASCII() {
		return ToASCII(printable(s))
	}
	return printable(s)
}

// Glyph draws one symbol that is one cell wide.
func (c Canvas) Glyph(x, y int, r rune, style theme.Style) {
	c.SetCell(x, y, &uv.Cell{Content: string(r), Width: 1, Style: c.screen.pen(style)})
}

// Text writes s from x, y, and returns the column after it. What does not fit ends in an ellipsis.
func (c Canvas) Text(x, y int, s string, style theme.Style) int {
	var last *uv.Cell
	pen := c.screen.pen(style)
	s = c.shown(s)
	for i, r := range s {
		switch glyph, w := s[i:i+utf8.RuneLen(r)], runeWidth(r); {
		case w == 0 && last != nil:
			last.Content += glyph
		case x+w > c.W:
			if x <= c.W && r != ' ' {
				c.Glyph(c.W-1, y, '…', style)
			}
			return x + w
		case w > 0:
			last, x = c.put(x, y, &uv.Cell{Content: glyph, Width: w, Style: pen}, written), x+w
		}
	}
	return x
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

// LineWidth is [Canvas.Width] for a line.
func (c Canvas) LineWidth(spans ...Span) int {
	w := 0
	for _, span := range spans {
		w += c.Width(span.Text)
	}
	return w
}

// Right writes spans against the right edge of row y, and returns the column where they start.
func (c Canvas) Right(y int, spans ...Span) int {
	x := max(0, c.W-c.LineWidth(spans...))
	c.Line(x, y, spans...)
	return x
}

// Center writes spans in the middle of row y.
func (c Canvas) Center(y int, spans ...Span) {
	c.Line(max(0, (c.W-c.LineWidth(spans...))/2), y, spans...)
}

// Render returns spans as one styled string for Lip Gloss or a Bubble, cleaned as this screen needs.
func (c Canvas) Render(spans ...Span) string {
	var b strings.Builder
	for _, span := range spans {
		b.WriteString(c.Theme().Look(span.Style).Render(c.shown(span.Text)))
	}
	return b.String()
}

// Wrap renders spans as lines that fit the width of c, for [Canvas.Print]. They
// break at spaces, and not at the hyphen of 1e-5 or --time-limit.
func (c Canvas) Wrap(spans ...Span) []string {
	const unbreakable = "\u2011"
	wrapped := lipgloss.Wrap(strings.ReplaceAll(c.Render(spans...), "-", unbreakable), max(c.W, 2), "")
	return strings.Split(strings.ReplaceAll(wrapped, unbreakable, "-"), "\n")
}

// Paragraph writes spans from row y on, broken at spaces to fit, and returns the row after them.
func (c Canvas) Paragraph(y int, spans ...Span) int {
	return c.Print(0, y, strings.Join(c.Wrap(spans...), "\n"))
}

// Notice writes a short text in the middle of the canvas, as for a pane that has nothing to show.
func (c Canvas) Notice(s string) {
	lines := c.Sub(0, 0, min(c.W-2, 60), 1).Wrap(S(s, theme.Dim))
	for i, line := range lines {
		c.Print(max(0, (c.W-lipgloss.Width(line))/2), max(0, (c.H-len(lines))/2)+i, line)
	}
}
