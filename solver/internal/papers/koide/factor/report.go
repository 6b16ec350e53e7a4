package factor

import (
	"math"
	"slices"
)

// shownSteps is the most steps that a finished subtree may have and still be listed in full.
const shownSteps = 256

// Current returns the minor at hand and its children.
func (s *Stepper) Current() (Minor, []Minor) {
	m := s.top().Minor
	if s.memo != nil {
		m.Uses = s.memo.uses(m)
	}
	return m, s.top().children
}

// Number returns the place of the step, from 1, or 0 if steps beyond count were jumped.
func (s *Stepper) Number() int64 {
	if s.memo != nil {
		return s.memo.steps
	}
	number := 0.0
	for _, f := range s.path {
		if f.Known {
			number += f.steps
			continue
		}
		number++
		for _, c := range f.children[:max(f.at, 0)] {
			number += c.steps
		}
	}
	if math.IsNaN(number) {
		return 0
	}
	return int64(number)
}

// Bounds returns the least and the greatest R that the root can have, given the values so far.
func (s *Stepper) Bounds() (lower, upper Chance) {
	var works, fails, open float64
	add := func(m Minor, weight float64) {
		if m.Known {
			works += weight * m.Value.P
			fails += weight * m.Value.Q
		} else {
			open += weight
		}
	}
	weight := 1.0
	for _, f := range s.path[:len(s.path)-1] {
		fails += weight * f.cutOffChance
		for i, c := range f.children {
			if i != f.at {
				add(c, weight*c.Weight)
			}
		}
		weight *= f.children[f.at].Weight
	}
	add(s.top().Minor, weight)
	return Chance{works, fails + open}, Chance{works + open, fails}
}

// Tree returns the tree so far, each minor before its children. The children of
// the minors on the path are all there; a large subtree that is finished has only its root.
func (s *Stepper) Tree() []Minor {
	var tree, later []Minor
	for _, f := range s.path {
		tree = append(tree, f.Minor)
		for _, c := range f.children[:max(f.at, 0)] {
			tree = s.appendFinished(tree, c)
		}
		for i := len(f.children) - 1; i > f.at; i-- {
			later = append(later, f.children[i])
		}
	}
	slices.Reverse(later)
	return append(tree, later...)
}

func (r *rules) appendFinished(tree []Minor, m Minor) []Minor {
	if m.steps > 1 && m.steps <= shownSteps {
		return r.appendFactored(tree, m)
	}
	return append(tree, m)
}

// appendFactored appends m and its whole subtree, with their values.
func (r *rules) appendFactored(tree []Minor, m Minor) []Minor {
	m, children := r.apply(m)
	place := len(tree)
	tree = append(tree, m)
	for i, c := range children {
		first := len(tree)
		tree = r.appendFactored(tree, c)
		children[i] = tree[first]
	}
	if !m.Known {
		tree[place] = m.settled(children)
	}
	return tree
}
