package topology

import (
	"slices"

	"netrel/internal/disjoint"
	"netrel/model"
)

// A demand is what a network's measure asks for: each node that counts must be up and reach a root.
type demand struct {
	counts []bool
	// roots are up. One is as good as another, so they act as a single node.
	roots []int
}

// demandOf returns the demand, given the components of the design and the nodes that are down.
// Sites must reach the core. Terminals must reach the component that holds most of them.
func demandOf(net *model.Network, sets disjoint.Sets, down []bool) demand {
	if net.Measured() == model.MeasureSites {
		counts := make([]bool, len(net.Nodes))
		for v, node := range net.Nodes {
			counts[v] = node.Present() && IsSite(node)
		}
		return demand{counts, slices.DeleteFunc(Core(net), func(v int) bool { return down[v] })}
	}
	terminal := Terminals(net)
	held := make([]int, len(net.Nodes))
	for v, is := range terminal {
		if is && !down[v] {
			held[sets.Find(v)]++
		}
	}
	most := 0
	for v := range held {
		if held[sets.Find(v)] > held[sets.Find(most)] {
			most = v
		}
	}
	for v, is := range terminal {
		if is && !down[v] && sets.Find(v) == sets.Find(most) {
			return demand{terminal, []int{v}}
		}
	}
	return demand{counts: terminal}
}

// reaching says for each of n nodes whether it is in one set with a root.
func reaching(n int, sets disjoint.Sets, roots []int) []bool {
	reaches := make([]bool, n)
	for _, v := range roots {
		reaches[sets.Find(v)] = true
	}
	for v := range reaches {
		reaches[v] = reaches[sets.Find(v)]
	}
	return reaches
}

// CutOff returns, in order, the nodes that the measure counts and the design does not serve.
// These are the sites that are down or reach no core node; or the terminals that are down,
// or outside the component that holds the most terminals (of equals, the first).
func CutOff(net *model.Network) []int {
	edges, down := InService(net)
	sets := components(net, edges)
	demand := demandOf(net, sets, down)
	var cutOff []int
	for v, served := range reaching(len(net.Nodes), sets, demand.roots) {
		if demand.counts[v] && !served {
			cutOff = append(cutOff, v)
		}
	}
	return cutOff
}

// Losing returns the nodes that are [CutOff] once the parts have failed. If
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
	left, down := InService(failed)
	roots := demandOf(failed, components(failed, left), down).roots
	if net.Measured() == model.MeasureTerminals {
		// Any terminal that is still served will do as the far end of the routes.
		roots = roots[:0]
		for v, is := range Terminals(net) {
			if _, lost := slices.BinarySearch(cutOff, v); is && !lost {
				roots = append(roots, v)
			}
		}
	}
	// By Menger's theorem, two nodes have two such routes if they stay joined without the bridges.
	edges, _ := InService(net)
	for e, bridge := range Bridges(net) {
		edges[e] = edges[e] && !bridge
	}
	twoRoutes := reaching(len(net.Nodes), components(net, edges), roots)
	for _, v := range cutOff {
		if twoRoutes[v] && !down[v] {
			notDiverse = append(notDiverse, v)
		}
	}
	return cutOff, notDiverse
}

// CutOffBy is [Losing] without the nodes that are cut off already.
func CutOffBy(net *model.Network, parts ...model.Part) (cutOff, notDiverse []int) {
	already := CutOff(net)
	cutOff, notDiverse = Losing(net, parts...)
	return slices.DeleteFunc(cutOff, func(v int) bool {
		_, found := slices.BinarySearch(already, v)
		return found
	}), notDiverse
}

// Bridges says for each edge whether it is in service, and its loss alone would cut a site
// off from the core, or part two terminals. It is one depth-first search, after Tarjan.
func Bridges(net *model.Network) []bool {
	edges, down := InService(net)
	demand := demandOf(net, components(net, edges), down)
	// merged gives the node that stands for each node: the first root stands for all roots.
	merged := make([]int, len(net.Nodes))
	for v := range merged {
		merged[v] = v
	}
	for _, v := range demand.roots {
		merged[v] = demand.roots[0]
	}
	incident := make([][]int, len(net.Nodes))
	for _, e := range edges.Edges() {
		u, v := merged[net.Edges[e].Source], merged[net.Edges[e].Target]
		incident[u] = append(incident[u], e)
		incident[v] = append(incident[v], e)
	}
	bridge := make([]bool, len(net.Edges))
	order, clock := make([]int, len(net.Nodes)), 0
	// visit returns the earliest node that v's subtree reaches, and whether the subtree holds a node that counts.
	var visit func(v, through int) (low int, needed bool)
	visit = func(v, through int) (int, bool) {
		clock++
		order[v] = clock
		low, needed := clock, demand.counts[v]
		for _, e := range incident[v] {
			w := merged[net.Edges[e].Source] + merged[net.Edges[e].Target] - v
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
	if len(demand.roots) > 0 {
		visit(demand.roots[0], -1)
	}
	if net.Measured() == model.MeasureTerminals {
		// Terminals that are cut off from the rest may still be parted from each other.
		for v, is := range demand.counts {
			if is && order[v] == 0 {
				visit(v, -1)
			}
		}
	}
	return bridge
}
