package compute

import (
	"context"
	"math/big"
	"slices"
	"time"

	"netrel/model"
	"netrel/solver/internal/compute/cuts"
	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/compute/polynomial"
	"netrel/solver/internal/compute/quick"
	"netrel/solver/internal/graph"
)

// planSteps is roughly the steps that the exact engine takes for each edge of a graph that is new to it.
const planSteps = 20000

// Designs measures the designs of one graph. A design holds the edges e with on[e], whatever their On flags.
type Designs struct {
	// QuickSteps is the work after which Quick gives up. It starts at some milliseconds.
	QuickSteps int64

	g     *graph.Graph
	quick *quick.Evaluator
	meter Meter
	// current is a copy of g, whose On flags are those of the design that meter was last given.
	current *graph.Graph
	work    int64
}

// NewDesigns returns a measurer for the designs of g. If g goes by its terminals, the caller may change
// those and the probabilities between calls of Quick and Exact, and take edges out of the risks.
func NewDesigns(g *graph.Graph, limits graph.Limits, seed uint64) *Designs {
	return &Designs{QuickSteps: 8e6, g: g, quick: quick.New(g), meter: Meter{Limits: limits, Seed: seed}}
}

// Design measures one design of g. Its sensitivities are those of the design's own edges, in order.
func Design(ctx context.Context, g *graph.Graph, on []bool, limits graph.Limits, seed uint64, request Request) (Result, error) {
	design := Subgraph(g, on)
	return NewDesigns(design, limits, seed).Measure(ctx, slices.Repeat([]bool{true}, len(design.Edges)), request)
}

// Quick returns the exact R and Q of a sparse design in about a microsecond an edge, and does not allocate.
// ok is false if the design is too wide, as 10 nodes all joined to each other are, or the measure is not the terminals.
func (d *Designs) Quick(on []bool) (r, q float64, ok bool) {
	if !d.g.ByTerminals() {
		return 0, 0, false
	}
	return d.quick.Evaluate(on, d.QuickSteps)
}

// Exact is like Quick, but gives a wide design to the exact engine. ok is false if that refuses it, or ctx ends.
func (d *Designs) Exact(ctx context.Context, on []bool) (r, q float64, ok bool) {
	if !d.g.ByTerminals() {
		// Here one plan of the whole graph often serves every design.
		d.work += planSteps / 4 * int64(graph.CountOn(on))
		result, err := d.Measure(ctx, on, Request{Method: Exact})
		return result.R, result.Q, err == nil
	}
	if r, q, ok = d.quick.Evaluate(on, 1e6); ok {
		return r, q, true
	}
	result, err := d.planAlone(ctx, on, d.meter.Limits.Memory, false)
	return result.R, result.Q, err == nil
}

// planAlone gives the exact engine the design's own edges.
func (d *Designs) planAlone(ctx context.Context, on []bool, memory int64, sensitivity bool) (graph.Result, error) {
	design := Subgraph(d.g, on)
	d.work += planSteps * int64(len(design.Edges))
	plan, err := exact.New(ctx, design, graph.Limits{Memory: memory, Threads: 1})
	if err != nil {
		return graph.Result{}, err
	}
	return plan.Evaluate(ctx, design, sensitivity)
}

// Between makes u and v the only terminals. It changes the graph, which must be the caller's own.
func (d *Designs) Between(u, v int) {
	d.g.Between(u, v)
	d.current = nil
}

// Work counts the steps of Quick and Exact so far, each of about a nanosecond. Unlike time, it is the same on every run.
func (d *Designs) Work() int64 { return d.work + d.quick.Work() }

// Measure answers any request, as [Meter.Measure] does, but tries Quick where that serves.
func (d *Designs) Measure(ctx context.Context, on []bool, request Request) (Result, error) {
	if !request.Sensitivity && request.Method != Sample && request.Method != Table {
		if r, q, ok := d.Quick(on); ok {
			return Result{R: r, Q: q}, nil
		}
	}
	if d.current == nil {
		d.current = d.g.Clone()
	}
	for e := range on {
		d.current.Edges[e].On = on[e]
	}
	result, err := d.meter.Measure(ctx, d.current, request)
	if err == nil && !result.Exact() && request.SampleSensitivity && request.Method != Sample {
		// R alone is often in reach where the sensitivities took too long.
		if computed, ok := d.briefly(ctx, on); ok {
			return withR(result, computed), nil
		}
	}
	return result, err
}

// briefly returns the exact R and Q of a design if those take only a moment.
func (d *Designs) briefly(ctx context.Context, on []bool) (Result, bool) {
	if d.g.ByTerminals() {
		r, q, ok := d.Quick(on)
		return Result{R: r, Q: q}, ok
	}
	brief, cancel := context.WithTimeout(ctx, Brief)
	defer cancel()
	result, err := d.planAlone(brief, on, d.meter.Limits.Memory, false)
	return result, err == nil
}

// How long [Designs.Decide] may try for an exact figure.
const (
	// Brief suits a check that an estimate would serve as well.
	Brief = 100 * time.Millisecond
	// Thorough suits a check that a proof depends on.
	Thorough = 10 * time.Second
)

// Decide measures a design closely enough to tell whether it meets a least reliability.
// An estimate grows fourfold, twice at most, while the requirement lies within its interval.
func (d *Designs) Decide(ctx context.Context, on []bool, want model.Requirement, exactTime time.Duration) (Result, error) {
	for request := (Request{ExactTime: exactTime, Samples: 1 << 10, AsEffort: true}); ; request.Samples *= 4 {
		result, err := d.Measure(ctx, on, request)
		decided := result.Meets(want) || !result.MayMeet(want)
		if err != nil || decided || request.Samples == 1<<14 {
			return result, err
		}
		request.Method = Sample
	}
}

// Subgraph returns the graph of a design's edges, all on. Each has its place in g as its Index.
func Subgraph(g *graph.Graph, on []bool) *graph.Graph {
	sub := g.Subgraph(func(e int) bool { return on[e] })
	for e := range sub.Edges {
		sub.Edges[e].On = true
	}
	return sub
}

// A Cut is a set of parts whose failure causes a loss.
type Cut = cuts.Cut

// WorstCuts returns the n minimal cuts of g's current design that add most to its Q.
func WorstCuts(ctx context.Context, g *graph.Graph, n int, limits graph.Limits) ([]Cut, error) {
	return cuts.Worst(ctx, g, n, limits)
}

// Counts returns, for each k, how many sets of k of the edges that are on connect the terminals of a graph without risks.
func Counts(ctx context.Context, g *graph.Graph, limits graph.Limits) ([]*big.Int, error) {
	return polynomial.Counts(ctx, g.Subgraph(func(e int) bool { return g.Edges[e].On }), limits)
}
