package sample

import (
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

// interval returns that of the mean loss. A loss that was never seen may be as large as unseen.
func (m *meanLoss) interval(total *tally, unseen float64) [2]float64 {
	low, high := total.q.interval(unseen)
	mean := total.q.mean()
	return intervalOf(min(mean, max(low, m.least)), max(mean, min(high, m.most)))
}

// A serviceEstimate returns the figures of a service that is not known beforehand.
type serviceEstimate func(total *tally, i int) graph.Result

// resultOf returns the figures of a tally.
func (m *meanLoss) resultOf(total *tally, unseen float64, service serviceEstimate) graph.Result {
	result := total.mean(len(m.g.Edges))
	if m.sensitivity && result.Sensitivity == nil {
		result.Sensitivity = []float64{}
	}
	result.Interval = m.interval(total, unseen)
	for i := range m.services {
		var figures graph.Result
		if chance, known := m.known[i]; known {
			figures = chance.Result()
			figures.Interval = intervalOf(figures.Q, figures.Q)
		} else {
			figures = service(total, i)
		}
		figures.Estimated, figures.Samples = true, int64(total.q.count)
		result.Services = append(result.Services, figures)
	}
	return result.Tidy()
}

// allTight reports whether the intervals that were asked for are tight: those of the services, or else that of the mean.
func (m *meanLoss) allTight(total *tally, unseen float64, service serviceEstimate) bool {
	isTight := func(interval [2]float64) bool { return interval[1]-interval[0] <= tightMean*interval[0] }
	if total.q.count < leastSamples {
		return false
	}
	for i := range m.services {
		if _, known := m.known[i]; !known && !isTight(service(total, i).Interval) {
			return false
		}
	}
	return m.services != nil || isTight(m.interval(total, unseen))
}
