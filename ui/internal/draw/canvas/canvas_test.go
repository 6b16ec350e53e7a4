package canvas

import (
	"math"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/ui/internal/draw/theme"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestTextIsCleanedMeasuredAndClipped(t *testing.T) {
	for _, c := range [][2]string{
		{"abc", "abc"}, {"abcdefg", "abcde…"}, {"北京北京", "北京 …"}, {"a北京北", "a北京…"},
		{"\x1b[2J", "\ufffd[2J"}, {"e\u0301\u200dx", "e\u0301x"}, {"abcdef", "abcdef"},
	} {
		var s Screen
		if s.Reset(9, 1, theme.Theme{}).Sub(0, 0, 6, 1).Text(0, 0, c[0], theme.Plain); s.Plain() != c[1] {
			t.Errorf("%q shows as %q, want %q", c[0], s.Plain(), c[1])
		}
	}
}

func TestNothingDrawnLeavesTheScreen(t *testing.T) {
	words := rapid.StringOf(rapid.RuneFrom([]rune("a 北→\x1b\n\u0301\u200d👍🏽\ufe0f❤")))
	number := rapid.SampledFrom([]float64{-1e300, -5, 0, 3.5, 9, 40, 1e12, math.Inf(1), math.NaN()})
	rapid.Check(t, func(t *rapid.T) {
		var s Screen
		small := func() int { return rapid.IntRange(-3, 12).Draw(t, "n") }
		whole := s.Reset(10, 4, theme.Theme{ASCII: rapid.Bool().Draw(t, "ascii")})
		for range 8 {
			c := whole.Sub(small(), small()/3, small(), small())
			c.Text(small(), small()/3, words.Draw(t, "text"), theme.Bold)
			c.Stroke(Thick, theme.Dim, Point{number.Draw(t, "x"), number.Draw(t, "y")}, Point{number.Draw(t, "x"), number.Draw(t, "y")})
			c.Paragraph(0, S(words.Draw(t, "text"), theme.Reverse))
			c.Box(words.Draw(t, "title"), "", false)
		}
		lines := strings.Split(s.Styled(), "\n")
		for _, line := range lines {
			if len(lines) != 4 || ansi.StringWidth(line) > 10 || ansi.StringWidthWc(line) > 10 {
				t.Fatalf("%q overflows", lines)
			}
		}
		if ansi.Strip(strings.Join(strings.Fields(s.Styled()), "")) != strings.Join(strings.Fields(s.Plain()), "") {
			t.Fatalf("%q is not %q with styles", s.Styled(), s.Plain())
		}
	})
}

func TestPensDifferWithoutColour(t *testing.T) {
	for _, ascii := range []bool{false, true} {
		seen := map[string]bool{}
		for pen := Solid; pen <= Thick; pen++ {
			var s Screen
			s.Reset(12, 1, theme.Theme{ASCII: ascii}).Stroke(pen, theme.Plain, Middle(0, 0), Middle(11, 0))
			seen[s.Plain()] = true
		}
		if len(seen) != 4 {
			t.Errorf("the pens draw only %v", seen)
		}
	}
}
