// Package scan finds a best design by reading the table of all designs. It
// takes the table's time and memory, and one more pass.
package scan

import (
	"context"
	"math"
	"math/bits"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// lowEdges is the number of edges whose costs are summed ahead, for every choice of them.
const lowEdges = 12

// Solve is a [problem.Method]. It refuses a table that does not fit the memory.
func Solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	plan, err := compute.PlanTable(ctx, p.Graph, p.Limits)
	if err != nil && ctx.Err() == nil {
		m := len(p.Graph.Edges)
		return problem.Result{}, graph.Refuse(
			"the table of all designs of %s needs %s of memory, and the limit is %s: use %v, which needs no table",
			text.Plural(m, "edge"), text.Bytes(math.Ldexp(8, m)), text.Bytes(float64(p.Limits.Memory)), setting.Method("exact"))
	} else if err != nil {
		return problem.Result{}, nil
	}
	return With(plan)(ctx, p, progress)
}

// With returns the method that reads the table of a plan, which is for the problem's graph.
func With(plan *compute.TablePlan) problem.Method {
	return func(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
		progress(problem.Result{})
		t, err := plan.Build(ctx)
		if err != nil && ctx.Err() != nil {
			return problem.Result{}, nil
		} else if err != nil {
			return problem.Result{}, err
		}
		defer t.Free()
		s := scanner{
			Problem: p, table: t, edges: t.Edges(),
			best: problem.NewRecord(p), measurer: p.Designs(), on: p.FixedEdges(),
		}
		if p.Requirement.Goal == model.MostReliable && s.best.Affordable(p.Graph.BaseCost) {
			s.best.On, s.best.Cost = p.FixedEdges(), p.Graph.BaseCost
		}
		t.Read(func(entries []float64, holdsR bool) { s.scan(ctx, entries, holdsR) })
		counters := []problem.Counter{{Name: "designs", Value: s.designs}}
		return problem.Result{On: s.best.On, Optimal: ctx.Err() == nil, Counters: counters}, nil
	}
}

type scanner struct {
	problem.Problem
	table *compute.AllDesigns
	// edges gives the edge of each bit of an index.
	edges    []int
	best     problem.Record
	measurer *compute.Designs
	on       []bool
	designs  int64
}

// scan lets the table screen the designs, and offers the few that pass.
func (s *scanner) scan(ctx context.Context, entries []float64, holdsR bool) {
	fixed := 0
	for bit, e := range s.edges {
		if s.Graph.Edges[e].Fixed {
			fixed |= 1 << bit
		}
	}
	lowestCost := func(index int) float64 { return s.Graph.Edges[s.edges[bits.TrailingZeros(uint(index))]].Cost }
	low := make([]float64, min(len(entries), 1<<lowEdges))
	for x := 1; x < len(low); x++ {
		low[x] = low[x&(x-1)] + lowestCost(x)
	}
	for start := 0; start < len(entries) && ctx.Err() == nil; start += len(low) {
		high := s.Graph.BaseCost
		for rest := start; rest != 0; rest &= rest - 1 {
			high += lowestCost(rest)
		}
		least, most := s.window(holdsR)
		maxCost := s.best.MaxCost()
		for x, entry := range entries[start : start+len(low)] {
			if entry < least || entry > most || high+low[x] > maxCost || (start+x)&fixed != fixed {
				continue
			}
			if s.offer(ctx, start+x, high+low[x]) {
				least, most = s.window(holdsR)
				maxCost = s.best.MaxCost()
			}
		}
		s.designs += int64(len(low))
	}
}

// offer records the design with this index if it is the best so far, and reports whether it is.
func (s *scanner) offer(ctx context.Context, index int, cost float64) bool {
	for bit, e := range s.edges {
		s.on[e] = index>>bit&1 == 1
	}
	r, q := s.table.At(index)
	known := true
	if s.Graph.ByTerminals() {
		// Their R can be tiny, and an entry that holds Q has then lost its digits.
		r, q, known = s.measurer.Exact(ctx, s.on)
	}
	return known && s.best.Offer(s.on, cost, r, q)
}

// window returns the range of the entries that a better design may have.
func (s *scanner) window(holdsR bool) (least, most float64) {
	drift := s.table.Drift()
	if holdsR {
		return math.Exp(-s.best.MaxNegLogR()) * (1 - drift), 2
	}
	return 0, -math.Expm1(-s.best.MaxNegLogR()) * (1 + drift)
}
