// Package leastcost finds the cheapest acceptable choice of l things out of m.
//
// It is the least-cost branch and bound over a combinatorial tree of Jan, Hwang
// and Cheng (1993, Algorithm 2). Given several trees, which then share one list
// of live nodes, it is the forest search of Shao and Zhao (1998, Algorithm 2).
// Time and memory grow with the number of choices cheaper than the answer.
//
// As printed, the first algorithm keeps leaves off the live list and so never
// reaches their brothers. Here a rejected leaf stays live, as in that paper's prose.
package leastcost

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/graph"
)

// A Tree stands for every choice of Size things, which are named by their rank in cost.
type Tree struct {
	// Base is what every choice costs besides its things.
	Base float64
	// Sums[k] is the cost of the k cheapest things.
	Sums []float64
	Size int
}

// Rank returns the edges by rising cost, and the tree of the empty choice among them.
func Rank(g *graph.Graph, edges []int) ([]int, Tree) {
	ranked := slices.Clone(edges)
	slices.SortStableFunc(ranked, func(a, b int) int { return cmp.Compare(g.Edges[a].Cost, g.Edges[b].Cost) })
	sums := make([]float64, len(ranked)+1)
	for k, e := range ranked {
		sums[k+1] = sums[k] + g.Edges[e].Cost
	}
	return ranked, Tree{Base: g.BaseCost, Sums: sums}
}

// Least returns the cost of the cheapest choice of size things, or +Inf if there are too few.
func (t Tree) Least(size int) float64 {
	if size >= len(t.Sums) {
		return math.Inf(1)
	}
	return t.Base + t.Sums[size]
}

// Fits reports whether a search that tests every leaf is likely to stay within the memory.
func (t Tree) Fits(memory int64) bool {
	leaves := combin.GeneralizedBinomial(float64(len(t.Sums)-1), float64(t.Size))
	return leaves*(pathBytes+nodeBytes) <= float64(memory)
}

// A Search holds the state of a series of runs.
type Search struct {
	// Accept tests a leaf: the ranks, rising, of a choice in one of the trees.
	// It is asked only about choices that cost less than Upper, and must not change ranks.
	Accept func(tree int, ranks []int) (bool, error)
	// Hopeless, if set, may rule out every choice in a tree that begins with
	// ranks and takes its other things from rank next or later.
	Hopeless func(tree int, ranks []int, next int) (bool, error)
	// Memory limits the live list, in bytes.
	Memory int64

	// Upper is the cost to beat. Run lowers it whenever a leaf is accepted.
	Upper float64
	// Lower is the least cost of any choice that the current run has not ruled out.
	Lower float64
	// Nodes and Leaves count what all runs have generated. MostLive is the longest live list.
	Nodes, Leaves, MostLive int64

	trees []Tree
	live  queue
	paths chunks[path]
	// ranks is the latest choice that was spelt out, and trail holds its path at
	// each level up to known. The next choice often shares most of them.
	ranks []int
	trail []int32
	known int
}

// A path is the way from a root to a node that has been branched.
type path struct {
	cost                  float64
	up, rank, level, tree int32
}

// A node takes one more thing after a path. Its g is the cost of the cheapest leaf below it.
type node struct {
	g          float64
	path, rank int32
}

const pathBytes, nodeBytes = 24, 16

