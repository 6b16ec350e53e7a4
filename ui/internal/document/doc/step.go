package doc

import (
	"slices"

	"netrel/model"
)

// A step is one change. It holds only what differs, so that a long history of a large network stays small.
type step struct {
	label     string
	nodes     splice[model.Node]
	edges     splice[model.Edge]
	terminals splice[int]
	header    [2]header // before and after
}

// A header is what a network holds besides its lists.
type header struct {
	name, description string
	geographic        bool
	requirement       model.Requirement
}

func headerOf(n *model.Network) header {
	return header{n.Name, n.Description, n.Geographic, n.Requirement}
}

func diff(label string, from, to *model.Network) step {
	return step{
		label, spliceOf(from.Nodes, to.Nodes), spliceOf(from.Edges, to.Edges), spliceOf(from.Terminals, to.Terminals),
		[2]header{headerOf(from), headerOf(to)},
	}
}

func (s step) applied(net *model.Network) *model.Network {
	next, h := *net, s.header[1]
	next.Nodes, next.Edges, next.Terminals = s.nodes.applied(net.Nodes), s.edges.applied(net.Edges), s.terminals.applied(net.Terminals)
	next.Name, next.Description, next.Geographic, next.Requirement = h.name, h.description, h.geographic, h.requirement
	return &next
}

func (s step) reversed() step {
	return step{s.label, s.nodes.reversed(), s.edges.reversed(), s.terminals.reversed(), [2]header{s.header[1], s.header[0]}}
}

func (s step) empty() bool { return s.edges.empty() && s.togglesOnly() }

func (s step) togglesOnly() bool {
	return s.nodes.empty() && s.terminals.empty() && s.header[0] == s.header[1] &&
		slices.EqualFunc(s.edges.old, s.edges.new, func(a, b model.Edge) bool {
			a.Off = b.Off
			return a == b
		})
}

func (s step) reshapes() bool {
	return !s.nodes.empty() || !slices.EqualFunc(s.edges.old, s.edges.new, func(a, b model.Edge) bool {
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
