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
	DeadEnd      Rule = "dead-end"
	Risk         Rule = "risk"
	LookUp       Rule = "look-up"
)

var (
	never   = Chance{0, 1}
	certain = Chance{1, 0}
)

// rules define the whole factoring tree: they give the children of any minor on demand.
type rules struct {
	g      *graph.Graph
	reduce bool
	// chosen holds the learner's choices, by the key of their minor.
	chosen map[string]Choice
	// memo, if there is one, makes the rules those of FM_1: a minor with a deleted edge is looked up.
	memo *memo
}

// apply returns m with its rule, and its children. A minor without children is returned known.
func (r *rules) apply(m Minor) (Minor, []Minor) {
	m = m.unreached()
	if r.memo != nil && strings.IndexByte(m.Source, deleted) >= 0 {
		return m.leaf(LookUp, r.memo.value(m.Source)), nil
	}
	s := shapeOf(r.g, m)
	// After a new choice higher up, the same key can stand for a minor whose edges are under other risks.
	choice, found := r.chosen[m.key()]
	if !found || !s.allows(m, choice) {
		choice = r.usualChoice(s)
	}
	switch choice.Rule {
	case Disconnected:
		return m.leaf(Disconnected, never), nil
	case Base:
		if len(s.terminals) <= 1 {
			return m.leaf(Base, certain), nil
		}
		m = r.actingOn(m, s.links[0].edge)
		return m.leaf(Base, m.Chances[0]), nil
	case Risk:
		return r.pivotOnRisk(m, s, choice.Risks[0])
	case DeadEnd:
		return r.deadEnd(r.actingOn(m, choice.Edges...), s)
	case Parallel:
		return parallel(r.actingOn(m, choice.Edges...))
	case Series:
		return r.series(r.actingOn(m, choice.Edges...), s)
	}
	return r.pivotOnEdge(r.actingOn(m, choice.Edges...), s)
}

// usualChoice is what is done where the learner has not chosen. Without risks and
// reductions it is SFM: stop at a disconnected minor or at one edge, and else split on the lowest edge.
func (r *rules) usualChoice(s shape) Choice {
	switch {
	case !s.joins(noEdge):
		return Choice{Rule: Disconnected}
	case len(s.fatalRisks) > 0:
		return Choice{Rule: Risk, Risks: s.fatalRisks[:1]}
	case s.isBase() && (len(s.links) <= 1 || r.reduce):
		return Choice{Rule: Base}
	}
	if r.reduce {
		for choice := range s.reductions {
			return choice
		}
	}
	lowest := s.links[0]
	if risks := s.risksOver[lowest.edge]; len(risks) > 0 && lowest.u != lowest.v {
		return Choice{Rule: Risk, Risks: risks[:1]}
	}
	return Choice{Rule: Split, Edges: []int{lowest.edge}}
}

// actingOn returns m with the edges that its rule acts on, and their chances.
func (r *rules) actingOn(m Minor, edges ...int) Minor {
	m.Edges = edges
	for _, e := range edges {
		m.Chances = append(m.Chances, m.chance(r.g, e))
	}
	return m
}

// pivotOnEdge is the factoring theorem, R = q·R(G − e) + p·R(G / e), and names its special cases.
func (r *rules) pivotOnEdge(m Minor, s shape) (Minor, []Minor) {
	l, _ := s.link(m.Edges[0])
	switch {
	case l.u == l.v:
		m.Rule = Loop
		if r.memo == nil { // FM_k has no short cut for a loop.
			return m, []Minor{m.child(1, deleted, l.edge)}
		}
	case !s.joins(l.edge) && s.joins(noEdge):
		m.Rule = Bridge
	default:
		m.Rule = Split
	}
	return m, m.branches(m.child(m.Chances[0].Q, deleted, l.edge), m.child(m.Chances[0].P, contracted, l.edge))
}

// pivotOnRisk factors on a node or a group: R = q·R(its edges deleted) + p·R(it never fails).
func (r *rules) pivotOnRisk(m Minor, s shape, risk int) (Minor, []Minor) {
	chance := Chance{r.g.Risks[risk].P, r.g.Risks[risk].Q}
	m.Rule, m.Risks, m.Chances = Risk, []int{risk}, []Chance{chance}
	for _, l := range s.links {
		if slices.Contains(s.risksOver[l.edge], risk) {
			m.Edges = append(m.Edges, l.edge)
		}
	}
	struck, held := m.child(chance.Q, deleted, m.Edges...), m.child(chance.P, present)
	struck.RiskVector, held.RiskVector = withDigit(m.RiskVector, deleted, risk), withDigit(m.RiskVector, contracted, risk)
	return m, m.branches(struck, held)
}
