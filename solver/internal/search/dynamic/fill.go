package dynamic

import (
	"math"
	"slices"

	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/dynamic/plan"
)

// A worker fills one shelf at a time, state by state.
type worker struct {
	pass *pass
	side *plan.Side
	// left and right hold the labels of the side's parts. completions, if set, holds the priced labels of the other side.
	left, right, completions *shelf
	work                     int

	state      int32
	own, outer *plan.Nominal
	// mostValue and mostCost bound the labels of this state that are worth making.
	mostValue float64
	mostCost  int64
	// cases is empty until the state has a label.
	cases []outerCase
	// doomed lists the places of the outer support in which the terminals are apart whatever this side does.
	doomed []int
	// sum has the masses of the label at hand, and closed serves [plan.Side.Close].
	sum, closed []float64
	candidates  candidates
}

// An outerCase is an outcome of the other side in which this side's design matters. The first is the nominal one.
type outerCase struct {
	plan.Verdict
	// place is that in the outer support, and chance that of the risks on the boundary.
	place  int
	chance float64
	// r and q are those of the label at hand, given this case.
	r, q float64
}

func (w *worker) fill(p *pass, s *plan.Side, byCost bool) {
	w.pass, w.side, w.work, w.completions, w.candidates.byCost = p, s, 0, nil, byCost
	if s.Left != nil {
		w.left, w.right = p.shelf(s.Left), p.shelf(s.Right)
	}
	if !math.IsInf(p.mostValue, 1) {
		w.completions = &p.priced[s.Other.ID]
	}
	out := p.shelf(s)
	bytes := out.bytes()
	out.clear()
	for i := range s.States {
		least := math.Inf(1)
		if w.fillState(int32(i)) {
			least = w.candidates.shelve(out)
			if now := out.bytes(); now != bytes {
				w.checkMemory(p.memory.Add(bytes-now), len(out.masses))
				bytes = now
			}
			if p.failed() {
				break
			}
		}
		out.starts, out.least = append(out.starts, int32(len(out.labels))), append(out.least, least)
	}
	p.memory.Add(bytes - out.bytes())
	p.work.Add(int64(w.work))
	if p.labels.Add(int64(len(out.labels))); s == p.plan.Root {
		p.designs.Add(int64(len(out.labels)))
	}
}

// checkMemory stops the pass if no bytes are left, or a list of masses is too long to index.
func (w *worker) checkMemory(left int64, masses int) {
	if left < 0 || masses > math.MaxInt32/4 {
		w.pass.outOfMemory.Store(true)
	}
}

// fillState collects the candidates of a state, and reports whether there are any.
func (w *worker) fillState(i int32) bool {
	p, s := w.pass, w.side
	w.mostValue = p.mostValue
	if w.completions != nil {
		// The value of a whole design is at least the sum of its parts' values.
		if w.mostValue -= w.completions.least[i]; w.mostValue < 0 {
			return false
		}
	}
	state := &s.States[i]
	w.state, w.own, w.outer = i, &s.Nominals[state.Own], &s.Other.Nominals[state.Outer]
	w.mostCost, w.cases = p.mostCost-w.outer.Cheapest, w.cases[:0]
	if s.Left == nil {
		choice := &s.Choices[w.own.CheapestBy]
		w.begin()
		copy(w.sum, choice.Masses)
		toll := -p.price * float64(choice.Cost)
		w.offer(label{cost: choice.Cost, costP: math.Exp(toll), costQ: -math.Expm1(toll)})
		return len(w.candidates.order) > 0
	}

	// The most promising source goes first, because a good label lowers mostValue.
	first, least := -1, math.Inf(1)
	for k, source := range state.Sources {
		if sum := w.left.least[source.Left] + w.right.least[source.Right]; sum < least {
			first, least = k, sum
		}
	}
	w.work += len(state.Sources)
	if first < 0 || least > w.mostValue {
		return false
	}
	w.begin()
	w.combine(state.Sources[first])
	for k, source := range state.Sources {
		if k != first && w.left.least[source.Left]+w.right.least[source.Right] <= w.mostValue {
			w.combine(source)
		}
	}
	return len(w.candidates.order) > 0
}

// begin lists the cases of the state, with the bounds on their weights.
func (w *worker) begin() {
	c, chances := &w.candidates, w.side.Other.Chance
	c.clear(len(w.own.Support))
	w.doomed, w.sum = w.doomed[:0], slices.Grow(w.sum[:0], c.size)[:c.size]
	c.totalSpread = w.outer.Total
	perNominal := 1 / chances[w.outer.Support[0]]
	for place, outcome := range w.outer.Support {
		verdict := &w.own.Verdicts[outcome]
		if len(verdict.Connected) == 0 {
			w.doomed = append(w.doomed, place)
			continue
		}
		w.cases = append(w.cases, outerCase{Verdict: *verdict, place: place, chance: chances[outcome]})
		odds := chances[outcome] * perNominal
		weight := weight{odds * w.outer.Low[place], odds * max(0, w.outer.High[place]-w.outer.Low[place])}
		if c.weights = append(c.weights, weight); !w.side.Other.Counted(outcome) {
			c.totalSpread += weight.spread
		} else if place > 0 {
			c.totalSpread -= weight.least
		}
	}
	c.totalSpread = max(0, c.totalSpread) + rounding*w.outer.Total
}

// combine offers the union of each label of one state of the left part with each of one state of the right part.
func (w *worker) combine(source plan.Source) {
	s := w.side
	lefts, rights := w.left.of(source.Left), w.right.of(source.Right)
	if len(lefts) == 0 || len(rights) == 0 {
		return
	}
	product := &s.Products[source.Product]
	leftNominal, rightNominal := &s.Left.Nominals[s.Left.States[source.Left].Own], &s.Right.Nominals[s.Right.States[source.Right].Own]
	for i := range lefts {
		a := &lefts[i]
		if a.value+rights[0].value > w.mostValue || w.pass.failed() {
			return
		}
		masses := s.Close(w.left.massesOf(a, leftNominal), leftNominal.Support, &w.closed)
		for k := range rights {
			b := &rights[k]
			if a.value+b.value > w.mostValue {
				break
			}
			if a.cost+b.cost > w.mostCost {
				continue
			}
			w.work += 40 + len(product.Terms)
			product.Multiply(w.sum, masses, w.right.massesOf(b, rightNominal))
			w.offer(label{
				cost: a.cost + b.cost, costP: a.costP * b.costP, costQ: a.costQ + a.costP*b.costQ,
				left: w.left.starts[source.Left] + int32(i), right: w.right.starts[source.Right] + int32(k),
			})
		}
	}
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
	nominal, toll := &w.cases[0], w.pass.price*float64(l.cost)
	if nominal.measure(w.sum, false); toll+nominal.q > w.mostValue {
		return
	}
	if l.value = toll + negLogR(nominal.r, nominal.q); l.value > w.mostValue {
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

// negLogR is [measure.NegLogR], but several times as quick where q is small: −ln(1 − q) = 2 atanh(z), with z = q / (2 − q).
func negLogR(r, q float64) float64 {
	if q > 0.18 {
		return measure.NegLogR(r, q)
	}
	z := q / (2 - q)
	y := z * z
	return 2 * z * (1 + y*(1./3+y*(1./5+y*(1./7+y*(1./9+y*(1./11+y*(1./13+y*(1./15))))))))
}
