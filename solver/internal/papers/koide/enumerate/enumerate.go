// Package enumerate computes the unreliability of every design of a network by
// the procedures of T. Koide, S. Shinmori and H. Ishii, "An efficient complete
// enumeration method for network design problems and its applications" (2002):
// SCEM, CEM_k and their BDD baseline.
//
// Designs come in the paper's order, on one thread. SCEM takes O((n+m)·3^m)
// time, and CEM_k takes O((n+m)·(m+2^k)·2^m).
//
// It departs from the paper in four ways, none of which changes a counter. It
// carries Q instead of R, so that many nines keep their digits. "Disconnected"
// means that the terminals are apart. That test is not repeated after a
// contraction, which cannot change its answer. And the memo is a hash table
// rather than a search tree.
package enumerate

import (
	"context"
	"iter"
	"math/bits"

	"netrel/internal/setting"
	"netrel/solver/internal/graph"
)

// Counters are the paper's measures of work: networks met, networks memorized,
// and the most that the memo held at once.
type Counters struct{ Relnet, Memnet, MaxM int64 }

// A Procedure says how each design is evaluated.
type Procedure struct {
	// K is the cut-off of CEM_k, at least 1. From the number of edges upwards, CEM_k is SCEM.
	K int
	// BDD builds a decision diagram for each design instead of factoring it.
	BDD bool
}

// Run returns the unreliability of every design of g; bit e of an index is edge
// e. It refuses at once what does not fit the memory or the context's deadline.
// If progress is not nil, it is told from time to time the share of the work done.
func Run(ctx context.Context, g *graph.Graph, how Procedure, limits graph.Limits, progress func(float64)) ([]float64, Counters, error) {
	if len(g.Risks) > 0 {
		return nil, Counters{}, setting.Errorf("%s, as published, knows only edges that fail, "+
			"and here nodes or groups fail too: use %v",
			how.name(len(g.Edges)), setting.Method("fast"))
	}
	if err := checkSize(len(g.Edges), how, limits.Memory); err != nil {
		return nil, Counters{}, err
	}
	net := newNetwork(g)
	plan := forecastWork(net, how)
	if err := plan.checkTime(ctx, how); err != nil {
		return nil, Counters{}, err
	}
	work := &workCounter{ctx: ctx, expected: plan.units, progress: progress}
	f := newFactoring(net, how.K, work)
	evaluate := f.design
	if how.BDD {
		evaluate = newDiagram(net, work).design
	}
	table := make([]float64, 1<<len(g.Edges))
	for design := range designsInOrder(len(g.Edges)) {
		table[design] = evaluate(design)
		if work.stopped() {
			return nil, Counters{}, work.err
		}
	}
	if progress != nil {
		progress(1)
	}
	if how.BDD {
		return table, Counters{}, nil
	}
	return table, Counters{Relnet: work.units, Memnet: f.memo.stored, MaxM: f.memo.peak}, nil
}

// designsInOrder yields the designs in lexicographic order, in which the first edge changes last.
func designsInOrder(edges int) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for order := range uint32(1) << edges {
			if !yield(bits.Reverse32(order) >> (32 - edges)) {
				return
			}
		}
	}
}

// A workCounter counts the networks met, or the vertices of a diagram. After every
// 2^17 it reports progress and checks whether the context has ended.
type workCounter struct {
	ctx         context.Context
	progress    func(float64)
	expected    float64
	units, next int64
	err         error
}

func (m *workCounter) stopped() bool { return m.units >= m.next && m.poll() }

func (m *workCounter) poll() bool {
	if m.err = m.ctx.Err(); m.err != nil {
		return true
	}
	m.next = m.units + 1<<17
	if m.progress != nil {
		m.progress(min(float64(m.units)/m.expected, 0.99))
	}
	return false
}
