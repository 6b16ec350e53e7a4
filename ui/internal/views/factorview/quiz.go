package factorview

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/dialog"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/narrate"
)

type question int

const (
	noQuestion question = iota
	whichRule
	whatValue
)

// A quiz holds back the rule and the value of each step forward until the learner has predicted them.
type quiz struct {
	on       bool
	question question
	// promptDue says that the prompt for the value is to open, once this view has the screen to itself.
	promptDue bool
	// before is the step before the one in question.
	before       *frame
	verdict      canvas.Span
	asked, right int
}

// A choice is an answer to which rule applies.
type choice struct {
	key, name string
	rule      solver.Rule
}

var (
	plainChoices = []choice{
		{"d", "disconnected", solver.RuleDisconnected}, {"a", "base case", solver.RuleBase},
		{"l", "loop", solver.RuleLoop}, {"b", "bridge", solver.RuleBridge}, {"s", "split", solver.RuleSplit},
	}
	reductionChoices = []choice{{"e", "series", solver.RuleSeries}, {"p", "parallel", solver.RuleParallel}}
)

func (v *View) choices() []choice {
	if v.options.Reduce {
		return append(plainChoices[:len(plainChoices):len(plainChoices)], reductionChoices...)
	}
	return plainChoices
}

// shown returns the frame without what the learner is to predict.
func (v *View) shown() *frame {
	switch v.quiz.question {
	case whichRule:
		return v.frame.withoutRule(v.quiz.before)
	case whatValue:
		return v.frame.withoutValue(v.quiz.before)
	}
	return v.frame
}

func (v *View) toggleQuiz() {
	if v.quiz = (quiz{on: !v.quiz.on}); v.quiz.on {
		v.env.Say("The quiz is on: each → asks for the rule or the value before it shows them.")
	}
}

func (v *View) askFirst() {
	if narrate.Returning(v.frame.step) || v.frame.step.Rule == solver.RuleLookUp {
		v.quiz.question, v.quiz.promptDue = whatValue, true
	} else {
		v.quiz.question = whichRule
	}
}

func (v *View) quizKeys() []widget.Key {
	var keys []widget.Key
	switch v.quiz.question {
	case noQuestion:
		return nil
	case whichRule:
		for _, c := range v.choices() {
			keys = append(keys, widget.Key{Press: c.key, Help: "answer: " + c.name, Do: func() { v.answerRule(c) }})
		}
	case whatValue:
		keys = append(keys, widget.Key{Press: "enter", Hint: "answer", Help: "type the value", Do: v.askValue})
	}
	return append(keys, widget.Key{Press: "right l", Hint: "show me", Help: "show the answer", Do: v.reveal})
}

func (v *View) reveal() { v.settle(canvas.Span{}) }

// settle ends the question. If the view is playing, the learner gets a whole pause to read why.
func (v *View) settle(verdict canvas.Span) {
	v.quiz.question, v.quiz.verdict = noQuestion, verdict
	if v.player.playing {
		v.player.wait()
	}
}

func (v *View) mark(right bool, answer string) {
	v.quiz.asked++
	if right {
		v.quiz.right++
		v.settle(canvas.S("Right. ", theme.Good|theme.Bold))
	} else {
		v.settle(canvas.S("Not "+answer+". ", theme.Bad|theme.Bold))
	}
}

func (v *View) answerRule(c choice) {
	v.mark(c.rule == v.frame.step.Rule, strconv.Quote(c.name))
	if v.frame.step.Rule == solver.RuleBase {
		v.askValue()
	}
}

func (v *View) askValue() {
	v.quiz.question, v.quiz.promptDue = whatValue, false
	asked := v.frame
	v.env.Dialogs.Prompt(dialog.Prompt{Title: "What is R?", Hint: "two decimals or more, as in 0.85; or just enter, to be shown", Accept: func(typed string) error {
		switch typed = strings.TrimSpace(typed); {
		case v.frame != asked:
		case typed == "":
			v.reveal()
		default:
			guess, err := model.ParseProbability(typed)
			if err != nil {
				return err
			}
			v.mark(roundsTo(asked.step.R, guess), narrate.Value(guess))
		}
		return nil
	}})
}

// roundsTo reports whether a guess is the value, to as many decimals as it has and
// to two at least. Only what is certain rounds to 1, and only what is impossible to 0.
func roundsTo(value, guess model.Probability) bool {
	if guess.P() == 0 || guess.Q() == 0 {
		return value == guess
	}
	_, decimals, _ := strings.Cut(strconv.FormatFloat(guess.P(), 'f', -1, 64), ".")
	return math.Abs(value.P()-guess.P()) <= 0.5*math.Pow10(-max(len(decimals), 2))+1e-15
}

// ask returns the question that stands in place of the sentence.
func (v *View) ask() []canvas.Span {
	step := v.shown().step
	if v.quiz.question == whatValue {
		hint := "Work out the formula: what is R?"
		switch step.Rule {
		case solver.RuleLookUp:
			hint = "Write 0 for the 2, and look in the memo: what is R?"
		case solver.RuleBase:
			hint = "This is a base case: what is R?"
			if len(step.Edges) == 1 {
				hint = fmt.Sprintf("This is a base case, and %s has p = %s: what is R?", model.EdgeID(step.Edges[0]), narrate.Value(step.P[0]))
			}
		}
		return []canvas.Span{v.quiz.verdict, canvas.S(hint, theme.Warn|theme.Bold)}
	}
	if len(step.Edges) == 0 {
		return []canvas.Span{canvas.S("No edges are left. Which rule applies?", theme.Warn|theme.Bold)}
	}
	return []canvas.Span{canvas.S(model.EdgeID(step.Edges[0])+" is next. Which rule applies?", theme.Warn|theme.Bold)}
}

// drawChoices lists the answers to which rule applies, in as many columns as fit.
func (v *View) drawChoices(c canvas.Canvas) {
	const width = 17
	columns := max(1, min(c.W/width, 3))
	for i, choice := range v.choices() {
		cell := c.Sub(i%columns*width, i/columns, width, 1)
		cell.Line(0, 0, canvas.S(choice.key, theme.Accent|theme.Bold), canvas.S(" "+choice.name, theme.Plain))
		cell.On(canvas.Click, func(int, int) { v.answerRule(choice) })
	}
}
