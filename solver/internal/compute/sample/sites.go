package sample

import (
	"context"
	"math/rand/v2"
	"slices"
	"time"

	"netrel/internal/parallel"
	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
)

// A Site is an estimate of the chance that one node is up and reaches a core node that is up.
type Site struct {
	Result
	// Outages estimates the sum over all parts of the site's sensitivity × the part's rate.
	Outages float64
}

// tightSite is the width of a site's interval, as a share of its Q, past which it is not worth narrowing.
const tightSite = 0.02

// A siteTally sums up the samples of one site.
type siteTally struct {
	q       moments
	outages float64
}

// EstimateSites estimates every node of g, whose terminals are here the core, from one stream
// of samples. It stops as [Estimate] does. Options.Progress and Sensitivity do not count.
//
// Where sites fail often, and the time is what is limited, the samples are plain states; see [stateSampler].
// Otherwise a sample goes through rounds until its graph is narrow, and one exact pass then gives
// all its sites: a round leaves the mean of every site's Q unchanged, whoever the terminals are.
func EstimateSites(ctx context.Context, g *graph.Graph, rates graph.Rates, options Options, progress func([]Site)) ([]Site, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	design := g.Subgraph(func(e int) bool { return g.Edges[e].On && g.Edges[e].U != g.Edges[e].V })
	rates = rates.OfSubgraph(design)
	need := int64(edgeBytes * (g.N + len(design.Edges)))
	if need > options.Memory {
		return nil, graph.Refuse("an estimate needs about %s of memory, and the limit is %s: raise %v",
			text.Bytes(float64(need)), text.Bytes(float64(options.Memory)), setting.Memory)
	}
	known, threads := knownSites(design, rates), int(min(int64(options.Threads), options.Memory/need, 256))
	if options.Samples <= 0 {
		if states := newStateSampler(design, rates, options.Seed, threads); states.failuresAreCommon(ctx) {
			return states.run(ctx, known, progress), nil
		}
	}
	// A pilot finds how many rounds it takes, so that the samples need not try a pass after each.
	pilot := &siteDrawer{source: rand.NewPCG(mix(options.Seed), 0)}
	pilot.draw(design, rates, 0, wideRisks)
	drawers := make([]siteDrawer, threads)
	for i := range drawers {
		drawers[i] = siteDrawer{source: &rand.PCG{}, leastRounds: pilot.roundsTaken}
	}
	tallies, samples, shown := make([]siteTally, g.N), make([][]graph.DualChance, 8), time.Now()
	for first := int64(0); ; first += int64(len(samples)) {
		parallel.For(threads, len(samples), func(worker, i int) {
			number := first + int64(i)
			if samples[i] = nil; number == 0 || ctx.Err() == nil && (options.Samples <= 0 || number < options.Samples) {
				drawers[worker].source.Seed(mix(options.Seed), mix(uint64(number)))
				samples[i] = drawers[worker].draw(design, rates, 0, wideRisks)
			}
		})
		for _, sample := range samples {
			if sample == nil {
				return sitesOf(tallies, known), nil
			}
			for v, chance := range sample {
				tallies[v].q.add(min(1, chance.Q.Value))
				tallies[v].outages += chance.Q.Slope
			}
		}
		sites := sitesOf(tallies, known)
		if options.Samples <= 0 && allTight(sites) {
			return sites, nil
		}
		if progress != nil && time.Since(shown) >= progressPeriod {
			shown = time.Now()
			progress(sites)
		}
	}
}

// knownSites returns the figures that need no sample, by node: those of the
// core nodes, which have only to be up, and of the sites that are never or always served.
func knownSites(g *graph.Graph, rates graph.Rates) map[int]graph.DualChance {
	known := map[int]graph.DualChance{}
	atBest, atWorst := served(g, func(p, _ float64) bool { return p > 0 }), served(g, func(_, q float64) bool { return q == 0 })
	for v, up := range ownChances(g, rates) {
		switch {
		case g.Terminal[v]:
			known[v] = up
		case atWorst[v]:
			known[v] = graph.Always
		case !atBest[v]:
			known[v] = graph.Never
		}
	}
	return known
}

