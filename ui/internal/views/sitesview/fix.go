package sitesview

import (
	"context"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
)

// bestFix returns the new edge that helps a site most for its cost.
func bestFix(ctx context.Context, net *model.Network, site int, options solver.Options) (solver.Suggestion, bool) {
	list, _ := solver.Suggest(ctx, topology.SiteNetwork(net, site), 40, options)
	for _, s := range list {
		if max(s.Edge.Source, s.Edge.Target) < len(net.Nodes) {
			return s, true
		}
	}
	return solver.Suggestion{}, false
}
