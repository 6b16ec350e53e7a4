package suggest

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

// weighedCuts is how many of the likeliest cuts rate a pair.
const weighedCuts = 1024

// An Aim is a graph whose R is to be raised, and how much that counts. The aims of one rating differ only in their terminals.
type Aim struct {
	Graph  *graph.Graph
	Weight float64
}

// A weakCut is a cut of one aim, with its odds times that aim's weight.
type weakCut struct {
	compute.Cut
	g      *graph.Graph
	weight float64
}

// Rate returns the rating of pairs for some aims, by up to cutsEach cuts of each. A new edge mends
// the cuts that part its ends, so to first order its gain is the sum of their odds of failing, q/p multiplied over each cut.
func Rate(ctx context.Context, aims []Aim, cutsEach int, limits graph.Limits) (Rating, error) {
	var weak []weakCut
	for _, aim := range aims {
		g := aim.Graph
		if _, sides := split(g, compute.Cut{}); len(sides) > 1 {
			if len(aims) == 1 {
				return acrossComponents(g), nil
			}
			weak = append(weak, weakCut{g: g, weight: aim.Weight})
			continue
		}
		cuts, err := compute.LikeliestCuts(ctx, g, min(cutsEach, max(8, weighedCuts/len(aims))), limits)
		if err != nil {
			return Rating{}, err
		}
		for _, cut := range cuts {
			odds := cut.Probability
			for _, e := range cut.Edges {
				odds /= g.Edges[e].P
			}
			for _, i := range cut.Risks {
				odds /= g.Risks[i].P
			}
			weak = append(weak, weakCut{cut, g, aim.Weight * odds})
		}
	}
	slices.SortStableFunc(weak, func(a, b weakCut) int { return cmp.Compare(b.weight, a.weight) })
	return acrossCuts(ctx, weak[:min(len(weak), weighedCuts)])
}

// split returns the components of the design when a cut has failed, besides what is out of
// service, and those among them that hold a terminal. There are none of these if a terminal is down.
func split(g *graph.Graph, cut compute.Cut) (sets disjoint.Sets, sides []int) {
	down, fatal := make([]bool, len(g.Edges)), false
	for _, e := range cut.Edges {
		down[e] = true
	}
	for i, risk := range g.Risks {
		if risk.P == 0 || slices.Contains(cut.Risks, i) {
			fatal = fatal || risk.Fatal
			for _, e := range risk.Edges {
				down[e] = true
			}
		}
	}
	sets = g.Components(func(e int) bool { return g.MayWork(e) && !down[e] })
	for v, is := range g.Terminal {
		if is && !fatal {
			sides = append(sides, sets.Find(v))
		}
	}
	slices.Sort(sides)
	return sets, slices.Compact(sides)
}

// acrossComponents rates the pairs of a design whose terminals are apart: 1 if they join two components with terminals.
func acrossComponents(g *graph.Graph) Rating {
	sets, sides := split(g, compute.Cut{})
	needed := make([]bool, g.N)
	for _, side := range sides {
		needed[side] = true
	}
	return Rating{seeds: sides, Gain: func(u, v int) float64 {
		if u, v = sets.Find(u), sets.Find(v); u != v && needed[u] && needed[v] {
			return 1
		}
		return 0
	}}
}

// acrossCuts rates pairs by the cuts that part them. One edge mends a cut only if that leaves the terminals on just two sides.
func acrossCuts(ctx context.Context, weak []weakCut) (Rating, error) {
	if len(weak) == 0 {
		return Rating{Gain: func(int, int) float64 { return 0 }}, nil
	}
	// onSide[v][i] is the set of the cuts that leave node v on their side i.
	onSide := make([][2][weighedCuts / 64]uint64, weak[0].g.N)
	var seeds []int
	for c, cut := range weak {
		if err := ctx.Err(); err != nil {
			return Rating{}, err
		}
		sets, sides := split(cut.g, cut.Cut)
		if len(sides) != 2 {
			continue
		}
		seeds = append(seeds, sides...)
		for _, e := range cut.Edges {
			seeds = append(seeds, cut.g.Edges[e].U, cut.g.Edges[e].V)
		}
		for v := range onSide {
			if i := slices.Index(sides, sets.Find(v)); i >= 0 {
				onSide[v][i][c/64] |= 1 << (c % 64)
			}
		}
	}
	return Rating{seeds: seeds, Gain: func(u, v int) (sum float64) {
		a, b := &onSide[u], &onSide[v]
		for i := range a[0] {
			for mended := a[0][i]&b[1][i] | a[1][i]&b[0][i]; mended != 0; mended &= mended - 1 {
				sum += weak[64*i+bits.TrailingZeros64(mended)].weight
			}
		}
		return sum
	}}, nil
}
