package dynamic

import (
	"slices"

	"netrel/solver/internal/graph"
)

// A point is a design of the network with its figures. Its cost is in the network's units.
type point struct {
	cost          int64
	r, q, negLogR float64
	edges         edgeSet
}

func newPoint(cost int64, r, q float64) point {
	return point{cost: cost, r: r, q: q, negLogR: graph.NegLogR(r, q)}
}

func (p point) value(price float64) float64 { return price*float64(p.cost) + p.negLogR }

// beats reports whether p is more reliable than o, by more than a tie.
func (p point) beats(o point) bool { return p.negLogR*(1+tie) < o.negLogR }

// A front is the best points so far. Each is dearer than the one before, and beats it.
type front []point

// within returns the number of points that cost at most so much.
func (f front) within(cost int64) int {
	low, high := 0, len(f)
	for low < high {
		if middle := int(uint(low+high) / 2); f[middle].cost <= cost {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// wants reports whether p beats every point that is no dearer.
func (f front) wants(p point) bool {
	n := f.within(p.cost)
	return n == 0 || p.beats(f[n-1])
}

// with returns the front of both lists of points, which must rise in cost. It changes neither.
func (f front) with(more []point) front {
	if len(more) == 0 {
		return f
	}
	all := make(front, 0, len(f)+len(more))
	for len(f)+len(more) > 0 {
		var next point
		if len(more) == 0 || len(f) > 0 && f[0].cost <= more[0].cost {
			next, f = f[0], f[1:]
		} else {
			next, more = more[0], more[1:]
		}
		switch last := len(all) - 1; {
		case last >= 0 && !next.beats(all[last]):
		case last >= 0 && next.cost == all[last].cost:
			all[last] = next
		default:
			all = append(all, next)
		}
	}
	return slices.Clip(all)
}

// between returns the points that are the best for some cost of a range.
func (f front) between(from, until int64) front { return f[max(0, f.within(from)-1):f.within(until)] }

// A bound says that every design has at least this value at this price.
type bound struct{ price, value float64 }

// leastNegLogR returns the least −ln R that the bounds allow within a cost.
func (s *Solver) leastNegLogR(bounds []bound, cost int64) float64 {
	least := s.full.negLogR * (1 - s.slack)
	for _, b := range bounds {
		least = max(least, b.value*(1-s.slack)-b.price*float64(cost))
	}
	return least
}
