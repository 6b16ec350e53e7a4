// Package targets holds what the branch and cut needs for the goal that every site reaches the core reliably enough.
//
// A design in which a site falls short yields an inequality: of a certain few edges, one
// more must be on. An [Inspector] finds these inequalities, and the [Goal] collects them. An [Improver]
// looks for cheap designs that obey all that are known, and the branch and cut proves one the cheapest.
package targets

import (
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/relax"
)

// A Goal is a problem for the sites, on a graph whose node 0 stands for the whole core.
//
// Its terminals are that node and the sites that have a target, and each edge's Index is its place
// in the original graph. The requirement asks for no reliability, so a record compares only costs.
type Goal struct {
	problem.Problem
	// SiteLimits holds for each site the −ln R of its target, less that of the risks that take it or the whole core down.
	SiteLimits []float64

	// sites lists the nodes that have a target, and edges all edges.
	sites []int
	edges []int32
	// known holds the inequalities found so far, which have that many terms in all.
	known []Finding
	terms int
}

// A Finding is an inequality that a design must obey for one site to reach its target. Its weights and its least sum are 1.
type Finding struct {
	*relax.Inequality
	site int
}

// mostTerms is the size past which the older half of the known inequalities is forgotten.
const mostTerms = 1 << 18

// NewGoal returns the goal of a problem that has targets.
func NewGoal(p problem.Problem) *Goal {
	goal := &Goal{Problem: mergeCore(p)}
	g := goal.Graph
	goal.SiteLimits = make([]float64, g.N)
	fatal := make([]float64, g.N)
	for _, risk := range g.Risks {
		for _, v := range risk.Nodes {
			if v == 0 || risk.Nodes[0] != 0 {
				fatal[v] += graph.NegLogR(risk.P, risk.Q)
			}
		}
	}
	for v := 1; v < g.N; v++ {
		if g.Terminal[v] {
			alone := problem.NewRecord(problem.Problem{Requirement: goal.Target(v), FatalNegLogR: fatal[0] + fatal[v]})
			goal.sites, goal.SiteLimits[v] = append(goal.sites, v), alone.MaxNegLogR()
		}
	}
	for e := range g.Edges {
		goal.edges = append(goal.edges, int32(e))
	}
	return goal
}

// mergeCore returns the problem with one node for the core, and the sites that have a target
// as terminals. Edges that cannot help are dropped, and those that cost nothing are fixed.
func mergeCore(p problem.Problem) problem.Problem {
	g, number := p.Graph.MergeCore(p.Graph.Measure.(measure.Sites).Core)
	targets := make([]model.Probability, g.N)
	for v, target := range p.Targets {
		if number[v] > 0 {
			targets[number[v]] = target
		}
	}
	// No risk is marked as fatal, since that depends on the site that is being measured.
	for v, target := range targets {
		g.Terminal[v] = v == 0 || target.P() > 0
	}
	for e := range g.Edges {
		g.Edges[e].Fixed = g.Edges[e].Cost == 0
	}
	settled, _ := g.Settled()
	p.Graph = settled.Subgraph(func(e int) bool { return g.Edges[e].U != g.Edges[e].V && settled.Edges[e].P > 0 })
	p.Graph.BaseCost = g.BaseCost
	p.Targets, p.Requirement = targets, model.Requirement{Goal: model.EverySite}
	return p
}

// Learn adds findings to those that are known. No inspector may be at work meanwhile.
func (goal *Goal) Learn(findings []Finding) {
	for _, f := range findings {
		if !slices.ContainsFunc(goal.known, f.sameAs) {
			goal.known, goal.terms = append(goal.known, f), goal.terms+len(f.Edges)
		}
	}
	for goal.terms > mostTerms {
		older := goal.known[:(len(goal.known)+1)/2]
		for _, f := range older {
			goal.terms -= len(f.Edges)
		}
		goal.known = slices.Clone(goal.known[len(older):])
	}
}

func (f Finding) sameAs(other Finding) bool { return slices.Equal(f.Edges, other.Edges) }

// heldBy reports whether a design obeys the inequality.
func (f Finding) heldBy(on []bool) bool {
	return slices.ContainsFunc(f.Edges, func(e int32) bool { return on[e] })
}
