package view

import (
	"math"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// P writes a probability for a column, with three significant digits of its complement.
func P(p model.Probability) string { return text.ReliabilityTo(p.P(), p.Q(), 3) }

// Roughly returns the sign that goes before an estimate, or nothing if the figure is exact.
func Roughly(exact bool) string {
	if exact {
		return ""
	}
	return "≈"
}

// R writes a design's reliability, with the sign of an estimate if it is one.
func R(e solver.Evaluation) string {
	if e.Exact() {
		return text.Reliability(e.Reliability, e.Unreliability)
	}
	return "≈" + Estimate(e)
}

// Estimate writes an estimated R with the digits that its interval supports.
func Estimate(e solver.Evaluation) string {
	digits := math.Log10(min(e.Reliability, e.Unreliability) / (e.Interval[1] - e.Interval[0]))
	if !(digits > 0) {
		digits = 0
	}
	return text.ReliabilityTo(e.Reliability, e.Unreliability, 2+int(min(digits, 4)))
}

// Gain returns the rise in R from one design to another, from whichever of R and Q has the digits.
func Gain(fromR, fromQ, toR, toQ float64) float64 {
	if fromR+toR < 1 {
		return toR - fromR
	}
	return fromQ - toQ
}

// Nines returns −log10 Q, from whichever of R and Q has the digits.
func Nines(r, q float64) float64 {
	if r < q {
		return -math.Log1p(-r) / math.Ln10
	}
	return -math.Log10(q)
}

// Changes returns the edges to add to one design, and to drop from it, to get another.
func Changes(from, to model.Design) (add, drop []int) {
	for e := range min(len(from), len(to)) {
		if to[e] && !from[e] {
			add = append(add, e)
		} else if from[e] && !to[e] {
			drop = append(drop, e)
		}
	}
	return add, drop
}
