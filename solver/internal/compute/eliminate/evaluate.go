package eliminate

import (
	"context"

	"netrel/internal/parallel"
	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/graph"
)

const (
	// manyTransitions is the number of transitions from which a backward step is shared among threads.
	manyTransitions = 1 << 17
	// lanes is the number of parts that such a step is cut into. It is
	// fixed, so that sums are rounded alike on any number of threads.
	lanes = 16
	// noise is the share of the smaller of R and Q below which an s_e is only rounding.
	noise = 2e-15
)

// Evaluate returns the result for g, which has the structure that was planned.
// For sensitivities, [Plan.PrepareSensitivity] must have been called.
//
// The backward pass finds the derivative of min(R, Q) by the chance of each state
// of each table. It is called the state's outcome, since it is how likely the rarer
// outcome is given that state. For an edge's two states the outcomes differ by s_e.
func (p *Plan) Evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (graph.Result, error) {
	chances := &p.passing
	if sensitivity {
		chances = &p.kept
	}
	p.countStrikes(g)
	for e := range g.Edges {
		p.loadLeaf(p.table(chances, e), g, e, p.isStruck(e))
	}
	if err := p.forward(ctx, chances, 0, len(p.steps)); err != nil {
		return graph.Result{}, err
	}
	root := len(p.size) - 1
	result := graph.Result{R: p.table(chances, root)[boundary.Succeeded], Q: p.table(chances, root)[boundary.Failed]}
	if !sensitivity {
		return result, nil
	}

	outcomes, sign := p.table(&p.passing, root), 1.0
	outcomes[boundary.Succeeded], outcomes[boundary.Failed] = 1, 0
	if result.Q < result.R {
		outcomes[boundary.Succeeded], outcomes[boundary.Failed], sign = 0, 1, -1
	}
	if len(g.Risks) > 0 {
		result.RiskSensitivity = make([]float64, len(g.Risks))
	}
	probes := p.probes(g)
	for n := len(p.segments) - 2; n >= 0; n-- {
		start, end := p.segments[n], p.segments[n+1]
		if end < len(p.steps) {
			if err := p.forward(ctx, chances, start, end-1); err != nil {
				return graph.Result{}, err
			}
		}
		for i := end - 1; i >= start; i-- {
			for ; len(probes) > 0 && probes[0].top == i; probes = probes[1:] {
				change, err := p.runProbe(ctx, g, probes[0], start)
				if err != nil {
					return graph.Result{}, err
				}
				result.RiskSensitivity[probes[0].risk] = change
			}
			if err := p.stepBack(ctx, i); err != nil {
				return graph.Result{}, err
			}
		}
	}
	result.Sensitivity = make([]float64, p.edges)
	for e := range p.edges {
		p.readLeaf(p.table(&p.passing, e), g, e, &result)
	}
	turnIntoGains(&result, sign, min(result.R, result.Q))
	return result, nil
}

// turnIntoGains makes sensitivities of the changes in a figure: R if sign is 1, and Q if it is −1.
// A change within the rounding of that figure becomes 0.
func turnIntoGains(result *graph.Result, sign, figure float64) {
	for _, list := range [...][]float64{result.Sensitivity, result.RiskSensitivity} {
		for i, change := range list {
			list[i] = sign * change
			if list[i] <= noise*figure {
				list[i] = 0
			}
		}
	}
}

func (p *Plan) forward(ctx context.Context, chances *arena, start, end int) error {
	for i := start; i < end; i++ {
		s := &p.steps[i]
		a, b := p.table(chances, s.first), p.table(chances, s.second)
		p.join(s, a, b, p.table(chances, p.edges+i))
		if err := checkContext(ctx, i, len(a)*len(b)); err != nil {
			return err
		}
	}
	return nil
}

// join computes the chances of a step's result from those of its two tables.
func (p *Plan) join(s *step, a, b, out []float64) {
	if p.Paired {
		s.spreadRuns(a, b, out)
		return
	}
	s.spread(a, b, out)
	// Only a table with every terminal can succeed, and then the other cannot fail.
	out[boundary.Failed] += a[boundary.Failed] + (1-a[boundary.Failed])*b[boundary.Failed]
	out[boundary.Succeeded] += a[boundary.Succeeded] + (1-a[boundary.Succeeded])*b[boundary.Succeeded]
}

