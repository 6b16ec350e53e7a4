package exact

import (
	"context"

	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

// A block is an independent piece of the reduced graph. Unless its own
// reductions settle it, it takes one route: tables, sets or cases.
type block struct {
	reduce.Piece
	tape reduce.Tape
	// schedule is the outline of tables, until they are built.
	schedule *order.Schedule
	tables   *eliminate.Plan
	sets     *dense.Solver
	cases    *cases
}

// load gives the block's core the chances that follow from those of the whole graph.
func (b *block) load(whole *graph.Graph) {
	for i := range b.Edges {
		e := &b.Edges[i]
		e.P, e.Q = whole.Edges[e.Index].P, whole.Edges[e.Index].Q
	}
	for i, r := range b.Places {
		b.Risks[i].P, b.Risks[i].Q = whole.Risks[r].P, whole.Risks[r].Q
	}
	b.tape.Forward(b.Graph)
}

func (b *block) evaluate(ctx context.Context, whole *graph.Graph, sensitivity bool) (core Result, err error) {
	b.load(whole)
	switch {
	case b.tables != nil:
		core, err = b.tables.Evaluate(ctx, &b.tape.Core, sensitivity)
	case b.sets != nil:
		core, err = b.sets.Evaluate(ctx, &b.tape.Core, sensitivity)
	case b.cases != nil:
		core, err = b.cases.evaluate(ctx, &b.tape.Core, sensitivity)
	default:
		core.R = 1
	}
	if err != nil {
		return Result{}, err
	}
	return b.tape.Backward(core, sensitivity), nil
}
