package ui

import (
	"slices"

	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

func (a *app) help() {
	own := len(widget.Legends(a.tabs[a.current].Keys()))
	var entries []dialog.Entry
	for _, legend := range widget.Legends(slices.Concat(a.keys(), a.terminalKeys())) {
		entries = append(entries, dialog.Entry{Term: compact(legend), Text: legend.Help})
	}
	a.env.Dialogs.Show("Help",
		dialog.Section{Heading: a.tabs[a.current].name, Entries: entries[:own]},
		dialog.Section{Heading: "Everywhere", Entries: entries[own:]},
		dialog.Section{Heading: "Signs", Entries: []dialog.Entry{
			{Term: "R, Q", Text: "the chance that " + say.Measure(a.env.Doc.Net()) + ", or not"},
			{Term: "s_e", Text: "sensitivity: R with the part perfect, less R without it"},
			{Term: "worth", Text: "the downtime a year that an edge saves, or would if it were on"},
			{Term: "● ○ ■", Text: "in a list: on, off or out of service, already built"},
			{Term: "lines", Text: "solid on, dotted off, thick selected; warm is high s_e"},
			{Term: "!", Text: "a bridge, or any part whose loss alone cuts a node off"},
			{Term: "◆ × □", Text: "a core node or named terminal, a node cut off, a candidate"},
			{Term: "0.9?", Text: "an assumed value, or a figure that rests on one"},
			{Term: "≈", Text: "an estimate"},
		}})
}

// compact names all of a key's keystrokes, or just the first of each key where that would take more than a line.
func compact(legend widget.Legend) string {
	if len([]rune(legend.Long)) > 15 {
		return legend.Short
	}
	return legend.Long
}
