package exact

import (
	"context"
	"errors"
	"math"

	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

// edgeSeconds is about what the reductions take for each edge, to plan or to evaluate.
const edgeSeconds = 50e-9

// outline reduces g, chooses a route for each block and estimates the cost, all in little memory.
func outline(ctx context.Context, g *graph.Graph, limits graph.Limits) (*Plan, error) {
	p := &Plan{limits: limits}
	if len(g.Risks) > 0 {
		// Routes go by whether a risk is certain. With these stand-in chances,
		// a risk that the reductions merge from several is certain only if all are.
		g = g.Clone()
		for r := range g.Risks {
			risk := &g.Risks[r]
			if risk.Certain() && !risk.Fatal {
				risk.P, risk.Q, p.certain = 1, 0, append(p.certain, r)
			} else {
				risk.P, risk.Q = 1-1e-9, 1e-9 // no product of these rounds to 0
			}
		}
	}
	if err := p.chooseRoutes(ctx, g, math.Inf(1), true); err != nil {
		return nil, err
	}
	return p, check(ctx, p.limits, p.cost)
}

// chooseRoutes fills in the plan. It may refuse a graph that would take longer than limit seconds.
func (p *Plan) chooseRoutes(ctx context.Context, g *graph.Graph, limit float64, mayCondition bool) error {
	seconds := edgeSeconds * float64(len(g.Edges)+len(g.Risks))
	p.cost = order.Cost{Build: seconds, Evaluate: seconds}
	p.tape.Record(g)
	if len(g.Risks) > 0 {
		p.tape.Forward(g)
	}
	var pieces []reduce.Piece
	pieces, p.joined = reduce.Split(&p.tape.Core)
	for _, piece := range pieces {
		b := &block{Piece: piece}
		p.blocks = append(p.blocks, b)
		if b.tape.Record(b.Graph); b.tape.Core.N == 0 {
			continue
		}
		if len(b.Risks) > 0 {
			b.tape.Forward(b.Graph)
		}
		cost, err := p.chooseRoute(ctx, b, limit, mayCondition)
		if err != nil {
			return err
		}
		p.cost = sum(p.cost, cost)
	}
	return nil
}

// chooseRoute gives a block its quickest route, and returns the cost of that.
func (p *Plan) chooseRoute(ctx context.Context, b *block, limit float64, mayCondition bool) (order.Cost, error) {
	core := &b.tape.Core
	cost, fits := p.denseCost(core)
	if fits {
		limit = min(limit, cost.Seconds())
	}
	var err error
	if b.schedule, err = order.Choose(ctx, core, limit); err != nil {
		return cost, err
	}
	found := b.schedule != nil || dense.Takes(core)
	if b.schedule != nil {
		cost = b.schedule.Cost
	}
	if mayCondition && len(core.Risks) > 0 && (!found || cost.Seconds() > worthConditioning) {
		if limit = math.Inf(1); found && cost.Bytes <= float64(p.limits.Memory) {
			limit = cost.Seconds()
		}
		if b.cases, err = chooseCases(ctx, core, p.limits, limit); err != nil {
			return cost, err
		}
		if b.cases != nil {
			b.schedule = nil
			return b.cases.cost(), nil
		}
	}
	if !found {
		return cost, tooMeshed(core)
	}
	return cost, nil
}

func (p *Plan) denseCost(core *graph.Graph) (cost order.Cost, fits bool) {
	cost = order.Cost{Evaluate: dense.Seconds(core.N), Bytes: dense.Bytes(core.N, p.limits.Threads)}
	return cost, dense.Takes(core) && cost.Bytes <= float64(p.limits.Memory)
}

// build allocates the routes. Where tables outgrow their estimate, sets take over if they can.
func (p *Plan) build(ctx context.Context) error {
	var spent order.Cost
	for _, b := range p.blocks {
		core := &b.tape.Core
		if core.N == 0 {
			continue
		}
		if b.cases != nil {
			b.cases.plan.limits.Memory -= int64(spent.Bytes)
			if err := b.cases.plan.build(ctx); err != nil {
				return err
			}
			spent = sum(spent, b.cases.cost())
			continue
		}
		cost, fits := p.denseCost(core)
		if b.schedule != nil {
			budget := eliminate.Budget{Limits: p.limits, Seconds: secondsLeft(ctx, p.limits)}
			budget.Memory -= int64(spent.Bytes)
			if fits {
				budget.Seconds = min(budget.Seconds, 2*cost.Seconds())
			}
			var err error
			b.tables, err = eliminate.NewPlan(ctx, b.schedule, budget)
			b.schedule = nil
			if err == nil {
				spent = sum(spent, b.tables.Cost)
				continue
			}
			if err = refuseOverrun(ctx, p.limits, err, spent.Bytes); !fits || !errors.Is(err, graph.ErrLimit) {
				return err
			}
		}
		spent = sum(spent, cost)
		if err := check(ctx, p.limits, order.Cost{Evaluate: spent.Evaluate, Bytes: spent.Bytes}); err != nil {
			return err
		}
		b.sets = dense.New(core.N, p.limits.Threads)
	}
	p.cost = spent
	return nil
}
