package exact

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// linkedToCore returns the graph of the edges that can lie between a site and the core, and each
// node's number in it. Its terminals are the core. Edges that are off, with the Index none, are added
// between core nodes to make it one piece. Its risks have stand-in chances.
func linkedToCore(whole *graph.Graph, core []int) (linked *graph.Graph, number []int) {
	g := whole.Clone()
	g.Between(core...)
	useful := func(e graph.Edge) bool { return e.U != e.V && !(g.Terminal[e.U] && g.Terminal[e.V]) }
	pieces := g.Components(func(e int) bool { return useful(g.Edges[e]) })
	coreOf := slices.Repeat([]int{none}, g.N)
	for v, is := range g.Terminal {
		if is {
			coreOf[pieces.Find(v)] = v
		}
	}
	linked = g.Subgraph(func(e int) bool { return useful(g.Edges[e]) && coreOf[pieces.Find(g.Edges[e].U)] != none })
	linked.N, linked.Terminal, number = 0, nil, slices.Repeat([]int{none}, g.N)
	for i := range linked.Edges {
		for _, end := range [...]*int{&linked.Edges[i].U, &linked.Edges[i].V} {
			if number[*end] == none {
				number[*end], linked.Terminal = linked.N, append(linked.Terminal, g.Terminal[*end])
				linked.N++
			}
			*end = number[*end]
		}
	}
	previous := none
	for _, core := range coreOf {
		if core == none || number[core] == none {
			continue
		}
		if previous != none {
			linked.Edges = append(linked.Edges, graph.Edge{U: previous, V: number[core], Index: none})
		}
		previous = number[core]
	}
	if len(linked.Edges) == 1 { // tables need something to join
		linked.Edges = append(linked.Edges, graph.Edge{U: 0, V: 1, Index: none})
	}
	for r, risk := range linked.Risks {
		linked.Risks[r] = graph.Risk{P: 0.5, Q: 0.5, Edges: risk.Edges}
	}
	return linked, number
}

// fewSites is the most nodes for which the sum over sets, site by site, can beat one pass over tables.
const fewSites = dense.MaxNodes

// siteAlone returns the graph whose R is that of one site of a linked graph.
func siteAlone(linked *graph.Graph, site int) *graph.Graph {
	return measure.Sites{Core: linked.Terminals()}.AsTerminals(linked, site)
}

// oneByOneCost estimates the cost of [oneByOne] from that of one site, the one with the most edges.
func oneByOneCost(ctx context.Context, g *graph.Graph, limits graph.Limits) (order.Cost, error) {
	arcs, site := g.Arcs(), slices.Index(g.Terminal, false)
	for v, is := range g.Terminal {
		if !is && len(arcs[v]) > len(arcs[site]) {
			site = v
		}
	}
	plan, err := outline(ctx, siteAlone(g, site), limits)
	if err != nil {
		return order.Cost{}, err
	}
	const withSensitivities = 3 // times as long as R alone
	seconds := float64(g.N-g.TerminalCount()) * (plan.cost.Build + withSensitivities*plan.cost.Evaluate)
	return order.Cost{Evaluate: seconds, Bytes: plan.cost.Bytes}, nil
}

// oneByOne evaluates each site of a linked graph as a terminal beside the core, and takes their mean.
func oneByOne(ctx context.Context, g *graph.Graph, shares []float64, limits graph.Limits, sensitivity bool) (Result, error) {
	mean := Result{Services: make([]Result, g.N)}
	if sensitivity {
		mean.Sensitivity, mean.RiskSensitivity = make([]float64, len(g.Edges)), make([]float64, len(g.Risks))
	}
	rates := make([]float64, g.Parts())
	for part := range rates {
		rates[part] = g.Dual(part).Q.Slope
	}
	countsOutages := slices.Max(rates) > 0
	for v, isCore := range g.Terminal {
		if isCore {
			continue
		}
		alone := siteAlone(g, v)
		plan, err := NewPlan(ctx, alone, limits)
		if err != nil {
			return Result{}, err
		}
		site, err := plan.Evaluate(ctx, alone, sensitivity || countsOutages)
		if err != nil {
			return Result{}, err
		}
		mean.Services[v] = Result{R: site.R, Q: site.Q}
		if countsOutages {
			mean.Services[v].Outages = floats.Dot(rates, slices.Concat(site.Sensitivity, site.RiskSensitivity))
		}
		if sensitivity {
			floats.AddScaled(mean.Sensitivity, shares[v], site.Sensitivity)
			floats.AddScaled(mean.RiskSensitivity, shares[v], site.RiskSensitivity)
		}
	}
	mean.TakeMean(shares)
	return mean, nil
}
