package ui

import (
	"cmp"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/views/view"
)

type tab struct {
	name string
	view.View
}

// tabKey returns the key of the tab with index i. The six views count from 1, and the course that follows them has 0.
func tabKey(i int) string { return "1234560789"[i : i+1] }

// drawTabs draws the network's name and the tabs, and then where the figures came from, if that fits.
// It reports whether it did. On a narrow screen only the current view is named. No tab moves when another is chosen.
func (a *app) drawTabs(c canvas.Canvas) (hasSource bool) {
	const shortName, longName, sourceWidth, brand = 9, 40, 15, "netrel  "
	named, bare := 0, 2*len(a.tabs)+len(" Transitions")
	for _, t := range a.tabs {
		named += len(t.name) + 3
	}
	// spare is what is left after the tabs and a short name. Each further thing takes from it, if it fits.
	spare, allNamed := c.W-shortName-named, true
	if spare < 0 {
		spare, allNamed = c.W-shortName-bare, false
	}
	take := func(w int) bool {
		if w > spare {
			return false
		}
		spare -= w
		return true
	}
	name, x, padding := cmp.Or(a.env.Doc.Net().Name, "untitled"), 0, ""
	if hasSource = take(sourceWidth); hasSource {
		c.Right(0, a.source(c.W < 98))
	}
	nameWidth := shortName + max(0, min(spare, min(c.Width(name), longName)+1-shortName))
	take(nameWidth - shortName)
	if take(len(a.tabs) + 2) {
		padding = " "
	}
	if take(len(brand)) {
		x = c.Text(0, 0, brand, theme.Accent|theme.Bold)
	}
	if x = c.Text(x, 0, canvas.Truncate(name, nameWidth-1), theme.Bold); a.env.Doc.Dirty() {
		c.Text(x, 0, "*", theme.Warn|theme.Bold)
	}
	x += 2
	for i, t := range a.tabs {
		label := []canvas.Span{canvas.S(padding+tabKey(i), theme.Accent), canvas.S(" "+t.name+padding, theme.Dim)}
		if i == a.current {
			label[0].Style, label[1].Style = theme.Accent|theme.Bold|theme.Reverse, theme.Accent|theme.Bold|theme.Reverse
		} else if !allNamed {
			label[1].Text = padding
		}
		end := c.Line(x, 0, label...)
		c.Sub(x, 0, end-x, 1).On(canvas.Click, func(int, int) { a.current = i })
		x = end + 1 - len(padding)
	}
	return hasSource
}
