package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Reliability writes R, given with its complement Q, to about four significant
// digits of whichever is smaller: 0.928, 0.99994123, or 1 − 6e-25 past nine nines.
func Reliability(r, q float64) string { return reliability(r, q, 4, 6) }

// ReliabilityTo is [Reliability] with fewer digits, for a narrow column or an estimate.
func ReliabilityTo(r, q float64, digits int) string { return reliability(r, q, digits, 0) }

func reliability(r, q float64, digits, leastDecimals int) string {
	switch {
	case q <= 0:
		return "1"
	case r < 0.1:
		return Figure(r, digits)
	case q < 1e-9:
		return "1 − " + Figure(q, digits)
	}
	return trimZeros(strconv.FormatFloat(r, 'f', max(leastDecimals, digits-1-int(math.Floor(math.Log10(q)))), 64))
}

// Figure writes x to the given number of significant digits, without trailing
// zeros, and with an exponent only where that is shorter to read: 0.32, 0.0071, 5.1e-7.
func Figure(x float64, digits int) string {
	size := math.Abs(x)
	switch {
	case x == 0:
		return "0"
	case math.IsNaN(x) || math.IsInf(x, 0):
		return fmt.Sprint(x)
	case size >= 1e-4 && size < 1e15:
		return Thousands(trimZeros(strconv.FormatFloat(x, 'f', max(0, digits-1-int(math.Floor(math.Log10(size)))), 64)))
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return trimZeros(mantissa) + "e" + strconv.Itoa(power)
}

// Signed puts a plus before a written number that is above zero.
func Signed(number string) string {
	if number == "0" || strings.HasPrefix(number, "-") {
		return number
	}
	return "+" + number
}

// Cost writes an amount with thousands and at most two decimals, or four digits if it is under 1.
func Cost(c float64) string {
	if size := math.Abs(c); size < 1 || size >= 1e15 {
		return Figure(c, 4)
	}
	return Thousands(trimZeros(strconv.FormatFloat(c, 'f', 2, 64)))
}

// CountNines returns −log10 Q, from whichever of R and Q has the digits. It is k or more just
// when the design meets a requirement of k nines, which allows one part in 10¹² for rounding.
func CountNines(r, q float64) float64 {
	if r < q {
		return -math.Log1p(-r) / math.Ln10
	}
	nines := -math.Log10(q)
	if whole := math.Round(nines); q > 0 && math.Abs(q/math.Pow(10, -whole)-1) <= 1e-12 {
		return whole
	}
	return nines
}

// Nines writes −log10 Q, as in "4.2 nines". It rounds down, so that "4.0" is only said of 0.9999 or more.
func Nines(q float64) string {
	if q == 0 {
		return "∞ nines"
	}
	return fmt.Sprintf("%.1f nines", math.Floor(max(0, CountNines(1-q, q))*10+1e-13)/10)
}

// Year is the length of a year in downtime figures.
const Year = 365.25 * 24 * time.Hour

// Downtime writes the share q of a year, as in "31 min".
func Downtime(q float64) string {
	switch seconds := q * Year.Seconds(); {
	case seconds == 0:
		return "0 s"
	case seconds < 1e-6:
		return "under 1 µs"
	case seconds < 1e-3:
		return Figure(seconds*1e6, 2) + " µs"
	case seconds < 1:
		return Figure(seconds*1e3, 2) + " ms"
	case seconds < 100:
		return Figure(seconds, 2) + " s"
	case seconds < 100*60:
		return Figure(seconds/60, 2) + " min"
	case seconds < 72*3600:
		return Figure(seconds/3600, 2) + " h"
	default:
		return Figure(seconds/86400, 2) + " days"
	}
}

func trimZeros(number string) string {
	if !strings.Contains(number, ".") {
		return number
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
}

// Percent writes a share as per cent, to two digits, but never as 100% unless it is all.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 1e-4:
		return "<0.01%"
	case share > 0.99 && share < 1:
		return ">99%"
	}
	return Figure(100*share, 2) + "%"
}
