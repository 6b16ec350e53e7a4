package exact

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

const (
	// worthConditioning is the time in seconds from which conditioning is tried as well.
	worthConditioning = 0.05
	// mostCases bounds the evaluations that conditioning may take.
	mostCases = 1 << 20
)

// A conditioning takes some risks out of a graph. The rest of the graph is then
// evaluated once for each way in which they can strike, by the rule
//
//	R = p·R(the risk holds) + q·R(the risk's edges are down).
type conditioning struct {
	// taken and left are the places in the whole graph of the risks that are taken out and of the others.
	taken, left []int
	// rest is the graph without the taken risks.
	rest *graph.Graph
	// count is about how many evaluations of the rest that takes.
	count float64
}

// conditionings returns the ones worth trying, those that take fewest risks
// first: ever more of the groups with the most edges, all groups, and all risks.
func conditionings(g *graph.Graph) []conditioning {
	var groups, nodes []int
	for r, v := range g.RiskNodes() {
		if v == graph.NotANode {
			groups = append(groups, r)
		} else if !g.Risks[r].Certain() {
			nodes = append(nodes, r)
		}
	}
	slices.SortStableFunc(groups, func(a, b int) int { return cmp.Compare(len(g.Risks[b].Edges), len(g.Risks[a].Edges)) })
	var list []conditioning
	try := func(taken []int) {
		if countCases(g, taken) <= mostCases {
			list = append(list, conditionOn(g, taken))
		}
	}
	for n := 1; n < len(groups); n += (n + 1) / 2 {
		try(groups[:n])
	}
	if len(groups) > 0 {
		try(groups)
	}
	if len(nodes) > 0 {
		try(slices.Concat(groups, nodes))
	}
	return list
}

// countCases returns about how many evaluations it takes to condition on some risks.
// A certain risk adds one, for its sensitivity, and any other doubles them.
func countCases(g *graph.Graph, taken []int) float64 {
	certain := 0
	for _, r := range taken {
		if g.Risks[r].Certain() {
			certain++
		}
	}
	return math.Ldexp(float64(1+certain), len(taken)-certain)
}

func conditionOn(g *graph.Graph, taken []int) conditioning {
	c := conditioning{taken: taken, rest: g.Clone(), count: countCases(g, taken)}
	isTaken := make([]bool, len(g.Risks))
	for _, r := range taken {
		isTaken[r] = true
	}
	c.rest.Risks = nil
	for r, risk := range g.Risks {
		if !isTaken[r] {
			c.left, c.rest.Risks = append(c.left, r), append(c.rest.Risks, risk)
		}
	}
	return c
}

// load gives the rest the probabilities of g.
func (c *conditioning) load(g *graph.Graph) {
	copy(c.rest.Edges, g.Edges)
	for i, r := range c.left {
		c.rest.Risks[i] = g.Risks[r]
	}
}

// strike switches a risk's edges off in the rest, and returns the function that undoes that.
func (c *conditioning) strike(risk graph.Risk) (undo func()) {
	wasOn := slices.DeleteFunc(slices.Clone(risk.Edges), func(e int) bool { return !c.rest.Edges[e].On })
	set := func(on bool) {
		for _, e := range wasOn {
			c.rest.Edges[e].On = on
		}
	}
	set(false)
	return func() { set(true) }
}

// cases is the route that evaluates the rest of a conditioning by a plan of its own.
type cases struct {
	conditioning
	plan *Plan
}

// chooseCases returns the quickest cases that it finds under limit seconds, or nil.
func chooseCases(ctx context.Context, g *graph.Graph, limits graph.Limits, limit float64) (*cases, error) {
	// No case is quicker than the graph without any risks.
	riskless := &Plan{limits: limits}
	if err := riskless.chooseRoutes(ctx, withoutRisks(g), limit, false); err != nil {
		return nil, ctx.Err()
	}
	var best *cases
	for _, c := range conditionings(g) {
		if riskless.cost.Build+c.count*riskless.cost.Evaluate > limit {
			break
		}
		next := &cases{c, &Plan{limits: limits}}
		err := next.plan.chooseRoutes(ctx, c.rest, limit, false)
		if err != nil && !errors.Is(err, graph.ErrLimit) {
			return nil, err
		}
		if cost := next.cost(); err == nil && cost.Seconds() < limit && cost.Bytes <= float64(limits.Memory) {
			best, limit = next, cost.Seconds()
		}
	}
	return best, nil
}

