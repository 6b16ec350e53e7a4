package graph

import (
	"math"
	"slices"

	"netrel/model"
)

// A Result is the reliability R of a design, its unreliability Q, and how sure those figures are.
type Result struct {
	R, Q float64
	// Sensitivity, where it is known, holds s_e for each edge of the graph.
	Sensitivity []float64
	// RiskSensitivity comes with it, and holds for each risk R if it never strikes less R if it does.
	RiskSensitivity []float64

	// FromTable says that the figures were looked up in the table of all designs.
	FromTable bool
	// Estimated says that R and Q are estimates, and EstimatedSensitivity that the sensitivities are.
	Estimated, EstimatedSensitivity bool
	// OnlyEdgesOn says that the edges that are off have no sensitivity yet.
	OnlyEdgesOn bool
	// Interval holds the true Q at 99% confidence. It and Samples are set for an estimate only.
	Interval [2]float64
	Samples  int64

	// Services, where they are known, hold the figures of each service of the measure, such as a site.
	Services []Result
	// Outages is set for a service: the sum over all parts of its sensitivity × the part's rate.
	Outages float64
}

// Exact reports whether R was computed rather than estimated.
func (r Result) Exact() bool { return !r.Estimated }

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

// MayMeet reports whether the better end of the interval does.
func (r Result) MayMeet(want model.Requirement) bool {
	reliability, unreliability := r.Best()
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

// Gain returns by how much R is higher in one result than in another that is no
// better. It subtracts the Rs or the Qs, whichever are smaller and so keep more digits.
func Gain(better, worse Result) float64 {
	if better.R < worse.Q {
		return max(0, better.R-worse.R)
	}
	return max(0, worse.Q-better.Q)
}

// Tidy returns a copy in which R and Q sum to 1, with the smaller unchanged, and no sensitivity is above 1.
func (r Result) Tidy() Result {
	if r.Q < r.R {
		r.R, r.Q = 1-r.Q, flush(r.Q)
	} else {
		r.R, r.Q = flush(r.R), 1-r.R
	}
	r.Outages, r.Services = max(0, r.Outages), slices.Clone(r.Services)
	for i, service := range r.Services {
		r.Services[i] = service.Tidy()
	}
	r.Sensitivity, r.RiskSensitivity = slices.Clone(r.Sensitivity), slices.Clone(r.RiskSensitivity)
	for _, list := range [][]float64{r.Sensitivity, r.RiskSensitivity} {
		for i, s := range list {
			list[i] = min(flush(s), 1)
		}
	}
	return r
}

// flush turns a subnormal number into 0. Rounding stops a long product from shrinking there, so it can be far too large.
func flush(x float64) float64 {
	if x < 0x1p-1022 {
		return 0
	}
	return x
}

// TakeMean sets R and Q to the means of those of the services, by their shares.
func (r *Result) TakeMean(shares []float64) {
	r.R, r.Q = 0, 0
	for i, share := range shares {
		r.R += share * r.Services[i].R
		r.Q += share * r.Services[i].Q
	}
}
