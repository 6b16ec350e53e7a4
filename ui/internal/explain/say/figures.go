package say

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

// Notation returns how to write the values of one column alike. All get the same decimals, up to seven:
// enough for the given significant digits of each, and to tell 0.99999 from 1. A value that still shows
// as 0 is written <0.0000001. Where even the largest is under 0.0001, all get an exponent instead.
func Notation(values []float64, digits int) func(float64) string {
	const mostDecimals = 7
	smallest, largest := 1.0, 0.0
	for _, x := range values {
		if x = math.Abs(x); x > 0 && x < 1 {
			smallest = min(smallest, x, max(1-x, 1e-9))
		}
		largest = max(largest, x)
	}
	decimals := min(max(3, digits-1-int(math.Floor(math.Log10(smallest)))), mostDecimals)
	fixed := func(x float64) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
	vanishes := func(x float64) bool { return x != 0 && strings.Trim(fixed(x), "-0.") == "" }
	for decimals > 0 && !slices.ContainsFunc(values, func(x float64) bool { return !strings.HasSuffix(fixed(x), "0") || vanishes(x) }) {
		decimals--
	}
	return func(x float64) string {
		switch {
		case x == 0:
			return "0"
		case largest < 1e-4:
			return strings.Replace(strconv.FormatFloat(x, 'e', digits-1, 64), "e-0", "e-", 1)
		case vanishes(x):
			return "<" + fixed(math.Pow10(-decimals))
		}
		return fixed(x)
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

// Unreliability returns the part of Q that is due to one cut: the chance that it fails, times the loss if it does.
func Unreliability(cut solver.Cut) float64 { return cut.Probability * cut.Loss }

// Share returns how much of a design's unreliability is due to one cut. An estimate of Q may lie under the cut's own.
func Share(cut solver.Cut, of solver.Evaluation) float64 {
	if Unreliability(cut) >= of.Unreliability {
		return 1
	}
	return Unreliability(cut) / of.Unreliability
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

// NinesOf writes a design's nines, behind the sign if it is an estimate. An estimate
// that has seen no failure gives what its interval proves: "over 300 nines".
func NinesOf(e solver.Evaluation, sign string) string {
	switch {
	case e.Exact():
		return text.Nines(e.Unreliability)
	case e.Unreliability == 0 && e.Interval[1] > 0:
		return "over " + text.Nines(e.Interval[1])
	}
	return sign + text.Nines(e.Unreliability)
}