func withoutRisks(g *graph.Graph) *graph.Graph {
	bare := *g
	bare.Risks = nil
	return &bare
}

func (c *cases) cost() order.Cost {
	cost := c.plan.cost
	cost.Evaluate *= c.count
	return cost
}

func (c *cases) evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	return c.sumCases(ctx, g, c.plan.evaluate, sensitivity)
}

// An evaluation returns the result for one graph.
type evaluation func(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error)

// sumCases returns the result for g, from an evaluation of the rest in each case.
func (c *conditioning) sumCases(ctx context.Context, g *graph.Graph, ofRest evaluation, sensitivity bool) (Result, error) {
	c.load(g)
	return c.sumFrom(ctx, g, ofRest, 0, sensitivity)
}

// sumFrom returns the result for g, given the state of the taken risks before the next.
func (c *conditioning) sumFrom(
	ctx context.Context, g *graph.Graph, ofRest evaluation, next int, sensitivity bool,
) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if next == len(c.taken) {
		result, err := ofRest(ctx, c.rest, sensitivity)
		if err == nil && sensitivity {
			ofRisks := make([]float64, len(g.Risks))
			for i, r := range c.left {
				ofRisks[r] = result.RiskSensitivity[i]
			}
			result.Sensitivity, result.RiskSensitivity = slices.Clone(result.Sensitivity), ofRisks
		}
		return result, err
	}
	risk := g.Risks[c.taken[next]]
	var held, struck Result
	var err error
	// A case that cannot happen is needed only for the risk's own sensitivity, and for the outages that it causes.
	if risk.P > 0 || sensitivity || risk.Rate > 0 {
		if held, err = c.sumFrom(ctx, g, ofRest, next+1, sensitivity && risk.P > 0); err != nil {
			return Result{}, err
		}
	}
	if risk.Q > 0 || sensitivity {
		undo := c.strike(risk)
		struck, err = c.sumFrom(ctx, g, ofRest, next+1, sensitivity && risk.Q > 0)
		if undo(); err != nil {
			return Result{}, err
		}
	}
	result := mixFigures(risk, held, struck)
	for i := range max(len(held.Services), len(struck.Services)) {
		result.Services = append(result.Services, mixFigures(risk, serviceOf(held, i), serviceOf(struck, i)))
	}
	if !sensitivity {
		return result, nil
	}
	if struck.Sensitivity != nil {
		for _, e := range risk.Edges {
			struck.Sensitivity[e] = 0 // making it perfect does not bring it back
		}
	}
	result.Sensitivity = mix(len(g.Edges), risk, held.Sensitivity, struck.Sensitivity)
	result.RiskSensitivity = mix(len(g.Risks), risk, held.RiskSensitivity, struck.RiskSensitivity)
	result.RiskSensitivity[c.taken[next]] = graph.Gain(held, struck)
	return result, nil
}

// mixFigures returns R, Q and the outages, given those where a risk holds and where it strikes.
func mixFigures(risk graph.Risk, held, struck Result) Result {
	return Result{
		R:       risk.P*held.R + risk.Q*struck.R,
		Q:       risk.P*held.Q + risk.Q*struck.Q,
		Outages: risk.P*held.Outages + risk.Q*struck.Outages + risk.Rate*graph.Gain(held, struck),
	}
}

// serviceOf returns the figures of service i in a case, which are zeros if the case was left out.
func serviceOf(r Result, i int) Result {
	if r.Services == nil {
		return Result{}
	}
	return r.Services[i]
}

// mix returns p·held + q·struck as a list of n numbers. A list that is nil counts as zeros.
func mix(n int, risk graph.Risk, held, struck []float64) []float64 {
	mixed := make([]float64, n)
	for i, x := range held {
		mixed[i] = risk.P * x
	}
	for i, x := range struck {
		mixed[i] += risk.Q * x
	}
	return mixed
}
