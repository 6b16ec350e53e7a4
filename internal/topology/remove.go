package topology

import "netrel/model"

// KeepNodes removes from net the other nodes, with their edges and their places among the terminals and in groups.
func KeepNodes(net *model.Network, keep []bool) {
	KeepEdges(net, func(e int) bool { return keep[net.Edges[e].Source] && keep[net.Edges[e].Target] })
	var number []int
	net.Nodes, number = kept(net.Nodes, func(v int) bool { return keep[v] })
	for i, e := range net.Edges {
		net.Edges[i].Source, net.Edges[i].Target = number[e.Source], number[e.Target]
	}
	net.Terminals = renumbered(net.Terminals, number)
	for i, g := range net.Groups {
		net.Groups[i].Nodes = renumbered(g.Nodes, number)
	}
}

// KeepEdges removes the other edges from net and from its groups. Groups refer to
// edges by index, so this is the one safe way to remove an edge.
func KeepEdges(net *model.Network, keep func(e int) bool) {
	var number []int
	net.Edges, number = kept(net.Edges, keep)
	for i, g := range net.Groups {
		net.Groups[i].Edges = renumbered(g.Edges, number)
	}
}

// kept returns the items that stay, and for each old index the new one, or −1.
func kept[T any](items []T, keep func(i int) bool) (rest []T, number []int) {
	number = make([]int, len(items))
	for i, item := range items {
		number[i] = -1
		if keep(i) {
			number[i], rest = len(rest), append(rest, item)
		}
	}
	return rest, number
}

func renumbered(indices, number []int) []int {
	var rest []int
	for _, i := range indices {
		if number[i] >= 0 {
			rest = append(rest, number[i])
		}
	}
	return rest
}
