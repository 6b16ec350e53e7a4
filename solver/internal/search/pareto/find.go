package pareto

import (
	"context"
	"time"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/dynamic"
)

const (
	stillRunning = "the search is still running"
	outOfMemory  = "the proof needs more memory"
	// tieTime is how long the ties of a proved front may take to count.
	tieTime = 2 * time.Second
	// A table of up to quickTable is built at once. Before one of over slowTable, a sketch of the front is shown.
	quickTable, slowTable = 15 * time.Millisecond, time.Second
	// With up to fewestEdges optional edges, the branch and bound is quicker than a large table.
	fewestEdges = 16
)

// Find returns the front of g. Progress, which may be nil, gets the front so far
// on the caller's goroutine. The context must have a deadline. When it ends, Find returns
// the front so far, or the context's error if it has no point yet.
func Find(ctx context.Context, g *graph.Graph, limits graph.Limits, seed uint64, progress func(Front)) (Front, error) {
	f := finder{search: newSearch(g, limits, seed, progress), limits: limits, seed: seed}
	f.table, _ = compute.PlanTable(ctx, g, limits)
	if f.table != nil && f.tableTime() <= quickTable {
		if front, ok := f.readTable(ctx); ok {
			return front, nil
		}
	}
	if narrow, err := dynamic.IfNarrow(ctx, g, limits); err == nil {
		return f.byDynamic(ctx, narrow), nil
	}
	if front, ok := f.readLargeTable(ctx); ok {
		return front, nil
	}
	if !dynamic.Sparse(g) || len(f.optional) <= fewEdges {
		return f.run(ctx, nil)
	}
	// On a sparse network that is not narrow, such as a grid, a proof is uncertain. So an approximate front comes first.
	wide, err := dynamic.IfInReach(ctx, g, limits)
	if err != nil {
		return f.run(ctx, nil)
	}
	first, cancel := context.WithTimeout(ctx, min(proofTime, compute.TimeLeft(ctx)/3))
	defer cancel()
	if front, err := f.run(first, nil); err == nil && front.Doubt == "" || ctx.Err() != nil {
		return front, err
	}
	return f.conclude(ctx, wide.Front(ctx, nil)), nil
}

// A finder is a search that may also turn to a table.
type finder struct {
	*search
	limits graph.Limits
	seed   uint64
	// table is nil if none fits, or once it has been tried.
	table *compute.TablePlan
}

func (f *finder) tableTime() time.Duration {
	return time.Duration(min(f.table.Seconds, 1e9) * float64(time.Second))
}

// readTable builds the table and reads the front off it. It leaves a quarter of the time for a search to stand in.
func (f *finder) readTable(ctx context.Context) (front Front, ok bool) {
	most, cancel := context.WithTimeout(ctx, compute.TimeLeft(ctx)/4*3)
	defer cancel()
	t, err := f.table.Build(most)
	if f.table = nil; err != nil {
		return Front{}, false
	}
	defer t.Free()
	front, err = Scan(most, t, f.g, f.limits, f.seed)
	if err != nil {
		return Front{}, false
	}
	return Settle(ctx, front, f.g, f.limits), true
}

// Settle returns a front from [Scan] as it is, unless that is in doubt and dynamic programming can
// prove one. That counts no ties, so it is not held up by designs that are too close to tell apart.
func Settle(ctx context.Context, scanned Front, g *graph.Graph, limits graph.Limits) Front {
	if scanned.Doubt == "" {
		return scanned
	}
	solver, err := dynamic.IfInReach(ctx, g, limits)
	if err != nil {
		return scanned
	}
	if proved := solver.Front(ctx, nil); proved.Exact {
		return fromDynamic(proved, "")
	}
	return scanned
}

// readLargeTable is readTable, if there is a table that is likely to beat a search and to be done in time.
func (f *finder) readLargeTable(ctx context.Context) (front Front, ok bool) {
	if f.table == nil || f.tableTime() > compute.TimeLeft(ctx) {
		return Front{}, false
	}
	if f.g.ByTerminals() && len(f.optional) <= fewestEdges {
		return Front{}, false
	}
	if f.progress != nil && f.tableTime() > slowTable && len(f.front.steps) == 0 {
		brief, cancel := context.WithTimeout(ctx, slowTable/2)
		defer cancel()
		if f.sketch(brief); len(f.front.steps) > 0 {
			f.progress(f.snapshot(stillRunning))
		}
	}
	return f.readTable(ctx)
}

// byDynamic returns the front of a narrow network.
func (f *finder) byDynamic(ctx context.Context, narrow *dynamic.Solver) Front {
	var report func(dynamic.Front)
	if f.progress != nil {
		report = func(sofar dynamic.Front) { f.progress(fromDynamic(sofar, stillRunning)) }
	}
	most, cancel := context.WithTimeout(ctx, compute.TimeLeft(ctx)/8*7)
	defer cancel()
	result := narrow.Front(most, report)
	if !result.Exact && ctx.Err() == nil {
		// The search needs little memory, and fills in some of what is missing.
		if front, err := f.run(ctx, fromDynamic(result, "").Points); err == nil && front.Doubt == "" {
			return front
		}
	}
	return f.conclude(ctx, result)
}

// conclude returns the front from dynamic programming if that is exact,
// and else the best of its points and the search's, with its bounds.
func (f *finder) conclude(ctx context.Context, result dynamic.Front) Front {
	if result.Exact {
		return f.withTies(ctx, fromDynamic(result, ""))
	}
	doubt := stoppedEarly
	if result.OutOfMemory {
		doubt = outOfMemory
	}
	bounded := fromDynamic(result, doubt)
	if len(f.front.steps) == 0 {
		return bounded
	}
	f.adopt(bounded.Points)
	front := f.snapshot(doubt)
	front.Dynamic = true
	for i, p := range front.Points {
		front.Points[i].LeastQ = min(p.Q, result.LeastQ(p.Cost))
	}
	return front
}

func fromDynamic(f dynamic.Front, doubt string) Front {
	front := Front{Doubt: doubt, Dynamic: true, Seen: f.Designs, Points: make([]Point, len(f.Points))}
	for i, p := range f.Points {
		front.Points[i] = Point{Sample: Sample{p.Cost, p.R, p.Q}, Design: func(int) []bool { return p.On() }, Kept: 1}
		if !f.Exact {
			front.Points[i].LeastQ = min(p.Q, f.LeastQ(p.Cost))
		}
	}
	return front
}

// withTies returns an exact front with its ties counted, if that is in reach. The branch and bound sees every
// design, and the known front rules out most at once. It gets half the time of a table, which is the next to try.
func (f *finder) withTies(ctx context.Context, front Front) Front {
	limit := tieTime
	switch {
	case f.table != nil && len(f.optional) > fewestEdges:
		limit = min(limit, f.tableTime()/2)
	case len(f.optional) > fewEdges:
		return front
	}
	brief, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	f.progress, f.stopLooking = nil, nil
	f.adopt(front.Points)
	if points, _ := f.prove(brief); points != nil {
		return Front{Points: points, Cloud: dominated(f.cloud, points), Seen: f.seen}
	}
	if counted, ok := f.readLargeTable(ctx); ok && counted.Doubt == "" {
		return counted
	}
	return front
}
