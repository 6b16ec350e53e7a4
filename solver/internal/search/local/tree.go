package local

import (
	"math"
	"slices"

	"netrel/internal/priority"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
)

// AddTree switches on a light tree that joins the terminals, as far as edges that can work do, and
// reports whether any of its edges was new. It is Takahashi and Matsuyama's heuristic: keep adding
// the shortest path to the nearest terminal. Where all nodes are terminals, that is Prim's algorithm.
func AddTree(g *graph.Graph, design []bool, weight func(e int) float64) (grew bool) {
	root := slices.Index(g.Terminal, true)
	if root < 0 {
		return false
	}
	arcs := g.Arcs()
	distance, via, joined := slices.Repeat([]float64{math.Inf(1)}, g.N), make([]int32, g.N), make([]bool, g.N)
	distance[root], joined[root] = 0, true
	queue := nearestFirst()
	for queue.Push(reached{root, 0}); queue.Len() > 0; {
		next := queue.Pop()
		if next.distance > distance[next.node] {
			continue
		}
		if g.Terminal[next.node] && !joined[next.node] {
			for v := next.node; !joined[v]; v = across(g, via[v], v) {
				grew = grew || !design[via[v]]
				joined[v], distance[v], design[via[v]] = true, 0, true
				queue.Push(reached{v, 0})
			}
			continue
		}
		for _, arc := range arcs[next.node] {
			switch step, v := weight(arc.Edge), arc.To; {
			case g.Edges[arc.Edge].P == 0:
			case next.distance+step < distance[v]:
				distance[v], via[v] = next.distance+step, int32(arc.Edge)
				queue.Push(reached{v, distance[v]})
			case step == distance[v] && joined[next.node]:
				// Among equal weights, the newest node makes a path where the oldest would make a star.
				via[v] = int32(arc.Edge)
			}
		}
	}
	return grew
}

// CheapTree returns the fixed edges with a cheap tree that joins the terminals, and a cost that no such design is under.
func CheapTree(p problem.Problem) (tree []bool, leastCost float64) {
	g, tree := p.Graph, p.FixedEdges()
	AddTree(measure.ToConnect(g), tree, func(e int) float64 { return g.Edges[e].Cost })
	if !g.ByTerminals() {
		return tree, g.BaseCost // A design need not hold a tree.
	}
	// The tree is the cheapest if it spans all nodes, and else within a factor of 2 − 2/k of that, for k terminals.
	factor := 1.0
	if k := g.TerminalCount(); k < g.N {
		factor = 2 - 2/float64(k)
	}
	return tree, (g.BaseCost + (p.Cost(tree)-g.BaseCost)/factor) * (1 - 1e-12)
}

// Connect adds light paths to the design until it joins the terminals, and reports whether it added any edge.
func Connect(g *graph.Graph, design []bool, weight func(e int) float64) (grew bool) {
	return !g.Joins(func(e int) bool { return design[e] && g.Edges[e].P > 0 }) && AddTree(g, design, func(e int) float64 {
		if design[e] {
			return 0
		}
		return weight(e)
	})
}

// addDisjointTree adds a cheap tree that shares as few edges with the design as it can.
func addDisjointTree(g *graph.Graph, design []bool) (grew bool) {
	dearest := math.SmallestNonzeroFloat64
	for _, e := range g.Edges {
		dearest = max(dearest, e.Cost)
	}
	return AddTree(g, design, func(e int) float64 {
		if design[e] {
			return 1e6
		}
		return g.Edges[e].Cost / dearest
	})
}

type reached struct {
	node     int
	distance float64
}

func nearestFirst() *priority.Queue[reached] {
	return priority.New(0, func(a, b reached) bool { return a.distance < b.distance })
}
