package sample

import (
	"context"
	"math/rand/v2"

	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/graph"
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

// A descent is how far a sample has come.
type descent struct {
	depth int
	// forked is the number of edges that the core had at the last fork.
	forked int
	// budget is how many edges this branch may still have in all, once it is doubled by conditioning.
	budget int
}

// draw returns an unbiased estimate for a reduced graph. Its sensitivities last until the next draw.
func (d *drawer) draw(g *graph.Graph) graph.Result {
	return d.descend(g, descent{forked: len(g.Edges), budget: 4*len(g.Edges) + 512})
}

// descend estimates a core by one round, and the rounds below it.
func (d *drawer) descend(core *graph.Graph, at descent) graph.Result {
	if core.N == 0 {
		return graph.Result{R: 1}
	}
	if core.N < len(d.solvers) && len(core.Risks) == 0 {
		result, _ := d.solvers[core.N].Evaluate(context.Background(), core, d.sensitivity) // fails only with its context
		return result
	}
	if at.depth == len(d.rounds) {
		d.rounds = append(d.rounds, &round{})
	}
	r, mean := d.rounds[at.depth], graph.Result{}
	if d.sensitivity {
		r.sensitivity = zeroed(r.sensitivity, len(core.Edges)+len(core.Risks))
		mean.Sensitivity, mean.RiskSensitivity = r.sensitivity[:len(core.Edges)], r.sensitivity[len(core.Edges):]
	}
	if wide := wideRisk(core); wide >= 0 && 2*len(core.Edges) <= at.budget {
		at.budget /= 2
		r.condition(core, wide, false)
		held := d.follow(r, at, core.Risks[wide].P, &mean)
		r.condition(core, wide, true)
		struck := d.follow(r, at, core.Risks[wide].Q, &mean)
		if d.sensitivity {
			mean.RiskSensitivity[wide] = struck - held
		}
		return mean
	}
	if !r.weigh(core) {
		return settled(core, mean)
	}
	// Few terminals have few likely cuts, which one path would seldom keep to the end.
	paths := 1
	if 2*len(core.Edges) <= at.forked && 2*core.TerminalCount() <= core.N {
		paths, at.forked = 2, len(core.Edges)
	}
	for range paths {
		r.contract(core, r.step(core), d.source)
		d.follow(r, at, 1/float64(paths), &mean)
	}
	return mean
}

// follow reduces and estimates the graph that a round has left, adds a share of the result to mean, and returns its Q.
func (d *drawer) follow(r *round, at descent, share float64, mean *graph.Result) float64 {
	at.depth++
	r.tape.Record(&r.graph)
	r.tape.Forward(&r.graph)
	result := r.tape.Backward(d.descend(&r.tape.Core, at), d.sensitivity)
	r.addBack(&result, share, mean)
	return result.Q
}

// addBack adds a share of the result for the round's graph to mean, which is for the graph before.
func (r *round) addBack(result *graph.Result, share float64, mean *graph.Result) {
	mean.R += share * result.R
	mean.Q += share * result.Q
	for e, s := range result.Sensitivity {
		mean.Sensitivity[r.graph.Edges[e].Index] += share * s / r.survival[e]
	}
	for i, s := range result.RiskSensitivity {
		mean.RiskSensitivity[r.risks[i].index] += share * s / r.risks[i].survival
	}
}

// wideRisk returns the risk over most edges if those are many, or a fair share of all, and else −1.
//
// No edge under a risk is contracted while the risk survives. So rounds would seldom lay bare
// a cut that holds a wide risk, and it is conditioned on: Q = p·Q(it holds) + q·Q(it strikes).
func wideRisk(g *graph.Graph) int {
	widest, most := -1, min(8, (len(g.Edges)-1)/4)
	for i, risk := range g.Risks {
		if len(risk.Edges) > most {
			widest, most = i, len(risk.Edges)
		}
	}
	return widest
}

func zeroed[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }
