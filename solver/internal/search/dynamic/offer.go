package dynamic

import (
	"math"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/dynamic/plan"
)

// An outerCase is an outcome of the other side in which this side's design matters. The first is the nominal one.
type outerCase struct {
	plan.Verdict
	// place is that in the outer support, and chance that of the risks on the boundary.
	place  int
	chance float64
	// r and q are those of the label at hand, given this case.
	r, q float64
}

// beaten reports whether a known point is better than any whole design with this cost and at least this value.
func (w *worker) beaten(cost int64, value float64) bool {
	n := w.known.within(cost)
	return n > 0 && w.known[n-1].negLogR < value*(1-w.pass.slack)-w.pass.price*float64(cost)
}

// measure sets r and q from a label's masses. The smaller is a sum of positive terms, and so keeps its digits.
func (c *outerCase) measure(masses []float64, likelyApart bool) {
	if !likelyApart {
		q := 0.0
		for _, place := range c.Apart {
			q += masses[place]
		}
		if c.r, c.q = 1-q, q; q <= 0.5 {
			return
		}
	}
	r := 0.0
	for _, place := range c.Connected {
		r += masses[place]
	}
	c.r, c.q = r, 1-r
}

// offer makes a candidate of the label whose masses are in w.sum, unless a bound rules it out.
func (w *worker) offer(l label) {
	nominal, priced := &w.cases[0], w.pass.price*float64(l.cost)
	if nominal.measure(w.sum, false); priced+nominal.q > w.mostValue {
		return
	}
	if l.value = priced + negLogR(nominal.r, nominal.q); l.value > w.mostValue || w.known != nil && w.beaten(l.cost, l.value) {
		return
	}
	for i := 1; i < len(w.cases); i++ {
		w.cases[i].measure(w.sum, nominal.q > 0.5)
	}
	w.work += len(w.cases) * len(w.sum) / 2
	if !w.candidates.byCost {
		w.mostValue = min(w.mostValue, l.value+w.exposure())
	}
	if w.completions != nil && !w.completes(&l) {
		return
	}
	if c := &w.candidates; c.add(&l, w.sum, w.cases) {
		w.checkMemory(w.pass.memory.Load()-c.bytes(), len(c.masses))
	}
}

// exposure bounds how much more the failures of the other side can add to the value of the label
// at hand than to any other. If x is the share of R that a case takes away, that is −ln(1 − mean x).
func (w *worker) exposure() float64 {
	nominal := &w.cases[0]
	sure, spread, most := 0.0, 0.0, 0.0
	for i := 1; i < len(w.cases); i++ {
		drop := w.cases[i].q - nominal.q
		if nominal.q > 0.5 {
			drop = nominal.r - w.cases[i].r
		}
		weight, drop := w.candidates.weights[i], math.Abs(drop)
		if sure, spread = sure+weight.least*drop, spread+weight.spread*drop; drop > most {
			most = drop
		}
	}
	most = min(most, sure+min(spread, w.candidates.totalSpread*most))
	if most >= nominal.r {
		return math.Inf(1)
	}
	return most / (nominal.r - most)
}

// completes reports whether a priced label of the other side makes a design within the pass's limit with the label at hand.
func (w *worker) completes(l *label) bool {
	p, others := w.pass, w.completions.of(w.state)
	for i := range others {
		other := &others[i]
		if other.value+l.value > p.mostValue {
			break
		}
		w.work += len(w.cases)
		masses, costP := w.completions.massesOf(other, w.outer), l.costP*other.costP
		if p.mostQ > 0.5 {
			r := 0.0
			for k := range w.cases {
				c := &w.cases[k]
				r += masses[c.place] * c.chance * c.r
			}
			if costP*r >= p.leastR {
				return true
			}
			continue
		}
		q := 0.0
		for k := range w.cases {
			c := &w.cases[k]
			q += masses[c.place] * c.chance * c.q
		}
		for _, place := range w.doomed {
			q += masses[place] * w.side.Other.Chance[w.outer.Support[place]]
		}
		if l.costQ+l.costP*other.costQ+costP*q <= p.mostQ {
			return true
		}
	}
	return false
}

// negLogR is [graph.NegLogR], but several times as quick where q is small: −ln(1 − q) = 2 atanh(z), with z = q / (2 − q).
func negLogR(r, q float64) float64 {
	if q > 0.18 {
		return graph.NegLogR(r, q)
	}
	z := q / (2 - q)
	y := z * z
	return 2 * z * (1 + y*(1./3+y*(1./5+y*(1./7+y*(1./9+y*(1./11+y*(1./13+y*(1./15))))))))
}
