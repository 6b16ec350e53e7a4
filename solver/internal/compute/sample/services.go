package sample

import (
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

const (
	// tightMean is the width of an interval, as a share of its Q, past which it is not worth narrowing.
	tightMean = 0.02
	// leastSamples are drawn before any interval counts as tight.
	leastSamples = 200
)

// A meanLoss is what the estimators share that serve other measures than the terminals.
type meanLoss struct {
	g           *graph.Graph
	sensitivity bool
	// least and most are the losses of the best state and of the worst.
	least, most float64
	// services is nil unless their figures are wanted. known holds those that need no sample.
	services []measure.Service
	known    map[int]graph.DualChance
}

func newMeanLoss(g *graph.Graph, options Options) meanLoss {
	best, worst := graph.NewState(g), graph.NewState(g)
	worst.FailAll()
	m := meanLoss{g: g, sensitivity: options.Sensitivity, least: g.Measure.Loss(best), most: g.Measure.Loss(worst)}
	sold, hasServices := g.Measure.(measure.OfServices)
	if !hasServices || !options.Services {
		return m
	}
	m.services, m.known = sold.Services(g), map[int]graph.DualChance{}
	downAtBest, downAtWorst := make([]bool, len(m.services)), make([]bool, len(m.services))
	sold.Down(best, downAtBest)
	sold.Down(worst, downAtWorst)
	for i := range m.services {
		if downAtBest[i] {
			m.known[i] = graph.Never
		} else if !downAtWorst[i] {
			m.known[i] = graph.Always
		}
	}
	if sites, is := sold.(measure.Sites); is {
		// A core node has only to be up.
		up := g.NodesUp()
		for _, v := range sites.Core {
			m.known[v] = up[v]
		}
	}
	return m
}

// reset empties a tally, and gives it room for what is wanted.
func (m *meanLoss) reset(t *tally) {
	parts := 0
	if m.sensitivity {
		parts = m.g.Parts()
	}
	t.reset(parts, len(m.services))
}

// resultOf returns the mean of a tally. A loss that was never seen may be as large as unseen.
// service returns the figures of one service that is not known beforehand.
func (m *meanLoss) resultOf(total *tally, unseen float64, service func(i int) graph.Result) graph.Result {
	result := total.mean(len(m.g.Edges))
	if m.sensitivity && result.Sensitivity == nil {
		result.Sensitivity = []float64{}
	}
	low, high := total.q.interval(unseen)
	result.Interval = intervalOf(min(result.Q, max(low, m.least)), max(result.Q, min(high, m.most)))
	for i := range m.services {
		var figures graph.Result
		if chance, known := m.known[i]; known {
			figures = chance.Result()
			figures.Interval = intervalOf(figures.Q, figures.Q)
		} else {
			figures = service(i)
		}
		figures.Estimated, figures.Samples = true, int64(total.q.count)
		result.Services = append(result.Services, figures)
	}
	return result.Tidy()
}

// allTight reports whether the intervals that were asked for are tight: those of the services, or else that of the mean.
func allTight(result graph.Result, samples float64) bool {
	isWide := func(r graph.Result) bool { return r.Interval[1]-r.Interval[0] > tightMean*r.Interval[0] }
	switch {
	case samples < leastSamples:
		return false
	case result.Services != nil:
		return !slices.ContainsFunc(result.Services, isWide)
	}
	return !isWide(result)
}
