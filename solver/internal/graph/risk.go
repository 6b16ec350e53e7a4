package graph

import (
	"maps"
	"slices"

	"netrel/model"
)

// A Risk is a node or a shared-risk group: with probability Q it strikes and
// takes its edges and nodes down, independently of every edge and of other risks.
type Risk struct {
	// P and Q are 0 and 1 for a part that is out of service.
	P, Q float64
	// Rate is how often in a year it strikes, and 0 for a part that is out of service.
	Rate float64
	// Nodes and Edges are in rising order. Edges includes every edge at one of the Nodes.
	Nodes, Edges []int
	// Fatal says that it takes a terminal down. Then R = P × the R of the graph without this risk.
	Fatal bool
	// Part is its place in the network.
	Part model.Part
}

// addRisks fills g.Risks. number gives the graph's node for each present node of the network.
func (g *Graph) addRisks(net *model.Network, number []int, everyPart bool) {
	place, incident := make([]int, len(net.Edges)), make([][]int, g.N)
	for e, edge := range g.Edges {
		place[edge.Index] = e
		incident[edge.U], incident[edge.V] = append(incident[edge.U], e), append(incident[edge.V], e)
	}
	add := func(part model.Part, nodes, edges []int) {
		risk := Risk{P: net.P(part).P(), Q: net.P(part).Q(), Rate: FailureRate(net, part), Part: part}
		if net.Off(part) {
			risk.P, risk.Q, risk.Rate = 0, 1, 0
		}
		if risk.Q == 0 && !everyPart {
			return
		}
		for _, v := range nodes {
			if net.Nodes[v].Present() {
				risk.Nodes, risk.Edges = append(risk.Nodes, number[v]), append(risk.Edges, incident[number[v]]...)
				risk.Fatal = risk.Fatal || g.Terminal[number[v]]
			}
		}
		for _, e := range edges {
			if net.Usable(e) {
				risk.Edges = append(risk.Edges, place[e])
			}
		}
		slices.Sort(risk.Nodes)
		slices.Sort(risk.Edges)
		risk.Nodes, risk.Edges = slices.Compact(risk.Nodes), slices.Compact(risk.Edges)
		g.Risks = append(g.Risks, risk)
	}
	for v, node := range net.Nodes {
		if node.Present() {
			add(model.Part{Kind: model.NodeKind, Index: v}, []int{v}, nil)
		}
	}
	for i, group := range net.Groups {
		add(model.Part{Kind: model.GroupKind, Index: i}, group.Nodes, group.Edges)
	}
}

// Certain reports whether the risk is sure to hold or sure to strike.
func (r *Risk) Certain() bool { return r.P == 0 || r.Q == 0 }

// Settled returns g without the risks whose effect is known beforehand, and one risk that stands
// for all the fatal ones: R is fatal.P times the R of rest. The edges of a risk that is sure to
// strike never work in rest. If g has no risks, rest is g itself.
func (g *Graph) Settled() (rest *Graph, fatal Risk) {
	fatal = Risk{P: 1, Fatal: true}
	if len(g.Risks) == 0 {
		return g, fatal
	}
	rest = g.Clone()
	rest.Risks = nil
	for _, risk := range g.Risks {
		if risk.Fatal {
			fatal.P, fatal.Q = fatal.P*risk.P, min(1, fatal.Q+fatal.P*risk.Q)
			continue
		}
		if risk.P == 0 {
			for _, e := range risk.Edges {
				rest.Edges[e].P, rest.Edges[e].Q = 0, 1
			}
		}
		actsOnEdges := risk.P > 0 && len(risk.Edges) > 0
		// Under another measure a node that is down may be a loss in itself.
		actsOnNodes := !g.ByTerminals() && len(risk.Nodes) > 0
		if risk.Q > 0 && (actsOnEdges || actsOnNodes) {
			rest.Risks = append(rest.Risks, risk)
		}
	}
	return rest, fatal
}

// NodesUp returns for each node the chances that no risk takes it down.
func (g *Graph) NodesUp() []DualChance {
	up := slices.Repeat([]DualChance{Always}, g.N)
	for _, risk := range g.Risks {
		for _, v := range risk.Nodes {
			up[v] = up[v].And(risk.Dual())
		}
	}
	return up
}

// LossAtNodes returns the mean of a loss that is loss[v] for each node v that is down, and
// what each risk's strike adds to it.
func (g *Graph) LossAtNodes(loss []float64) (q float64, riskSensitivity []float64) {
	over := map[int][]int{}
	for i, risk := range g.Risks {
		for _, v := range risk.Nodes {
			if loss[v] > 0 {
				over[v] = append(over[v], i)
			}
		}
	}
	riskSensitivity = make([]float64, len(g.Risks))
	for _, v := range slices.Sorted(maps.Keys(over)) {
		up := Always
		for _, i := range over[v] {
			up = up.And(g.Risks[i].Dual())
			// A risk decides the node's state while the others over it hold.
			othersHold := 1.0
			for _, j := range over[v] {
				if j != i {
					othersHold *= g.Risks[j].P
				}
			}
			riskSensitivity[i] += loss[v] * othersHold
		}
		q += loss[v] * up.Q.Value
	}
	return q, riskSensitivity
}

// NotANode is the [Graph.RiskNodes] of a risk that does not act as a failing node.
const NotANode = -1

// RiskNodes returns for each risk the node that it acts as, or [NotANode]. A risk
// acts as a node that is no terminal if it takes down exactly that node's edges.
// No node is given twice. The graph must have no loops.
func (g *Graph) RiskNodes() []int {
	if len(g.Risks) == 0 {
		return nil
	}
	degree := make([]int, g.N)
	for _, e := range g.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	nodes, given := make([]int, len(g.Risks)), make([]bool, g.N)
	for r, risk := range g.Risks {
		if nodes[r] = NotANode; len(risk.Edges) == 0 {
			continue
		}
		for _, v := range [...]int{g.Edges[risk.Edges[0]].U, g.Edges[risk.Edges[0]].V} {
			elsewhere := func(e int) bool { return g.Edges[e].U != v && g.Edges[e].V != v }
			if !g.Terminal[v] && !given[v] && degree[v] == len(risk.Edges) && !slices.ContainsFunc(risk.Edges, elsewhere) {
				nodes[r], given[v] = v, true
				break
			}
		}
	}
	return nodes
}
