// Package widget holds the parts that views are made of: key tables, lists and plots.
package widget

import (
	"slices"
	"strings"
)

// A Key is one row of a key table, which drives dispatch, the footer and help.
type Key struct {
	// Press lists the keystrokes, as Bubble Tea names them, with spaces between: "down j".
	Press string
	// Hint is a word or two for the footer. Without one, the key shows in help only.
	Hint string
	// Help says what the key does. Without it, the key is shown with the one before it, as in "+/-".
	Help string
	// Do acts, or says why it cannot.
	Do func()
}

// Dispatch runs the first key that has the keystroke, and reports whether there was one.
func Dispatch(keys []Key, stroke string) bool {
	for _, k := range keys {
		if slices.Contains(strings.Fields(k.Press), stroke) {
			k.Do()
			return true
		}
	}
	return false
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
				taken[stroke], names = true, append(names, strokeName(stroke))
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

func strokeName(stroke string) string {
	modifier, key := "", stroke
	if i := strings.LastIndex(stroke, "+"); i > 0 {
		modifier, key = stroke[:i+1], stroke[i+1:]
	}
	if i := slices.Index([]string{"left", "up", "right", "down"}, key); i >= 0 {
		key = string('←' + rune(i))
	}
	return modifier + key
}
