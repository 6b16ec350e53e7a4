package graph

import (
	"reflect"
	"slices"
)

// The graphs made here keep every risk, in its place, so a RiskSensitivity of theirs is one of g.
// Those that merge or renumber nodes are for the terminals only.

// Clone returns a copy of g whose terminals, edges and risks may be changed.
// The lists within each risk are shared.
func (g *Graph) Clone() *Graph {
	clone := *g
	clone.Terminal, clone.Edges, clone.Risks = slices.Clone(g.Terminal), slices.Clone(g.Edges), slices.Clone(g.Risks)
	return &clone
}

// Subgraph returns a graph with the nodes, risks and measure of g and the chosen edges.
// The Index of each edge is its place in g.
func (g *Graph) Subgraph(keep func(e int) bool) *Graph {
	var kept []int32
	for e := range g.Edges {
		if keep(e) {
			kept = append(kept, int32(e))
		}
	}
	sub := &Graph{N: g.N, Terminal: g.Terminal, Edges: make([]Edge, len(kept)), Risks: slices.Clone(g.Risks), Measure: g.Measure}
	for i, e := range kept {
		sub.Edges[i] = g.Edges[e]
		sub.Edges[i].Index = int(e)
	}
	for i, risk := range g.Risks {
		sub.Risks[i].Edges = renumbered(risk.Edges, func(e int) (int, bool) { return slices.BinarySearch(kept, int32(e)) })
	}
	return sub
}

// Contract returns g with the ends of the chosen edges merged, and without
// loops. A node that is merged into another stays, with no edges and as no terminal.
//
// A chosen edge stays as it is if it is under a risk that is not fatal, since
// its ends come apart when that risk strikes.
func (g *Graph) Contract(chosen func(e int) bool) *Graph {
	exposed := g.Exposed()
	merged := g.Components(func(e int) bool { return !exposed[e] && chosen(e) })
	minor := g.Subgraph(func(e int) bool { return merged.Find(g.Edges[e].U) != merged.Find(g.Edges[e].V) })
	minor.Terminal = make([]bool, g.N)
	for v, is := range g.Terminal {
		if is {
			minor.Terminal[merged.Find(v)] = true
		}
	}
	for i := range minor.Edges {
		e := &minor.Edges[i]
		e.U, e.V, e.Index = merged.Find(e.U), merged.Find(e.V), g.Edges[e.Index].Index
	}
	// Merged nodes leave their risks. Only a fatal risk can hold one, and its effect on R does not depend on its nodes.
	for i := range minor.Risks {
		risk := &minor.Risks[i]
		risk.Nodes = renumbered(risk.Nodes, func(v int) (int, bool) { return v, merged[v] == -1 })
	}
	return minor
}

// Exposed says for each edge whether a risk that is not fatal takes it down.
func (g *Graph) Exposed() []bool {
	exposed := make([]bool, len(g.Edges))
	for _, risk := range g.Risks {
		for _, e := range risk.Edges {
			exposed[e] = exposed[e] || !risk.Fatal
		}
	}
	return exposed
}

// Compact returns g without the nodes that no edge touches, so that m edges have
// at most 2m + 2 nodes. Of the terminals without an edge two stay, which is enough to keep R = 0.
// Nodes are numbered as the edges first meet them.
func (g *Graph) Compact() *Graph {
	compact, numbers := &Graph{Edges: slices.Clone(g.Edges), Risks: slices.Clone(g.Risks)}, map[int]int{}
	number := func(v int) int {
		if _, known := numbers[v]; !known {
			numbers[v] = compact.N
			compact.N++
			compact.Terminal = append(compact.Terminal, g.Terminal[v])
		}
		return numbers[v]
	}
	for i, e := range g.Edges {
		compact.Edges[i].U, compact.Edges[i].V = number(e.U), number(e.V)
	}
	room := compact.N + 2
	for v, is := range g.Terminal {
		if is && compact.N < room {
			number(v)
		}
	}
	for i, risk := range g.Risks {
		compact.Risks[i].Nodes = renumbered(risk.Nodes, func(v int) (int, bool) {
			number, stays := numbers[v]
			return number, stays
		})
	}
	return compact
}

// MergeCore returns g with the core nodes merged into node 0, and the new number of each node.
// Reaching node 0 is then the same as reaching a core node that is up: a core node that fails
// takes down just its own edges, as a group would. The graph has no terminals yet; see [Graph.Between].
func (g *Graph) MergeCore(core []int) (merged *Graph, number []int) {
	isCore := make([]bool, g.N)
	for _, v := range core {
		isCore[v] = true
	}
	merged, number = g.Clone(), make([]int, g.N)
	merged.N = 1
	for v := range g.N {
		if !isCore[v] {
			number[v] = merged.N
			merged.N++
		}
	}
	merged.Terminal, merged.Measure = make([]bool, merged.N), nil
	for i, e := range g.Edges {
		merged.Edges[i].U, merged.Edges[i].V = number[e.U], number[e.V]
	}
	for i, risk := range g.Risks {
		nodes := renumbered(risk.Nodes, func(v int) (int, bool) { return number[v], !isCore[v] })
		if takesWholeCore := len(risk.Nodes)-len(nodes) == len(core); takesWholeCore {
			nodes = slices.Insert(nodes, 0, 0)
		}
		merged.Risks[i].Nodes, merged.Risks[i].Fatal = nodes, false
	}
	return merged, number
}

// Between changes g so that its R is the chance that these nodes are up and connected.
func (g *Graph) Between(terminals ...int) {
	clear(g.Terminal)
	for _, v := range terminals {
		g.Terminal[v] = true
	}
	isTerminal := func(v int) bool { return g.Terminal[v] }
	for i := range g.Risks {
		g.Risks[i].Fatal = slices.ContainsFunc(g.Risks[i].Nodes, isTerminal)
	}
	g.Measure = nil
}

// renumbered returns, in rising order, the new numbers of the members that stay.
func renumbered(members []int, number func(old int) (new int, stays bool)) []int {
	var list []int
	for _, old := range members {
		if n, stays := number(old); stays {
			list = append(list, n)
		}
	}
	slices.Sort(list)
	return list
}

// WiredAs reports whether g, which may be nil, differs from another graph only in
// its probabilities and in what is on: it has the same nodes, ends, terminals and measure,
// and its risks take down the same parts.
func (g *Graph) WiredAs(other *Graph) bool {
	return g != nil && slices.Equal(g.Terminal, other.Terminal) && reflect.DeepEqual(g.Measure, other.Measure) &&
		slices.EqualFunc(g.Edges, other.Edges, func(a, b Edge) bool { return a.U == b.U && a.V == b.V }) &&
		slices.EqualFunc(g.Risks, other.Risks, func(a, b Risk) bool {
			return a.Fatal == b.Fatal && slices.Equal(a.Edges, b.Edges) && slices.Equal(a.Nodes, b.Nodes)
		})
}
