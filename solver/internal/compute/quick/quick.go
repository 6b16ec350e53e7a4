// Package quick computes the exact reliability of many sparse designs of one graph,
// without a plan, in about a microsecond for each edge of a design.
package quick

import (
	"netrel/internal/disjoint"
	"netrel/model"
	"netrel/solver/internal/graph"
)

// An Evaluator removes nodes of degree 1 and 2 and merges parallel edges, then sweeps
// what is left with partitions of the frontier as states. R and Q are each a
// sum of positive terms. It allocates only when a design needs more room than
// any before it, a few megabytes at most. It serves one goroutine at a time.
type Evaluator struct {
	g *graph.Graph

	design
	pending []int32
	// The design fails with chance lost, plus weight times the chance that what is left fails.
	lost, weight float64

	// Scratch space for load: the edges that are on, each edge as a link, and the nodes that perfect edges join.
	edges  []int32
	byEdge []link
	merged disjoint.Sets

	sweep sweep
	work  int64
}

// A design is a graph as it is being reduced.
type design struct {
	// links[v] lists the links at node v, and node[v] says how likely v is to be up.
	links     [][]link
	node      []chance
	terminal  []bool
	terminals int
	// groups are the risks, other than single nodes, that take down two edges or more.
	groups []chance
}

// A chance is how likely something is to work, and to fail.
type chance struct{ p, q float64 }

var certain = chance{1, 0}

// and returns the chance that two independent things both work.
func (a chance) and(b chance) chance { return chance{a.p * b.p, a.q + a.p*b.q} }

// A link is one end of an edge, or of several edges that were reduced to one.
type link struct {
	chance
	to int32
	// groups has bit i set if group i takes the link down.
	groups uint64
}

// New returns an evaluator for the designs of g.
func New(g *graph.Graph) *Evaluator {
	return &Evaluator{
		g: g, design: design{links: make([][]link, g.N), node: make([]chance, g.N), terminal: make([]bool, g.N)},
		merged: disjoint.New(g.N), sweep: newSweep(g.N),
	}
}

// Evaluate returns R and Q of the design that holds the edges e with on[e].
// It gives up after that many steps, or on a design that is too wide, with ok false.
func (ev *Evaluator) Evaluate(on []bool, steps int64) (r, q float64, ok bool) {
	if !ev.load(on) {
		return 0, 0, false
	}
	ev.reduce()
	if ev.terminals < 2 || ev.weight == 0 {
		return min(ev.weight, 1), min(ev.lost, 1), true
	}
	r, q, ok = ev.sweep.run(&ev.design, steps)
	return min(ev.weight*r, 1), min(ev.lost+ev.weight*q, 1), ok
}

// Work counts the steps of all evaluations so far, each of about a nanosecond.
// Unlike time, it is the same on every run.
func (ev *Evaluator) Work() int64 { return ev.work + ev.sweep.work }

// load sets up the links of a design. It reports false if that has too many groups.
func (ev *Evaluator) load(on []bool) bool {
	g := ev.g
	ev.lost, ev.weight, ev.terminals = 0, 1, 0
	ev.pending, ev.edges, ev.groups = ev.pending[:0], ev.edges[:0], ev.groups[:0]
	for v, is := range g.Terminal {
		ev.links[v], ev.node[v], ev.terminal[v] = ev.links[v][:0], certain, is
		ev.pending = append(ev.pending, int32(v))
		if is {
			ev.terminals++
		}
	}
	ev.work += int64(50*g.N + len(on))
	perfect := false
	for e, is := range on {
		if is && g.Edges[e].P > 0 {
			ev.edges, perfect = append(ev.edges, int32(e)), perfect || g.Edges[e].Q == 0
		}
	}
	if len(g.Risks) > 0 && !ev.loadRisks(on) {
		return false
	}
	if perfect {
		ev.mergePerfect()
	}
	for _, e := range ev.edges {
		u, v := g.Edges[e].U, g.Edges[e].V
		if perfect {
			u, v = ev.merged.Find(u), ev.merged.Find(v)
		}
		ev.join(int32(u), int32(v), ev.linkOf(e))
	}
	return true
}

func (ev *Evaluator) linkOf(e int32) link {
	if len(ev.g.Risks) > 0 {
		return ev.byEdge[e]
	}
	return link{chance: chance{ev.g.Edges[e].P, ev.g.Edges[e].Q}}
}

// loadRisks makes a fatal risk a factor of R, and one that takes down a single edge a factor of that edge's p.
func (ev *Evaluator) loadRisks(on []bool) bool {
	if ev.byEdge == nil {
		ev.byEdge = make([]link, len(on))
	}
	for _, e := range ev.edges {
		ev.byEdge[e] = link{chance: chance{ev.g.Edges[e].P, ev.g.Edges[e].Q}}
	}
	for i := range ev.g.Risks {
		risk := &ev.g.Risks[i]
		holds := chance{risk.P, risk.Q}
		switch {
		case risk.Q == 0:
			continue
		case risk.Fatal:
			ev.require(holds)
			continue
		case risk.Part.Kind == model.NodeKind && len(risk.Nodes) == 1:
			ev.node[risk.Nodes[0]] = ev.node[risk.Nodes[0]].and(holds)
			continue
		}
		count, last := 0, 0
		for _, e := range risk.Edges {
			if on[e] {
				count, last = count+1, e
				ev.byEdge[e].groups |= 1 << len(ev.groups)
			}
		}
		switch {
		case count == 1:
			l := &ev.byEdge[last]
			l.chance, l.groups = l.and(holds), l.groups&^(1<<len(ev.groups))
		case count > 1 && len(ev.groups) == mostGroups:
			return false
		case count > 1:
			ev.groups = append(ev.groups, holds)
		}
		ev.work += int64(4 * len(risk.Edges))
	}
	ev.work += int64(10 * len(ev.g.Risks))
	return true
}

// mergePerfect makes one node of the ends of each edge that nothing can take down.
func (ev *Evaluator) mergePerfect() {
	ev.merged.Reset()
	for _, e := range ev.edges {
		if l, edge := ev.linkOf(e), &ev.g.Edges[e]; l.q == 0 && l.groups == 0 && ev.node[edge.U].q == 0 && ev.node[edge.V].q == 0 {
			ev.merged.Union(edge.U, edge.V)
		}
	}
	for v, is := range ev.terminal {
		if root := ev.merged.Find(v); is && root != v {
			ev.setTerminal(int32(v), false)
			ev.setTerminal(int32(root), true)
		}
	}
}
