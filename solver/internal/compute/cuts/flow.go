package cuts

import (
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// A network is a block with the memory for its flows. Edge e has the arcs 2e,
// from U to V, and 2e+1 back. A flow starts on the far side, which is small as
// a rule, so it looks at few nodes and undoes only what it touched.
type network struct {
	*graph.Graph
	arcs [][]graph.Arc
	// terminals are in breadth-first order. rank is each node's place among them, or past the last.
	terminals, rank []int
	capacity, room  []float64
	touched         []int
	side            []side
	// A node is reached in the current search if its mark is the latest. via is the arc that led to it.
	mark, via, reached []int
	latest             int
}

type side int8

const (
	free side = iota
	near
	far
)

func newNetwork(g *graph.Graph) *network {
	n := &network{
		Graph: g, arcs: g.Arcs(),
		side: make([]side, g.N), mark: make([]int, g.N), via: make([]int, g.N),
	}
	n.terminals, n.rank = rankTerminals(g, n.arcs)
	for i := range g.Edges {
		n.capacity = append(n.capacity, g.Edges[i].Strength(), g.Edges[i].Strength())
	}
	n.room = slices.Clone(n.capacity)
	return n
}

// rankTerminals returns the terminals in breadth-first order, and each node's place among them, or past the last.
func rankTerminals(g *graph.Graph, arcs [][]graph.Arc) (terminals, rank []int) {
	rank = slices.Repeat([]int{g.N}, g.N)
	if root := slices.Index(g.Terminal, true); root >= 0 {
		for _, v := range graph.BreadthFirst(arcs, root) {
			if g.Terminal[v] {
				rank[v], terminals = len(terminals), append(terminals, v)
			}
		}
	}
	return terminals, rank
}

// problems divides all cuts by the first terminal that they part from the first.
func (n *network) problems() []*problem {
	var problems []*problem
	if len(n.Edges) == 0 {
		return nil
	}
	// Any cut of a block other than a bridge has two edges or more.
	least := slices.Min(n.capacity) * float64(min(2, len(n.Edges)))
	for first := 1; first < len(n.terminals); first++ {
		problems = append(problems, &problem{network: n, first: first, weight: least})
	}
	return problems
}

func (n *network) ends(arc int) (from, to int) {
	e := &n.Edges[arc/2]
	if arc%2 == 0 {
		return e.U, e.V
	}
	return e.V, e.U
}

func (n *network) leaving(v int, arc graph.Arc) int {
	if n.Edges[arc.Edge].U == v {
		return 2 * arc.Edge
	}
	return 2*arc.Edge + 1
}

// solve finds the problem's lightest cut, and reports whether it has any.
func (p *problem) solve() bool {
	n := p.network
	defer n.restore(p)
	sources := []int{n.terminals[p.first]}
	n.side[sources[0]] = far
	for r := p.rules; r != nil; r = r.next {
		if !r.crosses {
			n.room[r.arc], n.room[r.arc^1] = math.Inf(1), math.Inf(1)
			n.touched = append(n.touched, r.arc)
			continue
		}
		from, to := n.ends(r.arc)
		if n.isNear(from, p.first) || n.side[to] == far {
			return false
		}
		if n.side[from] != far {
			sources = append(sources, from)
		}
		n.side[from], n.side[to] = far, near
	}
	for end := n.search(sources, p.first); end >= 0; end = n.search(sources, p.first) {
		if !n.augment(end) {
			return false
		}
	}
	p.weight = 0
	for _, v := range n.reached {
		for _, arc := range n.arcs[v] {
			if n.mark[arc.To] != n.latest {
				p.cut = append(p.cut, n.leaving(v, arc))
				p.weight += n.capacity[2*arc.Edge]
			}
		}
	}
	return true
}

func (n *network) isNear(v, first int) bool { return n.side[v] == near || n.rank[v] < first }

func (n *network) restore(p *problem) {
	for _, arc := range n.touched {
		n.room[arc], n.room[arc^1] = n.capacity[arc], n.capacity[arc]
	}
	n.touched, n.side[n.terminals[p.first]] = n.touched[:0], free
	for r := p.rules; r != nil; r = r.next {
		from, to := n.ends(r.arc)
		n.side[from], n.side[to] = free, free
	}
}

// search follows the arcs that have room, and returns the first near node it meets, or −1.
func (n *network) search(sources []int, first int) int {
	n.latest++
	n.reached = append(n.reached[:0], sources...)
	for _, v := range sources {
		n.mark[v] = n.latest
	}
	for i := 0; i < len(n.reached); i++ {
		v := n.reached[i]
		for _, next := range n.arcs[v] {
			if arc := n.leaving(v, next); n.mark[next.To] != n.latest && n.room[arc] > 0 {
				n.mark[next.To], n.via[next.To] = n.latest, arc
				if n.isNear(next.To, first) {
					return next.To
				}
				n.reached = append(n.reached, next.To)
			}
		}
	}
	return -1
}

// augment fills the path that the search found. It returns false if that has no bound.
func (n *network) augment(end int) bool {
	start, amount := len(n.touched), math.Inf(1)
	for v := end; n.side[v] != far; v, _ = n.ends(n.via[v]) {
		n.touched = append(n.touched, n.via[v])
		amount = min(amount, n.room[n.via[v]])
	}
	for _, arc := range n.touched[start:] {
		n.room[arc] -= amount
		n.room[arc^1] += amount
	}
	return !math.IsInf(amount, 1)
}

// minimal returns arcs of a cut that part the terminals with none to spare.
func (n *network) minimal(cut []int) []int {
	inCut := make([]bool, len(n.Edges))
	for _, arc := range cut {
		inCut[arc/2] = true
	}
	sets := n.Components(func(e int) bool { return !inCut[e] })
	hasTerminal, groups := make([]bool, n.N), 0
	for _, t := range n.terminals {
		if root := sets.Find(t); !hasTerminal[root] {
			hasTerminal[root] = true
			groups++
		}
	}
	// Mend each edge that leaves the terminals in two groups or more.
	var needed []int
	for _, arc := range cut {
		u, v := sets.Find(n.Edges[arc/2].U), sets.Find(n.Edges[arc/2].V)
		if u != v && hasTerminal[u] && hasTerminal[v] {
			if groups == 2 {
				needed = append(needed, arc)
				continue
			}
			groups--
		}
		sets.Union(u, v)
		hasTerminal[sets.Find(u)] = hasTerminal[u] || hasTerminal[v]
	}
	return needed
}
