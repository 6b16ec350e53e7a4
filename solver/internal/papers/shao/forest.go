// Package shao chooses one new node for a network, with some of its edges, by
// the forest search of F.-M. Shao and L.-C. Zhao, "Topological optimization of
// computer network expansion with reliability constraint", Computers &
// Mathematics with Applications 35(11), 1998.
//
// Each candidate has a combinatorial tree of the choices of l of its edges. All
// trees are searched together, cheapest first, for rising l. Time and memory grow
// with the number of choices cheaper than the best.
//
// It departs from the paper so as to be exact for any input. The degree bounds
// are used only for the candidates that they hold for. Two bounds that always
// hold are added: the chance that the new node is cut off, and R with every
// undecided edge on. The search starts from a design, each candidate with as many
// of its cheapest edges as it needs, and a leaf is tested if it is cheaper than
// the best so far (line 17 of Algorithm 2 compares it with g). A budget, which
// the paper does not treat, has a search of its own. Failing nodes and groups
// count in every computation of R; the bounds ignore them, which only raises R.
package shao

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/jan/degree"
	"netrel/solver/internal/papers/jan/leastcost"
	"netrel/solver/internal/search/problem"
)

// A Candidate is the problem of one new node. In its graph only edges at that
// node may be optional, and some edge that is no loop is at that node.
type Candidate struct {
	problem.Problem
	Node int
}

// LeastCost returns the cost of the candidate's cheapest design.
func (c Candidate) LeastCost() float64 {
	t := newTree(c)
	return t.Least(t.least)
}

// A Result is a design of one of the candidates, with its reliability. If no
// design reaches the reliability, they are those of the best candidate with all its edges.
type Result struct {
	problem.Result
	Candidate int
	Measured  compute.Result
}

// A tree is a candidate as the search sees it.
type tree struct {
	Candidate
	leastcost.Tree
	// bound is nil where the degree bounds do not hold.
	bound   *degree.Bound
	screen  *degree.Screen
	designs *compute.Designs
	// ranked lists the optional edges by rising cost.
	ranked []int
	// least is 1 if the node is joined by no fixed edge, and else 0.
	least int
	// alone is the chance that the fixed edges at the node all fail, or 0 if no terminal is then cut off.
	alone float64
}

func newTree(c Candidate) *tree {
	g := c.Graph
	t := &tree{Candidate: c, screen: degree.NewScreen(g), designs: c.Designs(), least: 1}
	t.bound, _ = degree.For(g)
	t.ranked, t.Tree = leastcost.Rank(g, t.screen.Optional)
	if g.Terminal[c.Node] && g.TerminalCount() > 1 {
		t.alone = 1
	}
	for _, e := range t.screen.Fixed {
		if edge := &g.Edges[e]; edge.U == c.Node || edge.V == c.Node {
			t.least, t.alone = 0, t.alone*edge.Q
		}
	}
	return t
}

// leastSize returns the paper's l*: the node needs at least this many of its optional edges.
func (t *tree) leastSize() int {
	size := t.least
	if t.bound != nil {
		fixed := len(t.screen.Fixed)
		size = max(size, t.bound.LeastEdges(t.Requirement, fixed+len(t.ranked))-fixed)
	}
	surest := slices.SortedFunc(slices.Values(t.ranked), func(a, b int) int { return cmp.Compare(t.Graph.Edges[a].Q, t.Graph.Edges[b].Q) })
	for size < len(surest) && !degree.Allows(t.Requirement, t.cutOff(surest[:size])) {
		size++
	}
	return size
}

// cutOff returns the chance that the new node, with these edges, is a terminal that is cut off.
func (t *tree) cutOff(added []int) float64 {
	q := t.alone
	for _, e := range added {
		q *= t.Graph.Edges[e].Q
	}
	return q
}

func (t *tree) edges(ranks []int) []int {
	added := make([]int, len(ranks))
	for i, k := range ranks {
		added[i] = t.ranked[k]
	}
	return added
}

// Solve returns the best design among the candidates, which share one
// requirement. It keeps the contract of a [problem.Method], and treats a live
// list that outgrows the memory given for it as it does the end of ctx.
func Solve(ctx context.Context, candidates []Candidate, memory int64, progress func(Result)) (Result, error) {
	trees := make([]*tree, len(candidates))
	for i, c := range candidates {
		if ctx.Err() != nil {
			return Result{}, nil
		}
		trees[i] = newTree(c)
	}
	if candidates[0].Requirement.Goal == model.MostReliable {
		return withinBudget(ctx, trees, progress)
	}
	s := &search{trees: trees, progress: progress, undecided: math.Inf(1)}
	s.forest = leastcost.Search{Memory: memory, Upper: math.Inf(1)}
	err := s.run(ctx)
	if err != nil && ctx.Err() == nil && (!errors.Is(err, graph.ErrLimit) || s.best.On == nil) {
		return Result{}, err
	}
	result := s.result()
	result.Optimal = err == nil && math.IsInf(s.undecided, 1)
	return result, nil
}

