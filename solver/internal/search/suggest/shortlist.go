// Package suggest finds the pairs of nodes where a new edge may be worth most.
package suggest

import (
	"cmp"
	"context"
	"slices"

	"netrel/solver/internal/graph"
)

// maxNodes bounds the nodes whose pairs are rated. A larger graph offers those nearest to its cuts.
const maxNodes = 1500

// A Pair is two nodes without an edge that is on.
type Pair struct {
	U, V int
	// Promise is in proportion to the pair's worth, roughly.
	Promise float64
}

// A Rating estimates how much R gains by a perfect edge between two nodes.
type Rating struct {
	Gain func(u, v int) float64
	// seeds are nodes near the weak places.
	seeds []int
}

// Shortlist returns up to count pairs of nodes that have no edge, those with the greatest gain × scale first.
func (r Rating) Shortlist(ctx context.Context, g *graph.Graph, count int, scale func(u, v int) float64) ([]Pair, error) {
	arcs, linked := g.Arcs(), slices.Repeat([]int{-1}, g.N)
	nodes := nearest(arcs, r.seeds)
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
			if promise := r.Gain(u, v) * scale(u, v); promise > floor {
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
