package local

import (
	"context"
	"math"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/exact"
	"netrel/solver/internal/measure/sample"
	"netrel/solver/internal/search/problem"
)

// A verdict is what is known of a design's reliability. It surely has r and q,
// and may have as much as hopedR and hopedQ. If it is exact, those are the same.
type verdict struct {
	r, q, hopedR, hopedQ float64
	exact                bool
	// sensitivity, where it was asked for, is s_e over R for each edge of the graph that was measured.
	sensitivity []float64
	// onlyOn says that the sensitivities of the edges that are off are missing.
	onlyOn bool
}

func exactly(r, q float64) verdict { return verdict{r: r, q: q, hopedR: r, hopedQ: q, exact: true} }

func (v verdict) loss() float64 { return problem.Loss(v.r, v.q) }

// unknown is the verdict on a design when the context has ended.
var unknown = verdict{q: 1, hopedR: 1}

// sampleEffort is the samples of an estimate times its edges.
const sampleEffort = 1 << 20

// A judge measures designs exactly where it can, and else estimates.
type judge struct {
	problem problem.Problem
	memory  int64
	gauge   *problem.Gauge
	work    int64
	// plan is that of the graph that weigh was last given. It is nil if there is none in reach.
	plan    *exact.Plan
	planned *graph.Graph
	// tooMany is the number of edges of the last design that was out of exact reach, or 0.
	tooMany int
}

func newJudge(p problem.Problem, memory int64) *judge {
	return &judge{problem: p, memory: memory, gauge: problem.NewGauge(p.Graph, memory)}
}

// decide measures a design as closely as it takes to tell whether it is reliable enough to beat best.
func (j *judge) decide(ctx context.Context, on []bool, best *problem.Record) verdict {
	g := problem.Subgraph(j.problem.Graph, on)
	alone := slices.Repeat([]float64{1}, g.N)
	for _, e := range g.Edges {
		alone[e.U], alone[e.V] = alone[e.U]*e.Q, alone[e.V]*e.Q
	}
	for v, q := range alone {
		if g.Terminal[v] && q*(1-1e-9) > best.MaxLoss() {
			return verdict{q: 1, hopedR: 1 - q, hopedQ: q}
		}
	}
	if r, q, ok := j.gauge.Measure(ctx, on); ok {
		return exactly(r, q)
	}
	for effort := sampleEffort / 4; ; effort *= 4 {
		v := j.estimate(ctx, g, effort, false)
		if effort > sampleEffort || best.Reliable(v.r, v.q) || !best.Reliable(v.hopedR, v.hopedQ) {
			return v
		}
	}
}

// weigh measures the edges of g that are on, with the sensitivities of all its edges.
func (j *judge) weigh(ctx context.Context, g *graph.Graph) verdict {
	if j.planned != g {
		// A heavy plan of all edges is slower than a few evaluations of the design's own.
		memory := j.memory
		if j.fewChoices(g) {
			memory /= 16
		}
		j.plan, _ = exact.NewPlan(ctx, g, graph.Limits{Memory: memory, Threads: 1})
		j.planned = g
	}
	if j.plan != nil {
		if result, err := j.plan.Evaluate(ctx, g, true); err == nil {
			j.work += problem.PlanWork / 10 * int64(len(g.Edges))
			v := exactly(result.R, result.Q)
			v.sensitivity = relative(result)
			return v
		}
	}
	if j.fewChoices(g) {
		if v, ok := j.differences(ctx, g); ok {
			return v
		}
	}
	if v, ok := j.weighAlone(ctx, g); ok {
		return v
	}
	return j.estimate(ctx, g, sampleEffort, true)
}

