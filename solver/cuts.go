package solver

import (
	"context"
	"fmt"

	"netrel/model"
	"netrel/solver/internal/compute"
)

// A Cut is a set of parts whose failure adds to the loss, and of which no smaller set does: it parts
// the terminals or takes one down, or it cuts off customers. A cut of one edge is a bridge.
type Cut struct {
	// Edges, Nodes and Groups are indices into the network's, in rising order.
	Edges, Nodes, Groups []int
	// Probability is the chance that all of them fail.
	Probability float64
	// Loss is what they then add to the loss: 1 for the terminals, or the share of all customers that they cut off.
	// Probability × Loss / Q is the cut's share of the downtime. Cuts can fail together, so shares may sum past 1.
	Loss float64
}

// Parts returns the cut's edges, nodes and groups, in that order.
func (c Cut) Parts() []model.Part {
	var parts []model.Part
	for kind, indices := range [][]int{model.EdgeKind: c.Edges, model.NodeKind: c.Nodes, model.GroupKind: c.Groups} {
		for _, i := range indices {
			parts = append(parts, model.Part{Kind: model.Kind(kind), Index: i})
		}
	}
	return parts
}

// Cuts returns the n minimal cuts of the current design with the greatest Probability × Loss,
// in that order, or all if there are fewer. Where losses differ, it looks among the likeliest
// 4,096 cuts, or 16n if that is more. A part with p = 0 counts as
// failed, and a cut that holds one with p = 1 is left out. A design whose
// terminals are apart already has none.
func Cuts(ctx context.Context, net *model.Network, n int, options Options) ([]Cut, error) {
	if n < 0 {
		return nil, fmt.Errorf("cannot list %d cuts: ask for 0 or more", n)
	}
	g, err := begin(ctx, net)
	if err != nil {
		return nil, err
	}
	found, err := compute.WorstCuts(ctx, g, n, options.limits())
	if err != nil {
		return nil, err
	}
	list := make([]Cut, len(found))
	for i, cut := range found {
		list[i].Probability, list[i].Loss = cut.Probability, cut.Loss
		for _, e := range cut.Edges {
			list[i].Edges = append(list[i].Edges, g.Edges[e].Index)
		}
		for _, r := range cut.Risks {
			if part := g.Risks[r].Part; part.Kind == model.NodeKind {
				list[i].Nodes = append(list[i].Nodes, part.Index)
			} else {
				list[i].Groups = append(list[i].Groups, part.Index)
			}
		}
	}
	return list, nil
}
