package sample

import (
	"slices"

	"netrel/solver/internal/graph"
)

// A tally sums up samples.
type tally struct {
	r, q moments
	// sensitivity has the edges and then the risks.
	sensitivity []float64
	services    []serviceTally
}

// A serviceTally sums up the samples of one service.
type serviceTally struct {
	q       moments
	outages float64
}

// reset empties the tally, and gives it room for so many sensitivities and services.
func (t *tally) reset(parts, services int) {
	*t = tally{sensitivity: zeroed(t.sensitivity, parts), services: zeroed(t.services, services)}
}

func (t *tally) add(sample *graph.Result) {
	t.r.add(sample.R)
	t.q.add(sample.Q)
	for e, s := range sample.Sensitivity {
		t.sensitivity[e] += s
	}
	for i, s := range sample.RiskSensitivity {
		t.sensitivity[len(t.sensitivity)-len(sample.RiskSensitivity)+i] += s
	}
	for i := range t.services {
		t.services[i].q.add(min(1, sample.Services[i].Q))
		t.services[i].outages += sample.Services[i].Outages
	}
}

func (t *tally) merge(other *tally) {
	if t.q.count == 0 {
		t.reset(len(other.sensitivity), len(other.services))
	}
	t.r.merge(other.r)
	t.q.merge(other.q)
	for e, s := range other.sensitivity {
		t.sensitivity[e] += s
	}
	for i, service := range other.services {
		t.services[i].q.merge(service.q)
		t.services[i].outages += service.outages
	}
}

// mean returns the mean of the samples of a graph with so many edges, without its services.
func (t *tally) mean(edges int) graph.Result {
	mean := graph.Result{R: t.r.mean(), Q: t.q.mean()}
	if len(t.sensitivity) == 0 {
		return mean
	}
	sensitivity := slices.Clone(t.sensitivity)
	for i := range sensitivity {
		sensitivity[i] /= t.q.count
	}
	mean.Sensitivity, mean.RiskSensitivity = sensitivity[:edges], sensitivity[edges:]
	return mean
}
