// Package quick computes the exact reliability of many sparse designs of one graph,
// without a plan, in about a microsecond for each edge of a design.
package quick

import "netrel/solver/internal/graph"

// An Evaluator removes nodes of degree 1 and 2 and merges parallel edges, then sweeps
// what is left with partitions of the frontier as states. R and Q are each a
// sum of positive terms. It allocates only when a design needs more room than
// any before it, a few megabytes at most. It serves one goroutine at a time.
type Evaluator struct {
	g *graph.Graph

	// The design as it is being reduced. links[v] lists the links at node v.
	links     [][]link
	terminal  []bool
	terminals int
	pending   []int32
	// The design fails with chance lost, plus weight times the chance that what is left fails.
	lost, weight float64

	sweep sweep
	work  int64
}

// A link is one end of an edge, or of several edges that were reduced to one.
type link struct {
	to   int32
	p, q float64
}

// New returns an evaluator for the designs of g.
func New(g *graph.Graph) *Evaluator {
	return &Evaluator{g: g, links: make([][]link, g.N), terminal: make([]bool, g.N), sweep: newSweep(g.N)}
}

// Evaluate returns R and Q of the design that holds the edges e with on[e].
// It gives up after that many steps, or on a design that is too wide, with ok false.
func (ev *Evaluator) Evaluate(on []bool, steps int64) (r, q float64, ok bool) {
	ev.load(on)
	ev.reduce()
	if ev.terminals < 2 || ev.weight == 0 {
		return min(ev.weight, 1), min(ev.lost, 1), true
	}
	r, q, ok = ev.sweep.run(ev.links, ev.terminal, ev.terminals, steps)
	return min(ev.weight*r, 1), min(ev.lost+ev.weight*q, 1), ok
}

// Work counts the steps of all evaluations so far, each of about a nanosecond.
// Unlike time, it is the same on every run.
func (ev *Evaluator) Work() int64 { return ev.work + ev.sweep.work }

func (ev *Evaluator) load(on []bool) {
	ev.lost, ev.weight, ev.terminals = 0, 1, 0
	ev.pending = ev.pending[:0]
	for v, is := range ev.g.Terminal {
		ev.links[v] = ev.links[v][:0]
		ev.terminal[v] = is
		ev.pending = append(ev.pending, int32(v))
		if is {
			ev.terminals++
		}
	}
	for e, is := range on {
		if !is {
			continue
		}
		if edge := &ev.g.Edges[e]; edge.U != edge.V && edge.P > 0 {
			ev.join(int32(edge.U), int32(edge.V), edge.P, edge.Q)
		}
	}
	ev.work += int64(50*ev.g.N + len(on))
}

// join adds a link, in parallel with the one that may be there.
func (ev *Evaluator) join(u, v int32, p, q float64) {
	if len(ev.links[u]) > len(ev.links[v]) {
		u, v = v, u
	}
	if i := find(ev.links[u], v); i >= 0 {
		old := ev.links[u][i]
		p, q = old.p+old.q*p, old.q*q
		ev.links[u][i] = link{v, p, q}
		ev.links[v][find(ev.links[v], u)] = link{u, p, q}
		return
	}
	ev.links[u] = append(ev.links[u], link{v, p, q})
	ev.links[v] = append(ev.links[v], link{u, p, q})
}

func find(links []link, to int32) int {
	for i := range links {
		if links[i].to == to {
			return i
		}
	}
	return -1
}

// reduce takes out nodes of degree 2 or less for as long as that is valid.
func (ev *Evaluator) reduce() {
	for len(ev.pending) > 0 && ev.terminals > 1 && ev.weight > 0 {
		v := ev.pending[len(ev.pending)-1]
		ev.pending = ev.pending[:len(ev.pending)-1]
		switch at := ev.links[v]; {
		case len(at) == 0 && ev.terminal[v]:
			ev.require(0, 1)
		case len(at) == 1:
			if a := at[0]; ev.terminal[v] {
				ev.require(a.p, a.q)
				if !ev.terminal[a.to] {
					ev.terminal[a.to] = true
					ev.terminals++
				}
			}
			ev.remove(v)
		case len(at) == 2 && !ev.terminal[v]:
			a, b := at[0], at[1]
			ev.remove(v)
			ev.join(a.to, b.to, a.p*b.p, a.q+a.p*b.q)
		case len(at) == 2 && ev.terminal[at[0].to] && ev.terminal[at[1].to]:
			a, b := at[0], at[1]
			either := a.p + a.q*b.p
			ev.require(either, a.q*b.q)
			ev.remove(v)
			ev.join(a.to, b.to, a.p*b.p/either, (a.p*b.q+a.q*b.p)/either)
		}
	}
}

// require makes the design depend on an event that happens with chance p, and not with q.
func (ev *Evaluator) require(p, q float64) {
	ev.lost += ev.weight * q
	ev.weight *= p
}

func (ev *Evaluator) remove(v int32) {
	for _, l := range ev.links[v] {
		at := ev.links[l.to]
		at[find(at, v)] = at[len(at)-1]
		ev.links[l.to] = at[:len(at)-1]
		ev.pending = append(ev.pending, l.to)
	}
	ev.links[v] = ev.links[v][:0]
	if ev.terminal[v] {
		ev.terminal[v] = false
		ev.terminals--
	}
}
