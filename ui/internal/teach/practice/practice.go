// Package practice makes exercises in factoring, and prints them with their worked key.
package practice

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/teach/worked"
)

// A Difficulty says how large an exercise is, and how many splits it needs.
type Difficulty string

// The difficulties.
const (
	Easy   Difficulty = "easy"
	Medium Difficulty = "medium"
	Hard   Difficulty = "hard"
)

// A span is a range of whole numbers, with both ends.
type span struct{ least, most int }

func (s span) holds(n int) bool           { return s.least <= n && n <= s.most }
func (s span) draw(random *rand.Rand) int { return s.least + random.IntN(s.most-s.least+1) }

var sizes = map[Difficulty]struct{ nodes, edges, splits span }{
	Easy:   {span{4, 6}, span{5, 7}, span{1, 1}},
	Medium: {span{5, 7}, span{8, 10}, span{1, 2}},
	Hard:   {span{6, 8}, span{10, 13}, span{3, 5}},
}

// An Exercise is a network that no reduction alone can solve, with its solution.
type Exercise struct {
	Net *model.Network
	worked.Solution
}

// MaxCount is the most exercises of one sheet.
const MaxCount = 100

// Make returns the first exercises of a seed, the same ones whatever their count. Easy ones have two
// terminals, and the others take turns between two and all. Each has a structure of its own for as long as new ones can be found.
func Make(ctx context.Context, seed uint64, difficulty Difficulty, count int) ([]Exercise, error) {
	const drawsForNewStructure = 1000
	random, size := rand.New(rand.NewPCG(seed, 0)), sizes[difficulty]
	var exercises []Exercise
	structures, networks, draws := map[string]bool{}, map[string]bool{}, 0
	for len(exercises) < count {
		net := onLattice(random, size.nodes.draw(random), size.edges.draw(random), difficulty != Easy && len(exercises)%2 == 1)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if draws++; !size.edges.holds(len(net.Edges)) || structures[structure(net)] && draws < drawsForNewStructure || !everyEdgeMatters(ctx, net) {
			continue
		}
		solution, _, err := worked.Solve(ctx, net)
		if err != nil {
			return nil, err
		}
		if !size.splits.holds(solution.Splits) || networks[fmt.Sprint(net.Edges, net.Terminals)] {
			continue
		}
		structures[structure(net)], networks[fmt.Sprint(net.Edges, net.Terminals)], draws = true, true, 0
		net.Name = fmt.Sprintf("practice-%d-%s-%d", seed, difficulty, len(exercises)+1)
		exercises = append(exercises, Exercise{net, solution})
	}
	return exercises, nil
}

// everyEdgeMatters reports whether the network is connected, and each edge lies on a minimal path.
func everyEdgeMatters(ctx context.Context, net *model.Network) bool {
	if len(topology.CutOff(net)) > 0 || slices.Contains(degrees(net), 0) {
		return false
	}
	paths, _, err := solver.Paths(ctx, net, solver.PathsOptions{})
	used := make([]bool, len(net.Edges))
	for _, path := range paths.Sets {
		for _, e := range path {
			used[e] = true
		}
	}
	return err == nil && !slices.Contains(used, false)
}

func degrees(net *model.Network) []int {
	degree := make([]int, len(net.Nodes))
	for _, e := range net.Edges {
		degree[e.Source]++
		degree[e.Target]++
	}
	return degree
}

// structure describes each edge by the degrees of its ends and whether they are terminals.
// Two networks with different descriptions cannot be the same but for their names.
func structure(net *model.Network) string {
	kind := degrees(net)
	for _, t := range net.Terminals {
		kind[t] = -kind[t]
	}
	var edges []string
	for _, e := range net.Edges {
		edges = append(edges, fmt.Sprint(min(kind[e.Source], kind[e.Target]), max(kind[e.Source], kind[e.Target])))
	}
	slices.Sort(edges)
	return fmt.Sprint(edges)
}
