package view

import (
	"context"
	"time"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/live"
	"netrel/ui/internal/document/work"
	"netrel/ui/internal/draw/layout"
)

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
	e.seen = now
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
