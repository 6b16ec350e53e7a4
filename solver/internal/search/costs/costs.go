// Package costs adds and compares the costs of designs as the decimals that
// they were written as, so that 0.1 + 0.2 is 0.3 in whatever order.
package costs

import (
	"cmp"
	"math/big"
	"slices"
	"strconv"

	"netrel/solver/internal/graph"
)

// Decimal returns the shortest decimal that reads as x, which must be finite.
func Decimal(x float64) *big.Rat {
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'g', -1, 64))
	return r
}

// whole returns the amounts times the least number that makes them all whole, and that number.
func whole(amounts []float64) (scaled []*big.Int, scale *big.Int) {
	decimals := make([]*big.Rat, len(amounts))
	scale = big.NewInt(1)
	for i, x := range amounts {
		decimals[i] = Decimal(x)
		d := decimals[i].Denom()
		scale.Mul(scale.Div(scale, new(big.Int).GCD(nil, nil, scale, d)), d)
	}
	for _, d := range decimals {
		n := new(big.Int).Div(scale, d.Denom())
		scaled = append(scaled, n.Mul(n, d.Num()))
	}
	return scaled, scale
}

func sum(terms []*big.Int) *big.Int {
	total := new(big.Int)
	for _, term := range terms {
		total.Add(total, term)
	}
	return total
}

// A Pricer gives the cost of a graph's designs.
type Pricer struct {
	// amounts holds each edge's cost and then the base cost, all times scale.
	amounts []float64
	scale   float64
}

// NewPricer returns a pricer that rounds only once, if fifteen digits hold every sum.
func NewPricer(g *graph.Graph) Pricer {
	p := Pricer{scale: 1}
	for _, e := range g.Edges {
		p.amounts = append(p.amounts, e.Cost)
	}
	p.amounts = append(p.amounts, g.BaseCost)
	if scaled, scale := whole(p.amounts); scale.BitLen() <= 53 && sum(scaled).BitLen() <= 53 {
		p.scale = float64(scale.Int64())
		for i, n := range scaled {
			p.amounts[i] = float64(n.Int64())
		}
	}
	return p
}

// Cost returns the cost of the design that holds the chosen edges.
func (p Pricer) Cost(on func(e int) bool) float64 {
	edges := len(p.amounts) - 1
	total := p.amounts[edges]
	for e, amount := range p.amounts[:edges] {
		if on(e) {
			total += amount
		}
	}
	return total / p.scale
}

// unitBits leaves room in an int64 for the sum of all units.
const unitBits = 61

// Units returns whole numbers whose sums compare as the sums of the amounts do.
// Only if that takes more than 18 digits are they rounded, and never to 0.
func Units(amounts []float64) []int64 {
	scaled, _ := whole(amounts)
	rising := slices.Clone(scaled)
	slices.SortFunc(rising, (*big.Int).Cmp)

	// If the amounts from i on are multiples of a step that exceeds the sum of all
	// smaller ones, any other such step orders the sums in the same way.
	steps := make([]*big.Int, len(rising)+1)
	steps[len(rising)] = new(big.Int)
	for i, n := range slices.Backward(rising) {
		steps[i] = new(big.Int).GCD(nil, nil, steps[i+1], n)
	}
	before, after := new(big.Int), new(big.Int)
	oldStep, newStep := big.NewInt(1), big.NewInt(1)
	for i, n := range rising {
		if n.Sign() > 0 && steps[i].Cmp(before) > 0 {
			oldStep, newStep = steps[i], new(big.Int).Add(after, big.NewInt(1))
		}
		before.Add(before, n)
		after.Add(after, n.Mul(n.Div(n, oldStep), newStep))
	}

	units := make([]int64, len(amounts))
	excess := uint(max(0, after.BitLen()-unitBits))
	for i, n := range scaled {
		if n.Sign() > 0 {
			units[i] = cmp.Or(n.Rsh(n, excess).Int64(), 1)
		}
	}
	return units
}

// Multiples returns the amounts as whole multiples of one unit, and that unit.
// Only if their sum takes more than 18 digits are they rounded, and never to 0.
func Multiples(amounts []float64) (multiples []int64, unit float64) {
	scaled, scale := whole(amounts)
	step := new(big.Int)
	for _, n := range scaled {
		step.GCD(nil, nil, step, n)
	}
	multiples = make([]int64, len(amounts))
	if step.Sign() == 0 {
		return multiples, 1
	}
	total := sum(scaled)
	step.Lsh(step, uint(max(0, total.Div(total, step).BitLen()-unitBits)))
	for i, n := range scaled {
		if n.Sign() > 0 {
			multiples[i] = cmp.Or(n.Div(n, step).Int64(), 1)
		}
	}
	unit, _ = new(big.Rat).SetFrac(step, scale).Float64()
	return multiples, unit
}
