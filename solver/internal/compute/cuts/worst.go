package cuts

import (
	"cmp"
	"context"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// mostWeighed bounds the cuts among which [Worst] looks, unless more than a sixteenth of that are wanted.
const mostWeighed = 4096

// Worst returns up to n minimal cuts of any measure over services, those with the greatest
// Probability × Loss first. A cut is here a set of parts whose failure takes down a service that was up.
//
// No loss is above 1, so it lists the likeliest cuts until the rest are too unlikely to count.
func Worst(ctx context.Context, g *graph.Graph, n int, limits graph.Limits) ([]Cut, error) {
	m, hasServices := measure.Of(g).(measure.OfServices)
	if !hasServices || n == 0 {
		return nil, ctx.Err()
	}
	state, services := graph.NewState(g), m.Services(g)
	down := make([]bool, len(services))
	m.Down(state, down)
	var up []int
	for i, service := range services {
		if !down[i] && service.Share > 0 {
			up = append(up, i)
		}
	}
	if up == nil {
		return nil, ctx.Err()
	}
	joined := m.AsTerminals(g, up...)
	for count := n; ; count *= 4 {
		found, err := MostProbable(ctx, joined, count, limits)
		if err != nil || len(found) == 0 {
			return nil, err
		}
		leastLikely, all := found[len(found)-1].Probability, len(found) < count
		for i := range found {
			// Where there is one service, every cut loses it.
			found[i].Loss = services[up[0]].Share
			if len(up) > 1 {
				found[i].Loss = found[i].lossIn(state, m, services, down)
			}
		}
		slices.SortStableFunc(found, func(a, b Cut) int { return cmp.Compare(b.weight(), a.weight()) })
		found = found[:min(n, len(found))]
		if all || len(up) == 1 || found[len(found)-1].weight() >= leastLikely || count >= max(mostWeighed, 16*n) {
			return found, ctx.Err()
		}
	}
}

func (c Cut) weight() float64 { return c.Probability * c.Loss }

// Parts returns the cut's edges and risks, as the [graph.State] of g numbers them.
func (c Cut) Parts(g *graph.Graph) []int {
	parts := slices.Clone(c.Edges)
	for _, i := range c.Risks {
		parts = append(parts, len(g.Edges)+i)
	}
	return parts
}

// lossIn sums the shares of the services that the cut takes down, besides those that are down without it.
func (c Cut) lossIn(state *graph.State, m measure.OfServices, services []measure.Service, wasDown []bool) (loss float64) {
	defer state.TakeOut(c.Parts(state.Graph()))()
	down := make([]bool, len(services))
	m.Down(state, down)
	for i, service := range services {
		if down[i] && !wasDown[i] {
			loss += service.Share
		}
	}
	return min(1, loss)
}
