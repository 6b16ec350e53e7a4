// Package local finds good designs, and proves nothing about them.
//
// [Begin] lays cheap trees over one another until they are reliable enough or
// too dear, then drops the edges that give least for their cost. An [Improver]
// goes on from there: by annealing where a design is quick to evaluate, and by
// exchanges that follow the sensitivities where it is not. Where no exact
// answer is in reach, a design counts with the worse end of its interval.
//
// The graph has no loops, and every edge that is not fixed costs something. If it goes by its
// terminals, its edges can join those two or more. Under another measure the trees only
// give a start, and no design is quick to evaluate, so the exchanges do all the work.
package local

import (
	"cmp"
	"context"
	"slices"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
)

// A Start is a first design, and the bounds that come with it.
type Start struct {
	// Best has no design if none was found. For a budget it always has one.
	Best problem.Record
	// LeastNegLogR is −ln R with every edge on where that was computed, and else 0.
	LeastNegLogR float64
	// LeastCost is no more than any design costs that joins the terminals.
	LeastCost float64
	// Hopeless says that all edges together miss the least reliability.
	Hopeless bool

	problem problem.Problem
	memory  int64
	// incident lists the edges at each node, the cheapest first.
	incident [][]int32
	// tree joins the terminals, and superset holds the edges that exchanges choose from.
	tree, superset []bool
}

// Begin finds a first design, and tells report of each step towards it. It
// takes about that much memory for one evaluation.
func Begin(ctx context.Context, p problem.Problem, memory int64, report func(*Start)) *Start {
	g := p.Graph
	s := &Start{
		Best:    problem.NewRecord(p),
		problem: p, memory: memory, incident: incidence(g),
	}
	budget := p.Requirement.Goal == model.MostReliable
	if budget {
		s.Best.On, s.Best.Cost = p.FixedEdges(), g.BaseCost
	}
	s.tree, s.LeastCost = CheapTree(p)
	all := p.AllEdges()
	x := newExchanger(s, 0)
	x.improved = func() { report(s) }
	upgrade := compute.FewChoices(g)
	s.superset = all
	if upgrade {
		x.ascend(ctx, s.tree, &s.Best)
	}
	if !upgrade || s.Best.On == nil {
		if design := s.overlay(ctx, x.guide, all); len(g.Edges) > 2*g.N {
			s.superset, x.g = design, nil
		}
		if report(s); s.Best.On != nil && ctx.Err() == nil {
			x.descend(ctx, s.superset, &s.Best)
		}
	}
	s.bound(ctx, x.guide, all)
	return s
}

// mostTrees is enough trees for a design, unless p is so low that it needs most edges.
const mostTrees = 24

// overlay lays trees over one another until the design is reliable enough or
// past the budget, or holds all edges, and returns it.
func (s *Start) overlay(ctx context.Context, guide *compute.Guide, all []bool) []bool {
	p := s.problem
	budget := p.Requirement.Goal == model.MostReliable
	design, toConnect := slices.Clone(s.tree), measure.ToConnect(p.Graph)
	for trees := 1; ctx.Err() == nil && (!budget || s.Best.Affordable(p.Cost(design))); trees++ {
		last := !slices.Contains(design, false)
		if !budget || trees == 1 || last {
			result := guide.Compare(ctx, design, s.Best.Reliable)
			if r, q := result.Worst(); s.Best.Offer(design, p.Cost(design), r, q) && !budget {
				break
			}
			if last {
				s.settle(ctx, result, all)
				break
			}
		}
		if trees == mostTrees || !addDisjointTree(toConnect, design) {
			design = all
		}
	}
	return design
}

// bound sets LeastNegLogR for a budget, unless the graph is so dense that it would say little.
func (s *Start) bound(ctx context.Context, guide *compute.Guide, all []bool) {
	if s.problem.Requirement.Goal == model.MostReliable && len(all) <= 4*s.problem.Graph.N {
		if r, q, ok := guide.Exact(ctx, all); ok {
			s.LeastNegLogR = graph.NegLogR(r, q)
		}
	}
}

// settle sets LeastNegLogR and Hopeless from the reliability of all edges together.
func (s *Start) settle(ctx context.Context, result compute.Result, all []bool) {
	p := s.problem
	r, q := result.Best()
	known := result.Exact()
	if !known && s.Best.On == nil && s.Best.Reliable(r, q) {
		// It is too close to call by an estimate, and so worth all the memory.
		if exactR, exactQ, ok := p.Designs().Exact(ctx, all); ok {
			r, q, known = exactR, exactQ, true
			s.Best.Offer(all, p.Cost(all), r, q)
		}
	}
	if known {
		s.LeastNegLogR = graph.NegLogR(r, q)
	}
	s.Hopeless = p.Requirement.Goal == model.Cheapest && !s.Best.Reliable(r, q)
}

func incidence(g *graph.Graph) [][]int32 {
	order := make([]int32, len(g.Edges))
	for e := range order {
		order[e] = int32(e)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(g.Edges[a].Cost, g.Edges[b].Cost) })
	incident := make([][]int32, g.N)
	for _, e := range order {
		u, v := g.Edges[e].U, g.Edges[e].V
		incident[u], incident[v] = append(incident[u], e), append(incident[v], e)
	}
	return incident
}

// across returns the end of edge e that is not v.
func across(g *graph.Graph, e int32, v int) int { return g.Edges[e].U + g.Edges[e].V - v }
