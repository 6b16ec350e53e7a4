package branch

import (
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// A reduction is a graph without the edges that need no decision. Edges that
// cost nothing are fixed, and contracted if nothing can take them down. Loops, dead edges
// and what the terminals cannot reach are gone.
type reduction struct {
	// always marks the edges of the whole graph that are on whatever the design of the rest.
	always []bool
	// rest has in each edge's Index its place in the whole graph.
	rest *graph.Graph
}

// reduce needs a graph whose working edges can join its terminals, and that has no fatal risk.
func reduce(g *graph.Graph) reduction {
	reached := g.Components(func(e int) bool { return g.Edges[e].P > 0 })
	whole := g.Clone()
	r := reduction{always: make([]bool, len(g.Edges))}
	perfect := make([]bool, len(g.Edges))
	for i, e := range g.Edges {
		perfect[i] = e.Cost == 0 && e.Q == 0 && e.U != e.V
		r.always[i] = e.Fixed || perfect[i]
		whole.Edges[i].Fixed, whole.Edges[i].Index = e.Cost == 0, i
	}
	home := reached.Find(slices.Index(g.Terminal, true))
	minor := whole.Contract(func(e int) bool { return perfect[e] })
	useful := minor.Subgraph(func(e int) bool { return minor.Edges[e].P > 0 && reached.Find(minor.Edges[e].U) == home })
	for i, e := range useful.Edges {
		useful.Edges[i].Index = minor.Edges[e.Index].Index
	}
	r.rest = useful.Compact()
	r.rest.BaseCost = g.BaseCost
	r.rest.Risks = slices.DeleteFunc(r.rest.Risks, func(risk graph.Risk) bool { return len(risk.Edges) == 0 })
	return r
}

// restore turns a design of the rest into one of the whole graph.
func (r reduction) restore(on []bool) []bool {
	if on == nil {
		return nil
	}
	whole := slices.Clone(r.always)
	for i, e := range r.rest.Edges {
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
