// Package exact computes R, Q and every s_e of one design, for any
// probabilities and any terminals.
//
// It reduces the graph, splits what is left into blocks, reduces those again,
// and gives each to the quicker of two routes: joining tables (package
// eliminate) or summing over sets of nodes (package dense). R and Q are summed
// apart from positive terms, so each has nearly all its digits. An s_e is good
// to about 1e-14 of the larger of itself and the smaller of R and Q.
package exact

import (
	"context"
	"slices"

	"netrel/internal/text"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/dense"
	"netrel/solver/internal/measure/eliminate"
	"netrel/solver/internal/measure/reduce"
)

// A Result holds R, Q and, if they were asked for, the s_e of all edges, on or off.
type Result = graph.Result

// A Plan evaluates graphs with the same nodes, ends, terminals and risks, whatever
// their P, Q and On. It serves one goroutine at a time.
type Plan struct {
	limits graph.Limits
	conditioning
	// tape reduces the rest of the graph.
	tape reduce.Tape
	// joined says that the edges can join the terminals at all.
	joined bool
	blocks []*block
	// cost is an estimate until the plan is built.
	cost eliminate.Cost
	// prepared says that the memory for sensitivities is planned.
	prepared bool
}

// A block is a 2-connected part of the reduced graph. Unless its own reductions
// settle it, it takes the route of either sets or tables.
type block struct {
	graph    *graph.Graph
	tape     reduce.Tape
	schedule *eliminate.Schedule
	tables   *eliminate.Plan
	sets     *dense.Solver
}

// NewPlan plans the whole of g, with the edges that are off. It refuses a graph
// that does not fit the memory, or the time until the context's deadline.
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
	if sensitivity && !p.prepared {
		if err := p.prepareSensitivity(); err != nil {
			return Result{}, err
		}
	}
	if len(p.taken) == 0 {
		result, err := p.evaluateRest(ctx, g, sensitivity)
		return result.Tidy(), err
	}
	p.load(g)
	result, err := p.evaluateCases(ctx, g, 0, sensitivity)
	return result.Tidy(), err
}

// evaluateRest returns the result for a graph that lacks the risks taken out by conditioning.
func (p *Plan) evaluateRest(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	if len(p.taken) > 0 && ctx.Err() != nil {
		return Result{}, ctx.Err()
	}
	p.tape.Forward(g)
	core, err := p.evaluateCore(ctx, sensitivity)
	if err != nil {
		return Result{}, err
	}
	return p.tape.Backward(core, sensitivity), nil
}

func (p *Plan) prepareSensitivity() error {
	bytes := p.cost.Bytes
	for _, b := range p.blocks {
		if b.tables != nil {
			bytes += b.tables.PrepareSensitivity(float64(p.limits.Memory) - bytes)
		}
	}
	if bytes > max(p.cost.Bytes, float64(p.limits.Memory)) {
		return graph.Refuse("the exact sensitivities need %s of memory, and the limit is %s: raise Options.Memory, or use MethodSample",
			text.Bytes(bytes), text.Bytes(float64(p.limits.Memory)))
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
		after := 1.0
		for i, b := range slices.Backward(p.blocks) {
			for e, s := range results[i].Sensitivity {
				total.Sensitivity[b.graph.Edges[e].Index] = before[i] * s * after
			}
			after *= results[i].R
		}
	}
	return total, nil
}

func (b *block) evaluate(ctx context.Context, whole *graph.Graph, sensitivity bool) (core Result, err error) {
	for i := range b.graph.Edges {
		e := &b.graph.Edges[i]
		e.P, e.Q = whole.Edges[e.Index].P, whole.Edges[e.Index].Q
	}
	b.tape.Forward(b.graph)
	switch {
	case b.tables != nil:
		core, err = b.tables.Evaluate(ctx, &b.tape.Core, sensitivity)
	case b.sets != nil:
		core, err = b.sets.Evaluate(ctx, &b.tape.Core, sensitivity)
	default:
		core.R = 1
	}
	if err != nil {
		return Result{}, err
	}
	return b.tape.Backward(core, sensitivity), nil
}
