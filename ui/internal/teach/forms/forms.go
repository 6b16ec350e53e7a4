// Package forms writes a reliability polynomial in its usual forms, as text and as LaTeX.
package forms

import (
	"fmt"
	"math"
	"math/big"
	"strings"
)

// Counts holds, for k from 0 to m, how many sets of k working edges connect the terminals.
type Counts []*big.Int

// Edges returns m.
func (c Counts) Edges() int { return len(c) - 1 }

// Sets returns how many sets of k edges there are in all.
func (c Counts) Sets(k int) *big.Int { return new(big.Int).Binomial(int64(c.Edges()), int64(k)) }

// Cuts returns how many sets of i failed edges part the terminals.
func (c Counts) Cuts(i int) *big.Int { return new(big.Int).Sub(c.Sets(i), c[c.Edges()-i]) }

// At returns R for a p that all edges share. The terms are taken by their logarithms, as a count may be too large for a float.
func (c Counts) At(p float64) (r float64) {
	m := c.Edges()
	if p <= 0 || p >= 1 {
		return float64(c[int(min(max(p, 0), 1))*m].Sign())
	}
	for k, count := range c {
		mantissa := new(big.Float)
		exponent := new(big.Float).SetInt(count).MantExp(mantissa)
		factor, _ := mantissa.Float64()
		r += factor * math.Exp(float64(exponent)*math.Ln2+float64(k)*math.Log(p)+float64(m-k)*math.Log1p(-p))
	}
	return min(r, 1)
}

// A Term is Coefficient·p^P·q^Q.
type Term struct {
	Coefficient *big.Int
	P, Q        int
}

// A Form is one way to write R or Q.
type Form struct {
	// Name is the word that chooses it, Title says what it is, and Of is "R" or "Q".
	Name, Title, Of string
	Terms           []Term
}

// Forms returns the polynomial by working edges (the N-form), by failed edges (the C-form), and in powers of p and of q.
func (c Counts) Forms() []Form {
	m := c.Edges()
	working, failed := make([]Term, m+1), make([]Term, m+1)
	cuts := make([]*big.Int, m+1)
	for k := range c {
		cuts[k] = c.Cuts(k)
		working[k], failed[k] = Term{c[k], k, m - k}, Term{cuts[k], m - k, k}
	}
	inP, inQ := make([]Term, m+1), make([]Term, m+1)
	for k, coefficient := range expand(c) {
		inP[k] = Term{coefficient, k, 0}
	}
	for k, coefficient := range expand(cuts) {
		inQ[k] = Term{coefficient, 0, k}
	}
	return []Form{
		{"working", "By the edges that work (N-form)", "R", working}, {"failed", "By the edges that fail (C-form)", "Q", failed},
		{"p", "In powers of p", "R", inP}, {"q", "In powers of q", "Q", inQ},
	}
}

// expand multiplies out Σ a_k·x^k·(1−x)^(m−k) by Horner's rule in 1 − x, and returns the coefficient of each power of x.
func expand(a []*big.Int) []*big.Int {
	powers := make([]*big.Int, len(a))
	for k := range a {
		powers[k] = new(big.Int)
		for i := k; i > 0; i-- {
			powers[i].Sub(powers[i], powers[i-1])
		}
		powers[k].Add(powers[k], a[k])
	}
	return powers
}

// String writes the form as in "R = 2 p^2 q^3 + p^5".
func (f Form) String() string { return f.Of + " = " + strings.Join(f.terms("%s^%d", "−"), " ") }

// LaTeX writes the form as the lines of an align* environment of amsmath, short enough for a slide.
func (f Form) LaTeX() []string {
	const lineLength = 70
	lines := []string{`\begin{align*}`, f.Of + " ={}&"}
	for _, term := range f.terms("%s^{%d}", "-") {
		last := &lines[len(lines)-1]
		if len(*last)+len(term) > lineLength && !strings.HasSuffix(*last, "&") {
			*last += ` \\`
			lines = append(lines, "  & "+term)
		} else {
			*last += " " + term
		}
	}
	return append(lines, `\end{align*}`)
}

// terms writes each term that is not zero, with its sign.
func (f Form) terms(powerFormat, minus string) []string {
	var terms []string
	for _, t := range f.Terms {
		var words []string
		switch {
		case t.Coefficient.Sign() == 0:
			continue
		case t.Coefficient.Sign() < 0:
			words = []string{minus}
		case terms != nil:
			words = []string{"+"}
		}
		if size := new(big.Int).Abs(t.Coefficient).String(); size != "1" || t.P+t.Q == 0 {
			words = append(words, size)
		}
		for i, power := range [2]int{t.P, t.Q} {
			if letter := "pq"[i : i+1]; power == 1 {
				words = append(words, letter)
			} else if power > 1 {
				words = append(words, fmt.Sprintf(powerFormat, letter, power))
			}
		}
		terms = append(terms, strings.Join(words, " "))
	}
	if terms == nil {
		return []string{"0"}
	}
	return terms
}
