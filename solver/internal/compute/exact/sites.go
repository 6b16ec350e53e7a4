package exact

import (
	"context"
	"errors"
	"math"
	"slices"

	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// A SitesPlan finds for every node of a graph the chance that it is up and reaches a
// terminal that is up: the terminals are here the core. It evaluates graphs with the
// same nodes, ends, terminals and risks, whatever their P, Q and On, one at a time.
type SitesPlan struct {
	limits graph.Limits
	// linked is the part of the graph that sites can use, and number gives its node for each of the graph's, or none.
	linked *graph.Graph
	number []int
	// One pass over tables serves all sites, in each case of the conditioning. Without
	// a schedule, as where a small graph is dense, the sites are evaluated one by one.
	conditioning
	schedule *order.Schedule
	tables   *eliminate.SitePlan
	// cost is an estimate until the plan is built.
	cost order.Cost
}

const none = -1

// NewSitesPlan plans the whole of g, with the edges that are off. It refuses as [NewPlan] does.
func NewSitesPlan(ctx context.Context, g *graph.Graph, limits graph.Limits) (*SitesPlan, error) {
	p, err := outlineSites(ctx, g, limits)
	if err != nil {
		return nil, err
	}
	return p, p.build(ctx)
}

func outlineSites(ctx context.Context, g *graph.Graph, limits graph.Limits) (*SitesPlan, error) {
	p := &SitesPlan{limits: limits}
	if p.linked, p.number = linkedToCore(g); p.linked.N == 0 {
		return p, ctx.Err()
	}
	if err := p.chooseSchedule(ctx); err != nil {
		return nil, err
	}
	if p.schedule == nil || p.linked.N <= fewSites && p.timeToBeat() > worthConditioning {
		cost, err := oneByOneCost(ctx, p.linked, limits)
		if err == nil && cost.Seconds() < p.timeToBeat() {
			p.schedule, p.cost = nil, cost
		} else if p.schedule == nil {
			return nil, err
		}
	}
	return p, check(ctx, limits, p.cost)
}

// timeToBeat returns the seconds of the schedule so far, which are infinite if there is none that fits the memory.
func (p *SitesPlan) timeToBeat() float64 {
	if p.schedule == nil || p.cost.Bytes > float64(p.limits.Memory) {
		return math.Inf(1)
	}
	return p.cost.Seconds()
}

// chooseSchedule looks for the quickest pass over tables, with conditioning if it is slow without.
func (p *SitesPlan) chooseSchedule(ctx context.Context) error {
	err := p.try(ctx, conditionOn(p.linked, nil))
	if err != nil || p.timeToBeat() < worthConditioning || len(p.linked.Risks) == 0 {
		return err
	}
	// No case is quicker than the graph without any risks.
	riskless, err := order.ChooseForSites(ctx, withoutRisks(p.linked), p.timeToBeat())
	if riskless == nil {
		return err
	}
	for _, c := range conditionings(p.linked) {
		if err != nil || riskless.Build+c.count*riskless.Evaluate > p.timeToBeat() {
			break
		}
		err = p.try(ctx, c)
	}
	return err
}

// try takes a conditioning, with a schedule for its rest, if that is the first or the best so far.
func (p *SitesPlan) try(ctx context.Context, c conditioning) error {
	schedule, err := order.ChooseForSites(ctx, c.rest, p.timeToBeat())
	if schedule == nil || err != nil {
		return err
	}
	cost := schedule.Cost
	cost.Evaluate *= c.count
	if p.schedule == nil || cost.Seconds() < p.timeToBeat() && cost.Bytes <= float64(p.limits.Memory) {
		p.conditioning, p.schedule, p.cost = c, schedule, cost
	}
	return nil
}

func (p *SitesPlan) build(ctx context.Context) (err error) {
	if p.schedule == nil {
		return nil
	}
	p.tables, err = eliminate.NewSitePlan(ctx, p.schedule, eliminate.Budget{Limits: p.limits, Seconds: secondsLeft(ctx, p.limits)})
	if err == nil {
		p.schedule, p.cost = nil, p.tables.Cost
		p.cost.Evaluate *= p.count
		return nil
	}
	if err = refuseOverrun(ctx, p.limits, err, 0); errors.Is(err, graph.ErrLimit) && p.linked.N <= fewSites {
		if cost, refusal := oneByOneCost(ctx, p.linked, p.limits); refusal == nil {
			p.schedule, p.cost = nil, cost
			return check(ctx, p.limits, cost)
		}
	}
	return err
}

// Evaluate returns each node's R and Q. The Slope of a Q is the sum, over all
// parts, of the node's sensitivity to the part times the part's rate.
func (p *SitesPlan) Evaluate(ctx context.Context, g *graph.Graph, rates graph.Rates) ([]graph.DualChance, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	edges, risks := make([]graph.DualChance, len(p.linked.Edges)), make([]graph.DualChance, len(g.Risks))
	for i, e := range p.linked.Edges {
		if edges[i] = graph.Never; e.Index != none {
			edges[i] = rates.OfEdge(g, e.Index)
		}
	}
	for r := range risks {
		risks[r] = rates.OfRisk(g, r)
	}
	var linked []graph.DualChance
	var err error
	if p.tables != nil {
		linked, err = p.evaluateFrom(ctx, 0, edges, risks)
	} else if p.linked.N > 0 {
		linked, err = oneByOne(ctx, p.linked, edges, risks, p.limits)
	}
	if err != nil {
		return nil, err
	}
	sites := slices.Repeat([]graph.DualChance{graph.Never}, g.N)
	for v, n := range p.number {
		if g.Terminal[v] {
			sites[v] = graph.Always
		} else if n != none {
			sites[v] = linked[n]
		}
	}
	// A core node has only to be up.
	for r, risk := range g.Risks {
		for _, v := range risk.Nodes {
			if g.Terminal[v] {
				sites[v] = sites[v].And(risks[r])
			}
		}
	}
	return sites, nil
}

// evaluateFrom returns the figures of the linked nodes, given the state of the taken risks before the next.
func (p *SitesPlan) evaluateFrom(ctx context.Context, next int, edges, risks []graph.DualChance) ([]graph.DualChance, error) {
	if next == len(p.taken) {
		left := make([]graph.DualChance, len(p.left))
		for i, r := range p.left {
			left[i] = risks[r]
		}
		return p.tables.Evaluate(ctx, edges, left)
	}
	risk, down := risks[p.taken[next]], slices.Clone(edges)
	for _, e := range p.linked.Risks[p.taken[next]].Edges {
		down[e] = graph.Never
	}
	sites := make([]graph.DualChance, p.linked.N)
	for _, c := range [...]struct {
		chance graph.Dual
		edges  []graph.DualChance
	}{{risk.P, edges}, {risk.Q, down}} {
		if c.chance == (graph.Dual{}) {
			continue
		}
		given, err := p.evaluateFrom(ctx, next+1, c.edges, risks)
		if err != nil {
			return nil, err
		}
		for v := range sites {
			sites[v].P.AddProduct(c.chance, given[v].P)
			sites[v].Q.AddProduct(c.chance, given[v].Q)
		}
	}
	return sites, nil
}
