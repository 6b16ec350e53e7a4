// Package compute is the one way to R, Q and the sensitivities of a design. It
// chooses among the routes in its subfolders, and says how sure the answer is.
//
//   - [Design] measures one design, once.
//   - A [Meter] follows a graph through edits, and keeps its plan while it can.
//   - [Designs] measures many designs of one graph. Its Quick is the call for inner loops.
//   - A [Guide] gives a local search sensitivities, at a cost that is counted in steps.
//
// All of them honour the graph's measure and risks, and each serves one goroutine at a time.
package compute

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/compute/sample"
	"netrel/solver/internal/compute/table"
	"netrel/solver/internal/graph"
)

// A Method says how sure an answer must be.
type Method string

// The methods. A request without one asks for Auto.
const (
	Auto   Method = "auto"   // exact if that fits the memory and the time, and else an estimate
	Exact  Method = "exact"  // exact, or a refusal
	Table  Method = "table"  // look-ups in the table of all designs, or a refusal
	Sample Method = "sample" // an estimate
)

// A Request says what is wanted of a design, and how long it may take.
type Request struct {
	Method Method
	// Sensitivity asks for that of every edge and risk. Where R is in exact reach and they
	// are not, Auto leaves them out, or with SampleSensitivity estimates them. Those of the
	// risks that never strike are given up first, and are then NaN.
	Sensitivity, SampleSensitivity bool
	// Services asks for the figures of each service, where the measure is a mean over several. No table has those.
	Services bool
	// ExactTime is how long Auto tries for an exact answer. 0 means three quarters of the time left.
	ExactTime time.Duration
	// Samples is the size of an estimate. With 0 it grows until its interval is tight.
	Samples int64
	// AsEffort lets Samples stand for an amount of work, so that a measure whose samples are slow takes fewer.
	AsEffort bool
	// SampleTime, if set, is how long an estimate may take, even after the context has ended.
	SampleTime time.Duration
	// While Undecided says so of the estimate, and the context lasts, sampling goes on for ExtraTime past SampleTime.
	Undecided func(Result) bool
	ExtraTime time.Duration
	// Progress, if set, gets the estimate so far. Auto also gives it a brief one before long exact work.
	Progress func(Result)
}

const (
	// Auto reads a table of up to smallTable edges, which is as quick as the exact
	// engine, unless R is under tableFloor, where 1 − Q has lost digits of it.
	smallTable = 8
	tableFloor = 0.01
	// previewTime is how long the estimate before long exact work takes.
	previewTime = 80 * time.Millisecond
)

// A Result is the reliability of one design, and how sure that figure is.
type Result = graph.Result

// unknown comes with every error. It neither meets nor misses a requirement.
var unknown = Result{Q: 1, Estimated: true, Interval: [2]float64{0, 1}}

// TimeLeft returns the time until the context's deadline, or a minute if it has none.
func TimeLeft(ctx context.Context) time.Duration {
	if deadline, has := ctx.Deadline(); has {
		return time.Until(deadline)
	}
	return time.Minute
}

// A Meter measures the edges that are on in one graph after another. While the graphs
// have the same nodes, ends, measure and risks, one plan serves them all.
type Meter struct {
	Limits graph.Limits
	Seed   uint64

	// everyPart is the engine for a graph with risks that never strike.
	engine, everyPart exact.Engine
	table             table.Table
}

// Free gives back the memory of a table without waiting for the collector.
func (m *Meter) Free() { m.table.Free() }

// Measure returns the reliability of g's current design. Work that does not fit is refused with
// [graph.ErrLimit]. When ctx ends, an estimate that has begun is returned as it stands.
func (m *Meter) Measure(ctx context.Context, g *graph.Graph, request Request) (Result, error) {
	switch request.Method {
	case "", Auto:
		return m.auto(ctx, g, request)
	case Table:
		return m.lookUp(ctx, g, request.Sensitivity)
	case Exact:
		return m.compute(ctx, &m.engine, g, exact.Request{Sensitivity: request.Sensitivity})
	case Sample:
		return m.estimate(ctx, g, request)
	}
	return unknown, fmt.Errorf("%q is no method to evaluate a design: use auto, table, exact or sample", request.Method)
}

