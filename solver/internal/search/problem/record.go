package problem

import (
	"math"
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// tie is the relative difference below which two costs, or two values of −ln R, count as equal.
const tie = 1e-11

// A Record is the best design so far of one problem, and says what it takes to beat it.
type Record struct {
	// On is nil while there is no design. Its elements never change.
	On            []bool
	Cost, NegLogR float64

	want model.Requirement
	// fatal is the problem's FatalNegLogR. It is no part of NegLogR, nor of the R that Reliable and Offer are given.
	fatal float64
}

// NewRecord returns the record of a search that has no design yet.
func NewRecord(p Problem) Record {
	return Record{Cost: math.Inf(1), NegLogR: math.Inf(1), want: p.Requirement, fatal: p.FatalNegLogR}
}

// MaxCost returns the most that a better design can cost.
func (b *Record) MaxCost() float64 {
	switch {
	case b.want.Goal == model.MostReliable:
		return b.want.Budget * (1 + tie/8)
	case b.Cost == 0:
		return -1
	}
	return b.Cost * (1 - tie)
}

// MaxNegLogR returns the greatest −ln R that a better design can have, with room for
// rounding. It is finite, because a design whose R rounds to 0 is never better.
func (b *Record) MaxNegLogR() float64 {
	const underflow = 750
	if b.want.Goal == model.MostReliable {
		return min(b.NegLogR*(1-tie/2), underflow)
	}
	p, q := b.want.MinReliability.P(), b.want.MinReliability.Q()
	slack := tie*min(p, q) + min(0x1p-51, 1e-3*min(p, q))
	return max(0, min(graph.NegLogR(p-slack, q+slack)-b.fatal, underflow))
}

// Reliable reports whether a design with this R and Q is reliable enough to be better.
func (b *Record) Reliable(r, q float64) bool {
	if b.want.Goal == model.MostReliable {
		return graph.NegLogR(r, q) < b.NegLogR*(1-tie)
	}
	if b.fatal > 0 {
		holds := math.Exp(-b.fatal)
		r, q = holds*r, -math.Expm1(-b.fatal)+holds*q
	}
	return b.want.MetBy(0, r, q)
}

// Affordable reports whether a design of this cost is cheap enough to be better.
func (b *Record) Affordable(cost float64) bool {
	if b.want.Goal == model.MostReliable {
		return b.want.MetBy(cost, 0, 1)
	}
	return cost <= b.MaxCost()
}

// Offer takes a copy of the design if it is better, and reports whether it was.
func (b *Record) Offer(on []bool, cost, r, q float64) bool {
	if !b.Affordable(cost) || !b.Reliable(r, q) {
		return false
	}
	b.On, b.Cost, b.NegLogR = slices.Clone(on), cost, graph.NegLogR(r, q)
	return true
}

// Merge takes the design of another record of the same problem if it is better, and reports whether it was.
func (b *Record) Merge(other Record) bool {
	better := other.On != nil && b.Affordable(other.Cost)
	if b.want.Goal == model.MostReliable {
		better = other.On != nil && other.NegLogR < b.NegLogR*(1-tie)
	}
	if better {
		*b = other
	}
	return better
}
