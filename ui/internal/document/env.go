// Package document holds the open network with all that follows it. The views
// share one [Env], and the packages below this one edit it, read it from disk and save it.
package document

import (
	"context"
	"time"

	"charm.land/bubbles/v2/spinner"

	"netrel/internal/setting"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/live"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/remedy"
)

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

	// seen and measured are the document's revision and measure at the last Sync.
	seen     doc.Revision
	measured model.Measure
	placing  *work.Job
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

// NewEnv returns the surroundings for exploring net. Its Runner must be closed.
func NewEnv(net *model.Network, options solver.Options, timeLimit time.Duration) *Env {
	e := &Env{Doc: doc.New(net), Runner: work.NewRunner(timeLimit), Options: options, TimeLimit: timeLimit}
	e.Live, e.placing = live.New(e.Doc, e.Runner, options), e.Runner.NewJob()
	return e
}

// Sync has the figures and the layout follow the document.
func (e *Env) Sync() {
	e.Live.Sync()
	net, now, seen := e.Doc.Net(), e.Doc.Revision(), e.seen
	if now == seen {
		return
	}
	if net.Measured() != e.measured && now.Opened == seen.Opened {
		e.announceMeasure()
	}
	e.seen, e.measured = now, net.Measured()
	switch {
	case now.Shape == seen.Shape:
	case now.Opened == seen.Opened && !e.Placing():
		e.Layout = e.Layout.Follow(net)
	default:
		e.Layout = layout.Layout{}
		e.placing.Start(func(ctx context.Context, post work.Post) {
			l := layout.Of(ctx, net)
			post(func() {
				e.Layout = l
				e.placing.Cancel()
			})
		})
	}
}

// Placing reports whether the nodes are still being laid out.
func (e *Env) Placing() bool { return e.placing.Running() }
