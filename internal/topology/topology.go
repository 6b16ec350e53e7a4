// Package topology says how the current design of a network hangs together, whatever its probabilities.
package topology

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/graph/topo"

	"netrel/internal/disjoint"
	"netrel/model"
)

// Terminals says for each node whether it must be connected.
func Terminals(net *model.Network) []bool {
	is := make([]bool, len(net.Nodes))
	for v, node := range net.Nodes {
		is[v] = len(net.Terminals) == 0 && node.Present()
	}
	for _, v := range net.Terminals {
		is[v] = net.Nodes[v].Present()
	}
	return is
}

// InService returns the edges that carry traffic while nothing fails, and the nodes that are
// down even then. A node or a group that is out of service takes its members and their edges with it.
func InService(net *model.Network) (edges model.Design, down []bool) {
	edges, down = net.Design(), make([]bool, len(net.Nodes))
	for v, node := range net.Nodes {
		down[v] = node.Off
	}
	for _, g := range net.Groups {
		for _, v := range g.Nodes {
			down[v] = down[v] || g.Off
		}
		for _, e := range g.Edges {
			edges[e] = edges[e] && !g.Off
		}
	}
	for e, edge := range net.Edges {
		edges[e] = edges[e] && !down[edge.Source] && !down[edge.Target]
	}
	return edges, down
}

// components joins the ends of the edges.
// It runs for every frame, where gonum's graphs would take a hundred times as long.
func components(net *model.Network, edges model.Design) disjoint.Sets {
	sets := disjoint.New(len(net.Nodes))
	for e, on := range edges {
		if on {
			sets.Union(net.Edges[e].Source, net.Edges[e].Target)
		}
	}
	return sets
}

// LargestComponent says which nodes are in the largest component of the network with
// every edge on; of equals, the first. Candidate nodes with an edge into it count with it.
func LargestComponent(net *model.Network) []bool {
	inside := make([]bool, len(net.Nodes))
	all := topo.ConnectedComponents(net.WithDesign(slices.Repeat(model.Design{true}, len(net.Edges))).Graph())
	if len(all) == 0 {
		return inside
	}
	first := func(nodes []graph.Node) int64 {
		return slices.MinFunc(nodes, func(a, b graph.Node) int { return cmp.Compare(a.ID(), b.ID()) }).ID()
	}
	for _, v := range slices.MaxFunc(all, func(a, b []graph.Node) int { return cmp.Or(len(a)-len(b), cmp.Compare(first(b), first(a))) }) {
		inside[v.ID()] = true
	}
	for _, e := range net.Edges {
		if net.Nodes[e.Source].Present() && inside[e.Source] || net.Nodes[e.Target].Present() && inside[e.Target] {
			inside[e.Source], inside[e.Target] = true, true
		}
	}
	return inside
}

// Members returns a group's edges, then its nodes.
func Members(g model.Group) []model.Part {
	var parts []model.Part
	for _, e := range g.Edges {
		parts = append(parts, model.Part{Kind: model.EdgeKind, Index: e})
	}
	for _, v := range g.Nodes {
		parts = append(parts, model.Part{Kind: model.NodeKind, Index: v})
	}
	return parts
}
