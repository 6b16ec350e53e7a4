package topology

import (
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
