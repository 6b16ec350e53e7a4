package branch

import (
	"math"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// A reduction is a graph without the edges that need no decision. Edges that
// cost nothing are fixed, and contracted if they never fail. Loops, dead edges
// and what the terminals cannot reach are gone.
type reduction struct {
	whole *graph.Graph
	// rest has in each edge's Index its place in whole.
	rest *graph.Graph
}

// reduce needs a graph whose working edges can join its terminals.
func reduce(g *graph.Graph) reduction {
	merged, reached := disjoint.New(g.N), disjoint.New(g.N)
	for _, e := range g.Edges {
		if e.P > 0 {
			reached.Union(e.U, e.V)
		}
		if e.Cost == 0 && e.Q == 0 {
			merged.Union(e.U, e.V)
		}
	}
	home := -1
	for v, is := range g.Terminal {
		if is {
			home = reached.Find(v)
		}
	}
	rest := &graph.Graph{BaseCost: g.BaseCost}
	number := make([]int, g.N)
	for v := range g.N {
		if merged.Find(v) == v && reached.Find(v) == home {
			number[v] = rest.N
			rest.N++
		}
	}
	rest.Terminal = make([]bool, rest.N)
	for v, is := range g.Terminal {
		if is {
			rest.Terminal[number[merged.Find(v)]] = true
		}
	}
	for i, e := range g.Edges {
		if u, v := merged.Find(e.U), merged.Find(e.V); u != v && e.P > 0 && reached.Find(u) == home {
			rest.Edges = append(rest.Edges, graph.Edge{U: number[u], V: number[v], P: e.P, Q: e.Q, Cost: e.Cost, Fixed: e.Cost == 0, Index: i})
		}
	}
	return reduction{g, rest}
}

// restore turns a design of the rest into one of the whole graph.
func (r reduction) restore(on []bool) []bool {
	if on == nil {
		return nil
	}
	whole := make([]bool, len(r.whole.Edges))
	for i, e := range r.whole.Edges {
		whole[i] = e.Fixed || e.Cost == 0 && e.Q == 0 && e.U != e.V
	}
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
