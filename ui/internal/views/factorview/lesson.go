package factorview

import (
	"netrel/solver"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/teach/course"
	"netrel/ui/internal/teach/quiz"
)

// Teach turns the view from the open network to a lesson, at its first step. [View.Sync] must not be called after it.
func (v *View) Teach(lesson course.Factoring) {
	v.lesson, v.frame, v.quiz = &lesson, nil, quizState{on: lesson.Quiz}
	v.options.CEM, v.options.Reduce = lesson.CEM, !lesson.CEM
	v.restart(false)
}

// Score returns how the learner has done in the quiz so far.
func (v *View) Score() quiz.Score { return v.quiz.score }

// Finished reports whether the last step is showing, with nothing left to answer.
func (v *View) Finished() bool { return v.frame != nil && v.frame.step.Last && !v.quiz.asking() }

// LessonKeys returns the keys of a lesson. At its ends the arrows are left to the course, which turns the page.
func (v *View) LessonKeys() []widget.Key {
	keys := append(v.quizKeys(), v.pickKeys()...)
	if v.frame == nil {
		return keys
	}
	if !v.frame.step.Last {
		keys = append(keys, widget.Key{Press: "right enter space", Hint: "next step", Help: "the next step", Do: v.forward})
	}
	if v.frame.step.Number != 1 {
		keys = append(keys, widget.Key{Press: "left", Hint: "back", Help: "the step before", Do: func() { v.move(solver.MoveBack) }})
	}
	return keys
}
