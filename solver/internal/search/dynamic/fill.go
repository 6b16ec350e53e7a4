package dynamic

import (
	"math"
	"slices"

	"netrel/solver/internal/search/dynamic/plan"
)

// The work of a pair of labels is counted as so many steps, and that of making their union as so many more.
const pairSteps, offerSteps = 5, 40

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
	// known, for the root of a listing, is the front that a design must beat.
	known front
	// sum has the masses of the label at hand.
	sum        []float64
	multiplier plan.Multiplier
	candidates candidates
}

func (w *worker) fill(p *pass, s *plan.Side, byCost bool) {
	w.pass, w.side, w.work, w.completions, w.candidates.byCost = p, s, 0, nil, byCost
	if w.known = nil; s == p.plan.Root {
		w.known = p.known
	}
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
		exponent := -p.price * float64(choice.Cost)
		w.offer(label{cost: choice.Cost, costP: math.Exp(exponent), costQ: -math.Expm1(exponent)})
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
	leftNominal, rightNominal := &s.Left.Nominals[s.Left.States[source.Left].Own], &s.Right.Nominals[s.Right.States[source.Right].Own]
	for i := range lefts {
		a := &lefts[i]
		if a.value+rights[0].value > w.mostValue || w.pass.failed() {
			return
		}
		w.multiplier.Set(s, int(source.Product), w.left.massesOf(a, leftNominal))
		for k := range rights {
			b := &rights[k]
			if a.value+b.value > w.mostValue {
				break
			}
			if w.work += pairSteps; a.cost+b.cost > w.mostCost || w.known != nil && w.beaten(a.cost+b.cost, a.value+b.value) {
				continue
			}
			w.work += offerSteps + w.multiplier.Times(w.right.massesOf(b, rightNominal), w.sum)
			w.offer(label{
				cost: a.cost + b.cost, costP: a.costP * b.costP, costQ: a.costQ + a.costP*b.costQ,
				left: w.left.starts[source.Left] + int32(i), right: w.right.starts[source.Right] + int32(k),
			})
		}
	}
}
