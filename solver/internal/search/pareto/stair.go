package pareto

import (
	"math"
	"slices"
)

// A stair is a front in floating point: its steps rise in cost and fall in
// loss. A loss is any figure that falls as R rises.
type stair[T any] struct {
	scale
	steps []step[T]
}

type step[T any] struct {
	cost   int64
	loss   float64
	design T
}

// A scale says how far losses can be trusted.
type scale struct {
	// tolerance is the relative difference past which two losses surely differ.
	tolerance float64
	// worst and best are the losses that mean exactly R = 0 and exactly R = 1, or NaN if none does.
	worst, best float64
}

// within returns the number of steps that cost at most so much.
func (s *stair[T]) within(cost int64) int {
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

// add makes a step of a design unless one is as good, and reports whether it did.
func (s *stair[T]) add(cost int64, loss float64, design T) bool {
	from := s.within(cost)
	if from > 0 && s.steps[from-1].loss <= loss {
		return false
	}
	until := from
	for until < len(s.steps) && s.steps[until].loss >= loss {
		until++
	}
	if from > 0 && s.steps[from-1].cost == cost {
		from--
	}
	s.steps = slices.Replace(s.steps, from, until, step[T]{cost, loss, design})
	return true
}

// limit returns the greatest loss with which a design of this cost may still be
// on the true front, or tie with a point of it. It never rises with the cost.
func (s *stair[T]) limit(cost int64) float64 {
	limit := math.Inf(1)
	if i := s.within(cost); i > 0 {
		last := s.steps[i-1]
		if last.loss == s.best && last.cost < cost {
			return math.Inf(-1)
		}
		limit = last.loss + s.tolerance*math.Abs(last.loss)
	}
	if cost > 0 && limit >= s.worst {
		return math.Nextafter(s.worst, math.Inf(-1))
	}
	return limit
}
