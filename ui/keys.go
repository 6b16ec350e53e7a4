package ui

import (
	"errors"
	"io"
	"slices"

	tea "charm.land/bubbletea/v2"

	"netrel/internal/topology"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/widget"
)

// keys returns the key table of the current view, then the keys that work in all views.
func (a *app) keys() []widget.Key { return slices.Concat(a.tabs[a.current].Keys(), a.globalKeys()) }

func (a *app) globalKeys() []widget.Key {
	env := a.env
	undo := ""
	if env.Doc.CanUndo() {
		undo = "undo"
	}
	measure := widget.Key{
		Press: document.MeasureKey, Do: func() { edit.NextMeasure(env) },
		Help: "change the measure: customers reach the core, or terminals are connected",
	}
	if topology.Core(env.Doc.Net()) != nil {
		measure.Hint = "measure"
	}
	keys := []widget.Key{
		{Press: "u", Hint: undo, Help: "undo", Do: func() { a.replay(env.Doc.Undo, "Undid", "undo") }},
		{Press: "ctrl+r", Help: "redo", Do: func() { a.replay(env.Doc.Redo, "Redid", "redo") }},
		measure,
		{Press: "+ =", Help: "raise or lower p of the selected edge", Name: "raise p of the selected edge", Do: func() { edit.StepP(env, 1) }},
		{Press: "- _", Name: "lower p of the selected edge", Do: func() { edit.StepP(env, -1) }},
		{Press: "p", Help: "type p of the selected edge", Do: func() { edit.TypeP(env) }},
		{Press: "B", Help: "fix the edges that are on as built, or free them", Do: func() { edit.FixBuilt(env) }},
		{Press: "T", Help: "build the table of all designs, past 24 edges", Do: a.buildTable},
		{Press: "o", Help: "open a file, a built-in network or a new one", Do: a.files.Open},
		{Press: "ctrl+o", Help: "preview this file's table, and change how it is read", Do: a.files.ShowTable},
		{Press: "ctrl+s", Help: "save", Do: a.files.Save},
		{Press: "W", Help: "save under another name", Do: a.files.SaveAs},
		{Press: "E", Help: "export a report, a picture, a map, or a copy in another format", Do: a.files.Export},
		{Press: "N", Help: "notes on this network and its file", Do: a.files.ShowNotes},
		{Press: "esc", Help: "back out, or stop long work", Do: a.stopWork},
	}
	for i, t := range a.tabs {
		keys = append(keys, widget.Key{Press: tabKey(i), Name: "go to " + t.name, Do: func() { a.current = i }})
	}
	keys[len(keys)-len(a.tabs)].Help = "change view"
	return append(keys,
		widget.Key{Press: ": ctrl+p", Hint: "actions", Help: "find any action by what it does", Do: a.palette},
		widget.Key{Press: "?", Hint: "help", Help: "help: the keys of this view, and the signs", Do: a.help},
		widget.Key{Press: "q", Hint: "quit", Help: "quit", Do: a.quit})
}

// terminalKeys work in dialogs too.
func (a *app) terminalKeys() []widget.Key {
	return []widget.Key{
		{Press: "ctrl+c", Help: "quit; twice keeps unsaved edits for later", Do: a.quit},
		{Press: "ctrl+z", Help: "suspend; fg resumes", Do: func() { a.command = tea.Exec(suspension{}, func(err error) tea.Msg { return err }) }},
	}
}

// suspension is the [tea.ExecCommand] that gives the terminal back to the shell until fg.
type suspension struct{}

var errNoJobControl = errors.New("netrel cannot be suspended here, since no shell with job control could bring it back")

func (suspension) Run() error {
	if !stopUntilContinued() {
		return errNoJobControl
	}
	return nil
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}

func (a *app) quit() { a.files.Quit(func() { a.command = tea.Quit }) }

func (a *app) replay(step func() (string, bool), done, verb string) {
	if label, ok := step(); ok {
		a.env.Say("%s: %s.", done, label)
	} else {
		a.env.Refuse("There is nothing to %s.", verb)
	}
}

func (a *app) buildTable() {
	env := a.env
	env.Live.RequestTable(func(err error) {
		if err != nil {
			env.Refuse("%v", err)
		} else {
			env.Say("The table of all designs is ready.")
		}
	})
}

func (a *app) stopWork() {
	switch live := a.env.Live; {
	case live.Table.Building():
		live.Table.Cancel()
		a.env.Say("Stopped building the table. T builds it again.")
	case live.Front.Working():
		live.Front.Stop()
		a.env.Say("Stopped the search for the Pareto front.")
	case live.Working():
		live.Stop()
		a.env.Say("Stopped. Any change starts again.")
	default:
		a.env.Refuse("There is nothing to stop or to back out of. q quits.")
	}
}
