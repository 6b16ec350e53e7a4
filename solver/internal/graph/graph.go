// Package graph is the form of a network that every method works on, with the
// few tools that they share.
package graph

import (
	"netrel/internal/disjoint"
	"netrel/internal/text"
	"netrel/model"
)

// A Graph is the part of a network that is present: its nodes are numbered
// from 0 to N−1, and its edges are the usable ones, in the network's order.
type Graph struct {
	N     int
	Edges []Edge
	// Terminal says for each node whether it must be connected.
	Terminal []bool
	// BaseCost is what every design costs: that of the chosen candidate nodes.
	BaseCost float64
	// Risks are the nodes, and then the groups, that can fail or are out of service.
	Risks []Risk
	// Measure says what a failure costs. It is nil where the terminals must be
	// connected. Under any other measure no node is a terminal, and no risk is fatal.
	Measure Measure
}

// ByTerminals reports whether R is the chance that the terminals are connected, which many faster routes assume.
func (g *Graph) ByTerminals() bool { return g.Measure == nil }

// An Edge works with probability P and fails with Q. Use each as it is: 1 − P has lost digits.
type Edge struct {
	U, V int
	P, Q float64
	// Rate is how often in a year it fails.
	Rate float64
	// Cost is 0 for a fixed edge.
	Cost      float64
	On, Fixed bool
	// Index is the edge's place in the network, until [Graph.Subgraph] makes it the place in the graph before.
	Index int
}

// Of validates the network and returns its graph, by its terminals. Package measure gives it any other measure.
func Of(net *model.Network) (*Graph, error) { return build(net, false) }

// OfEveryPart is like [Of], but nodes and groups that never fail are risks too, so that they get a sensitivity.
func OfEveryPart(net *model.Network) (*Graph, error) { return build(net, true) }

func build(net *model.Network, everyPart bool) (*Graph, error) {
	if err := net.Validate(); err != nil {
		return nil, err
	}
	g := &Graph{Edges: make([]Edge, 0, len(net.Edges))}
	number := make([]int, len(net.Nodes))
	for i, node := range net.Nodes {
		if !node.Present() {
			continue
		}
		number[i] = g.N
		g.N++
		g.Terminal = append(g.Terminal, len(net.Terminals) == 0)
		if node.Candidate {
			g.BaseCost += node.Cost
		}
	}
	for _, t := range net.Terminals {
		if net.Nodes[t].Present() {
			g.Terminal[number[t]] = true
		}
	}
	for i, e := range net.Edges {
		if !net.Usable(i) {
			continue
		}
		edge := Edge{
			U: number[e.Source], V: number[e.Target], P: e.P.P(), Q: e.P.Q(),
			Rate: FailureRate(net, model.Part{Kind: model.EdgeKind, Index: i}),
			On:   !e.Off, Fixed: e.Fixed, Index: i,
		}
		if !e.Fixed {
			edge.Cost = e.Cost
		}
		g.Edges = append(g.Edges, edge)
	}
	if everyPart || net.HasRisks() {
		g.addRisks(net, number, everyPart)
	}
	return g, nil
}

// FailureRate returns how often in a year a part fails while it is in service: q / mttr × the hours in a year.
func FailureRate(net *model.Network, part model.Part) float64 {
	return net.P(part).Q() / net.RepairTime(part) * text.Year.Hours()
}

// Optional returns the edges that are not fixed.
func (g *Graph) Optional() []int {
	var edges []int
	for e, edge := range g.Edges {
		if !edge.Fixed {
			edges = append(edges, e)
		}
	}
	return edges
}

// Terminals returns the nodes that are terminals, in rising order.
func (g *Graph) Terminals() []int {
	var nodes []int
	for v, is := range g.Terminal {
		if is {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// TerminalCount returns the number of terminals. With fewer than two, only a fatal risk keeps R below 1.
func (g *Graph) TerminalCount() int {
	count := 0
	for _, is := range g.Terminal {
		if is {
			count++
		}
	}
	return count
}

// Design turns a choice of the graph's edges into a design of its network, which has m edges.
func (g *Graph) Design(m int, on func(e int) bool) model.Design {
	d := make(model.Design, m)
	for e, edge := range g.Edges {
		d[edge.Index] = on(e)
	}
	return d
}

// Components returns the sets of nodes that the chosen edges connect.
func (g *Graph) Components(on func(e int) bool) disjoint.Sets {
	sets := disjoint.New(g.N)
	for e, edge := range g.Edges {
		if on(e) {
			sets.Union(edge.U, edge.V)
		}
	}
	return sets
}

// Joins reports whether the chosen edges connect the terminals.
func (g *Graph) Joins(on func(e int) bool) bool {
	sets, root := g.Components(on), -1
	for v, is := range g.Terminal {
		if !is {
			continue
		}
		if root >= 0 && sets.Find(v) != root {
			return false
		}
		root = sets.Find(v)
	}
	return true
}
