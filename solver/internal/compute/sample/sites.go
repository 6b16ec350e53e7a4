package sample

import (
	"context"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/floats"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

const (
	// wideRisks is how many risks a sample of all sites may condition on; see [wideRisk].
	wideRisks = 2
	// passSeconds is the most time that the exact pass of a sample may take for each edge.
	passSeconds = 15e-6
)

// A sitesEstimator draws rounds until the graph is narrow, and one exact pass then gives all
// its sites: a round leaves the mean of every site's Q unchanged, whoever the terminals are.
type sitesEstimator struct {
	meanLoss
	shares []float64
	// rooted is the graph for the rounds. Its terminals are the core, and its risks take down only edges.
	rooted *graph.Graph
	// atCore is what that leaves out: the loss of the core nodes' own customers, with the risks' sensitivities.
	atCore graph.Result
	// leastRounds is how many rounds a pilot took, so that the samples need not try a pass after each.
	leastRounds func() int
}

func newSitesEstimator(g *graph.Graph, sites measure.Sites, options Options) *sitesEstimator {
	e := &sitesEstimator{meanLoss: newMeanLoss(g, options), shares: sites.Shares}
	e.atCore.Q, e.atCore.RiskSensitivity = g.LossAtNodes(sites.CoreShares())
	e.rooted = g.Clone()
	for i := range e.rooted.Risks {
		e.rooted.Risks[i].Nodes = nil
	}
	e.rooted.Between(sites.Core...)
	for i := range e.rooted.Edges {
		edge := &e.rooted.Edges[i]
		if !edge.On {
			edge.P, edge.Q, edge.Rate, edge.On = 0, 1, 0, true
		}
	}
	e.leastRounds = sync.OnceValue(func() int {
		pilot := &siteDrawer{source: rand.NewPCG(mix(options.Seed), 0), sensitivity: e.sensitivity}
		pilot.draw(e.rooted, e.shares, 0, wideRisks)
		return pilot.roundsTaken
	})
	return e
}

func (e *sitesEstimator) size() (parts int, batch int64) { return e.g.N + len(e.g.Edges), 1 }

func (e *sitesEstimator) newSampler(source *rand.PCG) func(*tally, int64) {
	d := &siteDrawer{source: source, sensitivity: e.sensitivity, leastRounds: e.leastRounds()}
	return func(t *tally, samples int64) {
		e.reset(t)
		for range samples {
			sample := d.draw(e.rooted, e.shares, 0, wideRisks)
			sample.Q = min(1, sample.Q+e.atCore.Q)
			sample.R = 1 - sample.Q
			if e.sensitivity {
				floats.Add(sample.RiskSensitivity, e.atCore.RiskSensitivity)
			}
			t.add(&sample)
		}
	}
}

func (e *sitesEstimator) isTight(total *tally) bool {
	return e.allTight(total, total.q.largest, siteOf)
}

func (e *sitesEstimator) result(total *tally) graph.Result {
	return e.resultOf(total, total.q.largest, siteOf)
}

// siteOf returns the figures of site v. Samples as large as its largest may have been missed.
func siteOf(total *tally, v int) graph.Result {
	t := total.services[v]
	q := t.q.mean()
	return graph.Result{R: 1 - q, Q: q, Outages: t.outages / t.q.count, Interval: intervalOf(t.q.interval(t.q.largest))}
}

// A siteDrawer is one thread's memory for samples of all sites.
type siteDrawer struct {
	source      *rand.PCG
	sensitivity bool
	// A pass is first tried after leastRounds, and last succeeded after roundsTaken.
	leastRounds, roundsTaken int
}

// newSample returns a result for g that is all zeros.
func (d *siteDrawer) newSample(g *graph.Graph) graph.Result {
	sample := graph.Result{Services: make([]graph.Result, g.N)}
	if d.sensitivity {
		sample.Sensitivity, sample.RiskSensitivity = make([]float64, len(g.Edges)), make([]float64, len(g.Risks))
	}
	return sample
}

// draw returns an unbiased estimate for g, whose terminals are the core, after so many rounds.
func (d *siteDrawer) draw(g *graph.Graph, shares []float64, rounds, conditionings int) graph.Result {
	// A loop never matters, and an edge that never works only for its sensitivity and its outages.
	useful := g.Subgraph(func(i int) bool {
		e := &g.Edges[i]
		return e.U != e.V && (e.P > 0 || d.sensitivity || e.Rate > 0)
	})
	sample := d.descend(useful, shares, rounds, conditionings)
	if d.sensitivity {
		all := make([]float64, len(g.Edges))
		for e, edge := range useful.Edges {
			all[edge.Index] = sample.Sensitivity[e]
		}
		sample.Sensitivity = all
	}
	return sample
}

// descend is draw for a graph without loops.
func (d *siteDrawer) descend(g *graph.Graph, shares []float64, rounds, conditionings int) graph.Result {
	if rounds >= d.leastRounds {
		if result, ok := d.onePass(measure.WithTerminalsAsCore(g, shares)); ok {
			d.roundsTaken = rounds
			return result
		}
	}
	if wide := wideRisk(g); wide >= 0 && conditionings > 0 {
		return d.condition(g, wide, shares, rounds, conditionings-1)
	}
	var r round
	if !r.weigh(g) {
		d.roundsTaken = rounds
		return d.onlyState(measure.WithTerminalsAsCore(g, shares))
	}
	r.contract(g, pace/r.meanStrength(), d.source)
	mergedShares := make([]float64, r.graph.N)
	for v, share := range shares {
		mergedShares[r.number[v]] += share
	}
	merged, sample := d.draw(&r.graph, mergedShares, rounds+1, conditionings), d.newSample(g)
	r.addBack(&merged, 1, &sample)
	for v := range sample.Services {
		sample.Services[v] = merged.Services[r.number[v]]
	}
	return sample
}

// onePass evaluates g exactly, if that takes time and memory about linear in its size.
func (d *siteDrawer) onePass(g *graph.Graph) (result graph.Result, ok bool) {
	size := min(len(g.Edges), 3*g.N)
	limits := graph.Limits{Memory: 32<<10 + 2000*int64(size), Threads: 1}
	plan := exact.SitesIfNarrow(g, g.Measure.(measure.Sites), limits, passSeconds*float64(16+size))
	if plan == nil {
		return graph.Result{}, false
	}
	result, err := plan.Evaluate(context.Background(), g, d.sensitivity)
	return result, err == nil
}

// condition draws g once as a risk holds, and once as it strikes.
func (d *siteDrawer) condition(g *graph.Graph, risk int, shares []float64, rounds, conditionings int) graph.Result {
	sample, chances := d.newSample(g), g.Risks[risk].Dual()
	var q [2]float64
	for i, chance := range []graph.Dual{chances.P, chances.Q} {
		var r round
		r.condition(g, risk, i == 1)
		given := d.descend(&r.graph, shares, rounds, conditionings)
		r.addBack(&given, chance.Value, &sample)
		for v, site := range given.Services {
			sample.Services[v].Q += chance.Value * site.Q
			sample.Services[v].Outages += chance.Value*site.Outages + chance.Slope*site.Q
		}
		q[i] = given.Q
	}
	if d.sensitivity {
		sample.RiskSensitivity[risk] = q[1] - q[0]
	}
	return sample
}

// onlyState evaluates a graph in which every part has p = 0 or 1, by drawing the one state that it has.
func (d *siteDrawer) onlyState(g *graph.Graph) graph.Result {
	var t tally
	newStateEstimator(g, Options{Sensitivity: d.sensitivity, Services: true}).newSampler(d.source)(&t, 1)
	sample := d.newSample(g)
	sample.Q = t.q.mean()
	if d.sensitivity {
		sample.Sensitivity, sample.RiskSensitivity = t.sensitivity[:len(g.Edges)], t.sensitivity[len(g.Edges):]
	}
	for v, site := range t.services {
		sample.Services[v] = graph.Result{Q: site.q.mean(), Outages: site.outages}
	}
	return sample
}