// Run searches the trees. If it returns nil, no acceptable choice in them costs less than Upper.
func (s *Search) Run(ctx context.Context, trees []Tree) error {
	s.trees, s.paths.n, s.known = trees, 0, 0
	s.live.reset()
	s.Lower = s.Upper
	for _, t := range trees {
		s.Lower = min(s.Lower, t.Least(t.Size))
	}
	for i, t := range trees {
		if t.Least(t.Size) >= s.Upper {
			continue
		}
		if t.Size == 0 {
			if _, err := s.test(i, nil, t.Base); err != nil {
				return err
			}
			continue
		}
		s.paths.add(path{cost: t.Base, tree: int32(i)})
		if err := s.enliven(int32(s.paths.n-1), 0); err != nil {
			return err
		}
	}
	for s.live.n > 0 {
		v := s.live.pop()
		if v.g >= s.Upper {
			break
		}
		s.Lower = v.g
		if err := ctx.Err(); err != nil {
			return err
		}
		if need := max(s.MostLive, int64(s.live.n))*nodeBytes + int64(s.paths.n)*pathBytes; need > s.Memory || s.paths.n > math.MaxInt32/2 {
			return graph.Refuse("the search has %s and needs more than the %s it may use: raise %v",
				text.Plural(s.live.n, "live node"), text.Bytes(float64(s.Memory)), setting.Memory)
		}
		if err := s.branch(v); err != nil {
			return err
		}
	}
	s.Lower = s.Upper
	return nil
}

// branch generates the next brother and the first child of v. That child has
// the g of its parent, which is the least of all, so it is branched at once.
func (s *Search) branch(v node) error {
	if above := s.paths.at(int(v.path)); s.Hopeless != nil && !s.endsInLeaves(above) {
		if out, err := s.Hopeless(int(above.tree), s.ranksOf(v)[:above.level], int(v.rank)); out || err != nil {
			return err
		}
	}
	for {
		if err := s.enliven(v.path, v.rank+1); err != nil {
			return err
		}
		above := s.paths.at(int(v.path))
		if s.endsInLeaves(above) {
			return nil
		}
		sums := s.trees[above.tree].Sums
		s.paths.add(path{above.cost + (sums[v.rank+1] - sums[v.rank]), v.path, v.rank, above.level + 1, above.tree})
		child, alive, err := s.generate(int32(s.paths.n-1), v.rank+1)
		if !alive {
			return err
		}
		v = child
	}
}

// enliven generates a node and puts it on the live list if it may lead to a cheaper choice.
func (s *Search) enliven(path, rank int32) error {
	u, alive, err := s.generate(path, rank)
	if alive {
		s.live.push(u)
		s.MostLive = max(s.MostLive, int64(s.live.n))
	}
	return err
}

// generate makes the node that follows a path with rank, if there is one, and tests it if it is a leaf.
func (s *Search) generate(path, rank int32) (u node, alive bool, err error) {
	above := s.paths.at(int(path))
	t := &s.trees[above.tree]
	end := int(rank) + t.Size - int(above.level)
	if end >= len(t.Sums) {
		return u, false, nil
	}
	s.Nodes++
	u = node{above.cost + (t.Sums[end] - t.Sums[rank]), path, rank}
	if u.g >= s.Upper {
		return u, false, nil
	}
	if !s.endsInLeaves(above) {
		return u, true, nil
	}
	accepted, err := s.test(int(above.tree), s.ranksOf(u), u.g)
	return u, !accepted && err == nil, err
}

func (s *Search) test(tree int, ranks []int, cost float64) (bool, error) {
	s.Leaves++
	accepted, err := s.Accept(tree, ranks)
	if accepted {
		s.Upper = cost
	}
	return accepted, err
}

// endsInLeaves reports whether the nodes just below p are leaves.
func (s *Search) endsInLeaves(p *path) bool { return int(p.level)+1 == s.trees[p.tree].Size }

// ranksOf returns the things taken from the root down to v, in a slice that the next call reuses.
func (s *Search) ranksOf(v node) []int {
	level := int(s.paths.at(int(v.path)).level)
	for len(s.ranks) <= level {
		s.ranks, s.trail = append(s.ranks, 0), append(s.trail, 0)
	}
	s.ranks[level] = int(v.rank)
	for l, id := level, v.path; l > 0 && (l > s.known || s.trail[l] != id); l-- {
		p := s.paths.at(int(id))
		s.trail[l], s.ranks[l-1], id = id, int(p.rank), p.up
	}
	s.known = level
	return s.ranks[:level+1]
}
