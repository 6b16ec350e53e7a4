package table

import (
	"math/bits"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
)

// A wiring is a graph cut down to what decides connectivity. It is padded with
// loops to at least leafEdges edges, so that even a tiny table is one whole leaf.
type wiring struct {
	nodes     int
	ends      [][2]int
	terminals []int
	// holds has, for each edge of a leaf, the designs that hold it.
	holds [leafEdges]bitSet
}

func newWiring(g *graph.Graph) *wiring {
	g = g.Compact()
	w := &wiring{nodes: max(g.N, 1), ends: make([][2]int, max(len(g.Edges), leafEdges))}
	for e, edge := range g.Edges {
		w.ends[e] = [2]int{edge.U, edge.V}
	}
	for v, is := range g.Terminal {
		if is {
			w.terminals = append(w.terminals, v)
		}
	}
	inWord := [6]uint64{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0, 0xff00ff00ff00ff00, 0xffff0000ffff0000, 0xffffffff00000000}
	for e := range w.holds {
		for i := range w.holds[e] {
			if e < len(inWord) {
				w.holds[e][i] = inWord[e]
			} else {
				w.holds[e][i] = -uint64(i >> (e - len(inWord)) & 1)
			}
		}
	}
	return w
}

// A connector is one thread's room to find which designs join the terminals.
type connector struct {
	*wiring
	spread  func(u, v, holds *bitSet) bool
	sets    disjoint.Sets
	reached []bitSet
	joined  bitSet
}

func (w *wiring) connector(k kernels) *connector {
	return &connector{wiring: w, spread: k.spread, sets: disjoint.New(w.nodes), reached: make([]bitSet, w.nodes)}
}

// contract leaves in sets the components of a design.
func (c *connector) contract(design int) {
	c.sets.Reset()
	for x := uint(design); x != 0; x &= x - 1 {
		ends := c.ends[bits.TrailingZeros(x)]
		c.sets.Union(ends[0], ends[1])
	}
}

// joins reports whether one design joins the terminals.
func (c *connector) joins(design int) bool {
	c.contract(design)
	for _, t := range c.terminals {
		if c.sets.Find(t) != c.sets.Find(c.terminals[0]) {
			return false
		}
	}
	return true
}

// leaf sets joined for the leaf whose first design is given, and returns how many bits it set.
func (c *connector) leaf(first int) int64 {
	c.joinAll()
	if len(c.terminals) < 2 {
		return leafSize
	}
	c.spreadFrom(c.terminals[0], first)
	var last *bitSet
	for _, t := range c.terminals {
		if reached := &c.reached[c.sets.Find(t)]; reached != last {
			c.require(reached)
			last = reached
		}
	}
	return c.count()
}

func (c *connector) joinAll() {
	for i := range c.joined {
		c.joined[i] = ^uint64(0)
	}
}

// require keeps in joined only the designs of a set.
func (c *connector) require(designs *bitSet) {
	for i := range c.joined {
		c.joined[i] &= designs[i]
	}
}

// count returns the number of designs in joined.
func (c *connector) count() (count int64) {
	for _, word := range c.joined {
		count += int64(bits.OnesCount64(word))
	}
	return count
}

// spreadFrom finds in which designs of joined each component reaches a node. The edges that all of the
// leaf's designs hold are contracted. Then a bit for each design spreads from the node along the rest.
func (c *connector) spreadFrom(node, first int) {
	c.contract(first)
	for v := range c.reached {
		if c.sets.Find(v) == v {
			c.reached[v] = bitSet{}
		}
	}
	c.reached[c.sets.Find(node)] = c.joined

	type link struct{ u, v, holds *bitSet }
	links := make([]link, 0, leafEdges)
	for e, ends := range c.ends[:leafEdges] {
		if u, v := c.sets.Find(ends[0]), c.sets.Find(ends[1]); u != v {
			links = append(links, link{&c.reached[u], &c.reached[v], &c.holds[e]})
		}
	}
	for i, quiet := 0, 0; quiet < len(links); i++ {
		if i == len(links) {
			i = 0
		}
		if l := links[i]; c.spread(l.u, l.v, l.holds) {
			quiet = 0
		}
		quiet++
	}
}

// countJoined returns the number of designs of g that join the terminals.
func countJoined(g *graph.Graph) (count int64) {
	c := newWiring(g).connector(supported()[0])
	for first := 0; first < 1<<len(c.ends); first += leafSize {
		count += c.leaf(first)
	}
	return count >> (len(c.ends) - len(g.Edges))
}
