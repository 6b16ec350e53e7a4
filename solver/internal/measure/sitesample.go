package measure

import (
	"context"
	"slices"
	"time"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/exact"
)

// estimate samples the sites of g, whose terminals are the core, each for its share of the time.
func (m *SitesMeter) estimate(ctx context.Context, g *graph.Graph, request SitesRequest) ([]Site, error) {
	sites, err := m.compute(context.WithoutCancel(ctx), g.Subgraph(func(int) bool { return false }), graph.Rates{Risks: request.Rates.Risks})
	meter, total := Meter{Limits: m.Limits, Seed: m.Seed}, request.SampleTime
	if total == 0 {
		total = TimeLeft(ctx)
	}
	each := Request{Method: Sample, Sensitivity: true, Samples: request.Samples, SampleTime: max(time.Millisecond, total/time.Duration(g.N))}
	rates := slices.Concat(request.Rates.Edges, request.Rates.Risks)
	for v := 0; v < g.N && err == nil; v++ {
		if g.Terminal[v] {
			continue
		}
		var result Result
		result, err = meter.Measure(ctx, exact.SiteAndCore(g, v), each)
		for i, rate := range rates {
			if i < len(result.Sensitivity) && g.Edges[i].On {
				sites[v].Outages += rate * result.Sensitivity[i]
			} else if r := i - len(g.Edges); r >= 0 && r < len(result.RiskSensitivity) {
				sites[v].Outages += rate * result.RiskSensitivity[r]
			}
		}
		result.Sensitivity, result.RiskSensitivity, result.SampledSensitivity = nil, nil, false
		sites[v].Result = result
	}
	return sites, err
}
