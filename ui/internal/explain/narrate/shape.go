package narrate

import (
	"fmt"
	"slices"
	"strings"

	"netrel/internal/disjoint"
	"netrel/internal/text"
	"netrel/model"
)

// A Shape is a minor as people see it.
type Shape struct {
	Nodes []Node
	Edges []Edge
	net   *model.Network
}

// A Node of a minor is one or more nodes of the network, merged by contraction.
type Node struct {
	Members  []int
	Terminal bool
}

// An Edge of a minor is the network's edge Index, between the minor's nodes U and V.
type Edge struct{ Index, U, V int }

// ShapeOf returns the minor of net with the given source vector.
func ShapeOf(net *model.Network, source string) Shape {
	merged := disjoint.New(len(net.Nodes))
	for e, edge := range net.Edges {
		if source[e] == '3' {
			merged.Union(edge.Source, edge.Target)
		}
	}
	s := Shape{net: net, Nodes: make([]Node, 0, len(net.Nodes)), Edges: make([]Edge, 0, strings.Count(source, "1"))}
	firsts := make([]int, len(net.Nodes)) // Most nodes stand alone, and need no list of their own.
	placeOfRoot := slices.Repeat([]int{-1}, len(net.Nodes))
	place := func(v int) int { return placeOfRoot[merged.Find(v)] }
	for v, node := range net.Nodes {
		if !node.Present() {
			continue
		}
		if place(v) < 0 {
			placeOfRoot[merged.Find(v)] = len(s.Nodes)
			s.Nodes = append(s.Nodes, Node{Members: firsts[v : v : v+1], Terminal: len(net.Terminals) == 0})
		}
		s.Nodes[place(v)].Members = append(s.Nodes[place(v)].Members, v)
	}
	for _, t := range net.Terminals {
		if net.Nodes[t].Present() {
			s.Nodes[place(t)].Terminal = true
		}
	}
	for e, edge := range net.Edges {
		if source[e] == '1' {
			s.Edges = append(s.Edges, Edge{e, place(edge.Source), place(edge.Target)})
		}
	}
	return s
}

// NodeName joins the names of a node's members, as in "a+b", and counts those that would make it long.
func (s Shape) NodeName(node int) string {
	const long = 24
	net, members := s.net, s.Nodes[node].Members
	name := text.Clean(net.Nodes[members[0]].Name())
	for i, v := range members[1:] {
		next := text.Clean(net.Nodes[v].Name())
		if left := len(members) - 1 - i; len(name)+len(next) >= long && left > 1 {
			return fmt.Sprintf("%s+%d more", name, left)
		}
		name += "+" + next
	}
	return name
}

func (s Shape) edge(index int) Edge {
	return s.Edges[slices.IndexFunc(s.Edges, func(e Edge) bool { return e.Index == index })]
}

// EdgeName names one of the minor's edges with its ends, as in "e2 (a+b – c)".
func (s Shape) EdgeName(index int) string {
	e := s.edge(index)
	if e.U == e.V {
		return fmt.Sprintf("%s (loop at %s)", model.EdgeID(index), s.NodeName(e.U))
	}
	return fmt.Sprintf("%s (%s – %s)", model.EdgeID(index), s.NodeName(e.U), s.NodeName(e.V))
}

// List names the minor's edges with their ends, and counts those past the first most.
func (s Shape) List(most int) string {
	if len(s.Edges) == 0 {
		return "no edges"
	}
	names := make([]string, len(s.Edges))
	for i, e := range s.Edges[:min(len(s.Edges), most+1)] {
		names[i] = s.EdgeName(e.Index)
	}
	return text.List(names, most)
}

// Apart returns two terminals that no path joins, the one in the smallest part first. The minor must be disconnected.
func (s Shape) Apart() (lonely, other int) {
	parts := disjoint.New(len(s.Nodes))
	for _, e := range s.Edges {
		parts.Union(e.U, e.V)
	}
	sizes := make([]int, len(s.Nodes))
	for v := range s.Nodes {
		sizes[parts.Find(v)]++
	}
	lonely = -1
	for v, node := range s.Nodes {
		if node.Terminal && (lonely < 0 || sizes[parts.Find(v)] < sizes[parts.Find(lonely)]) {
			lonely = v
		}
	}
	for v, node := range s.Nodes {
		if node.Terminal && parts.Find(v) != parts.Find(lonely) {
			return lonely, v
		}
	}
	return lonely, lonely
}

// Vector writes a source vector in brackets. One of more than most digits is cut to
// those round the last edge that was deleted or contracted.
func Vector(source string, most int) string {
	if len(source) <= most {
		return "[" + source + "]"
	}
	start := min(max(0, strings.LastIndexAny(source, "23")+3-most), len(source)-most)
	part := source[start : start+most]
	if start > 0 {
		part = "…" + part[1:]
	}
	if start+most < len(source) {
		part = part[:len(part)-1] + "…"
	}
	return "[" + part + "]"
}
