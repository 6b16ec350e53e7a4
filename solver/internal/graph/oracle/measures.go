package oracle

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// AddSites gives a network a core, customers and the measure of its sites. Some nodes have no customers.
func AddSites(t *rapid.T, net *model.Network) *model.Network {
	net.Measure = model.MeasureSites
	for range rapid.IntRange(1, 2).Draw(t, "core nodes") {
		net.Nodes[rapid.IntRange(0, len(net.Nodes)-1).Draw(t, "core")].Core = true
	}
	customers := rapid.SampledFrom([]float64{1, 3, 0, 700, 0.1})
	for v := range net.Nodes {
		net.Nodes[v].Customers, net.Nodes[v].HasCustomers = customers.Draw(t, "customers"), true
	}
	return net
}

// SitesGraph draws the graph of a [RiskyNetwork], by its sites.
func SitesGraph(t *rapid.T, maxNodes, maxEdges, maxRisks int) *graph.Graph {
	net := AddSites(t, RiskyNetwork(t, maxNodes, maxEdges, maxRisks))
	g, err := graph.Of(net)
	if err == nil {
		err = measure.Apply(g, net, net.Measure)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// BySites returns a copy of g whose measure is its sites, with equal shares and with its terminals as the core.
func BySites(g *graph.Graph) *graph.Graph {
	return measure.WithTerminalsAsCore(g, slices.Repeat([]float64{1 / float64(g.N)}, g.N))
}

// PairsApart is a toy measure: the share of the pairs of nodes that are apart. It has nothing but its loss.
type PairsApart struct{}

// Loss implements [graph.Measure].
func (PairsApart) Loss(s *graph.State) float64 {
	n, apart := s.Graph().N, 0
	for u := range n {
		for v := range u {
			if s.Component(u) != s.Component(v) {
				apart++
			}
		}
	}
	return float64(apart) / float64(max(1, n*(n-1)/2))
}

// meanLoss returns R and Q of a graph that has a measure, by summing its loss over all states from this part on.
func meanLoss(state *graph.State, part int) (r, q float64) {
	g := state.Graph()
	if part == g.Parts() {
		loss := g.Measure.Loss(state)
		return 1 - loss, loss
	}
	works, fails := g.Chances(part)
	r, q = meanLoss(state, part+1)
	if works == 0 || fails == 0 {
		return r, q
	}
	state.Fail(part)
	defer state.Repair(part)
	rFailed, qFailed := meanLoss(state, part+1)
	return works*r + fails*rFailed, works*q + fails*qFailed
}

// SiteNetwork returns a network whose reliability is the availability of one site. It is net
// with one more node, which has a perfect edge to each core node; its terminals are that
// node and the site. Every part of net keeps its index, and the new ones never fail.
func SiteNetwork(net *model.Network, site int) *model.Network {
	hub := model.Node{ID: "core"}
	for slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return strings.EqualFold(n.ID, hub.ID) }) {
		hub.ID += "'"
	}
	rooted := net.Clone()
	rooted.Nodes, rooted.Terminals = append(rooted.Nodes, hub), []int{site, len(net.Nodes)}
	for _, v := range topology.Core(net) {
		rooted.Edges = append(rooted.Edges, model.Edge{Source: v, Target: len(net.Nodes), P: model.Works(1), Fixed: true})
	}
	return rooted
}
