// Package dense computes the reliability of a small graph from those of all its
// sets of nodes, in about 3^(n−1) steps however many edges it has.
//
// The well-known recurrence finds how likely a set is to be connected as 1 less
// the chance that it is not, which loses the digits of a small R. Here a
// connected set is instead taken apart at its last node: the rest falls into
// components, each with an edge to that node. Every term is then positive.
package dense

import (
	"context"
	"math"
	"math/bits"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

// MaxNodes is the size of the largest graph that a [Solver] takes.
const MaxNodes = 26

// Seconds estimates how long one thread takes to evaluate a graph of n nodes.
func Seconds(n int) float64 {
	return 2e-9*math.Pow(3, float64(n-1)) + 2e-9*float64(n*n)*math.Pow(2, float64(n-1))
}

// Bytes returns the memory that a [Solver] for n nodes allocates.
func Bytes(n, threads int) float64 {
	return 8 * math.Pow(2, float64(n)) * (2 + 0.75*float64(workers(n, threads)))
}

func workers(n, threads int) int {
	if n < 13 {
		return 1
	}
	return min(threads, pieces(n))
}

// pieces returns the number of parts that the sets of n nodes are cut into. It
// does not depend on the threads, so that sums are rounded alike on any number.
func pieces(n int) int { return min(64, max(1, 1<<n>>8)) }

// A set has a bit for each node.
type set = uint32

// A Solver evaluates graphs of one size, one at a time.
type Solver struct {
	n         int
	terminals set
	p, q      [][MaxNodes]float64
	// connected[S] is the chance that the edges within S connect it. hanging[S]
	// is the chance that S less its last node is connected and has an edge to that node.
	connected, hanging []float64
	splitters          []splitter
	// nodes is nil unless the graph has risks.
	nodes *failingNodes
}

// New returns a solver for graphs of n nodes, from 2 to [MaxNodes].
func New(n, threads int) *Solver {
	s := &Solver{
		n: n, p: make([][MaxNodes]float64, n), q: make([][MaxNodes]float64, n),
		connected: make([]float64, 1<<n), hanging: make([]float64, 1<<n),
		splitters: make([]splitter, workers(n, threads)),
	}
	for i := range s.splitters {
		s.splitters[i] = splitter{q: s.q, cut: make([]float64, 1<<(n-1)), link: make([]float64, 1<<(n-2))}
	}
	return s
}

// Evaluate returns the result for g, which has two terminals or more, and no
// loops or parallel edges. Its risks must be failing nodes: see [Takes].
func (s *Solver) Evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (graph.Result, error) {
	s.load(g)
	share := 1 << s.n / pieces(s.n)
	for size := 1; size <= s.n; size++ {
		parallel.For(len(s.splitters), pieces(s.n), func(worker, piece int) {
			for i := piece * share; i < (piece+1)*share; i++ {
				if bits.OnesCount32(set(i)) != size {
					continue
				}
				if ctx.Err() != nil {
					return
				}
				s.connect(set(i), &s.splitters[worker])
			}
		})
		if err := ctx.Err(); err != nil {
			return graph.Result{}, err
		}
	}
	var result graph.Result
	if len(g.Risks) == 0 {
		s.nodes, result = nil, s.sum()
	} else {
		s.loadNodes(g)
		result = s.sumWithNodes(ctx, sensitivity)
	}
	if sensitivity {
		result.Sensitivity = s.sensitivity(ctx, g)
	}
	return result, ctx.Err()
}

// sum returns R and Q as sums over the component of the first terminal.
func (s *Solver) sum() (result graph.Result) {
	first := s.terminals & -s.terminals
	others := s.all() &^ first
	var component set
	for _, cut := range s.splitters[0].cuts(first, others) {
		if chance := s.connected[component|first] * cut; s.terminals&^(component|first) == 0 {
			result.R += chance
		} else {
			result.Q += chance
		}
		component = nextSubset(component, others)
	}
	return result
}

func (s *Solver) all() set { return 1<<s.n - 1 }

// nextSubset counts through the subsets of a set, from the empty one.
func nextSubset(subset, of set) set { return (subset - of) & of }

func (s *Solver) load(g *graph.Graph) {
	s.terminals = 0
	for u := range s.n {
		if g.Terminal[u] {
			s.terminals |= 1 << u
		}
		for v := range s.n {
			s.p[u][v], s.q[u][v] = 0, 1
		}
	}
	for _, e := range g.Edges {
		p, q := e.Chances()
		s.p[e.U][e.V], s.p[e.V][e.U], s.q[e.U][e.V], s.q[e.V][e.U] = p, p, q, q
	}
}

// connect fills in a set, given all smaller ones.
func (s *Solver) connect(nodes set, split *splitter) {
	v := bits.Len32(nodes) - 1
	last := set(1) << v
	if nodes == last {
		s.connected[nodes] = 1
		return
	}
	linked := 0.0
	for rest := nodes &^ last; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros32(rest)
		linked = s.p[v][u] + s.q[v][u]*linked
	}
	s.hanging[nodes] = s.connected[nodes&^last] * linked

	// Sum over the component that the first node lies in without the last.
	first := nodes & -nodes
	between := nodes &^ first &^ last
	hanging, connected := s.hanging[first+last:], s.connected[last:]
	var sum float64
	var component set
	for _, cut := range split.cuts(first, between) {
		sum += hanging[component] * cut * connected[between^component]
		component = nextSubset(component, between)
	}
	s.connected[nodes] = sum
}

// A splitter is one thread's memory for the ways to split a set in two.
type splitter struct {
	q         [][MaxNodes]float64
	cut, link []float64
}

// cuts returns for each subset X of free, in the order of [nextSubset], the
// chance that all edges fail between X with fixed and the rest of free.
func (s *splitter) cuts(fixed, free set) []float64 {
	s.cut[0] = 1
	size := 1
	for rest := free; rest != 0; rest &= rest - 1 {
		q := &s.q[bits.TrailingZeros32(rest)]
		// link[X] is the chance that this node has no working edge into X, a set of the nodes before it.
		link := append(s.link[:0], 1)
		for before := free &^ rest; before != 0; before &= before - 1 {
			factor, lower := q[bits.TrailingZeros32(before)], link
			link = link[:2*len(lower)]
			upper := link[len(lower):][:len(lower)]
			for i, x := range lower {
				upper[i] = x * factor
			}
		}
		toFixed := product(q, fixed)
		outside, inside := s.cut[:size], s.cut[size:][:size]
		link = link[:size]
		for i, x := range outside {
			outside[i], inside[i] = x*link[i]*toFixed, x*link[size-1-i]
		}
		size *= 2
	}
	return s.cut[:size]
}

func product(q *[MaxNodes]float64, nodes set) float64 {
	result := 1.0
	for ; nodes != 0; nodes &= nodes - 1 {
		result *= q[bits.TrailingZeros32(nodes)]
	}
	return result
}
