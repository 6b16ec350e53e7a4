package local

import (
	"math"
	"slices"
)

// propose toggles a few edges at random, and lists them in move.
func (a *annealer) propose() {
	a.move, a.change = a.move[:0], 0
	if a.relays && a.random.IntN(3) == 0 {
		a.reroute()
	} else {
		a.walk()
	}
}

func (a *annealer) toggle(e int32) {
	a.on[e], a.move = !a.on[e], append(a.move, e)
	if cost := a.problem.Graph.Edges[e].Cost; a.on[e] {
		a.change += cost
	} else {
		a.change -= cost
	}
}

// somewhere returns an end of an optional edge. Where the design may be a small
// part of the graph, it looks for an edge that is on, which it returns too.
func (a *annealer) somewhere() (v int, e int32) {
	for range 30 {
		if e = a.optional[a.random.IntN(len(a.optional))]; !a.relays || a.on[e] {
			break
		}
	}
	edge := &a.problem.Graph.Edges[e]
	return [2]int{edge.U, edge.V}[a.random.IntN(2)], e
}

// walk toggles the edges of a short random path, mostly dropping and adding in turn, so that
// the nodes on it keep their degrees. Now and then it jumps elsewhere, or returns to its start.
func (a *annealer) walk() {
	g := a.problem.Graph
	start, _ := a.somewhere()
	length := [...]int{1, 2, 2, 2, 3, 3, 4, 4, 4, 4, 5, 6}[a.random.IntN(12)]
	at, adding := start, a.random.IntN(2) == 0
	for i := range length {
		goal := -1
		if i >= 2 && i == length-1 && a.random.IntN(4) > 0 {
			goal = start
		}
		if e := a.pick(at, adding, goal); e >= 0 {
			a.toggle(e)
			at = across(g, e, at)
		}
		if a.random.IntN(16) > 0 {
			adding = !adding
		}
		if a.random.IntN(8) == 0 {
			at, _ = a.somewhere()
		}
	}
}

// pick returns an edge at v to add, most likely a cheap one, or any to drop,
// or −1. It prefers one that leads to goal.
func (a *annealer) pick(v int, adding bool, goal int) int32 {
	g := a.problem.Graph
	a.choices = a.choices[:0]
	enough := len(a.incident[v])
	if adding {
		enough = 1 + int(3*a.random.ExpFloat64())
	}
	for _, e := range a.incident[v] {
		if a.work += 3; a.on[e] == adding || g.Edges[e].Fixed || slices.Contains(a.move, e) {
			continue
		}
		if across(g, e, v) == goal {
			return e
		}
		if a.choices = append(a.choices, e); len(a.choices) == enough && goal < 0 {
			break
		}
	}
	switch {
	case len(a.choices) == 0:
		return -1
	case adding && len(a.choices) >= enough:
		return a.choices[enough-1]
	}
	return a.choices[a.random.IntN(len(a.choices))]
}

// reroute drops a whole path through nodes that only relay, or adds one, or
// both. One edge at a time would do neither.
func (a *annealer) reroute() {
	v, e := a.somewhere()
	kind := a.random.IntN(6)
	if kind > 0 && a.on[e] {
		a.toggle(e)
		a.prune(across(a.problem.Graph, e, v))
		v = a.prune(v)
	}
	if kind == 1 {
		return
	}
	if kind < 4 {
		v, _ = a.somewhere()
	}
	a.addPath(v)
}

// degree returns the number of the design's edges at v, and one of them.
func (a *annealer) degree(v int) (degree int, some int32) {
	for _, e := range a.incident[v] {
		if a.on[e] {
			degree, some = degree+1, e
		}
	}
	a.work += int64(len(a.incident[v]))
	return degree, some
}

// prune drops the dead end that begins at v, and returns the node where it stops.
func (a *annealer) prune(v int) int {
	g := a.problem.Graph
	for {
		degree, e := a.degree(v)
		if g.Terminal[v] || degree != 1 || g.Edges[e].Fixed {
			return v
		}
		a.toggle(e)
		v = across(g, e, v)
	}
}

// addPath adds a cheap path of new edges from a node to one of the nearest in the design.
func (a *annealer) addPath(from int) {
	g := a.problem.Graph
	for v := range a.distance {
		a.distance[v] = math.Inf(1)
	}
	a.distance[from] = 0
	a.queue.Clear()
	a.queue.Push(reached{from, 0})
	end := from
	for skip := int(4 * a.random.ExpFloat64()); skip >= 0 && a.queue.Len() > 0; {
		next := a.queue.Pop()
		if a.work += 150; next.distance > a.distance[next.node] {
			continue
		}
		if degree, _ := a.degree(next.node); next.node != from && (degree > 0 || g.Terminal[next.node]) {
			end, skip = next.node, skip-1
			continue
		}
		for _, e := range a.incident[next.node] {
			distance := next.distance + (g.Edges[e].Cost+a.toll)*(1+a.random.Float64()/2)
			if v := across(g, e, next.node); !a.on[e] && distance < a.distance[v] {
				a.distance[v], a.via[v] = distance, e
				a.queue.Push(reached{v, distance})
			}
		}
	}
	for v := end; v != from; v = across(g, a.via[v], v) {
		a.toggle(a.via[v])
	}
}
