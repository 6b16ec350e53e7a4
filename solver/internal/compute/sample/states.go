package sample

import (
	"context"
	"math/rand/v2"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

const (
	// commonFailure is the Q from which plain states serve better than rounds.
	// A state tells less than a sample of rounds, but costs some hundred times less.
	commonFailure = 1e-5
	// stateBatchParts is how many parts a batch of states draws in all.
	stateBatchParts = 1 << 18
	// pilotBatches are drawn to see whether failures are common.
	pilotBatches = 8
	// mostRepairs is about how many repairs that join components are tried in one state.
	mostRepairs = 16
)

// A stateEstimator is plain Monte Carlo: it draws a state of every part, and asks the measure for its loss.
//
// The risks over the ends of a service are an exact factor, so a service counts only the states in which those are up.
type stateEstimator struct {
	meanLoss
	// endsUp holds those chances, for each service.
	endsUp []graph.DualChance
}

func newStateEstimator(g *graph.Graph, options Options) *stateEstimator {
	e := &stateEstimator{meanLoss: newMeanLoss(g, options)}
	over := make([][]int, g.N)
	for i, risk := range g.Risks {
		for _, v := range risk.Nodes {
			over[v] = append(over[v], i)
		}
	}
	for _, service := range e.services {
		up, counted := graph.Always, map[int]bool{}
		for _, v := range service.Ends {
			for _, i := range over[v] {
				if !counted[i] {
					up, counted[i] = up.And(g.Risks[i].Dual()), true
				}
			}
		}
		e.endsUp = append(e.endsUp, up)
	}
	return e
}

// failuresAreCommon draws a pilot, which it then forgets, so that the choice of method cannot bias the estimate.
func failuresAreCommon(ctx context.Context, g *graph.Graph, options Options) bool {
	pilot := Options{Limits: options.Limits, Seed: ^options.Seed, Services: options.Services}
	e := newStateEstimator(g, pilot)
	_, batch := e.size()
	pilot.Samples = pilotBatches * batch
	result, err := run(ctx, e, pilot)
	if result.Services == nil {
		return err == nil && result.Q >= commonFailure
	}
	var sum float64
	for _, service := range result.Services {
		sum += service.Q
	}
	return sum >= commonFailure*float64(len(result.Services))
}

func (e *stateEstimator) size() (parts int, batch int64) {
	parts = e.g.N + len(e.g.Edges)
	return parts, int64(1 + stateBatchParts/(parts+8))
}

func (e *stateEstimator) newSampler(source *rand.PCG) func(*tally, int64) {
	d := &stateDrawer{
		stateEstimator: e, source: source, state: graph.NewState(e.g),
		down: make([]bool, len(e.services)), stillDown: make([]bool, len(e.services)),
	}
	return func(t *tally, samples int64) {
		e.reset(t)
		for range samples {
			d.draw(t)
		}
	}
}

func (e *stateEstimator) isTight(total *tally) bool { return e.allTight(total, e.most, e.service) }

func (e *stateEstimator) result(total *tally) graph.Result {
	return e.resultOf(total, e.most, e.service)
}

func (e *stateEstimator) service(total *tally, i int) graph.Result {
	// These are given that the ends are up. A service whose ends never were has no sample.
	q, outages, low, high := 0.0, 0.0, 0.0, 1.0
	if t := total.services[i]; t.q.count > 0 {
		q, outages = t.q.mean(), t.outages/t.q.count
		low, high = t.q.interval(1)
	}
	withEnds := func(q, outages float64) graph.Result {
		return e.endsUp[i].And(graph.Sloped(1-q, q, outages)).Result()
	}
	result := withEnds(q, outages)
	result.Interval = intervalOf(withEnds(low, 0).Q, withEnds(high, 0).Q)
	return result
}

// A stateDrawer is one thread's memory for drawing states.
type stateDrawer struct {
	*stateEstimator
	source *rand.PCG
	state  *graph.State
	// failed lists the parts that are down in the state, and loss is its loss.
	failed []int
	loss   float64
	// down says which services count as down in the state, and stillDown which are so after a repair.
	down, stillDown []bool
}

// draw adds one state to the tally.
func (d *stateDrawer) draw(t *tally) {
	d.failed = d.failed[:0]
	for part := range d.g.Parts() {
		p, q := d.g.Chances(part)
		if p == 0 {
			d.failed = append(d.failed, part) // A new state has it down already.
		} else if uniform(d.source) < q {
			d.failed = append(d.failed, part)
			d.state.Fail(part)
		}
	}
	d.loss = d.g.Measure.Loss(d.state)
	t.r.add(1 - d.loss)
	t.q.add(d.loss)
	if anyDown := d.countServices(t); anyDown || d.sensitivity && d.loss > 0 {
		d.tryRepairs(t)
	}
	if d.sensitivity {
		d.tryFailure(t)
	}
	for _, part := range d.failed {
		if p, _ := d.g.Chances(part); p > 0 {
			d.state.Repair(part)
		}
	}
}

// countServices counts the services whose ends are up, and reports whether any of them is down.
func (d *stateDrawer) countServices(t *tally) (anyDown bool) {
	if d.services == nil {
		return false
	}
	d.g.Measure.(measure.OfServices).Down(d.state, d.down)
	for i, service := range d.services {
		endsUp := true
		for _, v := range service.Ends {
			endsUp = endsUp && d.state.NodeUp(v)
		}
		if endsUp {
			t.services[i].q.addEvent(d.down[i])
		}
		d.down[i] = d.down[i] && endsUp
		anyDown = anyDown || d.down[i]
	}
	return anyDown
}

// tryRepairs sees what the repair of a failed part would gain, for a random few of them.
// Each gain is divided by the chance that its part was tried, which keeps the mean.
func (d *stateDrawer) tryRepairs(t *tally) {
	splitting := 0
	for _, part := range d.failed {
		if d.state.Splits(part) {
			splitting++
		}
	}
	for _, part := range d.failed {
		// An edge within a component matters only to a measure that looks at routes.
		chance := 1 / float64(len(d.failed))
		if d.state.Splits(part) {
			chance = min(1, mostRepairs/float64(splitting))
		}
		if uniform(d.source) < chance {
			d.state.IfRepaired(part, func() { d.countRepair(t, part, 1/chance) })
		}
	}
}

// countRepair adds what the repair of a part has gained, times a weight.
//
// A service comes back at the rate of repair of a part that would restore it. That is the
// part's rate of failure over its q, and in the long run the service goes down as often.
func (d *stateDrawer) countRepair(t *tally, part int, weight float64) {
	if d.sensitivity {
		t.sensitivity[part] += weight * (d.loss - d.g.Measure.Loss(d.state))
	}
	failure := d.g.Dual(part).Q
	if d.services == nil || failure.Slope == 0 {
		return
	}
	d.g.Measure.(measure.OfServices).Down(d.state, d.stillDown)
	for i, down := range d.down {
		if down && !d.stillDown[i] {
			t.services[i].outages += weight * failure.Slope / failure.Value
		}
	}
}

// tryFailure sees what the failure of one random part would lose, if it works. That is the other half of its sensitivity.
func (d *stateDrawer) tryFailure(t *tally) {
	parts := d.g.Parts()
	if parts == 0 {
		return
	}
	part := int(uniform(d.source) * float64(parts))
	if _, failed := slices.BinarySearch(d.failed, part); failed {
		return
	}
	d.state.Fail(part)
	t.sensitivity[part] += float64(parts) * (d.g.Measure.Loss(d.state) - d.loss)
	d.state.Repair(part)
}
