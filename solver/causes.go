package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"netrel/internal/topology"
	"netrel/model"
)

// A Cause is a part on which a site hangs.
type Cause struct {
	Part model.Part
	// Share is the share of the site's downtime that would go if the part never failed:
	// q × sensitivity / Q. Two parts that cut a site off together both count, so shares may sum past 1.
	Share float64
	// Exact says that Share was computed rather than estimated.
	Exact bool
}

// Causes returns the parts in service on which one site hangs, the largest share first; see [Sites].
func Causes(ctx context.Context, net *model.Network, site int, options Options) ([]Cause, error) {
	if _, err := begin(ctx, net); err != nil {
		return nil, err
	}
	if site < 0 || site >= len(net.Nodes) || !net.Nodes[site].Present() {
		return nil, fmt.Errorf("there is no site with index %d: give a node that is present", site)
	}
	if topology.Core(net) == nil {
		return nil, ErrNoCore
	}
	// Edges that are off cause nothing, and would only widen the work.
	rooted := topology.SiteNetwork(net, site)
	for e, edge := range rooted.Edges {
		if edge.Off {
			rooted.Edges[e].Target = edge.Source
		}
	}
	result, err := sensitivities(ctx, rooted, options)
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
