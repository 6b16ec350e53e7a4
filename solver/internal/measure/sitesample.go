package measure

import (
	"context"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/sample"
)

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
