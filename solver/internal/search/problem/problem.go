// Package problem holds what every search for a best design shares: the
// problem that goes in, the result that comes out, and the best design so far.
package problem

import (
	"context"
	"math"
	"slices"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// A Problem asks for the best choice of a graph's edges. The edges' On flags
// play no part, and every design holds the fixed edges.
type Problem struct {
	// Graph is shared, so no method may change it.
	Graph *graph.Graph
	// Requirement is valid, and has a goal.
	Requirement model.Requirement
	Limits      graph.Limits
	Seed        uint64
	// Generations limits a genetic search. 0 means the method's default.
	Generations int
	// Targets holds, for the goal EverySite, the least reliability of each node. The graph then measures its sites.
	Targets []model.Probability
	// FatalNegLogR is −ln of a factor that every design's R has besides that of Graph; see [Problem.Settled].
	FatalNegLogR float64
}

// Settled returns the same problem without the risks whose effect is known beforehand; see [graph.Graph.Settled].
func (p Problem) Settled() Problem {
	rest, fatal := p.Graph.Settled()
	p.Graph = rest
	p.FatalNegLogR += graph.NegLogR(fatal.P, fatal.Q)
	return p
}

// Cost returns the cost of a design, the graph's base cost included.
func (p Problem) Cost(on []bool) float64 {
	cost := p.Graph.BaseCost
	for e, edge := range p.Graph.Edges {
		if on[e] {
			cost += edge.Cost
		}
	}
	return cost
}

// AsInThePapers returns the refusal of a paper's method if the problem has another measure than the terminals,
// another goal than a least reliability, or risks.
func (p Problem) AsInThePapers(method string) error {
	switch {
	case !p.Graph.ByTerminals():
		return measure.NeedsTerminals(p.Graph, method, setting.Method("exact"))
	case p.Requirement.Goal != model.Cheapest:
		return setting.Errorf("the method %s assumes a least reliability, not a budget: use %v",
			method, setting.Method("exact"))
	case len(p.Graph.Risks) > 0:
		return setting.Errorf("the method %s assumes that only edges fail, but here nodes or groups do too: use %v",
			method, setting.Method("exact"))
	}
	return nil
}

// Designs returns a new measurer for the problem's designs.
func (p Problem) Designs() *compute.Designs { return compute.NewDesigns(p.Graph, p.Limits, p.Seed) }

// FixedEdges returns the design that holds the fixed edges and no others.
func (p Problem) FixedEdges() []bool {
	on := make([]bool, len(p.Graph.Edges))
	for e, edge := range p.Graph.Edges {
		on[e] = edge.Fixed
	}
	return on
}

// AllEdges returns the design that holds every edge.
func (p Problem) AllEdges() []bool { return slices.Repeat([]bool{true}, len(p.Graph.Edges)) }

// A Counter is one measure of a search's work.
type Counter struct {
	Name  string
	Value int64
}

// A Result is the state of a search, on the way or at its end.
type Result struct {
	// On says for each edge of the graph whether the best design so far holds it. It is nil while there is none.
	On []bool
	// Optimal says that the search is complete: no design is better, or, if On is nil, none meets the requirement.
	Optimal bool
	// Bound is the least possible cost, or for a budget the least possible
	// unreliability. 0 is what a method gives that knows no bound.
	Bound    float64
	Counters []Counter
}

// A Method searches for the best design. It calls progress, which is never nil,
// from one goroutine at a time and as often as it likes, and does not change a
// Result's slices after handing them over. When ctx ends it returns the best
// that it has and no error. An error means that the method does not serve for
// this problem, and names one that does.
type Method func(ctx context.Context, p Problem, progress func(Result)) (Result, error)

// LeastUnreliability bounds the Q of every design from below, without an evaluation. All terminals but
// one need a working edge of their own, so R ≤ Π (1 − the chance that all edges of the terminal fail).
func (p Problem) LeastUnreliability() float64 {
	g := p.Graph
	var terms []float64
	for v, q := range g.IsolationChances() {
		if g.Terminal[v] {
			terms = append(terms, -math.Log1p(-q))
		}
	}
	slices.Sort(terms)
	var negLogR float64
	for _, term := range terms[min(1, len(terms)):] {
		negLogR += term
	}
	return -math.Expm1(-negLogR) * (1 - 1e-9)
}
