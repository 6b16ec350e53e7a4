package courseview

import (
	"fmt"

	"netrel/ui/internal/teach/course"
	"netrel/ui/internal/teach/quiz"
	"netrel/ui/internal/views/factorview"
)

// An attempt is the learner's work on one turn: a question or a factoring.
type attempt struct {
	turn      *quiz.Turn
	factoring *factorview.View
}

// attemptKey tells a turn from the others, and from the same turn on another network.
func attemptKey(p *course.Page) string {
	if p.Question != nil {
		return p.Question.Ask + p.Question.Solution
	}
	net := p.Factoring.Net
	return fmt.Sprint(p.Title, net.Nodes, net.Edges, net.Groups, net.Terminals)
}

// score sums the questions of a chapter that have been settled, also in a factoring that is not finished.
func (v *View) score(chapter int) (sum quiz.Score) {
	for _, a := range v.attempts[chapter] {
		if a.factoring != nil {
			score := a.factoring.Score()
			sum.Asked, sum.Right = sum.Asked+score.Asked, sum.Right+score.Right
		} else if a.turn.Done {
			sum.Add(a.turn.FirstTry())
		}
	}
	return sum
}

// attemptAt returns the work on a turn of the open chapter, and starts it if there is none.
func (v *View) attemptAt(p *course.Page) attempt {
	attempts := v.attempts[v.contents.Cursor]
	a, started := attempts[attemptKey(p)]
	switch {
	case started:
	case p.Question != nil:
		a.turn = &quiz.Turn{Question: *p.Question}
	default:
		a.factoring = factorview.New(v.env)
		a.factoring.Teach(*p.Factoring)
	}
	attempts[attemptKey(p)] = a
	return a
}
