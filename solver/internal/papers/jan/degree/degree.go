// Package degree bounds the reliability of a design from the degrees of its
// nodes, after Jan, Hwang and Cheng (1993, Lemmas 1 and 2).
//
// The bounds hold where all nodes are terminals, all edges have one p and no two
// are parallel. Loops play no part. The paper's Lemmas 3 and 4, that equal
// degrees give the greatest H(d), are false and are not used.
package degree

import (
	"fmt"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// A Bound serves the designs of one graph, on one goroutine at a time.
type Bound struct {
	p, q float64
	// cutOff[d] is q^d, joined[d] is 1 − q^d, and weakened[d] is joined[d−1] / joined[d].
	cutOff, joined, weakened []float64
	// apart[i] is the product of 1 − q^d over the first i nodes, and near[i]
	// what that is multiplied by when each of them has lost an edge.
	apart, near []float64
	count       []int
}

// For returns the bounds for g, or an error that ends the sentence "The method assumes".
func For(g *graph.Graph) (*Bound, error) {
	if k := g.TerminalCount(); k < g.N {
		return nil, fmt.Errorf("that all nodes are terminals, but only %d of %d are", k, g.N)
	}
	first := graph.Edge{Index: -1, P: 1}
	between := make(map[[2]int]int, len(g.Edges))
	for _, e := range g.Edges {
		if e.U == e.V {
			continue
		}
		if first.Index < 0 {
			first = e
		}
		if e.P != first.P || e.Q != first.Q {
			return nil, fmt.Errorf("one p for all edges, but %s and %s differ", model.EdgeID(first.Index), model.EdgeID(e.Index))
		}
		ends := [2]int{min(e.U, e.V), max(e.U, e.V)}
		if twin, taken := between[ends]; taken {
			return nil, fmt.Errorf("that no edges are parallel, but %s and %s are", model.EdgeID(twin), model.EdgeID(e.Index))
		}
		between[ends] = e.Index
	}
	return newBound(g.N, first.P, first.Q), nil
}

func newBound(n int, p, q float64) *Bound {
	floats := func() []float64 { return make([]float64, n+1) }
	b := &Bound{p: p, q: q, cutOff: floats(), joined: floats(), weakened: floats(), apart: floats(), near: floats(), count: make([]int, n)}
	b.cutOff[0], b.apart[0], b.near[0] = 1, 1, 1
	for d := range n {
		b.cutOff[d+1], b.joined[d+1] = b.cutOff[d]*q, b.joined[d]+b.cutOff[d]*p
		if p > 0 {
			b.weakened[d+1] = b.joined[d] / b.joined[d+1]
		}
	}
	return b
}

// Unreliability returns 1 − H(d), which the Q of no design with these degrees
// is below. They are those of all nodes, in any order.
func (b *Bound) Unreliability(degrees []int) float64 {
	if len(degrees) < 2 {
		return 0
	}
	clear(b.count)
	for _, d := range degrees {
		b.count[d]++
	}
	if b.count[0] > 0 {
		return 1
	}
	var sum float64
	for i, d := 0, 1; i < len(degrees); d++ {
		for range b.count[d] {
			sum += b.term(i, d)
			i++
		}
	}
	return sum
}

// term takes in node i, by rising degree, and returns its term of H(d): the
// least chance that it is cut off while no node before it is.
func (b *Bound) term(i, d int) float64 {
	b.apart[i+1], b.near[i+1] = b.apart[i]*b.joined[d], b.near[i]*b.weakened[d]
	return b.cutOff[d] * b.near[min(d, i)] * b.apart[i]
}

// Allows reports whether a design whose Q is at least leastQ may meet the
// requirement. It leaves room for the rounding in leastQ.
func Allows(req model.Requirement, leastQ float64) bool {
	leastQ *= 1 - 1e-10
	return req.MetBy(0, 1-leastQ, leastQ)
}
