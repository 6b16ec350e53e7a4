// Package oracle gives tests random networks and their answers by brute force.
package oracle

import (
	"math"
	"strconv"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// Network draws a network with loops, parallel edges, certain and dead edges,
// equal, zero and fractional costs, edges that are off or fixed, and any terminals.
func Network(t *rapid.T, maxNodes, maxEdges int) *model.Network {
	net := &model.Network{}
	n := rapid.IntRange(1, maxNodes).Draw(t, "nodes")
	named := rapid.Bool().Draw(t, "named terminals")
	for v := range n {
		net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(v + 1)})
		if named && rapid.Bool().Draw(t, "terminal") {
			net.Terminals = append(net.Terminals, v)
		}
	}
	p := rapid.SampledFrom([]float64{0.9, 0.8, 0.99, 0.9, 0.5, 0.7, 0.95, 0.99999, 0.1, 1, 0})
	cost := rapid.SampledFrom([]float64{1, 2, 3, 5, 8, 13, 0.1, 0.2, 0.3, 2.5, 0})
	seldom := rapid.SampledFrom([]bool{false, false, false, false, false, true})
	spanning := !seldom.Draw(t, "loose")
	for e := range rapid.IntRange(min(n-1, maxEdges), maxEdges).Draw(t, "edges") {
		u := rapid.IntRange(0, n-1).Draw(t, "end")
		v := (u + 1 + rapid.IntRange(0, n-1).Draw(t, "step")) % n
		if spanning && e+1 < n {
			u, v = u%(e+1), e+1
		}
		net.Edges = append(net.Edges, model.Edge{
			Source: u, Target: v, P: model.Works(p.Draw(t, "p")), Cost: cost.Draw(t, "cost"),
			Off: seldom.Draw(t, "off"), Fixed: seldom.Draw(t, "fixed"),
		})
	}
	return net
}

// Graph draws the graph of a [Network].
func Graph(t *rapid.T, maxNodes, maxEdges int) *graph.Graph {
	g, err := graph.Of(Network(t, maxNodes, maxEdges))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Reliability returns R and Q of the edges that are on, by summing over all their states and those of the risks.
func Reliability(g *graph.Graph) (r, q float64) {
	if !g.ByTerminals() {
		return meanLoss(graph.NewState(g), 0)
	}
	if len(g.Risks) > 0 {
		risk := g.Risks[0]
		rHeld, qHeld := Reliability(settled(g, 0, false))
		rStruck, qStruck := struck(g, 0)
		return risk.P*rHeld + risk.Q*rStruck, risk.P*qHeld + risk.Q*qStruck
	}
	works := make([]bool, len(g.Edges))
	var sum func(e int, chance float64)
	sum = func(e int, chance float64) {
		switch {
		case chance == 0:
		case e == len(works) && g.Joins(func(e int) bool { return works[e] }):
			r += chance
		case e == len(works):
			q += chance
		case !g.Edges[e].On:
			sum(e+1, chance)
		default:
			works[e] = true
			sum(e+1, chance*g.Edges[e].P)
			works[e] = false
			sum(e+1, chance*g.Edges[e].Q)
		}
	}
	sum(0, 1)
	return r, q
}

// Sensitivity returns R with edge e perfect less R without it.
func Sensitivity(g *graph.Graph, e int) float64 {
	saved := g.Edges[e]
	defer func() { g.Edges[e] = saved }()
	g.Edges[e].On = false
	rWithout, qWithout := Reliability(g)
	g.Edges[e].On, g.Edges[e].P, g.Edges[e].Q = true, 1, 0
	rWith, qWith := Reliability(g)
	return gain(rWith, qWith, rWithout, qWithout)
}

// gain subtracts on the side that keeps more digits.
func gain(rWith, qWith, rWithout, qWithout float64) float64 {
	if rWith < qWithout {
		return rWith - rWithout
	}
	return qWithout - qWith
}

// Close reports whether got has the first ten digits of want.
func Close(got, want float64) bool { return math.Abs(got-want) <= 1e-10*math.Abs(want) }
