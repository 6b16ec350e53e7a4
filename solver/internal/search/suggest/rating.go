package suggest

import (
	"cmp"
	"context"
	"maps"
	"math/bits"
	"slices"

	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

const (
	// mostGaps is how many gaps rate a pair.
	mostGaps = 1024
	// mostPartners is how many other components are tried with each one that has lost a service.
	mostPartners = 4
)

// A gap is two components that a cut leaves, and that are worth joining.
type gap struct {
	cut compute.Cut
	// sides holds a node of each component.
	sides [2]int
	// weight is the cut's odds of failing, times the loss that joining the two would save.
	weight float64
}

// A rater finds the gaps of one graph.
type rater struct {
	g        *graph.Graph
	measure  measure.OfServices
	services []measure.Service
	state    *graph.State
}

// Rate returns the rating of pairs, by up to so many cuts of a graph whose measure is over services.
// To first order, the gain of a new edge is the sum of the weights of the gaps that it spans.
func Rate(ctx context.Context, g *graph.Graph, cuts int, limits graph.Limits) (Rating, error) {
	m := measure.Of(g).(measure.OfServices)
	r := rater{g: g, measure: m, services: m.Services(g), state: graph.NewState(g)}
	if g.ByTerminals() && m.Loss(r.state) == 1 {
		return r.acrossComponents(), nil
	}
	worst, err := compute.WorstCuts(ctx, g, cuts, limits)
	if err != nil {
		return Rating{}, err
	}
	// What is down while nothing has failed has gaps too.
	gaps := r.gapsOf(compute.Cut{Probability: 1}, make([]bool, len(r.services)))
	alwaysDown := r.down()
	for _, cut := range worst {
		if err := ctx.Err(); err != nil {
			return Rating{}, err
		}
		gaps = append(gaps, r.gapsOf(cut, alwaysDown)...)
	}
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(b.weight, a.weight) })
	return r.acrossGaps(ctx, gaps[:min(len(gaps), mostGaps)])
}

func (r *rater) down() []bool {
	down := make([]bool, len(r.services))
	r.measure.Down(r.state, down)
	return down
}

// sides returns the components that hold an end of a chosen service, those with the greatest share first.
func (r *rater) sides(chosen func(service int) bool) []int {
	shares := map[int]float64{}
	for i, service := range r.services {
		for _, v := range service.Ends {
			if chosen(i) && r.state.NodeUp(v) {
				shares[r.state.Component(v)] += service.Share
			}
		}
	}
	return slices.SortedFunc(maps.Keys(shares), func(a, b int) int { return cmp.Or(cmp.Compare(shares[b], shares[a]), a-b) })
}

// gapsOf returns the gaps of a cut, around the services that it takes down besides those that are down anyway.
func (r *rater) gapsOf(cut compute.Cut, downAnyway []bool) (gaps []gap) {
	parts := cut.Parts(r.g)
	defer r.state.TakeOut(parts)()
	odds := cut.Probability
	for _, part := range parts {
		p, _ := r.g.Chances(part)
		odds /= p
	}
	down, loss := r.down(), r.measure.Loss(r.state)
	lost := r.sides(func(i int) bool { return down[i] && !downAnyway[i] && r.services[i].Share > 0 })
	served := r.sides(func(i int) bool { return !down[i] })
	for i, side := range lost[:min(len(lost), mostGaps)] {
		partners := slices.Concat(served, lost[:min(i, mostPartners)])
		for _, partner := range partners[:min(len(partners), mostPartners)] {
			r.state.IfLinked(side, partner, func() {
				if saved := loss - r.measure.Loss(r.state); saved > 0 {
					gaps = append(gaps, gap{cut, [2]int{side, partner}, odds * saved})
				}
			})
		}
	}
	return gaps
}

// acrossComponents rates the pairs of a design whose terminals are apart: 1 if they join two components with terminals.
func (r *rater) acrossComponents() Rating {
	if slices.ContainsFunc(r.services[0].Ends, func(v int) bool { return !r.state.NodeUp(v) }) {
		return Rating{Gain: func(int, int) float64 { return 0 }}
	}
	sides, needed := r.sides(func(int) bool { return true }), make([]bool, r.g.N)
	for _, side := range sides {
		needed[side] = true
	}
	return Rating{seeds: sides, Gain: func(u, v int) float64 {
		if u, v = r.state.Component(u), r.state.Component(v); u != v && needed[u] && needed[v] {
			return 1
		}
		return 0
	}}
}

// acrossGaps rates pairs by the gaps that they span.
func (r *rater) acrossGaps(ctx context.Context, gaps []gap) (Rating, error) {
	// onSide[v][i] is the set of the gaps that have node v on their side i.
	onSide := make([][2][mostGaps / 64]uint64, r.g.N)
	var seeds []int
	for n, gap := range gaps {
		if err := ctx.Err(); err != nil {
			return Rating{}, err
		}
		seeds = append(seeds, gap.sides[:]...)
		for _, e := range gap.cut.Edges {
			seeds = append(seeds, r.g.Edges[e].U, r.g.Edges[e].V)
		}
		repair := r.state.TakeOut(gap.cut.Parts(r.g))
		sides := []int{r.state.Component(gap.sides[0]), r.state.Component(gap.sides[1])}
		for v := range onSide {
			if i := slices.Index(sides, r.state.Component(v)); i >= 0 {
				onSide[v][i][n/64] |= 1 << (n % 64)
			}
		}
		repair()
	}
	return Rating{seeds: seeds, Gain: func(u, v int) (sum float64) {
		a, b := &onSide[u], &onSide[v]
		for i := range a[0] {
			for spanned := a[0][i]&b[1][i] | a[1][i]&b[0][i]; spanned != 0; spanned &= spanned - 1 {
				sum += gaps[64*i+bits.TrailingZeros64(spanned)].weight
			}
		}
		return sum
	}}, nil
}
