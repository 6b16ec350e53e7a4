package degree

import (
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// A Screen makes the cheap tests that the papers put before a computation of R.
// A design is given as the edges that it adds to the fixed ones.
type Screen struct {
	g *graph.Graph
	// Optional lists the edges that are neither fixed nor loops, and Fixed the fixed ones that are no loops.
	Optional, Fixed []int

	fixedDegrees, degrees []int
	fixedSets, sets       disjoint.Sets
}

// NewScreen returns a screen for the designs of g. It serves one goroutine at a time.
func NewScreen(g *graph.Graph) *Screen {
	s := &Screen{g: g, fixedDegrees: make([]int, g.N), degrees: make([]int, g.N), fixedSets: disjoint.New(g.N), sets: disjoint.New(g.N)}
	for e, edge := range g.Edges {
		switch {
		case edge.U == edge.V:
		case edge.Fixed:
			s.Fixed = append(s.Fixed, e)
			s.fixedDegrees[edge.U]++
			s.fixedDegrees[edge.V]++
			s.fixedSets.Union(edge.U, edge.V)
		default:
			s.Optional = append(s.Optional, e)
		}
	}
	return s
}

// Degrees returns the degree of each node, in a slice that the next call reuses.
func (s *Screen) Degrees(added []int) []int {
	copy(s.degrees, s.fixedDegrees)
	for _, e := range added {
		s.degrees[s.g.Edges[e].U]++
		s.degrees[s.g.Edges[e].V]++
	}
	return s.degrees
}

// Joins reports whether the design connects the terminals. Unlike [graph.Graph.Joins] it does not allocate.
func (s *Screen) Joins(added []int) bool {
	copy(s.sets, s.fixedSets)
	for _, e := range added {
		s.sets.Union(s.g.Edges[e].U, s.g.Edges[e].V)
	}
	first := slices.Index(s.g.Terminal, true)
	for v, is := range s.g.Terminal {
		if is && s.sets.Find(v) != s.sets.Find(first) {
			return false
		}
	}
	return true
}

// Design returns the design as a flag for each edge of the graph.
func (s *Screen) Design(added []int) []bool {
	on := make([]bool, len(s.g.Edges))
	for e, edge := range s.g.Edges {
		on[e] = edge.Fixed
	}
	for _, e := range added {
		on[e] = true
	}
	return on
}
