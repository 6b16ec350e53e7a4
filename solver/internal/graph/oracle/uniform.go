package oracle

import (
	"math"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// Uniform draws a graph as the papers on design assume it: all nodes are
// terminals, all edges have one p and none are parallel. Some are fixed, or loops.
func Uniform(t *rapid.T, maxNodes, maxEdges int) *graph.Graph {
	g := &graph.Graph{N: rapid.IntRange(1, maxNodes).Draw(t, "nodes")}
	p := model.Works(rapid.SampledFrom([]float64{0.9, 0.8, 0.95, 0.5, 0.3, 0.99999, 0.05, 1, 0}).Draw(t, "p"))
	cost := rapid.SampledFrom([]float64{1, 2, 3, 5, 8, 13, 0.1, 0.2, 2.5, 0})
	die := rapid.IntRange(0, 7)
	for v := range g.N {
		g.Terminal = append(g.Terminal, true)
		for u := 0; u <= v && len(g.Edges) < maxEdges; u++ {
			if (die.Draw(t, "odd") == 7) != (u == v) {
				continue
			}
			edge := graph.Edge{U: u, V: v, P: p.P(), Q: p.Q(), On: true, Fixed: die.Draw(t, "fixed") == 7, Index: len(g.Edges)}
			if !edge.Fixed {
				edge.Cost = cost.Draw(t, "cost")
			}
			g.Edges = append(g.Edges, edge)
		}
	}
	return g
}

// Target draws a least reliability that is r, q itself, or some way below or above it.
func Target(t *rapid.T, r, q float64) model.Requirement {
	factor := rapid.SampledFrom([]float64{2, 1.2, 5, 1, 30, 1.05, 1e4, 0.9}).Draw(t, "slack")
	want := model.Fails(math.Min(q*factor, 1))
	if r < 0.5 {
		want = model.Works(r / factor)
	}
	return model.Requirement{Goal: model.Cheapest, MinReliability: want}
}
