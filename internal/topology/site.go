package topology

import (
	"slices"
	"strings"

	"netrel/model"
)

// Core returns the core nodes that are present.
func Core(net *model.Network) []int {
	var core []int
	for v, node := range net.Nodes {
		if node.Core && node.Present() {
			core = append(core, v)
		}
	}
	return core
}

// ProposeCore returns the node that most looks like a core, the one with the most edges on, or −1 if there is no node.
func ProposeCore(net *model.Network) int {
	degree := make([]int, len(net.Nodes))
	for _, e := range net.Design().Edges() {
		degree[net.Edges[e].Source]++
		degree[net.Edges[e].Target]++
	}
	best := -1
	for v, node := range net.Nodes {
		if node.Present() && (best < 0 || degree[v] > degree[best]) {
			best = v
		}
	}
	return best
}

// SiteNetwork returns a network whose reliability is the availability of one site. It is net
// with one more node, which has a perfect edge to each core node; its terminals are that
// node and the site. Every part of net keeps its index, and the new ones never fail.
func SiteNetwork(net *model.Network, site int) *model.Network {
	hub := model.Node{ID: "core"}
	for slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return strings.EqualFold(n.ID, hub.ID) }) {
		hub.ID += "'"
	}
	rooted := net.Clone()
	rooted.Nodes, rooted.Terminals = append(rooted.Nodes, hub), []int{site, len(net.Nodes)}
	for _, v := range Core(net) {
		rooted.Edges = append(rooted.Edges, model.Edge{Source: v, Target: len(net.Nodes), P: model.Works(1), Fixed: true})
	}
	return rooted
}
