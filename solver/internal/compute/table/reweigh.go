package table

import (
	"context"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

const (
	// mostDrift is the error bound at which a table is rebuilt.
	mostDrift = 2e-12
	// mostReweighings is the number of passes that still cost less than a rebuild.
	mostReweighings = 2
)

// A reweighing changes one edge's probability by Theorem 6:
// Q'(x) = Q(x) + share·(Q(x − e) − Q(x)), where share is the paper's 1 − α.
type reweighing struct {
	edge  int
	share float64
	// drift is the table's after the step.
	drift float64
}

// reweighings returns the steps that take the table to g, or false if a rebuild
// is quicker, or is needed to keep the digits.
func (t *Table) reweighings(g *graph.Graph) ([]reweighing, bool) {
	if !t.differsOnlyInEdgeP(g) {
		return nil, false
	}
	changed := t.changed(g)
	if len(changed) == 0 {
		return nil, true
	}
	if t.holdsR || len(changed) > mostReweighings {
		return nil, false
	}
	// R falls at most as p does. If it may become tiny, a rebuild decides whether to hold R.
	best, _ := t.At(1<<len(g.Edges) - 1)
	for _, e := range changed {
		if old, now := t.g.Edges[e].P, g.Edges[e].P; now < old {
			best *= now / old
		}
	}
	if best <= 0.5 && LeastReliability(g) <= smallReliability {
		return nil, false
	}
	var steps []reweighing
	drift := t.drift
	for _, e := range changed {
		old, now := t.g.Edges[e], g.Edges[e]
		fall := now.Q - old.Q
		if old.P < old.Q {
			fall = old.P - now.P
		}
		share := fall / old.P
		drift += 8 * roundoff
		if share < 0 {
			// Raising p subtracts. Errors grow by the sum of the two terms over their
			// difference Q', which is at least q'/q of Q(x) and q' of Q(x − e).
			drift *= ((1-share)*old.Q - share) / now.Q
		}
		if old.P == 0 || !(drift <= mostDrift) {
			return nil, false
		}
		steps = append(steps, reweighing{e, share, drift})
	}
	return steps, true
}

// reweigh makes one pass over the table for each step.
func (t *Table) reweigh(ctx context.Context, m int, steps []reweighing, threads int) error {
	f := t.store.values[:1<<m]
	size := min(len(f), 4*stripe)
	for _, step := range steps {
		bit := 1 << step.edge
		parallel.For(threads, len(f)/size, func(_, task int) {
			switch first := task * size; {
			case ctx.Err() != nil:
			case bit < size:
				for x := first; x < first+size; x += 2 * bit {
					shift(f[x+bit:x+2*bit], f[x:], step.share)
				}
			case first&bit != 0:
				shift(f[first:first+size], f[first-bit:], step.share)
			}
		})
		if err := ctx.Err(); err != nil {
			return err
		}
		t.drift = step.drift
	}
	return nil
}

// shift is written as a difference so that a design that the edge does not affect keeps its value exactly.
func shift(with, without []float64, share float64) {
	without = without[:len(with)]
	for i, q := range with {
		with[i] = q + share*(without[i]-q)
	}
}
