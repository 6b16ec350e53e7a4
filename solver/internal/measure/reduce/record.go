package reduce

import (
	"math/bits"
	"slices"

	"netrel/solver/internal/graph"
)

// A recorder is the graph while it shrinks. Edge e has the half-edges 2e and 2e+1.
type recorder struct {
	nodes []node
	// at is the node of each half-edge, and next links those of one node.
	at, next []int32
	alive    []bool
	// byEnds is a hash table of edges, each stored as its number plus one. An
	// entry whose edge has moved or gone simply matches nothing.
	byEnds    []int32
	pending   []int32
	terminals int
}

type node struct {
	first, degree, inCore int32
	terminal              bool
}

const none = -1

// Record finds the reductions of g. Edges that are off count like any other.
func (t *Tape) Record(g *graph.Graph) {
	m := len(g.Edges)
	t.steps, t.apart, t.terminals = t.steps[:0], false, g.TerminalCount()
	t.nodes, t.pending = resize(t.nodes, g.N), t.pending[:0]
	t.at, t.next, t.alive = resize(t.at, 2*m), resize(t.next, 2*m), resize(t.alive, m)
	t.byEnds = resize(t.byEnds, 2<<bits.Len(uint(m+min(m, g.N))))
	clear(t.byEnds)
	for v := range t.nodes {
		t.nodes[v] = node{first: none, terminal: g.Terminal[v]}
	}
	for i := range g.Edges {
		e, u, v := int32(i), int32(g.Edges[i].U), int32(g.Edges[i].V)
		t.at[2*e], t.at[2*e+1] = u, v
		if t.alive[e] = u != v && t.enter(e); t.alive[e] {
			t.attach(2 * e)
			t.attach(2*e + 1)
		}
	}
	for v := range int32(g.N) {
		t.review(v)
	}
	for len(t.pending) > 0 && t.terminals > 1 && !t.apart {
		v := t.pending[len(t.pending)-1]
		t.pending = t.pending[:len(t.pending)-1]
		t.remove(v)
	}
	t.collectCore()
}

// enter makes e the edge between its ends. If there is one already, it merges e into that and returns false.
func (t *Tape) enter(e int32) bool {
	u, v := t.at[2*e], t.at[2*e+1]
	mask := uint64(len(t.byEnds) - 1)
	for i := (uint64(min(u, v))<<24 + uint64(max(u, v))) * 0x9e3779b97f4a7c15 >> 40; ; i++ {
		other := t.byEnds[i&mask] - 1
		if other == none {
			t.byEnds[i&mask] = e + 1
			return true
		}
		if x, y := t.at[2*other], t.at[2*other+1]; (x == u && y == v || x == v && y == u) && other != e && t.alive[other] {
			t.steps = append(t.steps, step{rule: parallel, a: other, b: e})
			return false
		}
	}
}

func (r *recorder) attach(half int32) {
	n := &r.nodes[r.at[half]]
	r.next[half], n.first = n.first, half
	n.degree++
}

// review queues v if its degree allows a reduction.
func (r *recorder) review(v int32) {
	if d := r.nodes[v].degree; d >= 0 && d <= 2 {
		r.pending = append(r.pending, v)
	}
}

// halves returns the first two live half-edges of v, and unlinks the dead ones.
func (r *recorder) halves(v int32) (a, b int32) {
	link := &r.nodes[v].first
	for *link != none {
		if r.alive[*link/2] {
			link = &r.next[*link]
		} else {
			*link = r.next[*link]
		}
	}
	if a, b = r.nodes[v].first, none; a != none {
		b = r.next[a]
	}
	return a, b
}

// remove takes v out of the graph, if a rule allows it.
func (t *Tape) remove(v int32) {
	n := &t.nodes[v]
	if n.degree == none {
		return
	}
	a, b := t.halves(v)
	switch n.degree {
	case 0:
		t.apart = n.terminal
	case 1:
		x := &t.nodes[t.at[a^1]]
		if n.terminal {
			t.steps = append(t.steps, step{rule: pendant, a: a / 2, b: a / 2})
			if x.terminal {
				t.terminals--
			}
			x.terminal = true
		}
		t.alive[a/2] = false
		x.degree--
		t.review(t.at[a^1])
	case 2:
		x, y, how := t.at[a^1], t.at[b^1], series
		if n.terminal {
			if !t.nodes[x].terminal || !t.nodes[y].terminal {
				return
			}
			how = chain
			t.terminals--
		}
		t.steps = append(t.steps, step{rule: how, a: a / 2, b: b / 2})
		t.alive[b/2], t.at[a] = false, y
		t.nodes[y].degree--
		if t.alive[a/2] = t.enter(a / 2); t.alive[a/2] {
			t.attach(a)
		} else {
			t.nodes[x].degree--
		}
		t.review(x)
		t.review(y)
	}
	n.degree = none
}

func (t *Tape) collectCore() {
	core := &t.Core
	core.N, core.Terminal, core.Edges = 0, core.Terminal[:0], core.Edges[:0]
	if t.terminals < 2 || t.apart {
		return
	}
	ends := 0
	for v := range t.nodes {
		if n := &t.nodes[v]; n.degree != none {
			ends += int(n.degree)
			n.inCore = int32(core.N)
			core.N++
			core.Terminal = append(core.Terminal, n.terminal)
		}
	}
	core.Edges = slices.Grow(core.Edges, ends/2)
	for e, alive := range t.alive {
		if alive {
			u, v := t.nodes[t.at[2*e]].inCore, t.nodes[t.at[2*e+1]].inCore
			core.Edges = append(core.Edges, graph.Edge{U: int(u), V: int(v), On: true, Index: e})
		}
	}
}
