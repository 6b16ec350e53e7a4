package order

import (
	"math/bits"

	"netrel/solver/internal/compute/eliminate/boundary"
)

// A Cost is what a plan takes on one thread.
type Cost struct {
	// Build and Evaluate are in seconds.
	Build, Evaluate float64
	Bytes           float64
}

// Seconds returns the time until the first result.
func (c Cost) Seconds() float64 { return c.Build + c.Evaluate }

// Prices are the costs of the units that a plan is made of.
type Prices struct {
	// Step is the cost of a step apart from its transitions.
	Step, Transition Cost
	// WidestBytes is for each state of the largest table: its keys and index while
	// building, and its values. StateBytes is for each state of every table.
	WidestBytes, StateBytes float64
}

var (
	plainPrices  = Prices{Cost{400e-9, 20e-9, 200}, Cost{25e-9, 1.2e-9, 4}, 64, 0}
	pairedPrices = Prices{Cost{2e-6, 100e-9, 800}, Cost{30e-9, 2e-9, 5}, 64, 0}
	sitePrices   = Prices{Cost{2e-6, 500e-9, 3000}, Cost{50e-9, 25e-9, 14}, 500, 16}
)

// The partitions of n nodes: those that a planar graph can make, and all.
var (
	catalan = [boundary.Slots + 1]float64{1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012, 742900, 2674440, 9694845, 35357670}
	bell    = [boundary.Slots + 1]float64{1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975, 678570, 4213597, 27644437, 190899322, 1382958545, 10480142147}
)

// withFailingNodes returns, for n boundary nodes of which f can fail, the number
// of ways to take some of the f down and to partition the others.
func withFailingNodes(partitions [boundary.Slots + 1]float64) *[boundary.Slots + 1][boundary.Slots + 1]float64 {
	var ways [boundary.Slots + 1][boundary.Slots + 1]float64
	for n := range ways {
		ways[n][0] = partitions[n]
		for f := 1; f <= n; f++ {
			ways[n][f] = ways[n][f-1] + ways[n-1][f-1]
		}
	}
	return &ways
}

var planarStates, anyStates = withFailingNodes(catalan), withFailingNodes(bell)

// mostStates estimates how many states a table with this boundary can have.
func (sc *scheduler) mostStates(t *outline) float64 {
	nodes, failing := bits.OnesCount16(t.used&^t.groups), bits.OnesCount16(t.fallible&^t.groups)
	forgotten := t.inner
	if sc.Sites {
		// All blocks that reach the core count as one.
		if forgotten = min(forgotten, 1); t.outer > 0 {
			nodes, forgotten = nodes-int(t.outer)+1, 0
		}
	}
	return sc.partitions[nodes][failing] * markings(int32(nodes)-t.outer, forgotten) * float64(int(1)<<bits.OnesCount16(t.groups))
}

// markings estimates in how many ways forgotten terminals can lie in the blocks
// of a partition, some of whose nodes are no terminals.
func markings(others, forgotten int32) float64 {
	blocks := 0.33 * float64(others) // as fits the tables of grids
	sum, ways := 1.0, 1.0
	for j := 1.0; j <= float64(forgotten) && j < blocks+1; j++ {
		ways *= (blocks - j + 1) / j
		sum += ways
	}
	return sum
}

// pairs estimates the transitions of a join. A little over half of all pairs of states agree on one risk.
func pairs(a, b *outline, s *boundary.Shape) float64 {
	count := a.states * b.states
	for range bits.OnesCount16(s.Shared) {
		count *= 0.55
	}
	return count
}
