// Package order chooses the order in which package eliminate joins its tables.
//
// It tries trees and sweeps on outlines of the tables, which know their boundary
// but not their states, and keeps the one with the least estimated time.
package order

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
	// The sensitivities of all sites take several passes, so there a longer search pays.
	sitesSearchShare = 1
)

// Choose returns the quickest schedule it finds for a connected graph with two edges
// or more and no loops, or nil if none is narrow enough and under limit seconds.
// The same graph always gets the same schedule. A risk that is certain in g must
// be certain, one way or the other, in every graph that the plan evaluates.
func Choose(ctx context.Context, g *graph.Graph, limit float64) (*Schedule, error) {
	return choose(ctx, newVariables(g, false), limit, searchShare)
}

// ChooseForSites is like [Choose], for the pass over all sites. Its plan serves any probabilities.
func ChooseForSites(ctx context.Context, g *graph.Graph, limit float64) (*Schedule, error) {
	return choose(ctx, newVariables(g, true), limit, sitesSearchShare)
}

// ChooseForSitesOnce is like [ChooseForSites], with a shorter search, for a plan that is used only once.
func ChooseForSitesOnce(ctx context.Context, g *graph.Graph, limit float64) (*Schedule, error) {
	return choose(ctx, newVariables(g, true), limit, searchShare)
}

func choose(ctx context.Context, v *Variables, limit, share float64) (*Schedule, error) {
	g, neighbours := v.Graph, v.neighbours()
	if neighbours == nil {
		return nil, nil
	}
	var best *Schedule
	sc, arcs, random := newScheduler(v), g.Arcs(), rand.New(rand.NewPCG(1, 1))
	for trial := range maxTrials {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		spent := float64(trial*len(g.Edges)) * trialSeconds
		if spent > share*limit && trial > 0 || spent > searchSeconds && trial > 2 {
			break
		}
		sc.start(limit)
		var done bool
		if trial%3 == 0 {
			done = sc.followTree(eliminationOrder(ctx, neighbours, random, math.Min(1, float64(trial)/30)))
		} else {
			done = sc.sweep(arcs, sweepStart(arcs, random, trial/3), trial%3 == 1, trial/3)
		}
		if done {
			best, limit = sc.Schedule, sc.Seconds()
		}
	}
	return best, ctx.Err()
}