// ownChances returns, for each node, the chances that no risk takes it down.
func ownChances(g *graph.Graph, rates graph.Rates) []graph.DualChance {
	own := slices.Repeat([]graph.DualChance{graph.Always}, g.N)
	for i, risk := range g.Risks {
		for _, v := range risk.Nodes {
			own[v] = own[v].And(rates.OfRisk(g, i))
		}
	}
	return own
}

func allTight(sites []Site) bool {
	const enough = 200
	return !slices.ContainsFunc(sites, func(site Site) bool {
		low, high := site.Interval[0], site.Interval[1]
		return site.Samples < enough || high-low > tightSite*low
	})
}

func sitesOf(tallies []siteTally, known map[int]graph.DualChance) []Site {
	sites := make([]Site, len(tallies))
	for v, t := range tallies {
		low, high := t.q.interval(t.q.largest)
		sites[v] = siteOf(graph.Dual{Value: t.q.mean(), Slope: t.outages / t.q.count}, low, high, int64(t.q.count))
	}
	return withKnown(sites, known)
}

// siteOf returns a site whose Q lies from low to high. The slope of q is its outages.
func siteOf(q graph.Dual, low, high float64, samples int64) Site {
	interval := [2]float64{low * (1 - rounding), min(1, high*(1+rounding))}
	return Site{Result{graph.Result{R: 1 - q.Value, Q: q.Value}, interval, samples}, max(0, q.Slope)}
}

func withKnown(sites []Site, known map[int]graph.DualChance) []Site {
	for v, chance := range known {
		sites[v] = siteOf(chance.Q, chance.Q.Value, chance.Q.Value, sites[v].Samples)
	}
	return sites
}

// wideRisks is how many risks a sample of all sites may condition on; see [wideRisk].
const wideRisks = 2

// A siteDrawer is one thread's memory for samples of all sites.
type siteDrawer struct {
	source *rand.PCG
	// A pass is first tried after leastRounds, and last succeeded after roundsTaken.
	leastRounds, roundsTaken int
}

// draw returns an unbiased estimate for each node of g outside the core, after so many rounds.
func (d *siteDrawer) draw(g *graph.Graph, rates graph.Rates, rounds, conditionings int) []graph.DualChance {
	if rounds >= d.leastRounds {
		// The memory allowed stands for the work: a pass that fits it takes time about linear in the graph.
		limits := graph.Limits{Memory: 32<<10 + 2000*int64(min(len(g.Edges), 3*g.N)), Threads: 1}
		if plan, err := exact.NewSitesPlan(context.Background(), g, limits); err == nil {
			if sites, err := plan.Evaluate(context.Background(), g, rates); err == nil {
				d.roundsTaken = rounds
				return sites
			}
		}
	}
	var r round
	sites := make([]graph.DualChance, g.N)
	if wide := wideRisk(g); wide >= 0 && conditionings > 0 {
		risk := rates.OfRisk(g, wide)
		for i, chance := range []graph.Dual{risk.P, risk.Q} {
			r.condition(g, wide, i == 1)
			for v, given := range d.draw(&r.graph, r.rates(rates), rounds, conditionings-1) {
				sites[v].Q.AddProduct(chance, given.Q)
			}
		}
		return sites
	}
	if !r.weigh(g) {
		d.roundsTaken = rounds
		return settledSites(g, rates)
	}
	r.contract(g, pace/r.meanStrength(), d.source)
	left := r.graph.Subgraph(func(e int) bool { return r.graph.Edges[e].U != r.graph.Edges[e].V })
	merged := d.draw(left, r.rates(rates).OfSubgraph(left), rounds+1, conditionings)
	for v := range sites {
		sites[v] = merged[r.number[v]]
	}
	return sites
}

// rates returns those of the round's graph. A survivor's q was divided by its chance to survive, and so is its rate.
func (r *round) rates(before graph.Rates) (after graph.Rates) {
	for i := 0; i < len(r.graph.Edges) && before.Edges != nil; i++ {
		after.Edges = append(after.Edges, before.Edges[r.graph.Edges[i].Index]/r.survival[i])
	}
	for i := 0; i < len(r.risks) && before.Risks != nil; i++ {
		after.Risks = append(after.Risks, before.Risks[r.risks[i].index]/r.risks[i].survival)
	}
	return after
}
