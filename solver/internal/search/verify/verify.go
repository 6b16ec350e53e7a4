// Package verify decides whether a design meets a least reliability: exactly
// where that is in reach, and otherwise by a 99% interval that clears it.
package verify

import (
	"context"
	"errors"
	"slices"
	"time"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/exact"
	"netrel/solver/internal/measure/sample"
	"netrel/solver/internal/search/problem"
)

// How long the exact engine may take over one design.
const (
	// Brief suits a check that an estimate would serve as well.
	Brief = 100 * time.Millisecond
	// Thorough suits a check that a proof depends on.
	Thorough = 10 * time.Second
)

// An estimate starts with fewestSamples, and grows fourfold while its interval holds the requirement.
const fewestSamples, mostSamples = 1 << 10, 1 << 14

// A Verdict is the outcome of a check. Interval and Samples are set for an estimate only.
type Verdict struct {
	sample.Result
	// Meets is true of every design if the goal is not a least reliability.
	Meets bool
}

// Exact reports whether R was computed rather than estimated.
func (v Verdict) Exact() bool { return v.Interval == [2]float64{} }

// Misses reports whether the design is proved to fall short.
func (v Verdict) Misses() bool { return !v.Meets && v.Exact() }

// Beats reports whether v is the more reliable.
func (v Verdict) Beats(other Verdict) bool {
	if v.Q < v.R {
		return v.Q < other.Q
	}
	return v.R > other.R
}

// A Checker checks the designs of one problem, on one goroutine at a time.
type Checker struct {
	p      problem.Problem
	quick  *problem.Evaluator
	engine exact.Engine
	// design is a copy of the graph, whose On flags are those of the latest design that quick gave up on.
	design *graph.Graph
}

// New returns a checker for the designs of p.
func New(p problem.Problem) *Checker {
	return &Checker{p: p, quick: problem.NewEvaluator(p.Graph), engine: exact.Engine{Limits: p.Limits}}
}

// Check returns the verdict on the design that holds the edges e with on[e].
func (c *Checker) Check(ctx context.Context, on []bool, patience time.Duration) (Verdict, error) {
	if r, q, ok := c.quick.Evaluate(on); ok {
		return c.exactly(graph.Result{R: r, Q: q}), nil
	}
	if c.design == nil {
		g := c.p.Graph
		c.design = &graph.Graph{N: g.N, Terminal: g.Terminal, Edges: slices.Clone(g.Edges)}
	}
	for e := range on {
		c.design.Edges[e].On = on[e]
	}
	attempt, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	result, err := c.engine.Evaluate(attempt, c.design, exact.Request{})
	switch {
	case err == nil:
		return c.exactly(result), nil
	case errors.Is(err, graph.ErrLimit) || errors.Is(err, context.DeadlineExceeded):
		return c.estimate(ctx)
	}
	return Verdict{}, err
}

func (c *Checker) exactly(r graph.Result) Verdict {
	return Verdict{sample.Result{Result: r}, c.p.Requirement.MetBy(0, r.R, r.Q)}
}

func (c *Checker) estimate(ctx context.Context) (Verdict, error) {
	allows := func(q float64) bool { return c.p.Requirement.MetBy(0, 1-q, q) }
	for samples := int64(fewestSamples); ; samples *= 4 {
		r, err := sample.Estimate(ctx, c.design, sample.Options{Limits: c.p.Limits, Seed: c.p.Seed, Samples: samples})
		if err != nil {
			return Verdict{}, err
		}
		if meets := allows(r.Interval[1]); meets || !allows(r.Interval[0]) || samples >= mostSamples {
			return Verdict{r, meets}, nil
		}
	}
}
