package pareto

import (
	"math"
	"slices"
)

// A staircase is a front in floating point: its steps rise in cost and fall in
// score. A score is any figure that falls as R rises: Q, −R or the odds Q / R.
type staircase[T any] struct {
	scale
	steps []step[T]
}

type step[T any] struct {
	cost   int64
	score  float64
	design T
}

// A scale says how far scores can be trusted.
type scale struct {
	// tolerance is the relative difference past which two scores surely differ.
	tolerance float64
	// worst and best are the scores that mean exactly R = 0 and exactly R = 1, or NaN if none does.
	worst, best float64
}

// within returns the number of steps that cost at most so much.
func (s *staircase[T]) within(cost int64) int {
	low, high := 0, len(s.steps)
	for low < high {
		if middle := (low + high) / 2; s.steps[middle].cost <= cost {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// hasStepAt reports whether a step has just this cost.
func (s *staircase[T]) hasStepAt(cost int64) bool {
	i := s.within(cost)
	return i > 0 && s.steps[i-1].cost == cost
}

// add makes a step of a design unless one is as good, and reports whether it did.
func (s *staircase[T]) add(cost int64, score float64, design T) bool {
	from := s.within(cost)
	if from > 0 && s.steps[from-1].score <= score {
		return false
	}
	until := from
	for until < len(s.steps) && s.steps[until].score >= score {
		until++
	}
	if from > 0 && s.steps[from-1].cost == cost {
		from--
	}
	s.steps = slices.Replace(s.steps, from, until, step[T]{cost, score, design})
	return true
}

// limit returns the greatest score with which a design of this cost may still be
// on the true front, or tie with a point of it. It never rises with the cost.
func (s *staircase[T]) limit(cost int64) float64 {
	limit := math.Inf(1)
	if i := s.within(cost); i > 0 {
		last := s.steps[i-1]
		if last.score == s.best && last.cost < cost {
			return math.Inf(-1)
		}
		limit = last.score + s.tolerance*math.Abs(last.score)
	}
	if cost > 0 && limit >= s.worst {
		return math.Nextafter(s.worst, math.Inf(-1))
	}
	return limit
}
