package solver

import (
	"context"
	"fmt"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

// EvaluateOptions say how to evaluate a design. The zero value is ready to use.
type EvaluateOptions struct {
	Options
	// Method is MethodAuto, the default, or MethodTable, MethodExact or MethodSample.
	Method Method
	// Sensitivity asks for every s_e. MethodAuto leaves them out where R is in
	// exact reach and they are not. Those of an estimate are estimates too.
	Sensitivity bool
	// EveryPart extends Sensitivity to the nodes and groups that never fail, which takes more work.
	// Where that is out of exact reach, MethodAuto gives those of the parts that can fail.
	EveryPart bool
	// Samples is how many an estimate draws, unless the context ends first. With
	// 0 it draws until its interval is tight, or for a minute if there is no deadline.
	Samples int64
	// Progress, if set, gets the estimate so far about ten times a second.
	// MethodAuto also gives it a quick estimate before long exact work.
	// It is called on the caller's goroutine.
	Progress func(Evaluation)
}

// Evaluate returns the reliability of the network's current design.
//
// MethodAuto gives an exact answer if one fits the memory and the time, and
// otherwise an estimate. MethodExact and MethodTable refuse instead, with an
// error that matches [ErrLimit]. When the context ends, an estimate that has
// begun is returned as it stands, and any other work returns the context's error.
func Evaluate(ctx context.Context, net *model.Network, options EvaluateOptions) (Evaluation, error) {
	e := NewEvaluator(options)
	defer e.meter.Free()
	return e.Evaluate(ctx, net)
}

// An Evaluator evaluates a network again and again as it changes. It keeps its
// plan while the nodes, the ends of the edges and the measure stay, so a
// toggle or a new p costs far less than [Evaluate]. It serves one goroutine at a time.
type Evaluator struct {
	options EvaluateOptions
	meter   compute.Meter
}

// NewEvaluator returns an Evaluator that works with these options.
func NewEvaluator(options EvaluateOptions) *Evaluator { return &Evaluator{options: options} }

// Evaluate is like the function [Evaluate].
func (e *Evaluator) Evaluate(ctx context.Context, net *model.Network) (Evaluation, error) {
	if e == nil {
		return Evaluate(ctx, net, EvaluateOptions{})
	}
	if e.options.Samples < 0 {
		return Evaluation{}, fmt.Errorf("an estimate cannot have %d samples: ask for 1 or more", e.options.Samples)
	}
	g, err := begin(ctx, net)
	if err != nil {
		return Evaluation{}, err
	}
	if e.options.Sensitivity && e.options.EveryPart {
		g, _ = measuredGraph(net, graph.OfEveryPart) // begin has validated it.
	}
	request := compute.Request{
		Method: compute.Method(e.options.Method), Sensitivity: e.options.Sensitivity, Samples: e.options.Samples,
	}
	if e.options.Progress != nil {
		request.Progress = func(r compute.Result) { e.options.Progress(evaluationOf(net, g, r)) }
	}
	e.meter.Limits, e.meter.Seed = e.options.limits(), e.options.Seed
	result, err := e.meter.Measure(ctx, g, request)
	if err != nil {
		return Evaluation{}, err
	}
	return evaluationOf(net, g, result), nil
}
