// Package minimal lists the minimal path sets and minimal cut sets of a design, and gives the
// bounds on R that Esary and Proschan (1963) derive from them.
//
// A path set is a set of edges that connects the terminals, and a cut set is one whose failure parts them.
// Either is minimal if no edge can be left out. Both searches enter only branches that hold a
// set, so the time from one set to the next is O(n·(n+m)) for cuts and O(m·(n+m)) for paths.
package minimal

import (
	"context"
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// A search is what the two enumerations share. It ends when found returns false or the context ends.
type search struct {
	ctx       context.Context
	g         *graph.Graph
	arcs      [][]graph.Arc
	terminals []int
	found     func(edges []int) bool
}

func newSearch(ctx context.Context, g *graph.Graph, found func([]int) bool) search {
	s := search{ctx: ctx, g: g, arcs: g.Arcs(), found: found}
	for v, isTerminal := range g.Terminal {
		if isTerminal {
			s.terminals = append(s.terminals, v)
		}
	}
	return s
}

// reach returns which nodes can be reached from the starts without entering a blocked node.
func (s *search) reach(starts []int, blocked []bool) []bool {
	seen, queue := make([]bool, s.g.N), slices.Clone(starts)
	for _, v := range starts {
		seen[v] = true
	}
	for i := 0; i < len(queue); i++ {
		for _, arc := range s.arcs[queue[i]] {
			if !seen[arc.To] && !blocked[arc.To] {
				seen[arc.To], queue = true, append(queue, arc.To)
			}
		}
	}
	return seen
}

func joined(g *graph.Graph) bool { return g.Joins(func(int) bool { return true }) }

// LowerBound returns R and Q as they would be if the minimal cuts failed independently:
// R ≥ the product over cuts of (1 − the product of q over the cut's edges).
func LowerBound(g *graph.Graph, cuts [][]int) (r, q float64) {
	return noneHappens(cuts, func(e int) (float64, float64) { return g.Edges[e].Q, g.Edges[e].P })
}

// UpperBound returns R and Q as they would be if the minimal paths worked independently:
// Q ≥ the product over paths of (1 − the product of p over the path's edges).
func UpperBound(g *graph.Graph, paths [][]int) (r, q float64) {
	q, r = noneHappens(paths, func(e int) (float64, float64) { return g.Edges[e].P, g.Edges[e].Q })
	return r, q
}

// noneHappens takes each set as an independent event, which happens when all its edges' events do. It returns
// the chances that no set happens and that some does, each from positive terms so that it keeps its digits.
func noneHappens(sets [][]int, event func(e int) (yes, no float64)) (none, some float64) {
	none = 1
	for _, set := range sets {
		all, notAll := 1.0, 0.0
		for _, e := range set {
			yes, no := event(e)
			all, notAll = all*yes, notAll+all*no
		}
		none, some = none*notAll, some+none*all
	}
	return math.Min(none, 1), math.Min(some, 1)
}
