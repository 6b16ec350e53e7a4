package exact

import (
	"context"
	"errors"
	"math"
	"time"

	"netrel/internal/text"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/dense"
	"netrel/solver/internal/measure/eliminate"
	"netrel/solver/internal/measure/reduce"
)

// edgeSeconds is about what the reductions take for each edge, to plan or to evaluate.
const edgeSeconds = 50e-9

// outline reduces g, chooses a route for each block and estimates the cost, all in little memory.
func outline(ctx context.Context, g *graph.Graph, limits graph.Limits) (*Plan, error) {
	p := &Plan{limits: limits}
	p.cost.Build, p.cost.Evaluate = edgeSeconds*float64(len(g.Edges)), edgeSeconds*float64(len(g.Edges))
	cases := 1.0
	if len(g.Risks) > 0 {
		taken := make([]int, len(g.Risks))
		for r := range taken {
			taken[r] = r
		}
		p.conditioning = conditionOn(g, taken)
		g, cases = p.rest, p.cases(g)
	}
	p.tape.Record(g)
	var parts []*graph.Graph
	parts, p.joined = reduce.Blocks(&p.tape.Core)
	for _, part := range parts {
		b := &block{graph: part}
		p.blocks = append(p.blocks, b)
		b.tape.Record(part)
		core := &b.tape.Core
		if core.N == 0 {
			continue
		}
		cost, fits := p.denseCost(core)
		limit := math.Inf(1)
		if fits {
			limit = cost.Seconds()
		}
		var err error
		if b.schedule, err = eliminate.Choose(ctx, core, limit); err != nil {
			return nil, err
		}
		if b.schedule != nil {
			cost = b.schedule.Cost
		} else if core.N > dense.MaxNodes {
			return nil, graph.Refuse("this network is too tightly meshed for an exact answer: after all reductions, %s and %s remain in one piece; MethodSample gives an estimate",
				text.Plural(core.N, "node"), text.Plural(len(core.Edges), "edge"))
		}
		p.cost = sum(p.cost, cost)
	}
	if p.cost.Evaluate *= cases; cases > 1<<24 {
		return nil, p.tooSlow(p.cost)
	}
	return p, p.check(ctx, p.cost)
}

func (p *Plan) denseCost(core *graph.Graph) (cost eliminate.Cost, fits bool) {
	cost = eliminate.Cost{Evaluate: dense.Seconds(core.N), Bytes: dense.Bytes(core.N, p.limits.Threads)}
	return cost, core.N <= dense.MaxNodes && cost.Bytes <= float64(p.limits.Memory)
}

func sum(a, b eliminate.Cost) eliminate.Cost {
	return eliminate.Cost{Build: a.Build + b.Build, Evaluate: a.Evaluate + b.Evaluate, Bytes: a.Bytes + b.Bytes}
}

// speedUp is how much sooner the threads are expected to finish than one alone.
func speedUp(limits graph.Limits) float64 { return math.Sqrt(float64(min(limits.Threads, 16))) }

// secondsLeft returns how much of one thread's work fits before the deadline.
func secondsLeft(ctx context.Context, limits graph.Limits) float64 {
	deadline, has := ctx.Deadline()
	if !has {
		return math.Inf(1)
	}
	return time.Until(deadline).Seconds() * speedUp(limits)
}

// check refuses a cost that is past a limit.
func (p *Plan) check(ctx context.Context, cost eliminate.Cost) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if cost.Bytes > float64(p.limits.Memory) {
		return graph.Refuse("an exact answer needs about %s of memory or more, and the limit is %s: raise Options.Memory, or use MethodSample for an estimate",
			text.Bytes(cost.Bytes), text.Bytes(float64(p.limits.Memory)))
	}
	if cost.Seconds() > secondsLeft(ctx, p.limits) {
		return p.tooSlow(cost)
	}
	return nil
}

func (p *Plan) tooSlow(cost eliminate.Cost) error {
	return graph.Refuse("an exact answer needs about %s s or more, which is past the time limit: raise the time limit, or use MethodSample for an estimate",
		text.Figure(cost.Seconds()/speedUp(p.limits), 2))
}

// build allocates the routes. Where tables outgrow their estimate, sets take over if they can.
func (p *Plan) build(ctx context.Context) error {
	var spent eliminate.Cost
	for _, b := range p.blocks {
		core := &b.tape.Core
		if core.N == 0 {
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
			b.tables, err = b.schedule.Plan(ctx, budget)
			b.schedule = nil
			if err == nil {
				spent = sum(spent, b.tables.Cost)
				continue
			}
			overrun, is := errors.AsType[*eliminate.Overrun](err)
			if !is {
				return err
			}
			if !fits {
				overrun.Bytes += spent.Bytes
				if err := p.check(ctx, overrun.Cost); err != nil {
					return err
				}
				return p.tooSlow(overrun.Cost)
			}
		}
		spent = sum(spent, cost)
		if err := p.check(ctx, eliminate.Cost{Evaluate: spent.Evaluate, Bytes: spent.Bytes}); err != nil {
			return err
		}
		b.sets = dense.New(core.N, p.limits.Threads)
	}
	p.cost = spent
	return nil
}
