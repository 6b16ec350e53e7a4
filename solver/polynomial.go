package solver

import (
	"context"
	"errors"
	"math/big"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/solver/internal/compute"
)

// errMakePerfect is the remedy where a method knows only edges that fail.
var errMakePerfect = setting.Errorf("make nodes and groups perfect by %v and %v",
	setting.Option("NodeP"), setting.Option("GroupP"))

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
	g, err := beginBy(ctx, net, model.MeasureTerminals)
	if err != nil {
		return nil, err
	}
	if len(g.Risks) > 0 {
		part := g.Risks[0].Part
		trouble, remedy := "can fail", errMakePerfect
		if net.Off(part) {
			trouble, remedy = "is out of service", errors.New("put it back in service")
		}
		return nil, setting.Errorf("the reliability polynomial is for networks in which only edges fail, and here %s %q %s: "+
			"%v, or evaluate the network as it is",
			part.Kind, net.PartID(part), trouble, remedy)
	}
	return compute.Counts(ctx, g, options.limits())
}
