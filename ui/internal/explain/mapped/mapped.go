// Package mapped works out the results that a map or a picture of a network shows, for a command and the explorer alike.
package mapped

import (
	"context"
	"fmt"
	"slices"
	"time"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/ui/internal/explain/sites"
)

// timeLimit is for each of the two computations: a map is wanted soon, with or without figures.
const timeLimit = 5 * time.Second

// Results holds the figures of a design.
type Results struct {
	networks.Results
	// Whole is nil if the design could not be evaluated.
	Whole *solver.Evaluation
	// Drop lists the edges that were on before, and are not now.
	Drop []int
}

// Of returns the sensitivities of net's design by its measure, its sites' unreliability if it has a core,
// and what is to be built since the design before, which may be nil. The errors say what is left out.
func Of(ctx context.Context, net *model.Network, before model.Design, options solver.Options) (r Results, missing []error) {
	r.Build, r.Drop = Changes(net, before)
	limited, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	if e, err := solver.Evaluate(limited, net, solver.EvaluateOptions{Options: options, Sensitivity: true}); err == nil {
		r.Whole, r.Sensitivity, r.Estimated = &e, e.Sensitivity, !e.Exact()
	} else {
		missing = append(missing, fmt.Errorf("no figures of the edges: %w", err))
	}
	if topology.Core(net) == nil {
		return r, missing
	}
	limited, cancel = context.WithTimeout(ctx, timeLimit)
	defer cancel()
	if all, err := solver.Sites(limited, net, solver.SitesOptions{Options: options}); err == nil {
		r.SetSites(sites.WithoutJunctions(net, all))
	} else {
		missing = append(missing, fmt.Errorf("no figures of the sites: %w", err))
	}
	return r, missing
}

// SetSites takes the unreliability of each site.
func (r *Results) SetSites(a solver.Availability) {
	r.SiteUnreliability, r.Estimated = map[int]float64{}, r.Estimated || !a.Exact
	for _, site := range a.Sites {
		r.SiteUnreliability[site.Node] = site.Unreliability
	}
}

// Changes returns the edges to build and to drop. Where some edges are fixed as built, all
// others that are on are to be built. Otherwise it is those that were not on before.
func Changes(net *model.Network, before model.Design) (build, drop []int) {
	anyFixed := slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return e.Fixed })
	for e, on := range net.Design() {
		was := net.Edges[e].Fixed || !anyFixed && (before == nil && on || e < len(before) && before[e])
		if on && !was {
			build = append(build, e)
		} else if was && !on && before != nil {
			drop = append(drop, e)
		}
	}
	return build, drop
}
