// Package factorview is the Factor view: the current minor between its two
// children, the tree so far, and the formula filling with numbers.
package factorview

import (
	"slices"
	"time"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/views/view"
)

// View is the Factor view.
type View struct {
	env      *view.Env
	driver   driver
	player   player
	quiz     quiz
	options  solver.FactorOptions
	revision int

	// frame is the step that is showing. It is nil until the first has been made.
	frame *frame
	// picking says that the learner is choosing a pivot, which is the document's selected edge.
	picking bool
	// scroll is how far the tree has been moved from where it shows the minor at hand.
	scroll int
}

// New returns the view. It starts no work before its first Sync.
func New(env *view.Env) *View {
	v := &View{env: env, revision: -1, options: solver.FactorOptions{Options: env.Options}}
	v.driver = driver{job: env.Runner.NewJob(), arrived: v.arrive, failed: v.fail}
	v.player = player{job: env.Runner.NewJob(), pause: 2 * time.Second}
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	if revision := v.env.Doc.Revision().Any; revision != v.revision {
		v.revision = revision
		v.restart(false)
	}
	if v.quiz.promptDue && v.quiz.question == whatValue && !v.env.Dialogs.Open() {
		v.askValue()
	}
	if v.player.due && v.ready() && v.quiz.question == noQuestion && !v.env.Dialogs.Open() {
		v.player.due = false
		v.forward()
	}
}

// ready reports whether a step is showing, and no other is being made.
func (v *View) ready() bool { return v.frame != nil && !v.driver.busy() }

func (v *View) restart(atEnd bool) {
	v.player.stop()
	v.picking, v.quiz.question = false, noQuestion
	v.driver.open(v.env.Doc.Net(), v.options)
	if atEnd {
		v.move(solver.MoveEnd)
	}
}

// arrive shows a step. The quiz asks about one that was come to by stepping forward.
func (v *View) arrive(f *frame, advanced bool) {
	before := v.frame
	v.frame, v.picking, v.scroll = f, false, 0
	v.quiz.question, v.quiz.verdict = noQuestion, canvas.Span{}
	if v.quiz.on && advanced && before != nil {
		v.quiz.before = before
		v.askFirst()
	}
	if f.step.Last {
		v.player.stop()
	} else if v.player.playing {
		v.player.wait()
	}
}

// fail says why an action failed. A CEM lesson that could not be opened gives way to plain factoring.
func (v *View) fail(err error, opened bool) {
	v.player.stop()
	if !opened && v.options.CEM {
		v.options.CEM = false
		v.restart(false)
	}
	v.env.Refuse("%s", view.Sentence(err.Error()))
}

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	keys := v.quizKeys()
	if v.driver.busy() || v.picking || v.player.playing {
		keys = append(keys, widget.Key{Press: "esc", Help: "stop playing, picking or jumping", Do: v.stop})
	}
	play, pivot := "play", ""
	if v.player.playing {
		play = "pause"
	}
	if v.picking {
		pivot = "pivot here"
	}
	return append(keys, []widget.Key{
		{Press: "right l", Hint: "step", Help: "the next or the previous step", Do: v.forward},
		{Press: "left h", Do: func() { v.move(solver.MoveBack) }},
		{Press: "enter", Hint: pivot, Help: "factor this minor on the edge that is picked", Do: v.pivot},
		{Press: "space", Hint: play, Help: "play or pause", Do: v.togglePlay},
		{Press: "n", Hint: "over", Help: "over this subtree, to its value; in CEM also past disconnected designs", Do: func() { v.move(solver.MoveOver) }},
		{Press: "r", Hint: "reduce", Help: "series and parallel reductions on or off", Do: v.toggleReductions},
		{Press: "c", Hint: "CEM", Help: "the CEM lesson on or off: every design in turn, with the memo", Do: v.toggleCEM},
		{Press: "z", Hint: "quiz", Help: "the quiz on or off: predict each rule and value", Do: v.toggleQuiz},
		{Press: "down j", Hint: "pick pivot", Help: "pick another edge as the pivot", Do: func() { v.pick(1) }},
		{Press: "up k", Do: func() { v.pick(-1) }},
		{Press: "f", Hint: "out", Help: "out: finish the parent", Do: func() { v.move(solver.MoveOut) }},
		{Press: "home g", Hint: "start/end", Help: "to the first or the last step", Do: func() { v.move(solver.MoveStart) }},
		{Press: "end G", Do: func() { v.move(solver.MoveEnd) }},
		{Press: "x", Help: "forget the pivots that were picked, and start again", Do: func() { v.restart(false) }},
		{Press: "<", Help: "play slower or faster", Do: func() { v.changePace(2) }},
		{Press: ">", Do: func() { v.changePace(0.5) }},
		{Press: "pgup", Help: "scroll the tree", Do: func() { v.scroll -= 5 }},
		{Press: "pgdown", Do: func() { v.scroll += 5 }},
	}...)
}

