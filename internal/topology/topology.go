// Package topology says how the current design of a network hangs together, whatever its probabilities.
package topology

import (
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

// CutOff returns the terminals that the design does not join to the part that holds most of them.
func CutOff(net *model.Network) []int {
	terminal := Terminals(net)
	inside := heaviestPart(net, net.Design(), terminal)
	var apart []int
	for v, is := range terminal {
		if is && !inside[v] {
			apart = append(apart, v)
		}
	}
	return apart
}

// heaviestPart marks the part of the design that holds the most counted nodes; of equals, the first.
func heaviestPart(net *model.Network, d model.Design, counted []bool) []bool {
	sets := disjoint.New(len(net.Nodes))
	for e, on := range d {
		if on {
			sets.Union(net.Edges[e].Source, net.Edges[e].Target)
		}
	}
	weight := make([]int, len(net.Nodes))
	for v, is := range counted {
		if is {
			weight[sets.Find(v)]++
		}
	}
	best := 0
	for v := range weight {
		if weight[sets.Find(v)] > weight[sets.Find(best)] {
			best = v
		}
	}
	inside := make([]bool, len(net.Nodes))
	for v := range inside {
		inside[v] = sets.Find(v) == sets.Find(best)
	}
	return inside
}

// LargestComponent says which nodes are in the largest part of the network
// with every edge on. Candidate nodes with an edge into that part count with it.
func LargestComponent(net *model.Network) []bool {
	all, present := make(model.Design, len(net.Edges)), make([]bool, len(net.Nodes))
	for e := range all {
		all[e] = net.Usable(e)
	}
	for v, node := range net.Nodes {
		present[v] = node.Present()
	}
	inside := heaviestPart(net, all, present)
	for _, e := range net.Edges {
		if !present[e.Source] && present[e.Target] && inside[e.Target] || !present[e.Target] && present[e.Source] && inside[e.Source] {
			inside[e.Source], inside[e.Target] = true, true
		}
	}
	return inside
}

// Bridges says for each edge whether it is on and its loss alone would part two terminals.
// It is one depth-first search, after Tarjan.
func Bridges(net *model.Network) []bool {
	incident := make([][]int, len(net.Nodes))
	for e, on := range net.Design() {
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
