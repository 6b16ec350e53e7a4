package view

import "netrel/ui/internal/draw/canvas"

// A Headliner is a view that may put a line of its own in place of the header's figures,
// as where R is what the learner is asked for.
type Headliner interface {
	// Headline returns that line, or nil to leave the figures.
	Headline() []canvas.Span
}
