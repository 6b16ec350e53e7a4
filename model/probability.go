package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Probability is the chance p that something works, kept together with the
// chance q = 1 − p that it fails, so that each has all its digits however close
// the other is to 1. The zero value never works.
type Probability struct{ p, q float64 }

// Works returns the probability of working p. Its complement is taken in
// decimal, so Works(0.999999999).Q() is 1e-9 and not 9.99999971e-10.
// [Network.Validate] rejects a p outside [0, 1].
func Works(p float64) Probability { return newProbability(p, complement(p)) }

// Fails returns the probability whose chance of failing is q.
func Fails(q float64) Probability { return newProbability(complement(q), q) }

// newProbability gives each value one representation, so that == compares probabilities.
func newProbability(p, q float64) Probability {
	switch {
	case p == 0:
		return Probability{}
	case q == 0:
		return Probability{p: 1}
	}
	return Probability{p, q}
}

// P returns the chance of working.
func (p Probability) P() float64 { return p.p }

// Q returns the chance of failing.
func (p Probability) Q() float64 {
	if p.p == 0 {
		return 1
	}
	return p.q
}

// String returns the chance of working as a decimal that [ParseProbability]
// reads back to the same value, with as many nines as that takes.
func (p Probability) String() string {
	if !p.valid() || Works(p.p) == p {
		return strconv.FormatFloat(p.p, 'g', -1, 64)
	}
	return complementDecimal(strconv.FormatFloat(p.q, 'f', -1, 64))
}

// opposite swaps the chances of working and failing.
func (p Probability) opposite() Probability { return newProbability(p.Q(), p.P()) }

func (p Probability) valid() bool { return p.p >= 0 && p.p <= 1 && p.q >= 0 && p.q <= 1 }

// ParseProbability reads a chance of working written as 0.9999, 99.99% or "4 nines".
func ParseProbability(s string) (Probability, error) {
	number := strings.ToLower(strings.TrimSpace(s))
	number, percent := strings.CutSuffix(number, "%")
	number, nines := strings.CutSuffix(strings.TrimSuffix(number, "s"), "nine")
	number = strings.Replace(strings.TrimSpace(number), ",", ".", 1)
	value, err := strconv.ParseFloat(number, 64)
	unit := percent || nines
	if err != nil || math.IsNaN(value) || percent && nines || !unit && strings.HasSuffix(strings.ToLower(s), "s") {
		return Probability{}, fmt.Errorf("%q is not a probability: write it as 0.9999, 99.99%% or \"4 nines\"", s)
	}
	if nines {
		if value < 0 || value > 300 {
			return Probability{}, fmt.Errorf("%q is out of range: give from 0 to 300 nines", s)
		}
		if whole := int(value); float64(whole) == value {
			q, _ := strconv.ParseFloat("1e-"+strconv.Itoa(whole), 64)
			return Fails(q), nil
		}
		return Fails(math.Pow(10, -value)), nil
	}
	if percent && value >= 0 && value <= 100 {
		number = hundredth(number, value)
		value, _ = strconv.ParseFloat(number, 64)
	} else if percent || value < 0 || value > 1 {
		return Probability{}, fmt.Errorf("%q is not a probability: it must lie between 0 and 1, or 0%% and 100%%", s)
	}
	// More digits than a float64 holds say something about q.
	if digits, ok := strings.CutPrefix(strings.TrimPrefix(number, "0"), "."); ok && value > 0.5 && onlyDigits(digits) {
		if exact := "0." + strings.TrimRight(digits, "0"); exact != strconv.FormatFloat(value, 'f', -1, 64) {
			q, _ := strconv.ParseFloat(complementDecimal(exact), 64)
			return Fails(q), nil
		}
	}
	return Works(value), nil
}

// hundredth moves the decimal point of a per cent value, from 0 to 100, two places left.
func hundredth(number string, value float64) string {
	whole, fraction, _ := strings.Cut(number, ".")
	if !onlyDigits(whole + fraction) {
		whole, fraction, _ = strings.Cut(strconv.FormatFloat(math.Abs(value), 'f', -1, 64), ".")
	}
	whole = "000" + whole
	return whole[len(whole)-3:len(whole)-2] + "." + whole[len(whole)-2:] + fraction
}

func onlyDigits(s string) bool { return strings.Trim(s, "0123456789") == "" }

// complement returns 1 − x for the shortest decimal that reads as x.
func complement(x float64) float64 {
	if !(x > 1e-17 && x < 1) {
		return 1 - x
	}
	y, _ := strconv.ParseFloat(complementDecimal(strconv.FormatFloat(x, 'f', -1, 64)), 64)
	return y
}

// complementDecimal subtracts from 1 a decimal "0.ddd" whose last digit is not 0.
func complementDecimal(s string) string {
	digits := []byte(s)
	for i := 2; i < len(digits); i++ {
		digits[i] = '9' - digits[i] + '0'
	}
	digits[len(digits)-1]++
	return string(digits)
}
