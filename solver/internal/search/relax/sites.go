package relax

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// NewSiteRules is like [NewRules], for designs in which each terminal v reaches node 0 with a −ln R of
// at most limits[v]. By Harris's inequality, all of them do so at once with a −ln R of at most the sum.
func NewSiteRules(g *graph.Graph, limits []float64, maxEdges int) *Rules {
	var sum float64
	sites := slices.Repeat([]float64{math.Inf(1)}, g.N)
	for v := 1; v < g.N; v++ {
		if g.Terminal[v] {
			sum, sites[v] = sum+limits[v], limits[v]*(1+margin)
		}
	}
	r := NewRules(g, sum*(1+1e-9), maxEdges)
	r.sites = sites
	return r
}

// limitAround returns the limit on −ln R for the cut around the nodes that have
// one label: that of the most demanding site that the cut parts from node 0.
func (r *Rules) limitAround(label []int32, inside int32) float64 {
	limit := r.maxNegLogR
	for v, own := range r.sites {
		if (label[v] == inside) != (label[0] == inside) {
			limit = min(limit, own)
		}
	}
	return limit
}

// siteWork is about the most that one site's inequality is worth.
const siteWork = 2e8

// ExcludeSite is like [Examiner.Exclude], for a design in which a site does not reach node 0 reliably
// enough. It makes the farthest edges perfect first, many at a time, so that what is left is small.
// It reports false if it could not prove that the site falls short.
func (x *Examiner) ExcludeSite(ctx context.Context, on []bool, live []int32, site int, enough func(r, q float64) bool) (Inequality, bool) {
	x.designs.Between(site, 0)
	x.list(on, live)
	nearness := make([]int, x.g.N)
	for i, v := range graph.BreadthFirst(measure.Subgraph(x.g, on).Arcs(), site) {
		nearness[v] = x.g.N - i
	}
	near := func(e int32) int { return nearness[x.g.Edges[e].U] + nearness[x.g.Edges[e].V] }
	slices.SortStableFunc(x.order, func(a, b int32) int { return cmp.Compare(near(a), near(b)) })
	// The cheap edges are added first, so that those left in the inequality are dear.
	slices.SortStableFunc(x.off, func(a, b int32) int { return cmp.Compare(x.g.Edges[a].Cost, x.g.Edges[b].Cost) })

	test, proved := x.failing(ctx, siteWork, enough), false
	fails := func() bool {
		short := test()
		proved = proved || short
		return short
	}
	x.improve(x.order, x.perfect, fails)
	if proved || fails() {
		x.improve(x.off, x.on, fails)
	}
	return x.oneMoreEdge(), proved
}
