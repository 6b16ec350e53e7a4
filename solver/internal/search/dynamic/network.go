package dynamic

import (
	"fmt"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/costs"
	"netrel/solver/internal/search/dynamic/plan"
)

// A network is the part of a graph on which R depends. It has no edges if R is the same for all designs.
type network struct {
	plan.Network
	// connectable says that some design has R > 0.
	connectable bool
	// fatal stands for all risks that take a terminal down. Its P is a factor of every design's R.
	fatal plan.Risk
	// original gives the graph's edge for each edge.
	original []int
	// base is the design of the graph that all others add to: the fixed edges, and those that are free and may help.
	base []bool
	// unit is the size of one unit of the edges' costs.
	unit   float64
	pricer costs.Pricer
	g      *graph.Graph
}

// simplify drops the edges that never work or lie apart from the terminals, and contracts those that are free and never fail.
func simplify(whole *graph.Graph) *network {
	g, fatal := whole.Settled()
	n := &network{g: whole, pricer: costs.NewPricer(g), fatal: plan.Risk{P: fatal.P, Q: fatal.Q}, unit: 1}
	n.base = make([]bool, len(g.Edges))
	useless, exposed := make([]bool, len(g.Edges)), g.Exposed()
	for e, edge := range g.Edges {
		n.base[e], useless[e] = edge.Fixed, edge.P == 0
	}
	n.connectable = n.fatal.P > 0 && g.Joins(func(e int) bool { return !useless[e] })
	if !n.connectable || g.TerminalCount() < 2 {
		return n
	}

	reached, merged := g.Components(func(e int) bool { return !useless[e] }), disjoint.New(g.N)
	home := reached.Find(slices.Index(g.Terminal, true))
	for e, edge := range g.Edges {
		useless[e] = useless[e] || reached.Find(edge.U) != home
		if !useless[e] && edge.Cost == 0 && edge.Q == 0 && !exposed[e] && merged.Union(edge.U, edge.V) {
			n.base[e] = true
		}
	}
	n.Terminal = make([]bool, g.N)
	terminals := 0
	for v, is := range g.Terminal {
		if is && !n.Terminal[merged.Find(v)] {
			n.Terminal[merged.Find(v)] = true
			terminals++
		}
	}
	if terminals < 2 {
		return n
	}

	var amounts []float64
	place := slices.Repeat([]int{-1}, len(g.Edges))
	for e, edge := range g.Edges {
		if u, v := merged.Find(edge.U), merged.Find(edge.V); u != v && !useless[e] {
			place[e], n.base[e] = len(n.Edges), edge.Cost == 0
			n.Edges = append(n.Edges, plan.Edge{U: u, V: v, P: edge.P, Q: edge.Q})
			n.original, amounts = append(n.original, e), append(amounts, edge.Cost)
		}
	}
	var multiples []int64
	multiples, n.unit = costs.Multiples(amounts)
	for e, cost := range multiples {
		n.Edges[e].Cost = cost
	}
	n.addRisks(g.Risks, place)
	return n
}

// addRisks folds a risk of one edge into that edge, and risks of the same edges into one. place gives each edge of the graph its number, or −1.
func (n *network) addRisks(risks []graph.Risk, place []int) {
	known := map[string]int{}
	for _, risk := range risks {
		var edges []int
		for _, e := range risk.Edges {
			if place[e] >= 0 {
				edges = append(edges, place[e])
			}
		}
		chances, name := plan.Risk{P: risk.P, Q: risk.Q}, fmt.Sprint(edges)
		switch twin, seen := known[name]; {
		case len(edges) == 0:
		case len(edges) == 1:
			edge := &n.Edges[edges[0]]
			both := inSeries(plan.Risk{P: edge.P, Q: edge.Q}, chances)
			edge.P, edge.Q = both.P, both.Q
		case seen:
			n.Risks[twin] = inSeries(n.Risks[twin], chances)
		default:
			for _, e := range edges {
				n.Edges[e].Risks = append(n.Edges[e].Risks, len(n.Risks))
			}
			known[name], n.Risks = len(n.Risks), append(n.Risks, chances)
		}
	}
}

// inSeries returns the chances that both of two independent parts work, and that one fails.
func inSeries(a, b plan.Risk) plan.Risk { return plan.Risk{P: a.P * b.P, Q: min(1, a.Q+a.P*b.Q)} }

// withFatal returns the graph's R and Q from the network's.
func (n *network) withFatal(r, q float64) (float64, float64) {
	both := inSeries(n.fatal, plan.Risk{P: r, Q: q})
	if both.Q < both.P {
		return 1 - both.Q, both.Q
	}
	return both.P, 1 - both.P
}

// expand returns the design of the graph for one of the network.
func (n *network) expand(edges edgeSet) []bool {
	on := slices.Clone(n.base)
	for e, original := range n.original {
		on[original] = on[original] || edges.has(e)
	}
	return on
}

// An edgeSet has a bit for each edge of a network. The nil set is empty.
type edgeSet []uint64

func newEdgeSet(edges int) edgeSet { return make(edgeSet, (edges+63)/64) }

func (s edgeSet) add(e int) { s[e/64] |= 1 << (e % 64) }

func (s edgeSet) has(e int) bool { return s != nil && s[e/64]>>(e%64)&1 == 1 }