func (v *View) forward() { v.move(solver.MoveForward) }

func (v *View) move(move solver.Move) {
	backwards := move == solver.MoveBack || move == solver.MoveStart
	switch {
	case v.ready() && backwards && v.frame.step.Number == 1:
		v.env.Refuse("This is the first step. → goes on.")
	case v.ready() && !backwards && v.frame.step.Last:
		v.player.stop()
		v.env.Refuse("This is the last step. ← goes back, and home starts again.")
	default:
		v.driver.do(action{move: move})
	}
}

func (v *View) stop() {
	v.player.stop()
	v.driver.stop()
	v.picking = false
}

func (v *View) toggleReductions() {
	if v.options.CEM {
		v.env.Refuse("CEM makes no reductions. c leaves the lesson.")
		return
	}
	v.options.Reduce = !v.options.Reduce
	// From the end, the new tree is shown whole too, to compare.
	v.restart(v.frame != nil && v.frame.step.Last)
}

func (v *View) toggleCEM() {
	v.options.CEM, v.options.Reduce = !v.options.CEM, false
	v.restart(false)
}

// canPick reports whether a pivot can be chosen now, and says why not.
func (v *View) canPick() bool {
	switch {
	case !v.ready():
		v.env.Refuse("The step is still being made.")
	case v.quiz.question != noQuestion:
		v.env.Refuse("Answer first, or press → to be shown.")
	case v.options.CEM:
		v.env.Refuse("CEM always takes the lowest edge, so that every deleted minor has been met before.")
	case len(v.frame.step.Children) == 0:
		v.env.Refuse("This minor needs no factoring, so it has no pivot.")
	default:
		return true
	}
	return false
}

// pick moves the choice of pivot through the minor's edges.
func (v *View) pick(by int) {
	if !v.canPick() {
		return
	}
	v.player.stop()
	edges, from := v.frame.shape().Edges, v.frame.step.Edges[0]
	if v.picking {
		from = v.env.Doc.Selected
	}
	i := slices.IndexFunc(edges, func(e narrate.Edge) bool { return e.Index == from })
	v.env.Doc.Selected, v.picking = edges[(i+by+len(edges))%len(edges)].Index, true
}

// clickEdge picks an edge, and factors on one that is picked already.
func (v *View) clickEdge(e int) {
	if v.picking && v.env.Doc.Selected == e {
		v.pivot()
	} else if v.canPick() {
		v.env.Doc.Selected, v.picking = e, true
	}
}

func (v *View) pivot() {
	switch {
	case !v.canPick():
	case !v.picking:
		v.env.Refuse("Pick an edge with ↑ or ↓ first.")
	default:
		v.driver.do(action{move: pivoting, edge: v.env.Doc.Selected})
	}
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span {
	dim := func(s string) canvas.Span { return canvas.S(s, theme.Dim) }
	switch {
	case v.driver.slow():
		return []canvas.Span{canvas.S("Working… esc stops.", theme.Warn)}
	case v.frame == nil:
		return nil
	case v.picking:
		return []canvas.Span{dim("Press enter to factor on "), canvas.S(model.EdgeID(v.env.Doc.Selected), theme.Accent|theme.Bold),
			dim(". Any pivot ends at the same R.")}
	}
	step := v.shown().step
	if v.options.CEM {
		return []canvas.Span{canvas.S(narrate.Savings(step), theme.Plain)}
	}
	return []canvas.Span{dim("Source vector "), canvas.S(narrate.Vector(step.Source, 40), theme.Bold), dim(": " + narrate.Digits + ".")}
}

// sizeNote says how large the whole tree is.
func (v *View) sizeNote() string {
	switch {
	case v.options.CEM || !v.driver.counted:
		return ""
	case v.driver.minors < 0:
		return "too many minors to count"
	}
	return text.Plural(v.driver.minors, "minor")
}