// weighAlone plans only the edges that are on, unless a design of nearly as few was out of reach.
func (j *judge) weighAlone(ctx context.Context, g *graph.Graph) (verdict, bool) {
	on := make([]bool, len(g.Edges))
	for e, edge := range g.Edges {
		on[e] = edge.On
	}
	design := problem.Subgraph(g, on)
	if j.tooMany > 0 && 100*len(design.Edges) > 97*j.tooMany {
		return verdict{}, false
	}
	j.work += problem.PlanWork * int64(len(design.Edges))
	var result exact.Result
	plan, err := exact.NewPlan(ctx, design, graph.Limits{Memory: j.memory / 4, Threads: 1})
	if err == nil {
		result, err = plan.Evaluate(ctx, design, true)
	}
	if err != nil {
		j.tooMany = len(design.Edges)
		return verdict{}, false
	}
	v := exactly(result.R, result.Q)
	if shares := relative(result); shares != nil {
		v.sensitivity, v.onlyOn = make([]float64, len(g.Edges)), true
		for e, share := range shares {
			v.sensitivity[design.Edges[e].Index] = share
		}
	}
	return v, true
}

// complete estimates the sensitivities that a verdict on g lacks.
func (j *judge) complete(ctx context.Context, g *graph.Graph, v *verdict) {
	if !v.onlyOn {
		return
	}
	v.onlyOn = false
	for e, share := range j.estimate(ctx, g, sampleEffort/4, true).sensitivity {
		if !g.Edges[e].On {
			v.sensitivity[e] = share
		}
	}
}

// fewChoices reports whether g is mostly fixed, with few other edges.
func (j *judge) fewChoices(g *graph.Graph) bool {
	optional := 0
	for _, edge := range g.Edges {
		if !edge.Fixed {
			optional++
		}
	}
	return optional <= min(200, len(g.Edges)/2)
}

// differences gets the sensitivities of the optional edges by toggling each. One
// that takes the design out of reach counts as worth nothing.
func (j *judge) differences(ctx context.Context, g *graph.Graph) (verdict, bool) {
	on := make([]bool, len(j.problem.Graph.Edges))
	for _, edge := range g.Edges {
		on[edge.Index] = edge.On
	}
	r, q, ok := j.gauge.Measure(ctx, on)
	v := exactly(r, q)
	if !ok || r == 0 {
		return v, ok
	}
	v.sensitivity = make([]float64, len(g.Edges))
	for e, edge := range g.Edges {
		if edge.Fixed || ctx.Err() != nil {
			continue
		}
		on[edge.Index] = !edge.On
		if r, q, ok := j.gauge.Measure(ctx, on); ok {
			v.sensitivity[e] = math.Abs(math.Expm1(v.loss()-problem.Loss(r, q))) / edge.P
		}
		on[edge.Index] = edge.On
	}
	return v, true
}

func (j *judge) spent() int64 { return j.work + j.gauge.Work() }

// estimate doubles the width of the interval. A search looks at many designs
// and keeps those that look best, so 99% for each would not be enough.
func (j *judge) estimate(ctx context.Context, g *graph.Graph, effort int, sensitivity bool) verdict {
	samples := int64(max(effort/len(g.Edges), 100))
	j.work += 100 * samples * int64(len(g.Edges))
	limits := graph.Limits{Memory: max(j.memory, j.problem.Limits.Memory/8), Threads: 1}
	result, err := sample.Estimate(ctx, g, sample.Options{Limits: limits, Seed: ^j.problem.Seed, Samples: samples, Sensitivity: sensitivity})
	if err != nil || result.Samples < samples && ctx.Err() != nil {
		return unknown
	}
	up, down := 2*(result.Interval[1]-result.Q), 2*(result.Q-result.Interval[0])
	return verdict{
		r: max(0, result.R-up), q: min(1, result.Q+up), hopedR: min(1, result.R+down), hopedQ: max(0, result.Q-down),
		sensitivity: relative(result.Result),
	}
}

func relative(result graph.Result) []float64 {
	if result.R == 0 || result.Sensitivity == nil {
		return nil
	}
	shares := make([]float64, len(result.Sensitivity))
	for e, s := range result.Sensitivity {
		shares[e] = max(0, s) / result.R
	}
	return shares
}
