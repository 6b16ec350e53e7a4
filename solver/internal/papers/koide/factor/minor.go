package factor

import (
	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// The digits of a source vector.
const (
	absent     = '0'
	present    = '1'
	deleted    = '2'
	contracted = '3'
)

// A Chance is a probability with its complement, each summed in its own right.
type Chance struct{ P, Q float64 }

// A Minor is one node of the factoring tree, as far as it has been worked out.
type Minor struct {
	// Source has a digit for each edge of the graph. No two minors of a tree share one.
	Source string
	Depth  int
	// Weight multiplies this minor's R in its parent's formula.
	Weight float64
	// Rule is empty until the minor is reached. It acts on Edges, whose chances
	// are in Chances, followed for a reduction by that of the edge it makes.
	Rule    Rule
	Edges   []int
	Chances []Chance
	Known   bool
	Value   Chance
	// Uses counts the look-ups still to come, for an entry of the memo.
	Uses int

	replaced *replacement
	// loss is the probability of failing in a way that no child covers.
	loss float64
	// steps counts the steps from reaching a Known minor to its value. It is NaN if they were jumped.
	steps float64
}

// A replacement is the chance that a reduction gave an edge, and those given before.
type replacement struct {
	edge    int
	chance  Chance
	earlier *replacement
}

func (m Minor) chance(g *graph.Graph, e int) Chance {
	for r := m.replaced; r != nil; r = r.earlier {
		if r.edge == e {
			return r.chance
		}
	}
	return Chance{g.Edges[e].P, g.Edges[e].Q}
}

func (m Minor) child(e int, digit byte, weight float64) Minor {
	source := m.Source[:e] + string(rune(digit)) + m.Source[e+1:]
	return Minor{Source: source, Depth: m.Depth + 1, Weight: weight, replaced: m.replaced}
}

// leaf returns m with a value that needs no children.
func (m Minor) leaf(rule Rule, value Chance) Minor {
	m.Rule, m.Known, m.Value, m.steps = rule, true, value, 1
	return m
}

// settled returns m with the value that its children, all known, give it.
func (m Minor) settled(children []Minor) Minor {
	m.Known, m.Value, m.steps = true, Chance{Q: m.loss}, 2
	for _, c := range children {
		m.Value.P += c.Weight * c.Value.P
		m.Value.Q += c.Weight * c.Value.Q
		m.steps += c.steps
	}
	return m
}

// A link is an edge of a minor, between two of its merged nodes.
type link struct{ edge, u, v int }

// A shape is the structure of a minor. A merged node has the number of one of its members.
type shape struct {
	links     []link
	terminal  []bool
	terminals []int
}

func shapeOf(g *graph.Graph, source string) shape {
	merged := disjoint.New(g.N)
	size := 0
	for e, edge := range g.Edges {
		switch source[e] {
		case contracted:
			merged.Union(edge.U, edge.V)
		case present:
			size++
		}
	}
	s := shape{links: make([]link, 0, size), terminal: make([]bool, g.N), terminals: make([]int, 0, g.N)}
	for e, edge := range g.Edges {
		if source[e] == present {
			s.links = append(s.links, link{e, merged.Find(edge.U), merged.Find(edge.V)})
		}
	}
	for v, is := range g.Terminal {
		if root := merged.Find(v); is && !s.terminal[root] {
			s.terminal[root], s.terminals = true, append(s.terminals, root)
		}
	}
	return s
}

// joins reports whether the links connect the terminals, leaving out one edge, or none if it is −1.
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
	return true
}

// graph returns the minor as a graph of its own.
func (m Minor) graph(g *graph.Graph) *graph.Graph {
	s := shapeOf(g, m.Source)
	own := &graph.Graph{N: g.N, Terminal: s.terminal}
	for i, l := range s.links {
		c := m.chance(g, l.edge)
		own.Edges = append(own.Edges, graph.Edge{U: l.u, V: l.v, P: c.P, Q: c.Q, On: true, Index: i})
	}
	return own
}
