package measure

import (
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// Sites is the measure that loses the share of all customers whose site is down, or
// reaches no core node that is up. Each node is a service, and has the node's number.
type Sites struct {
	// Core lists the core nodes in rising order. There is at least one.
	Core []int
	// Shares holds each node's share of all customers.
	Shares []float64
}

// sitesOf returns the measure for the graph of net, whose nodes are those that are present.
func sitesOf(net *model.Network) Sites {
	var m Sites
	var customers float64
	for _, node := range net.Nodes {
		if !node.Present() {
			continue
		}
		if node.Core {
			m.Core = append(m.Core, len(m.Shares))
		}
		m.Shares = append(m.Shares, node.Weight())
		customers += node.Weight()
	}
	for v, own := range m.Shares {
		if own > 0 {
			m.Shares[v] = own / customers
		}
	}
	return m
}

// Only returns the measure in which one site has all the customers.
func (m Sites) Only(site int) Sites {
	m.Shares = make([]float64, len(m.Shares))
	m.Shares[site] = 1
	return m
}

// CoreShares returns the shares of the core nodes, and 0 for every other node.
func (m Sites) CoreShares() []float64 {
	shares := make([]float64, len(m.Shares))
	for _, v := range m.Core {
		shares[v] = m.Shares[v]
	}
	return shares
}

// Loss implements [graph.Measure].
func (m Sites) Loss(s *graph.State) float64 {
	var lost, served float64
	for v, reaches := range s.Reaching(m.Core) {
		if reaches {
			served += m.Shares[v]
		} else {
			lost += m.Shares[v]
		}
	}
	// The shares may sum to a little more or less than 1.
	if lost > served {
		return 1 - served
	}
	return lost
}

// Services implements [OfServices].
func (m Sites) Services(*graph.Graph) []Service {
	services := make([]Service, len(m.Shares))
	for v, share := range m.Shares {
		services[v] = Service{Share: share, Ends: []int{v}}
	}
	return services
}

// Down implements [OfServices].
func (m Sites) Down(s *graph.State, down []bool) {
	for v, reaches := range s.Reaching(m.Core) {
		down[v] = !reaches
	}
}

// AsTerminals implements [OfServices]. Node 0 of its graph is the whole core.
func (m Sites) AsTerminals(g *graph.Graph, sites ...int) *graph.Graph {
	merged, number := g.MergeCore(m.Core)
	terminals, listed := []int{0}, make([]bool, g.N)
	for _, v := range sites {
		terminals, listed[v] = append(terminals, number[v]), true
	}
	merged.Between(terminals...)
	// A site in the core has lost its own node in the merger, and must still be up.
	for i, risk := range g.Risks {
		if slices.ContainsFunc(risk.Nodes, func(v int) bool { return listed[v] }) {
			merged.Risks[i].Fatal = true
		}
	}
	return merged
}

// WithTerminalsAsCore returns a copy of g that measures its sites, with these shares.
func WithTerminalsAsCore(g *graph.Graph, shares []float64) *graph.Graph {
	bySites := g.Clone()
	Set(bySites, Sites{Core: g.Terminals(), Shares: shares})
	return bySites
}
