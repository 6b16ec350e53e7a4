package exact

import (
	"context"
	"slices"

	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// Choices is a route to the Q of every design that holds the fixed edges. Unlike the table of
// all designs, it takes no time for the choices of those, so it serves a large network with few candidates.
type Choices struct {
	// Edges are the optional edges, in the order of their bits in a design's index.
	Edges []int
	// Seconds and Bytes are about what Fill takes, besides the memory of the entries.
	Seconds, Bytes float64

	g     *graph.Graph
	plan  *sitesPlan
	split *eliminate.Split
	// linked gives each optional edge's place in the plan's linked graph, or none.
	linked []int
}

// PlanChoices returns the route for g, or nil if its measure has none, or g is too wide.
func PlanChoices(ctx context.Context, g *graph.Graph, limits graph.Limits) *Choices {
	sites, ok := g.Measure.(measure.Sites)
	if !ok {
		return nil
	}
	plan, err := outlineSites(ctx, g, sites, limits)
	if err != nil || len(plan.taken) > 0 || plan.build(ctx) != nil || plan.tables == nil {
		return nil
	}
	c, optional := &Choices{Edges: []int{}, g: g.Clone(), plan: plan}, g.Optional()
	for _, e := range optional {
		c.linked = append(c.linked, slices.IndexFunc(plan.linked.Edges, func(edge graph.Edge) bool { return edge.Index == e }))
	}
	c.split = plan.tables.Split(c.linked)
	for _, i := range c.split.Edges {
		c.Edges = append(c.Edges, optional[i])
	}
	c.Seconds, c.Bytes = c.split.Evaluate, plan.cost.Bytes+c.split.Bytes
	return c
}

// Fill sets each entry to the Q of the design with that index.
func (c *Choices) Fill(ctx context.Context, entries []float64) error {
	p := c.plan
	for e := range c.g.Edges {
		c.g.Edges[e].On = true
	}
	p.loadLinked(c.g)
	// No choice changes the loss of the core, nor that of the sites that no edge links to it.
	constant, _ := c.g.LossAtNodes(p.coreShares)
	for v, n := range p.number {
		if n == none {
			constant += p.sites.Shares[v] - p.coreShares[v]
		}
	}
	return c.split.Fill(ctx, p.linked, c.linked, p.linkedShares, constant, entries)
}
