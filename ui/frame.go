package ui

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

const minWidth, minHeight = 48, 16

// draw lays out the frame: two rows of header, the view, its status line, and the keys.
func (a *app) draw(c canvas.Canvas) {
	if c.W < minWidth || c.H < minHeight {
		c.Notice(fmt.Sprintf("netrel needs %d×%d, and has %d×%d. q quits.", minWidth, minHeight, c.W, c.H))
		return
	}
	figures := c.Row(1).Inset(1, 0)
	hasSource := a.drawTabs(c.Row(0).Inset(1, 0))
	if v, is := a.tabs[a.current].View.(view.Headliner); is && v.Headline() != nil {
		figures.Line(0, 0, v.Headline()...)
	} else {
		if !hasSource {
			figures, _ = figures.CutLeft(figures.Right(0, a.source(true)) - 2)
		}
		a.drawFigures(figures)
	}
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
	a.drawFooter(c.Row(c.H - 1))
}

// drawStatus writes as much as fits. The explanations at the end give way first, and
// then whole words, so that no figure is cut into another.
func drawStatus(c canvas.Canvas, spans []canvas.Span) {
	// An aside, which starts with a dot, is not worth a row of its own.
	if last := len(spans) - 1; last > 0 && spans[last].Style == theme.Dim && strings.HasPrefix(spans[last].Text, " · ") &&
		len(c.Wrap(spans...)) > len(c.Wrap(spans[:last]...)) {
		spans = spans[:last]
	}
	lines := c.Wrap(spans...)
	for last := len(spans) - 1; len(lines) > c.H && last > 0 && spans[last].Style == theme.Dim; last-- {
		lines = c.Wrap(spans[:last]...)
	}
	if len(lines) > c.H {
		lines[c.H-1] = ansi.TruncateWc(lines[c.H-1], canvas.Width(wholeWords(ansi.Strip(lines[c.H-1]), c.W-1)), "") + c.Render(canvas.S("…", theme.Dim))
	}
	c.Print(0, 0, strings.Join(lines, "\n"))
}

// wholeWords returns the start of a line that fits w cells and ends in a space. It does not
// end in a number, or within one such as 1 − 6e-25, whose unit or rest may have been cut off.
func wholeWords(line string, w int) string {
	words := strings.SplitAfter(strings.TrimRight(line, " ")+" ", " ")
	for ; len(words) > 1; words = words[:len(words)-1] {
		last := strings.TrimRight(words[len(words)-1], " −-")
		if canvas.Width(strings.Join(words, "")) <= w && last != "" && !unicode.IsDigit(rune(last[len(last)-1])) {
			break
		}
	}
	return strings.Join(words, "")
}

// drawFooter shows the few keys that matter here, and those that lead to all the others.
func (a *app) drawFooter(c canvas.Canvas) {
	const most = 5
	hinted := func(keys []widget.Key) []widget.Legend {
		return slices.DeleteFunc(widget.Legends(keys), func(l widget.Legend) bool { return l.Hint == "" })
	}
	if a.env.Dialogs.Open() {
		widget.DrawHints(c, hinted(a.env.Dialogs.Keys()), 1)
		return
	}
	own, all := len(hinted(a.tabs[a.current].Keys())), hinted(a.keys())
	widget.DrawHints(c, slices.Delete(all, min(own, most), own), 3)
}
