package targets

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/local"
	"netrel/solver/internal/search/problem"
)

// An Improver looks for cheap designs by destroying and repairing: it takes a few edges out of the
// best design, and adds others until the known inequalities hold again. Only a result that is cheaper
// than the best is evaluated, and if a site then falls short, that gives new inequalities to repair.
type Improver struct {
	*Inspector
	random *rand.Rand
	arcs   [][]graph.Arc
	// price is the cost by which edges are chosen in the present attempt.
	price []float64
	// debt is the work that it has done beyond its quotas.
	debt int64
}

const (
	// findingsPerRepair is the most inequalities that one evaluation is asked for.
	findingsPerRepair = 8
	// mostRepairs is where an attempt at a better design is given up.
	mostRepairs = 20
)

// NewImprover returns an improver with its own stream of random choices.
func (goal *Goal) NewImprover(memory int64, stream uint64) *Improver {
	return &Improver{
		Inspector: goal.NewInspector(memory), random: rand.New(rand.NewPCG(goal.Seed, stream)),
		arcs: goal.Graph.Arcs(), price: make([]float64, len(goal.Graph.Edges)),
	}
}

// First adds edges to a design until every site reaches its target, then drops those
// that it can. It calls improved after each design that it puts in best.
func (im *Improver) First(ctx context.Context, design []bool, best *problem.Record, improved func()) {
	for e, edge := range im.Graph.Edges {
		im.price[e] = edge.Cost
	}
	for ctx.Err() == nil && im.repair(design) {
		report := im.Inspect(ctx, design, findingsPerRepair)
		if report.Meets {
			im.prune(ctx, design, best, improved)
		}
		progress := len(report.Found) > 0
		for _, site := range report.unsure {
			progress = im.addNear(design, site) || progress
		}
		if !progress {
			return
		}
	}
}

// addNear adds the cheapest edge that is off at the node nearest to a site that has one, and reports whether there was any.
func (im *Improver) addNear(design []bool, site int) bool {
	for _, v := range graph.BreadthFirst(im.arcs, site) {
		if off := slices.DeleteFunc(slices.Clone(im.arcs[v]), func(a graph.Arc) bool { return design[a.Edge] }); len(off) > 0 {
			design[slices.MinFunc(off, func(a, b graph.Arc) int { return cmp.Compare(im.price[a.Edge], im.price[b.Edge]) }).Edge] = true
			return true
		}
	}
	return false
}

// Run takes about quota steps, each of about a nanosecond, and returns best or a better record.
func (im *Improver) Run(ctx context.Context, best problem.Record, quota int64) problem.Record {
	for im.debt -= quota; im.debt < 0 && best.On != nil && ctx.Err() == nil; {
		start := im.Work()
		im.attempt(ctx, &best)
		im.debt += im.Work() - start
	}
	im.debt = max(0, im.debt)
	return best
}

func (im *Improver) attempt(ctx context.Context, best *problem.Record) {
	design := im.destroy(best.On)
	for range mostRepairs {
		if !im.repair(design) {
			return
		}
		im.dropSpare(design, func() bool { return ctx.Err() == nil })
		if !best.Affordable(im.Cost(design)) {
			return
		}
		report := im.Inspect(ctx, design, 2)
		if report.Meets {
			best.Offer(design, im.Cost(design), 1, 0)
		}
		if len(report.Found) == 0 {
			return
		}
	}
}

// destroy returns the design without a few optional edges near one site, and
// sets random prices, by which those edges are less likely to come back.
func (im *Improver) destroy(best []bool) []bool {
	g, design := im.Graph, slices.Clone(best)
	for e, edge := range g.Edges {
		im.price[e] = edge.Cost * math.Exp(0.2*im.random.NormFloat64())
	}
	count := 1 + int(3*im.random.ExpFloat64())
	for _, v := range graph.BreadthFirst(im.arcs, im.sites[im.random.IntN(len(im.sites))]) {
		for _, arc := range im.arcs[v] {
			if e := arc.Edge; count > 0 && design[e] && !g.Edges[e].Fixed && im.random.IntN(3) > 0 {
				design[e], im.price[e], count = false, im.price[e]*(1+3*im.random.Float64()), count-1
			}
		}
	}
	im.work += int64(100 * len(g.Edges))
	return design
}

// repair connects the sites, then keeps adding the edge that satisfies the most broken inequalities for
// its price. It reports false if one has no edge, which means that no design meets the targets.
func (im *Improver) repair(design []bool) bool {
	local.Connect(im.Graph, design, func(e int) float64 { return im.price[e] })
	broken, helps := slices.Collect(im.Findings), make([]float64, len(design))
	for {
		if broken = slices.DeleteFunc(broken, func(f Finding) bool { return f.heldBy(design) }); len(broken) == 0 {
			return true
		}
		clear(helps)
		best := int32(-1)
		for _, f := range broken {
			for _, e := range f.Edges {
				if helps[e]++; best < 0 || helps[e]*im.price[best] > helps[best]*im.price[e] {
					best = e
				}
			}
			im.work += int64(4 * len(f.Edges))
		}
		if best < 0 {
			return false
		}
		design[best] = true
	}
}

// dropSpare drops, the dearest first, each edge without which the sites stay connected,
// the known inequalities hold, and allowed says yes.
func (im *Improver) dropSpare(design []bool, allowed func() bool) {
	g := im.Graph
	// holders[i] counts the design's edges in inequality i, and within[e] lists the inequalities of edge e.
	var holders []int
	within := make([][]int, len(design))
	for f := range im.Findings {
		count := 0
		for _, e := range f.Edges {
			if design[e] {
				count, within[e] = count+1, append(within[e], len(holders))
			}
		}
		holders = append(holders, count)
	}
	optional := slices.DeleteFunc(model.Design(design).Edges(), func(e int) bool { return g.Edges[e].Fixed })
	slices.SortStableFunc(optional, func(a, b int) int { return cmp.Compare(im.price[b], im.price[a]) })
	for _, e := range optional {
		if slices.ContainsFunc(within[e], func(i int) bool { return holders[i] == 1 }) {
			continue
		}
		im.work += int64(10 * len(design))
		if design[e] = false; !g.Joins(func(e int) bool { return design[e] }) || !allowed() {
			design[e] = true
			continue
		}
		for _, i := range within[e] {
			holders[i]--
		}
	}
}

// prune offers a design that meets the targets, and then each cheaper one that dropping an edge leaves.
func (im *Improver) prune(ctx context.Context, design []bool, best *problem.Record, improved func()) {
	offer := func() {
		if best.Offer(design, im.Cost(design), 1, 0) {
			improved()
		}
	}
	offer()
	im.dropSpare(design, func() bool {
		if ctx.Err() != nil {
			return false
		}
		meets := im.Inspect(ctx, design, 1).Meets
		if meets {
			offer()
		}
		return meets
	})
}
