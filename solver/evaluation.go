package solver

import (
	"math"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/graph"
)

// An Evaluation is the reliability of one design.
type Evaluation struct {
	// Reliability and Unreliability sum to 1, and each keeps its own digits.
	Reliability, Unreliability float64
	// Method is MethodTable, MethodExact or MethodSample.
	Method Method
	// Interval holds the true unreliability at 99% confidence, and Samples
	// counts the draws behind it. Both are set for an estimate only.
	Interval [2]float64
	Samples  int64
	// Sensitivity, if it was asked for, holds s_e for each edge of the network:
	// R with the edge perfect less R without it. It is 0 for an edge that is not usable.
	Sensitivity []float64

	riskSensitivity map[model.Part]float64
}

// Exact reports whether the figures were computed rather than estimated.
func (e Evaluation) Exact() bool { return e.Method != MethodSample }

// SensitivityOf returns R with a part perfect less R with it failed. It returns false if
// sensitivities were not asked for, or if a node or a group never fails and EveryPart was not.
func (e Evaluation) SensitivityOf(part model.Part) (float64, bool) {
	if part.Kind == model.EdgeKind && part.Index >= 0 && part.Index < len(e.Sensitivity) {
		return e.Sensitivity[part.Index], true
	}
	s, known := e.riskSensitivity[part]
	return s, known
}

// Outages returns how often in a year the network that was evaluated goes down, and for how
// many minutes on average. The count is the sum over the parts in service of
// sensitivity × q / mttr × the hours in a year, so without sensitivities it returns false.
func (e Evaluation) Outages(net *model.Network) (perYear, meanMinutes float64, known bool) {
	if e.Sensitivity == nil || net.Validate() != nil {
		return 0, 0, false
	}
	for _, part := range net.Parts() {
		if s, _ := e.SensitivityOf(part); !net.Off(part) {
			perYear += s * graph.FailureRate(net, part)
		}
	}
	if perYear > 0 {
		meanMinutes = e.Unreliability * text.Year.Minutes() / perYear
	}
	return perYear, meanMinutes, true
}

// evaluationOf turns a result for the network's graph into one for the network.
func evaluationOf(net *model.Network, g *graph.Graph, r graph.Result) Evaluation {
	result := Evaluation{Reliability: r.R, Unreliability: r.Q, Method: MethodExact}
	if r.Estimated {
		result.Method, result.Interval, result.Samples = MethodSample, r.Interval, r.Samples
	} else if r.FromTable {
		result.Method = MethodTable
	}
	if r.Sensitivity != nil {
		result.Sensitivity = make([]float64, len(net.Edges))
		for e, s := range r.Sensitivity {
			result.Sensitivity[g.Edges[e].Index] = s
		}
	}
	if len(r.RiskSensitivity) > 0 {
		result.riskSensitivity = make(map[model.Part]float64, len(g.Risks))
		for i, s := range r.RiskSensitivity {
			if !math.IsNaN(s) {
				result.riskSensitivity[g.Risks[i].Part] = s
			}
		}
	}
	return result
}

// describe writes R for an error, with "about" before an estimate.
func (e Evaluation) describe() string {
	r := text.Reliability(e.Reliability, e.Unreliability)
	if !e.Exact() {
		return "about " + r
	}
	return r
}
