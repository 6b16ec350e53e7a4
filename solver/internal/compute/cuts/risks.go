package cuts

import (
	"context"
	"fmt"
	"math"
	"slices"

	"netrel/internal/priority"
	"netrel/solver/internal/graph"
)

// A mixedSearch lists the cuts of edges and risks by best-first branch and bound.
//
// A part weighs −ln q, so the likeliest cut is the lightest. With the terminals in
// a fixed order, every cut parts some first terminal from all before it, and so holds
// a part of every path from that one to those. The search takes such a path and branches
// on which of its parts is the first to fail.
//
// The bound comes from packing paths: each path is charged the least weight that is left
// on any of its parts, and that much is taken from them all. A cut meets every
// path, and no part is charged more than its weight, so no cut weighs less than the sum.
type mixedSearch struct {
	*graph.State
	g    *graph.Graph
	arcs [][]graph.Arc
	// terminals are in breadth-first order. rank is each node's place among them, or past the last.
	terminals, rank []int
	// over lists for each edge the parts that can take it down.
	over [][]int
	// left is the weight of each part that no path has been charged, and charged lists those where it is not all.
	weight, left []float64
	charged      []int
	// A node is reached in the current search if its mark is the latest. via is the edge that led to it.
	mark, via, queue []int
	latest           int
	// visited counts the arcs that searches have looked at.
	visited int
}

// A branch is the cuts that part one terminal from those before it, and agree with some choices.
type branch struct {
	terminal int
	choices  *choice
	bound    float64
	// examined says that the bound is the branch's own. Then path holds the parts to
	// branch on, and is empty if the parts that have failed are a cut already.
	examined bool
	path     []int
	depth    int
}

// A choice says that a part fails, or that it does not.
type choice struct {
	part  int
	fails bool
	next  *choice
}

// mixedCuts returns the n likeliest cuts that hold no fatal risk.
func mixedCuts(ctx context.Context, g *graph.Graph, up *graph.State, n int, limits graph.Limits) ([]Cut, error) {
	s := newMixedSearch(g, up)
	open := priority.New(g.N, (*branch).precedes)
	for terminal := 1; terminal < len(s.terminals); terminal++ {
		open.Push(&branch{terminal: terminal})
	}
	var found []Cut
	seen := map[string]bool{}
	for made := int64(0); open.Len() > 0 && len(found) < n; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if made*problemBytes > limits.Memory {
			return nil, tooMany(n, limits)
		}
		switch b := open.Pop(); {
		case !b.examined:
			if s.examine(b) {
				open.Push(b)
			}
		case len(b.path) == 0:
			failed := b.failed()
			if key := fmt.Sprint(failed); !seen[key] && s.isMinimal(failed) {
				seen[key], found = true, append(found, s.cutOf(failed))
			}
		default:
			choices, weight := b.choices, s.weigh(b.failed())
			for _, part := range b.path {
				open.Push(&branch{terminal: b.terminal, choices: &choice{part, true, choices}, bound: max(b.bound, weight+s.weight[part]), depth: b.depth + 1})
				choices = &choice{part, false, choices}
				made++
			}
		}
	}
	return found, nil
}

func newMixedSearch(g *graph.Graph, up *graph.State) *mixedSearch {
	s := &mixedSearch{
		State: up, g: g, arcs: g.Arcs(), over: make([][]int, len(g.Edges)),
		weight: make([]float64, g.Parts()), mark: make([]int, g.N), via: make([]int, g.N),
	}
	s.terminals, s.rank = rankTerminals(g, s.arcs)
	for part := range s.weight {
		p, q := s.g.Chances(part)
		if p == 0 || q == 0 {
			continue
		}
		s.weight[part] = (&graph.Edge{P: p, Q: q}).Strength()
		if part < len(g.Edges) {
			s.over[part] = append(s.over[part], part)
		} else if risk := g.Risks[part-len(g.Edges)]; !risk.Fatal {
			for _, e := range risk.Edges {
				s.over[e] = append(s.over[e], part)
			}
		}
	}
	s.left = slices.Clone(s.weight)
	return s
}

