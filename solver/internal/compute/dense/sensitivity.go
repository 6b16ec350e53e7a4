package dense

import (
	"context"
	"math/bits"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

// sensitivity returns each s_e as a sum of positive terms. An edge decides the
// outcome when, without it, the component of the first terminal holds one of
// its ends, and the other end is connected to all terminals outside that component.
func (s *Solver) sensitivity(ctx context.Context, g *graph.Graph) []float64 {
	first := s.terminals & -s.terminals
	parts := pieces(s.n)
	share := 1 << s.n / parts
	sums := make([][][MaxNodes]float64, parts)
	parallel.For(len(s.splitters), parts, func(worker, part int) {
		sums[part] = make([][MaxNodes]float64, s.n)
		for i := part * share; i < (part+1)*share; i++ {
			near := set(i)
			if near&first != 0 && s.terminals&^near != 0 && s.connected[near] > 0 && ctx.Err() == nil {
				s.addCrossings(sums[part], near, &s.splitters[worker])
			}
		}
	})
	result := make([]float64, len(g.Edges))
	for i, e := range g.Edges {
		for _, sum := range sums {
			result[i] += sum[e.U][e.V] + sum[e.V][e.U]
		}
	}
	return result
}

// addCrossings adds to sum[v][u] the terms in which near is the first terminal's component and holds u.
func (s *Solver) addCrossings(sum [][MaxNodes]float64, near set, split *splitter) {
	var weight [MaxNodes]float64
	var buffer [2][MaxNodes]uint8
	us, vs := members(buffer[0][:0], near), members(buffer[1][:0], s.all()&^near)

	// Every crossing edge but one must fail. Products before and after each
	// leave it out without a division, since q may be 0.
	if s.nodes != nil && !s.nodes.perfect {
		s.weighFarEnds(&weight, near)
	} else {
		s.reachTerminals(&weight, s.all()&^near, split)
		var apart [MaxNodes]float64
		before := s.connected[near]
		for _, v := range vs {
			apart[v] = product(&s.q[v], near)
			weight[v] *= before
			before *= apart[v]
		}
		for i, after := len(vs)-1, 1.0; i >= 0; i-- {
			weight[vs[i]] *= after
			after *= apart[vs[i]]
		}
	}
	for _, v := range vs {
		q, row := &s.q[v], &sum[v]
		var upTo [MaxNodes]float64
		running := weight[v]
		for _, u := range us {
			upTo[u] = running
			running *= q[u]
		}
		running = 1
		for j := len(us) - 1; j >= 0; j-- {
			row[us[j]] += upTo[us[j]] * running
			running *= q[us[j]]
		}
	}
}

// reachTerminals finds for each of the nodes how likely the edges among them are to connect it to all their terminals.
func (s *Solver) reachTerminals(reach *[MaxNodes]float64, nodes set, split *splitter) {
	terminals, free := nodes&s.terminals, nodes&^s.terminals
	terms := split.cuts(terminals, free)
	var component set
	for i := range terms {
		terms[i] *= s.connected[component|terminals]
		component = nextSubset(component, free)
	}
	// The upper half of the terms holds the last free node. Folding the halves takes that node away.
	for free != 0 {
		v := bits.Len32(free) - 1
		free &^= 1 << v
		half := len(terms) / 2
		var with float64
		for i, x := range terms[half:] {
			with += x
			terms[i] += x
		}
		reach[v], terms = with, terms[:half]
	}
	for ; terminals != 0; terminals &= terminals - 1 {
		reach[bits.TrailingZeros32(terminals)] = terms[0]
	}
}

func members(list []uint8, nodes set) []uint8 {
	for ; nodes != 0; nodes &= nodes - 1 {
		list = append(list, uint8(bits.TrailingZeros32(nodes)))
	}
	return list
}
