// Package measure says what a failure costs. A measure is a [graph.Measure]: it gives
// the loss of a state, and the table, the sampler and the searches then serve it.
//
// One that is a mean over things that are sold also implements [OfServices]. That
// gives it a figure for each of them, weak points and suggested edges.
package measure

import (
	"slices"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/solver/internal/graph"
)

// ErrNoCore is the error of a question about sites in a network that has no core node.
var ErrNoCore = setting.Errorf("the network has no core: mark the nodes that sites must reach by %v", setting.Core)

// Apply gives g, the graph of net, the measure of that name. It refuses one that lacks what it needs.
func Apply(g *graph.Graph, net *model.Network, name model.Measure) error {
	if name != model.MeasureSites {
		return nil
	}
	sites := sitesOf(net)
	if sites.Core == nil {
		return ErrNoCore
	}
	Set(g, sites)
	return nil
}

// Set makes g follow another measure than its terminals.
func Set(g *graph.Graph, m graph.Measure) {
	g.Between()
	g.Measure = m
}

// Of returns the measure that g follows.
func Of(g *graph.Graph) graph.Measure {
	if g.ByTerminals() {
		return Terminals{}
	}
	return g.Measure
}

// NeedsTerminals returns the error of a method that serves only the terminals, if g follows another measure.
func NeedsTerminals(g *graph.Graph, method string, instead setting.Setting) error {
	if g.ByTerminals() {
		return nil
	}
	return setting.Errorf("the method %s only knows whether the terminals are connected: use %v, or %v",
		method, instead, setting.Measure("terminals"))
}

// A Service is one thing that is sold. In each state it is up or down.
type Service struct {
	// Share is the loss while it is down.
	Share float64
	// Ends are the nodes without which it is down, whatever else is up.
	Ends []int
}

// OfServices is a measure whose loss is the sum of the shares of the services that are down.
type OfServices interface {
	graph.Measure
	// Services lists those of g.
	Services(g *graph.Graph) []Service
	// Down says for each service whether it is down in a state.
	Down(s *graph.State, down []bool)
	// AsTerminals returns a graph with the edges and risks of g, whose R is the chance that these services are all up.
	AsTerminals(g *graph.Graph, services ...int) *graph.Graph
}

// ToConnect returns a graph with the edges and risks of g, whose terminals are worth connecting under g's
// measure. It lets a search start from a tree. Where nothing more is known, they are all nodes.
func ToConnect(g *graph.Graph) *graph.Graph {
	m, hasServices := Of(g).(OfServices)
	if !hasServices {
		all := g.Clone()
		all.Terminal, all.Measure = slices.Repeat([]bool{true}, g.N), nil
		return all
	}
	var sold []int
	for i, service := range m.Services(g) {
		if service.Share > 0 {
			sold = append(sold, i)
		}
	}
	return m.AsTerminals(g, sold...)
}
