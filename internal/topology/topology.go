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

// components joins the ends of the edges. It runs for every frame, where gonum's graphs would take a hundred times as long.
func components(net *model.Network, edges model.Design) disjoint.Sets {
	sets := disjoint.New(len(net.Nodes))
	for e, on := range edges {
		if on {
			sets.Union(net.Edges[e].Source, net.Edges[e].Target)
		}
	}
	return sets
}

// CutOff returns the terminals that are down, or outside the component that holds the most terminals; of equals, the first.
func CutOff(net *model.Network) []int {
	edges, down := InService(net)
	terminal, sets, held := Terminals(net), components(net, edges), make([]int, len(net.Nodes))
	for v, is := range terminal {
		if is && !down[v] {
			held[sets.Find(v)]++
		}
	}
	main := 0
	for v := range held {
		if held[sets.Find(v)] > held[sets.Find(main)] {
			main = v
		}
	}
	var apart []int
	for v, is := range terminal {
		if is && (down[v] || sets.Find(v) != sets.Find(main)) {
			apart = append(apart, v)
		}
	}
	return apart
}

// Losing returns the terminals that are cut off once the parts have failed. If
// that is one node or one group, notDiverse lists those of them that are still
// up and had two routes with no edge in common: both routes share this risk.
func Losing(net *model.Network, parts ...model.Part) (cutOff, notDiverse []int) {
	failed := net.Clone()
	for _, part := range parts {
		failed.SetOff(part, true)
	}
	cutOff = CutOff(failed)
	if len(parts) != 1 || parts[0].Kind == model.EdgeKind || cutOff == nil {
		return cutOff, nil
	}
	// By Menger's theorem, two terminals have two such routes if they stay joined without the bridges.
	edges, _ := InService(net)
	for e, bridge := range Bridges(net) {
		edges[e] = edges[e] && !bridge
	}
	sets, served := components(net, edges), map[int]bool{}
	for v, is := range Terminals(net) {
		if _, lost := slices.BinarySearch(cutOff, v); is && !lost {
			served[sets.Find(v)] = true
		}
	}
	_, down := InService(failed)
	return cutOff, slices.DeleteFunc(slices.Clone(cutOff), func(v int) bool { return down[v] || !served[sets.Find(v)] })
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

// Bridges says for each edge whether it is in service and its loss alone would part two terminals.
// It is one depth-first search, after Tarjan.
func Bridges(net *model.Network) []bool {
	incident := make([][]int, len(net.Nodes))
	edges, _ := InService(net)
	for e, on := range edges {
		if edge := net.Edges[e]; on {
			incident[edge.Source] = append(incident[edge.Source], e)
			incident[edge.Target] = append(incident[edge.Target], e)
		}
	}
	terminal := Terminals(net)
	bridge := make([]bool, len(net.Edges))
	order, clock := make([]int, len(net.Nodes)), 0
	// visit returns the earliest node that v's subtree reaches, and whether the subtree holds a terminal.
	var visit func(v, through int) (low int, needed bool)
	visit = func(v, through int) (int, bool) {
		clock++
		order[v] = clock
		low, needed := clock, terminal[v]
		for _, e := range incident[v] {
			w := net.Edges[e].Source + net.Edges[e].Target - v
			if order[w] == 0 {
				reach, holds := visit(w, e)
				bridge[e] = holds && reach > order[v]
				low, needed = min(low, reach), needed || holds
			} else if e != through {
				low = min(low, order[w])
			}
		}
		return low, needed
	}
	for v, is := range terminal {
		if is && order[v] == 0 {
			visit(v, -1)
		}
	}
	return bridge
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
