package relax

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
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
const siteWork = 3e7

// ExcludeSite is like [Examiner.Exclude], for a design in which a site does not reach node 0 reliably
// enough. It makes the farthest edges perfect first, many at a time, so that what is left is small.
// It reports false if it could not prove that the site falls short.
func (x *Examiner) ExcludeSite(ctx context.Context, on []bool, live []int32, site int, enough func(r, q float64) bool) (Inequality, bool) {
	x.designs.Between(site, 0)
	x.list(on, live)
	nearness := make([]int, x.g.N)
	for i, v := range graph.BreadthFirst(compute.Subgraph(x.g, on).Arcs(), site) {
		nearness[v] = x.g.N - i
	}
	near := func(e int32) int { return nearness[x.g.Edges[e].U] + nearness[x.g.Edges[e].V] }
	slices.SortStableFunc(x.order, func(a, b int32) int { return cmp.Compare(near(a), near(b)) })
	// The cheap edges are added first, so that those left in the inequality are dear.
	x.sortOffByCost()

	x.designs.QuickSteps = 5e5
	fails := x.failing(x.designs.Quick, siteWork, enough)
	// All but the nearest few are tried first, since the whole design may be too wide to measure quickly.
	proved, far := false, len(x.order)
	for nearest := 4; !proved && far > 0; nearest *= 2 {
		far = max(0, len(x.order)-nearest)
		proved = x.try(x.order[:far], x.perfect, fails)
	}
	if proved = proved || x.failing(x.exactly(ctx), siteWork, enough)(); proved {
		x.improve(x.order[far:], x.perfect, fails)
		x.improve(x.off, x.on, fails)
	}
	return x.oneMoreEdge(), proved
}

// A Linearizer finds the shortfall inequalities of sites. It serves one goroutine at a time.
type Linearizer struct {
	// g has two more edges than the graph, which are perfect and can tie any two nodes to node 0.
	g       *graph.Graph
	designs *compute.Designs
	on      []bool
	// tied[v] is the site's Q with node v tied to node 0, or NaN before that is known.
	tied []float64
}

// NewLinearizer returns a linearizer for the designs of g.
func NewLinearizer(g *graph.Graph) *Linearizer {
	l := &Linearizer{g: g.Clone(), tied: make([]float64, g.N)}
	l.g.Edges = append(l.g.Edges, graph.Edge{P: 1}, graph.Edge{P: 1})
	l.designs = compute.NewDesigns(l.g, graph.Limits{}, 0)
	l.designs.QuickSteps = 1e6
	return l
}

// Work counts the steps so far, each of about a nanosecond.
func (l *Linearizer) Work() int64 { return l.designs.Work() }

// Shortfall returns an inequality against a design in which a site's Q is above maxQ. A further edge helps
// only while the site is cut off and reaches just one of its ends, so p times the chances of that must sum
// to the excess. It reports false if there is no excess, or the design is too wide.
func (l *Linearizer) Shortfall(on []bool, live []int32, site int, maxQ float64) (found Inequality, ok bool) {
	l.designs.Between(site, 0)
	l.on, ok = append(append(l.on[:0], on...), true, true), true
	unreliability := func(u, v int) float64 {
		l.g.Edges[len(on)].V, l.g.Edges[len(on)+1].V = u, v
		_, q, known := l.designs.Quick(l.on)
		ok = ok && known
		return q
	}
	for v := range l.tied {
		l.tied[v] = math.NaN()
	}
	tied := func(v int) float64 {
		if math.IsNaN(l.tied[v]) {
			l.tied[v] = unreliability(v, 0)
		}
		return l.tied[v]
	}
	q := tied(0)
	found.Least = q*(1-margin) - maxQ
	for _, e := range live {
		edge := &l.g.Edges[e]
		if !ok || found.Least <= 0 {
			return found, false
		}
		if on[e] {
			continue
		}
		// Tying v gains the chance that the site is cut off and reaches v. The sum for both ends counts twice where it reaches both.
		oneEnd := 2*q - tied(edge.U) - tied(edge.V)
		if oneEnd > tolerance*found.Least {
			oneEnd = tied(edge.U) + tied(edge.V) - 2*unreliability(edge.U, edge.V)
		}
		found.Edges, found.Weights = append(found.Edges, e), append(found.Weights, min(edge.P*max(0, oneEnd)+margin*q, found.Least))
	}
	return found, ok && found.Least > 0
}
