package order

import (
	"math"
	"math/rand/v2"
	"slices"

	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/graph"
)

// sweepStart picks a node at random. In two rounds of three it goes on to one at the far end of the graph.
func sweepStart(arcs [][]graph.Arc, random *rand.Rand, round int) int {
	start := random.IntN(len(arcs))
	for range 2 - round%3 {
		order := graph.BreadthFirst(arcs, start)
		start = order[len(order)-1]
	}
	return start
}

// A sweeper grows one table by a node at a time.
type sweeper struct {
	*scheduler
	arcs [][]graph.Arc
	// entered is when each node was taken in, from 1. left counts its edges that are still to come.
	entered, left []int
	// skip counts the first arcs of each node, which lead to nodes already taken in.
	skip     []int
	boundary []int
}

// hubArcs is the most neighbours of one node that a sweep considers as its next node.
const hubArcs = 12

// sweep schedules the edges one at a time. A greedy sweep takes the node that
// widens the boundary least. Any other goes breadth first, except for nodes that do not widen it at all.
func (sc *scheduler) sweep(arcs [][]graph.Arc, start int, greedy bool, round int) bool {
	n := len(arcs)
	s := sweeper{scheduler: sc, arcs: arcs, entered: make([]int, n), left: make([]int, n), skip: make([]int, n)}
	for v := range arcs {
		s.left[v] = len(arcs[v])
	}
	table := -1
	var back []graph.Arc
	for v, time := start, 1; time <= n; v, time = s.next(greedy, round%2 == 0), time+1 {
		// An edge that is the last of its other end goes first, so that v can take over that slot.
		back = back[:0]
		for _, arc := range arcs[v] {
			if s.entered[arc.To] == 0 {
				continue
			}
			s.left[v]--
			back = append(back, arc)
			if s.left[arc.To]--; s.left[arc.To] == 0 {
				copy(back[1:], back)
				back[0] = arc
			}
		}
		for _, arc := range back {
			ok := true
			if table < 0 {
				table = arc.Edge
			} else if table, ok = sc.join(table, arc.Edge); !ok {
				return false
			}
		}
		s.entered[v] = time
		s.boundary = slices.DeleteFunc(append(s.boundary, v), func(u int) bool { return s.left[u] == 0 })
	}
	return true
}

// next chooses among the neighbours of the boundary. Ties go to those of its oldest node.
func (s *sweeper) next(greedy, preferLinks bool) int {
	best, least := -1, math.MaxInt
	for _, u := range s.boundary {
		for s.entered[s.arcs[u][s.skip[u]].To] != 0 {
			s.skip[u]++
		}
		ahead := s.arcs[u][s.skip[u]:]
		for _, arc := range ahead[:min(len(ahead), hubArcs)] {
			if s.entered[arc.To] != 0 {
				continue
			}
			growth, links := s.weigh(arc.To)
			score := 0
			if greedy || growth <= 0 {
				score = 2 * boundary.Slots * (growth - 1)
			}
			if preferLinks && greedy || u == s.boundary[0] {
				score -= links
			}
			if score < least {
				best, least = arc.To, score
			}
		}
	}
	return best
}

// weigh returns how much v would widen the boundary, and how many edges it has to it.
func (s *sweeper) weigh(v int) (growth, links int) {
	if len(s.arcs[v]) > 4*boundary.Slots {
		return 1, 1 // a hub, whose edges take too long to count
	}
	for _, arc := range s.arcs[v] {
		if s.entered[arc.To] != 0 {
			links++
			if s.left[arc.To] == 1 {
				growth--
			}
		}
	}
	if links < len(s.arcs[v]) {
		growth++
	}
	return growth, links
}
