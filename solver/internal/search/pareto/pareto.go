// Package pareto finds the designs that no other beats in both cost and
// reliability: the biobjective problem of Koide, Shinmori and Ishii (2002), section 5.1.
//
// The paper reads the front off its table of all designs, and so does [Scan].
// [Find] chooses the cheapest route: a table, package dynamic on a narrow network,
// or else local search and branch and bound. All but package dynamic serve any measure.
//
// The scan and the branch and bound see every design, and so count ties. They let floating
// point throw out only what is beaten by more than its error. For the terminals, what is left is
// settled in exact arithmetic, with each p and cost taken as the decimal that it was written as.
package pareto

import (
	"cmp"
	"math/bits"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/costs"
)

const (
	// mostKept is the number of tying designs that a point keeps. It counts them all.
	mostKept = 10_000
	// cloudSize is the most dominated designs that a front shows.
	cloudSize = 2048
)

// A Front lists its points by rising cost, from the cheapest design on.
type Front struct {
	Points []Point
	// Doubt says why the front is approximate. It is empty for an exact one.
	Doubt string
	// FromTable and Dynamic say that it was read off a table, or that dynamic programming found it.
	FromTable, Dynamic bool
	// Cloud is a sample of the dominated designs that have R > 0.
	Cloud []Sample
	// Seen counts the designs that were evaluated.
	Seen int64
}

// A Sample is the cost and the reliability of a design.
type Sample struct{ Cost, R, Q float64 }

// A Point is a cost and a reliability on the front, with the designs that have them.
type Point struct {
	Sample
	// Samples and Interval are set if R and Q are estimates.
	Samples  int64
	Interval [2]float64
	// LeastQ is at most the Q of any design that costs no more. It is set on an approximate front, where a bound is known.
	LeastQ float64
	// Ties counts the designs. It is 0 unless every design was seen, and the point then keeps one.
	Ties int64
	// Design says for each edge of the graph whether design i holds it, for i up to Kept − 1.
	Design func(i int) []bool
	Kept   int
}

// A space is the set of designs of a graph: all hold the fixed edges.
type space struct {
	g *graph.Graph
	// optional lists the other edges. Bit i of a choice says whether a design holds optional[i].
	optional []int
	// units are the edges' costs as whole numbers.
	units  []int64
	pricer costs.Pricer
}

type choice = uint64

func newSpace(g *graph.Graph) *space {
	s := &space{g: g, optional: g.Optional(), pricer: costs.NewPricer(g)}
	amounts := make([]float64, len(g.Edges))
	for e, edge := range g.Edges {
		amounts[e] = edge.Cost
	}
	s.units = costs.Units(amounts)
	return s
}

// where returns the design of the fixed edges and the optional ones that pass the test.
func (s *space) where(holds func(i, e int) bool) []bool {
	on := slices.Repeat([]bool{true}, len(s.g.Edges))
	for i, e := range s.optional {
		on[e] = holds(i, e)
	}
	return on
}

func (s *space) design(c choice) []bool {
	return s.where(func(i, _ int) bool { return c>>i&1 == 1 })
}

func (s *space) unitsOf(c choice) (sum int64) {
	for ; c != 0; c &= c - 1 {
		sum += s.units[s.optional[bits.TrailingZeros64(c)]]
	}
	return sum
}

func (s *space) sample(on []bool, r, q float64) Sample {
	return Sample{s.pricer.Cost(func(e int) bool { return on[e] }), r, q}
}

// lone returns a point that keeps one design and does not know its ties.
func (s *space) lone(on []bool, r, q float64) Point {
	return Point{Sample: s.sample(on, r, q), Design: func(int) []bool { return on }, Kept: 1}
}

// dominated returns the samples that have R > 0 and are clearly off the front.
func dominated(samples []Sample, points []Point) []Sample {
	return slices.DeleteFunc(slices.Clone(samples), func(s Sample) bool {
		i, onFront := slices.BinarySearchFunc(points, s.Cost, func(p Point, cost float64) int { return cmp.Compare(p.Cost, cost) })
		return s.R == 0 || onFront && odds(s.R, s.Q) <= odds(points[i].R, points[i].Q)*(1+1e-9)
	})
}

// odds is Q / R, which falls as R rises and keeps the digits of whichever of R and Q is small. It is infinite at R = 0.
func odds(r, q float64) float64 { return q / r }
