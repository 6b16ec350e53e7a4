package view

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// P writes a probability for a column, with three significant digits of its complement.
func P(p model.Probability) string { return text.ReliabilityTo(p.P(), p.Q(), 3) }

// Notation returns how to write the values of one column alike, with at least the given significant
// digits: all with the same decimals, or, where that would take more than seven, all with an exponent.
func Notation(values []float64, digits int) func(float64) string {
	smallest := 1.0
	for _, x := range values {
		if x != 0 && math.Abs(x) < smallest {
			smallest = math.Abs(x)
		}
	}
	format, precision := byte('f'), max(3, digits-1-int(math.Floor(math.Log10(smallest))))
	if precision > 7 {
		format, precision = 'e', digits-1
	}
	needed := func(x float64) bool { return !strings.HasSuffix(strconv.FormatFloat(x, 'f', precision, 64), "0") }
	for format == 'f' && precision > 0 && !slices.ContainsFunc(values, needed) {
		precision--
	}
	return func(x float64) string {
		if x == 0 {
			return "0"
		}
		return strings.Replace(strings.TrimSuffix(strconv.FormatFloat(x, format, precision, 64), "e+00"), "e-0", "e-", 1)
	}
}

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
func Nines(r, q float64) float64 { return text.CountNines(r, q) }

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
