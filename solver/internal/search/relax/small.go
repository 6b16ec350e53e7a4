package relax

import "math/bits"

// smallCuts lists the cuts of the support below a size, by putting each node in turn on one side.
type smallCuts struct {
	order []int32
	// side is 0 or 1 for a node that is placed, and −1 otherwise. The first node is on side 0.
	side []int32
	// pull is the sum of x from each node to the placed nodes of each side.
	pull [][2]float64
	// The cuts sought have an x between these.
	above, below float64
	steps        int
	cuts         []smallCut
	// inside has for each node the set of the cuts that put it on side 1.
	inside []cutSet
}

type smallCut struct {
	x     float64
	nodes int
}

// mostCuts is where the list stops. Any part of it gives a valid inequality.
const mostCuts = 512

type cutSet [mostCuts / 64]uint64

func newSmallCuts(n int) smallCuts {
	return smallCuts{side: make([]int32, n), pull: make([][2]float64, n), inside: make([]cutSet, n)}
}

// separateSmallCuts reports the small cuts that are not covered, and the
// inequalities that the shares of them all sum to no more than the limit.
func (s *Separator) separateSmallCuts() {
	c, r := &s.small, s.rules
	if r.weights.size == 0 && r.pairFactor == 0 {
		return
	}
	s.orderNodes()
	c.cuts, c.above = c.cuts[:0], -1
	clear(c.inside)
	if r.connectivity == 1 {
		s.listBridges()
	}
	// Where the cuts are too many to list, the smallest count most. Those of nearly 4 add little.
	kept := len(c.cuts)
	complete := r.weights.triple > 0 && s.listCuts(kept, 3.7) || s.listCuts(kept, float64(max(r.connectivity, 2))+0.98)
	if !complete && r.connectivity == 1 {
		s.listCuts(kept, 1.98)
	}
	uncovered := 0
	for i, cut := range c.cuts {
		if cut.x < float64(r.connectivity)-0.01 && uncovered < 4+s.g.N/8 {
			s.cover(s.smallCut(i), r.maxNegLogR)
			uncovered++
		}
	}
	if r.weights.size > 0 {
		s.weighEqualCuts()
	}
	if r.pairFactor > 0 {
		s.weighUnequalCuts()
	}
}

// smallCut lists the live edges of a listed cut, as crossing does.
func (s *Separator) smallCut(i int) []int32 {
	s.cut = s.cut[:0]
	for _, e := range s.live {
		if s.crosses(e, i) {
			s.cut = append(s.cut, e)
		}
	}
	s.Work += int64(2 * len(s.live))
	return s.cut
}

func (s *Separator) crosses(e int32, cut int) bool {
	edge, inside := &s.g.Edges[e], s.small.inside
	return (inside[edge.U][cut/64]^inside[edge.V][cut/64])>>(cut%64)&1 == 1
}

// listBridges lists the cuts of about one edge, then makes the whole edges in
// them too heavy to be in another. They would combine with every other cut.
func (s *Separator) listBridges() {
	c := &s.small
	s.listCuts(0, 1.02)
	c.above = 1.03
	for _, e := range s.support {
		edge := &s.g.Edges[e]
		if s.x[e] < 0.99 || c.inside[edge.U] == c.inside[edge.V] {
			continue
		}
		s.arcs[edge.U] = append(s.arcs[edge.U], arc{int32(edge.V), 8})
		s.arcs[edge.V] = append(s.arcs[edge.V], arc{int32(edge.U), 8})
	}
	s.orderNodes()
}

// weighEqualCuts takes every edge to be as good as the best.
func (s *Separator) weighEqualCuts() {
	c, w := &s.small, &s.rules.weights
	var sum, least float64
	var byPiece [pieces]cutSet
	for i, cut := range c.cuts {
		piece := w.piece(cut.x, cut.nodes == 1)
		height, slope := w.line(piece)
		sum, least = sum+height-slope*cut.x, least+height
		byPiece[piece][i/64] |= 1 << (i % 64)
	}
	if sum <= w.limit*1.005 {
		return
	}
	words := (len(c.cuts) + 63) / 64
	for piece, cuts := range byPiece {
		if cuts == (cutSet{}) {
			continue
		}
		_, slope := w.line(piece)
		for _, e := range s.live {
			u, v, count := &c.inside[s.g.Edges[e].U], &c.inside[s.g.Edges[e].V], 0
			for k := range words {
				count += bits.OnesCount64((u[k] ^ v[k]) & cuts[k])
			}
			s.weights[e] += slope * float64(count)
		}
		s.Work += int64((2 + words) * len(s.live))
	}
	s.emit(least*(1-margin) - w.limit)
}

// listCuts keeps the first few of the list, and reports whether it could add all cuts with less x than below.
func (s *Separator) listCuts(keep int, below float64) bool {
	c := &s.small
	c.below, c.steps, c.cuts = below, 0, c.cuts[:keep]
	for v := range c.inside {
		if inside := &c.inside[v]; keep < mostCuts {
			inside[keep/64] &= 1<<(keep%64) - 1
			clear(inside[keep/64+1:])
		}
	}
	s.place(0, 0, 0)
	s.Work += int64(25*c.steps + len(c.cuts)*len(c.side))
	return !c.exhausted()
}

func (c *smallCuts) exhausted() bool { return c.steps > 1000*len(c.order) || len(c.cuts) == mostCuts }

// orderNodes starts at the node with the most x, and always goes on with the one most tied to those before.
func (s *Separator) orderNodes() {
	c := &s.small
	c.order = c.order[:0]
	next, most := 0, 0.0
	for v, arcs := range s.arcs {
		c.side[v], c.pull[v] = -1, [2]float64{}
		var degree float64
		for _, a := range arcs {
			degree += a.x
		}
		if degree > most {
			next, most = v, degree
		}
	}
	for next >= 0 {
		c.order, c.side[next] = append(c.order, int32(next)), 0
		for _, a := range s.arcs[next] {
			c.pull[a.to][0] += a.x
		}
		next = -1
		for v, side := range c.side {
			if side < 0 && (next < 0 || c.pull[v][0] > c.pull[next][0]) {
				next = v
			}
		}
	}
	for v := range c.side {
		c.side[v], c.pull[v] = -1, [2]float64{}
	}
	s.Work += int64(s.g.N * s.g.N)
}

// place tries both sides for node i of the order. So far that many nodes are
// on side 1, and the cut has at least x, counting the lesser pull of each node to come.
func (s *Separator) place(i, nodes int, x float64) {
	c := &s.small
	if c.steps++; c.exhausted() {
		return
	}
	if i == len(c.order) {
		if k := len(c.cuts); nodes > 0 && x > c.above {
			for v, side := range c.side {
				c.inside[v][k/64] |= uint64(side) << (k % 64)
			}
			c.cuts = append(c.cuts, smallCut{x, nodes})
		}
		return
	}
	v := c.order[i]
	x -= min(c.pull[v][0], c.pull[v][1])
	for side := min(i, 1); side >= 0; side-- {
		next := x + c.pull[v][1-side]
		if next >= c.below {
			continue
		}
		c.side[v] = int32(side)
		for _, a := range s.arcs[v] {
			if pull := &c.pull[a.to]; c.side[a.to] < 0 {
				if room := pull[1-side] - pull[side]; room > 0 {
					next += min(room, a.x)
				}
				pull[side] += a.x
			}
		}
		if next < c.below {
			s.place(i+1, nodes+side, next)
		}
		for _, a := range s.arcs[v] {
			if c.side[a.to] < 0 {
				c.pull[a.to][side] -= a.x
			}
		}
	}
	c.side[v] = -1
}
