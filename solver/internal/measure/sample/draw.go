package sample

import (
	"context"
	"math/rand/v2"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure/dense"
)

// edgeSeconds is about what the rounds of a sample take for each edge.
const edgeSeconds = 150e-9

// A drawer is one thread's memory for drawing samples.
type drawer struct {
	source      *rand.PCG
	sensitivity bool
	rounds      []*round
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

// draw returns an unbiased estimate for a reduced graph. Its sensitivities last until the next draw.
func (d *drawer) draw(g *graph.Graph) graph.Result { return d.descend(g, 0, len(g.Edges)) }

// descend estimates a core in the round at that depth. The last fork was at a core of so many edges.
func (d *drawer) descend(core *graph.Graph, depth, forked int) graph.Result {
	if core.N == 0 {
		return graph.Result{R: 1}
	}
	if core.N < len(d.solvers) && len(core.Risks) == 0 {
		result, _ := d.solvers[core.N].Evaluate(context.Background(), core, d.sensitivity) // fails only with its context
		return result
	}
	if depth == len(d.rounds) {
		d.rounds = append(d.rounds, &round{})
	}
	r, mean := d.rounds[depth], graph.Result{}
	if d.sensitivity {
		r.sensitivity = zeroed(r.sensitivity, len(core.Edges)+len(core.Risks))
		mean.Sensitivity, mean.RiskSensitivity = r.sensitivity[:len(core.Edges)], r.sensitivity[len(core.Edges):]
	}
	if !r.weigh(core) {
		return settled(core, mean)
	}
	// Few terminals have few likely cuts, which one path would seldom keep to the end.
	paths := 1
	if 2*len(core.Edges) <= forked && 2*core.TerminalCount() <= core.N {
		paths, forked = 2, len(core.Edges)
	}
	for range paths {
		r.contract(core, r.step(core), d.source)
		r.tape.Record(&r.graph)
		r.tape.Forward(&r.graph)
		result := r.tape.Backward(d.descend(&r.tape.Core, depth+1, forked), d.sensitivity)
		mean.R += result.R / float64(paths)
		mean.Q += result.Q / float64(paths)
		for e, s := range result.Sensitivity {
			mean.Sensitivity[r.graph.Edges[e].Index] += s / (r.survival[e] * float64(paths))
		}
		for i, s := range result.RiskSensitivity {
			mean.RiskSensitivity[r.risks[i].index] += s / (r.risks[i].survival * float64(paths))
		}
	}
	return mean
}

func zeroed[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }

// settled returns the result for a core in which nothing is left to chance and no edge is up, so
// that the terminals are apart. A part's sensitivity is 1 if its repair alone would join them.
func settled(core *graph.Graph, result graph.Result) graph.Result {
	result.Q = 1
	if result.Sensitivity == nil {
		return result
	}
	struck := make([]int, len(core.Edges))
	for _, risk := range core.Risks {
		for _, e := range risk.Edges {
			struck[e]++
		}
	}
	for e, edge := range core.Edges {
		if struck[e] == 0 && core.Terminal[edge.U] && core.Terminal[edge.V] && core.TerminalCount() == 2 {
			result.Sensitivity[e] = 1
		}
	}
	for i, risk := range core.Risks {
		up := func(e int) bool {
			_, member := slices.BinarySearch(risk.Edges, e)
			return member && struck[e] == 1 && core.Edges[e].P > 0
		}
		if core.Joins(up) {
			result.RiskSensitivity[i] = 1
		}
	}
	return result
}
