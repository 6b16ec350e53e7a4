// Package suggest finds the pairs of nodes where a new edge may be worth most.
package suggest

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

const (
	// weighedCuts is how many of the likeliest cuts rate a pair.
	weighedCuts = 1024
	// maxNodes bounds the nodes whose pairs are rated. A larger graph offers those nearest to its cuts.
	maxNodes = 1500
)

// A Pair is two nodes without an edge.
type Pair struct {
	U, V int
	// Promise is in proportion to the gain for the cost, roughly.
	Promise float64
}

// Shortlist returns up to count pairs, the most promising first. A new edge
// mends the cuts that part its ends, so to first order its gain is the sum of
// their odds. Where the terminals are apart, only pairs that join two of their groups have any promise.
func Shortlist(ctx context.Context, g *graph.Graph, count int, worth func(u, v int) (p, cost float64), limits graph.Limits) ([]Pair, error) {
	gain, seeds := acrossGroups(g)
	if g.Joins(g.MayWork) {
		weak, err := measure.LikeliestCuts(ctx, g, weighedCuts, limits)
		if err != nil {
			return nil, err
		}
		if gain, seeds, err = acrossCuts(ctx, g, weak); err != nil {
			return nil, err
		}
	}
	arcs, linked := g.Arcs(), slices.Repeat([]int{-1}, g.N)
	nodes := nearest(arcs, seeds)
	var pairs []Pair
	floor := -1.0
	trim := func() {
		slices.SortStableFunc(pairs, func(a, b Pair) int { return cmp.Compare(b.Promise, a.Promise) })
		if len(pairs) > count {
			pairs, floor = pairs[:count], pairs[count].Promise
		}
	}
	for i, u := range nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, arc := range arcs[u] {
			linked[arc.To] = u
		}
		for _, v := range nodes[i+1:] {
			if linked[v] == u {
				continue
			}
			p, cost := worth(u, v)
			if promise := p * gain(u, v) / cost; promise > floor {
				pairs = append(pairs, Pair{u, v, promise})
			}
		}
		if len(pairs)/2 > count {
			trim()
		}
	}
	trim()
	return pairs, nil
}

// nearest returns, in rising order, all nodes or else those nearest to the seeds.
func nearest(arcs [][]graph.Arc, seeds []int) []int {
	var nodes []int
	taken := make([]bool, len(arcs))
	take := func(v int) {
		if !taken[v] && len(nodes) < maxNodes {
			taken[v], nodes = true, append(nodes, v)
		}
	}
	for _, v := range seeds[:min(len(seeds), maxNodes/2)] {
		take(v)
	}
	for i := 0; i < len(nodes); i++ {
		for _, arc := range arcs[nodes[i]] {
			take(arc.To)
		}
	}
	for v := range arcs {
		take(v)
	}
	slices.Sort(nodes)
	return nodes
}

// components returns what the design connects without some of its edges, given in rising order.
func components(g *graph.Graph, without []int) disjoint.Sets {
	sets := disjoint.New(g.N)
	for e, edge := range g.Edges {
		if len(without) > 0 && without[0] == e {
			without = without[1:]
		} else if g.MayWork(e) {
			sets.Union(edge.U, edge.V)
		}
	}
	return sets
}

// acrossGroups rates the pairs of a design whose terminals are apart. The seeds are a terminal of each group.
func acrossGroups(g *graph.Graph) (gain func(u, v int) float64, seeds []int) {
	sets, needed := components(g, nil), make([]bool, g.N)
	for v, is := range g.Terminal {
		if is && !needed[sets.Find(v)] {
			needed[sets.Find(v)], seeds = true, append(seeds, v)
		}
	}
	return func(u, v int) float64 {
		if u, v = sets.Find(u), sets.Find(v); u != v && needed[u] && needed[v] {
			return 1
		}
		return 0
	}, seeds
}

// acrossCuts rates pairs by the cuts that part them. The seeds are the ends of the cuts' edges.
func acrossCuts(ctx context.Context, g *graph.Graph, weak []measure.Cut) (gain func(u, v int) float64, seeds []int, err error) {
	beyond, odds := make([][weighedCuts / 64]uint64, g.N), make([]float64, len(weak))
	for c, cut := range weak {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		odds[c] = 1
		for _, e := range cut.Edges {
			odds[c] *= g.Edges[e].Q / g.Edges[e].P
			seeds = append(seeds, g.Edges[e].U, g.Edges[e].V)
		}
		sets := components(g, cut.Edges)
		side := sets.Find(g.Edges[cut.Edges[0]].U)
		for v := range beyond {
			if sets.Find(v) == side {
				beyond[v][c/64] |= 1 << (c % 64)
			}
		}
	}
	whole := components(g, nil)
	return func(u, v int) float64 {
		var sum float64
		for i := 0; i < len(beyond[u]) && whole.Find(u) == whole.Find(v); i++ {
			for differ := beyond[u][i] ^ beyond[v][i]; differ != 0; differ &= differ - 1 {
				sum += odds[64*i+bits.TrailingZeros64(differ)]
			}
		}
		return sum
	}, seeds, nil
}
