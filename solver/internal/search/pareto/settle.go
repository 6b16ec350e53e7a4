package pareto

import (
	"cmp"
	"context"
	"encoding/binary"
	"maps"
	"math"
	"math/big"
	"slices"
)

// mostShapes bounds the memory of the contenders.
const mostShapes = 1 << 16

// Reasons for an approximate front.
const (
	stoppedEarly = "the search was stopped before it had seen every design"
	tooClose     = "some designs agree to 12 digits, and exact arithmetic could not settle them"
)

// contenders are the designs that floating point could not rule out, by shape.
// Of each shape only the cheapest matter.
//
// Shapes and exact arithmetic are for the terminals. Under another measure, designs that
// floating point cannot tell apart count as equal, so those of one cost make one class.
type contenders struct {
	*space
	// shaper is nil under another measure.
	shaper *shaper
	byName map[string]*class
}

// A class is designs of the same cost and exactly the same R.
type class struct {
	cost  int64
	score float64
	count int64
	// choices holds the first mostKept of them, at least.
	choices []choice
	// r is the exact reliability, once it was needed.
	r *big.Rat
}

func newContenders(s *space) *contenders {
	c := &contenders{space: s, byName: map[string]*class{}}
	if s.g.ByTerminals() {
		c.shaper = newShaper(s)
	}
	return c
}

// nameOf returns the name of a design's class, which is good until the next call.
func (c *contenders) nameOf(design choice, cost int64, works bool) []byte {
	if c.shaper == nil {
		return binary.AppendVarint(nil, cost)
	}
	return c.shaper.nameOf(design, works)
}

func (c *contenders) full() bool { return len(c.byName) >= mostShapes }

// add takes a design. If works is set, its R is known to be above 0.
func (c *contenders) add(design choice, cost int64, score float64, works bool) {
	if c.full() {
		return
	}
	name := c.nameOf(design, cost, works)
	switch old := c.byName[string(name)]; {
	case old == nil || cost < old.cost:
		c.byName[string(name)] = &class{cost: cost, score: score, count: 1, choices: []choice{design}}
	case cost == old.cost:
		if old.count++; old.count <= mostKept {
			old.choices = append(old.choices, design)
		}
	}
}

func (c *contenders) merge(other *contenders) {
	for name, theirs := range other.byName {
		switch ours := c.byName[name]; {
		case ours == nil || theirs.cost < ours.cost:
			c.byName[name] = theirs
		case theirs.cost == ours.cost:
			ours.absorb(theirs)
		}
	}
}

func (c *class) absorb(other *class) {
	c.count, c.choices = c.count+other.count, append(c.choices, other.choices...)
}

// settle returns the exact front, or no points and the reason. It compares
// scores that differ by more than the tolerance as they are, and others in exact
// arithmetic. So too it computes each R under leastPreciseR, where at has too few digits.
func (c *contenders) settle(
	ctx context.Context, tolerance, leastPreciseR float64, at func(choice) (r, q float64),
) (points []Point, doubt string) {
	failed := c.full()
	exactly := func(x *class) *big.Rat {
		if x.r == nil && !failed {
			x.r = rationalReliability(ctx, c.g, c.design(x.choices[0]))
			failed = x.r == nil
		}
		return cmp.Or(x.r, new(big.Rat))
	}
	// compare is above 0 if a is more reliable than b.
	compare := func(a, b *class) int {
		if a.score != b.score && !(math.Abs(a.score-b.score) <= tolerance*min(math.Abs(a.score), math.Abs(b.score))) {
			return cmp.Compare(b.score, a.score)
		}
		if c.shaper == nil {
			return 0
		}
		return exactly(a).Cmp(exactly(b))
	}
	var front []*class
	for _, next := range slices.SortedFunc(maps.Values(c.byName), func(a, b *class) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.score, b.score))
	}) {
		if len(front) == 0 {
			front = append(front, next)
			continue
		}
		last := front[len(front)-1]
		switch order := compare(next, last); {
		case order > 0 && next.cost > last.cost:
			front = append(front, next)
		case order > 0:
			front[len(front)-1] = next
		case order == 0 && next.cost == last.cost:
			last.absorb(next)
		}
	}

	for _, x := range front {
		slices.Sort(x.choices)
		choices, space := x.choices[:min(len(x.choices), mostKept)], c.space
		r, q := at(choices[0])
		if x.r != nil || r < leastPreciseR && c.shaper != nil {
			r, _ = exactly(x).Float64()
			q, _ = new(big.Rat).Sub(big.NewRat(1, 1), exactly(x)).Float64()
		}
		points = append(points, Point{
			Sample: c.sample(c.design(choices[0]), r, q), Ties: x.count,
			Design: func(i int) []bool { return space.design(choices[i]) }, Kept: len(choices),
		})
	}
	switch {
	case ctx.Err() != nil:
		return nil, stoppedEarly
	case failed:
		return nil, tooClose
	}
	return points, ""
}
