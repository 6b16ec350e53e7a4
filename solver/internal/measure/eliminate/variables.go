package eliminate

import (
	"slices"

	"netrel/solver/internal/graph"
)

// variables are what the slots of a table can hold: the nodes of a graph, and
// after them its groups, which here are all risks that do not act as a node.
type variables struct {
	graph *graph.Graph
	// sites says that the terminals are a core, which every other node tries to reach.
	sites bool
	// paired says that joins list the pairs of states that they combine, rather than take all.
	paired bool
	// terminal, risk and owner are by variable. risk is the one that takes it down, or
	// noRisk. Of the risk's edges, only the owner's table holds its p and q as factors.
	terminal    []bool
	risk, owner []int
	// certain lists the risks that have no variable, and riskNodes the node that each risk acts as.
	certain, riskNodes []int
	// The variables of edge e are members[start[e]:start[e+1]].
	members, start []int32
}

const noRisk = -1

func newVariables(g *graph.Graph, sites bool) *variables {
	v := &variables{
		graph: g, sites: sites, paired: sites, riskNodes: g.RiskNodes(),
		terminal: slices.Clone(g.Terminal), risk: slices.Repeat([]int{noRisk}, g.N), owner: make([]int, g.N),
		members: make([]int32, 0, 2*len(g.Edges)), start: make([]int32, 1, len(g.Edges)+1),
	}
	groups := map[int][]int32{}
	for r, risk := range g.Risks {
		switch node := v.riskNodes[r]; {
		case len(risk.Edges) == 0:
		case risk.Certain() && !sites:
			v.certain = append(v.certain, r)
		case node != graph.NotANode:
			v.paired, v.risk[node], v.owner[node] = true, r, risk.Edges[0]
		default:
			for _, e := range risk.Edges {
				groups[e] = append(groups[e], int32(len(v.risk)))
			}
			v.paired, v.terminal, v.risk, v.owner = true, append(v.terminal, false), append(v.risk, r), append(v.owner, risk.Edges[0])
		}
	}
	for e, edge := range g.Edges {
		v.members = append(append(v.members, int32(edge.U), int32(edge.V)), groups[e]...)
		v.start = append(v.start, int32(len(v.members)))
	}
	return v
}

// ofEdge returns the variables in the slots of an edge's table: its two ends, and then its groups.
func (v *variables) ofEdge(e int) []int32 { return v.members[v.start[e]:v.start[e+1]] }

// width returns the most variables that a table may have.
func (v *variables) width() int {
	if v.paired {
		return maxPairedWidth
	}
	return maxWidth
}

func (v *variables) prices() *prices {
	switch {
	case v.sites:
		return &sitePrices
	case v.paired:
		return &pairedPrices
	}
	return &plainPrices
}

// neighbours lists, in rising order, the variables that share an edge with each.
// It returns nil if they are too many for any order of joins to be narrow enough.
func (v *variables) neighbours() [][]int {
	lists, room := make([][]int, len(v.risk)), make([]int, len(v.risk))
	for e := range v.graph.Edges {
		if len(v.ofEdge(e)) > v.width() {
			return nil
		}
		for _, a := range v.ofEdge(e) {
			room[a] += len(v.ofEdge(e)) - 1
		}
	}
	for a := range lists {
		lists[a] = make([]int, 0, room[a])
	}
	for e := range v.graph.Edges {
		for _, a := range v.ofEdge(e) {
			for _, b := range v.ofEdge(e) {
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
	if ends/2 > maxWidth*len(lists) {
		return nil
	}
	return lists
}
