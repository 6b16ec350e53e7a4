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
	g := p.Graph
	m := len(g.Edges)
	if !compute.TableFits(g, p.Limits.Memory) {
		return problem.Result{}, graph.Refuse("the table of all designs of %s needs %s of memory, and the limit is %s: use %v, which needs no table",
			text.Plural(m, "edge"), text.Bytes(math.Ldexp(8, m)), text.Bytes(float64(p.Limits.Memory)), setting.Method("exact"))
	}
	progress(problem.Result{})
	var t compute.AllDesigns
	defer t.Free()
	if err := t.Update(ctx, g, p.Limits, nil); ctx.Err() != nil {
		return problem.Result{}, nil
	} else if err != nil {
		return problem.Result{}, err
	}
	s := scanner{Problem: p, best: problem.NewRecord(p), measurer: p.Designs(), on: make([]bool, m)}
	if fixed := p.FixedEdges(); p.Requirement.Goal == model.MostReliable && s.best.Affordable(g.BaseCost) {
		s.best.On, s.best.Cost = fixed, g.BaseCost
	}
	t.Read(func(entries []float64, holdsR bool) { s.scan(ctx, entries, holdsR, t.Drift()) })
	return problem.Result{On: s.best.On, Optimal: ctx.Err() == nil, Counters: []problem.Counter{{Name: "designs", Value: s.designs}}}, nil
}

type scanner struct {
	problem.Problem
	best     problem.Record
	measurer *compute.Designs
	on       []bool
	designs  int64
}

// scan lets the table screen the designs. The few that pass are evaluated
// anew, because an entry that holds Q may have lost the digits of a small R.
func (s *scanner) scan(ctx context.Context, entries []float64, holdsR bool, drift float64) {
	edges := s.Graph.Edges
	fixed := 0
	for e, edge := range edges {
		if edge.Fixed {
			fixed |= 1 << e
		}
	}
	low := make([]float64, min(len(entries), 1<<lowEdges))
	for x := 1; x < len(low); x++ {
		low[x] = low[x&(x-1)] + edges[bits.TrailingZeros(uint(x))].Cost
	}
	for start := 0; start < len(entries) && ctx.Err() == nil; start += len(low) {
		high := s.Graph.BaseCost
		for rest := start; rest != 0; rest &= rest - 1 {
			high += edges[bits.TrailingZeros(uint(rest))].Cost
		}
		least, most := s.window(holdsR, drift)
		maxCost := s.best.MaxCost()
		for x, entry := range entries[start : start+len(low)] {
			if entry < least || entry > most || high+low[x] > maxCost || (start+x)&fixed != fixed {
				continue
			}
			for e := range s.on {
				s.on[e] = (start+x)>>e&1 == 1
			}
			if r, q, ok := s.measurer.Exact(ctx, s.on); ok && s.best.Offer(s.on, high+low[x], r, q) {
				least, most = s.window(holdsR, drift)
				maxCost = s.best.MaxCost()
			}
		}
		s.designs += int64(len(low))
	}
}

// window returns the range of the entries that a better design may have.
func (s *scanner) window(holdsR bool, drift float64) (least, most float64) {
	if holdsR {
		return math.Exp(-s.best.MaxNegLogR()) * (1 - drift), 2
	}
	return 0, -math.Expm1(-s.best.MaxNegLogR()) * (1 + drift)
}
