package topology

import (
	"netrel/model"
)

// IsSite reports whether a node counts as a site. All do but the junctions and loose ends that netrel
// makes in a map, which it gives 0 customers. A label, customers or a target makes one of those a site.
func IsSite(node model.Node) bool {
	zeroCustomers := node.HasCustomers && node.Customers == 0
	noTarget := node.MinReliability == model.Probability{}
	return !(MadeUp(node) && node.Placed && zeroCustomers && noTarget)
}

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
