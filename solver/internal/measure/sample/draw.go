package sample

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/dense"
	"netrel/solver/internal/measure/reduce"
)

const (
	// pace sets how far a round goes: the edges around an average node all
	// survive it with chance e^−pace. A smaller pace lowers the variance and takes more rounds.
	pace = 1.1
	// perfectSurvival is the chance that a round leaves an edge that never
	// fails. Any value is unbiased for Q, and only one above zero is for that edge's s_e.
	perfectSurvival = 0.5
	// edgeSeconds is about what the rounds of a sample take for each edge.
	edgeSeconds = 150e-9
)

// A drawer is one thread's memory for drawing samples.
type drawer struct {
	source      *rand.PCG
	sensitivity bool
	rounds      []*round
	sets        disjoint.Sets
	number      []int
	// solvers finish a core exactly. They are indexed by its number of nodes.
	solvers []*dense.Solver
}

// newDrawer returns a drawer that spends about as long on the exact end of a sample of g as on its rounds.
func newDrawer(g *graph.Graph, sensitivity bool) *drawer {
	d := &drawer{source: &rand.PCG{}, sensitivity: sensitivity, solvers: make([]*dense.Solver, 2)}
	for n := 2; n < min(g.N, 12) && dense.Seconds(n) < edgeSeconds*float64(len(g.Edges)); n++ {
		d.solvers = append(d.solvers, dense.New(n, 1))
	}
	return d
}

// A round is a graph with some edges contracted, and the reductions that this allows.
type round struct {
	graph graph.Graph
	// survival is the chance that each edge had of not being contracted.
	survival []float64
	// strength, around and sensitivity are for the core that the round starts
	// from. around sums the strength of each node's edges.
	strength, around, sensitivity []float64
	tape                          reduce.Tape
}

// draw returns an unbiased estimate for a reduced graph. Its sensitivities last until the next draw.
func (d *drawer) draw(g *graph.Graph) graph.Result { return d.descend(g, 0, len(g.Edges)) }

// descend estimates a core in the round at that depth. The last fork was at a core of so many edges.
func (d *drawer) descend(core *graph.Graph, depth, forked int) graph.Result {
	if core.N == 0 {
		return graph.Result{R: 1}
	}
	if core.N < len(d.solvers) {
		result, _ := d.solvers[core.N].Evaluate(context.Background(), core, d.sensitivity) // fails only with its context
		return result
	}
	if depth == len(d.rounds) {
		d.rounds = append(d.rounds, &round{})
	}
	r, mean := d.rounds[depth], graph.Result{}
	if d.sensitivity {
		r.sensitivity = zeroed(r.sensitivity, len(core.Edges))
		mean.Sensitivity = r.sensitivity
	}
	if !r.weigh(core) {
		return hopeless(core, mean.Sensitivity)
	}
	// Few terminals have few likely cuts, which one path would seldom keep to the end.
	paths := 1
	if 2*len(core.Edges) <= forked && 2*core.TerminalCount() <= core.N {
		paths, forked = 2, len(core.Edges)
	}
	for range paths {
		d.contract(core, r)
		r.tape.Record(&r.graph)
		r.tape.Forward(&r.graph)
		result := r.tape.Backward(d.descend(&r.tape.Core, depth+1, forked), d.sensitivity)
		mean.R += result.R / float64(paths)
		mean.Q += result.Q / float64(paths)
		for e, s := range result.Sensitivity {
			mean.Sensitivity[r.graph.Edges[e].Index] += s / (r.survival[e] * float64(paths))
		}
	}
	return mean
}

func zeroed[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

// weigh finds the strength −ln q of each edge, and reports whether any edge can work.
func (r *round) weigh(g *graph.Graph) bool {
	r.strength, r.around = zeroed(r.strength, len(g.Edges)), zeroed(r.around, g.N)
	open := false
	for i := range g.Edges {
		e := &g.Edges[i]
		open = open || e.P > 0
		if e.Q > 0 {
			r.strength[i] = e.Strength()
			r.around[e.U] += r.strength[i]
			r.around[e.V] += r.strength[i]
		}
	}
	return open
}

// step returns the share of each edge's strength that the next round tests. It
// spares the cut around the weakest terminal as well as that around an average node.
func (r *round) step(g *graph.Graph) float64 {
	total, weakest := 0.0, math.Inf(1)
	for v, strength := range r.around {
		if total += strength; g.Terminal[v] {
			weakest = min(weakest, strength)
		}
	}
	return pace / max(total/float64(g.N), weakest)
}

// contract lets each edge survive with some chance u ≥ q, and merges the ends
// of the others. A survivor then fails with q/u, so the mean of Q is unchanged.
func (d *drawer) contract(g *graph.Graph, r *round) {
	step := r.step(g)
	d.sets = zeroed(d.sets, g.N)
	d.sets.Reset()
	edges, survival := slices.Grow(r.graph.Edges[:0], len(g.Edges)), slices.Grow(r.survival[:0], len(g.Edges))
	for i := range g.Edges {
		e := &g.Edges[i]
		taken, u := e.P, e.Q
		if e.Q == 0 {
			taken, u = 1-perfectSurvival, perfectSurvival
		} else if step < 1 {
			// u is close to q^step, and never below it.
			x := step * r.strength[i]
			odds := x + x*x/2
			u = 1 / (1 + odds)
			taken = odds * u
		}
		if float64(d.source.Uint64()>>11)/(1<<53) < taken {
			d.sets.Union(e.U, e.V)
		} else {
			edges = append(edges, graph.Edge{U: e.U, V: e.V, P: max(0, e.P-taken) / u, Q: min(1, e.Q/u), On: true, Index: i})
			survival = append(survival, u)
		}
	}
	terminal := r.graph.Terminal[:0]
	d.number = zeroed(d.number, g.N)
	for v, parent := range d.sets {
		if parent < 0 {
			d.number[v], terminal = len(terminal), append(terminal, false)
		}
	}
	for v := range g.N {
		if d.number[v] = d.number[d.sets.Find(v)]; g.Terminal[v] {
			terminal[d.number[v]] = true
		}
	}
	for i := range edges {
		edges[i].U, edges[i].V = d.number[edges[i].U], d.number[edges[i].V]
	}
	r.graph, r.survival = graph.Graph{N: len(terminal), Terminal: terminal, Edges: edges}, survival
}

// hopeless returns the result for a core in which no edge can work. It fills in the sensitivities, if there are any.
func hopeless(core *graph.Graph, sensitivity []float64) graph.Result {
	if core.TerminalCount() == 2 {
		for i := range sensitivity {
			if e := &core.Edges[i]; core.Terminal[e.U] && core.Terminal[e.V] {
				sensitivity[i] = 1
			}
		}
	}
	return graph.Result{Q: 1, Sensitivity: sensitivity}
}