// checkContext looks at the context after each long step, and now and then among short ones.
func checkContext(ctx context.Context, step, transitions int) error {
	if transitions < manyTransitions && step%64 != 0 {
		return nil
	}
	return ctx.Err()
}

// spread computes the result as far as it comes from open states. It takes one
// thread, since any transition may write anywhere.
func (s *step) spread(a, b, out []float64) {
	open := a[boundary.Settled:]
	if s.stay == 0 {
		clear(out)
		for j, weight := range b[boundary.Settled:] {
			scatter(out, s.to[j*len(open):], open, weight)
		}
		return
	}
	same, weight := out[boundary.Settled:][:len(open)], b[s.stay]
	for i, x := range open {
		same[i] = x * weight
	}
	clear(out[:boundary.Settled])
	clear(out[len(a):])
	scatter(out, s.to, open, b[boundary.Apart+boundary.Joined-s.stay])
}

func scatter(out []float64, to []int32, chances []float64, weight float64) {
	if weight == 0 {
		return
	}
	to = to[:len(chances)]
	for i, x := range chances {
		out[to[i]] += x * weight
	}
}

// stepBack finds the outcomes of a step's two tables from those of its result.
func (p *Plan) stepBack(ctx context.Context, i int) error {
	s := &p.steps[i]
	back := backward{
		step: s, a: p.table(&p.kept, s.first), b: p.table(&p.kept, s.second),
		ofA: p.table(&p.passing, s.first), ofResult: p.table(&p.passing, p.edges+i),
	}
	ofB, open := p.table(&p.passing, s.second), len(back.a)-boundary.Settled
	clear(ofB)
	if p.Paired {
		back.gatherRuns(ofB)
		return checkContext(ctx, i, open*len(ofB))
	}
	if open*len(ofB) < manyTransitions {
		back.gather(ofB, 0, open)
	} else {
		sums := make([]float64, lanes*len(ofB))
		parallel.For(p.threads, lanes, func(_, lane int) {
			back.gather(sums[lane*len(ofB):][:len(ofB)], lane*open/lanes, (lane+1)*open/lanes)
		})
		for n, sum := range sums {
			ofB[n%len(ofB)] += sum
		}
	}
	copy(back.ofA, back.ofResult[:boundary.Settled])
	copy(ofB, back.ofResult[:boundary.Settled])
	// Only the difference between an edge's states matters, and a common term would blur it.
	if s.second >= p.edges {
		common := back.settledBy(back.a)
		for j := boundary.Settled; j < len(ofB); j++ {
			ofB[j] += common
		}
	}
	return checkContext(ctx, i, open*len(ofB))
}

// backward is a step with the chances of its tables, a and b, and the outcomes of the first and of the result.
type backward struct {
	*step
	a, b, ofA, ofResult []float64
}

func (s *backward) settledBy(chances []float64) float64 {
	return chances[boundary.Failed]*s.ofResult[boundary.Failed] + chances[boundary.Succeeded]*s.ofResult[boundary.Succeeded]
}

// gather finds the outcomes of some open states of the first table, and their part in those of the second.
func (s *backward) gather(ofB []float64, from, until int) {
	chances, ofResult := s.a[boundary.Settled+from:boundary.Settled+until], s.ofResult
	ofA := s.ofA[boundary.Settled+from:][:len(chances)]
	if s.stay != 0 {
		move := boundary.Apart + boundary.Joined - s.stay
		staying, moving := s.b[s.stay], s.b[move]
		to, same := s.to[from:][:len(chances)], ofResult[boundary.Settled+from:][:len(chances)]
		var difference float64
		for i, x := range chances {
			stayed, moved := same[i], ofResult[to[i]]
			ofA[i] = staying*stayed + moving*moved
			difference += x * (moved - stayed)
		}
		ofB[move] = difference
		return
	}
	common := s.settledBy(s.b)
	for i := range ofA {
		ofA[i] = common
	}
	for j, weight := range s.b[boundary.Settled:] {
		to := s.to[j*(len(s.a)-boundary.Settled)+from:][:len(chances)]
		var sum float64
		for i, x := range chances {
			outcome := ofResult[to[i]]
			ofA[i] += weight * outcome
			sum += x * outcome
		}
		ofB[boundary.Settled+j] = sum
	}
}
