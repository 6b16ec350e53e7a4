package pareto

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/local"
)

// looking is what the local search asks of a design. It steers by s_e.
var looking = compute.Request{
	Sensitivity: true, SampleSensitivity: true, ExactTime: quickExactTime, Samples: quickSamples, AsEffort: true,
}

// A move switches one edge of a design. Its cost and score are what s_e predicts.
type move struct {
	edge  int
	cost  int64
	score float64
	// worth is the change in R for each unit of cost.
	worth float64
}

// moves returns the edges that a design could add, the most worthwhile first,
// and those that it could drop, the least worthwhile first. Free edges stay on.
func (s *search) moves(t *trial) (adds, drops []move) {
	if t.Sensitivity == nil {
		return nil, nil
	}
	for _, e := range s.optional {
		gain, cost := s.g.Edges[e].P*t.Sensitivity[e], s.units[e]
		switch {
		case cost == 0:
		case t.on[e]:
			drops = append(drops, move{e, t.cost - cost, odds(max(0, t.R-gain), t.Q+gain), gain / float64(cost)})
		case gain > 0:
			adds = append(adds, move{e, t.cost + cost, odds(t.R+gain, max(0, t.Q-gain)), gain / float64(cost)})
		}
	}
	slices.SortStableFunc(adds, func(a, b move) int { return cmp.Compare(b.worth, a.worth) })
	slices.SortStableFunc(drops, func(a, b move) int { return cmp.Compare(a.worth, b.worth) })
	return adds, drops
}

func switched(on []bool, moves ...move) []bool {
	on = slices.Clone(on)
	for _, m := range moves {
		on[m.edge] = !on[m.edge]
	}
	return on
}

// fresh reports whether the local search comes to a design for the first time.
func (s *search) fresh(on []bool) bool {
	var hash uint64
	for e, is := range on {
		if is {
			hash += scramble(uint64(e))
		}
	}
	seen := s.visited[hash]
	s.visited[hash] = true
	return !seen
}

// A chain is a greedy walk that only adds edges, or only drops them.
type chain struct {
	at   *trial
	adds bool
}

// sketch spans the whole range of costs: at once by a few designs spread over it, and then by greedy
// chains. Those go up from the cheapest design and a cheap tree, and down from that tree and the full design.
func (s *search) sketch(ctx context.Context) {
	cheapest := s.try(ctx, [][]bool{s.where(func(_, e int) bool { return s.units[e] == 0 })}, looking)[0]
	if cheapest.err != nil {
		return
	}
	cheap := s.tree(func(e int) float64 { return float64(s.units[e]) + s.g.Edges[e].Q/float64(s.g.N) })
	sound := s.tree(func(e int) float64 { return -math.Log1p(-s.g.Edges[e].Q) })
	starts := s.try(ctx, [][]bool{cheap, s.where(func(int, int) bool { return true }), sound}, looking)
	for designs := range slices.Chunk(s.spread(ctx, cheap), len(s.workers)) {
		s.try(ctx, designs, looking)
	}
	chains := []chain{{starts[0], true}, {starts[1], false}}
	if cheapest.cost < starts[0].cost {
		chains = append(chains, chain{cheapest, true}, chain{starts[0], false})
	}
	for len(chains) > 0 && ctx.Err() == nil {
		var designs [][]bool
		var going []chain
		for _, c := range chains {
			if next := s.nextOf(c, graph.CountOn(cheap)); next != nil {
				designs, going = append(designs, next), append(going, c)
			}
		}
		chains = going
		for i, t := range s.try(ctx, designs, looking) {
			chains[i].at = t
		}
	}
}

// nextOf returns the next design of a chain, or nil at its end. A tree has so many edges.
func (s *search) nextOf(c chain, treeEdges int) []bool {
	t := c.at
	adds, drops := s.moves(t)
	moves := adds
	if !c.adds {
		moves = drops
	}
	if len(moves) == 0 || c.adds && t.Q == 0 || !c.adds && (t.R == 0 || math.IsInf(moves[0].score, 1)) {
		return nil
	}
	n := 1
	if t.Samples > 0 {
		// Estimates are slow and cannot tell neighbouring designs apart, so several edges switch at once.
		n += max(0, graph.CountOn(t.on)-treeEdges) / 12
	}
	for n < len(moves) && t.Samples == 0 && moves[n].worth == 0 {
		n++
	}
	return switched(t.on, moves[:min(n, len(moves))]...)
}

// tree returns the free edges together with a light tree that joins what the measure needs, by edges in service.
func (s *space) tree(weight func(e int) float64) []bool {
	on := s.where(func(_, e int) bool { return s.units[e] == 0 })
	inService, _ := s.g.Settled()
	local.AddTree(measure.ToConnect(inService), on, weight)
	return on
}

// crowded is the number of points past which a front is not made any finer.
const crowded = 400

// improve is a Pareto local search. It evaluates the neighbours of the front's
// designs that s_e predicts to beat the front by some margin. To find swaps, it
// also looks on from a few neighbours that do not. Each level lowers the margin and raises that number.
func (s *search) improve(ctx context.Context) {
	margin := 0.5
	for level := 1; level <= 5; level++ {
		if len(s.front.steps) < crowded {
			margin /= 8
		}
		for ctx.Err() == nil {
			var due []*trial
			for _, p := range s.front.steps {
				if p.design.explored < level && p.design.Samples == 0 {
					due = append(due, p.design)
				}
			}
			if len(due) == 0 {
				break
			}
			t := due[s.random.IntN(len(due))]
			t.explored = level
			s.follow(ctx, t, margin)
			adds, drops := s.moves(t)
			var detours [][]bool
			width := 1 << (level - 1)
			for _, m := range slices.Concat(adds[:min(width, len(adds))], drops[:min(width, len(drops))]) {
				if on := switched(t.on, m); s.fresh(on) {
					detours = append(detours, on)
				}
			}
			for _, detour := range s.try(ctx, detours, looking) {
				s.follow(ctx, detour, margin)
			}
		}
	}
}

// follow evaluates the neighbours of a design that promise to beat the front by the margin.
func (s *search) follow(ctx context.Context, t *trial, margin float64) {
	if t.Samples > 0 {
		return
	}
	adds, drops := s.moves(t)
	for moves := slices.Concat(drops, adds); len(moves) > 0 && ctx.Err() == nil; {
		var designs [][]bool
		for ; len(moves) > 0 && len(designs) < len(s.workers); moves = moves[1:] {
			// The second test skips a move whose predicted R is so small that it may be rounding error.
			m := moves[0]
			toBeat := s.front.steps[s.front.within(m.cost)-1].score
			if m.score*(1+margin) < toBeat && m.score*t.R*s.tolerance() < 1 {
				if on := switched(t.on, m); s.fresh(on) {
					designs = append(designs, on)
				}
			}
		}
		s.try(ctx, designs, looking)
	}
}
