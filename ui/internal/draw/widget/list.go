package widget

import (
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// A List is a cursor over rows, with the scrolling that keeps it in view. The zero value is an empty list.
type List struct {
	// Len is the number of rows, and Cursor the selected one.
	Len, Cursor int
	// Moved, if set, is called when a key or the mouse has moved the cursor.
	Moved func()
	// Chosen, if set, is called when the row under the cursor is clicked again, in a list with the focus.
	Chosen func()

	top, height int
	// widest holds the width of each column of names so far, so that scrolling does not make it waver.
	widest map[string]int
}

// SetLen changes the number of rows, and keeps the cursor on one.
func (l *List) SetLen(n int) {
	if n != l.Len {
		l.Len, l.widest = n, nil
	}
	l.Cursor = max(0, min(l.Cursor, n-1))
}

// Move moves the cursor by some rows, as far as there are any.
func (l *List) Move(by int) {
	if l.Len == 0 {
		return
	}
	l.Cursor = max(0, min(l.Cursor+by, l.Len-1))
	if l.Moved != nil {
		l.Moved()
	}
}

// Keys returns the keys that move the cursor. Help calls a row by the noun.
func (l *List) Keys(noun string) []Key {
	return []Key{
		{Press: "up k", Help: "previous or next " + noun, Name: "previous " + noun, Do: func() { l.Move(-1) }},
		{Press: "down j", Name: "next " + noun, Do: func() { l.Move(1) }},
		{Press: "pgup", Help: "a page up or down", Name: "a page up", Do: func() { l.Move(-max(1, l.height-1)) }},
		{Press: "pgdown", Name: "a page down", Do: func() { l.Move(max(1, l.height-1)) }},
		{Press: "home", Help: "first or last " + noun, Name: "first " + noun, Do: func() { l.Move(-l.Len) }},
		{Press: "end", Name: "last " + noun, Do: func() { l.Move(l.Len) }},
	}
}

// Rows returns the part of c that a list leaves for its rows, between the cursor and the scroll bar.
func Rows(c canvas.Canvas) canvas.Canvas { return c.Sub(2, 0, c.W-3, c.H) }

// Draw draws the rows that are in view, one line each, and takes clicks and the wheel.
// The cursor is marked in a list with or without the focus, but highlighted only with it.
func (l *List) Draw(c canvas.Canvas, focused bool, row func(c canvas.Canvas, i int)) {
	l.scroll(c.H)
	c.OnWheel(l.Move)
	c.On(canvas.Click, func(_, y int) {
		if i := l.top + y; i == l.Cursor && i < l.Len && focused && l.Chosen != nil {
			l.Chosen()
		} else if i < l.Len {
			l.Move(i - l.Cursor)
		}
	})
	for y := range min(c.H, l.Len-l.top) {
		row(Rows(c).Row(y), l.top+y)
		if l.top+y == l.Cursor && focused {
			c.Glyph(0, y, '▸', theme.Accent|theme.Bold)
			c.Row(y).Highlight()
		} else if l.top+y == l.Cursor {
			c.Glyph(0, y, '▸', theme.Dim)
		}
	}
	ScrollBar(c, l.top, l.Len)
}

// scroll keeps the cursor, and up to two rows on each side of it, within height rows.
func (l *List) scroll(height int) {
	margin := min(2, (height-1)/2)
	l.height, l.top = height, max(0, min(max(l.top, l.Cursor+margin+1-height), l.Cursor-margin, l.Len-height))
}

// DrawTable is [List.Draw] for rows in columns, under a line of headings.
func (l *List) DrawTable(c canvas.Canvas, focused bool, t Table) {
	heading, body := c.CutTop(1)
	l.scroll(body.H)
	t = t.measured(c, l.Len, l.top, l.top+body.H)
	if l.widest == nil {
		l.widest = map[string]int{}
	}
	for i, col := range t {
		if col.kind == nameColumn {
			t[i].width = max(col.width, l.widest[col.heading])
			l.widest[col.heading] = t[i].width
		}
	}
	t = t.fitted(Rows(c))
	t.drawRow(Rows(heading), -1)
	l.Draw(body, focused, t.drawRow)
}

// ScrollBar shows in the last column of c which part of total rows is in view, if not all are.
func ScrollBar(c canvas.Canvas, top, total int) {
	if total <= c.H {
		return
	}
	size := max(1, c.H*c.H/total)
	for y := range size {
		c.Glyph(c.W-1, top*(c.H-size)/(total-c.H)+y, '▐', theme.Ghost)
	}
}
