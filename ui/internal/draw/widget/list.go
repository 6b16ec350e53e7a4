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
}

// SetLen changes the number of rows, and keeps the cursor on one.
func (l *List) SetLen(n int) {
	l.Len = n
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
		{Press: "up k", Help: "previous or next " + noun, Do: func() { l.Move(-1) }},
		{Press: "down j", Do: func() { l.Move(1) }},
		{Press: "pgup", Help: "a page up or down", Do: func() { l.Move(-max(1, l.height-1)) }},
		{Press: "pgdown", Do: func() { l.Move(max(1, l.height-1)) }},
		{Press: "home", Help: "first or last " + noun, Do: func() { l.Move(-l.Len) }},
		{Press: "end", Do: func() { l.Move(l.Len) }},
	}
}

// Gutter is the number of columns that a list keeps for itself on the left of
// each row, for the cursor. It keeps one more on the right, for the scroll bar.
const Gutter = 2

// Rows returns the part of c that a list drawn on it leaves for its rows; a heading lines up on it.
func Rows(c canvas.Canvas) canvas.Canvas { return c.Sub(Gutter, 0, c.W-Gutter-1, c.H) }

// Draw draws the rows that are in view, one line each, and takes clicks and the wheel.
// The cursor is marked in a list with or without the focus, but highlighted only with it.
func (l *List) Draw(c canvas.Canvas, focused bool, row func(c canvas.Canvas, i int)) {
	margin := min(2, (c.H-1)/2)
	l.height = c.H
	l.top = max(0, min(max(l.top, l.Cursor+margin+1-c.H), l.Cursor-margin, l.Len-c.H))
	c.OnWheel(l.Move)
	c.On(canvas.Click, func(_, y int) {
		if i := l.top + y; i == l.Cursor && i < l.Len && focused && l.Chosen != nil {
			l.Chosen()
		} else if i < l.Len {
			l.Move(i - l.Cursor)
		}
	})
	for y := range min(c.H, l.Len-l.top) {
		if l.top+y == l.Cursor && focused {
			c.Row(y).Highlight()
			c.Glyph(0, y, '▸', theme.Accent|theme.Bold)
		} else if l.top+y == l.Cursor {
			c.Glyph(0, y, '▸', theme.Dim)
		}
		row(Rows(c).Row(y), l.top+y)
	}
	ScrollBar(c, l.top, l.Len)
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
