package exact

import (
	"context"
	"errors"

	"netrel/solver/internal/graph"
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

// If the plan of the whole graph takes at most quickSites seconds, no plan of the design alone is tried.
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
