package pareto

import (
	"context"
	"math/bits"
	"slices"

	"netrel/internal/priority"
)

// spreadBits gives the number of designs that are spread over the costs: 2^spreadBits − 1.
const spreadBits = 4

// spread returns designs between a start and the full design, without evaluating
// any. They lie closer together at the cheap end, and come in an order in which
// any first few are spread out. There are none if the edges to add are few.
func (s *space) spread(ctx context.Context, start []bool) (designs [][]bool) {
	order := s.protecting(ctx, start)
	if len(order) < 2<<spreadBits {
		return nil
	}
	for i := uint8(1); i < 1<<spreadBits; i++ {
		share := float64(bits.Reverse8(i)) / 256
		on := slices.Clone(start)
		for _, e := range order[:1+int(share*share*float64(len(order)))] {
			on[e] = true
		}
		designs = append(designs, on)
	}
	return designs
}

// protecting orders the edges that a design lacks, which must cost something.
// Each is the one that, for its cost, most lowers the chance that a node loses
// all its edges: in a dense design that is nearly all of Q. It returns nil if ctx ends.
func (s *space) protecting(ctx context.Context, on []bool) (order []int) {
	alone := slices.Repeat([]float64{1}, s.g.N)
	add := func(e int) {
		edge := &s.g.Edges[e]
		alone[edge.U], alone[edge.V] = alone[edge.U]*edge.Q, alone[edge.V]*edge.Q
	}
	rate := func(e int) move {
		edge := &s.g.Edges[e]
		return move{edge: e, worth: edge.P * (alone[edge.U] + alone[edge.V]) / float64(s.units[e])}
	}
	queue := priority.New(len(on), func(a, b move) bool { return a.worth > b.worth })
	for e, edge := range s.g.Edges {
		switch {
		case edge.U == edge.V:
		case on[e]:
			add(e)
		default:
			queue.Push(rate(e))
		}
	}
	// Worth only falls, so an edge that keeps its place when rated again is the best.
	for queue.Len() > 0 {
		if ctx.Err() != nil {
			return nil
		}
		next := queue.Pop()
		if now := rate(next.edge); now.worth < next.worth {
			queue.Push(now)
			continue
		}
		add(next.edge)
		order = append(order, next.edge)
	}
	return order
}
