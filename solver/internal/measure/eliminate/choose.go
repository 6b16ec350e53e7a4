// Package eliminate computes reliability by joining tables along a tree.
//
// A table covers some edges. Its boundary is the nodes that have edges both
// inside and outside, a state is a way in which the working edges can connect
// the boundary, and the table holds the chance of each state. Each edge starts
// as a table, and joins merge them two at a time until no boundary is left.
// Eliminating nodes along a tree decomposition is one order of joins, and a
// sweep that takes in one edge at a time is another.
//
// [Choose] tries several orders on outlines of the tables, and [Schedule.Plan]
// then finds the states and their transitions. Neither looks at probabilities.
// What is left for [Plan.Evaluate] is to multiply and add, with positive terms only.
//
// A risk is a variable beside the nodes: while it has edges inside and outside a
// table, each state says whether it has struck, and a join pairs only the states
// that agree. A failing node shares its own node's slot, which is then "down".
// A risk that is certain needs no variable, and gets its sensitivity from a [probe].
package eliminate

import (
	"context"
	"math"
	"math/rand/v2"

	"netrel/solver/internal/graph"
)

const (
	// trialSeconds is about what one trial takes for each edge.
	trialSeconds = 2e-6
	// The search for an order takes this share of the best order's time, up to searchSeconds.
	searchShare   = 0.25
	searchSeconds = 0.25
	maxTrials     = 200
)

// Choose returns the quickest schedule it finds for a connected graph with two edges
// or more and no loops, or nil if none is narrow enough and under limit seconds.
// The same graph always gets the same schedule. A risk that is certain in g must
// be certain, one way or the other, in every graph that the plan evaluates.
func Choose(ctx context.Context, g *graph.Graph, limit float64) (*Schedule, error) {
	return choose(ctx, newVariables(g, false), limit)
}

func choose(ctx context.Context, v *variables, limit float64) (*Schedule, error) {
	g, neighbours := v.graph, v.neighbours()
	if neighbours == nil {
		return nil, nil
	}
	var best *Schedule
	d, arcs, random := newDrafter(v), g.Arcs(), rand.New(rand.NewPCG(1, 1))
	for trial := range maxTrials {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		spent := float64(trial*len(g.Edges)) * trialSeconds
		if spent > searchShare*limit && trial > 0 || spent > searchSeconds && trial > 2 {
			break
		}
		d.start(limit)
		var done bool
		if trial%3 == 0 {
			done = d.followTree(eliminationOrder(ctx, neighbours, random, math.Min(1, float64(trial)/30)))
		} else {
			done = d.sweep(arcs, sweepStart(arcs, random, trial/3), trial%3 == 1, trial/3)
		}
		if done {
			best, limit = d.Schedule, d.Seconds()
		}
	}
	return best, ctx.Err()
}
