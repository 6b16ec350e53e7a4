package polynomial

import (
	"cmp"
	"context"
	"math"
	"math/big"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

// Each prime lies between 2^primeBits and twice that.
const primeBits = 62

// blockCounts returns the counts of a block, from that of its [fewestEdges] on.
func blockCounts(ctx context.Context, g *graph.Graph, limits graph.Limits) ([]*big.Int, error) {
	m, fewest := len(g.Edges), fewestEdges(g)
	points, primes := m-fewest+1, int(math.Ceil(countBits(m, fewest)/primeBits))
	route, err := chooseRoute(ctx, g, points, primes, limits)
	if err != nil {
		return nil, err
	}
	workspaces, errs := make([][]uint64, route.threads), make([]error, route.threads)
	counts, combined, remainders := zeros(points), big.NewInt(1), make([]uint64, points)
	prime := graph.Modulus(1<<primeBits + 1)
	for range primes {
		prime = nextPrime(prime)
		parallel.For(route.threads, points, func(worker, i int) {
			if workspaces[worker] == nil {
				workspaces[worker] = make([]uint64, route.values)
			}
			if errs[worker] == nil {
				// This is N(x) / x^fewest, at x = i+1.
				var r uint64
				x := uint64(i + 1)
				r, errs[worker] = route.reliability(ctx, prime, prime.Inverse(1+x), workspaces[worker])
				remainders[i] = prime.Mul(prime.Mul(r, prime.Pow(1+x, uint64(m))), prime.Inverse(prime.Pow(x, uint64(fewest))))
			}
		})
		if err := cmp.Or(errs...); err != nil {
			return nil, err
		}
		interpolate(prime, remainders)
		combine(counts, combined, remainders, prime)
	}
	return counts, nil
}

// nextPrime returns the first prime after an odd number. The test makes no mistake below 2^64.
func nextPrime(odd graph.Modulus) graph.Modulus {
	for odd += 2; !new(big.Int).SetUint64(uint64(odd)).ProbablyPrime(0); {
		odd += 2
	}
	return odd
}

// interpolate turns the values of a polynomial at x = 1, 2, 3… into its coefficients, by Newton's divided differences.
func interpolate(m graph.Modulus, values []uint64) {
	n := len(values)
	for gap := 1; gap < n; gap++ {
		inverse := m.Inverse(uint64(gap))
		for i := n - 1; i >= gap; i-- {
			values[i] = m.Mul(m.Sub(values[i], values[i-1]), inverse)
		}
	}
	// Multiply out c_0 + (x−1)(c_1 + (x−2)(c_2 + …)), from the inside.
	for x := n - 1; x >= 1; x-- {
		for i := x - 1; i < n-1; i++ {
			values[i] = m.Sub(values[i], m.Mul(uint64(x), values[i+1]))
		}
	}
}

// combine extends numbers that are known modulo a product of primes by their remainders
// modulo one more: each gains the multiple of the product that gives it that remainder.
func combine(numbers []*big.Int, product *big.Int, remainders []uint64, m graph.Modulus) {
	prime, scratch := new(big.Int).SetUint64(uint64(m)), new(big.Int)
	inverse := m.Inverse(scratch.Mod(product, prime).Uint64())
	for i, number := range numbers {
		multiple := m.Mul(m.Sub(remainders[i], scratch.Mod(number, prime).Uint64()), inverse)
		number.Add(number, scratch.Mul(product, scratch.SetUint64(multiple)))
	}
	product.Mul(product, prime)
}
