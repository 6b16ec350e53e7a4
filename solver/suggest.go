package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"netrel/internal/guess"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/suggest"
)

// A Suggestion is an edge that a network's current design lacks.
type Suggestion struct {
	// Edge is ready to add. Its p, cost and length are guesses, unless it Exists.
	Edge model.Edge
	// Gain is how much this edge alone raises R, or that of the site, or the sites' mean R by their customers.
	Gain float64
	// Exact says that Gain was computed rather than estimated.
	Exact bool
	// MinutesSaved is the downtime a year that it saves; for [ForCustomers], summed over all customers.
	MinutesSaved float64
	// Exists says that it is the network's own edge with this Index, which is off.
	Exists bool
	Index  int
}

// An Aim says whom suggested edges should help.
type Aim int

const (
	// ForNetwork ranks new edges by the gain in R for their cost, by the network's measure.
	ForNetwork Aim = iota
	// ForCustomers ranks edges, new or off, by the customer-minutes of downtime that they save at all sites.
	ForCustomers
	// ForSite ranks edges, new or off, by the downtime that they save at one site.
	ForSite
)

// SuggestOptions say which edges to suggest. The zero value is ready to use.
type SuggestOptions struct {
	Options
	Aim Aim
	// Site is the node that ForSite is about.
	Site int
	// MarkAssumed marks the guessed values of a new edge in its [model.Edge.Assumed].
	MarkAssumed bool
}

const (
	// Up to allPairs nodes, every pair is evaluated. Past that, a shortlist is.
	// All sites at once take longer, so there the limit is allPairsForAll.
	allPairs, allPairsForAll = 48, 16
	// suggestTime bounds the evaluation of the pairs.
	suggestTime = 8 * time.Second
	// suggestSamples is how many samples rank them where no exact answer is in reach.
	suggestSamples = 3000
)

// Suggest returns up to n new edges for the current design, ranked by gain in R
// for their cost. Each joins two nodes that have no edge yet, on or off.
//
// A new edge's cost and odds of failing follow the distance between its ends
// where those of the network's edges do, and are otherwise their median. It fails with its
// ends, and is in no group. In a network of more than 48 nodes, or 16 for all sites, only the pairs that
// span the worst cuts are evaluated. Edges that gain nothing are left out, except where the
// terminals are in three components or more: then the cheapest that join two are given.
func Suggest(ctx context.Context, net *model.Network, n int, options Options) ([]Suggestion, error) {
	return SuggestEdges(ctx, net, n, SuggestOptions{Options: options})
}

// SuggestEdges is like [Suggest], for any [Aim]. Those for sites need a core. They rank by the
// gain itself; of gains that agree to two digits, the cheaper edge comes first.
func SuggestEdges(ctx context.Context, net *model.Network, n int, o SuggestOptions) ([]Suggestion, error) {
	if n < 0 {
		return nil, fmt.Errorf("cannot suggest %d edges: ask for 0 or more", n)
	}
	g, err := o.aimedGraph(ctx, net)
	if err != nil || n == 0 {
		return nil, err
	}
	count := 16 + 2*min(n, 1<<16)
	if g.N <= allPairs && (g.ByTerminals() || o.Aim == ForSite) || g.N <= allPairsForAll {
		count = allPairs * allPairs
	}
	list, err := shortlist(ctx, net, g, count, o)
	if err != nil {
		return nil, err
	}
	if list, err = withGains(ctx, net, list, o); err != nil {
		return nil, err
	}
	worth := func(s Suggestion) float64 { return s.Gain / s.Edge.Cost }
	if o.Aim != ForNetwork {
		slices.SortStableFunc(list, func(a, b Suggestion) int { return cmp.Compare(a.Edge.Cost, b.Edge.Cost) })
		worth = func(s Suggestion) float64 {
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(s.MinutesSaved, 'e', 1, 64), 64)
			return rounded
		}
	}
	slices.SortStableFunc(list, func(a, b Suggestion) int { return cmp.Compare(worth(b), worth(a)) })
	return list[:min(n, len(list))], nil
}

// aimedGraph returns the network's graph, by the measure that the aim is about.
func (o SuggestOptions) aimedGraph(ctx context.Context, net *model.Network) (*graph.Graph, error) {
	switch o.Aim {
	case ForNetwork:
		return begin(ctx, net)
	case ForCustomers:
		return beginBy(ctx, net, model.MeasureSites)
	case ForSite:
		g, err := beginBy(ctx, net, model.MeasureSites)
		if err != nil {
			return nil, err
		}
		v, err := siteNumber(net, o.Site)
		g.Measure = g.Measure.(measure.Sites).Only(v)
		return g, err
	}
	return nil, fmt.Errorf("%d is no aim for suggestions: use ForNetwork, ForCustomers or ForSite", o.Aim)
}

