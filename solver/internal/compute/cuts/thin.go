package cuts

import (
	"cmp"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// thin contracts the edges of a block that are in none of its n likeliest cuts
// because they never fail, or because n+1 weaker edges of the same chain could
// take their place. Without it, a long ring would take quadratic time.
func thin(block *graph.Graph, n int) *graph.Graph {
	arcs, chains := block.Arcs(), disjoint.New(len(block.Edges))
	everyNode := block.TerminalCount() == block.N
	for v, around := range arcs {
		if len(around) == 2 && (everyNode || !block.Terminal[v]) {
			chains.Union(around[0].Edge, around[1].Edge)
		}
	}
	order := make([]int, len(block.Edges))
	for e := range order {
		order[e] = e
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(block.Edges[b].Q, block.Edges[a].Q) })
	weaker, spared := make([]int, len(block.Edges)), make([]bool, len(block.Edges))
	for _, e := range order {
		spared[e] = weaker[chains.Find(e)] > n || block.NeverFails(e)
		weaker[chains.Find(e)]++
	}
	return block.Contract(func(e int) bool { return spared[e] })
}
