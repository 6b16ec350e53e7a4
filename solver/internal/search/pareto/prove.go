package pareto

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"netrel/solver/internal/compute"
)

const (
	outOfReach = "some designs are out of the exact engine's reach in this time and memory"
	// mostClose bounds the designs that a proof holds on to.
	mostClose = 1 << 19
)

// A branch is a design together with all that are made from it by dropping free edges.
type branch struct {
	held, free choice
	// No design of the branch costs less than floor, or has lower odds than bound.
	floor int64
	bound float64
}

// A proof is a branch and bound over the optional edges, from the full design down.
type proof struct {
	*search
	known staircase[struct{}]
	open  []branch
	// close has the designs that known did not rule out when they were evaluated.
	close map[choice]Sample
}

// prove returns the exact front, or no points and the reason.
//
// Dropping an edge never raises R. One evaluation with every s_e gives R without
// each edge, and a design that is better than that must pay for the edge. So the
// child that drops the i-th most important edge keeps all more important ones,
// and is cut off if a known design has its R for less than their cost.
func (s *search) prove(ctx context.Context) (points []Point, doubt string) {
	all := choice(1)<<len(s.optional) - 1
	p := &proof{search: s, open: []branch{{held: all, free: all}}, close: map[choice]Sample{}}
	p.known.scale = scale{tolerance: s.tolerance(), worst: math.Inf(1), best: 0}
	for _, step := range s.front.steps {
		if step.design.Samples == 0 {
			p.known.add(step.cost, step.score, struct{}{})
		}
	}
	for len(p.open) > 0 {
		var batch []branch
		var designs [][]bool
		for len(p.open) > 0 && len(batch) < 4*len(s.workers) {
			b := p.open[len(p.open)-1]
			if p.open = p.open[:len(p.open)-1]; b.bound <= p.known.limit(b.floor) {
				batch, designs = append(batch, b), append(designs, s.design(b.held))
			}
		}
		for i, t := range s.try(ctx, designs, compute.Request{Method: compute.Exact, Sensitivity: true}) {
			switch {
			case ctx.Err() != nil:
				return nil, stoppedEarly
			case t.err != nil:
				return nil, outOfReach
			case len(p.close) > mostClose:
				return nil, tooClose
			}
			p.expand(batch[i], t)
		}
	}

	contenders := newContenders(s.space)
	for _, c := range slices.Sorted(maps.Keys(p.close)) {
		cost, score := s.unitsOf(c), odds(p.close[c].R, p.close[c].Q)
		contends := score <= p.known.limit(cost) && (s.g.ByTerminals() || p.known.hasStepAt(cost))
		if contends && ctx.Err() == nil {
			contenders.add(c, cost, score, p.close[c].R > 0)
		}
	}
	return contenders.settle(ctx, s.tolerance(), 0, func(c choice) (r, q float64) { return p.close[c].R, p.close[c].Q })
}

// expand notes the design of a branch, and opens its children.
func (p *proof) expand(b branch, t *trial) {
	p.known.add(t.cost, t.odds(), struct{}{})
	if t.odds() <= p.known.limit(t.cost) {
		p.close[b.held] = Sample{R: t.R, Q: t.Q}
	}
	var free []int
	for i := range p.optional {
		if b.free>>i&1 == 1 {
			free = append(free, i)
		}
	}
	worth := func(i int) float64 { return p.g.Edges[p.optional[i]].P * t.Sensitivity[p.optional[i]] }
	slices.SortStableFunc(free, func(i, j int) int { return cmp.Compare(worth(j), worth(i)) })
	for _, i := range free {
		b.free &^= 1 << i
		child := branch{held: b.held &^ (1 << i), free: b.free, floor: b.floor}
		slack := p.tolerance() * t.R
		child.bound = odds(max(0, t.R-worth(i))+slack, (t.Q+worth(i))*(1-p.tolerance()))
		if t.R-worth(i) < slack {
			if on := p.design(child.held); !p.g.Joins(func(e int) bool { return on[e] }) {
				child.bound = math.Inf(1)
			}
		}
		p.open = append(p.open, child)
		b.floor += p.units[p.optional[i]]
	}
}
