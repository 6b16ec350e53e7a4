package optimizeview

import (
	"testing"
	"time"

	"netrel/model"
	"netrel/solver"
)

func TestALongRunHasAShortTraceThatEndsAtItsLatest(t *testing.T) {
	var r report
	const reports = 100_000
	for i := 1; i <= reports; i++ {
		r.take(model.Requirement{Goal: model.Cheapest}, solver.Solution{Network: &model.Network{}, Cost: 2 * reports, Bound: float64(i)}, time.Duration(i)*50*time.Millisecond)
	}
	if n := len(r.trace); n < 100 || n > 2000 || r.trace[0].bound != 1 || r.trace[n-1].bound != reports {
		t.Errorf("%d marks, from %v to %v", n, r.trace[0], r.trace[n-1])
	}
}
