package exact

import (
	"context"
	"slices"

	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// linkedToCore returns the graph of the edges that can lie between a site and the core,
// and each node's number in it. Edges that are off, with the Index none, are added
// between core nodes to make it one piece. Its risks have stand-in chances.
func linkedToCore(g *graph.Graph) (linked *graph.Graph, number []int) {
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

// siteAndCore returns g with all core nodes merged into one, which is a terminal beside
// the site. That keeps the site's R, since a core node's risk is over its own edges only.
func siteAndCore(g *graph.Graph, site int) *graph.Graph {
	pair, core := g.Clone(), slices.Index(g.Terminal, true)
	for i := range pair.Edges {
		for _, end := range [...]*int{&pair.Edges[i].U, &pair.Edges[i].V} {
			if g.Terminal[*end] {
				*end = core
			}
		}
	}
	for r := range pair.Risks {
		pair.Risks[r].Fatal, pair.Risks[r].Nodes = false, nil // the reductions find which are fatal now
	}
	clear(pair.Terminal)
	pair.Terminal[core], pair.Terminal[site] = true, true
	return pair
}

// oneByOneCost estimates the cost of [oneByOne] from that of one site, the one with the most edges.
func oneByOneCost(ctx context.Context, g *graph.Graph, limits graph.Limits) (order.Cost, error) {
	arcs, site := g.Arcs(), slices.Index(g.Terminal, false)
	for v, is := range g.Terminal {
		if !is && len(arcs[v]) > len(arcs[site]) {
			site = v
		}
	}
	plan, err := outline(ctx, siteAndCore(g, site), limits)
	if err != nil {
		return order.Cost{}, err
	}
	const withSensitivities = 3 // times as long as R alone
	seconds := float64(g.N-g.TerminalCount()) * (plan.cost.Build + withSensitivities*plan.cost.Evaluate)
	return order.Cost{Evaluate: seconds, Bytes: plan.cost.Bytes}, nil
}

// oneByOne evaluates each site of g as a terminal beside the core.
func oneByOne(ctx context.Context, g *graph.Graph, edges, risks []graph.DualChance, limits graph.Limits) ([]graph.DualChance, error) {
	for e, chance := range edges {
		g.Edges[e].P, g.Edges[e].Q, g.Edges[e].On = chance.P.Value, chance.Q.Value, true
	}
	for r, chance := range risks {
		g.Risks[r].P, g.Risks[r].Q = chance.P.Value, chance.Q.Value
	}
	sites, parts := make([]graph.DualChance, g.N), slices.Concat(edges, risks)
	sloped := slices.ContainsFunc(parts, func(c graph.DualChance) bool { return c.Q.Slope != 0 })
	for v, isCore := range g.Terminal {
		if isCore {
			continue
		}
		pair := siteAndCore(g, v)
		plan, err := NewPlan(ctx, pair, limits)
		if err != nil {
			return nil, err
		}
		result, err := plan.Evaluate(ctx, pair, sloped)
		if err != nil {
			return nil, err
		}
		var slope float64
		for i, s := range slices.Concat(result.Sensitivity, result.RiskSensitivity) {
			slope += s * parts[i].Q.Slope
		}
		sites[v] = graph.Sloped(result.R, result.Q, slope)
	}
	return sites, nil
}
