package branch

import (
	"math"
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/targets"
)

// A reduction is a problem without the edges that need no decision. Edges that cost nothing
// are fixed, and loops and dead edges are gone. Each edge's Index is its place in the whole graph.
type reduction struct {
	problem.Problem
	// always marks the edges of the whole graph that are on whatever the design of the rest.
	always []bool
	// targets is set if the goal is a target for every site. The problem is then its own.
	targets *targets.Goal
}

// reduce needs a problem that is settled, and not trivial.
func reduce(p problem.Problem) reduction {
	r := reduction{Problem: p, always: p.FixedEdges()}
	if p.Requirement.Goal == model.EverySite {
		r.targets = targets.NewGoal(p)
		r.Problem = r.targets.Problem
		return r
	}
	whole := p.Graph.Clone()
	for i, e := range whole.Edges {
		whole.Edges[i].Fixed, whole.Edges[i].Index = e.Cost == 0, i
	}
	if whole.ByTerminals() {
		r.Graph = r.contract(whole)
	} else {
		r.Graph = whole.Subgraph(func(e int) bool { return whole.Edges[e].P > 0 && whole.Edges[e].U != whole.Edges[e].V })
	}
	r.Graph.BaseCost = whole.BaseCost
	return r
}

// contract returns g without what its terminals cannot reach, and with the free edges contracted that nothing can take down.
func (r reduction) contract(g *graph.Graph) *graph.Graph {
	reached := g.Components(func(e int) bool { return g.Edges[e].P > 0 })
	perfect := make([]bool, len(g.Edges))
	for i, e := range g.Edges {
		perfect[i] = e.Cost == 0 && e.Q == 0 && e.U != e.V
		r.always[i] = r.always[i] || perfect[i]
	}
	home := reached.Find(slices.Index(g.Terminal, true))
	minor := g.Contract(func(e int) bool { return perfect[e] })
	useful := minor.Subgraph(func(e int) bool { return minor.Edges[e].P > 0 && reached.Find(minor.Edges[e].U) == home })
	for i, e := range useful.Edges {
		useful.Edges[i].Index = minor.Edges[e.Index].Index
	}
	rest := useful.Compact()
	rest.Risks = slices.DeleteFunc(rest.Risks, func(risk graph.Risk) bool { return len(risk.Edges) == 0 })
	return rest
}

// restore turns a design of the rest into one of the whole graph.
func (r reduction) restore(on []bool) []bool {
	if on == nil {
		return nil
	}
	whole := slices.Clone(r.always)
	for i, e := range r.Graph.Edges {
		whole[e.Index] = on[i]
	}
	return whole
}

// costStep returns the largest decimal of up to six places of which every cost is a multiple, or 0.
func costStep(g *graph.Graph) float64 {
	for scale := 1.0; scale <= 1e6; scale *= 10 {
		var divisor int64
		whole := true
		for _, e := range g.Edges {
			units := math.Round(e.Cost * scale)
			if whole = units < 1e12 && math.Abs(e.Cost*scale-units) <= 1e-15*units; !whole {
				break
			}
			for rest := int64(units); rest != 0; {
				divisor, rest = rest, divisor%rest
			}
		}
		if whole {
			return float64(divisor) / scale
		}
	}
	return 0
}
