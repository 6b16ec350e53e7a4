package graph

import (
	"math"
	"slices"
)

// Chances returns how likely the edge is to work and to fail in the current
// design, where an edge that is off never works.
func (e *Edge) Chances() (p, q float64) {
	if !e.On {
		return 0, 1
	}
	return e.P, e.Q
}

// Strength returns −ln q, which adds up over edges that must all fail.
func (e *Edge) Strength() float64 {
	if e.P < 0.01 {
		return -math.Log1p(-e.P)
	}
	return -math.Log(e.Q)
}

// NeverFails reports whether edge e is on and never fails by itself. A risk may still take it down.
func (g *Graph) NeverFails(e int) bool { return g.Edges[e].On && g.Edges[e].Q == 0 }

// MayWork reports whether edge e is on and not certain to fail.
func (g *Graph) MayWork(e int) bool { return g.Edges[e].On && g.Edges[e].P > 0 }

// IsolationChances returns for each node the chance that all its edges fail, whether they are on or off.
func (g *Graph) IsolationChances() []float64 {
	chances := slices.Repeat([]float64{1}, g.N)
	for _, e := range g.Edges {
		if e.U != e.V {
			chances[e.U], chances[e.V] = chances[e.U]*e.Q, chances[e.V]*e.Q
		}
	}
	return chances
}

// CountOn returns the number of edges in a design.
func CountOn(design []bool) (edges int) {
	for _, on := range design {
		if on {
			edges++
		}
	}
	return edges
}

// An Arc is an edge as seen from one of its ends.
type Arc struct{ To, Edge int }

// Arcs returns for each node the edges that leave it. Loops are left out.
func (g *Graph) Arcs() [][]Arc {
	degree := make([]int, g.N)
	for _, e := range g.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	arcs, all := make([][]Arc, g.N), make([]Arc, 2*len(g.Edges))
	for v, d := range degree {
		arcs[v], all = all[:0:d], all[d:]
	}
	for i, e := range g.Edges {
		if e.U != e.V {
			arcs[e.U] = append(arcs[e.U], Arc{e.V, i})
			arcs[e.V] = append(arcs[e.V], Arc{e.U, i})
		}
	}
	return arcs
}

// BreadthFirst returns the nodes that can be reached from start, nearest first.
func BreadthFirst(arcs [][]Arc, start int) []int {
	seen := make([]bool, len(arcs))
	seen[start] = true
	order := append(make([]int, 0, len(arcs)), start)
	for i := 0; i < len(order); i++ {
		for _, arc := range arcs[order[i]] {
			if !seen[arc.To] {
				seen[arc.To] = true
				order = append(order, arc.To)
			}
		}
	}
	return order
}
