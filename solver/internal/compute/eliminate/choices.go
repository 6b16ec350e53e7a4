package eliminate

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"gonum.org/v1/gonum/floats"

	"netrel/internal/parallel"
	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// productSeconds is about what one term of a dot product takes.
const productSeconds = 0.25e-9

// A Split finds the mean Q of all sites for every choice of k edges, in about 2^(k/2) passes.
//
// It takes a table that holds about half of those edges. There Q is a dot product of two vectors; see
// mean.go. One depends only on the choice within the table, and the other only on the choice outside.
type Split struct {
	// Edges are the k edges in the order of their bits in an entry's index. Those within the table come first.
	Edges []int
	order.Cost

	plan *SitePlan
	// table is where the plan is split, and within counts the edges that it holds.
	table, within int
	// parent is the step that uses each table.
	parent []int
}

// Split returns the quickest split for some edges. An edge of -1 stands for a choice that changes nothing.
func (p *SitePlan) Split(edges []int) *Split {
	s := &Split{plan: p, parent: make([]int, len(p.size))}
	held := make([]int, len(p.size))
	for _, e := range edges {
		if e >= 0 {
			held[e] = 1
		}
	}
	for i, step := range p.steps {
		held[p.edges+i] = held[step.first] + held[step.second]
		s.parent[step.first], s.parent[step.second] = i, i
	}
	s.Evaluate = math.Inf(1)
	for t, within := range held {
		if cost := s.costAt(t, within, len(edges)-within); cost.Evaluate < s.Evaluate {
			s.table, s.within, s.Cost = t, within, cost
		}
	}
	var outside []int
	for i, e := range edges {
		if e >= 0 && s.holds(e) {
			s.Edges = append(s.Edges, i)
		} else {
			outside = append(outside, i)
		}
	}
	s.Edges = append(s.Edges, outside...)
	return s
}

// costAt estimates the cost of a split at table t.
func (s *Split) costAt(t, within, outside int) order.Cost {
	p := s.plan
	length := float64(p.size[t] * (1 + p.columns))
	vectors := math.Ldexp(1, within) + math.Ldexp(1, outside)
	// A pass recomputes only the tables above one edge, and about half of a vector is always 0.
	return order.Cost{
		Evaluate: vectors*p.Cost.Evaluate/2 + math.Ldexp(length/2*productSeconds, within+outside),
		Bytes:    p.MeanBytes() + 8*vectors*length,
	}
}

// holds reports whether the table of the split holds edge e.
func (s *Split) holds(e int) bool {
	t := e
	for t < s.table {
		t = s.plan.edges + s.parent[t]
	}
	return t == s.table
}

// Fill sets entry x to the Q of g with the edges of x's bits on, and the other chosen edges off, plus a constant.
// edges is the list that the split was made for. Fill changes their On flags.
func (s *Split) Fill(
	ctx context.Context, g *graph.Graph, edges []int, shares []float64, constant float64, entries []float64,
) error {
	p := s.plan
	p.PrepareMean()
	ordered := make([]int, len(edges))
	for bit, i := range s.Edges {
		ordered[bit] = edges[i]
		if edges[i] >= 0 {
			g.Edges[edges[i]].On = false
		}
	}
	if _, err := p.Evaluate(ctx, g, shares, true); err != nil {
		return err
	}
	inside, err := s.vectors(ctx, g, shares, ordered[:s.within], s.insideVector)
	if err != nil {
		return err
	}
	outside, err := s.vectors(ctx, g, shares, ordered[s.within:], s.outsideVector)
	if err != nil {
		return err
	}
	dropZeros(inside, outside)
	// A block of vectors stays in the cache while it meets all those of the other side.
	const block = 32
	parallel.For(p.threads, (len(outside)+block-1)/block, func(_, task int) {
		first := task * block
		for low, in := range inside {
			if low%1024 == 0 && ctx.Err() != nil {
				return
			}
			for high := first; high < min(first+block, len(outside)); high++ {
				entries[high<<s.within|low] = constant + floats.Dot(in, outside[high])
			}
		}
	})
	return ctx.Err()
}

// vectors reads a vector for each choice of some edges, which start off. It goes in the order
// of a Gray code, so that one edge changes at a time.
func (s *Split) vectors(
	ctx context.Context, g *graph.Graph, shares []float64, edges []int, read func() []float64,
) ([][]float64, error) {
	list := make([][]float64, 1<<len(edges))
	list[0] = read()
	for n := 1; n < len(list); n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if e := edges[bits.TrailingZeros(uint(n))]; e >= 0 {
			s.toggle(g, shares, e)
		}
		list[n^n>>1] = read()
	}
	return list, nil
}

// toggle switches edge e, and brings the tables above it up to date.
func (s *Split) toggle(g *graph.Graph, shares []float64, e int) {
	p := s.plan
	g.Edges[e].On = !g.Edges[e].On
	p.loadLeaf(g, e)
	p.loadInside(e, shares)
	for _, step := range s.stepsAbove(e) {
		p.stepForward(step)
		p.insideForward(step)
	}
}

// stepsAbove lists the steps from the one that uses table t to the last.
func (s *Split) stepsAbove(t int) (steps []int) {
	for ; t < len(s.parent)-1; t = s.plan.edges + s.parent[t] {
		steps = append(steps, s.parent[t])
	}
	return steps
}

// insideVector returns the chances of the table's states, and then their inside rows.
func (s *Split) insideVector() []float64 {
	return slices.Concat(values(s.plan.chancesOf(s.table)), s.plan.insideOf(s.table))
}

// outsideVector returns the outcomes of the table's states, and then their outside rows.
func (s *Split) outsideVector() []float64 {
	p := s.plan
	p.startBackward(boundary.IfCutOff, true)
	for _, step := range slices.Backward(s.stepsAbove(s.table)) {
		p.stepBackward(step, boundary.IfCutOff)
		p.outcomesBackward(step)
	}
	return slices.Concat(p.outcomesOf(s.table), values(p.outsideOf(s.table)))
}

func values(duals []graph.Dual) []float64 {
	list := make([]float64, len(duals))
	for i, d := range duals {
		list[i] = d.Value
	}
	return list
}

// dropZeros shortens all vectors by the places that add nothing to any dot product of one from each side.
func dropZeros(inside, outside [][]float64) {
	var places []int
	for i := range inside[0] {
		used := func(vector []float64) bool { return vector[i] != 0 }
		if slices.ContainsFunc(inside, used) && slices.ContainsFunc(outside, used) {
			places = append(places, i)
		}
	}
	for _, side := range [][][]float64{inside, outside} {
		for n, vector := range side {
			for to, from := range places {
				vector[to] = vector[from]
			}
			side[n] = vector[:len(places)]
		}
	}
}
