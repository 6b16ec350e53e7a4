// Package branch finds a best design, and proves it so, by branch and cut.
//
// The bound at a node is a linear program over the edges, with the inequalities
// of package relax. The search branches on edges, on degrees and on the number
// of edges. Both forms of the problem ask one question, whether some design is
// within a limit on the cost and one on −ln R: the best design so far sets one of the two
// limits, and the requirement the other. The heuristics of package local run
// beside the tree.
//
// Risks that take a terminal down are a factor of R, and are set aside. The
// bounds may ignore the others, since that only raises R.
//
// Most inequalities are for the terminals. Under another measure only exclusions
// are left, which need no more than that a further edge never raises Q.
// A target for every site has inequalities of its own, in package targets.
//
// The work goes in rounds. The tasks of a round run in parallel and see only
// what earlier rounds found, and their length is counted in steps rather than
// in time. So a search that ends by itself gives the same design on any number
// of threads. Time is exponential at worst, and memory is bounded.
package branch

import (
	"context"
	"math"
	"slices"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// Solve is a [problem.Method]. It serves for every measure and every goal.
func Solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	return solve(ctx, p, progress, func(*search) {}), nil
}

// solve lets prepare change the search before its first round.
func solve(ctx context.Context, p problem.Problem, progress func(problem.Result), prepare func(*search)) problem.Result {
	p = p.Settled()
	result, settled := trivial(p)
	if settled {
		return result
	}
	reduced := reduce(p)
	p = reduced.Problem
	budget, all := p.Requirement.Goal == model.MostReliable, p.AllEdges()
	switch result, settled = trivial(p); {
	case settled:
	case budget && p.Requirement.MetBy(p.Cost(all), 0, 1):
		result = problem.Result{On: all, Optimal: true}
	default:
		report := func(r problem.Result) {
			r.On = reduced.restore(r.On)
			progress(r)
		}
		s := newSearch(ctx, p)
		s.targets = reduced.targets
		s.begin(report)
		prepare(s)
		result = s.run(report)
	}
	if budget && result.On != nil {
		result.On = trim(p, result.On)
	}
	result.On = reduced.restore(result.On)
	return result
}

// trim drops the edges that add nothing to R. It gives up after a tenth of a second or so.
func trim(p problem.Problem, design []bool) []bool {
	g := p.Graph
	if g.TerminalCount() == g.N && !slices.ContainsFunc(g.Edges, func(e graph.Edge) bool { return e.Q == 0 }) {
		return design
	}
	ctx, cancel := context.WithTimeout(context.Background(), compute.Brief)
	defer cancel()
	design = slices.Clone(design)
	designs := p.Designs()
	negLogR := func() float64 {
		r, q, ok := designs.Quick(design)
		if !g.ByTerminals() {
			r, q, ok = designs.Exact(ctx, design)
		}
		if !ok {
			return math.NaN()
		}
		return graph.NegLogR(r, q)
	}
	limit := negLogR() * (1 + 1e-14)
	for e, edge := range g.Edges {
		if design[e] && !edge.Fixed && designs.Work() < 1e8 {
			design[e] = false
			design[e] = !(negLogR() <= limit)
		}
	}
	return design
}

// trivial settles the problems that the fixed edges solve as well as any design can.
func trivial(p problem.Problem) (result problem.Result, settled bool) {
	g, want := p.Graph, p.Requirement
	r := 1.0
	switch {
	case want.Goal == model.MostReliable && !want.MetBy(g.BaseCost, 0, 1):
		return problem.Result{Optimal: true}, true
	case !g.ByTerminals():
		return result, false
	case math.IsInf(p.FatalNegLogR, 1):
		r = 0
	case g.TerminalCount() < 2:
	case want.Goal == model.Cheapest && want.MetBy(0, 0, 1), !g.Joins(func(e int) bool { return g.Edges[e].P > 0 }):
		r = 0
	default:
		return result, false
	}
	result = problem.Result{Optimal: true, Bound: g.BaseCost}
	if want.Goal == model.MostReliable {
		result.Bound = -math.Expm1(math.Log(r) - p.FatalNegLogR)
	}
	best := problem.NewRecord(p)
	enough := best.Reliable(r, 1-r)
	if want.Goal == model.EverySite {
		enough = r == 1 // The terminals are then the sites that have a target.
	}
	if enough || want.Goal == model.MostReliable {
		result.On = p.FixedEdges()
	}
	return result, true
}
