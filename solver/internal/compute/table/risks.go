package table

import (
	"context"
	"math/bits"
	"slices"

	"netrel/internal/parallel"
	"netrel/solver/internal/graph"
)

// A riskPass mixes one risk into the table: f(x) = q·f(x without its edges) + p·f(x).
// Passes commute, with each other and with those of the edges.
type riskPass struct {
	// edges has a bit for each edge that the risk takes down.
	edges int
	// A fatal risk takes a terminal down, so that every design is apart when it strikes.
	fatal bool
	weight
}

// riskPasses returns the passes that g needs. All fatal risks make one, and so do all that are sure to strike.
func riskPasses(g *graph.Graph) []riskPass {
	rest, fatal := g.Settled()
	var passes []riskPass
	for _, risk := range rest.Risks {
		if len(risk.Edges) > 0 {
			passes = append(passes, riskPass{edges: edgeBits(risk), weight: weightOf(risk.P, risk.Q)})
		}
	}
	struck := 0
	for e, edge := range g.Edges {
		if rest.Edges[e].P < edge.P {
			struck |= 1 << e
		}
	}
	if struck != 0 {
		passes = append(passes, riskPass{edges: struck, weight: weightOf(0, 1)})
	}
	if fatal.Q > 0 {
		passes = append(passes, riskPass{fatal: true, weight: weightOf(fatal.P, fatal.Q)})
	}
	return passes
}

func edgeBits(risk graph.Risk) (set int) {
	for _, e := range risk.Edges {
		set |= 1 << e
	}
	return set
}

// sameRisks reports whether two graphs with the same edges need the same passes.
func sameRisks(a, b *graph.Graph) bool { return slices.Equal(riskPasses(a), riskPasses(b)) }

// mixRisk makes one pass. It writes only designs that hold an edge of the risk, and
// takes the other term from designs that hold none, so the leaves can go in any order.
func (b *builder) mixRisk(ctx context.Context, threads int, pass riskPass) {
	const leavesPerTask = 16
	leaves := len(b.f) / leafSize
	parallel.For(threads, (leaves+leavesPerTask-1)/leavesPerTask, func(_, task int) {
		for leaf := task * leavesPerTask; leaf < min(leaves, (task+1)*leavesPerTask) && ctx.Err() == nil; leaf++ {
			b.mixRiskIntoLeaf(leaf*leafSize, pass)
		}
	})
}

func (b *builder) mixRiskIntoLeaf(first int, pass riskPass) {
	leaf := (*[leafSize]float64)(b.f[first:])
	if pass.fatal {
		for i, value := range leaf {
			leaf[i] = pass.mix(b.apart, value)
		}
		return
	}
	// Designs come in runs that agree on the risk's edges. A long run suits the vector kernel.
	if run := min(leafSize, 1<<bits.TrailingZeros(uint(pass.edges))); run >= 64 {
		w := []weight{pass.weight}
		for x := first; x < first+leafSize; x += run {
			if held := x & pass.edges; held != 0 {
				b.mix1(b.f[x-held:], held, run, w)
			}
		}
		return
	}
	without := (*[leafSize]float64)(b.f[first&^pass.edges:])
	for i, value := range leaf {
		if (first|i)&pass.edges != 0 {
			leaf[i] = pass.mix(without[i&^pass.edges], value)
		}
	}
}
