package factor

import (
	"slices"

	"netrel/solver/internal/graph"
)

// The digits of a source vector. A risk's digit is present while it may still
// strike, deleted once it has struck, and contracted once it is known to hold.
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
	// Source has a digit for each edge of the graph, and RiskVector one for each
	// risk. No two minors of a tree share both.
	Source, RiskVector string
	// Path has a digit for each step from the root: 1 where the pivot failed, 2 where it worked, 0 for an only child.
	Path  string
	Depth int
	// Weight multiplies this minor's R in its parent's formula.
	Weight float64
	// Rule is empty until the minor is reached. It acts on Edges and Risks. Chances
	// holds that of the pivot, or those of two edges and of the edge that replaces them.
	Rule         Rule
	Edges, Risks []int
	Chances      []Chance
	Known        bool
	Value        Chance
	// Uses counts the look-ups still to come, for an entry of the memo.
	Uses int

	// latest is the last reduction on the way from the root.
	latest *Reduction
	// cutOffChance is q·q′ where a series reduction removes a terminal: the chance that
	// both its edges fail. It is part of this minor's Q, and of no child's.
	cutOffChance float64
	// steps counts the steps from reaching a Known minor to its value. It is NaN if they were jumped.
	steps float64
}

// A Reduction records how a minor was made smaller without branching.
type Reduction struct {
	Rule Rule
	// Edge now stands for itself and Absorbed, and works with the given Chance. A dead end has none of the three.
	Edge, Absorbed int
	Chance         Chance
	// Nodes are those that it removed.
	Nodes   []int
	earlier *Reduction
}

// Reductions returns the reductions on the way from the root, the earliest first.
func (m Minor) Reductions() []Reduction {
	var all []Reduction
	for r := m.latest; r != nil; r = r.earlier {
		all = append(all, *r)
	}
	slices.Reverse(all)
	return all
}

func (m Minor) key() string { return m.Source + m.RiskVector }

// unreached returns m as its parent made it, before any rule was applied.
func (m Minor) unreached() Minor {
	return Minor{Source: m.Source, RiskVector: m.RiskVector, Path: m.Path, Depth: m.Depth, Weight: m.Weight, latest: m.latest}
}

// chance returns how likely edge e is to work in this minor.
func (m Minor) chance(g *graph.Graph, e int) Chance {
	for r := m.latest; r != nil; r = r.earlier {
		if r.Rule != DeadEnd && r.Edge == e {
			return r.Chance
		}
	}
	return Chance{g.Edges[e].P, g.Edges[e].Q}
}

// child returns the minor in which the given edges have a new digit.
func (m Minor) child(weight float64, digit byte, edges ...int) Minor {
	child := m.unreached()
	child.Source, child.Depth, child.Weight = withDigit(m.Source, digit, edges...), m.Depth+1, weight
	child.Path += "0"
	return child
}

// branches returns the two children of a pivot, marked as such in their paths.
func (m Minor) branches(failed, worked Minor) []Minor {
	failed.Path, worked.Path = m.Path+"1", m.Path+"2"
	return []Minor{failed, worked}
}

func withDigit(vector string, digit byte, places ...int) string {
	digits := []byte(vector)
	for _, i := range places {
		digits[i] = digit
	}
	return string(digits)
}

// leaf returns m with a value that needs no children.
func (m Minor) leaf(rule Rule, value Chance) Minor {
	m.Rule, m.Known, m.Value, m.steps = rule, true, value, 1
	return m
}

// settled returns m with the weighted sum of its children's values, which must all be known.
func (m Minor) settled(children []Minor) Minor {
	m.Known, m.Value, m.steps = true, Chance{Q: m.cutOffChance}, 2
	for _, c := range children {
		m.Value.P += c.Weight * c.Value.P
		m.Value.Q += c.Weight * c.Value.Q
		m.steps += c.steps
	}
	return m
}

// graph returns the minor as a graph of its own, with the risks that may still strike.
func (m Minor) graph(g *graph.Graph) *graph.Graph {
	s := shapeOf(g, m)
	own := &graph.Graph{N: g.N, Terminal: s.terminal}
	edgesUnder := make([][]int, len(g.Risks))
	for i, l := range s.links {
		c := m.chance(g, l.edge)
		own.Edges = append(own.Edges, graph.Edge{U: l.u, V: l.v, P: c.P, Q: c.Q, On: true, Index: i})
		for _, r := range s.risksOver[l.edge] {
			edgesUnder[r] = append(edgesUnder[r], i)
		}
	}
	for r, risk := range g.Risks {
		if m.RiskVector[r] == present && (risk.Fatal || len(edgesUnder[r]) > 0) {
			risk.Edges, risk.Nodes = edgesUnder[r], nil
			for _, v := range g.Risks[r].Nodes {
				if !m.removed(v) {
					risk.Nodes = append(risk.Nodes, s.nodeOf[v])
				}
			}
			slices.Sort(risk.Nodes)
			own.Risks = append(own.Risks, risk)
		}
	}
	return own
}

// removed reports whether a reduction has taken node v out of the minor.
func (m Minor) removed(v int) bool {
	for r := m.latest; r != nil; r = r.earlier {
		if slices.Contains(r.Nodes, v) {
			return true
		}
	}
	return false
}
