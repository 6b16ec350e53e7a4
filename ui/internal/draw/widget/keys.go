// Package widget holds the parts that views are made of: key tables, lists, tables, progress bars and plots.
package widget

import (
	"slices"
	"strings"

	"charm.land/bubbles/v2/help"
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// A Key is one row of a key table, which drives dispatch, the footer, help and the palette.
type Key struct {
	// Press lists the keystrokes, as Bubble Tea names them, with spaces between: "down j".
	Press string
	// Hint is a word or two for the footer, which shows the first few keys that have one.
	Hint string
	// Help says what the key does. Without it, the key is shown with the one before it, as in "+/-".
	Help string
	// Name says what this key alone does, for the palette, where Help speaks of a pair of keys.
	Name string
	// Do acts, or says why it cannot.
	Do func()
}

// Dispatch runs the first key that matches the press, and reports whether there was one.
func Dispatch(keys []Key, press tea.KeyPressMsg) bool {
	i := slices.IndexFunc(keys, func(k Key) bool { return key.Matches(press, key.NewBinding(key.WithKeys(strings.Fields(k.Press)...))) })
	if i >= 0 {
		keys[i].Do()
	}
	return i >= 0
}

// A Legend is a key, or a pair of them, as it is shown.
type Legend struct {
	Key
	// Short names the first keystroke of each key, and Long all of them.
	Short, Long string
}

// Legends returns the keys as they are shown, without those that earlier keys shadow.
func Legends(keys []Key) []Legend {
	var legends []Legend
	taken, shadowed := map[string]bool{}, false
	for _, k := range keys {
		var names []string
		for stroke := range strings.FieldsSeq(k.Press) {
			if !taken[stroke] {
				taken[stroke], names = true, append(names, StrokeName(stroke))
			}
		}
		if k.Help != "" {
			shadowed = names == nil
		}
		switch last := len(legends) - 1; {
		case shadowed || names == nil:
		case k.Help != "":
			legends = append(legends, Legend{k, names[0], strings.Join(names, " ")})
		case last >= 0:
			legends[last].Short += "/" + names[0]
			legends[last].Long += " / " + strings.Join(names, " ")
		}
	}
	return legends
}

var arrows = strings.NewReplacer("pgup", "pgup", "pgdown", "pgdown", "left", "←", "up", "↑", "right", "→", "down", "↓")

// StrokeName writes a keystroke for people, with signs for the arrows.
func StrokeName(stroke string) string { return arrows.Replace(stroke) }

// binding returns the legend as Bubbles' help takes it, with the given words.
func (l Legend) binding(c canvas.Canvas, words string) key.Binding {
	return key.NewBinding(key.WithKeys(l.Press),
		key.WithHelp(c.Render(canvas.S(l.Short, theme.Accent|theme.Bold)), words))
}

// DrawHints writes keys with their hints in a line, with a blank at each end, and takes clicks on them.
// Where they do not fit, the ones before the last keep give way.
func DrawHints(c canvas.Canvas, hints []Legend, keep int) {
	width := func(hints ...Legend) (w int) {
		for _, h := range hints {
			w += c.Width(h.Short+h.Hint) + 3
		}
		return w
	}
	for len(hints) > keep && width(hints...) > c.W {
		hints = slices.Delete(hints, len(hints)-keep-1, len(hints)-keep)
	}
	var bindings []key.Binding
	for i, h := range hints {
		bindings = append(bindings, h.binding(c, c.Render(canvas.S(h.Hint, theme.Dim))))
		c.Sub(1+width(hints[:i]...), 0, width(h)-2, 1).On(canvas.Click, func(int, int) { h.Do() })
	}
	c.Print(0, 0, " "+help.Model{ShortSeparator: "  "}.ShortHelpView(bindings)+" ")
}

// DrawMenu lists keys with their help from row y on, takes clicks on them, and returns the row after them.
func DrawMenu(c canvas.Canvas, y int, keys []Key) int {
	var bindings []key.Binding
	for i, l := range Legends(keys) {
		bindings = append(bindings, l.binding(c, c.Render(canvas.S(" "+l.Help, theme.Plain))))
		c.Row(y+i).On(canvas.Click, func(int, int) { l.Do() })
	}
	return c.Print(0, y, help.Model{}.FullHelpView([][]key.Binding{bindings}))
}
