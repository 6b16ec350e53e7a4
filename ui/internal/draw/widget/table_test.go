package widget

import (
	"testing"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

func TestATableGivesUpBarsThenColumnsThenNames(t *testing.T) {
	cells := func(texts ...string) func(int) canvas.Span {
		return func(row int) canvas.Span { return canvas.S(texts[row], theme.Plain) }
	}
	table := Table{
		Names("edge", cells("Kansas City–Indianapolis", "a–b")),
		Text("none", cells("", "")),
		Figures("down", cells("9.8 h", "1,200 min")),
		Figures("p", cells("0.9?", "built")).Optional(1),
		Bars(func(row int) (float64, theme.Style) { return 1, theme.Plain }),
	}
	for width, want := range map[int]string{
		46: "edge                          down     p\n" +
			"Kansas City–Indianapolis     9.8 h  0.9? █████\n" +
			"a–b                      1,200 min built █████",
		42: "edge                            down     p\n" +
			"Kansas City–Indianapolis       9.8 h  0.9?\n" +
			"a–b                        1,200 min built",
		36: "edge                            down\n" +
			"Kansas City–Indianapolis       9.8 h\n" +
			"a–b                        1,200 min",
		30: "edge                      down\n" +
			"Kansas C…–Indianapo…     9.8 h\n" +
			"a–b                  1,200 min",
	} {
		var s canvas.Screen
		if table.Draw(s.Reset(width, 3, theme.Theme{}), 2); s.Plain() != want {
			t.Errorf("in %d columns:\n%s\nwant\n%s", width, s.Plain(), want)
		}
	}
}
