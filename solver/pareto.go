package solver

import (
	"context"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/pareto"
)

// ParetoOptions are the options of [Pareto]. The zero value is ready to use.
type ParetoOptions struct {
	Options
	// Table, if it covers the network, saves building one.
	Table *Table
	// Progress, if set, gets the approximate front so far about ten times a second
	// during a search, on the caller's goroutine. A front from a table comes at once.
	Progress func(Front)
}

// A Front is the designs that no other beats in both cost and reliability.
type Front struct {
	// Exact says that every design is accounted for. Where the points have Ties, rounding has then
	// neither added nor dropped one. Elsewhere, designs whose −ln R agree to 13 digits count as
	// equally reliable. If the front is not exact, Doubt says why, and better designs may exist.
	Exact bool
	Doubt string
	// Search is the method that found it: MethodTable, MethodDynamic, or MethodExact for local search and branch and bound.
	Search Method
	// Points rise in cost and in reliability. The first is the cheapest design, even at R = 0.
	Points []Point
	// Cloud is a sample of the dominated designs with R > 0, for a plot. MethodDynamic gives none.
	Cloud []Dominated
	// Evaluated counts the designs whose reliability was computed.
	Evaluated int64
}

// Dominated is the cost and reliability of a design that is not on the front.
type Dominated struct{ Cost, Reliability, Unreliability float64 }

// A Point is a cost and a reliability on the front. It has no sensitivities.
type Point struct {
	Cost float64
	Evaluation
	// Ties counts the designs that have exactly this cost and reliability. It is 0 unless
	// each design was seen or ruled out singly: on an approximate front, and on one from MethodDynamic.
	Ties int64
	// LeastUnreliability is at most that of any design that costs no more. On an exact
	// front it is the point's own. On an approximate one it is 0 if no bound is known.
	LeastUnreliability float64

	kept   int
	design func(i int) model.Design
}

// Designs returns the number of designs that the point keeps: all that tie, up
// to 10,000, or one where they were not counted.
func (p Point) Designs() int { return p.kept }

// Design returns design i of those that the point keeps, from 0, or nil if there
// is none. Of two designs, the later one holds the last edge in which they differ.
func (p Point) Design(i int) model.Design {
	if i < 0 || i >= p.kept {
		return nil
	}
	return p.design(i)
}

// Pareto returns the front of all designs that hold the network's fixed edges.
//
// The front is exact wherever a table fits the memory and the time, on a narrow network of
// up to some hundreds of edges, as real backbones are, and on any other with up to about 20
// optional edges. Otherwise a search improves it until it finds nothing more or the context ends, for a minute
// at most if there is no deadline, and returns what it has. Its points are evaluated exactly where that is in reach.
func Pareto(ctx context.Context, net *model.Network, options ParetoOptions) (Front, error) {
	g, err := begin(ctx, net)
	if err != nil {
		return Front{}, err
	}
	limits, edges := options.limits(), len(net.Edges)
	if options.Table.covers(g) {
		scanned, err := pareto.Scan(ctx, &options.Table.entries, g, limits, options.Seed)
		if err != nil {
			return Front{}, err
		}
		ctx, cancel := context.WithTimeout(ctx, compute.TimeLeft(ctx))
		defer cancel()
		return frontOf(pareto.Settle(ctx, scanned, g, limits), g, edges), nil
	}
	ctx, cancel := context.WithTimeout(ctx, compute.TimeLeft(ctx))
	defer cancel()
	var progress func(pareto.Front)
	if options.Progress != nil {
		progress = func(f pareto.Front) { options.Progress(frontOf(f, g, edges)) }
	}
	front, err := pareto.Find(ctx, g, limits, options.Seed, progress)
	return frontOf(front, g, edges), err
}

func frontOf(f pareto.Front, g *graph.Graph, edges int) Front {
	method := MethodExact
	if f.FromTable {
		method = MethodTable
	}
	front := Front{Exact: f.Doubt == "" && f.Points != nil, Doubt: f.Doubt, Search: method, Evaluated: f.Seen}
	if f.Dynamic {
		front.Search = MethodDynamic
	}
	for _, p := range f.Points {
		point := Point{Cost: p.Cost, Ties: p.Ties, LeastUnreliability: p.LeastQ, kept: p.Kept}
		if front.Exact {
			point.LeastUnreliability = p.Q
		}
		point.Evaluation = Evaluation{Reliability: p.R, Unreliability: p.Q, Method: method}
		if p.Samples > 0 {
			point.Method, point.Samples, point.Interval = MethodSample, p.Samples, p.Interval
		}
		point.design = func(i int) model.Design {
			on := p.Design(i)
			return g.Design(edges, func(e int) bool { return on[e] })
		}
		front.Points = append(front.Points, point)
	}
	for _, s := range f.Cloud {
		front.Cloud = append(front.Cloud, Dominated{s.Cost, s.R, s.Q})
	}
	return front
}
