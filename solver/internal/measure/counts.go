package measure

import (
	"context"
	"math/big"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/polynomial"
)

// Counts returns, for each k, how many sets of k of the edges that are on connect the terminals of a graph without risks.
func Counts(ctx context.Context, g *graph.Graph, limits graph.Limits) ([]*big.Int, error) {
	return polynomial.Counts(ctx, g.Subgraph(func(e int) bool { return g.Edges[e].On }), limits)
}
