package exact

import (
	"context"
	"errors"
	"slices"

	"netrel/solver/internal/graph"
)

const (
	// If the plan of the whole graph takes at most quickSeconds, no plan of the design alone is tried.
	quickSeconds = 0.01
	// slowSeconds is the time from which work is announced by [Request.Slow].
	slowSeconds = 0.5
)

// An Engine evaluates one design after another, and keeps its plan while the
// nodes, ends, measure and risks stay. It serves one goroutine at a time.
//
// One plan of the whole graph serves every design. But where many edges are off,
// that plan can be far larger than the design needs. The engine then plans the
// design alone, and gets the s_e of the other edges by adding them back, those
// of one node at a time: that widens the tables by about one node.
type Engine struct {
	Limits graph.Limits

	// planned is the graph whose structure whole is for. whole is only an
	// outline until built, and nil if it was refused.
	planned *graph.Graph
	whole   Evaluator
	built   bool
	// refusal is why, and refusedAt how many seconds there were at the time.
	refusal   error
	refusedAt float64
}

// A Request says what is wanted besides R and Q.
type Request struct {
	Sensitivity bool
	// Lenient leaves out sensitivities that are out of reach, rather than refuse.
	Lenient bool
	// Slow, if set, is called before work that is long enough to be noticed.
	Slow func()
}

func (r Request) announce(seconds float64) {
	if r.Slow != nil && seconds > slowSeconds {
		r.Slow()
	}
}

// Evaluate returns the result for g, or refuses it as [New] does.
func (e *Engine) Evaluate(ctx context.Context, g *graph.Graph, request Request) (Result, error) {
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	if e.mustPlan(ctx, g) {
		e.planned, e.built = nil, false
		whole, err := outlineAny(ctx, g, e.Limits)
		if err = e.remember(ctx, whole, err); err != nil {
			return Result{}, err
		}
		e.planned = g.Clone()
	}
	var design *sparseDesign
	var refusal error
	if e.whole == nil || e.wholeSeconds() > quickSeconds {
		if design, refusal = outlineDesign(ctx, g, e.Limits); refusal != nil && !errors.Is(refusal, graph.ErrLimit) {
			return Result{}, refusal
		}
	}
	if e.whole != nil && (design == nil || !design.beats(e.wholeSeconds(), request.Sensitivity)) {
		result, err := e.evaluateWhole(ctx, g, request)
		if design == nil || !errors.Is(err, graph.ErrLimit) {
			return result, err
		}
	}
	switch {
	case design != nil:
		request.announce(design.seconds(request.Sensitivity))
		return design.evaluate(ctx, request)
	case refusal != nil:
		return Result{}, refusal
	}
	return Result{}, e.refusal
}

// mustPlan reports whether the whole plan, or the refusal of it, no longer holds for g.
func (e *Engine) mustPlan(ctx context.Context, g *graph.Graph) bool {
	switch {
	case !e.planned.WiredAs(g):
		return true
	case e.whole != nil:
		return !e.whole.serves(g)
	}
	sameCertainty := func(a, b graph.Risk) bool { return a.Certain() == b.Certain() }
	return secondsLeft(ctx, e.Limits) > 1.5*e.refusedAt || !slices.EqualFunc(e.planned.Risks, g.Risks, sameCertainty)
}

// remember keeps the whole plan, or the refusal of it. It returns any other error.
func (e *Engine) remember(ctx context.Context, whole Evaluator, err error) error {
	if e.whole = whole; err != nil {
		e.whole = nil
	}
	if errors.Is(err, graph.ErrLimit) {
		e.refusal, e.refusedAt = err, secondsLeft(ctx, e.Limits)
		return nil
	}
	if err != nil {
		e.planned = nil
	}
	return err
}

func (e *Engine) wholeSeconds() float64 {
	if e.built {
		return e.whole.estimate().Evaluate
	}
	return e.whole.estimate().Seconds()
}

func (e *Engine) evaluateWhole(ctx context.Context, g *graph.Graph, request Request) (Result, error) {
	request.announce(e.wholeSeconds())
	if !e.built {
		if err := e.whole.build(ctx); err != nil {
			_ = e.remember(ctx, nil, err)
			return Result{}, err
		}
		e.built = true
	}
	result, err := e.whole.Evaluate(ctx, g, request.Sensitivity)
	if request.Lenient && errors.Is(err, graph.ErrLimit) {
		return e.whole.Evaluate(ctx, g, false)
	}
	return result, err
}
