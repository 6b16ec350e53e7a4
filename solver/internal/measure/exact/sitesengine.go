package exact

import (
	"context"
	"errors"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/dense"
	"netrel/solver/internal/measure/eliminate"
)

// A SitesEngine is to a [SitesPlan] what an [Engine] is to a [Plan]. It keeps the plan of the
// whole graph while that is wired alike, and plans a design alone where that is far quicker.
type SitesEngine struct {
	Limits graph.Limits

	// planned is the graph whose structure whole is for. whole is nil if it was refused.
	planned *graph.Graph
	whole   *SitesPlan
	// refusal is why, and refusedAt how many seconds there were at the time.
	refusal   error
	refusedAt float64
}

// quickSites is the time in seconds up to which a plan of the whole graph is not worth avoiding.
const quickSites = 0.05

// Evaluate returns what [SitesPlan.Evaluate] does, or refuses g.
func (e *SitesEngine) Evaluate(ctx context.Context, g *graph.Graph, rates graph.Rates) ([]graph.DualChance, error) {
	if !e.planned.WiredAs(g) || e.whole == nil && secondsLeft(ctx, e.Limits) > 1.5*e.refusedAt {
		e.planned = g.Clone()
		whole, err := outlineSites(ctx, g, e.Limits)
		if e.whole = whole; err != nil && !e.noteRefusal(ctx, err) {
			return nil, err
		}
	}
	if e.whole == nil || e.whole.secondsToGo() > quickSites {
		if design := g.Subgraph(func(e int) bool { return g.Edges[e].On }); len(design.Edges) < len(g.Edges) {
			plan, err := outlineSites(ctx, design, e.Limits)
			// A plan of the whole serves the next toggles too, so it may take twice as long.
			if e.whole == nil || err == nil && 2*plan.secondsToGo() < e.whole.secondsToGo() {
				if err == nil {
					err = plan.build(ctx)
				}
				if err != nil {
					return nil, err
				}
				return plan.Evaluate(ctx, design, rates.OfSubgraph(design))
			}
		}
	}
	if e.whole == nil {
		return nil, e.refusal
	}
	if err := e.whole.build(ctx); err != nil {
		if e.noteRefusal(ctx, err) && ctx.Err() == nil {
			return e.Evaluate(ctx, g, rates) // the design alone may still fit
		}
		return nil, err
	}
	return e.whole.Evaluate(ctx, g, rates)
}

// noteRefusal drops the whole plan after an error, and reports whether that was a refusal, which it remembers.
func (e *SitesEngine) noteRefusal(ctx context.Context, err error) bool {
	e.whole, e.refusal, e.refusedAt = nil, err, secondsLeft(ctx, e.Limits)
	if !errors.Is(err, graph.ErrLimit) {
		e.planned = nil
	}
	return e.planned != nil
}

// secondsToGo estimates the time until the plan's next result.
func (p *SitesPlan) secondsToGo() float64 {
	if p.tables != nil {
		return p.cost.Evaluate
	}
	return p.cost.Seconds()
}

// fewSites is the most nodes for which the sum over sets, site by site, can beat one pass over tables.
const fewSites = dense.MaxNodes

// SiteAndCore returns g with all core nodes merged into one, which is a terminal beside
// the site. That keeps the site's R, since a core node's risk is over its own edges only.
func SiteAndCore(g *graph.Graph, site int) *graph.Graph {
	pair, core := g.Clone(), slices.Index(g.Terminal, true)
	for i := range pair.Edges {
		for _, end := range [...]*int{&pair.Edges[i].U, &pair.Edges[i].V} {
			if g.Terminal[*end] {
				*end = core
			}
		}
	}
	for r := range pair.Risks {
		pair.Risks[r].Fatal, pair.Risks[r].Nodes = false, nil // the reductions find which are fatal now
	}
	clear(pair.Terminal)
	pair.Terminal[core], pair.Terminal[site] = true, true
	return pair
}

// oneByOneCost estimates the cost of [oneByOne] from that of one site, the one with the most edges.
func oneByOneCost(ctx context.Context, g *graph.Graph, limits graph.Limits) (eliminate.Cost, error) {
	arcs, site := g.Arcs(), slices.Index(g.Terminal, false)
	for v, is := range g.Terminal {
		if !is && len(arcs[v]) > len(arcs[site]) {
			site = v
		}
	}
	plan, err := outline(ctx, SiteAndCore(g, site), limits)
	if err != nil {
		return eliminate.Cost{}, err
	}
	const withSensitivities = 3 // times as long as R alone
	seconds := float64(g.N-g.TerminalCount()) * (plan.cost.Build + withSensitivities*plan.cost.Evaluate)
	return eliminate.Cost{Evaluate: seconds, Bytes: plan.cost.Bytes}, nil
}

// oneByOne evaluates each site of g as a terminal beside the core.
func oneByOne(ctx context.Context, g *graph.Graph, edges, risks []graph.DualChance, limits graph.Limits) ([]graph.DualChance, error) {
	for e, chance := range edges {
		g.Edges[e].P, g.Edges[e].Q, g.Edges[e].On = chance.P.Value, chance.Q.Value, true
	}
	for r, chance := range risks {
		g.Risks[r].P, g.Risks[r].Q = chance.P.Value, chance.Q.Value
	}
	sites, parts := make([]graph.DualChance, g.N), slices.Concat(edges, risks)
	sloped := slices.ContainsFunc(parts, func(c graph.DualChance) bool { return c.Q.Slope != 0 })
	for v, isCore := range g.Terminal {
		if isCore {
			continue
		}
		pair := SiteAndCore(g, v)
		plan, err := NewPlan(ctx, pair, limits)
		if err != nil {
			return nil, err
		}
		result, err := plan.Evaluate(ctx, pair, sloped)
		if err != nil {
			return nil, err
		}
		var slope float64
		for i, s := range slices.Concat(result.Sensitivity, result.RiskSensitivity) {
			slope += s * parts[i].Q.Slope
		}
		sites[v] = graph.Sloped(result.R, result.Q, slope)
	}
	return sites, nil
}
