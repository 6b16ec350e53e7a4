package order

import (
	"context"
	"math"
	"math/rand/v2"

	"netrel/solver/internal/graph"
)

// EveryKind returns a schedule along a tree and two sweeps from a node, or fewer if some are too wide.
func EveryKind(g *graph.Graph, start int) (schedules []*Schedule) {
	v := newVariables(g, false)
	sc, arcs := newScheduler(v), g.Arcs()
	for _, write := range []func() bool{
		func() bool {
			return sc.followTree(eliminationOrder(context.Background(), v.neighbours(), rand.New(rand.NewPCG(1, 2)), 1))
		},
		func() bool { return sc.sweep(arcs, start, true, start) },
		func() bool { return sc.sweep(arcs, start, false, start) },
	} {
		if sc.start(math.Inf(1)); write() {
			schedules = append(schedules, sc.Schedule)
		}
	}
	return schedules
}