// precedes puts the lightest branch first. Among equals the deepest leads, so that
// a graph with very many equal cuts yields a few of them quickly.
func (b *branch) precedes(o *branch) bool {
	switch {
	case math.Abs(b.bound-o.bound) > 1e-13*b.bound:
		return b.bound < o.bound
	case b.examined != o.examined:
		return b.examined
	}
	return b.depth > o.depth
}

// failed returns the parts that fail in the branch, in rising order.
func (b *branch) failed() []int {
	var parts []int
	for c := b.choices; c != nil; c = c.next {
		if c.fails {
			parts = append(parts, c.part)
		}
	}
	slices.Sort(parts)
	return parts
}

func (s *mixedSearch) weigh(parts []int) (sum float64) {
	for _, part := range parts {
		sum += s.weight[part]
	}
	return sum
}

// examine gives a branch its bound and its path, and reports whether it can hold a minimal cut.
func (s *mixedSearch) examine(b *branch) bool {
	for c := b.choices; c != nil; c = c.next {
		if c.fails {
			s.Fail(c.part)
			defer s.Repair(c.part)
		} else {
			s.left[c.part], s.charged = math.Inf(1), append(s.charged, c.part)
		}
	}
	defer s.refund()
	bound := s.weigh(b.failed())
	for path, exists := s.findPath(b.terminal); exists; path, exists = s.findPath(b.terminal) {
		if len(path) == 0 {
			return false // Nothing on this path may fail.
		}
		if b.path == nil || len(path) < len(b.path) {
			b.path = path
		}
		charge := math.Inf(1)
		for _, part := range path {
			charge = min(charge, s.left[part])
		}
		for _, part := range path {
			s.left[part] -= charge
		}
		bound, s.charged = bound+charge, append(s.charged, path...)
	}
	b.examined, b.bound = true, max(b.bound, bound)
	// If the failed parts cut off some other terminal, no larger set is minimal.
	return b.path == nil || b.choices == nil || s.g.Joins(s.EdgeUp)
}

// refund gives every part its whole weight again.
func (s *mixedSearch) refund() {
	for _, part := range s.charged {
		s.left[part] = s.weight[part]
	}
	s.charged = s.charged[:0]
}

// findPath returns the parts that may fail on a shortest path from a terminal to one
// before it. The path uses only edges that are up and whose parts all have weight left.
func (s *mixedSearch) findPath(terminal int) (parts []int, exists bool) {
	start := s.terminals[terminal]
	s.latest++
	s.mark[start], s.queue = s.latest, append(s.queue[:0], start)
	spent := func(part int) bool { return s.left[part] <= 0 }
	for i := 0; i < len(s.queue); i++ {
		s.visited += len(s.arcs[s.queue[i]])
		for _, arc := range s.arcs[s.queue[i]] {
			if s.mark[arc.To] == s.latest || !s.EdgeUp(arc.Edge) || slices.ContainsFunc(s.over[arc.Edge], spent) {
				continue
			}
			s.mark[arc.To], s.via[arc.To], s.queue = s.latest, arc.Edge, append(s.queue, arc.To)
			if s.rank[arc.To] >= terminal {
				continue
			}
			for v := arc.To; v != start; v = s.g.Edges[s.via[v]].U + s.g.Edges[s.via[v]].V - v {
				parts = append(parts, s.over[s.via[v]]...)
			}
			slices.Sort(parts)
			return slices.DeleteFunc(slices.Compact(parts), func(part int) bool { return math.IsInf(s.left[part], 1) }), true
		}
	}
	return nil, false
}

// isMinimal reports whether the repair of any one part of a cut joins the terminals again.
func (s *mixedSearch) isMinimal(cut []int) bool {
	defer s.TakeOut(cut)()
	return !slices.ContainsFunc(cut, func(part int) bool {
		s.Repair(part)
		defer s.Fail(part)
		return !s.g.Joins(s.EdgeUp)
	})
}

func (s *mixedSearch) cutOf(parts []int) Cut {
	cut := Cut{Probability: 1}
	for _, part := range parts {
		_, q := s.g.Chances(part)
		cut.Probability *= q
		if part < len(s.g.Edges) {
			cut.Edges = append(cut.Edges, part)
		} else {
			cut.Risks = append(cut.Risks, part-len(s.g.Edges))
		}
	}
	return cut
}
