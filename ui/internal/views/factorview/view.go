// Package factorview is the Factor view: the current minor beside its children, the tree so
// far, and the working of each step. The course shows the same view on networks of its own.
package factorview

import (
	"time"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/explain/remedy"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/teach/course"
	"netrel/ui/internal/teach/figure"
)

// View is the Factor view.
type View struct {
	env      *document.Env
	driver   driver
	player   player
	quiz     quizState
	options  solver.FactorOptions
	revision int
	// notation names minors by the paper's source vectors. CEM always does.
	notation bool
	// lesson is what the course shows in place of the open network. It is nil in the free view.
	lesson *course.Factoring

	// frame is the step that is showing. It is nil until the first has been made.
	frame *frame
	// offered holds what the learner is picking from, if anything, and picked is the place of the cursor in it.
	offered []solver.Choice
	picked  int
	// scroll is how far the tree has been moved from where it shows the minor at hand.
	scroll int
}

// New returns the view. It starts no work before its first Sync.
func New(env *document.Env) *View {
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
	if v.player.due && v.ready() && !v.quiz.asking() && !v.env.Dialogs.Open() {
		v.player.due = false
		v.forward()
	}
}

func (v *View) narrator() narrate.Narrator {
	return narrate.Narrator{Net: v.frame.net, Notation: v.notation || v.options.CEM}
}

// scene returns the network that is to be factored, and the places of its nodes.
// Factoring knows no measure but the terminals.
func (v *View) scene() (*model.Network, []layout.Point) {
	if v.lesson != nil {
		return v.lesson.Net, v.lesson.Points
	}
	return topology.ByTerminals(v.env.Doc.Net()), v.env.Layout.Points
}

// ready reports whether a step is showing, and no other is being made.
func (v *View) ready() bool { return v.frame != nil && !v.driver.busy() }

func (v *View) restart(atEnd bool) {
	v.player.stop()
	v.offered = nil
	v.quiz.clear()
	net, _ := v.scene()
	v.driver.open(&session{net: net, options: v.options, bestPivots: v.lesson != nil && !v.options.CEM})
	if atEnd {
		v.move(solver.MoveEnd)
	}
}

// arrive shows the step that an action came to.
func (v *View) arrive(f *frame, by solver.Move) {
	before := v.frame
	v.frame, v.offered, v.scroll = f, nil, 0
	v.quizArrive(before, by)
	if f.step.Last {
		v.player.stop()
	} else if v.player.playing {
		v.player.wait()
	}
}

