// Package dynamic finds proved best designs, and whole Pareto fronts, of networks
// that are narrow, as real backbones are. It is dynamic programming over the
// branch decomposition of package plan.
//
// A label is a design of one side. A pass makes the labels of each side from those
// of its two parts, and drops the ones that cannot be part of a design that is
// wanted. With a price on cost, one pass finds the design of least value, where
//
//	value = price · cost − ln R.
//
// A second pass, outwards, finds the best completions of each side. With them a
// third lists all points of the front whose value is within a limit. [Solver.Front]
// repeats this at enough prices to cover the front, and [Solver.Best] at the one
// that suits the requirement. docs/methods/pareto.md proves each rule.
//
// Work is counted in steps and not in time, so a search that ends by itself gives
// the same designs on any number of threads.
package dynamic

import (
	"context"
	"math"

	"netrel/internal/setting"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/dynamic/plan"
)

const (
	// rounding is the relative difference within which one label counts as no worse than another.
	rounding = 4e-15
	// tie is the relative gain in −ln R that a dearer design needs to be a point of the front.
	tie = 1e-13
	// mostEdges bounds a graph. Past it, planning alone would take long.
	mostEdges = 5000
	// A search is started only if one pass takes at most MostWork steps, which is some seconds.
	MostWork = 3e8
	// narrowWork, times the square of the number of edges and risks, is the most work of a pass on a narrow network. Real backbones stay under 100.
	narrowWork = 200
	// A whole search takes about a second for each workPerSecond steps of one pass.
	workPerSecond = 1.5e7
)

// A Solver searches the designs of one graph. It serves any number of goroutines.
type Solver struct {
	*network
	limits graph.Limits
	// plan is nil if no choice of edges changes R. Then cheapest is the only point.
	plan *plan.Plan
	// cheapest connects the terminals at the least cost, and full holds every edge that can help.
	cheapest, full point
	// slack is the relative room for rounding in a limit on values.
	slack float64
}

// New prepares for g. If a pass would take more steps than mostWork, or the plan over
// a third of the memory, it soon returns an error that matches [graph.ErrLimit].
func New(ctx context.Context, g *graph.Graph, limits graph.Limits, mostWork float64) (*Solver, error) {
	if err := measure.NeedsTerminals(g, "dynamic", setting.Method("exact")); err != nil {
		return nil, err
	}
	if len(g.Edges) > mostEdges {
		return nil, graph.Refuse("dynamic programming takes up to %d edges, and the network has %d: use %v",
			mostEdges, len(g.Edges), setting.Method("exact"))
	}
	s := &Solver{network: simplify(g), limits: limits}
	edges := s.Edges
	if len(edges) == 0 {
		s.cheapest = newPoint(0, 1, 0)
		if !s.connectable {
			s.cheapest = newPoint(0, 0, 1)
		}
		s.full = s.cheapest
		return s, nil
	}
	var err error
	if s.plan, err = plan.New(ctx, &s.Network, plan.Limits{Work: mostWork, Bytes: limits.Memory / 3}); err != nil {
		return nil, err
	}
	s.slack = 2*tie + 4*rounding*float64(len(edges))
	cheapest, full := newEdgeSet(len(edges)), newEdgeSet(len(edges))
	s.plan.Cheapest(cheapest.add)
	for e := range edges {
		full.add(e)
	}
	s.cheapest, s.full = s.evaluate(cheapest), s.evaluate(full)
	return s, nil
}

// IfNarrow prepares for g if it is so narrow that this method is the first to try.
func IfNarrow(ctx context.Context, g *graph.Graph, limits graph.Limits) (*Solver, error) {
	parts := float64(len(g.Edges))
	for _, risk := range g.Risks {
		if !risk.Fatal {
			parts++
		}
	}
	return inTime(ctx, g, limits, narrowWork*parts*parts)
}

// Sparse reports whether g has so few edges that this method is worth a try, even if it is not narrow.
func Sparse(g *graph.Graph) bool { return g.ByTerminals() && len(g.Edges) <= 2*g.N }

// IfInReach prepares for g if this method may get far with it.
func IfInReach(ctx context.Context, g *graph.Graph, limits graph.Limits) (*Solver, error) {
	return inTime(ctx, g, limits, MostWork)
}

// inTime is like [New], but also refuses a search that would not get far in the time that ctx leaves.
func inTime(ctx context.Context, g *graph.Graph, limits graph.Limits, mostWork float64) (*Solver, error) {
	left := compute.TimeLeft(ctx)
	planning, cancel := context.WithTimeout(ctx, left/2)
	defer cancel()
	return New(planning, g, limits, min(mostWork, MostWork, workPerSecond*left.Seconds()))
}

// Width returns the most nodes that two sides share.
func (s *Solver) Width() int {
	if s.plan == nil {
		return 0
	}
	return s.plan.Width
}

func (s *Solver) evaluate(design edgeSet) point {
	var cost int64
	for e, edge := range s.Edges {
		if design.has(e) {
			cost += edge.Cost
		}
	}
	r, q := s.plan.Evaluate(design.has)
	p := newPoint(cost, r, q)
	p.edges = design
	return p
}

// priceBetween returns the price at which two designs have the same value, as far as
// floating point allows: e^(−price · cost) must not underflow, nor an edge's cost vanish in the rounding of −ln R.
func (s *Solver) priceBetween(cheap, dear point) float64 {
	price := 0.0
	if dear.cost > cheap.cost {
		price = (cheap.negLogR - dear.negLogR) / float64(dear.cost-cheap.cost)
	}
	lowest := max(30*s.slack*s.full.negLogR/s.meanCost(), 1e-280)
	return min(max(price, lowest), 300/float64(max(s.full.cost, 1)))
}

// meanCost returns that of the optional edges.
func (s *Solver) meanCost() float64 {
	return max(1, float64(s.full.cost)/float64(max(1, s.plan.Root.Optional)))
}

// A Design is a choice of the graph's edges, with its figures.
type Design struct {
	Cost, R, Q float64
	solver     *Solver
	edges      edgeSet
}

// On says for each edge of the graph whether the design holds it.
func (d Design) On() []bool { return d.solver.expand(d.edges) }

// design returns a point as the graph has it, with the risks that take a terminal down.
func (s *Solver) design(p point) Design {
	on := s.expand(p.edges)
	d := Design{Cost: s.pricer.Cost(func(e int) bool { return on[e] }), solver: s, edges: p.edges}
	d.R, d.Q = s.withFatal(p.r, p.q)
	return d
}

// leastQ turns a lower bound on a point's −ln R into one on the graph's Q.
func (s *Solver) leastQ(negLogR float64) float64 {
	return -math.Expm1(-(negLogR + s.fatalNegLogR()))
}

func (s *Solver) fatalNegLogR() float64 { return graph.NegLogR(s.fatal.P, s.fatal.Q) }
