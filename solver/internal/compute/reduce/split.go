package reduce

import (
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// A Piece is a part of a graph that fails independently of the other parts.
type Piece struct {
	// Graph is connected. The Index of an edge is its place in the whole graph.
	*graph.Graph
	// Places gives the place of each risk in the whole graph.
	Places []int
}

// Split returns pieces whose reliabilities multiply to that of g. If the edges of
// g cannot join the terminals, joined is false.
//
// Without risks the pieces are the [Blocks]. Blocks that share a risk are not
// independent, so they make one piece. The risks that cut off a terminal of some
// block all by themselves, as a cut node's does, make a piece without edges.
func Split(g *graph.Graph) (pieces []Piece, joined bool) {
	blocks, joined := Blocks(g)
	if !joined {
		return nil, false
	}
	if len(g.Risks) == 0 {
		for _, block := range blocks {
			pieces = append(pieces, Piece{Graph: block})
		}
		return pieces, true
	}
	s := newSplitter(g, blocks)
	fatal, coupled := Piece{Graph: &graph.Graph{}}, disjoint.New(len(blocks))
	members := make([][]int, len(g.Risks))
	for r, risk := range g.Risks {
		inBlocks := slices.DeleteFunc(slices.Clone(risk.Edges), func(e int) bool { return s.block[e] == none })
		if risk.Fatal || s.isolatesTerminal(inBlocks) {
			fatal.add(r, graph.Risk{P: risk.P, Q: risk.Q, Fatal: true})
			continue
		}
		members[r] = inBlocks
		for _, e := range inBlocks {
			coupled.Union(s.block[e], s.block[inBlocks[0]])
		}
	}

	byRoot, firstEdge := make([]Piece, len(blocks)), make([]int, len(blocks))
	for b, block := range blocks {
		firstEdge[b] = byRoot[coupled.Find(b)].attach(block)
	}
	for r, edges := range members {
		if len(edges) == 0 {
			continue
		}
		piece := &byRoot[coupled.Find(s.block[edges[0]])]
		for i, e := range edges {
			edges[i] = firstEdge[s.block[e]] + s.place[e]
		}
		slices.Sort(edges)
		piece.add(r, graph.Risk{P: g.Risks[r].P, Q: g.Risks[r].Q, Edges: edges})
	}
	return append(slices.DeleteFunc(byRoot, func(p Piece) bool { return p.Graph == nil }), fatal), true
}

func (p *Piece) add(place int, risk graph.Risk) {
	p.Risks, p.Places = append(p.Risks, risk), append(p.Places, place)
}

// attach adds a block to the piece, and returns the place of its first edge. One of
// the block's terminals is merged with one of the piece's, so that all terminals
// are connected just when those of each block are.
func (p *Piece) attach(block *graph.Graph) int {
	if p.Graph == nil {
		p.Graph = block
		return 0
	}
	first, number, joint := len(p.Edges), make([]int, block.N), slices.Index(block.Terminal, true)
	for v, is := range block.Terminal {
		if v == joint {
			number[v] = slices.Index(p.Terminal, true)
			continue
		}
		number[v], p.Terminal = p.N, append(p.Terminal, is)
		p.N++
	}
	for _, e := range block.Edges {
		e.U, e.V = number[e.U], number[e.V]
		p.Edges = append(p.Edges, e)
	}
	return first
}

// A splitter knows where each edge of a graph went among its blocks.
type splitter struct {
	blocks []*graph.Graph
	// Edge e is at place[e] in block[e], which is none if it lies between no terminals.
	block, place []int
	// degree counts the edges at each node of each block.
	degree [][]int
}

func newSplitter(g *graph.Graph, blocks []*graph.Graph) *splitter {
	s := &splitter{blocks, slices.Repeat([]int{none}, len(g.Edges)), make([]int, len(g.Edges)), make([][]int, len(blocks))}
	for b, block := range blocks {
		s.degree[b] = make([]int, block.N)
		for i, e := range block.Edges {
			s.block[e.Index], s.place[e.Index] = b, i
			s.degree[b][e.U]++
			s.degree[b][e.V]++
		}
	}
	return s
}

// isolatesTerminal reports whether some edges are all that a terminal of some block has in that block.
func (s *splitter) isolatesTerminal(edges []int) bool {
	type blockNode struct{ block, node int }
	taken := map[blockNode]int{}
	for _, e := range edges {
		b := s.block[e]
		edge := s.blocks[b].Edges[s.place[e]]
		for _, v := range [...]int{edge.U, edge.V} {
			if !s.blocks[b].Terminal[v] {
				continue
			}
			if taken[blockNode{b, v}]++; taken[blockNode{b, v}] == s.degree[b][v] {
				return true
			}
		}
	}
	return false
}
