package solver

import (
	"context"
	"fmt"

	"netrel/model"
	"netrel/solver/internal/measure/cuts"
)

// A Cut is a set of edges whose failure parts the terminals, and of which no
// smaller set does. A cut of one edge is a bridge.
type Cut struct {
	// Edges are indices into the network's edges, in rising order.
	Edges []int
	// Probability is the chance that all of them fail. Divided by Q, it is the
	// share of outages in which they do. Cuts can fail together, so shares may sum past 1.
	Probability float64
}

// Cuts returns the n most probable minimal cuts of the current design, the
// likeliest first, or all if there are fewer. An edge with p = 0 counts as
// absent, and a cut that holds one with p = 1 is left out. A design whose
// terminals are apart already has none.
func Cuts(ctx context.Context, net *model.Network, n int, options Options) ([]Cut, error) {
	if n < 0 {
		return nil, fmt.Errorf("cannot list %d cuts: ask for 0 or more", n)
	}
	g, err := begin(ctx, net)
	if err != nil {
		return nil, err
	}
	found, err := cuts.MostProbable(ctx, g, n, options.limits())
	if err != nil {
		return nil, err
	}
	list := make([]Cut, len(found))
	for i, cut := range found {
		for j, e := range cut.Edges {
			cut.Edges[j] = g.Edges[e].Index
		}
		list[i] = Cut(cut)
	}
	return list, nil
}
