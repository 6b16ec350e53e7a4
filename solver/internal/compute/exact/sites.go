package exact

import (
	"context"
	"errors"
	"math"

	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// A sitesPlan is the [Evaluator] for [measure.Sites]. Its results have the figures of every site, too.
type sitesPlan struct {
	limits graph.Limits
	sites  measure.Sites
	// coreShares holds the shares of the core nodes, which are lost only while the node is down.
	// linkedShares holds those of the other nodes, by their number in linked.
	coreShares, linkedShares []float64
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

func newSitesPlan(g *graph.Graph, sites measure.Sites, limits graph.Limits) *sitesPlan {
	p := &sitesPlan{limits: limits, sites: sites, coreShares: sites.CoreShares()}
	p.linked, p.number = linkedToCore(g, sites.Core)
	p.linkedShares = make([]float64, p.linked.N)
	for v, n := range p.number {
		if n != none && !p.linked.Terminal[n] {
			p.linkedShares[n] = sites.Shares[v]
		}
	}
	return p
}

// SitesIfNarrow returns a plan for the sites of g if it has few nodes, or one pass over tables takes
// at most so many seconds. Else it returns nil, and does so far sooner than [New] refuses a wide graph.
func SitesIfNarrow(g *graph.Graph, sites measure.Sites, limits graph.Limits, seconds float64) Evaluator {
	const fewNodes = 12
	ctx, p := context.Background(), newSitesPlan(g, sites, limits)
	if p.linked.N == 0 {
		return p
	}
	p.conditioning = conditionOn(p.linked, nil)
	p.schedule, _ = order.ChooseForSitesOnce(ctx, p.rest, seconds) // It fails only with its context.
	if p.schedule != nil {
		p.cost = p.schedule.Cost
	} else if p.linked.N > fewNodes {
		return nil
	}
	if p.orOneByOne(ctx) != nil || p.build(ctx) != nil {
		return nil
	}
	return p
}

func outlineSites(ctx context.Context, g *graph.Graph, sites measure.Sites, limits graph.Limits) (*sitesPlan, error) {
	p := newSitesPlan(g, sites, limits)
	if p.linked.N == 0 {
		return p, ctx.Err()
	}
	if err := p.chooseSchedule(ctx); err != nil {
		return nil, err
	}
	if err := p.orOneByOne(ctx); err != nil {
		return nil, err
	}
	return p, nil
}

// orOneByOne drops the schedule if it is quicker to evaluate each site alone. It refuses a plan that is past a limit.
func (p *sitesPlan) orOneByOne(ctx context.Context) error {
	mayPay := p.linked.N <= fewSites && p.timeToBeat() > worthConditioning
	if p.schedule == nil || mayPay {
		cost, err := oneByOneCost(ctx, p.linked, p.limits)
		if err == nil && cost.Seconds() < p.timeToBeat() {
			p.schedule, p.cost = nil, cost
		} else if p.schedule == nil {
			return err
		}
	}
	return check(ctx, p.limits, p.cost)
}

// timeToBeat returns the seconds of the schedule so far, which are infinite if there is none that fits the memory.
func (p *sitesPlan) timeToBeat() float64 {
	if p.schedule == nil || p.cost.Bytes > float64(p.limits.Memory) {
		return math.Inf(1)
	}
	return p.cost.Seconds()
}

// chooseSchedule looks for the quickest pass over tables, with conditioning if it is slow without.
func (p *sitesPlan) chooseSchedule(ctx context.Context) error {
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
func (p *sitesPlan) try(ctx context.Context, c conditioning) error {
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

func (p *sitesPlan) build(ctx context.Context) (err error) {
	if p.schedule == nil {
		return nil
	}
	budget := eliminate.Budget{Limits: p.limits, Seconds: secondsLeft(ctx, p.limits)}
	p.tables, err = eliminate.NewSitePlan(ctx, p.schedule, budget)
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

func (p *sitesPlan) estimate() order.Cost   { return p.cost }
func (*sitesPlan) serves(*graph.Graph) bool { return true }

// Evaluate implements [Evaluator].
func (p *sitesPlan) Evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	linked, err := p.evaluateLinked(ctx, g, sensitivity)
	if err != nil {
		return Result{}, err
	}
	result := Result{Services: make([]Result, g.N)}
	for v, n := range p.number {
		if n == none {
			result.Services[v] = graph.Never.Result()
		} else {
			result.Services[v] = linked.Services[n]
		}
	}
	// A core node has only to be up.
	up := g.NodesUp()
	for _, v := range p.sites.Core {
		result.Services[v] = up[v].Result()
	}
	result.TakeMean(p.sites.Shares)
	if result.Q == 0 {
		result.R = 1 // even where there are no customers
	}
	if sensitivity {
		result.Sensitivity = make([]float64, len(g.Edges))
		for i, s := range linked.Sensitivity {
			if e := p.linked.Edges[i].Index; e != none {
				result.Sensitivity[e] = s
			}
		}
		_, result.RiskSensitivity = g.LossAtNodes(p.coreShares)
		for r, s := range linked.RiskSensitivity {
			result.RiskSensitivity[r] += s
		}
	}
	return result.Tidy(), nil
}

// evaluateLinked returns the figures of the linked nodes outside the core.
func (p *sitesPlan) evaluateLinked(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	if p.linked.N == 0 {
		return Result{}, nil
	}
	p.loadLinked(g)
	if p.tables == nil {
		return oneByOne(ctx, p.linked, p.linkedShares, p.limits, sensitivity)
	}
	if sensitivity {
		if bytes := p.cost.Bytes + p.tables.MeanBytes(); bytes > float64(p.limits.Memory) {
			return Result{}, sensitivitiesTooLarge(p.limits, bytes)
		}
		p.tables.PrepareMean()
	}
	onePass := func(ctx context.Context, rest *graph.Graph, sensitivity bool) (Result, error) {
		return p.tables.Evaluate(ctx, rest, p.linkedShares, sensitivity)
	}
	return p.sumCases(ctx, p.linked, onePass, sensitivity)
}

// loadLinked gives the linked graph the chances of g.
func (p *sitesPlan) loadLinked(g *graph.Graph) {
	for i := range p.linked.Edges {
		if edge := &p.linked.Edges[i]; edge.Index != none {
			own := &g.Edges[edge.Index]
			edge.P, edge.Q, edge.Rate, edge.On = own.P, own.Q, own.Rate, own.On
		}
	}
	for r, own := range g.Risks {
		risk := &p.linked.Risks[r]
		risk.P, risk.Q, risk.Rate = own.P, own.Q, own.Rate
	}
}
