package factor

import (
	"slices"
	"strings"

	"netrel/solver/internal/graph"
)

// A Rule says how a minor's value is found. Package solver describes each.
type Rule string

// The rules.
const (
	Disconnected Rule = "disconnected"
	Base         Rule = "base"
	Loop         Rule = "loop"
	Bridge       Rule = "bridge"
	Split        Rule = "split"
	Series       Rule = "series"
	Parallel     Rule = "parallel"
	LookUp       Rule = "look-up"
)

var (
	never   = Chance{0, 1}
	certain = Chance{1, 0}
)

// rules decide the whole factoring tree, though no one builds it.
type rules struct {
	g      *graph.Graph
	reduce bool
	// pivots holds the learner's choices by source vector.
	pivots map[string]int
	// memo, if there is one, makes the rules those of FM_1.
	memo *memo
}

// apply returns m with its rule, and its children. A minor without children is returned known.
func (r *rules) apply(m Minor) (Minor, []Minor) {
	m = Minor{Source: m.Source, Depth: m.Depth, Weight: m.Weight, replaced: m.replaced} // as if it were new
	if r.memo != nil && strings.IndexByte(m.Source, deleted) >= 0 {
		return m.leaf(LookUp, r.memo.value(m.Source)), nil
	}
	s := shapeOf(r.g, m.Source)
	switch {
	case !s.joins(-1):
		return m.leaf(Disconnected, never), nil
	case len(s.terminals) <= 1 && (len(s.links) <= 1 || r.reduce):
		return m.leaf(Base, certain), nil
	case len(s.links) == 1:
		m = r.on(m, s.links[0].edge)
		return m.leaf(Base, m.Chances[0]), nil
	}
	if e, chosen := r.pivots[m.Source]; chosen {
		return r.pivot(m, s, s.links[slices.IndexFunc(s.links, func(l link) bool { return l.edge == e })])
	}
	if r.reduce {
		if i := slices.IndexFunc(s.links, func(l link) bool { return l.u == l.v }); i >= 0 {
			return r.pivot(m, s, s.links[i])
		}
		if a, b, found := s.parallelPair(); found {
			return r.parallel(m, a, b)
		}
		if a, b, middle, found := s.seriesPair(); found {
			return r.series(m, a, b, s.terminal[middle])
		}
	}
	return r.pivot(m, s, s.links[0])
}

// on returns m with the edges that its rule acts on.
func (r *rules) on(m Minor, edges ...int) Minor {
	m.Edges = edges
	for _, e := range edges {
		m.Chances = append(m.Chances, m.chance(r.g, e))
	}
	return m
}

func (r *rules) pivot(m Minor, s shape, l link) (Minor, []Minor) {
	m = r.on(m, l.edge)
	switch {
	case l.u == l.v:
		m.Rule = Loop
		if r.memo == nil { // FM_k has no short cut for a loop.
			return m, []Minor{m.child(l.edge, deleted, 1)}
		}
	case s.joins(l.edge):
		m.Rule = Split
	default:
		m.Rule = Bridge
	}
	return m, []Minor{m.child(l.edge, deleted, m.Chances[0].Q), m.child(l.edge, contracted, m.Chances[0].P)}
}

// parallel deletes edge b, and lets edge a work whenever either did.
func (r *rules) parallel(m Minor, a, b int) (Minor, []Minor) {
	m = r.on(m, a, b)
	x, y := m.Chances[0], m.Chances[1]
	return m.reduced(Parallel, m.child(b, deleted, 1), Chance{x.P + x.Q*y.P, x.Q * y.Q})
}

// series contracts edge b, and lets edge a work when both did. A terminal between
// them is lost if both fail; what is left is the network given that they do not.
func (r *rules) series(m Minor, a, b int, throughTerminal bool) (Minor, []Minor) {
	m = r.on(m, a, b)
	x, y := m.Chances[0], m.Chances[1]
	weight, both := 1.0, Chance{x.P * y.P, x.Q + x.P*y.Q}
	if throughTerminal {
		weight, m.loss = x.P+x.Q*y.P, x.Q*y.Q
		if weight > 0 {
			both = Chance{x.P * y.P / weight, (x.P*y.Q + x.Q*y.P) / weight}
		}
	}
	return m.reduced(Series, m.child(b, contracted, weight), both)
}

func (m Minor) reduced(rule Rule, child Minor, made Chance) (Minor, []Minor) {
	m.Rule, m.Chances = rule, append(m.Chances, made)
	child.replaced = &replacement{m.Edges[0], made, m.replaced}
	return m, []Minor{child}
}

// parallelPair finds two edges with the same ends.
func (s shape) parallelPair() (a, b int, found bool) {
	first := make(map[[2]int]int, len(s.links))
	for _, l := range s.links {
		ends := [2]int{min(l.u, l.v), max(l.u, l.v)}
		if a, found := first[ends]; found {
			return a, l.edge, true
		}
		first[ends] = l.edge
	}
	return 0, 0, false
}

// seriesPair finds the only two edges of a middle node that is no terminal, or
// is one between two others. The shape must have no loops.
func (s shape) seriesPair() (a, b, middle int, found bool) {
	type star struct {
		degree, terminalsBeside int
		edges                   [2]int
	}
	stars := make([]star, len(s.terminal))
	for _, l := range s.links {
		for _, ends := range [2][2]int{{l.u, l.v}, {l.v, l.u}} {
			at := &stars[ends[0]]
			at.edges[at.degree%2] = l.edge
			at.degree++
			if s.terminal[ends[1]] {
				at.terminalsBeside++
			}
		}
	}
	for _, l := range s.links {
		for _, v := range [2]int{l.u, l.v} {
			if at := stars[v]; at.degree == 2 && (!s.terminal[v] || at.terminalsBeside == 2) {
				return at.edges[0], at.edges[1], v, true
			}
		}
	}
	return 0, 0, 0, false
}
