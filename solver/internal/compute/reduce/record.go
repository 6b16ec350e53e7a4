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
	riskIndex
}

type node struct {
	first, degree, inCore int32
	terminal              bool
}

const none = -1

// Record finds the reductions of g. Edges that are off count like any other.
func (t *Tape) Record(g *graph.Graph) {
	m := len(g.Edges)
	t.steps, t.edges, t.apart, t.terminals = t.steps[:0], m, false, g.TerminalCount()
	t.nodes, t.pending = resize(t.nodes, g.N), t.pending[:0]
	t.at, t.next, t.alive = resize(t.at, 2*m), resize(t.next, 2*m), resize(t.alive, m)
	t.byEnds = resize(t.byEnds, 2<<bits.Len(uint(m+min(m, g.N))))
	clear(t.byEnds)
	for v := range t.nodes {
		t.nodes[v] = node{first: none, terminal: g.Terminal[v]}
	}
	t.indexRisks(g)
	for i := range g.Edges {
		e, u, v := int32(i), int32(g.Edges[i].U), int32(g.Edges[i].V)
		t.at[2*e], t.at[2*e+1] = u, v
		if t.alive[e] = u != v && t.enter(e); t.alive[e] {
			t.attach(2 * e)
			t.attach(2*e + 1)
		} else {
			t.uncover(e)
		}
	}
	for v := range int32(g.N) {
		t.review(v)
	}
	for len(t.lone)+len(t.pending) > 0 && t.terminals > 1 && !t.apart {
		if len(t.lone) > 0 {
			t.absorb(pop(&t.lone))
		} else {
			t.remove(pop(&t.pending))
		}
	}
	t.collectCore()
}

func pop(stack *[]int32) int32 {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}

// enter makes e the edge between its ends under its risks. If there is one
// already, it records that e merges into that one, and returns false.
func (t *Tape) enter(e int32) bool {
	u, v := t.at[2*e], t.at[2*e+1]
	mask, listed := uint64(len(t.byEnds)-1), false
	for i := (uint64(min(u, v))<<24 + uint64(max(u, v))) * 0x9e3779b97f4a7c15 >> 40; ; i++ {
		other := t.byEnds[i&mask] - 1
		if other == none {
			if !listed {
				t.byEnds[i&mask] = e + 1
			}
			return true
		}
		if other == e {
			listed = true
		} else if x, y := t.at[2*other], t.at[2*other+1]; (x == u && y == v || x == v && y == u) && t.alive[other] &&
			slices.Equal(t.risksOver(other), t.risksOver(e)) {
			t.steps = append(t.steps, step{rule: parallel, a: other, b: e})
			return false
		}
	}
}

// delete takes an edge out of the graph.
func (r *recorder) delete(e int32) {
	r.alive[e] = false
	r.uncover(e)
	for _, v := range r.at[2*e:][:2] {
		r.nodes[v].degree--
		r.review(v)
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
		t.removePendant(n, a)
	case 2:
		if !t.removeMiddle(n, a, b) {
			return
		}
	}
	n.degree = none
}

// removePendant removes a node with its one half-edge. If it is a terminal, then the edge
// and the risks over it must all hold, and the node at the other end becomes a terminal.
func (t *Tape) removePendant(n *node, half int32) {
	e, other := half/2, &t.nodes[t.at[half^1]]
	risks := t.risksOver(e)
	t.alive[e] = false
	t.uncover(e)
	other.degree--
	t.review(t.at[half^1])
	if n.terminal {
		t.steps = append(t.steps, step{rule: factor, a: e, b: e})
		if other.terminal {
			t.terminals--
		}
		other.terminal = true
		t.splitOffRisks(risks)
	}
}

// removeMiddle makes one edge of a node's two half-edges, and reports whether a rule allowed that.
func (t *Tape) removeMiddle(n *node, a, b int32) bool {
	x, y, how := t.at[a^1], t.at[b^1], series
	switch {
	case n.terminal && len(t.risksOver(a/2))+len(t.risksOver(b/2)) > 0:
		t.splitOffRisks(t.sharedRisks(a/2, b/2))
		return false
	case n.terminal && (!t.nodes[x].terminal || !t.nodes[y].terminal):
		return false
	case n.terminal:
		how = chain
		t.terminals--
	case x == y: // two edges under different risks, which lead nowhere
		t.delete(a / 2)
		t.delete(b / 2)
		return true
	case !t.gather(a/2, b/2):
		return false
	}
	t.steps = append(t.steps, step{rule: how, a: a / 2, b: b / 2})
	t.alive[b/2], t.at[a] = false, y
	t.uncover(b / 2)
	t.nodes[y].degree--
	if t.alive[a/2] = t.enter(a / 2); t.alive[a/2] {
		t.attach(a)
	} else {
		t.uncover(a / 2)
		t.nodes[x].degree--
	}
	t.review(x)
	t.review(y)
	return true
}

func (t *Tape) collectCore() {
	core := &t.Core
	core.N, core.Terminal, core.Edges, core.Risks = 0, core.Terminal[:0], core.Edges[:0], nil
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
	t.collectRisks()
}
