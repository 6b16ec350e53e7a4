// Package sites holds what a search needs for the goal that every site reaches the core reliably enough.
//
// A design in which a site falls short yields an inequality: of a certain few edges, one
// more must be on. An [Inspector] finds these inequalities, and the [Goal] collects them. An [Improver]
// looks for cheap designs that obey all that are known, and the branch and cut proves one the cheapest.
package sites

import (
	"slices"

	"netrel/model"
	"netrel/solver/internal/compute"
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

// NewGoal returns the goal of a problem that has a core and targets.
func NewGoal(p problem.Problem) *Goal {
	goal := &Goal{Problem: mergeCore(p)}
	g := goal.Graph
	goal.SiteLimits = make([]float64, g.N)
	fatal := make([]float64, g.N)
	for _, risk := range g.Risks {
		for _, v := range risk.Nodes {
			if v == 0 || risk.Nodes[0] != 0 {
				fatal[v] += compute.NegLogR(risk.P, risk.Q)
			}
		}
	}
	for v := 1; v < g.N; v++ {
		if g.Terminal[v] {
			alone := problem.NewRecord(problem.Problem{Requirement: goal.target(v), FatalNegLogR: fatal[0] + fatal[v]})
			goal.sites, goal.SiteLimits[v] = append(goal.sites, v), alone.MaxNegLogR()
		}
	}
	for e := range g.Edges {
		goal.edges = append(goal.edges, int32(e))
	}
	return goal
}

func (goal *Goal) target(site int) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: goal.Targets[site]}
}

// mergeCore makes one node of the core. A core node that fails then takes down just its own
// edges, as a group would. Edges that cannot help are dropped, and those that cost nothing are fixed.
func mergeCore(p problem.Problem) problem.Problem {
	g := p.Graph.Clone()
	number, targets := make([]int, g.N), make([]model.Probability, 1)
	isCore := func(v int) bool { _, is := slices.BinarySearch(p.Core, v); return is }
	g.Terminal = []bool{true}
	for v, target := range p.Targets {
		if !isCore(v) {
			number[v], targets, g.Terminal = len(targets), append(targets, target), append(g.Terminal, target.P() > 0)
		}
	}
	for i := range g.Edges {
		e := &g.Edges[i]
		e.U, e.V, e.Fixed = number[e.U], number[e.V], e.Cost == 0
	}
	for i, risk := range g.Risks {
		var nodes []int
		for _, v := range risk.Nodes {
			if !isCore(v) {
				nodes = append(nodes, number[v])
			}
		}
		if len(risk.Nodes)-len(nodes) == len(p.Core) {
			nodes = slices.Insert(nodes, 0, 0)
		}
		// Which risks are fatal depends on the site that is being measured.
		g.Risks[i].Nodes, g.Risks[i].Fatal = nodes, false
	}
	g.N = len(targets)
	p.Graph, p.Core, p.Targets, p.Requirement = g, []int{0}, targets, model.Requirement{Goal: model.Cheapest}
	all := p.WithoutFatalRisks().Graph
	p.Graph = all.Subgraph(func(e int) bool { return all.Edges[e].U != all.Edges[e].V && all.Edges[e].P > 0 })
	p.Graph.BaseCost = g.BaseCost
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