// fail says why an action failed. CEM that could not be opened gives way to plain factoring.
func (v *View) fail(err error, opened bool) {
	v.player.stop()
	if !opened && v.options.CEM {
		v.options.CEM = false
		v.restart(false)
	}
	v.env.Refuse("%s", say.Sentence(remedy.Message(err)))
}

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	keys := append(v.quizKeys(), v.pickKeys()...)
	if v.driver.busy() || v.player.playing {
		keys = append(keys, widget.Key{Press: "esc", Help: "stop playing or jumping", Do: v.stop})
	}
	play := "play"
	if v.player.playing {
		play = "pause"
	}
	return append(keys, []widget.Key{
		{Press: "right l", Hint: "step", Help: "the next or the previous step", Name: "the next step", Do: v.forward},
		{Press: "left h", Name: "the previous step", Do: func() { v.move(solver.MoveBack) }},
		{Press: "z", Hint: "quiz", Help: "the quiz on or off: choose each rule, and work out each value", Do: v.toggleQuiz},
		{Press: "r", Hint: "reduce", Help: "series and parallel reductions on or off", Do: v.toggleReductions},
		{Press: "down j", Hint: "pivot", Help: "pick another edge, node or group as the pivot", Do: func() { v.pickPivot(1) }},
		{Press: "up k", Do: func() { v.pickPivot(-1) }},
		{Press: "enter", Help: "factor this minor on the pivot that is picked", Do: func() { v.env.Refuse("Pick a pivot with ↑ or ↓ first.") }},
		{Press: "space", Hint: play, Help: "play or pause", Do: v.togglePlay},
		{Press: "n", Hint: "over", Help: "over this subtree, to its value; in CEM also past disconnected designs", Do: func() { v.move(solver.MoveOver) }},
		{Press: "v", Hint: "notation", Help: "the paper's notation on or off: name minors by their source vectors", Do: func() { v.notation = !v.notation }},
		{Press: "c", Hint: "CEM", Help: "CEM on or off: every design in turn, with the memo", Do: v.toggleCEM},
		{Press: "f", Hint: "out", Help: "out: finish the parent", Do: func() { v.move(solver.MoveOut) }},
		{Press: "home g", Hint: "start/end", Help: "to the first or the last step", Name: "to the first step", Do: func() { v.move(solver.MoveStart) }},
		{Press: "end G", Name: "to the last step", Do: func() { v.move(solver.MoveEnd) }},
		{Press: "x", Help: "forget the pivots and rules that were chosen, and start again", Do: func() { v.restart(false) }},
		{Press: "<", Help: "play slower or faster", Name: "play slower", Do: func() { v.changePace(2) }},
		{Press: ">", Name: "play faster", Do: func() { v.changePace(0.5) }},
		{Press: "pgup", Help: "scroll the tree", Do: func() { v.scroll -= 5 }},
		{Press: "pgdown", Do: func() { v.scroll += 5 }},
	}...)
}

func (v *View) forward() { v.move(solver.MoveForward) }

func (v *View) move(move solver.Move) {
	backwards := move == solver.MoveBack || move == solver.MoveStart
	switch {
	case v.quiz.on && v.driver.busy(): // A key held down must not run past a question.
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
}

func (v *View) toggleReductions() {
	if v.options.CEM {
		v.env.Refuse("CEM makes no reductions. c goes back to plain factoring.")
		return
	}
	v.options.Reduce = !v.options.Reduce
	// From the end, the new tree is shown whole too, to compare.
	v.restart(v.frame != nil && v.frame.step.Last && !v.quiz.on)
}

func (v *View) toggleCEM() {
	v.options.CEM, v.options.Reduce = !v.options.CEM, false
	v.restart(false)
}

// Headline implements [view.Headliner]. The quiz hides the header's figures, whose R is its last answer.
// So does another measure than the terminals, whose R is not the one that is being worked out.
func (v *View) Headline() []canvas.Span {
	net := v.env.Doc.Net()
	switch {
	case v.quiz.on:
		score := v.quiz.score.String() + " right at the first try. R is hidden; z ends the quiz."
		return []canvas.Span{canvas.S("Quiz ", theme.Bold), canvas.S(score, theme.Dim)}
	case v.lesson == nil && net.Measured() != model.MeasureTerminals:
		const cells = 30
		return []canvas.Span{
			canvas.S(say.MeasureHeading(topology.ByTerminals(net), cells)+": ", theme.Mark),
			canvas.S("Factor measures only this, not the customers.", theme.Warn),
		}
	}
	return nil
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span {
	switch {
	case v.driver.slow():
		return []canvas.Span{canvas.S("Working… esc stops.", theme.Warn)}
	case v.frame == nil:
		return nil
	case v.options.CEM && !v.quiz.asking():
		return []canvas.Span{canvas.S(narrate.Savings(v.frame.step), theme.Plain)}
	case v.notation && !v.quiz.asking():
		return []canvas.Span{canvas.S("Source vector ", theme.Dim), canvas.S(narrate.Vector(v.frame.step.Source, 40), theme.Bold),
			canvas.S(" has a digit for each edge: "+narrate.Digits+".", theme.Dim)}
	}
	return figure.EdgeList(v.frame.shape(v.frame.step.Minor))
}
