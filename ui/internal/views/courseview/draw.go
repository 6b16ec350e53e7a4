package courseview

import (
	"strconv"
	"strings"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/teach/course"
)

// On a large screen a page keeps to a size that is easy to read.
const widestPage, tallestPanel = 120, 30

// Draw implements [view.View].
func (v *View) Draw(c canvas.Canvas) {
	page := c.Inset(max(0, c.W-widestPage)/2, 0)
	switch p := v.current(); {
	case !v.reading:
		v.drawContents(page)
	case p == nil:
		c.Notice("…")
	case p.Factoring != nil:
		v.factoring.Draw(c)
	default:
		v.drawPage(page, p)
	}
}

func (v *View) drawContents(c canvas.Canvas) {
	y := c.Inset(1, 0).Paragraph(1, canvas.S("How likely is a network to stay connected when its cables can fail? Each chapter explains one idea, works an example, "+
		"and gives you a turn. You need only to know that independent chances multiply. Paper helps; you can type a formula in place of any number. "+
		"Try as often as you like: the score shows how many of your answers were right at the first try.", theme.Plain))
	box := c.Sub(0, y+1, c.W, min(len(v.chapters)+3, c.H-y-1)).Box("Contents", "", true)
	v.contents.DrawTable(box, true, widget.Table{
		widget.Text("chapter", func(i int) canvas.Span { return canvas.S(strconv.Itoa(i+1)+" "+v.chapters[i].Title, theme.Bold) }),
		widget.Names("", func(i int) canvas.Span { return canvas.S(v.chapters[i].Summary, theme.Plain) }),
		widget.Text("first try", func(i int) canvas.Span {
			sum := v.score(i)
			if sum.Asked == 0 {
				return canvas.Span{}
			}
			return canvas.S(sum.String(), theme.Good)
		}).Optional(1),
	})
}

// drawPage draws the text, the panels under it, and the question under those.
func (v *View) drawPage(c canvas.Canvas, p *course.Page) {
	const leastPanel, answerRows = 9, 3
	column := c.Inset(1, 0)
	lines := textLines(column, p.Text, true)
	if c.H-len(lines) < max(leastPanel, v.rows.Len+3) {
		lines = textLines(column, p.Text, false)
	}
	var question []string
	reserved := 0 // A verdict has room kept for it, so that the panels stand still.
	if v.turn != nil {
		question = v.turn.Lines(column)
		reserved = max(len(question), len(column.Wrap(canvas.S(v.turn.Ask, theme.Plain)))+answerRows)
	}
	y := 0
	if len(lines) > 0 {
		y = column.Print(0, 0, strings.Join(lines, "\n"))
	}
	rows := min(c.H-y-reserved, tallestPanel)
	v.drawPanels(c.Sub(0, y, c.W, rows), p.Panels)
	column.Print(0, y+max(rows, 0), strings.Join(question, "\n"))
}

// textLines wraps paragraphs, with blank lines round them if spaced. A line that starts with blanks keeps them, and *this* is bold.
func textLines(c canvas.Canvas, paragraphs []string, spaced bool) []string {
	var lines []string
	for _, paragraph := range paragraphs {
		if spaced {
			lines = append(lines, "")
		}
		for line := range strings.SplitSeq(paragraph, "\n") {
			words := strings.TrimLeft(line, " ")
			var spans []canvas.Span
			for i, piece := range strings.Split(words, "*") {
				spans = append(spans, canvas.S(piece, [2]theme.Style{theme.Plain, theme.Accent | theme.Bold}[i%2]))
			}
			indent := line[:len(line)-len(words)]
			for _, wrapped := range c.Sub(0, 0, c.W-len(indent), 0).Wrap(spans...) {
				lines = append(lines, indent+wrapped)
			}
		}
	}
	return lines
}

// drawPanels draws the panels side by side. A table takes the width that it needs, and the others share the rest.
func (v *View) drawPanels(c canvas.Canvas, panels []course.Panel) {
	table, tableWidth, others := v.table(), 0, len(panels)
	if table != nil {
		if tableWidth, others = min(widthOf(table), c.W*2/3), others-1; others == 0 {
			tableWidth = c.W
		}
	}
	for _, panel := range panels {
		var box canvas.Canvas
		if panel.Table != nil {
			v.drawTable(c.Box(panel.Title, "", false), table) // It is the last.
			return
		}
		box, c = c.CutLeft((c.W - tableWidth) / others)
		others--
		switch inside := box.Box(panel.Title, "", false); {
		case panel.Plot != nil:
			drawPlot(inside, panel.Plot)
		case table != nil && table.Figures != nil:
			table.Figures[v.rows.Cursor].Draw(inside)
		default:
			panel.Figure.Draw(inside)
		}
	}
}

func widthOf(t *course.Table) int {
	const frameAndCursor, gap = 6, 2
	total := frameAndCursor
	for i, heading := range t.Head {
		w := canvas.Width(heading)
		for _, row := range t.Rows {
			w = max(w, canvas.Width(row[i]))
		}
		total += w + gap
	}
	return max(total, 20)
}

// drawTable gives a table a cursor only if its rows have figures, or do not all fit.
func (v *View) drawTable(c canvas.Canvas, t *course.Table) {
	var columns widget.Table
	for i, heading := range t.Head {
		columns = append(columns, widget.Text(heading+" ", func(row int) canvas.Span { return canvas.S(t.Rows[row][i]+" ", theme.Plain) }))
	}
	if t.Figures != nil || len(t.Rows) >= c.H {
		v.rows.DrawTable(c, true, columns)
	} else {
		columns.Draw(c.Inset(1, 0), len(t.Rows))
	}
}

// drawPlot draws the first curve solid, and the others dotted.
func drawPlot(c canvas.Canvas, plot *course.Plot) {
	const samples = 80
	area := widget.NewPlot(c.Inset(1, 0), widget.Axis{Max: 1, Name: "p"}, widget.Axis{Min: plot.Min, Max: plot.Max, Name: plot.Name})
	for i := len(plot.Curves) - 1; i >= 0; i-- {
		curve, pen, style := plot.Curves[i], canvas.Dotted, theme.Warn
		if i == 0 {
			pen, style = canvas.Solid, theme.Accent
		}
		points := make([]canvas.Point, samples+1)
		for j := range points {
			p := float64(j) / samples
			points[j] = area.At(p, curve.At(p))
		}
		area.Stroke(pen, style, points...)
		x, y := area.At(curve.NameAt, curve.At(curve.NameAt)).Cell()
		area.Text(max(0, x-canvas.Width(curve.Name)), max(0, y-1), curve.Name, style|theme.Bold)
	}
}
