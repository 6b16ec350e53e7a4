package factorview

import (
	"fmt"
	"math"
	"strings"

	"netrel/internal/text"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/narrate"
)

// Draw implements [view.View]. The minors stand above the tree and the words. Where the words
// need the room, they take the tree's place, and then rows from the minors.
func (v *View) Draw(c canvas.Canvas) {
	if v.frame == nil {
		return
	}
	const frameAndMargin, frameRows = 4, 2
	f := v.shown()
	rowsFor := func(w int) int { return len(v.stepLines(c.Sub(0, 0, w-frameAndMargin, 0), f)) + frameRows }
	rows, sideWidth := min(max(10, c.H*2/5+1), c.H-5), c.W/3
	if v.options.CEM {
		sideWidth = c.W * 2 / 5
	}
	if c.W < 56 || rowsFor(c.W-sideWidth) > rows {
		sideWidth, rows = 0, min(max(rows, rowsFor(c.W)), c.H-4)
	}
	if head, _ := f.family(); len(f.shape(head).Edges) > 6 && c.H < 24 && !v.options.CEM && (v.lesson != nil || v.quiz.on) {
		rows = min(rows, max(7, rowsFor(c.W-sideWidth))) // A drawing to work from needs every row that the words can spare.
	}
	pictures, lower := c.CutTop(c.H - rows)
	v.drawMinors(pictures, f)
	side, words := lower.CutLeft(sideWidth)
	if v.options.CEM && sideWidth > 0 {
		var memo canvas.Canvas
		side, memo = side.CutTop(side.H - max(4, side.H/3))
		drawMemo(memo, f)
	}
	if sideWidth > 0 {
		v.drawTree(side, f)
	}
	v.drawStep(words, f)
}

// drawStep writes the step, and under it the bounds where there is room. The quiz has none, as they close in on its answer.
func (v *View) drawStep(box canvas.Canvas, f *frame) {
	c := box.Box(stepTitle(f.step), v.switches(), false).Inset(1, 0)
	y := c.Print(0, 0, strings.Join(v.stepLines(c, f), "\n"))
	if !v.quiz.on && !v.options.CEM && v.lesson == nil {
		y = max(y, c.H-2)
		drawBounds(c.Sub(0, y, c.W, c.H-y), f.step)
	}
}

// stepLines returns the question that is open, or else the step's sentence and working, wrapped to the width of c.
func (v *View) stepLines(c canvas.Canvas, f *frame) []string {
	switch {
	case v.offered != nil:
		return v.pickLines(c)
	case v.quiz.askingRule:
		return v.ruleLines(c)
	case v.quiz.turn != nil && v.quiz.praise.Text != "" && !v.quiz.turn.Missed:
		return append(c.Wrap(v.quiz.praise), v.quiz.turn.Lines(c)...)
	case v.quiz.turn != nil:
		return v.quiz.turn.Lines(c)
	}
	n := v.narrator()
	rule, rest, _ := strings.Cut(n.Sentence(f.step), ": ")
	lines := c.Wrap(v.quiz.praise, canvas.S(rule+": ", theme.Bold), canvas.S(rest, theme.Plain))
	working := n.Working(f.step)
	// A leaf's value goes into its parent's formula, unless the learner is about to be asked for that.
	if head, children := f.family(); len(working) == 0 && len(children) > 0 && !v.quiz.on {
		working = append(working, n.Formula(head, children))
	}
	for _, equation := range working {
		lines = append(lines, equationLines(c, equation)...)
	}
	return lines
}

// equationLines writes an equation on one line, or else with its numbers on a second.
func equationLines(c canvas.Canvas, e narrate.Equation) []string {
	sides := e.Sides()
	symbols, numbers := canvas.S(sides[0]+" = "+sides[1], theme.Plain), canvas.S("", theme.Accent|theme.Bold)
	for _, side := range sides[2:] {
		numbers.Text += " = " + side
	}
	if c.LineWidth(symbols, numbers) <= c.W {
		return c.Wrap(symbols, numbers)
	}
	numbers.Text = strings.TrimSpace(numbers.Text)
	lines := c.Wrap(symbols)
	for _, line := range c.Inset(1, 0).Wrap(numbers) {
		lines = append(lines, "  "+line)
	}
	return lines
}

func stepTitle(step solver.Step) string {
	switch {
	case step.Last && step.Number == 0:
		return "Last step"
	case step.Last:
		return fmt.Sprintf("Step %s, the last", text.Count(step.Number))
	case step.Number == 0:
		return "Step"
	}
	return "Step " + text.Count(step.Number)
}

// switches lists what is switched on.
func (v *View) switches() string {
	var on []string
	if v.player.playing {
		on = append(on, "playing")
	}
	if v.options.Reduce && v.lesson == nil {
		on = append(on, "reducing")
	}
	if v.options.CEM {
		on = append(on, "CEM")
	}
	if v.quiz.on {
		on = append(on, "first try "+v.quiz.score.String())
	}
	return strings.Join(on, " · ")
}

// drawBounds writes the bounds on the whole network's R, over a bar from 0 to 1 whose undecided part shrinks.
func drawBounds(c canvas.Canvas, step solver.Step) {
	bounds := canvas.S(narrate.Bounds(step), theme.Bold)
	if label := "so far: "; c.Width(label+bounds.Text) <= c.W {
		c.Line(0, 0, canvas.S(label, theme.Dim), bounds)
	} else {
		c.Line(0, 0, bounds)
	}
	w := c.W - 4
	lower, upper := int(math.Round(step.Lower.P()*float64(w))), int(math.Round(step.Upper.P()*float64(w)))
	c.Line(0, 1, canvas.S("0 ", theme.Dim), canvas.S(strings.Repeat("█", max(0, lower)), theme.Good),
		canvas.S(strings.Repeat("░", max(0, upper-lower)), theme.Warn), canvas.S(strings.Repeat("·", max(0, w-max(lower, upper))), theme.Bad),
		canvas.S(" 1", theme.Dim))
}

// drawMemo lists the memo's newest entries with the look-ups that each awaits. The one in use comes first.
func drawMemo(box canvas.Canvas, f *frame) {
	c := box.Box("Memo", text.Count(f.step.Held)+" held", false).Inset(1, 0)
	entry := func(m solver.Minor) string {
		vector := narrate.Vector(narrate.Twin(m.Source), max(8, c.W-16))
		if m.Uses == 0 {
			return vector + " freed"
		}
		return fmt.Sprintf("%s %s ×%d", vector, text.ReliabilityTo(m.R.P(), m.R.Q(), 3), m.Uses)
	}
	var entries []canvas.Span
	inUse := ""
	if step := f.step; step.Known && step.R.P() > 0 && (step.Uses > 0 || step.Rule == solver.RuleLookUp) {
		inUse, entries = narrate.Twin(step.Source), append(entries, canvas.S(entry(step.Minor), theme.Accent|theme.Bold))
	}
	for _, m := range f.memo {
		switch {
		case m.Source == inUse:
		case m.Source == narrate.Twin(f.step.Source): // The quiz is asking for it.
			entries = append([]canvas.Span{canvas.S(entry(m), theme.Plain)}, entries...)
		default:
			entries = append(entries, canvas.S(entry(m), theme.Plain))
		}
	}
	if len(entries) == 0 {
		c.Text(0, 0, "empty", theme.Dim)
	}
	x, y := 0, 0
	for _, e := range entries {
		if x > 0 && x+c.Width(e.Text) > c.W {
			x, y = 0, y+1
		}
		x = c.Line(x, y, e) + 2
	}
}
