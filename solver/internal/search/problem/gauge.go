package problem

import (
	"context"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/exact"
)

// PlanWork is roughly the steps that the exact engine takes for each edge of a graph that is new to it.
const PlanWork = 20000

// A Gauge measures the designs of one graph exactly: by an [Evaluator] where
// that is quick, and else by the exact engine. It serves one goroutine at a time.
type Gauge struct {
	quick  *Evaluator
	memory int64
	work   int64
}

// NewGauge returns a gauge whose engine takes at most that much memory.
func NewGauge(g *graph.Graph, memory int64) *Gauge {
	quick := NewEvaluator(g)
	quick.SetPatience(1e6)
	return &Gauge{quick: quick, memory: memory}
}

// Measure returns R and Q of a design. ok is false if it is out of reach, or ctx ended.
func (m *Gauge) Measure(ctx context.Context, on []bool) (r, q float64, ok bool) {
	if r, q, ok = m.quick.Evaluate(on); ok {
		return r, q, true
	}
	design := Subgraph(m.quick.g, on)
	m.work += PlanWork * int64(len(design.Edges))
	plan, err := exact.NewPlan(ctx, design, graph.Limits{Memory: m.memory, Threads: 1})
	if err != nil {
		return 0, 0, false
	}
	result, err := plan.Evaluate(ctx, design, false)
	return result.R, result.Q, err == nil
}

// Work counts the steps so far, as [Evaluator.Work] does.
func (m *Gauge) Work() int64 { return m.work + m.quick.Work() }

// Subgraph returns the graph of a design's edges, all on. Each has its place in g as its Index.
func Subgraph(g *graph.Graph, on []bool) *graph.Graph {
	sub := g.Subgraph(func(e int) bool { return on[e] })
	for e := range sub.Edges {
		sub.Edges[e].On = true
	}
	return sub
}
