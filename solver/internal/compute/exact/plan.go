// Package exact computes R, Q and every sensitivity of one design, for any
// probabilities, risks and measure. [New] chooses the plan for the measure.
//
// For the terminals, it reduces the graph, splits what is left into blocks, reduces those again,
// and gives each to the quicker of two routes: joining tables (package
// eliminate) or summing over sets of nodes (package dense). Risks that would
// make that too slow are taken out first, by conditioning. R and Q are summed
// apart from positive terms, so each has nearly all its digits. An s_e is good
// to about 1e-14 of the larger of itself and the smaller of R and Q.
package exact

import (
	"context"
	"slices"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

// A Result holds R, Q and, if they were asked for, the s_e of all edges, on or off.
type Result = graph.Result

// A Plan is the [Evaluator] for the terminals. It plans again by itself
// if a risk that was sure to hold or to strike has become uncertain.
type Plan struct {
	limits graph.Limits
	// certain lists the risks that were sure to hold or to strike, which makes them cheaper to plan for.
	certain []int
	tape    reduce.Tape
	// joined says that the edges can join the terminals at all.
	joined bool
	blocks []*block
	// cost is an estimate until the plan is built.
	cost order.Cost
	// prepared says that the memory for sensitivities is planned.
	prepared bool
}

// NewPlan is like [New], for a graph that goes by its terminals.
func NewPlan(ctx context.Context, g *graph.Graph, limits graph.Limits) (*Plan, error) {
	p, err := outline(ctx, g, limits)
	if err != nil {
		return nil, err
	}
	if err := p.build(ctx); err != nil {
		return nil, err
	}
	return p, nil
}

// Evaluate returns the result for g. It refuses sensitivities that do not fit the memory.
func (p *Plan) Evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if !p.serves(g) {
		fresh, err := NewPlan(ctx, g, p.limits)
		if err != nil {
			return Result{}, err
		}
		*p = *fresh
	}
	if sensitivity && !p.prepared {
		if err := p.prepareSensitivity(); err != nil {
			return Result{}, err
		}
	}
	result, err := p.evaluate(ctx, g, sensitivity)
	return result.Tidy(), err
}

func (p *Plan) estimate() order.Cost { return p.cost }

// serves reports whether the risks that were planned as certain still are.
func (p *Plan) serves(g *graph.Graph) bool {
	return !slices.ContainsFunc(p.certain, func(r int) bool { return !g.Risks[r].Certain() })
}

// evaluate returns a result whose sensitivities are valid until the plan is next used.
func (p *Plan) evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	p.tape.Forward(g)
	core, err := p.evaluateCore(ctx, sensitivity)
	if err != nil {
		return Result{}, err
	}
	return p.tape.Backward(core, sensitivity), nil
}

// sensitivityBytes plans the memory of the backward passes, within spare bytes if it can, and returns what they take.
func (p *Plan) sensitivityBytes(spare float64) (bytes float64) {
	for _, b := range p.blocks {
		if b.tables != nil {
			bytes += b.tables.PrepareSensitivity(spare - bytes)
		} else if b.cases != nil {
			bytes += b.cases.plan.sensitivityBytes(spare - bytes)
		}
	}
	return bytes
}

func (p *Plan) prepareSensitivity() error {
	bytes := p.cost.Bytes + p.sensitivityBytes(float64(p.limits.Memory)-p.cost.Bytes)
	if bytes > max(p.cost.Bytes, float64(p.limits.Memory)) {
		return sensitivitiesTooLarge(p.limits, bytes)
	}
	p.cost.Bytes, p.prepared = bytes, true
	return nil
}

// evaluateCore multiplies the results of the blocks.
func (p *Plan) evaluateCore(ctx context.Context, sensitivity bool) (Result, error) {
	if !p.joined {
		return Result{Q: 1}, nil
	}
	total, results := Result{R: 1}, make([]Result, len(p.blocks))
	before := make([]float64, len(p.blocks))
	for i, b := range p.blocks {
		var err error
		if results[i], err = b.evaluate(ctx, &p.tape.Core, sensitivity); err != nil {
			return Result{}, err
		}
		before[i] = total.R
		total.R, total.Q = total.R*results[i].R, total.Q+total.R*results[i].Q
	}
	if sensitivity {
		total.Sensitivity = make([]float64, len(p.tape.Core.Edges))
		total.RiskSensitivity = make([]float64, len(p.tape.Core.Risks))
		after := 1.0
		for i, b := range slices.Backward(p.blocks) {
			for e, s := range results[i].Sensitivity {
				total.Sensitivity[b.Edges[e].Index] = before[i] * s * after
			}
			for r, s := range results[i].RiskSensitivity {
				total.RiskSensitivity[b.Places[r]] = before[i] * s * after
			}
			after *= results[i].R
		}
	}
	return total, nil
}
