package factor

import (
	"slices"

	"netrel/model"
)

// reductions yields every way to make the minor smaller without branching:
// loops, then dead ends, then pairs in parallel, then pairs in series.
func (s shape) reductions(yield func(Choice) bool) {
	offer := func(rule Rule, edges ...int) bool { return yield(Choice{Rule: rule, Edges: edges}) }
	for _, l := range s.links {
		if l.u == l.v && !offer(Loop, l.edge) {
			return
		}
	}
	stars := s.stars()
	for _, l := range s.links {
		if len(s.looseEnds(l, stars)) > 0 && !offer(DeadEnd, l.edge) {
			return
		}
	}
	between := make(map[[2]int][]int, len(s.links))
	for _, l := range s.links {
		ends := [2]int{min(l.u, l.v), max(l.u, l.v)}
		for _, twin := range between[ends] {
			// A risk over only one of the two would have no edge of its own to take down afterwards.
			if l.u != l.v && slices.Equal(s.risksOver[twin], s.risksOver[l.edge]) && !offer(Parallel, twin, l.edge) {
				return
			}
		}
		between[ends] = append(between[ends], l.edge)
	}
	for _, l := range s.links {
		for _, v := range [2]int{l.u, l.v} {
			if at := stars[v]; at.links[0] == l && s.inSeriesAt(v, at) && !offer(Series, l.edge, at.links[1].edge) {
				return
			}
		}
	}
}

// looseEnds returns the ends of l that have no other edge and are no terminals.
func (s shape) looseEnds(l link, stars []star) []int {
	var ends []int
	for _, v := range [2]int{l.u, l.v} {
		if stars[v].degree == 1 && !s.terminal[v] {
			ends = append(ends, v)
		}
	}
	return ends
}

// inSeriesAt reports whether a series rule can remove node v. It must have just two edges, to
// two other nodes. If v is a terminal, those two must be terminals as well, and the
// edges under no open risk: the rule counts on v being cut off only when both edges fail.
func (s shape) inSeriesAt(v int, at star) bool {
	a, b := at.links[0], at.links[1]
	if at.degree != 2 || a.otherEnd(v) == b.otherEnd(v) {
		return false
	}
	return !s.terminal[v] ||
		s.terminal[a.otherEnd(v)] && s.terminal[b.otherEnd(v)] && len(s.risksOver[a.edge])+len(s.risksOver[b.edge]) == 0
}

// members returns the nodes of the graph that make up the given nodes of the minor.
func (s shape) members(nodes ...int) []int {
	var members []int
	for v, node := range s.nodeOf {
		if slices.Contains(nodes, node) {
			members = append(members, v)
		}
	}
	return members
}

// deadEnd deletes an edge that leads to no terminal, with the node at its end.
func (r *rules) deadEnd(m Minor, s shape) (Minor, []Minor) {
	l, _ := s.link(m.Edges[0])
	child := m.child(1, deleted, l.edge)
	child.latest = &Reduction{Rule: DeadEnd, Nodes: s.members(s.looseEnds(l, s.stars())...), earlier: m.latest}
	m.Rule = DeadEnd
	return m, []Minor{child}
}

// parallel replaces two edges by one that fails only when both do: q = q₁·q₂.
func parallel(m Minor) (Minor, []Minor) {
	x, y := m.Chances[0], m.Chances[1]
	return m.reduced(Parallel, m.child(1, deleted, m.Edges[1]), Chance{x.P + x.Q*y.P, x.Q * y.Q}, nil)
}

// series replaces two edges and the node between them by one edge.
//
// If that node is no terminal, the new edge has p = p₁·p₂, times the node's own p if it can fail.
// If it is a terminal, it needs one of its edges, which has the chance w = 1 − q₁·q₂.
// Given that, both work with p = p₁·p₂ / w, and R is w times that of the smaller network.
func (r *rules) series(m Minor, s shape) (Minor, []Minor) {
	a, _ := s.link(m.Edges[0])
	b, _ := s.link(m.Edges[1])
	middle := a.v
	if a.u == b.u || a.u == b.v {
		middle = a.u
	}
	x, y := m.Chances[0], m.Chances[1]
	child, made := m.child(1, contracted, b.edge), both(x, y)
	if s.terminal[middle] {
		w := x.P + x.Q*y.P
		child.Weight, m.cutOffChance = w, x.Q*y.Q
		if w > 0 {
			made = Chance{x.P * y.P / w, (x.P*y.Q + x.Q*y.P) / w}
		}
	}
	for _, i := range s.risksOver[a.edge] {
		if risk := r.g.Risks[i]; risk.Part.Kind == model.NodeKind && s.nodeOf[risk.Nodes[0]] == middle {
			m.Risks, made = append(m.Risks, i), both(made, Chance{risk.P, risk.Q})
		}
	}
	child.RiskVector = withDigit(m.RiskVector, contracted, m.Risks...)
	return m.reduced(Series, child, made, s.members(middle))
}

// both returns the chance that two independent parts work.
func both(x, y Chance) Chance { return Chance{x.P * y.P, x.Q + x.P*y.Q} }

// reduced returns m with its one child, in which m's first edge stands for its two.
func (m Minor) reduced(rule Rule, child Minor, made Chance, removed []int) (Minor, []Minor) {
	m.Rule, m.Chances = rule, append(m.Chances, made)
	child.latest = &Reduction{Rule: rule, Edge: m.Edges[0], Absorbed: m.Edges[1], Chance: made, Nodes: removed, earlier: m.latest}
	return m, []Minor{child}
}
