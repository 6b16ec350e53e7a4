// Package quiz asks a learner questions and marks the answers. A wrong answer gets
// a reason that does not give the right one away, and a usual mistake is known by its value.
package quiz

import (
	"math"
	"strconv"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/explain/narrate"
)

// A Grade says how an answer did.
type Grade int

// The grades.
const (
	// Unsure is for what cannot be read or has too few digits. It does not count as a try.
	Unsure Grade = iota
	Wrong
	Right
)

// A Verdict is a grade, with its reason unless it is Right.
type Verdict struct {
	Grade  Grade
	Reason string
}

// A Question is something to answer by typing, or by the letter of one of its Options.
type Question struct {
	Ask     string
	Options []string
	// Form says what to type.
	Form string
	Mark func(typed string) Verdict
	// Answer is a right answer, as it would be typed, and Solution says why it is right.
	Answer, Solution string
}

// A Mistake is the value that a usual wrong method gives, and what is wrong with that method.
type Mistake struct {
	Value  float64
	Reason string
}

// Probability returns a question whose answer is a probability. The hint is the reason for an answer that is no known mistake.
func Probability(ask string, want model.Probability, hint, solution string, mistakes ...Mistake) Question {
	mistakes = append(mistakes, Mistake{want.Q(), "That is 1 minus the answer: you have found the chance of the opposite."})
	return Question{
		Ask: ask, Form: "4 decimals, or a formula like (1-0.55)*0.35", Answer: narrate.Value(want), Solution: solution,
		Mark: func(typed string) Verdict {
			guess, err := readNumber(typed)
			if err != nil {
				return Verdict{Unsure, err.Error()}
			}
			return markProbability(guess, want.P(), hint, mistakes)
		},
	}
}

// leastDecimals are needed of a rounded answer. Two would not tell 0.879 from 0.881, which is all that some mistakes change.
const leastDecimals = 3

func markProbability(guess number, want float64, hint string, mistakes []Mistake) Verdict {
	var mistaken *Mistake
	for i, m := range mistakes {
		if guess.isRounded(m.Value) && math.Abs(m.Value-want) > carriedError(want) && mistaken == nil {
			mistaken = &mistakes[i]
		}
	}
	miss := math.Abs(guess.value - want)
	switch {
	case miss <= carriedError(want):
		return Verdict{Grade: Right}
	case guess.isRounded(want) && (guess.decimals < leastDecimals || mistaken != nil):
		return Verdict{Unsure, "Give more decimals: a wrong method could round to that too."}
	case guess.isRounded(want):
		return Verdict{Grade: Right}
	case mistaken != nil:
		return Verdict{Wrong, mistaken.Reason}
	case guess.decimals >= 4 && miss <= fourDecimalsError(want)+0.5*math.Pow10(-guess.decimals) && guess.value > 0 && guess.value < 1:
		return Verdict{Grade: Right}
	case (guess.value == 0 || guess.value == 1) && guess.decimals > 0 && miss < 0.5*math.Pow10(-guess.decimals):
		return Verdict{Unsure, "Give more decimals: only what is certain is 1, and only what is impossible is 0."}
	case guess.value < 0 || guess.value > 1:
		return Verdict{Wrong, "A probability lies between 0 and 1. " + hint}
	case miss <= min(max(2*math.Pow10(-guess.decimals), 3e-4), 0.02*min(want, 1-want)):
		return Verdict{Unsure, "Very close. Keep more digits on the way, and round only at the end."}
	}
	return Verdict{Wrong, hint}
}

// carriedError is how far off a value may be that was worked out from figures as the screen rounds them.
func carriedError(p float64) float64 {
	return max(0, min(5e-6, 1e-3*math.Abs(min(p, 1-p)))) + 1e-15
}

// fourDecimalsError is how far off a value may be that was worked out from the learner's own answers of four decimals.
func fourDecimalsError(p float64) float64 { return min(1e-4, 0.01*min(p, 1-p)) }

// Count returns a question whose answer is a whole number.
func Count(ask string, want int64, hint, solution string, mistakes ...Mistake) Question {
	return Question{
		Ask: ask, Form: "a whole number", Answer: strconv.FormatInt(want, 10), Solution: solution,
		Mark: func(typed string) Verdict {
			guess, err := readNumber(typed)
			switch {
			case err != nil:
				return Verdict{Unsure, err.Error()}
			case guess.value == float64(want):
				return Verdict{Grade: Right}
			case guess.value != math.Trunc(guess.value):
				return Verdict{Unsure, "This asks for a count, so type a whole number, without commas."}
			}
			for _, m := range mistakes {
				if guess.value == m.Value {
					return Verdict{Wrong, m.Reason}
				}
			}
			return Verdict{Wrong, hint}
		},
	}
}

// An Option is one of the answers to choose from. A right one has no Objection.
type Option struct{ Text, Objection string }

// OneOf returns a question that is answered by the letter of an option: a, b, and so on.
func OneOf(ask, solution string, options ...Option) Question {
	q, verdicts := Question{Ask: ask}, map[string]Verdict{}
	for i, option := range options {
		letter := string(rune('a' + i))
		q.Options, verdicts[letter] = append(q.Options, option.Text), Verdict{Wrong, option.Objection}
		if option.Objection == "" {
			q.Answer, verdicts[letter] = letter, Verdict{Grade: Right}
			q.Solution = "The answer is " + option.Text + ". " + solution
		}
	}
	q.Mark = func(typed string) Verdict { return verdicts[typed] }
	return q
}

// A Score counts the questions that were settled, and those that were right at the first try.
type Score struct{ Asked, Right int }

func (s Score) String() string { return text.Count(s.Right) + "/" + text.Count(s.Asked) }

// Add counts one question.
func (s *Score) Add(firstTry bool) {
	if s.Asked++; firstTry {
		s.Right++
	}
}
