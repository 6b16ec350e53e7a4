// Package view says what a view is, and holds what all views share.
package view

import (
	"time"

	"charm.land/bubbles/v2/spinner"

	"netrel/internal/setting"
	"netrel/internal/topology"
	"netrel/solver"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/live"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/remedy"
)

// A View is one of the explorer's screens. Its methods run on the interface's
// goroutine and never compute: that is for a [work.Job].
type View interface {
	// Sync brings the view up to date with the document. It is called after every
	// event while the view is showing, so before its other methods, and must be
	// quick when nothing has changed.
	Sync()
	// Keys returns the view's key table as it stands now, the most useful first.
	// Its keys go before those that work everywhere. The palette also calls it once before the first Sync.
	Keys() []widget.Key
	// Draw draws the view between the header and the status line, and says what the mouse does.
	Draw(c canvas.Canvas)
	// Status returns the line under the view. It may run to two rows on a narrow screen.
	Status() []canvas.Span
}

// A Headliner is a view that may put a line of its own in place of the header's figures,
// as where R is what the learner is asked for.
type Headliner interface {
	// Headline returns that line, or nil to leave the figures.
	Headline() []canvas.Span
}

// Paned is a view with panes whose keys are not all in its table at once. The palette lists them all.
type Paned interface{ Panes() []Pane }

// A Pane is part of a view, with keys that work once it has been shown.
type Pane struct {
	Name string
	Keys []widget.Key
	Show func()
}

// An Env is what the views share. Its fields belong to the interface's goroutine:
// background work takes a copy of what it needs before it starts.
type Env struct {
	Doc *doc.Doc
	// Live holds the figures of the current design, and the table.
	Live *live.Live
	// Layout places the nodes. It has no points while a new network is being laid out.
	Layout  layout.Layout
	Runner  *work.Runner
	Dialogs dialog.Host
	// Options and TimeLimit are the limits of each piece of work.
	Options   solver.Options
	TimeLimit time.Duration
	// Message stands in place of the status line until the next key or click.
	Message canvas.Span
	// Spinner turns while any work runs.
	Spinner spinner.Model

	seen    doc.Revision
	placing *work.Job
}

// Say shows a message. As in all messages, a setting that an error carries becomes its flag.
func (e *Env) Say(format string, args ...any) { e.show(theme.Good, format, args) }

// Inform shows a message that deserves attention, though nothing went wrong.
func (e *Env) Inform(format string, args ...any) { e.show(theme.Warn, format, args) }

// Refuse says why a key could not act.
func (e *Env) Refuse(format string, args ...any) { e.show(theme.Warn|theme.Bold, format, args) }

func (e *Env) show(style theme.Style, format string, args []any) {
	e.Message = canvas.S(remedy.Message(setting.Errorf(format, args...)), style)
}

// Busy says in the middle of c, behind the spinner, what is being worked out.
func (e *Env) Busy(c canvas.Canvas, what string) { c.Notice(e.Spinner.View() + " " + what) }

// Scene returns the usual drawing of the current design, for a view to restyle.
// Nodes that are out of service, and the edges that they or a group take down, show as such.
func (e *Env) Scene() drawing.Scene {
	s := drawing.Of(e.Doc.Net(), e.Layout)
	inService, down := topology.InService(e.Doc.Net())
	for i := range s.Edges {
		if s.Edges[i].Pen == canvas.Solid && !inService[i] {
			s.Edges[i].Set(canvas.Dotted, theme.Bad, "", drawing.Normal)
		}
	}
	for v := range s.Nodes {
		if down[v] {
			s.Nodes[v].Set('○', theme.Bad|theme.Bold, drawing.Notable)
		}
	}
	return s
}
