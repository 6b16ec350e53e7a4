package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"netrel/internal/guess"
	"netrel/model"
	"netrel/solver/internal/search/suggest"
)

// A Suggestion is an edge that a network lacks.
type Suggestion struct {
	// Edge is ready to add. Its p, cost and length are guesses.
	Edge model.Edge
	// Gain is how much R rises with this edge alone.
	Gain float64
	// Exact says that Gain was computed rather than estimated.
	Exact bool
}

const (
	// Up to allPairs nodes, every pair is evaluated. Past that, a shortlist is.
	allPairs = 48
	// suggestTime bounds the evaluation of the pairs.
	suggestTime = 8 * time.Second
	// suggestSamples is how many samples rank them where no exact answer is in reach.
	suggestSamples = 3000
)

// Suggest returns up to n new edges for the current design, ranked by gain in R
// for their cost. Each joins two nodes that have no edge yet, on or off.
//
// A new edge's cost and odds of failing follow the distance between its ends
// where those of the network's edges do, and are otherwise their median. In a
// network of more than 48 nodes, only the pairs that span the most probable cuts
// are evaluated. Edges that gain nothing are left out, except where the
// terminals are in three groups or more: then the cheapest that join two are given.
func Suggest(ctx context.Context, net *model.Network, n int, options Options) ([]Suggestion, error) {
	if n < 0 {
		return nil, fmt.Errorf("cannot suggest %d edges: ask for 0 or more", n)
	}
	g, err := begin(ctx, net)
	if err != nil || n == 0 {
		return nil, err
	}
	var present []int
	for v, node := range net.Nodes {
		if node.Present() {
			present = append(present, v)
		}
	}
	count := allPairs * allPairs
	if g.N > allPairs {
		count = 16 + 2*min(n, 1<<16)
	}
	guesser := guess.For(net)
	worth := func(u, v int) (p, cost float64) { return guesser.Worth(present[u], present[v]) }
	pairs, err := suggest.Shortlist(ctx, g, count, worth, options.limits())
	if err != nil {
		return nil, err
	}

	// The gain of an edge is its p times the s_e that it has while off.
	trial := net.Clone()
	trial.Edges = slices.DeleteFunc(trial.Edges, func(e model.Edge) bool { return e.Off })
	first := len(trial.Edges)
	for _, pair := range pairs {
		trial.Edges = append(trial.Edges, model.Edge{Source: present[pair.U], Target: present[pair.V], Off: true})
	}
	result, err := sensitivities(ctx, trial, options)
	if err != nil {
		return nil, err
	}
	var list []Suggestion
	apart := !g.Joins(g.MayWork)
	for i, pair := range pairs {
		edge := guesser.Edge(present[pair.U], present[pair.V])
		if gain := edge.P.P() * result.Sensitivity[first+i]; gain > 0 || apart && pair.Promise > 0 {
			list = append(list, Suggestion{edge, gain, result.Exact()})
		}
	}
	slices.SortStableFunc(list, func(a, b Suggestion) int { return cmp.Compare(b.Gain/b.Edge.Cost, a.Gain/a.Edge.Cost) })
	return list[:min(n, len(list))], nil
}

// sensitivities evaluates every s_e in a few seconds: exactly if it can.
func sensitivities(ctx context.Context, net *model.Network, options Options) (Evaluation, error) {
	brief, cancel := context.WithTimeout(ctx, suggestTime)
	defer cancel()
	how := EvaluateOptions{Options: options, Sensitivity: true, Samples: suggestSamples}
	result, err := Evaluate(brief, net, how)
	if err == nil && result.Sensitivity == nil {
		how.Method = MethodSample
		result, err = Evaluate(brief, net, how)
	}
	if errors.Is(ctx.Err(), context.Canceled) {
		return Evaluation{}, ctx.Err()
	}
	return result, err
}
