package exact

import (
	"context"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// An Evaluator is a plan for one measure. It evaluates graphs with the same nodes,
// ends and risks, whatever their P, Q and On. It serves one goroutine at a time.
type Evaluator interface {
	// Evaluate returns the result for g. It refuses sensitivities that do not fit the memory.
	Evaluate(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error)

	// build allocates what the outline has planned.
	build(ctx context.Context) error
	// estimate returns the cost, which is rough until the plan is built.
	estimate() order.Cost
	// serves reports whether the plan still holds for the probabilities of g.
	serves(g *graph.Graph) bool
}

// New plans the whole of g for its measure, with the edges that are off. It refuses
// a graph that does not fit the memory, or the time until the context's deadline.
func New(ctx context.Context, g *graph.Graph, limits graph.Limits) (Evaluator, error) {
	plan, err := outlineAny(ctx, g, limits)
	if err == nil {
		err = plan.build(ctx)
	}
	if err != nil {
		return nil, err
	}
	return plan, nil
}

// outlineAny chooses the exact route of g's measure. One that has none of its own is summed over all states.
func outlineAny(ctx context.Context, g *graph.Graph, limits graph.Limits) (Evaluator, error) {
	switch m := measure.Of(g).(type) {
	case measure.Terminals:
		return outline(ctx, g, limits)
	case measure.Sites:
		return outlineSites(ctx, g, m, limits)
	}
	return outlineStates(ctx, g, limits)
}
