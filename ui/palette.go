package ui

import (
	"cmp"
	"slices"
	"strings"

	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// palette offers every action of every view by what it does. Those that start with what is typed come first, then those that work here.
func (a *app) palette() {
	var items []dialog.Item
	listed := map[string]bool{}
	add := func(place string, keys []widget.Key, tab int, showPane func()) {
		help := ""
		for _, key := range keys {
			help = cmp.Or(key.Help, help) // The second key of a pair has none of its own.
			name, stroke := cmp.Or(key.Name, help), widget.StrokeName(strings.Fields(key.Press)[0])
			if name != "" && !listed[name+stroke] {
				listed[name+stroke] = true
				items = append(items, dialog.Item{Name: name, Note: strings.TrimSpace(place + "  " + stroke), Pick: func() { a.runIn(tab, showPane, key) }})
			}
		}
	}
	add("", slices.Concat(a.keys(), a.terminalKeys()), a.current, func() {})
	for i, t := range a.tabs {
		if paned, has := t.View.(view.Paned); has {
			for _, pane := range paned.Panes() {
				add(strings.TrimSuffix(t.name+", "+pane.Name, ", "), pane.Keys, i, pane.Show)
			}
		}
		add(t.name, a.firstKeys[i], i, func() {})
	}
	a.env.Dialogs.Pick(dialog.Picker{Title: "Actions", Hint: "Type what you want to do.", Wide: true, Items: func(filter string) []dialog.Item {
		var leading, others []dialog.Item
		words := strings.Fields(strings.ToLower(filter))
		for _, item := range items {
			switch about := strings.ToLower(item.Name + " " + item.Note); {
			case !dialog.Matches(about, filter):
			case len(words) > 0 && strings.HasPrefix(about, words[0]):
				leading = append(leading, item)
			default:
				others = append(others, item)
			}
		}
		return append(leading, others...)
	}})
}

// runIn goes to a view and one of its panes, and runs the key if the table there has it just now.
// It may be gone even from the current view, since work goes on while the palette is open.
func (a *app) runIn(tab int, showPane func(), wanted widget.Key) {
	a.current = tab
	a.sync()
	showPane()
	a.sync()
	keys := slices.Concat(a.keys(), a.terminalKeys())
	if i := slices.IndexFunc(keys, func(key widget.Key) bool { return key.Press == wanted.Press && key.Help == wanted.Help }); i >= 0 {
		keys[i].Do()
	} else {
		a.env.Refuse("That action does not apply just now.")
	}
}
