package branch

import (
	"slices"

	"netrel/solver/internal/graph"
)

// A symmetry knows which nodes are twins: exchanging them changes nothing, as
// with any two nodes of a complete graph whose edges are all alike.
//
// Where twins are still alike in their ranges, one side of a split may assume
// that its variable is high, and the other that all variables like it are low.
// That is orbital branching, with the orbits that twins give.
type symmetry struct {
	g *graph.Graph
	// between[u·N + v] is the edge that joins u and v, or −1.
	between []int32
	// twins lists for each node the others that are its twins.
	twins [][]int
}

// newSymmetry returns nil for a graph that has no twins, has parallel edges or risks,
// is too large to look at, or has a measure that may tell twins apart.
func newSymmetry(g *graph.Graph) *symmetry {
	const mostNodes = 100
	if g.N > mostNodes || len(g.Risks) > 0 || !g.ByTerminals() {
		return nil
	}
	s := &symmetry{g: g, between: slices.Repeat([]int32{-1}, g.N*g.N), twins: make([][]int, g.N)}
	for e, edge := range g.Edges {
		if s.between[edge.U*g.N+edge.V] >= 0 {
			return nil
		}
		s.between[edge.U*g.N+edge.V], s.between[edge.V*g.N+edge.U] = int32(e), int32(e)
	}
	found := false
	for u := range g.N {
		for v := range u {
			if g.Terminal[u] == g.Terminal[v] && s.alike(u, v, func(a, b int32) bool {
				x, y := &g.Edges[a], &g.Edges[b]
				return x.P == y.P && x.Q == y.Q && x.Cost == y.Cost
			}) {
				s.twins[u], s.twins[v], found = append(s.twins[u], v), append(s.twins[v], u), true
			}
		}
	}
	if !found {
		return nil
	}
	return s
}

// alike reports whether u and v have the same edges to every other node.
func (s *symmetry) alike(u, v int, same func(a, b int32) bool) bool {
	for w := range s.g.N {
		a, b := s.between[u*s.g.N+w], s.between[v*s.g.N+w]
		if w != u && w != v && a != b && (a < 0 || b < 0 || !same(a, b)) {
			return false
		}
	}
	return true
}

// class returns u and those of its twins that have the same ranges.
func (s *symmetry) class(u int, low, high []int32) []int {
	same := func(a, b int32) bool { return low[a] == low[b] && high[a] == high[b] }
	class, m := []int{u}, len(s.g.Edges)
	for _, v := range s.twins[u] {
		if same(int32(m+u), int32(m+v)) && s.alike(u, v, same) {
			class = append(class, v)
		}
	}
	return class
}

// orbit returns the variables that cannot be told from one within these ranges, itself included.
func (s *symmetry) orbit(variable int32, low, high []int32) (orbit []int32) {
	if s == nil || int(variable) == len(low)-1 {
		return []int32{variable}
	}
	if m := len(s.g.Edges); int(variable) >= m {
		for _, v := range s.class(int(variable)-m, low, high) {
			orbit = append(orbit, int32(m+v))
		}
		return orbit
	}
	others := s.class(s.g.Edges[variable].V, low, high)
	for _, u := range s.class(s.g.Edges[variable].U, low, high) {
		for _, v := range others {
			if u != v {
				orbit = append(orbit, s.between[u*s.g.N+v])
			}
		}
	}
	return orbit
}
