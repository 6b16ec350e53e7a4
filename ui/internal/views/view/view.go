// Package view says what a view is, and holds the map that the views share.
package view

import (
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/widget"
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

// ScaleKey returns the key of the views that give designs either in R or in downtime.
func ScaleKey(env *document.Env) widget.Key {
	return widget.Key{Press: "y", Help: "give R itself, as the papers do, or downtime", Do: env.Live.Scale.Flip}
}
