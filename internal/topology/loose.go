package topology

import (
	"strings"

	"netrel/model"
)

// The ids of the nodes that are made up for a map begin so, and end in a number.
const (
	JunctionID = "junction "
	LooseEndID = "loose end "
)

// MadeUp reports whether a node is a junction or a loose end that nobody has named since.
func MadeUp(node model.Node) bool {
	return node.Label == "" && (strings.HasPrefix(node.ID, JunctionID) || strings.HasPrefix(node.ID, LooseEndID))
}

// LooseEnds returns the nodes at which a line of a map ended short of everything else, and which no edge has joined since.
func LooseEnds(net *model.Network) (nodes []int) {
	degree := make([]int, len(net.Nodes))
	for _, e := range net.Edges {
		degree[e.Source]++
		degree[e.Target]++
	}
	for v, node := range net.Nodes {
		if degree[v] == 1 && strings.HasPrefix(node.ID, LooseEndID) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}
