package local

import (
	"slices"

	"netrel/internal/priority"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
)

// Spend returns the design with what is left of the budget spent on further edges, for a
// search that was cut short. It evaluates nothing, so it takes a moment on any network.
// More edges never lower R, so the result is at least as reliable. It looks at no risk, so the
// problem should come from [problem.Problem.Settled], where edges that are out of service never work.
func Spend(p problem.Problem, design []bool) []bool {
	g := measure.ToConnect(p.Graph)
	design = slices.Clone(design)
	adopt := func(wider []bool) bool {
		affordable := p.Requirement.MetBy(p.Cost(wider), 0, 1)
		if affordable {
			design = wider
		}
		return affordable
	}
	joined := slices.Clone(design)
	if Connect(g, joined, func(e int) float64 { return g.Edges[e].Cost }) && !adopt(joined) {
		if !p.Graph.ByTerminals() {
			// Here a part of the tree serves some, where for the terminals it serves nobody.
			growWithin(g, design, joined, p.Requirement.Budget-p.Cost(design))
		}
		return design
	}
	if g.TerminalCount() < 2 || !g.Joins(func(e int) bool { return design[e] && g.Edges[e].P > 0 }) {
		return design
	}
	// Single edges cannot make a new route through relays, so whole trees go first.
	for range mostTrees {
		if wider := slices.Clone(design); g.TerminalCount() == g.N || !addDisjointTree(g, wider) || !adopt(wider) {
			break
		}
	}

	type offer struct {
		edge  int
		worth float64
	}
	cuts := newWeakCuts(g, design)
	worth := func(e int) float64 { return cuts.gain(e) / max(g.Edges[e].Cost, 1e-300) }
	queue := priority.New(len(g.Edges), func(a, b offer) bool { return a.worth > b.worth })
	for e, on := range design {
		if !on {
			queue.Push(offer{e, worth(e)})
		}
	}
	// An edge's worth only falls as others are added, so one that keeps its place is the best.
	for cost := p.Cost(design); queue.Len() > 0; {
		best := queue.Pop()
		e := best.edge
		if now := worth(e); now == 0 || cost+g.Edges[e].Cost > p.Requirement.Budget {
			continue
		} else if now < 0.9*best.worth {
			queue.Push(offer{e, now})
			continue
		}
		design[e], cost = true, cost+g.Edges[e].Cost
		cuts.add(e)
	}
	return design
}

// growWithin adds to a design the edges of a wider one, outwards from the first terminal, as far as the money goes.
func growWithin(g *graph.Graph, design, wider []bool, money float64) {
	arcs, reached := g.Arcs(), make([]bool, g.N)
	queue := []int{slices.Index(g.Terminal, true)}
	reached[queue[0]] = true
	for ; len(queue) > 0; queue = queue[1:] {
		for _, arc := range arcs[queue[0]] {
			price := g.Edges[arc.Edge].Cost
			if design[arc.Edge] {
				price = 0
			}
			if wider[arc.Edge] && !reached[arc.To] && price <= money {
				design[arc.Edge], reached[arc.To] = true, true
				money, queue = money-price, append(queue, arc.To)
			}
		}
	}
}

// weakCuts keeps, for two families of cuts between terminals, the chance that all edges
// of each fail: the cut around each terminal, and the cut that each edge of a spanning tree makes.
type weakCuts struct {
	g *graph.Graph
	// parent and depth describe the tree. The depth of a node outside it is 0.
	parent, depth []int
	// around[v] is the chance for the cut around v, and above[v] for the cut between v's subtree and the rest.
	around, above []float64
}

// longestWalk bounds the tree edges that are looked at for one edge.
const longestWalk = 500

func newWeakCuts(g *graph.Graph, design []bool) *weakCuts {
	c := &weakCuts{g: g, parent: make([]int, g.N), depth: make([]int, g.N), around: make([]float64, g.N), above: make([]float64, g.N)}
	arcs := g.Subgraph(func(e int) bool { return design[e] && g.Edges[e].P > 0 }).Arcs()
	order := graph.BreadthFirst(arcs, slices.Index(g.Terminal, true))
	c.depth[order[0]] = 1
	for _, v := range order {
		for _, arc := range arcs[v] {
			if c.depth[arc.To] == 0 {
				c.parent[arc.To], c.depth[arc.To] = v, c.depth[v]+1
			}
		}
	}
	for _, v := range slices.Backward(order) {
		if g.Terminal[v] {
			c.around[v], c.above[v] = 1, 1
		}
		if v != order[0] {
			c.above[c.parent[v]] = max(c.above[c.parent[v]], c.above[v])
		}
	}
	for e, on := range design {
		if on {
			c.add(e)
		}
	}
	return c
}

// across calls visit with the chance of each cut that edge e lies in.
func (c *weakCuts) across(e int, visit func(chance *float64)) {
	u, v := c.g.Edges[e].U, c.g.Edges[e].V
	if u == v || c.depth[u] == 0 || c.depth[v] == 0 {
		return
	}
	visit(&c.around[u])
	visit(&c.around[v])
	for steps := 0; u != v && steps < longestWalk; steps++ {
		if c.depth[u] < c.depth[v] {
			u, v = v, u
		}
		visit(&c.above[u])
		u = c.parent[u]
	}
}

// gain estimates how much Q falls with edge e: its p times the chances of the cuts that it lies in.
func (c *weakCuts) gain(e int) (sum float64) {
	c.across(e, func(chance *float64) { sum += *chance })
	return sum * c.g.Edges[e].P
}

func (c *weakCuts) add(e int) {
	c.across(e, func(chance *float64) { *chance *= c.g.Edges[e].Q })
}
