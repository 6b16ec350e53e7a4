package compute

import (
	"cmp"
	"context"
	"fmt"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/compute/sample"
	"netrel/solver/internal/graph"
)

// A Site is the chance that one node is up and reaches a core node that is up. It has no sensitivities.
type Site struct {
	Result
	// Outages is the sum over all parts of the site's sensitivity × the part's rate.
	Outages float64
}

// A SitesRequest says what is wanted of all sites.
type SitesRequest struct {
	// Request gives the method, Auto, Exact or Sample, and its limits. Its Progress is not called.
	Request
	// Core lists the nodes that sites must reach. The graph's terminals do not count.
	Core []int
	// Rates are the parts' rates of failure. Without them no outages are counted.
	Rates graph.Rates
	// SitesProgress, if set, gets the estimate so far.
	SitesProgress func([]Site)
}

// A SitesMeter measures all sites of one graph after another. While the graphs
// have the same nodes, ends, core and risks, one plan serves them all.
type SitesMeter struct {
	Limits graph.Limits
	Seed   uint64

	engine exact.SitesEngine
}

// Measure returns a Site for each node of g's current design, and refuses as [Meter.Measure] does.
func (m *SitesMeter) Measure(ctx context.Context, g *graph.Graph, request SitesRequest) ([]Site, error) {
	rooted := *g
	rooted.Terminal = make([]bool, g.N)
	for _, v := range request.Core {
		rooted.Terminal[v] = true
	}
	switch request.Method {
	case "", Auto:
		attempt, cancel := context.WithTimeout(ctx, cmp.Or(request.ExactTime, TimeLeft(ctx)/4*3))
		defer cancel()
		sites, err := m.compute(attempt, &rooted, request.Rates)
		if outOfReach(err) || err != nil && request.SampleTime > 0 {
			return m.estimate(ctx, &rooted, request)
		}
		return sites, err
	case Exact:
		return m.compute(ctx, &rooted, request.Rates)
	case Sample:
		return m.estimate(ctx, &rooted, request)
	}
	return nil, fmt.Errorf("%q is no method to evaluate sites: use auto, exact or sample", request.Method)
}

func (m *SitesMeter) compute(ctx context.Context, g *graph.Graph, rates graph.Rates) ([]Site, error) {
	m.engine.Limits = m.Limits
	chances, err := m.engine.Evaluate(ctx, g, rates)
	if err != nil {
		return nil, err
	}
	sites := make([]Site, len(chances))
	for v, c := range chances {
		tidy := graph.Result{R: c.P.Value, Q: c.Q.Value}.Tidy()
		sites[v] = Site{exactly(tidy.R, tidy.Q), max(0, c.Q.Slope)}
	}
	return sites, nil
}

// estimate samples all sites of g, whose terminals are the core.
func (m *SitesMeter) estimate(ctx context.Context, g *graph.Graph, request SitesRequest) ([]Site, error) {
	ctx, cancel := request.sampling(ctx)
	defer cancel()
	convert := func(estimates []sample.Site) []Site {
		sites := make([]Site, len(estimates))
		for v, s := range estimates {
			sites[v] = Site{Result{Result: s.Result.Result, Method: Sample, Interval: s.Interval, Samples: s.Samples}, s.Outages}
		}
		return sites
	}
	var progress func([]sample.Site)
	if request.SitesProgress != nil {
		progress = func(estimates []sample.Site) { request.SitesProgress(convert(estimates)) }
	}
	estimates, err := sample.EstimateSites(ctx, g, request.Rates, sample.Options{Limits: m.Limits, Seed: m.Seed, Samples: request.Samples}, progress)
	return convert(estimates), err
}
