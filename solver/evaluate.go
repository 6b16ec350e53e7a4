package solver

import (
	"context"
	"errors"
	"fmt"
	"time"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/exact"
	"netrel/solver/internal/measure/sample"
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
	EveryPart bool
	// Samples is how many an estimate draws, unless the context ends first. With
	// 0 it draws until its interval is tight, or for a minute if there is no deadline.
	Samples int64
	// Progress, if set, gets the estimate so far about ten times a second.
	// MethodAuto also gives it a quick estimate before long exact work.
	// It is called on the caller's goroutine.
	Progress func(Evaluation)
}

const (
	// MethodAuto reads a table of up to quickTable edges, which is as quick as
	// the exact engine, unless R is so small that 1 − Q has lost digits of it.
	quickTable = 8
	tableFloor = 0.01
	// previewTime is how long the estimate before long exact work takes.
	previewTime = 80 * time.Millisecond
)

// Evaluate returns the reliability of the network's current design.
//
// MethodAuto gives an exact answer if one fits the memory and the time, and
// otherwise an estimate. MethodExact and MethodTable refuse instead, with an
// error that matches [ErrLimit]. When the context ends, an estimate that has
// begun is returned as it stands, and any other work returns the context's error.
func Evaluate(ctx context.Context, net *model.Network, options EvaluateOptions) (Evaluation, error) {
	e := NewEvaluator(options)
	defer e.table.entries.Free()
	return e.Evaluate(ctx, net)
}

// An Evaluator evaluates a network again and again as it changes. It keeps its
// plan while the nodes, the ends of the edges and the terminals stay, so a
// toggle or a new p costs far less than [Evaluate]. It serves one goroutine at a time.
type Evaluator struct {
	options EvaluateOptions
	engine  exact.Engine
	table   Table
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
		g, _ = graph.OfEveryPart(net) // begin has validated it.
	}
	switch e.options.Method {
	case "", MethodAuto:
		return e.auto(ctx, net, g)
	case MethodTable:
		return e.fromTable(ctx, net, g)
	case MethodExact:
		return e.exactly(ctx, net, g, exact.Request{Sensitivity: e.options.Sensitivity})
	case MethodSample:
		return estimate(ctx, net, g, e.options)
	}
	return Evaluation{}, fmt.Errorf("%q is no method to evaluate a design: use auto, table, exact or sample", e.options.Method)
}

func (e *Evaluator) auto(ctx context.Context, net *model.Network, g *graph.Graph) (Evaluation, error) {
	if len(g.Edges) <= quickTable && g.N <= quickTable+1 {
		result, err := e.fromTable(ctx, net, g)
		if err == nil && result.Reliability >= tableFloor {
			return result, nil
		}
	}
	attempt, cancel := exactAttempt(ctx)
	defer cancel()
	request := exact.Request{Sensitivity: e.options.Sensitivity, Lenient: true}
	var preview Evaluation
	if e.options.Progress != nil {
		request.Slow = func() {
			brief, cancel := context.WithTimeout(attempt, previewTime)
			defer cancel()
			if rough, err := estimate(brief, net, g, e.options); err == nil {
				preview = rough
				e.options.Progress(preview)
			}
		}
	}
	result, err := e.exactly(attempt, net, g, request)
	if errors.Is(err, ErrLimit) || errors.Is(err, context.DeadlineExceeded) {
		result, err = estimate(ctx, net, g, e.options)
	}
	if err != nil && ctx.Err() != nil && preview.Samples > 0 {
		return preview, nil
	}
	return result, err
}

func (e *Evaluator) fromTable(ctx context.Context, net *model.Network, g *graph.Graph) (Evaluation, error) {
	if err := ctx.Err(); err != nil {
		return Evaluation{}, err
	}
	if err := e.table.entries.Update(ctx, g, e.options.limits(), nil); err != nil {
		return Evaluation{}, err
	}
	result := e.table.lookup(net, g)
	if !e.options.Sensitivity {
		result.Sensitivity, result.riskSensitivity = nil, nil
	}
	return result, nil
}

func (e *Evaluator) exactly(ctx context.Context, net *model.Network, g *graph.Graph, request exact.Request) (Evaluation, error) {
	e.engine.Limits = e.options.limits()
	result, err := e.engine.Evaluate(ctx, g, request)
	if err != nil {
		return Evaluation{}, err
	}
	return evaluationOf(net, g, result, MethodExact), nil
}

func estimate(ctx context.Context, net *model.Network, g *graph.Graph, options EvaluateOptions) (Evaluation, error) {
	if options.Samples == 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, timeLeft(ctx))
		defer cancel()
	}
	convert := func(r sample.Result) Evaluation {
		result := evaluationOf(net, g, r.Result, MethodSample)
		result.Interval, result.Samples = r.Interval, r.Samples
		return result
	}
	how := sample.Options{Limits: options.limits(), Seed: options.Seed, Samples: options.Samples, Sensitivity: options.Sensitivity}
	if options.Progress != nil {
		how.Progress = func(r sample.Result) { options.Progress(convert(r)) }
	}
	result, err := sample.Estimate(ctx, g, how)
	if err != nil {
		return Evaluation{}, err
	}
	return convert(result), nil
}
