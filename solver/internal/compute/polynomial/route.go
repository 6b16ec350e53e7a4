package polynomial

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
	"time"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// A route finds R modulo a prime, where every edge fails with q.
type route struct {
	// reliability works in a list of so many values, of which so many threads each have one.
	reliability     func(ctx context.Context, m graph.Modulus, q uint64, values []uint64) (uint64, error)
	values, threads int
}

const (
	// productSeconds is the time of one product of remainders, which is slowdown times that of a transition on floats.
	productSeconds = 4e-9
	slowdown       = 3
)

// chooseRoute returns the quicker of tables and sets for a block that is evaluated at so many points for each prime.
func chooseRoute(ctx context.Context, g *graph.Graph, points, primes int, limits graph.Limits) (route, error) {
	runs, bySets := float64(points*primes), math.Inf(1)
	interpolating := runs * float64(points) * productSeconds
	if g.N <= dense.MaxNodes {
		bySets = runs * math.Pow(3, float64(g.N-1)) * productSeconds
	}
	byTables := func(cost order.Cost) float64 { return cost.Build + runs*slowdown*cost.Evaluate }
	schedule, err := order.Choose(ctx, g, bySets)
	if err != nil {
		return route{}, err
	}
	if schedule != nil && byTables(schedule.Cost) < bySets {
		if err := checkTime(ctx, interpolating+byTables(schedule.Cost), limits); err != nil {
			return route{}, err
		}
		plan, err := eliminate.NewPlan(ctx, schedule, eliminate.Budget{Limits: limits, Seconds: bySets})
		overrun, is := errors.AsType[*eliminate.Overrun](err)
		switch {
		case err == nil && byTables(plan.Cost) < bySets:
			spare := float64(limits.Memory) - plan.Bytes + 8*float64(plan.ModularValues())
			return route{plan.Modular, plan.ModularValues(), threadsWithin(spare, plan.ModularValues(), limits)},
				checkTime(ctx, interpolating+byTables(plan.Cost)-plan.Build, limits)
		case err != nil && !is:
			return route{}, err
		case is && g.N > dense.MaxNodes:
			return route{}, tooLarge(overrun.Bytes, limits)
		}
	}
	if g.N > dense.MaxNodes {
		return route{}, graph.Refuse("this network is too tightly meshed for its reliability polynomial: %s and %s hang together in one piece; take a smaller or sparser one",
			text.Plural(g.N, "node"), text.Plural(len(g.Edges), "edge"))
	}
	if err := checkTime(ctx, interpolating+bySets, limits); err != nil {
		return route{}, err
	}
	sets := 1 << g.N
	if bytes := 12 * float64(sets); bytes > float64(limits.Memory) {
		return route{}, tooLarge(bytes, limits)
	}
	return route{newSetSum(g).reliability, sets, threadsWithin(float64(limits.Memory)-4*float64(sets), sets, limits)}, nil
}

// threadsWithin returns how many threads can each have so many values.
func threadsWithin(bytes float64, values int, limits graph.Limits) int {
	return max(1, int(min(float64(limits.Threads), bytes/8/float64(values))))
}

// checkTime refuses work of so many seconds on one thread, if all threads cannot end it by the deadline.
func checkTime(ctx context.Context, seconds float64, limits graph.Limits) error {
	seconds /= float64(limits.Threads)
	if deadline, has := ctx.Deadline(); has && ctx.Err() == nil && seconds > time.Until(deadline).Seconds() {
		return graph.Refuse("the reliability polynomial needs about %s s or more, which is past the time limit: raise %v",
			text.Figure(seconds, 2), setting.TimeLimit)
	}
	return ctx.Err()
}

// A setSum finds R of a small graph from its sets of nodes, which have a bit for each node.
// Remainders lose nothing to a subtraction, so it can use the usual recurrence,
//
//	connected(S) = 1 − Σ connected(T)·q^(edges between T and the rest of S),
//
// over the smaller sets T within S that hold the first terminal.
type setSum struct {
	// inside counts the edges within each set.
	inside           []int32
	first, terminals uint32
}

func newSetSum(g *graph.Graph) *setSum {
	s, arcs := &setSum{inside: make([]int32, 1<<g.N), first: 1 << slices.Index(g.Terminal, true)}, g.Arcs()
	for v, is := range g.Terminal {
		if is {
			s.terminals |= 1 << v
		}
	}
	for set := 1; set < len(s.inside); set++ {
		s.inside[set] = s.inside[set&(set-1)]
		for _, arc := range arcs[bits.TrailingZeros(uint(set))] {
			s.inside[set] += int32(set >> arc.To & 1)
		}
	}
	return s
}

func (s *setSum) reliability(ctx context.Context, m graph.Modulus, q uint64, connected []uint64) (r uint64, err error) {
	all := uint32(len(s.inside) - 1)
	powers := []uint64{1}
	for i := range s.inside[all] {
		powers = append(powers, m.Mul(powers[i], q))
	}
	// cut returns the chance that all edges fail between a part of a set and the rest of it.
	cut := func(part, set uint32) uint64 { return powers[s.inside[set]-s.inside[part]-s.inside[set^part]] }
	for set := s.first; set <= all && err == nil; set = (set + 1) | s.first {
		var apart uint64
		for others := set ^ s.first; others != 0; {
			others = (others - 1) & (set ^ s.first)
			apart = m.MulAdd(connected[others|s.first], cut(others|s.first, set), apart)
		}
		if connected[set] = m.Sub(1, apart); set&s.terminals == s.terminals {
			r = m.MulAdd(connected[set], cut(set, all), r)
		}
		if bits.OnesCount32(set) > 10 {
			err = ctx.Err()
		}
	}
	return r, cmp.Or(err, ctx.Err())
}
