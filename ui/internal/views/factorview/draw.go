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

// Draw implements [view.View]. The three minors stand above the tree and the
// words. On a very narrow screen the words take the tree's place.
func (v *View) Draw(c canvas.Canvas) {
	if v.frame == nil {
		return
	}
	f := v.shown()
	pictures, lower := c.CutTop(c.H - min(max(10, c.H*2/5+1), c.H-5))
	v.drawMinors(pictures, f)
	if c.W >= 56 {
		var side canvas.Canvas
		side, lower = lower.CutLeft(c.W*9/20 - 2)
		if v.options.CEM {
			var memo canvas.Canvas
			side, memo = side.CutTop(side.H - max(3, side.H/3))
			drawMemo(memo, f)
		}
		v.drawTree(side, f)
	}
	v.drawStep(lower, f)
}

// drawStep writes the sentence, the formula and the bounds, with space between them where there is any.
func (v *View) drawStep(box canvas.Canvas, f *frame) {
	c := box.Box(stepTitle(f.step), v.switches(), false).Inset(1, 0)
	words := []canvas.Span{v.quiz.verdict, canvas.S(f.sentence, theme.Plain)}
	if rule, rest, found := strings.Cut(f.sentence, ": "); found && !narrate.Returning(f.step) {
		words = []canvas.Span{v.quiz.verdict, canvas.S(rule+": ", theme.Bold), canvas.S(rest, theme.Plain)}
	}
	if v.quiz.question != noQuestion {
		words = v.ask()
	}
	y := c.Paragraph(0, words...)
	if v.quiz.question == whichRule {
		v.drawChoices(c.Sub(0, y+1, c.W, c.H-y-1))
		return
	}
	formula, boundsRows := formulaLines(c, f), 2
	if v.options.CEM {
		boundsRows = 0
	}
	if y+1+len(formula)+boundsRows <= c.H {
		y++
	}
	for _, line := range formula {
		y = c.Print(0, y, line)
	}
	if boundsRows > 0 {
		y = max(y, min(y+1, c.H-boundsRows))
		drawBounds(c.Sub(0, y, c.W, c.H-y), f.step)
	}
	// A tall screen has room to list the edges too: about one for each 36 cells.
	if y += boundsRows + 1; c.H-y >= 2 {
		c.Paragraph(y, canvas.S("This minor has "+f.shape().List(max(1, (c.H-y)*c.W/36))+".", theme.Dim))
	}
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
	if v.options.Reduce {
		on = append(on, "reducing")
	}
	if v.options.CEM {
		on = append(on, "CEM")
	}
	if v.quiz.on {
		on = append(on, fmt.Sprintf("quiz %d/%d", v.quiz.right, v.quiz.asked))
	}
	return strings.Join(on, " · ")
}

// formulaLines returns the formula of the family that is drawn, in symbols and in numbers.
func formulaLines(c canvas.Canvas, f *frame) []string {
	head, children := f.family()
	if len(children) == 0 {
		return nil
	}
	symbols, numbers := narrate.Formula(head, children)
	lines := c.Wrap(canvas.S(symbols, theme.Plain))
	for _, line := range c.Inset(1, 0).Wrap(canvas.S("= "+numbers, theme.Accent|theme.Bold)) {
		lines = append(lines, "  "+line)
	}
	return lines
}

// drawBounds writes the bounds on the design's R, over a bar from 0 to 1 whose undecided part shrinks.
func drawBounds(c canvas.Canvas, step solver.Step) {
	bounds := canvas.S(narrate.Bounds(step), theme.Bold)
	if label := "design: "; c.Width(label+bounds.Text) <= c.W {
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
