package minimal

import (
	"context"
	"slices"

	"netrel/solver/internal/graph"
)

// Cuts calls found with each minimal cut set of g, whose edges all count as on, until it returns false.
//
// Such a set is the edges between two sides that are each connected and each hold a terminal. The near
// side is grown from the first terminal: each neighbour in turn either joins it or is put on the far side.
func Cuts(ctx context.Context, g *graph.Graph, found func(edges []int) bool) error {
	if !joined(g) {
		found([]int{}) // Nothing needs to fail.
		return nil
	}
	s := &sideSearch{search: newSearch(ctx, g, found), near: make([]bool, g.N), far: make([]bool, g.N)}
	if len(s.terminals) > 1 {
		s.near[s.terminals[0]] = true
		s.decideNextNeighbour()
	}
	return ctx.Err()
}

type sideSearch struct {
	search
	near, far []bool
}

// decideNextNeighbour tries every way to finish the two sides, and reports whether the search goes on.
func (s *sideSearch) decideNextNeighbour() bool {
	if !s.canFinish() {
		return s.ctx.Err() == nil
	}
	var cut []int
	for e, edge := range s.g.Edges {
		if s.near[edge.U] == s.near[edge.V] {
			continue
		}
		v := edge.U
		if s.near[v] {
			v = edge.V
		}
		if !s.far[v] {
			return s.tryOn(s.far, v) && s.tryOn(s.near, v)
		}
		cut = append(cut, e)
	}
	return s.found(cut)
}

func (s *sideSearch) tryOn(side []bool, v int) bool {
	side[v] = true
	goOn := s.ctx.Err() == nil && s.decideNextNeighbour()
	side[v] = false
	return goOn
}

// canFinish reports whether the nodes on the far side are joined to each other and to a
// terminal without passing the near side. If so, all other nodes can go to the near side, which gives a cut.
func (s *sideSearch) canFinish() bool {
	first := slices.Index(s.far, true)
	if first < 0 {
		return slices.ContainsFunc(s.terminals, func(t int) bool { return !s.near[t] })
	}
	reached := s.reach([]int{first}, s.near)
	for v, isFar := range s.far {
		if isFar && !reached[v] {
			return false
		}
	}
	return slices.ContainsFunc(s.terminals, func(t int) bool { return reached[t] })
}
