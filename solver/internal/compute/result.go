package compute

import (
	"math"

	"netrel/model"
	"netrel/solver/internal/graph"
)

// A Result is the reliability of one design, and how sure that figure is.
type Result struct {
	graph.Result
	// Method is Table, Exact or Sample.
	Method Method
	// Interval holds the true Q at 99% confidence. It and Samples are set for an estimate only.
	Interval [2]float64
	Samples  int64
	// SampledSensitivity says that the sensitivities are estimates, though R may be exact.
	SampledSensitivity bool
	// OnlyEdgesOn says that the edges that are off have no sensitivity yet; see [Guide.Complete].
	OnlyEdgesOn bool
}

// unknown comes with every error. It neither meets nor misses a requirement.
var unknown = Result{Result: graph.Result{Q: 1}, Method: Sample, Interval: [2]float64{0, 1}}

func exactly(r, q float64) Result { return Result{Result: graph.Result{R: r, Q: q}, Method: Exact} }

// Exact reports whether R was computed rather than estimated.
func (r Result) Exact() bool { return r.Method != Sample }

// Worst returns R and Q at the less reliable end of the interval: what the design surely has.
func (r Result) Worst() (float64, float64) { return r.end(1) }

// Best returns R and Q at the more reliable end of the interval.
func (r Result) Best() (float64, float64) { return r.end(0) }

func (r Result) end(i int) (float64, float64) {
	if r.Exact() {
		return r.R, r.Q
	}
	return 1 - r.Interval[i], r.Interval[i]
}

// Meets reports whether the whole interval reaches a least reliability. Every result meets a budget.
func (r Result) Meets(want model.Requirement) bool {
	reliability, unreliability := r.Worst()
	return want.MetBy(0, reliability, unreliability)
}

// Misses reports whether the design is proved to fall short, which takes an exact figure.
func (r Result) Misses(want model.Requirement) bool { return r.Exact() && !r.Meets(want) }

// Beats reports whether r is the more reliable.
func (r Result) Beats(other Result) bool { return NegLogR(r.R, r.Q) < NegLogR(other.R, other.Q) }

// NegLogR returns −ln R, from whichever of R and Q has the digits. It is about Q where
// Q is small, and it adds up over independent events that must all happen.
func NegLogR(r, q float64) float64 {
	if q < r {
		return -math.Log1p(-q)
	}
	return -math.Log(r)
}
