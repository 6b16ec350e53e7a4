package ui

import (
	"slices"

	"netrel/ui/internal/draw/canvas"
)

// A figure is part of the header's second row.
type figure struct {
	priority int
	spans    []canvas.Span
	// shorter, if set, takes its place when it has to go.
	shorter *figure
	// tight puts it one space behind the figure before.
	tight bool
}

func figureOf(priority int, spans ...canvas.Span) figure {
	return figure{priority: priority, spans: spans}
}

// drawRow draws as many of the figures as fit, and spreads them out if there is room.
func drawRow(c canvas.Canvas, figures []figure) {
	figures = fit(c, figures)
	gap, x := 2, 0
	if rowWidth(c, figures, 4) <= c.W {
		gap = 4
	}
	for i, f := range figures {
		x = c.Line(x+gapBefore(figures, i, gap), 0, f.spans...)
	}
}

// fit returns the figures that fit into a row, by their priorities.
func fit(c canvas.Canvas, figures []figure) []figure {
	for rowWidth(c, figures, 2) > c.W && len(figures) > 1 {
		least := 0
		for i, f := range figures {
			if f.priority <= figures[least].priority {
				least = i
			}
		}
		if shorter := figures[least].shorter; shorter != nil {
			figures[least] = *shorter
		} else {
			figures = slices.Delete(figures, least, least+1)
		}
	}
	return figures
}

// gapBefore returns the space before the figure with index i, where most figures have the usual gap.
func gapBefore(figures []figure, i, usual int) int {
	switch {
	case i == 0:
		return 0
	case figures[i].tight:
		return 1
	}
	return usual
}

func rowWidth(c canvas.Canvas, figures []figure, gap int) (w int) {
	for i, f := range figures {
		w += gapBefore(figures, i, gap) + c.LineWidth(f.spans...)
	}
	return w
}
