package relax

import (
	"math"

	"netrel/solver/internal/graph"
)

// pairFactor returns κ such that a class of edges adds to −ln R at least κ times the
// sum, over its pairs, of the product of their odds of failing. It is 0 if there is none.
//
// With odds that sum to s, and products of pairs that sum to t, it adds at
// least ln(1 + t/(1 + s)). The limit on −ln R bounds that fraction, and so s.
func pairFactor(g *graph.Graph, maxNegLogR float64) float64 {
	var worst float64
	for _, e := range g.Edges {
		worst = max(worst, e.Q/e.P)
	}
	if maxNegLogR == 0 || maxNegLogR > 2 || worst == 0 || worst > 1e6 {
		return 0
	}
	fraction := math.Expm1(maxNegLogR)
	half := worst/2 + fraction
	sum := min(half+math.Sqrt(half*half+2*fraction), worst*float64(g.N))
	// The second term leaves every bridge a share above 0.
	return min(maxNegLogR/fraction/(1+sum), math.Log1p(worst)/(worst*fraction))
}

// weighUnequalCuts reports the inequality that the listed cuts' shares of
// −ln R sum to no more than the limit, with shares that follow each edge's own p.
func (s *Separator) weighUnequalCuts() {
	var least float64
	for i, cut := range s.small.cuts {
		switch {
		case cut.x < 2 && s.rules.connectivity == 1:
			least += s.bridgeLine(s.smallCut(i))
		case cut.x < 3:
			least += s.pairLine(s.smallCut(i))
		}
	}
	s.emit(least*(1-margin) - s.rules.maxNegLogR)
}

// bridgeShare is −ln p of a bridge, less half the shares of the cuts that it can make with other bridges.
func (s *Separator) bridgeShare(e int32) float64 {
	edge, r := &s.g.Edges[e], s.rules
	return graph.NegLogR(edge.P, edge.Q) - r.pairFactor*edge.Q/edge.P*math.Expm1(r.maxNegLogR)/2
}

// bridgeLine adds to weights the slopes of a line that gives a cut its share if
// it has one edge and nothing if it has more, and returns the line's height.
func (s *Separator) bridgeLine(cut []int32) float64 {
	var most, first, second float64
	for _, e := range cut {
		if s.x[e] > 0 {
			most = max(most, s.bridge[e])
		}
	}
	for _, e := range cut {
		share := min(s.bridge[e], most)
		first, second = max(first, share), max(second, min(first, share))
	}
	for _, e := range cut {
		s.weights[e] += first + second - min(s.bridge[e], most)
	}
	return first + second
}

// pairLine does the same for a cut of two edges. The share of a pair is the
// exponential of a sum, and the line is its tangent at the two edges with the
// most x, made steep enough to give nothing to three edges.
func (s *Separator) pairLine(cut []int32) float64 {
	if len(cut) < 2 {
		return 0
	}
	a, b := cut[0], cut[1]
	for _, e := range cut[2:] {
		if s.x[a] < s.x[b] {
			a, b = b, a
		}
		if s.x[e] > s.x[b] {
			b = e
		}
	}
	middle, most := (s.logOdds[a]+s.logOdds[b])/2, max(s.logOdds[a], s.logOdds[b])
	share := s.rules.pairFactor * math.Exp(2*middle)
	if share == 0 {
		return 0
	}
	excess := func(e int32) float64 { return min(s.logOdds[e], most) - middle }
	// The cut lists its worst edges last.
	steep := excess(cut[len(cut)-1])
	if k := len(cut); k > 2 {
		steep = max(steep, 1+steep+excess(cut[k-2])+excess(cut[k-3]))
	}
	for _, e := range cut {
		if s.rules.connectivity == 1 && share*(steep+1+excess(e)) > s.bridge[e] {
			return 0
		}
	}
	height := share * (2*steep + 1)
	for _, e := range cut {
		s.weights[e] += min(height, share*(steep-excess(e)))
	}
	return height
}