type search struct {
	trees    []*tree
	progress func(Result)
	forest   leastcost.Search
	best     Result
	// later is the least cost of a design with more edges than the current
	// subproblem's, and undecided that of a design whose R could only be estimated.
	later, undecided float64

	subproblems, screened, computed int64
}

// run is Algorithm 1.
func (s *search) run(ctx context.Context) error {
	for i := range s.trees {
		if err := s.plant(ctx, i); err != nil {
			return err
		}
	}
	// The first design only prunes: the forest is left to find it again, so that its counters are those of a whole search.
	s.forest.Upper = math.Nextafter(s.forest.Upper*(1+1e-12), math.Inf(1))
	s.forest.Accept = func(i int, ranks []int) (bool, error) { return s.test(ctx, i, s.trees[i].edges(ranks)) }
	s.forest.Hopeless = func(i int, ranks []int, next int) (bool, error) {
		t := s.trees[i]
		measured, err := s.check(ctx, t, t.screen.Design(append(t.edges(ranks), t.ranked[next:]...)))
		return measured.Misses(t.Requirement), err
	}
	for level := make([]leastcost.Tree, len(s.trees)); ; {
		now, later := math.Inf(1), math.Inf(1)
		for i, t := range s.trees {
			level[i] = t.Tree
			now, later = min(now, t.Least(t.Size)), min(later, t.Least(t.Size+1))
			t.Size++
		}
		if now >= s.forest.Upper {
			s.forest.Lower, s.later = s.forest.Upper, s.forest.Upper
			return nil
		}
		s.subproblems++
		s.later = later
		if err := s.forest.Run(ctx, level); err != nil {
			return err
		}
	}
}

// plant sets the first size of a candidate's tree, past its last if even all
// its edges are not enough, and looks for a first design among its cheapest edges.
func (s *search) plant(ctx context.Context, i int) error {
	t := s.trees[i]
	t.Size = len(t.ranked) + 1
	if t.Least(t.least) >= s.forest.Upper {
		return nil
	}
	whole, err := s.check(ctx, t, t.screen.Design(t.ranked))
	if err != nil {
		return err
	}
	if s.best.On == nil && (i == 0 || whole.Beats(s.best.Measured)) {
		s.best.Candidate, s.best.Measured = i, whole
	}
	if !whole.Meets(t.Requirement) {
		if !whole.Exact() {
			s.undecided = min(s.undecided, t.Least(t.least))
		}
		return nil
	}
	t.Size = t.leastSize()
	for size := t.Size; t.Least(size) < s.forest.Upper; size++ {
		meets, err := s.test(ctx, i, t.ranked[:size])
		if err != nil {
			return err
		}
		if meets {
			s.forest.Upper = t.Least(size)
		}
	}
	return nil
}

// test is the feasibility test at a leaf.
func (s *search) test(ctx context.Context, i int, added []int) (bool, error) {
	t := s.trees[i]
	if !degree.Allows(t.Requirement, t.cutOff(added)) ||
		t.bound != nil && !degree.Allows(t.Requirement, t.bound.Unreliability(t.screen.Degrees(added))) {
		s.screened++
		return false, nil
	}
	on := t.screen.Design(added)
	measured, err := s.check(ctx, t, on)
	if !measured.Exact() {
		s.undecided = min(s.undecided, t.Cost(on))
	}
	if measured.Meets(t.Requirement) {
		s.best.Candidate, s.best.On, s.best.Measured = i, on, measured
	}
	s.progress(s.result())
	return measured.Meets(t.Requirement), err
}

func (s *search) check(ctx context.Context, t *tree, on []bool) (compute.Result, error) {
	if err := ctx.Err(); err != nil {
		return compute.Result{}, err
	}
	s.computed++
	return t.designs.Decide(ctx, on, t.Requirement, compute.Thorough)
}

func (s *search) result() Result {
	r := s.best
	r.Counters = []problem.Counter{
		{Name: "candidates", Value: int64(len(s.trees))},
		{Name: "subproblems", Value: s.subproblems},
		{Name: "tree nodes", Value: s.forest.Nodes},
		{Name: "leaves generated", Value: s.forest.Leaves},
		{Name: "ruled out by degrees", Value: s.screened},
		{Name: "computations of R", Value: s.computed},
	}
	if bound := min(s.forest.Lower, s.later, s.undecided); !math.IsInf(bound, 1) {
		r.Bound = bound
	}
	return r
}
