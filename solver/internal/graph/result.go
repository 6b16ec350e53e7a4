package graph

import "slices"

// A Result is the reliability R of a design and its unreliability Q.
type Result struct {
	R, Q float64
	// Sensitivity, where it is known, holds s_e for each edge of the graph.
	Sensitivity []float64
	// RiskSensitivity comes with it, and holds for each risk R if it never strikes less R if it does.
	RiskSensitivity []float64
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
