package sample

import (
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// settled fills in the result for a core in which every part has p = 0 or 1. R is 0 or
// 1, and a part's sensitivity is 1 if its failure or its repair alone would change that.
func settled(core *graph.Graph, result graph.Result) graph.Result {
	// failures counts, for each edge, the parts that take it down.
	failures := make([]int, len(core.Edges))
	hit := func(count int, edges ...int) {
		for _, e := range edges {
			failures[e] += count
		}
	}
	for e, edge := range core.Edges {
		hit(failed(edge.P), e)
	}
	for _, risk := range core.Risks {
		hit(failed(risk.P), risk.Edges...)
	}
	up := func(e int) bool { return failures[e] == 0 }
	sets, pieces := piecesWithTerminals(core, up)
	joined := len(pieces) < 2
	if result.Q = 1; joined {
		result.R, result.Q = 1, 0
	}
	if result.Sensitivity == nil {
		return result
	}
	decides := func(p float64, edges ...int) float64 {
		// Only a part that works can part joined terminals, and only a failed one with enough edges can join them.
		if joined != (p > 0) || joined && !slices.ContainsFunc(edges, up) || !joined && len(edges) < len(pieces)-1 {
			return 0
		}
		hit(1-2*failed(p), edges...)
		defer hit(2*failed(p)-1, edges...)
		if core.Joins(up) == joined {
			return 0
		}
		return 1
	}
	for e, edge := range core.Edges {
		if u, v := sets.Find(edge.U), sets.Find(edge.V); joined {
			result.Sensitivity[e] = decides(edge.P, e)
		} else if edge.P == 0 && failures[e] == 1 && len(pieces) == 2 && u != v && pieces[u] && pieces[v] {
			result.Sensitivity[e] = 1
		}
	}
	for i, risk := range core.Risks {
		result.RiskSensitivity[i] = decides(risk.P, risk.Edges...)
	}
	return result
}

// piecesWithTerminals returns the components of the edges that are up, and the roots of those that hold a terminal.
func piecesWithTerminals(g *graph.Graph, up func(e int) bool) (disjoint.Sets, map[int]bool) {
	sets, pieces := g.Components(up), map[int]bool{}
	for v, is := range g.Terminal {
		if is {
			pieces[sets.Find(v)] = true
		}
	}
	return sets, pieces
}

// failed returns 1 for a part that never works, and else 0.
func failed(p float64) int {
	if p == 0 {
		return 1
	}
	return 0
}
