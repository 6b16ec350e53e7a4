package reduce

import (
	"slices"

	"netrel/solver/internal/graph"
)

// Blocks returns the bridges and 2-connected parts of g that lie between
// terminals. In each, a cut node is a terminal if there is one beyond it, so
// the reliability of g is the product of theirs. The Index of an edge is its
// place in g. If the edges of g cannot join the terminals, joined is false.
// It looks at no risk, and the blocks have none: see [Split].
func Blocks(g *graph.Graph) (blocks []*graph.Graph, joined bool) {
	root := slices.Index(g.Terminal, true)
	if root < 0 {
		return nil, true
	}
	// A visit is a node on the path of Hopcroft and Tarjan's depth-first search.
	// Its block's edges start at height on their stack.
	type visit struct{ node, via, nextArc, height, low, terminalsBefore int }
	var (
		arcs      = g.Arcs()
		depth     = make([]int, g.N) // from 1
		needed    = slices.Clone(g.Terminal)
		number    = make([]int, g.N)
		path      = []visit{{node: root, via: none}}
		edges     []int
		terminals = 1
	)
	depth[root] = 1
	for {
		top := &path[len(path)-1]
		if top.nextArc < len(arcs[top.node]) {
			arc := arcs[top.node][top.nextArc]
			top.nextArc++
			if depth[arc.To] == 0 {
				depth[arc.To] = len(path) + 1
				path = append(path, visit{node: arc.To, via: arc.Edge, height: len(edges), low: depth[arc.To], terminalsBefore: terminals})
				edges = append(edges, arc.Edge)
				if g.Terminal[arc.To] {
					terminals++
				}
			} else if arc.Edge != top.via && depth[arc.To] < len(path) {
				top.low = min(top.low, depth[arc.To])
				edges = append(edges, arc.Edge)
			}
			continue
		}
		if path = path[:len(path)-1]; len(path) == 0 {
			break
		}
		parent := &path[len(path)-1]
		parent.low = min(parent.low, top.low)
		if top.low >= len(path) {
			if terminals > top.terminalsBefore {
				needed[parent.node] = true
				blocks = append(blocks, extract(g, edges[top.height:], needed, number))
			}
			edges = edges[:top.height]
		}
	}
	if terminals < g.TerminalCount() {
		return nil, false
	}
	return blocks, true
}

// extract makes a graph of some edges of g. It finds number all zero, and leaves it so.
func extract(g *graph.Graph, edges []int, terminal []bool, number []int) *graph.Graph {
	block := &graph.Graph{Edges: make([]graph.Edge, len(edges))}
	renumber := func(v int) int {
		if number[v] == 0 {
			block.N++
			number[v] = block.N
			block.Terminal = append(block.Terminal, terminal[v])
		}
		return number[v] - 1
	}
	for i, e := range edges {
		edge := g.Edges[e]
		edge.U, edge.V, edge.Index = renumber(edge.U), renumber(edge.V), e
		block.Edges[i] = edge
	}
	for _, e := range edges {
		number[g.Edges[e].U], number[g.Edges[e].V] = 0, 0
	}
	return block
}
