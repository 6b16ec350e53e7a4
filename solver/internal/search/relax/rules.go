// Package relax finds linear inequalities that every reliable enough design
// obeys, and that a fractional design breaks. A design is a vector x with 1 for
// each edge that is on, and reliable enough means that its −ln R is at most a limit.
// docs/methods/bounds.md proves each family:
//
//   - cover: a cut between terminals needs enough edges not to fail too often;
//   - partition: k groups of nodes need at least the edges between them that k nodes need;
//   - isolation: −ln R is at least the sum of the chances that disjoint groups are cut off;
//   - small cuts: −ln R is at least the sum of a share for each cut of few edges;
//   - exclusion and shortfall, which an [Examiner] derives from exact evaluations.
//
// All hold for any p, and all but small cuts for any terminals. The partition
// inequalities take every edge to be as good as the best, so they are strongest where p is equal.
// The first four ignore risks, which only lower R.
package relax

import (
	"math"

	"netrel/solver/internal/graph"
)

// margin widens the limit on −ln R by more than the rounding of any bound here.
const margin = 1e-12

// mostNodes is the size past which no inequality is sought, since that work grows with its square.
const mostNodes = 1500

// Rules are what follows for a graph from a limit on −ln R and on the
// number of edges. They never change, so goroutines may share them.
type Rules struct {
	maxNegLogR float64
	// p and q are those of the best edge, and equal says that all edges have them.
	p, q  float64
	equal bool
	// power[d] is q to the d.
	power [32]float64
	// chain[l] is −ln of the chance that at most one of l edges fails.
	chain []float64
	// least[k] is the fewest edges that can join k terminals.
	least []int
	// connectivity is the fewest edges in a cut between terminals.
	connectivity int
	weights      cutWeights
	// pairFactor is 0 unless p is unequal, all nodes are terminals and cuts of 2 edges are possible.
	pairFactor float64
	// sites, if set, holds a limit on −ln R between each node and node 0.
	sites []float64
}

// NewRules returns the rules for the designs of g that have at most maxEdges
// edges and at most maxNegLogR. The graph has two terminals or more, and no loops.
func NewRules(g *graph.Graph, maxNegLogR float64, maxEdges int) *Rules {
	r := &Rules{maxNegLogR: maxNegLogR * (1 + margin), q: 1, equal: true}
	for _, e := range g.Edges {
		r.p, r.q = max(r.p, e.P), min(r.q, e.Q)
		r.equal = r.equal && e.Q == g.Edges[0].Q
	}
	for d := range r.power {
		r.power[d] = math.Pow(r.q, float64(d))
	}
	terminals := g.TerminalCount()
	r.tabulateChains(max(g.N, maxEdges) + 2)
	r.tabulateLeast(terminals, maxEdges)

	// A cut of d edges must hold, and so must the design with those edges contracted. The two events are independent.
	r.connectivity = 1
	for d := 1; d <= maxEdges && r.cutNegLogR(d)+r.leastNegLogR(terminals-d, maxEdges-d) > r.maxNegLogR; d++ {
		r.connectivity = d + 1
	}
	if terminals == g.N && g.N <= mostNodes {
		r.weights = r.weighCuts(g.N, maxEdges)
		if !r.equal && r.connectivity <= 2 {
			r.pairFactor = pairFactor(g, r.maxNegLogR)
		}
	}
	return r
}

// negLogOf returns −ln(1 − q).
func negLogOf(q float64) float64 { return -math.Log1p(-q) }

// cutNegLogR bounds from below −ln(1 − q^d), for the chance that a cut of d edges holds.
func (r *Rules) cutNegLogR(d int) float64 {
	if d == 1 {
		return graph.NegLogR(r.p, r.q)
	}
	return negLogOf(min(math.Pow(r.q, float64(d)), 0.999))
}

func (r *Rules) tabulateChains(size int) {
	r.chain = make([]float64, size+1)
	// The chances that none, one, and more of l edges fail.
	none, one, more := 1.0, 0.0, 0.0
	for l := 1; l <= size; l++ {
		none, one, more = none*r.p, one*r.p+none*r.q, more+one*r.q
		r.chain[l] = graph.NegLogR(max(none+one, 1e-300), more)
	}
}

func (r *Rules) tabulateLeast(terminals, maxEdges int) {
	// Past this many nodes the bound takes too long. Each further node needs one more edge.
	const worthwhile = 300
	r.least = make([]int, terminals+1)
	for k := 2; k <= terminals; k++ {
		l := r.least[k-1] + 1
		for k <= worthwhile && l <= maxEdges && r.leastNegLogR(k, l) > r.maxNegLogR {
			l++
		}
		r.least[k] = l
	}
}

// leastNegLogR bounds from below −ln R of any l edges on n terminals, parallel edges allowed.
//
// Bridges fail by themselves. The other edges fall into classes in which any
// two make a cut, such as the chains through nodes of degree 2. A graph with c
// independent cycles has at most 3(c − 1) classes, or 1 for a ring. They share
// no edge, so their terms add up, and equal sizes are best. Besides, every
// node but one needs a working edge of its own, and equal degrees are best.
func (r *Rules) leastNegLogR(n, l int) float64 {
	switch {
	case n < 2:
		return 0
	case l < n-1:
		return math.Inf(1)
	}
	bridge := r.cutNegLogR(1)
	chains := bridge * float64(n-1)
	if cycles := l - n + 1; cycles > 0 {
		classes := max(1, 3*(cycles-1))
		for b := 0; b < n-1 && bridge*float64(b) < chains; b++ {
			size, larger := (l-b)/classes, (l-b)%classes
			negLogR := float64(classes-larger)*r.chain[size] + float64(larger)*r.chain[size+1]
			chains = min(chains, bridge*float64(b)+negLogR)
		}
	}
	ends := 2*l - (2*l+n-1)/n
	degree, larger := ends/(n-1), ends%(n-1)
	if r.q > 0.99 {
		return chains // cutNegLogR is capped there, and so not convex
	}
	return max(chains, float64(n-1-larger)*r.cutNegLogR(degree)+float64(larger)*r.cutNegLogR(degree+1))
}

// Connectivity returns the fewest edges that a cut between terminals can have.
func (r *Rules) Connectivity() int { return r.connectivity }

// LeastEdges returns the fewest edges that a design can have.
func (r *Rules) LeastEdges() int { return r.least[len(r.least)-1] }
