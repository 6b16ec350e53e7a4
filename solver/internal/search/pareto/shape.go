package pareto

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"

	"netrel/internal/disjoint"
)

// A shaper names a design by its shape: designs with the same name have exactly
// the same R. A name leaves out what cannot matter and how the nodes are
// numbered, so the thousands of designs that tie in a regular network share a
// few. Equal R does not always give equal names.
type shaper struct {
	*space
	// kind numbers the distinct pairs of a probability and a set of risks, for each edge.
	kind []int32
	// exposed says for each edge whether a risk takes it down.
	exposed []bool
	// blank is the nodes with no edge yet.
	blank []vertex
	// perfect says that some edge never fails.
	perfect bool
	// treeSize is the number of edges of a spanning tree if all nodes are terminals and no edge is fixed or perfect, and else −1.
	treeSize int

	merged   disjoint.Sets
	vertices []vertex
	links    []link
	leaves   []int32
	bridges  []int32
	core     []int32
	codes    []uint64
	name     []byte
}

type vertex struct {
	// links is the exclusive or of the vertex's links, and so the link of a leaf.
	degree, links int32
	terminal      bool
	colour, next  uint64
}

// A link is an edge of the design. Its kind is negative once it is peeled off.
type link struct{ u, v, kind int32 }

func newShaper(s *space) *shaper {
	h := &shaper{space: s, merged: disjoint.New(s.g.N), exposed: s.g.Exposed()}
	// A fatal risk is a factor of every design's R, and so tells none apart.
	risks := make([][]int, len(s.g.Edges))
	for i, risk := range s.g.Risks {
		for _, e := range risk.Edges {
			if !risk.Fatal {
				risks[e] = append(risks[e], i)
			}
		}
	}
	kinds := map[string]int32{}
	for e, edge := range s.g.Edges {
		kind := fmt.Sprint(edge.P, edge.Q, risks[e])
		if _, seen := kinds[kind]; !seen {
			kinds[kind] = int32(len(kinds))
		}
		h.kind = append(h.kind, kinds[kind])
		h.perfect = h.perfect || edge.Q == 0 && !h.exposed[e]
	}
	for _, is := range s.g.Terminal {
		h.blank = append(h.blank, vertex{terminal: is})
	}
	h.treeSize = -1
	if s.g.TerminalCount() == s.g.N && len(s.optional) == len(s.g.Edges) && !h.perfect {
		h.treeSize = s.g.N - 1
	}
	return h
}

// nameOf returns the name of a design, which is good until the next call. It is
// empty for some designs with R = 0. If works is set, R is known to be above 0.
func (h *shaper) nameOf(c choice, works bool) []byte {
	h.name, h.bridges = h.name[:0], h.bridges[:0]
	terminals := 1
	if works && bits.OnesCount64(c) == h.treeSize {
		// Spanning trees are by far the most common ties, and need no peeling.
		for ; c != 0; c &= c - 1 {
			h.bridges = append(h.bridges, h.kind[bits.TrailingZeros64(c)])
		}
	} else {
		terminals = h.peel(h.load(c))
	}
	if terminals > 1 && slices.ContainsFunc(h.vertices, func(v vertex) bool { return v.terminal && v.degree == 0 }) {
		return h.name
	}
	slices.Sort(h.bridges)
	h.put(uint64(len(h.bridges)))
	for _, kind := range h.bridges {
		h.put(uint64(kind))
	}
	if terminals > 1 {
		h.nameCore()
	}
	return h.name
}

func (h *shaper) put(n uint64) { h.name = binary.AppendUvarint(h.name, n) }

