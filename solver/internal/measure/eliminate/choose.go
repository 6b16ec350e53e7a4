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

// Choose returns the quickest schedule it finds for a 2-connected graph without
// loops or parallel edges, or nil if none is narrow enough and under limit
// seconds. The same graph always gets the same schedule.
func Choose(ctx context.Context, g *graph.Graph, limit float64) (*Schedule, error) {
	if len(g.Edges) > maxWidth*g.N {
		return nil, nil // a graph of that width has fewer edges
	}
	var best *Schedule
	d, arcs, random := newDrafter(g), g.Arcs(), rand.New(rand.NewPCG(1, 1))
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
			done = d.followTree(eliminationOrder(ctx, arcs, random, math.Min(1, float64(trial)/30)))
		} else {
			done = d.sweep(arcs, sweepStart(arcs, random, trial/3), trial%3 == 1, trial/3)
		}
		if done {
			best, limit = d.Schedule, d.Seconds()
		}
	}
	return best, ctx.Err()
}
