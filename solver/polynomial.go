package solver

import (
	"context"
	"fmt"
	"math/big"

	"netrel/model"
	"netrel/solver/internal/compute"
)

// Polynomial returns the coefficients of the reliability polynomial of the current
// design: for k from 0 to m, the exact number N_k of sets of k of the m edges that
// are on which connect the terminals. If every edge works with p, then
//
//	R = Σ N_k · p^k · (1−p)^(m−k).
//
// The edges' own probabilities do not count. A network in which a node or a group
// can fail, or is out of service, has no such polynomial and is refused. Work
// that does not fit is refused with an error that matches [ErrLimit].
func Polynomial(ctx context.Context, net *model.Network, options Options) ([]*big.Int, error) {
	g, err := begin(ctx, net)
	if err != nil {
		return nil, err
	}
	if len(g.Risks) > 0 {
		part := g.Risks[0].Part
		trouble, remedy := "can fail", "make nodes and groups perfect by Options.NodeP and Options.GroupP"
		if net.Off(part) {
			trouble, remedy = "is out of service", "put it back in service"
		}
		return nil, fmt.Errorf("the reliability polynomial is for networks in which only edges fail, and here %s %q %s: %s, or evaluate the network as it is",
			part.Kind, net.PartID(part), trouble, remedy)
	}
	return compute.Counts(ctx, g, options.limits())
}
