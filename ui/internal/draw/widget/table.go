package widget

import (
	"math"
	"slices"
	"strings"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// A Table is a row of columns that share out a width. Where it is short, bars
// shrink first, then optional columns go, and only then are names cut.
type Table []Column

// A Column says what each row shows. [Text], [Names], [Figures] and [Bars] make one.
type Column struct {
	kind     columnKind
	heading  string
	cell     func(row int) canvas.Span
	bar      func(row int) (share float64, ink theme.Style)
	optional int
	tight    bool
	click    func(row int)
	sort     func()

	// whole and fraction are the widths of the two pieces of a number; see [splitFigure].
	width, whole, fraction int
}

type columnKind int

const (
	textColumn columnKind = iota
	nameColumn
	figureColumn
	barColumn
)

// Text returns a column of short words or signs, flush left and never cut.
func Text(heading string, cell func(row int) canvas.Span) Column {
	return Column{kind: textColumn, heading: heading, cell: cell}
}

// Names returns a column that takes some spare room, and is cut by [Shorten] if all else has given way.
func Names(heading string, cell func(row int) canvas.Span) Column {
	return Column{kind: nameColumn, heading: heading, cell: cell}
}

// Figures returns a column whose numbers line up on the decimal point. They may have a sign before them.
// A figure with a unit, such as "4.9 h", stays in one piece and is flush right.
func Figures(heading string, cell func(row int) canvas.Span) Column {
	return Column{kind: figureColumn, heading: heading, cell: cell}
}

// Bars returns a column of bars, each a share from 0 to 1, in the room that the others leave.
func Bars(bar func(row int) (share float64, ink theme.Style)) Column {
	return Column{kind: barColumn, bar: bar}
}

// Optional lets the column go where names would be cut. Of several, that with the highest rank, from 1 up, goes first.
func (col Column) Optional(rank int) Column {
	col.optional = rank
	return col
}

// Tight puts the column right behind the one before it, as for a mark.
func (col Column) Tight() Column {
	col.tight = true
	return col
}

// OnHeading has a click on the heading handled, as to sort by it.
func (col Column) OnHeading(handle func()) Column {
	col.sort = handle
	return col
}

// OnClick has a click on a cell handled, in place of moving the cursor there.
func (col Column) OnClick(handle func(row int)) Column {
	col.click = handle
	return col
}

// Draw draws the headings and the first rows of a table that has no cursor, and returns the row of c after them.
func (t Table) Draw(c canvas.Canvas, rows int) int {
	rows = max(0, min(rows, c.H-1))
	t = t.measured(c, rows, 0, rows).fitted(c)
	for row := -1; row < rows; row++ {
		t.drawRow(c.Row(row+1), row)
	}
	return rows + 1
}

// measured returns the columns with the widths that their cells need.
// It looks at the rows in view, from top to bottom, and at some 64 others.
func (t Table) measured(c canvas.Canvas, rows, top, bottom int) Table {
	t = slices.Clone(t)
	for row := range rows {
		if (row < top || row >= bottom) && (rows-1-row)%(1+rows/64) != 0 {
			continue
		}
		for i := range t {
			t[i].measure(c, row)
		}
	}
	return t
}

func (col *Column) measure(c canvas.Canvas, row int) {
	if col.kind == barColumn {
		return
	}
	s := col.cell(row).Text
	if whole, fraction := splitFigure(s); col.kind == figureColumn && whole != "" {
		col.whole = max(col.whole, c.Width(whole))
		col.fraction = max(col.fraction, c.Width(fraction))
	}
	col.width = max(col.width, c.Width(s), col.whole+col.fraction)
}

// splitFigure splits "≈9.8" into "≈9" and ".8". Both are empty if there is no number, or if a unit follows it.
func splitFigure(s string) (whole, fraction string) {
	const digits = "0123456789"
	start, lastWord := strings.IndexAny(s, digits), s[strings.LastIndex(s, " ")+1:]
	if !strings.ContainsAny(lastWord, digits) {
		return "", ""
	}
	fraction = strings.TrimLeft(s[start:], digits+",")
	return s[:len(s)-len(fraction)], fraction
}

// fitted shares out the width of c, and puts blank columns between the others as gaps.
// A column whose cells are all empty is left out.
func (t Table) fitted(c canvas.Canvas) Table {
	const shortName, longName, shortestBar, longestBar, widestGap = 10, 40, 4, 16, 32
	t = slices.DeleteFunc(t, func(col Column) bool { return col.width == 0 && col.kind != barColumn })
	for i := range t {
		t[i].width = max(t[i].width, c.Width(t[i].heading))
	}
	// spare returns the cells left over with gaps of one, no bars, and names up to a limit.
	spare := func(nameLimit int) int {
		room := c.W + 1
		for _, col := range t {
			switch {
			case col.kind == nameColumn:
				room -= min(col.width, nameLimit) + 1
			case col.tight:
				room -= col.width
			case col.kind != barColumn:
				room -= col.width + 1
			}
		}
		return room
	}
	for len(t) > 0 && spare(longName) < 0 {
		rank := slices.MaxFunc(t, func(a, b Column) int { return a.optional - b.optional }).optional
		if rank == 0 {
			break
		}
		t = slices.DeleteFunc(t, func(col Column) bool { return col.optional == rank })
	}
	// The last column of names is cut first, but not to a stub while an earlier one can still give.
	for _, least := range []int{shortName, 3} {
		for i, col := range slices.Backward(t) {
			if col.kind == nameColumn {
				t[i].width = max(min(col.width, least), min(col.width, col.width+spare(math.MaxInt)))
			}
		}
	}
	room, reserved := spare(math.MaxInt), 0
	if slices.ContainsFunc(t, func(col Column) bool { return col.kind == barColumn }) {
		reserved = shortestBar
	}
	roomy := room-reserved >= len(t)-1
	var placed Table
	for i, col := range t {
		if i > 0 && !col.tight && col.kind != barColumn {
			// Where not every gap can be wide, those beside a heading of several words come first.
			gap := 1
			if roomy || room > reserved && strings.Contains(t[i-1].heading+col.heading, " ") {
				gap = 2
			}
			placed, room = append(placed, Column{width: gap}), room-gap+1
		}
		placed = append(placed, col)
	}
	if i := slices.IndexFunc(placed, func(col Column) bool { return col.kind == barColumn }); i >= 0 && room >= shortestBar {
		placed[i].width = min(room, longestBar+1)
		room -= placed[i].width
	}
	if i := slices.IndexFunc(placed, func(col Column) bool { return col.kind == nameColumn }); i >= 0 {
		placed[i].width += min(max(room, 0), widestGap)
	}
	return placed
}

// drawRow draws one row of a fitted table, or the headings for row −1.
func (t Table) drawRow(line canvas.Canvas, row int) {
	for _, col := range t {
		var c canvas.Canvas
		c, line = line.CutLeft(col.width)
		span := canvas.S(col.heading, theme.Dim)
		if row >= 0 && col.cell != nil {
			span = col.cell(row)
		}
		switch whole, _ := splitFigure(span.Text); {
		case col.kind == barColumn && row >= 0:
			share, ink := col.bar(row)
			c.Bar(1, 0, c.W-1, share, ink)
		case col.kind == figureColumn && row >= 0 && whole != "":
			c.Text(col.width-col.fraction-c.Width(whole), 0, span.Text, span.Style)
		case col.kind == figureColumn:
			c.Right(0, span)
		default:
			c.Text(0, 0, Shorten(span.Text, c.W), span.Style)
		}
		if row < 0 && col.sort != nil {
			c.On(canvas.Click, func(int, int) { col.sort() })
		} else if row >= 0 && col.click != nil {
			c.On(canvas.Click, func(int, int) { col.click(row) })
		}
	}
}

// Shorten cuts a name to w cells. Of an edge's two ends, as in "Seattle–Denver", the longer gives way first.
func Shorten(name string, w int) string {
	a, b, isEdge := strings.Cut(name, "–")
	if !isEdge || w < 5 || strings.Contains(b, "–") || canvas.Width(name) <= w {
		return canvas.Truncate(name, w)
	}
	a = canvas.Truncate(a, max((w-1)/2, w-1-canvas.Width(b)))
	return a + "–" + canvas.Truncate(b, w-1-canvas.Width(a))
}
