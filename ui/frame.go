package ui

import (
	"fmt"
	"strings"
	"unicode"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

const minWidth, minHeight = 48, 16

// draw lays out the frame: two rows of header, the view, its status line, and the keys.
func (a *app) draw(c canvas.Canvas) {
	if c.W < minWidth || c.H < minHeight {
		c.Notice(fmt.Sprintf("netrel needs %d×%d, and has %d×%d. q quits.", minWidth, minHeight, c.W, c.H))
		return
	}
	a.drawTabs(c.Row(0).Inset(1, 0))
	a.drawFigures(c.Row(1).Inset(1, 0))
	statusRows := 1
	if c.W < 110 && c.H >= 24 {
		statusRows = 2
	}
	page, message := c.Sub(0, 2, c.W, c.H-3), a.env.Message
	if message.Text != "" {
		// A long message takes rows from the view rather than lose its remedy.
		statusRows = max(statusRows, min(len(page.Inset(1, 0).Wrap(message)), 6, page.H-9))
	}
	body, status := page.CutTop(page.H - statusRows)
	a.tabs[a.current].Draw(body)
	if message.Text == "" {
		drawStatus(status.Inset(1, 0), a.tabs[a.current].Status())
		a.env.Dialogs.Draw(page)
	} else {
		drawStatus(status.Inset(1, 0), []canvas.Span{message})
		a.env.Dialogs.Draw(body)
	}
	a.drawFooter(c.Row(c.H-1).Inset(1, 0))
}

// drawStatus writes as much as fits. The explanations at the end give way first, and
// then whole words, so that no figure is cut into another.
func drawStatus(c canvas.Canvas, spans []canvas.Span) {
	lines := c.Wrap(spans...)
	for last := len(spans) - 1; len(lines) > c.H && last > 0 && spans[last].Style == theme.Dim; last-- {
		lines = c.Wrap(spans[:last]...)
	}
	if len(lines) > c.H {
		words, more := lines[c.H-1], canvas.S("…", theme.Dim)
		for len(words) > 1 && (canvas.LineWidth(words...) >= c.W || endsInDigit(words)) {
			words = words[:len(words)-1]
		}
		lines = append(lines[:c.H-1], append(words, more))
	}
	for y, line := range lines {
		c.Line(0, y, line...)
	}
}

// endsInDigit reports whether a line ends in a number, or within one such as 1 − 6e-25, whose unit or rest may be cut off.
func endsInDigit(words []canvas.Span) bool {
	last := strings.TrimRight(words[len(words)-1].Text, " −-")
	return last == "" || unicode.IsDigit(rune(last[len(last)-1]))
}

// drawFooter shows as many keys as fit, and always the last two: help and quit, or a dialog's way out.
func (a *app) drawFooter(c canvas.Canvas) {
	keys := a.keys
	if a.env.Dialogs.Open() {
		keys = a.env.Dialogs.Keys
	}
	var hints []widget.Legend
	for _, legend := range widget.Legends(keys()) {
		if legend.Hint != "" {
			hints = append(hints, legend)
		}
	}
	width := func(h widget.Legend) int { return c.Width(h.Short+h.Hint) + 3 }
	last, room := max(0, len(hints)-2), c.W+2
	for _, h := range hints[last:] {
		room -= width(h)
	}
	x := 0
	for i, h := range hints {
		if i < last && x+width(h) > room {
			room = 0
			continue
		}
		c.Line(x, 0, canvas.S(h.Short, theme.Accent|theme.Bold), canvas.S(" "+h.Hint, theme.Dim))
		c.Sub(x, 0, width(h)-2, 1).On(canvas.Click, func(int, int) { h.Do() })
		x += width(h)
	}
}
