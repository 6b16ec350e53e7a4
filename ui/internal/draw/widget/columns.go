package widget

import (
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// A Column is flush right unless it is Left. Its Width includes any gap.
type Column struct {
	Heading string
	Width   int
	Left    bool
}

// Columns lay out the rows of a table.
type Columns []Column

// Draw writes a span in each of the first columns, and returns the place of every column.
func (cols Columns) Draw(row canvas.Canvas, spans ...canvas.Span) []canvas.Canvas {
	cells := make([]canvas.Canvas, len(cols))
	for i, col := range cols {
		cells[i], row = row.CutLeft(col.Width)
		if i < len(spans) && col.Left {
			cells[i].Line(0, 0, spans[i])
		} else if i < len(spans) {
			cells[i].Right(0, spans[i])
		}
	}
	return cells
}

// DrawHeadings is [Columns.Draw] with the headings.
func (cols Columns) DrawHeadings(row canvas.Canvas) []canvas.Canvas {
	spans := make([]canvas.Span, len(cols))
	for i, col := range cols {
		spans[i] = canvas.S(col.Heading, theme.Dim)
	}
	return cols.Draw(row, spans...)
}