// withGains evaluates a shortlist, and returns the edges that gain something.
func withGains(ctx context.Context, net *model.Network, list []Suggestion, o SuggestOptions) ([]Suggestion, error) {
	// An edge gains p·s_e, so one evaluation with the whole shortlist added, but off, gives every gain.
	// Other edges that are off are removed, since they would only slow it down.
	trial := net.Clone()
	keep := trial.Design()
	for i, s := range list {
		if s.Exists {
			keep[s.Index] = true
			continue
		}
		list[i].Index, s.Edge.Off = len(keep), true
		keep, trial.Edges = append(keep, true), append(trial.Edges, s.Edge)
	}
	topology.KeepEdges(trial, func(e int) bool { return keep[e] })
	g, err := o.aimedGraph(ctx, trial)
	if err != nil {
		return nil, err
	}
	if o.Aim == ForSite {
		// One site is two terminals, which is quicker.
		v, _ := siteNumber(net, o.Site)
		g = g.Measure.(measure.Sites).AsTerminals(g, v)
	}
	result, err := sensitivities(ctx, trial, g, o.Options)
	if err != nil {
		return nil, err
	}
	minutes := text.Year.Minutes()
	if o.Aim == ForCustomers {
		minutes *= customersOf(net)
	}
	kept := keep.Edges()
	apart := result.Reliability == 0 && o.Aim == ForNetwork && g.ByTerminals()
	var useful []Suggestion
	for _, s := range list {
		e, _ := slices.BinarySearch(kept, s.Index)
		gain := s.Edge.P.P() * result.Sensitivity[e]
		if gain > 0 || apart && s.Gain > 0 {
			s.Gain, s.MinutesSaved, s.Exact = gain, gain*minutes, result.Exact()
			if !s.Exists {
				s.Index = 0
			}
			useful = append(useful, s)
		}
	}
	return useful, nil
}

func customersOf(net *model.Network) (customers float64) {
	for _, node := range net.Nodes {
		if node.Present() {
			customers += node.Weight()
		}
	}
	return customers
}

// shortlist returns the edges that are likely to help g most, the best first. Their Gain is only a rough score.
func shortlist(ctx context.Context, net *model.Network, g *graph.Graph, count int, o SuggestOptions) ([]Suggestion, error) {
	present, _ := presentNodes(net)
	// Cuts take longer to list with a site or with risks, and matter little where every pair is evaluated.
	cuts := 1024
	if g.N*g.N <= count {
		cuts = 8
	} else if o.Aim == ForSite || len(g.Risks) > 0 {
		cuts = 128
	}
	rating, err := suggest.Rate(ctx, g, cuts, o.limits())
	if err != nil {
		return nil, err
	}
	guesser := guess.For(net)
	pairs, err := rating.Shortlist(ctx, g, count, func(u, v int) float64 {
		p, cost := guesser.Worth(present[u], present[v])
		if o.Aim == ForNetwork {
			return p / cost
		}
		// So small a power of the cost only breaks ties between gains that are nearly equal.
		return p * math.Pow(cost, -0.01)
	})
	var list []Suggestion
	for _, pair := range pairs {
		edge := guesser.Edge(present[pair.U], present[pair.V])
		if o.MarkAssumed {
			if edge.Assumed = model.AssumedP | model.AssumedCost; edge.Length > 0 {
				edge.Assumed |= model.AssumedLength
			}
		}
		list = append(list, Suggestion{Edge: edge, Gain: pair.Promise})
	}
	for _, e := range g.Edges {
		if !e.On && o.Aim != ForNetwork {
			own := net.Edges[e.Index]
			own.Off = false
			list = append(list, Suggestion{Edge: own, Gain: e.P * rating.Gain(e.U, e.V), Exists: true, Index: e.Index})
		}
	}
	slices.SortStableFunc(list, func(a, b Suggestion) int { return cmp.Compare(b.Gain, a.Gain) })
	// Besides the count new edges, keep as many of the network's own that are off: their p and cost are no guesses.
	planned := 0
	return slices.DeleteFunc(list, func(s Suggestion) bool {
		if s.Exists {
			planned++
		}
		return s.Exists && planned > count
	}), err
}

// sensitivities evaluates every s_e of g, a graph of the network, in a few seconds: exactly if it can.
func sensitivities(ctx context.Context, net *model.Network, g *graph.Graph, options Options) (Evaluation, error) {
	brief, cancel := context.WithTimeout(ctx, suggestTime)
	defer cancel()
	meter := compute.Meter{Limits: options.limits(), Seed: options.Seed}
	defer meter.Free()
	request := compute.Request{Sensitivity: true, SampleSensitivity: true, Samples: suggestSamples, AsEffort: true}
	result, err := meter.Measure(brief, g, request)
	if errors.Is(ctx.Err(), context.Canceled) {
		err = ctx.Err()
	}
	result.Estimated = result.Estimated || result.EstimatedSensitivity
	return evaluationOf(net, g, result), err
}
