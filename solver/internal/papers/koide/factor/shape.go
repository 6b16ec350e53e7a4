package factor

import (
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// A link is an edge of a minor, between two of its merged nodes.
type link struct{ edge, u, v int }

// otherEnd returns the end of l that is not v.
func (l link) otherEnd(v int) int { return l.u + l.v - v }

// A shape is the structure of a minor. A merged node has the number of one of its members.
type shape struct {
	links []link
	// nodeOf gives the merged node of each node of the graph.
	nodeOf    []int
	terminal  []bool
	terminals []int
	// risksOver lists, by edge, the risks that may still take it down, in rising order.
	risksOver map[int][]int
	// fatalRisks may still take a terminal down, and terminalDown says that one has.
	fatalRisks   []int
	terminalDown bool
}

func shapeOf(g *graph.Graph, m Minor) shape {
	merged := disjoint.New(g.N)
	size := 0
	for e, edge := range g.Edges {
		switch m.Source[e] {
		case contracted:
			merged.Union(edge.U, edge.V)
		case present:
			size++
		}
	}
	s := shape{links: make([]link, 0, size), nodeOf: make([]int, g.N), terminal: make([]bool, g.N), terminals: make([]int, 0, g.N)}
	for v, isTerminal := range g.Terminal {
		node := merged.Find(v)
		s.nodeOf[v] = node
		if isTerminal && !s.terminal[node] {
			s.terminal[node], s.terminals = true, append(s.terminals, node)
		}
	}
	for e, edge := range g.Edges {
		if m.Source[e] == present {
			s.links = append(s.links, link{e, s.nodeOf[edge.U], s.nodeOf[edge.V]})
		}
	}
	if len(g.Risks) > 0 {
		s.addRisks(g, m)
	}
	return s
}

// addRisks finds what each open risk covers. An edge that replaced two is under the risks of both.
func (s *shape) addRisks(g *graph.Graph, m Minor) {
	replacedBy := map[int]int{}
	for r := m.latest; r != nil; r = r.earlier {
		if r.Rule == Series {
			replacedBy[r.Absorbed] = r.Edge
		}
	}
	s.risksOver = map[int][]int{}
	for r, risk := range g.Risks {
		s.terminalDown = s.terminalDown || risk.Fatal && m.RiskVector[r] == deleted
		if m.RiskVector[r] != present {
			continue
		}
		if risk.Fatal {
			s.fatalRisks = append(s.fatalRisks, r)
		}
		for _, e := range risk.Edges {
			for next, replaced := replacedBy[e]; replaced; next, replaced = replacedBy[e] {
				e = next
			}
			if m.Source[e] == present && !slices.Contains(s.risksOver[e], r) {
				s.risksOver[e] = append(s.risksOver[e], r)
			}
		}
	}
}

// link returns edge e as it lies in the minor, if it is still there.
func (s shape) link(e int) (link, bool) {
	i, found := slices.BinarySearchFunc(s.links, e, func(l link, e int) int { return l.edge - e })
	if !found {
		return link{}, false
	}
	return s.links[i], true
}

// noEdge asks [shape.joins] to leave nothing out.
const noEdge = -1

// joins reports whether every terminal is up and the links connect them, leaving out one edge.
func (s shape) joins(without int) bool {
	sets := disjoint.New(len(s.terminal))
	for _, l := range s.links {
		if l.edge != without {
			sets.Union(l.u, l.v)
		}
	}
	for _, t := range s.terminals {
		if sets.Find(t) != sets.Find(s.terminals[0]) {
			return false
		}
	}
	return !s.terminalDown
}

// isBase reports whether R can be read off a minor that joins its terminals: it is
// 1 if they are one node, and p if one edge is left, provided that no risk can change that.
func (s shape) isBase() bool {
	return len(s.fatalRisks) == 0 && (len(s.terminals) <= 1 || len(s.links) == 1 && len(s.risksOver) == 0)
}

// A star is the edges at a node: their number, with a loop counted twice, and the first two.
type star struct {
	degree int
	links  [2]link
}

func (s shape) stars() []star {
	stars := make([]star, len(s.terminal))
	for _, l := range s.links {
		for _, v := range [2]int{l.u, l.v} {
			if stars[v].degree < 2 {
				stars[v].links[stars[v].degree] = l
			}
			stars[v].degree++
		}
	}
	return stars
}
