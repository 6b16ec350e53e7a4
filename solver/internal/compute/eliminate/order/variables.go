package order

import (
	"slices"

	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/graph"
)

// Variables are what the slots of a table can hold: the nodes of a graph, and
// after them its groups, which here are all risks that do not act as a node.
type Variables struct {
	Graph *graph.Graph
	// Sites says that the terminals are a core, which every other node tries to reach.
	Sites bool
	// Paired says that joins list the pairs of states that they combine, rather than take all.
	Paired bool
	// Terminal, Risk and Owner are by variable. Risk is the one that takes it down, or
	// NoRisk. Of the risk's edges, only the owner's table holds its p and q as factors.
	Terminal    []bool
	Risk, Owner []int
	// Certain lists the risks that have no variable, and RiskNodes the node that each risk acts as.
	Certain, RiskNodes []int
	// The variables of edge e are members[start[e]:start[e+1]].
	members, start []int32
}

// NoRisk is the Risk of a node that cannot fail.
const NoRisk = -1

func newVariables(g *graph.Graph, sites bool) *Variables {
	v := &Variables{
		Graph: g, Sites: sites, Paired: sites, RiskNodes: g.RiskNodes(),
		Terminal: slices.Clone(g.Terminal), Risk: slices.Repeat([]int{NoRisk}, g.N), Owner: make([]int, g.N),
		members: make([]int32, 0, 2*len(g.Edges)), start: make([]int32, 1, len(g.Edges)+1),
	}
	groups := map[int][]int32{}
	for r, risk := range g.Risks {
		switch node := v.RiskNodes[r]; {
		case len(risk.Edges) == 0:
		case risk.Certain() && !sites:
			v.Certain = append(v.Certain, r)
		case node != graph.NotANode:
			v.Paired, v.Risk[node], v.Owner[node] = true, r, risk.Edges[0]
		default:
			for _, e := range risk.Edges {
				groups[e] = append(groups[e], int32(len(v.Risk)))
			}
			v.Paired, v.Terminal, v.Risk, v.Owner = true, append(v.Terminal, false), append(v.Risk, r), append(v.Owner, risk.Edges[0])
		}
	}
	for e, edge := range g.Edges {
		v.members = append(append(v.members, int32(edge.U), int32(edge.V)), groups[e]...)
		v.start = append(v.start, int32(len(v.members)))
	}
	return v
}

// OfEdge returns the variables in the slots of an edge's table: its two ends, and then its groups.
func (v *Variables) OfEdge(e int) []int32 { return v.members[v.start[e]:v.start[e+1]] }

// width returns the most variables that a table may have.
func (v *Variables) width() int {
	if v.Paired {
		return boundary.MaxPairedWidth
	}
	return boundary.MaxWidth
}

// Prices returns those of the kind of plan that the variables need.
func (v *Variables) Prices() *Prices {
	switch {
	case v.Sites:
		return &sitePrices
	case v.Paired:
		return &pairedPrices
	}
	return &plainPrices
}

// neighbours lists, in rising order, the variables that share an edge with each.
// It returns nil if they are too many for any order of joins to be narrow enough.
func (v *Variables) neighbours() [][]int {
	lists, room := make([][]int, len(v.Risk)), make([]int, len(v.Risk))
	for e := range v.Graph.Edges {
		if len(v.OfEdge(e)) > v.width() {
			return nil
		}
		for _, a := range v.OfEdge(e) {
			room[a] += len(v.OfEdge(e)) - 1
		}
	}
	for a := range lists {
		lists[a] = make([]int, 0, room[a])
	}
	for e := range v.Graph.Edges {
		for _, a := range v.OfEdge(e) {
			for _, b := range v.OfEdge(e) {
				if a != b {
					lists[a] = append(lists[a], int(b))
				}
			}
		}
	}
	ends := 0
	for a, list := range lists {
		slices.Sort(list)
		lists[a] = slices.Compact(list)
		ends += len(lists[a])
	}
	// A graph of n nodes and width w has fewer than w·n edges.
	if ends/2 > boundary.MaxWidth*len(lists) {
		return nil
	}
	return lists
}
