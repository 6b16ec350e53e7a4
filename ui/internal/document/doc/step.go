package doc

import (
	"reflect"
	"slices"

	"netrel/model"
)

// A step is one change. Of the two long lists it holds only the stretch that
// differs, so that a long history of a large network stays small. It holds the
// rest of the network whole, so that it cannot miss a field.
type step struct {
	label string
	nodes splice[model.Node]
	edges splice[model.Edge]
	// before and after are the network without its nodes and edges. Both are nil if they would be equal.
	before, after *model.Network
}

func diff(label string, from, to *model.Network) step {
	s := step{label, spliceOf(from.Nodes, to.Nodes), spliceOf(from.Edges, to.Edges), withoutLists(from), withoutLists(to)}
	if reflect.DeepEqual(s.before, s.after) {
		s.before, s.after = nil, nil
	}
	return s
}

// withoutLists returns net without nodes and edges. Lists that are empty become nil, so that they compare equal.
func withoutLists(net *model.Network) *model.Network {
	rest := *net
	rest.Nodes, rest.Edges, rest.Terminals, rest.Groups = nil, nil, slices.Concat([]int(nil), net.Terminals), slices.Concat([]model.Group(nil), net.Groups)
	return &rest
}

func (s step) applied(net *model.Network) *model.Network {
	next := *net
	if s.after != nil {
		next = *s.after
	}
	next.Nodes, next.Edges = s.nodes.applied(net.Nodes), s.edges.applied(net.Edges)
	return &next
}

func (s step) reversed() step {
	return step{s.label, s.nodes.reversed(), s.edges.reversed(), s.after, s.before}
}

func (s step) empty() bool { return s.edges.empty() && s.togglesOnly() }

// togglesOnly reports whether the step does no more than switch edges on and off.
func (s step) togglesOnly() bool {
	return s.nodes.empty() && s.after == nil && slices.EqualFunc(s.edges.old, s.edges.new, func(a, b model.Edge) bool {
		a.Off = b.Off
		return a == b
	})
}

// reshapes reports whether the step changes which nodes there are, where they lie, or the ends of edges.
func (s step) reshapes() bool {
	return !slices.EqualFunc(s.nodes.old, s.nodes.new, func(a, b model.Node) bool {
		return a.ID == b.ID && a.X == b.X && a.Y == b.Y && a.Placed == b.Placed && a.Candidate == b.Candidate && a.Chosen == b.Chosen
	}) || !slices.EqualFunc(s.edges.old, s.edges.new, func(a, b model.Edge) bool {
		return a.Source == b.Source && a.Target == b.Target
	})
}

// A splice replaces one stretch of a list.
type splice[T comparable] struct {
	at       int
	old, new []T
}

func spliceOf[T comparable](from, to []T) splice[T] {
	at := 0
	for len(from) > 0 && len(to) > 0 && from[0] == to[0] {
		at, from, to = at+1, from[1:], to[1:]
	}
	for len(from) > 0 && len(to) > 0 && from[len(from)-1] == to[len(to)-1] {
		from, to = from[:len(from)-1], to[:len(to)-1]
	}
	return splice[T]{at, slices.Concat(from), slices.Concat(to)}
}

func (s splice[T]) empty() bool         { return len(s.old)+len(s.new) == 0 }
func (s splice[T]) reversed() splice[T] { return splice[T]{s.at, s.new, s.old} }

func (s splice[T]) applied(list []T) []T {
	if s.empty() {
		return list
	}
	return slices.Concat(list[:s.at], s.new, list[s.at+len(s.old):])
}
