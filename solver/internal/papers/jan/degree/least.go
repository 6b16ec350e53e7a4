package degree

import (
	"math"

	"netrel/model"
)

// LeastEdges returns the paper's a*: no design with fewer edges meets the
// requirement. It is more than most if no design of most edges or fewer does.
//
// Past n + 1 edges the paper tries only the most even degrees, on the strength
// of Lemma 4. Here a number of edges is ruled out only if all its degree
// sequences are, which on the paper's own problems gives the same a*.
func (b *Bound) LeastEdges(req model.Requirement, most int) int {
	n := len(b.count)
	if n < 2 || req.MetBy(0, 0, 1) {
		return 0
	}
	s := sequences{Bound: b, req: req, steps: 1 << 22}
	for l := n - 1; l <= most; l++ {
		if l <= n+1 && Allows(req, 1-b.sparse(l)-1e-10) || l > n+1 && s.allow(l) {
			return l
		}
	}
	return most + 1
}

// sparse returns r(l) of Lemma 1, for l from n − 1 to n + 1. The paper prints
// the 3 in the last term as 2.
func (b *Bound) sparse(l int) float64 {
	n, p, q := float64(len(b.count)), b.p, b.q
	trees := [...]float64{1, p + n*q, p*p + (n+1)*p*q + (n+1)*(n+1)/3*q*q}
	return math.Pow(p, n-1) * trees[l-len(b.count)+1]
}

// sequences is a search through the ordered degree sequences.
//
// One node of degree 1 makes H(d) = p whatever the others are. So the search
// uses the sharper R ≤ p^k H(d′), where k nodes have degree 1 and d′ holds the others.
type sequences struct {
	*Bound
	req model.Requirement
	// steps is the work that is left. What has not been ruled out when it is spent counts as possible.
	steps int
	// inner is the number of nodes in d′, and weight is p^k.
	inner  int
	weight float64
}

// allow reports whether some sequence with l edges may meet the requirement.
func (s *sequences) allow(l int) bool {
	s.weight = 1
	for k, leastQ := 0, 0.0; k < len(s.count) && Allows(s.req, leastQ); k++ {
		if s.inner = len(s.count) - k; s.complete(0, 2, 2*l-k, leastQ) {
			return true
		}
		leastQ, s.weight = leastQ+s.weight*s.q, s.weight*s.p
	}
	return false
}

// complete reports whether nodes i and up can take rising degrees from least,
// with the given sum, so that the bound allows the requirement. leastQ is the bound so far.
func (s *sequences) complete(i, least, sum int, leastQ float64) bool {
	if s.steps--; i == s.inner || s.steps < 0 {
		return true
	}
	most, left := len(s.count)-1, s.inner-i
	for d := min(sum/left, most); d >= max(least, sum-(left-1)*most); d-- {
		q := leastQ + s.weight*s.term(i, d)
		if !Allows(s.req, q) {
			break // a lower degree has no smaller a term
		}
		if s.complete(i+1, d, sum-d, q) {
			return true
		}
	}
	return false
}
