package paretoview

import (
	"fmt"
	"slices"

	"netrel/internal/text"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/frontier"
)

// milestonesInView returns as many milestones as fit a width, from about the selected point on.
func (v *View) milestonesInView(room int, width func(frontier.Milestone) int) []frontier.Milestone {
	all := frontier.Milestones(v.front.Points)
	next := slices.IndexFunc(all, func(m frontier.Milestone) bool { return m.Point > v.selected })
	if next < 0 {
		next = len(all) - 1
	}
	from, until := next+1, next+1
	for ; from > 0 && room >= width(all[from-1]); from-- {
		room -= width(all[from-1])
	}
	for ; until < len(all) && room >= width(all[until]); until++ {
		room -= width(all[until])
	}
	return all[from:until]
}

// noNines says why the front has no milestone.
func (v *View) noNines() string {
	if v.front.Points[len(v.front.Points)-1].Unreliability == 0 {
		return "The best design never fails, and no other reaches R 0.9."
	}
	return "No design reaches R 0.9, which is one nine."
}

func (v *View) milestoneStyle(m frontier.Milestone) theme.Style {
	if m.Point == v.selected {
		return theme.Accent | theme.Bold
	}
	return theme.Plain
}

func (v *View) drawNines(c canvas.Canvas) {
	const heading = 6
	cells := func(m frontier.Milestone) []string {
		return []string{fmt.Sprint(m.Nines), text.Cost(v.front.Points[m.Point].Cost), text.Signed(text.Cost(m.Extra))}
	}
	width := func(m frontier.Milestone) int { return 3 + max(len(cells(m)[1]), len(cells(m)[2])) }
	shown := v.milestonesInView(c.W-heading, width)
	if len(shown) == 0 {
		c.Notice(v.noNines())
		return
	}
	for y, name := range []string{"nines", "cost", "extra"} {
		c.Text(0, y, name, theme.Dim)
	}
	x := heading
	for _, m := range shown {
		column := c.Sub(x, 0, width(m), c.H)
		for y, cell := range cells(m) {
			column.Right(y, canvas.S(cell, v.milestoneStyle(m)))
		}
		column.On(canvas.Click, func(int, int) { v.goTo(m.Point) })
		x += column.W
	}
}

func (v *View) drawNinesInLine(c canvas.Canvas) {
	words := func(m frontier.Milestone) string {
		if m.Extra == 0 || m.Nines == 1 {
			return text.Plural(m.Nines, "nine") + " at " + text.Cost(v.front.Points[m.Point].Cost)
		}
		return text.Plural(m.Nines, "nine") + " " + text.Signed(text.Cost(m.Extra))
	}
	x := 0
	for _, m := range v.milestonesInView(c.W+3, func(m frontier.Milestone) int { return len(words(m)) + 3 }) {
		if x > 0 {
			x = c.Text(x, 0, " · ", theme.Dim)
		}
		c.Sub(x, 0, len(words(m)), 1).On(canvas.Click, func(int, int) { v.goTo(m.Point) })
		x = c.Text(x, 0, words(m), v.milestoneStyle(m))
	}
	if x == 0 {
		c.Text(0, 0, v.noNines(), theme.Dim)
	}
}
