// Package polynomial counts, for each k, the sets of k edges that connect the terminals.
//
// The counts N_k are the coefficients of N(x) = Σ N_k·x^k. If each of m edges fails
// with q = 1/(1+x), then N(x) = R·(1+x)^m. So the exact engine's routes find R at
// enough points x, on remainders modulo a prime, where nothing is rounded.
// Interpolation gives the remainders of the counts, and the Chinese remainder
// theorem gives the counts themselves from those for enough primes.
package polynomial

import (
	"context"
	"math"
	"math/big"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

// Counts returns N_0 to N_m for the m edges of g, whether they are on or off. It looks
// at no probability and no risk. It refuses what does not fit the memory or the time.
func Counts(ctx context.Context, g *graph.Graph, limits graph.Limits) ([]*big.Int, error) {
	m := len(g.Edges)
	counts := zeros(m + 1)
	blocks, joined := reduce.Blocks(g)
	if !joined {
		return counts, ctx.Err()
	}
	// N(x) is the product of the blocks' polynomials, and of 1+x for each edge that is in none.
	// The product leaves out a factor x^fewest, as no fewer edges can connect the terminals.
	fewest, free := 0, m
	for _, block := range blocks {
		fewest, free = fewest+fewestEdges(block), free-len(block.Edges)
	}
	const copies = 3 // two factors and their product
	if bytes := copies * float64(m-fewest) * countBits(m, fewest) / 8; bytes > float64(limits.Memory) {
		return nil, tooLarge(bytes, limits)
	}
	product := binomials(free)
	for _, block := range blocks {
		if len(block.Edges) == 1 {
			continue // a bridge, whose polynomial is x
		}
		factor, err := blockCounts(ctx, block, limits)
		if err == nil {
			product, err = multiply(ctx, product, factor)
		}
		if err != nil {
			return nil, err
		}
	}
	copy(counts[fewest:], product)
	return counts, ctx.Err()
}

// fewestEdges returns a number of edges that no set that connects the terminals is under.
func fewestEdges(g *graph.Graph) int { return g.TerminalCount() - 1 }

// countBits bounds the bits of a count of sets of at least so many of m edges: N_k ≤ C(m, k).
func countBits(m, fewest int) float64 {
	lnFactorial := func(n int) float64 {
		ln, _ := math.Lgamma(float64(n + 1))
		return ln
	}
	k := max(fewest, m/2)
	return (lnFactorial(m)-lnFactorial(k)-lnFactorial(m-k))/math.Ln2 + 2
}

func tooLarge(bytes float64, limits graph.Limits) error {
	return graph.Refuse("the reliability polynomial needs about %s of memory or more, and the limit is %s: raise %v",
		text.Bytes(bytes), text.Bytes(float64(limits.Memory)), setting.Memory)
}

func zeros(n int) []*big.Int {
	list := make([]*big.Int, n)
	for i := range list {
		list[i] = new(big.Int)
	}
	return list
}

// binomials returns the coefficients of (1+x)^n.
func binomials(n int) []*big.Int {
	row := zeros(n + 1)
	row[0].SetInt64(1)
	for k := 1; k <= n; k++ {
		row[k].Mul(row[k-1], big.NewInt(int64(n-k+1))).Quo(row[k], big.NewInt(int64(k)))
	}
	return row
}

func multiply(ctx context.Context, a, b []*big.Int) ([]*big.Int, error) {
	product, term := zeros(len(a)+len(b)-1), new(big.Int)
	for i, x := range a {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, y := range b {
			product[i+j].Add(product[i+j], term.Mul(x, y))
		}
	}
	return product, nil
}
