// Package jan finds the cheapest design that reaches a least reliability, by the
// method of R.-H. Jan, F.-J. Hwang and S.-T. Cheng, "Topological optimization of a
// communication network subject to a reliability constraint", IEEE Transactions
// on Reliability 42(1), 1993.
//
// It solves one subproblem for each number of edges l, from the least that the
// degree bounds allow, by a least-cost search whose leaves are screened by
// connectivity and H(d) before R is computed. Time and memory grow with the number
// of designs cheaper than the best so far, which is all of them for as long as
// the bounds allow an l that has no design.
//
// Besides the corrections in packages degree and leastcost, it departs from the
// paper in that a subproblem starts from the best cost so far rather than from
// infinity, a subproblem that seems to have no design and is too large to search
// to its end is searched together with the later ones, and R comes from netrel's
// evaluator rather than from backtracking. Fixed edges count in l and in the degrees.
package jan

import (
	"context"
	"errors"
	"math"

	"netrel/internal/setting"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/jan/degree"
	"netrel/solver/internal/papers/jan/leastcost"
	"netrel/solver/internal/search/problem"
)

// leavesPerReport spaces the reports of a search that finds nothing new.
const leavesPerReport = 1 << 12

// barrenLeaves is how many leaves are tested without finding a design before a subproblem seems to have none.
const barrenLeaves = 1 << 18

var errBarren = errors.New("the subproblem seems to have no design")

// Solve is a [problem.Method]. If the live nodes outgrow the memory, it returns
// the best design so far as not proved, or a refusal if it has none.
func Solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	if err := p.AsInThePapers("jan"); err != nil {
		return problem.Result{}, err
	}
	bound, err := degree.For(p.Graph)
	if err != nil {
		return problem.Result{}, setting.Errorf("the method jan assumes %w: use %v", err, setting.Method("exact"))
	}
	s := newSearch(p, bound, progress)
	err = s.run(ctx, barrenLeaves)
	switch {
	case errors.Is(err, graph.ErrLimit) && s.best == nil:
		return problem.Result{}, setting.Errorf("the method jan ran out of memory before it found a design: %w, or use %v",
			err, setting.Method("exact"))
	case err != nil && ctx.Err() == nil && !errors.Is(err, graph.ErrLimit):
		return problem.Result{}, err
	}
	result := s.result()
	result.Optimal = err == nil && math.IsInf(s.undecided, 1)
	return result, nil
}

type search struct {
	problem.Problem
	progress func(problem.Result)
	bound    *degree.Bound
	screen   *degree.Screen
	designs  *compute.Designs
	// ranked lists the optional edges by rising cost, and choices is their combinatorial tree.
	ranked  []int
	choices leastcost.Tree
	tree    leastcost.Search

	// exhaustible says that the current subproblem can be searched to its end, as the paper has it.
	exhaustible bool

	best  []bool
	added []int
	// undecided is the least cost of a design whose R could only be estimated.
	undecided float64

	leastEdges, subproblems, disconnected, screened, computed int64
}

func newSearch(p problem.Problem, bound *degree.Bound, progress func(problem.Result)) *search {
	s := &search{Problem: p, progress: progress, bound: bound, screen: degree.NewScreen(p.Graph), designs: p.Designs(), undecided: math.Inf(1)}
	s.ranked, s.choices = leastcost.Rank(p.Graph, s.screen.Optional)
	s.tree = leastcost.Search{Memory: p.Limits.Memory, Upper: math.Inf(1)}
	return s
}

// run is Algorithm 1.
func (s *search) run(ctx context.Context, barrenLeaves int64) error {
	// Where every edge together is not enough, the paper would try all designs to find that out.
	allEdges, err := s.designs.Decide(ctx, s.screen.Design(s.ranked), s.Requirement, compute.Brief)
	if err != nil || allEdges.Misses(s.Requirement) {
		return err
	}
	fixed := len(s.screen.Fixed)
	s.leastEdges = int64(max(fixed, s.bound.LeastEdges(s.Requirement, fixed+len(s.ranked))))
	s.tree.Accept = func(_ int, ranks []int) (bool, error) {
		if s.best == nil && s.tree.Leaves > barrenLeaves && !s.exhaustible {
			return false, errBarren
		}
		return s.test(ctx, ranks)
	}
	for s.choices.Size = int(s.leastEdges) - fixed; s.choices.Least(s.choices.Size) < s.tree.Upper; s.choices.Size++ {
		s.exhaustible = s.choices.Fits(s.Limits.Memory)
		switch err := s.tree.Run(ctx, []leastcost.Tree{s.choices}); {
		case errors.Is(err, errBarren):
			s.tree.Leaves-- // It was not tested.
			return s.runTogether(ctx)
		case err != nil:
			return err
		}
	}
	return nil
}

// runTogether searches the remaining subproblems with one live list. The bounds
// often allow an l that has no design, and with no cost to beat the paper would
// then try every choice of l edges: 7e10 of them for 13 edges on 10 nodes.
func (s *search) runTogether(ctx context.Context) error {
	var trees []leastcost.Tree
	for ; s.choices.Size <= len(s.ranked); s.choices.Size++ {
		trees = append(trees, s.choices)
	}
	s.tree.Accept = func(_ int, ranks []int) (bool, error) { return s.test(ctx, ranks) }
	return s.tree.Run(ctx, trees)
}

// test is the feasibility test at a leaf.
func (s *search) test(ctx context.Context, ranks []int) (bool, error) {
	if s.tree.Leaves%leavesPerReport == 0 {
		s.progress(s.result())
	}
	s.subproblems = max(s.subproblems, int64(len(s.screen.Fixed)+len(ranks))-s.leastEdges+1)
	s.added = s.added[:0]
	cost := s.Graph.BaseCost
	for _, k := range ranks {
		s.added = append(s.added, s.ranked[k])
		cost += s.Graph.Edges[s.ranked[k]].Cost
	}
	// H(d) goes first because it is the quicker test, and rules out the most.
	if !degree.Allows(s.Requirement, s.bound.Unreliability(s.screen.Degrees(s.added))) {
		s.screened++
		return false, nil
	}
	if !s.screen.Joins(s.added) && !s.Requirement.MetBy(cost, 0, 1) {
		s.disconnected++
		return false, nil
	}
	s.computed++
	on := s.screen.Design(s.added)
	measured, err := s.designs.Decide(ctx, on, s.Requirement, compute.Thorough)
	if !measured.Exact() {
		s.undecided = min(s.undecided, cost)
	}
	if measured.Meets(s.Requirement) {
		s.best = on
		s.progress(s.result())
	}
	return measured.Meets(s.Requirement), err
}

func (s *search) result() problem.Result {
	r := problem.Result{On: s.best, Counters: []problem.Counter{
		{Name: "least edge count", Value: s.leastEdges},
		{Name: "subproblems", Value: s.subproblems},
		{Name: "tree nodes", Value: s.tree.Nodes},
		{Name: "leaves generated", Value: s.tree.Leaves},
		{Name: "leaves ruled out by H(d)", Value: s.screened},
		{Name: "leaves disconnected", Value: s.disconnected},
		{Name: "computations of R", Value: s.computed},
		{Name: "most live nodes", Value: s.tree.MostLive},
	}}
	if bound := min(s.tree.Lower, s.choices.Least(s.choices.Size+1), s.undecided); !math.IsInf(bound, 1) {
		r.Bound = bound
	}
	return r
}
