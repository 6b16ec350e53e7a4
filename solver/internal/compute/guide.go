package compute

import (
	"context"
	"math"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/compute/sample"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// sampleEffort is the samples of a guide's estimate times its edges.
const sampleEffort = 1 << 20

// A Guide measures designs for a local search: exactly where that fits a small memory,
// and else by an estimate. It sets no time limits of its own, so a search is repeatable.
//
// Its intervals have twice the usual width. A search looks at many designs and
// keeps those that look best, so 99% for each would not be enough.
type Guide struct {
	*Designs
	sampler Meter
	// plan is that of planned, the choices that Sensitivities was last given, or nil if none is in reach.
	plan    exact.Evaluator
	planned *graph.Graph
	// tooMany is the number of edges of the last design that was out of exact reach, or 0.
	// The exact engine is tried again only on a design that is 3% smaller.
	tooMany int
}

// NewGuide returns a guide to the designs of g. Exact work gets exactMemory, and an estimate a share of the limit.
func NewGuide(g *graph.Graph, limits graph.Limits, exactMemory int64, seed uint64) *Guide {
	return &Guide{
		Designs: NewDesigns(g, graph.Limits{Memory: exactMemory, Threads: 1}, seed),
		sampler: Meter{Limits: graph.Limits{Memory: max(exactMemory, limits.Memory/8), Threads: 1}, Seed: ^seed},
	}
}

// Compare measures a design as closely as it takes to tell whether its R and Q are enough.
func (d *Guide) Compare(ctx context.Context, on []bool, enough func(r, q float64) bool) Result {
	design := Subgraph(d.g, on)
	// Q is at least the chance that all edges of one terminal fail.
	for v, q := range design.IsolationChances() {
		if q *= 1 - 1e-9; design.Terminal[v] && !enough(1-q, q) {
			return Result{Q: 1, Estimated: true, Interval: [2]float64{q, 1}}
		}
	}
	if r, q, ok := d.Exact(ctx, on); ok {
		return Result{R: r, Q: q}
	}
	for effort := sampleEffort / 4; ; effort *= 4 {
		result := d.estimate(ctx, design, effort, false)
		decided := enough(result.Worst()) || !enough(result.Best())
		if decided || effort > sampleEffort {
			return result
		}
	}
}

// Sensitivities measures the edges that are on in choices, a [Subgraph] of the guide's graph, with
// a sensitivity for each optional edge of choices. It takes the first of four routes that is in reach.
func (d *Guide) Sensitivities(ctx context.Context, choices *graph.Graph) Result {
	if d.planned != choices {
		// With few choices, a large plan of them all is slower than toggling each, where Quick serves.
		memory := d.meter.Limits.Memory
		if FewChoices(choices) && choices.ByTerminals() {
			memory /= 16
		}
		d.plan, _ = exact.New(ctx, choices, graph.Limits{Memory: memory, Threads: 1})
		d.planned = choices
	}
	if d.plan != nil {
		if result, err := d.plan.Evaluate(ctx, choices, true); err == nil {
			d.work += planSteps / 10 * int64(len(choices.Edges))
			return result
		}
	}
	on, count := make([]bool, len(d.g.Edges)), 0
	for _, edge := range choices.Edges {
		if edge.On {
			on[edge.Index], count = true, count+1
		}
	}
	if FewChoices(choices) {
		if result, ok := d.toggleEach(ctx, choices, on); ok {
			return result
		}
	}
	if d.tooMany == 0 || 100*count <= 97*d.tooMany {
		if own, err := d.planAlone(ctx, on, d.meter.Limits.Memory/4, true); err == nil {
			result := Result{R: own.R, Q: own.Q}
			result.Sensitivity, result.OnlyEdgesOn = make([]float64, len(choices.Edges)), true
			for e, edge := range choices.Edges {
				if edge.On {
					result.Sensitivity[e], own.Sensitivity = own.Sensitivity[0], own.Sensitivity[1:]
				}
			}
			return result
		}
		d.tooMany = count
	}
	return d.estimate(ctx, choices, sampleEffort, true)
}

// Complete estimates the sensitivities that a result for choices lacks.
func (d *Guide) Complete(ctx context.Context, choices *graph.Graph, result *Result) {
	if !result.OnlyEdgesOn {
		return
	}
	result.OnlyEdgesOn = false
	rough := d.estimate(ctx, choices, sampleEffort/4, true)
	for e, s := range rough.Sensitivity {
		if !choices.Edges[e].On && rough.R > 0 {
			result.Sensitivity[e] = s / rough.R * result.R
		}
	}
}

// FewChoices reports whether g is mostly fixed, with few other edges.
func FewChoices(g *graph.Graph) bool { return len(g.Optional()) <= min(200, len(g.Edges)/2) }

// toggleEach finds s_e = |R with e toggled − R| / p for each optional edge. One that takes the design out of reach gets 0.
func (d *Guide) toggleEach(ctx context.Context, choices *graph.Graph, on []bool) (Result, bool) {
	r, q, ok := d.Exact(ctx, on)
	result := Result{R: r, Q: q}
	if !ok || r == 0 {
		return result, ok
	}
	result.Sensitivity = make([]float64, len(choices.Edges))
	for e, edge := range choices.Edges {
		if edge.Fixed || ctx.Err() != nil {
			continue
		}
		on[edge.Index] = !edge.On
		if toggledR, toggledQ, ok := d.Exact(ctx, on); ok {
			change := math.Expm1(graph.NegLogR(r, q) - graph.NegLogR(toggledR, toggledQ))
			result.Sensitivity[e] = r * math.Abs(change) / edge.P
		}
		on[edge.Index] = edge.On
	}
	return result, true
}

func (d *Guide) estimate(ctx context.Context, g *graph.Graph, effort int, sensitivity bool) Result {
	samples := int64(max(effort/max(1, len(g.Edges)), 100))
	d.work += 100 * samples * int64(len(g.Edges))
	result, err := d.sampler.estimate(ctx, g, Request{Samples: samples, AsEffort: true, Sensitivity: sensitivity})
	if err != nil || ctx.Err() != nil && result.Samples < sample.Equivalent(g, samples) {
		return unknown
	}
	return doubled(result)
}

// doubled returns an estimate with its interval twice as wide.
func doubled(r Result) Result {
	r.Interval = [2]float64{max(0, 2*r.Interval[0]-r.Q), min(1, 2*r.Interval[1]-r.Q)}
	return r
}

// Services returns the figures of each service of a measure in a design, or nil if ctx has ended.
func (d *Guide) Services(ctx context.Context, on []bool, m measure.OfServices) []Result {
	design := Subgraph(d.g, on).Clone()
	measure.Set(design, m)
	d.work += 2 * planSteps * int64(len(design.Edges))
	meter := Meter{Limits: d.meter.Limits}
	if result, err := meter.Measure(ctx, design, Request{Method: Exact, Services: true}); err == nil {
		return result.Services
	}
	const samples = 100
	d.work += samples * planSteps / 2 * int64(len(design.Edges))
	result, err := d.sampler.estimate(ctx, design, Request{Samples: samples, Services: true})
	if err != nil || ctx.Err() != nil {
		return nil
	}
	for i, service := range result.Services {
		result.Services[i] = doubled(service)
	}
	return result.Services
}
