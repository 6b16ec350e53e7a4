package pareto

import (
	"math"
	"slices"

	"netrel/internal/priority"
)

// tree returns the free edges together with a light tree that joins the
// terminals, as far as edges that can work do. It keeps adding the shortest path
// to the nearest terminal, which for all nodes is Prim's algorithm.
func (s *space) tree(weight func(e int) float64) []bool {
	on := s.where(func(_, e int) bool { return s.units[e] == 0 })
	root := slices.Index(s.g.Terminal, true)
	if root < 0 {
		return on
	}
	arcs := s.g.Arcs()
	distance, via := slices.Repeat([]float64{math.Inf(1)}, s.g.N), make([]int, s.g.N)
	inTree := make([]bool, s.g.N)
	distance[root], inTree[root] = 0, true
	queue := priority.New(s.g.N, func(a, b reach) bool { return a.distance < b.distance })
	for queue.Push(reach{root, 0}); queue.Len() > 0; {
		at := queue.Pop()
		if at.distance > distance[at.node] {
			continue
		}
		if s.g.Terminal[at.node] && !inTree[at.node] {
			for v := at.node; !inTree[v]; v ^= s.g.Edges[via[v]].U ^ s.g.Edges[via[v]].V {
				inTree[v], distance[v], on[via[v]] = true, 0, true
				queue.Push(reach{v, 0})
			}
			continue
		}
		for _, arc := range arcs[at.node] {
			if d := at.distance + weight(arc.Edge); d < distance[arc.To] && s.g.Edges[arc.Edge].P > 0 {
				distance[arc.To], via[arc.To] = d, arc.Edge
				queue.Push(reach{arc.To, d})
			}
		}
	}
	return on
}

type reach struct {
	node     int
	distance float64
}