func (m *Meter) auto(ctx context.Context, g *graph.Graph, request Request) (Result, error) {
	if len(g.Edges) <= smallTable && g.N <= smallTable+1 && !request.Services {
		if result, err := m.lookUp(ctx, g, request.Sensitivity); err == nil && result.R >= tableFloor {
			return result, nil
		}
	}
	exactTime := cmp.Or(request.ExactTime, TimeLeft(ctx)/4*3)
	attempt, cancel := context.WithTimeout(ctx, exactTime)
	defer cancel()
	how := exact.Request{Sensitivity: request.Sensitivity, Lenient: true}
	var preview Result
	if request.Progress != nil {
		how.Slow = func() {
			brief, cancel := context.WithTimeout(attempt, previewTime)
			defer cancel()
			if rough, err := m.estimate(brief, g, request); err == nil {
				preview = rough
				request.Progress(preview)
			}
		}
	}
	var result Result
	var err error
	if slices.ContainsFunc(g.Risks, neverStrikes) {
		result, err = m.everyPartOrFewer(ctx, g, request, how, exactTime/2)
	} else {
		result, err = m.compute(attempt, &m.engine, g, how)
		if outOfReach(err) || err != nil && request.SampleTime > 0 {
			result, err = m.estimate(ctx, g, request)
		} else if err == nil && request.SampleSensitivity && result.Sensitivity == nil {
			var rough Result
			rough, err = m.estimate(ctx, g, request)
			result = withR(rough, result)
		}
	}
	if err != nil && ctx.Err() != nil && preview.Samples > 0 {
		return preview, nil
	}
	return result, err
}

func outOfReach(err error) bool {
	return errors.Is(err, graph.ErrLimit) || errors.Is(err, context.DeadlineExceeded)
}

func neverStrikes(risk graph.Risk) bool { return risk.Q == 0 }

// everyPartOrFewer tries for the exact sensitivities of all risks. If they are
// out of reach, it measures g without the risks that never strike, which has the same R.
func (m *Meter) everyPartOrFewer(
	ctx context.Context, g *graph.Graph, request Request, how exact.Request, limit time.Duration,
) (Result, error) {
	attempt, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	how.Lenient = false
	result, err := m.compute(attempt, &m.everyPart, g, how)
	if !outOfReach(err) {
		return result, err
	}
	widen := func(r Result) Result {
		if known := r.RiskSensitivity; len(known) > 0 {
			r.RiskSensitivity = slices.Repeat([]float64{math.NaN()}, len(g.Risks))
			for i, risk := range g.Risks {
				if !neverStrikes(risk) {
					r.RiskSensitivity[i], known = known[0], known[1:]
				}
			}
		}
		return r
	}
	if show := request.Progress; show != nil {
		request.Progress = func(r Result) { show(widen(r)) }
	}
	fewer := *g
	fewer.Risks = slices.DeleteFunc(slices.Clone(g.Risks), neverStrikes)
	result, err = m.auto(ctx, &fewer, request)
	return widen(result), err
}

// withR returns an estimate's sensitivities together with the R of an exact result.
func withR(estimate, computed Result) Result {
	computed.Sensitivity, computed.RiskSensitivity = estimate.Sensitivity, estimate.RiskSensitivity
	computed.EstimatedSensitivity = true
	return computed
}

func (m *Meter) lookUp(ctx context.Context, g *graph.Graph, sensitivity bool) (Result, error) {
	if err := ctx.Err(); err != nil {
		return unknown, err
	}
	if err := m.table.Update(ctx, g, m.Limits, nil); err != nil {
		return unknown, err
	}
	result := Complete(g, m.table.Lookup(g))
	if !sensitivity {
		result.Sensitivity, result.RiskSensitivity = nil, nil
	}
	return result, nil
}

func (m *Meter) compute(ctx context.Context, engine *exact.Engine, g *graph.Graph, how exact.Request) (Result, error) {
	engine.Limits = m.Limits
	result, err := engine.Evaluate(ctx, g, how)
	if err != nil {
		return unknown, err
	}
	return result, nil
}

func (m *Meter) estimate(ctx context.Context, g *graph.Graph, request Request) (Result, error) {
	sampling, stop := request.sampling(ctx)
	defer stop()
	if request.AsEffort {
		request.Samples = sample.Equivalent(g, request.Samples)
	}
	start := time.Now()
	progress := func(sofar Result) {
		if request.Progress != nil {
			request.Progress(sofar)
		}
		inExtraTime := request.ExtraTime > 0 && time.Since(start) > request.SampleTime
		if inExtraTime && (ctx.Err() != nil || !request.Undecided(sofar)) {
			stop()
		}
	}
	result, err := sample.Estimate(sampling, g, sample.Options{
		Limits: m.Limits, Seed: m.Seed, Samples: request.Samples,
		Sensitivity: request.Sensitivity, Services: request.Services, Progress: progress,
	})
	if err != nil {
		return unknown, err
	}
	return result, nil
}

// sampling returns the context that ends the request's estimate.
func (r Request) sampling(ctx context.Context) (context.Context, context.CancelFunc) {
	switch {
	case r.ExtraTime > 0 && ctx.Err() == nil:
		return context.WithTimeout(context.WithoutCancel(ctx), r.SampleTime+r.ExtraTime)
	case r.SampleTime > 0:
		return context.WithTimeout(context.WithoutCancel(ctx), r.SampleTime)
	case r.Samples == 0:
		return context.WithTimeout(ctx, TimeLeft(ctx))
	}
	return context.WithCancel(ctx)
}
