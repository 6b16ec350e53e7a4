package exact

import (
	"context"
	"math"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// lossSeconds is about what the loss of a state takes, for each node and edge.
const lossSeconds = 5e-9

// A statesPlan sums the loss over all states of the parts. It serves any measure, in time that doubles with each part.
type statesPlan struct{ cost order.Cost }

func outlineStates(ctx context.Context, g *graph.Graph, limits graph.Limits) (*statesPlan, error) {
	// Without a deadline, this is where a sum is refused.
	const mostParts = 32
	if g.Parts() > mostParts {
		return nil, tooManyStates(g)
	}
	p := &statesPlan{order.Cost{Evaluate: math.Ldexp(lossSeconds*float64(g.N+len(g.Edges)), g.Parts())}}
	return p, check(ctx, limits, p.cost)
}

func (*statesPlan) build(context.Context) error { return nil }
func (p *statesPlan) estimate() order.Cost      { return p.cost }
func (*statesPlan) serves(*graph.Graph) bool    { return true }

// Evaluate implements [Evaluator].
func (*statesPlan) Evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	sum := stateSum{ctx: ctx, g: g, state: graph.NewState(g)}
	if sensitivity {
		sum.sensitivity = make([]float64, g.Parts())
	}
	q := sum.meanLoss(0, 1)
	result := Result{R: 1 - q, Q: q}
	if sensitivity {
		result.Sensitivity, result.RiskSensitivity = sum.sensitivity[:len(g.Edges)], sum.sensitivity[len(g.Edges):]
	}
	return result.Tidy(), ctx.Err()
}

type stateSum struct {
	ctx         context.Context
	g           *graph.Graph
	state       *graph.State
	sensitivity []float64
}

// meanLoss returns the mean loss, given the state of the parts before this one, which has that chance.
func (s *stateSum) meanLoss(part int, chance float64) float64 {
	const lastFew = 10
	switch left := s.g.Parts() - part; {
	case left == 0:
		return s.g.Measure.Loss(s.state)
	case left == lastFew && s.ctx.Err() != nil:
		return 0
	}
	p, q := s.g.Chances(part)
	// A case that cannot happen is needed only for the part's own sensitivity.
	wantsBoth := s.sensitivity != nil && chance > 0
	if p == 0 {
		s.state.Repair(part) // It has failed from the start.
		defer s.state.Fail(part)
	}
	var works, fails float64
	if p > 0 || wantsBoth {
		works = s.meanLoss(part+1, chance*p)
	}
	if q > 0 || wantsBoth {
		s.state.Fail(part)
		fails = s.meanLoss(part+1, chance*q)
		s.state.Repair(part)
	}
	if wantsBoth {
		s.sensitivity[part] += chance * (fails - works)
	}
	return p*works + q*fails
}