// load lays out a design with its perfect edges contracted, and without dead edges or loops. It returns the number of terminals.
func (h *shaper) load(c choice) (terminals int) {
	h.vertices, h.links = append(h.vertices[:0], h.blank...), h.links[:0]
	if h.perfect {
		h.merged.Reset()
	}
	for e := range h.g.Edges {
		edge := &h.g.Edges[e]
		if !edge.Fixed {
			held := c&1 == 1
			if c >>= 1; !held {
				continue
			}
		}
		if edge.Q == 0 && !h.exposed[e] {
			h.merged.Union(edge.U, edge.V)
		} else if edge.P > 0 {
			h.links = append(h.links, link{int32(edge.U), int32(edge.V), h.kind[e]})
		}
	}
	if h.perfect {
		for v := range h.vertices {
			if root := h.merged.Find(v); root != v && h.vertices[v].terminal {
				h.vertices[v].terminal, h.vertices[root].terminal = false, true
			}
		}
		for i, l := range h.links {
			h.links[i].u, h.links[i].v = int32(h.merged.Find(int(l.u))), int32(h.merged.Find(int(l.v)))
		}
	}
	for i, l := range h.links {
		if l.u == l.v {
			h.links[i].kind = -1
			continue
		}
		u, v := &h.vertices[l.u], &h.vertices[l.v]
		u.degree, u.links, v.degree, v.links = u.degree+1, u.links^int32(i), v.degree+1, v.links^int32(i)
	}
	h.leaves = h.leaves[:0]
	for v := range h.vertices {
		if h.vertices[v].terminal {
			terminals++
		}
		if h.vertices[v].degree == 1 {
			h.leaves = append(h.leaves, int32(v))
		}
	}
	return terminals
}

// peel removes leaves until there are none or one terminal is left. A terminal's edge is a factor of R, and goes to bridges.
func (h *shaper) peel(terminals int) int {
	for i := 0; i < len(h.leaves) && terminals > 1; i++ {
		leaf := &h.vertices[h.leaves[i]]
		if leaf.degree != 1 {
			continue
		}
		l := &h.links[leaf.links]
		other := l.u ^ l.v ^ h.leaves[i]
		stem := &h.vertices[other]
		if leaf.terminal {
			h.bridges = append(h.bridges, l.kind)
			if stem.terminal {
				terminals--
			}
			leaf.terminal, stem.terminal = false, true
		}
		l.kind, leaf.degree = -1, 0
		stem.links ^= leaf.links
		if stem.degree--; stem.degree == 1 {
			h.leaves = append(h.leaves, other)
		}
	}
	return terminals
}

// mostRounds bounds the refinement of colours. Any numbering of the nodes gives a true name.
const mostRounds = 64

// nameCore lists the links that are left, with the nodes numbered by colour
// refinement. While two nodes look alike, one is singled out and refinement goes on.
func (h *shaper) nameCore() {
	h.links = slices.DeleteFunc(h.links, func(l link) bool { return l.kind < 0 })
	h.core = h.core[:0]
	for i := range h.vertices {
		if v := &h.vertices[i]; v.degree > 0 {
			h.core = append(h.core, int32(i))
			v.colour = scramble(uint64(v.degree)<<1 | bit(v.terminal))
		}
	}
	for round, colours := 0, 0; round < mostRounds; round++ {
		for _, l := range h.links {
			u, v := &h.vertices[l.u], &h.vertices[l.v]
			u.next += v.colour * uint64(2*l.kind+1)
			v.next += u.colour * uint64(2*l.kind+1)
		}
		for _, i := range h.core {
			v := &h.vertices[i]
			v.colour, v.next = scramble(scramble(v.colour)+v.next), 0
		}
		slices.SortFunc(h.core, func(a, b int32) int { return cmp.Compare(h.vertices[a].colour, h.vertices[b].colour) })
		distinct, twin := 1, int32(-1)
		for i, v := range h.core[1:] {
			if h.vertices[v].colour != h.vertices[h.core[i]].colour {
				distinct++
			} else {
				twin = v
			}
		}
		if twin < 0 {
			break
		}
		if distinct == colours {
			h.vertices[twin].colour = scramble(h.vertices[twin].colour)
		}
		colours = distinct
	}

	h.put(uint64(len(h.core)))
	for number, i := range h.core {
		h.vertices[i].colour = uint64(number)
		h.put(bit(h.vertices[i].terminal))
	}
	h.codes = h.codes[:0]
	nodes := uint64(len(h.core))
	for _, l := range h.links {
		u, v := h.vertices[l.u].colour, h.vertices[l.v].colour
		h.codes = append(h.codes, (uint64(l.kind)*nodes+min(u, v))*nodes+max(u, v))
	}
	slices.Sort(h.codes)
	for _, code := range h.codes {
		h.put(code)
	}
}

func bit(is bool) uint64 {
	if is {
		return 1
	}
	return 0
}

// scramble spreads the bits of x, so that sums of results seldom meet by chance.
func scramble(x uint64) uint64 {
	x = (x ^ x>>31 + 1) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32
}
