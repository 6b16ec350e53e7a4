package order

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/internal/priority"
	"netrel/solver/internal/compute/eliminate/boundary"
)

// eliminationOrder takes the nodes one by one, each time the one whose
// neighbours lack the fewest edges among them, and adds those edges (min-fill).
// Noise, from 0 to 1, blurs the choice. It returns nil if the order gets too wide.
func eliminationOrder(ctx context.Context, neighbours [][]int, random *rand.Rand, noise float64) []int {
	f := newFilling(neighbours)
	queue := priority.New(2*len(neighbours), func(a, b scored) bool { return a.score < b.score })
	score := make([]float64, len(neighbours))
	rate := func(v int) {
		score[v] = math.Inf(1)
		if f.degree[v] <= boundary.MaxWidth {
			score[v] = float64(f.missing(v))*(1+noise*random.Float64()) + 0.01*(float64(f.degree[v])+random.Float64())
			queue.Push(scored{v, score[v]})
		}
	}
	for v := range neighbours {
		rate(v)
	}
	order := make([]int, 0, len(neighbours))
	for queue.Len() > 0 && (len(order)%256 != 0 || ctx.Err() == nil) {
		next := queue.Pop()
		if !f.gone[next.node] && next.score == score[next.node] {
			order = append(order, next.node)
			for _, v := range f.eliminate(next.node) {
				rate(v)
			}
		}
	}
	if len(order) < len(neighbours) {
		return nil
	}
	return order
}

type scored struct {
	node  int
	score float64
}

// A filling is a graph during elimination.
type filling struct {
	// neighbours are sorted. Those of a hub may still list nodes that are gone.
	neighbours [][]int
	degree     []int
	gone       []bool
}

func newFilling(neighbours [][]int) *filling {
	n := len(neighbours)
	f := &filling{make([][]int, n), make([]int, n), make([]bool, n)}
	for v, list := range neighbours {
		f.degree[v], f.neighbours[v] = len(list), append(make([]int, 0, len(list)+4), list...)
	}
	return f
}

func (f *filling) around(v int) []int {
	f.neighbours[v] = slices.DeleteFunc(f.neighbours[v], func(u int) bool { return f.gone[u] })
	return f.neighbours[v]
}

func (f *filling) missing(v int) int {
	count, around := 0, f.around(v)
	for i, a := range around {
		for _, b := range around[:i] {
			if _, found := slices.BinarySearch(f.neighbours[a], b); !found {
				count++
			}
		}
	}
	return count
}

// eliminate removes v, joins its neighbours to each other, and returns them.
func (f *filling) eliminate(v int) []int {
	f.gone[v] = true
	around := f.around(v)
	for _, a := range around {
		f.degree[a]--
		for _, b := range around {
			if at, found := slices.BinarySearch(f.neighbours[a], b); !found && a != b {
				f.neighbours[a] = slices.Insert(f.neighbours[a], at, b)
				f.degree[a]++
			}
		}
	}
	return around
}

// followTree joins, for each node in turn, all tables that hold it.
func (sc *scheduler) followTree(order []int) bool {
	rank, buckets := make([]int, len(sc.degree)), make([][]int, len(sc.degree))
	for i, v := range order {
		rank[v] = i
	}
	if order == nil {
		return false
	}
	// A table waits for the first of its variables that has edges elsewhere.
	file := func(table int) {
		first, t := len(order), &sc.tables[table]
		for slot := range boundary.EachSlot(t.used) {
			if t.edges[slot] < sc.degree[t.node[slot]] {
				first = min(first, rank[t.node[slot]])
			}
		}
		if first < len(order) {
			buckets[first] = append(buckets[first], table)
		}
	}
	for e := range sc.Graph.Edges {
		file(e)
	}
	for i := range order {
		if len(buckets[i]) == 0 {
			continue
		}
		table, ok := sc.joinAll(buckets[i])
		if !ok {
			return false
		}
		file(table)
	}
	return true
}

// joinAll makes one table of several, each time joining the pair that looks cheapest.
func (sc *scheduler) joinAll(tables []int) (int, bool) {
	const considered = 6
	slices.SortStableFunc(tables, func(a, b int) int { return cmp.Compare(sc.tables[a].states, sc.tables[b].states) })
	for len(tables) > 1 {
		x, y, least := 0, 1, math.Inf(1)
		for j := 1; j < min(len(tables), considered) && len(tables) > 2; j++ {
			for i := range j {
				a, b := &sc.tables[tables[i]], &sc.tables[tables[j]]
				// What counts is how far the join shrinks the product of all sizes, which the later joins pay for.
				if out, s, ok := sc.combine(a, b); ok {
					if cost := out.states * math.Pow(pairs(a, b, &s), -0.9); cost < least {
						x, y, least = i, j, cost
					}
				}
			}
		}
		table, ok := sc.join(tables[x], tables[y])
		if !ok {
			return 0, false
		}
		tables[y], tables[x] = table, tables[0]
		tables = tables[1:]
	}
	return tables[0], true
}
