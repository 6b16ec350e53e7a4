package branch

import (
	"cmp"
	"math"
	"slices"
)

const (
	// integral is how near a value must be to a whole number to count as one.
	integral = 1e-6
	// Strong branching tries this many candidates, by so many pivots, until a variable has trusted outcomes on each side.
	tries, tryPivots, trusted = 8, 12, 20
)

// An outcome records one branching: the variable was moved by distance, down (side 0)
// or up (side 1), and the bound went up by rise.
type outcome struct {
	variable, side int32
	distance, rise float64
}

// pseudocosts keep, for each variable and side, the mean rise of the bound for a move of 1.
type pseudocosts [][2]struct{ sum, count float64 }

func (p pseudocosts) learn(l outcome) {
	c := &p[l.variable][l.side]
	// Older outcomes weigh less, since a variable matters less or more as the tree deepens.
	const memory = 0.97
	c.sum, c.count = c.sum*memory+l.rise/l.distance, c.count*memory+1
}

// A candidate is a variable of the program with a value that is not whole.
type candidate struct {
	place int
	value float64
	// rise is what the bound is expected to gain on each side.
	rise [2]float64
}

func (c *candidate) distance(side int) float64 {
	return math.Abs(math.Floor(c.value) + float64(side) - c.value)
}

func (c *candidate) score(floor float64) float64 {
	return (c.rise[0]/floor + 1) * (c.rise[1]/floor + 1)
}

// choose picks the variable to branch on by reliability branching: it trusts
// pseudocosts that rest on a few outcomes, and tries the other variables out.
// It reports false if every value is whole.
func (w *worker) choose(bound float64) (candidate, bool) {
	p := w.program
	w.candidates = w.candidates[:0]
	gap := min(w.maxCost-bound, p.unit*float64(p.columns))
	floor := max(gap, p.unit*1e-9) * 1e-3
	for j, v := range p.variables {
		c := candidate{place: j, value: p.value(j)}
		if min(c.distance(0), c.distance(1)) < integral {
			continue
		}
		for side, known := range w.pseudocosts[v] {
			c.rise[side] = gap
			if known.count > 0 {
				c.rise[side] = min(gap, known.sum/known.count*c.distance(side))
			}
		}
		w.candidates = append(w.candidates, c)
	}
	if len(w.candidates) == 0 {
		return candidate{}, false
	}
	slices.SortStableFunc(w.candidates, func(a, b candidate) int { return cmp.Compare(b.score(floor), a.score(floor)) })
	var best candidate
	for i, c := range w.candidates[:min(len(w.candidates), tries)] {
		v := p.variables[c.place]
		if known := w.pseudocosts[v]; min(known[0].count, known[1].count) < trusted && w.ctx.Err() == nil {
			below := math.Floor(p.Value(c.place))
			for side, span := range [2][2]float64{{p.Low[c.place], below}, {below + 1, p.High[c.place]}} {
				c.rise[side] = max(0, p.unit*p.Try(c.place, span[0], span[1], w.cutoff(), tryPivots))
				w.learn(outcome{v, int32(side), c.distance(side), c.rise[side]})
			}
		}
		if i == 0 || c.score(floor) > best.score(floor) {
			best = c
		}
	}
	return best, true
}

func (w *worker) learn(l outcome) {
	w.pseudocosts.learn(l)
	w.outcomes = append(w.outcomes, l)
}
