package factorview

import (
	"slices"
	"strconv"

	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/quiz"
)

// A quizState holds back each step forward until the learner has chosen its rule and worked out its values.
// Any rule that applies is right, and the factoring then follows it.
type quizState struct {
	on    bool
	score quiz.Score
	// before is the step before the one in question.
	before *frame

	// askingRule says that the rule is open. refused is the latest wrong one, with the verdict on it.
	askingRule, missed bool
	refused            solver.Rule
	verdict            quiz.Verdict
	// turn is the value that is open.
	turn *quiz.Turn
	// praise is what was said of the latest answer.
	praise canvas.Span
}

func (q *quizState) asking() bool { return q.askingRule || q.turn != nil }

func (q *quizState) clear() { *q = quizState{on: q.on, score: q.score} }

// ruleKeys gives the key of each rule, in the order of the menu.
var ruleKeys = []struct {
	rule solver.Rule
	key  string
}{
	{solver.RuleSeries, "e"}, {solver.RuleParallel, "p"}, {solver.RuleSplit, "s"},
	{solver.RuleBase, "a"}, {solver.RuleDisconnected, "d"}, {solver.RuleBridge, "b"},
	{solver.RuleLoop, "l"}, {solver.RuleDeadEnd, "x"}, {solver.RuleRisk, "g"},
}

// menu returns a key for each rule on offer: those that the lesson has taught, unless none of them applies.
func (v *View) menu() []widget.Key {
	var taught []solver.Rule
	if v.lesson != nil && slices.ContainsFunc(v.frame.choices, func(c solver.Choice) bool { return slices.Contains(v.lesson.Rules, c.Rule) }) {
		taught = v.lesson.Rules
	}
	var keys []widget.Key
	for _, r := range ruleKeys {
		if (taught == nil || slices.Contains(taught, r.rule)) && (r.rule != solver.RuleRisk || v.frame.step.RiskVector != "") {
			keys = append(keys, widget.Key{Press: r.key, Help: narrate.RuleName(r.rule), Do: func() { v.answerRule(r.rule) }})
		}
	}
	return keys
}

// shown returns the frame without what the learner is still to find.
func (v *View) shown() *frame {
	switch {
	case v.quiz.askingRule:
		return v.frame.withoutRule(v.quiz.before)
	case v.quiz.turn != nil:
		return v.frame.withoutValue(v.quiz.before)
	}
	return v.frame
}

// mostQuizEdges is the size up to which every step comes with its choices, which take O(m²) time.
const mostQuizEdges = 300

func (v *View) toggleQuiz() {
	if v.frame != nil && len(v.frame.net.Edges) > mostQuizEdges {
		v.env.Refuse("The quiz is for networks of up to %d edges. Open a smaller one, such as bridge.", mostQuizEdges)
		return
	}
	v.offered = nil
	if v.quiz = (quizState{on: !v.quiz.on}); v.quiz.on {
		v.env.Say("The quiz is on: each → asks for the rule and the values before it shows them.")
	}
}

// quizArrive asks about a step that was come to by stepping forward, and goes on after the learner's choice.
func (v *View) quizArrive(before *frame, by solver.Move) {
	if by == choosing && v.quiz.askingRule {
		v.settleRule()
		return
	}
	v.quiz.clear()
	if !v.quiz.on || v.frame.choices == nil || by != solver.MoveForward && (by != opening || v.lesson == nil) {
		return
	}
	if head, _ := v.frame.family(); head.Rule == solver.RuleBridge && v.frame.step.Rule == solver.RuleDisconnected {
		return // The bridge rule has just said that this case is worth 0.
	}
	if v.quiz.before = before; before == nil {
		v.quiz.before = v.frame
	}
	if step := v.frame.step; narrate.Returning(step) || step.Rule == solver.RuleLookUp {
		v.askValues(quiz.AtStep(v.narrator(), step))
	} else {
		v.quiz.askingRule = true
	}
}

func (v *View) quizKeys() []widget.Key {
	switch {
	case v.driver.busy(): // The question belongs to a step that is about to be replaced.
	case v.quiz.turn != nil:
		return v.quiz.turn.Keys()
	case v.quiz.askingRule && v.offered != nil:
		return []widget.Key{{Press: "right space", Help: "take the one that is picked", Do: func() { v.choose(v.offered[v.picked]) }}}
	case v.quiz.askingRule:
		wait := widget.Key{Press: "enter space", Help: "nothing until you have answered", Do: func() { v.env.Refuse("Press the letter of a rule, or → to be shown.") }}
		return append(v.menu(), wait, widget.Key{Press: "right", Hint: "show me", Help: "show the answer", Do: func() {
			v.quiz.missed, v.quiz.praise = true, canvas.Span{}
			v.settleRule()
		}})
	}
	return nil
}

func (v *View) answerRule(rule solver.Rule) {
	q, places := &v.quiz, quiz.Places(v.frame.choices, rule)
	if len(places) == 0 {
		q.missed, q.refused = true, rule
		q.verdict = quiz.Verdict{Grade: quiz.Wrong, Reason: quiz.WhyNot(v.frame.shape(v.frame.step.Minor), v.frame.choices, rule)}
		return
	}
	q.verdict, q.praise = quiz.Verdict{}, canvas.S("Right. ", theme.Good|theme.Bold)
	switch {
	case v.options.CEM:
		if rule != v.frame.step.Rule {
			q.praise.Text = "Right, but CEM goes its own way. "
		}
		v.settleRule()
	case len(places) == 1:
		v.choose(places[0])
	default:
		v.offered, v.picked = places, 0
	}
}

func (v *View) settleRule() {
	v.quiz.askingRule = false
	v.quiz.score.Add(!v.quiz.missed)
	v.askValues(quiz.AtStep(v.narrator(), v.frame.step))
}

// askValues asks the questions one after another. If the view is playing, the learner then gets a whole pause to read the step.
func (v *View) askValues(questions []quiz.Question) {
	if v.quiz.turn = nil; len(questions) == 0 {
		if v.player.playing {
			v.player.wait()
		}
		return
	}
	v.quiz.turn = &quiz.Turn{Question: questions[0], Settled: func(t *quiz.Turn) {
		v.quiz.score.Add(t.FirstTry())
		v.quiz.praise = t.Praise()
		v.askValues(questions[1:])
	}}
}

// ruleLines asks for the rule, with a menu in as many columns as fit. It takes clicks on them.
func (v *View) ruleLines(c canvas.Canvas) []string {
	const columnWidth = 16
	lines := c.Wrap(canvas.S("Which rule do you use on "+v.narrator().Name(v.frame.step.Minor)+"?", theme.Warn|theme.Bold), canvas.S(" Any that applies.", theme.Dim))
	for row := range slices.Chunk(v.menu(), max(1, min(c.W/columnWidth, 3))) {
		var spans []canvas.Span
		for i, key := range row {
			spans = append(spans, canvas.S(key.Press, theme.Accent|theme.Bold), canvas.S((" " + key.Help + "              ")[:columnWidth-1], theme.Plain))
			c.Sub(i*columnWidth, len(lines), columnWidth, 1).On(canvas.Click, func(int, int) { key.Do() })
		}
		lines = append(lines, c.Render(spans...))
	}
	return append(lines, v.quiz.verdict.Lines(c, strconv.Quote(narrate.RuleName(v.quiz.refused)))...)
}
