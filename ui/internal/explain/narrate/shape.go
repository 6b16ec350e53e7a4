package narrate

import (
	"fmt"
	"slices"
	"strings"

	"netrel/internal/disjoint"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// A Shape is a minor as people see it. Nodes that a reduction removed, or that have failed, are not in it.
type Shape struct {
	Nodes []Node
	Edges []Edge
	// Risks are the nodes and groups that may still fail, and Down the terminals that have.
	Risks []model.Part
	Down  []int
	// Net is the network that it is a minor of.
	Net *model.Network
}

// A Node of a minor is one or more nodes of the network, merged by contraction.
type Node struct {
	Members  []int
	Terminal bool
}

// An Edge of a minor is the network's edge Index, or what a reduction has put in its place. It joins the minor's nodes U and V.
type Edge struct {
	Index, U, V int
	ID          string
	P           model.Probability
}

// OtherEnd returns the end that is not v.
func (e Edge) OtherEnd(v int) int { return e.U + e.V - v }

// Shape returns the nodes and edges of a minor.
func (n Narrator) Shape(m solver.Minor) Shape {
	net := n.Net
	merged := disjoint.New(len(net.Nodes))
	for e, edge := range net.Edges {
		if m.Source[e] == '3' {
			merged.Union(edge.Source, edge.Target)
		}
	}
	terminal := slices.Repeat([]bool{len(net.Terminals) == 0}, len(net.Nodes))
	for _, t := range net.Terminals {
		terminal[t] = true
	}
	s := Shape{Net: net, Nodes: make([]Node, 0, len(net.Nodes)), Edges: make([]Edge, 0, strings.Count(m.Source, "1"))}
	gone, p := s.readRisks(m.RiskVector, terminal), map[int]model.Probability{}
	for _, r := range m.Reductions {
		for _, v := range r.Nodes {
			gone[v] = true
		}
		if r.Rule != solver.RuleDeadEnd {
			p[r.Edge] = r.P
		}
	}
	s.Risks = slices.DeleteFunc(s.Risks, func(part model.Part) bool { return part.Kind == model.NodeKind && gone[part.Index] })
	firsts := make([]int, len(net.Nodes)) // Most nodes stand alone, and need no list of their own.
	placeOfRoot := slices.Repeat([]int{-1}, len(net.Nodes))
	place := func(v int) int { return placeOfRoot[merged.Find(v)] }
	for v, node := range net.Nodes {
		if !node.Present() || gone[v] {
			continue
		}
		if place(v) < 0 {
			placeOfRoot[merged.Find(v)] = len(s.Nodes)
			s.Nodes = append(s.Nodes, Node{Members: firsts[v : v : v+1]})
		}
		at := &s.Nodes[place(v)]
		at.Members, at.Terminal = append(at.Members, v), at.Terminal || terminal[v]
	}
	for e, edge := range net.Edges {
		if m.Source[e] != '1' {
			continue
		}
		own := Edge{Index: e, U: place(edge.Source), V: place(edge.Target), ID: model.EdgeID(e), P: edge.P}
		if reduced, is := p[e]; is {
			own.ID, own.P = n.EdgeID(m, e), reduced
		}
		s.Edges = append(s.Edges, own)
	}
	return s
}

// readRisks fills s.Risks and s.Down from a risk vector. It returns the nodes that have failed and are no terminals.
func (s *Shape) readRisks(vector string, terminal []bool) (failed []bool) {
	failed = make([]bool, len(terminal))
	for i := range len(vector) {
		part, nodes := model.Part{Kind: model.NodeKind, Index: i}, []int{i}
		if group := i - len(terminal); group >= 0 {
			part, nodes = model.Part{Kind: model.GroupKind, Index: group}, s.Net.Groups[group].Nodes
		}
		switch vector[i] {
		case '1':
			s.Risks = append(s.Risks, part)
		case '2':
			for _, v := range nodes {
				if failed[v] = !terminal[v]; terminal[v] && s.Net.Nodes[v].Present() {
					s.Down = append(s.Down, v)
				}
			}
		}
	}
	return failed
}

// Whole returns the shape of the current design.
func (n Narrator) Whole() Shape {
	source := []byte(strings.Repeat("0", len(n.Net.Edges)))
	for _, e := range n.Net.Design().Edges() {
		source[e] = '1'
	}
	s := n.Shape(solver.Minor{Source: string(source)})
	for _, part := range n.Net.Parts() {
		if part.Kind != model.EdgeKind && n.PartP(part).Q() > 0 {
			s.Risks = append(s.Risks, part)
		}
	}
	return s
}

// NodeName joins the names of a node's members, as in "a+b", and counts those that would make it long.
func (s Shape) NodeName(node int) string {
	const long = 24
	net, members := s.Net, s.Nodes[node].Members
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

// Edge returns the minor's edge with the given index in the network.
func (s Shape) Edge(index int) Edge {
	return s.Edges[slices.IndexFunc(s.Edges, func(e Edge) bool { return e.Index == index })]
}

// At returns the edges at a node. A loop is listed once.
func (s Shape) At(node int) []Edge {
	return slices.DeleteFunc(slices.Clone(s.Edges), func(e Edge) bool { return e.U != node && e.V != node })
}

// Middle returns the node between two edges in series.
func (s Shape) Middle(edges []int) int {
	a, b := s.Edge(edges[0]), s.Edge(edges[1])
	if a.U == b.U || a.U == b.V {
		return a.U
	}
	return a.V
}

// Ends names the ends of an edge, as in "a+b – c".
func (s Shape) Ends(e Edge) string {
	if e.U == e.V {
		return "loop at " + s.NodeName(e.U)
	}
	return s.NodeName(e.U) + " – " + s.NodeName(e.V)
}

// EdgeName names one of the minor's edges with its ends, as in "e2 (a+b – c)".
func (s Shape) EdgeName(index int) string {
	e := s.Edge(index)
	return e.ID + " (" + s.Ends(e) + ")"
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

// Terminals names the terminals, and counts those past the first most.
func (s Shape) Terminals(most int) string {
	var names []string
	for v, node := range s.Nodes {
		if node.Terminal {
			names = append(names, s.NodeName(v))
		}
	}
	return text.List(names, most)
}

// Apart returns two terminals that no path joins, the one in the smallest part first.
// If there are none, it returns one terminal twice, or −1 twice if there is no terminal.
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
