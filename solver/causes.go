package solver

import (
	"cmp"
	"context"
	"slices"

	"netrel/model"
	"netrel/solver/internal/measure"
)

// A Cause is a part whose failures add to the downtime of a site.
type Cause struct {
	Part model.Part
	// Share is the share of the site's downtime that would go if the part never failed:
	// q × sensitivity / Q. Two parts that cut a site off together both count, so shares may sum past 1.
	Share float64
	// Exact says that Share was computed rather than estimated.
	Exact bool
}

// Causes returns the parts in service that add to the downtime of one site, the largest share first; see [Sites].
func Causes(ctx context.Context, net *model.Network, site int, options Options) ([]Cause, error) {
	all, err := beginBy(ctx, net, model.MeasureSites)
	if err != nil {
		return nil, err
	}
	v, err := siteNumber(net, site)
	if err != nil {
		return nil, err
	}
	g := all.Measure.(measure.Sites).AsTerminals(all, v)
	// An edge that is off causes nothing. As a loop it keeps its index, and takes no work.
	for e, edge := range g.Edges {
		if !edge.On {
			g.Edges[e].V = edge.U
		}
	}
	result, err := sensitivities(ctx, net, g, options)
	if err != nil {
		return nil, err
	}
	var causes []Cause
	for _, part := range net.Parts() {
		s, _ := result.SensitivityOf(part)
		if downtime := s * net.P(part).Q(); downtime > 0 && !net.Off(part) {
			causes = append(causes, Cause{part, min(1, downtime/result.Unreliability), result.Exact()})
		}
	}
	slices.SortStableFunc(causes, func(a, b Cause) int { return cmp.Compare(b.Share, a.Share) })
	return causes, nil
}
