package problem

import (
	"context"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

// Check measures a design anew, by the graph's measure and whichever search has found it. The request
// sets the time. An estimate takes its ExtraTime only while it cannot tell whether the requirement is met.
func (p Problem) Check(ctx context.Context, design []bool, request compute.Request) (graph.Result, error) {
	request.Services = p.Requirement.Goal == model.EverySite
	request.Undecided = func(r graph.Result) bool { return p.MayMeet(r) && !p.Meets(r) }
	return compute.Design(ctx, p.Graph, design, p.Limits, p.Seed, request)
}

// Meets reports whether a design is surely reliable enough: an estimate counts with its worse end.
func (p Problem) Meets(r graph.Result) bool { return p.holds(r, graph.Result.Meets) }

// MayMeet reports whether it is so by the better end.
func (p Problem) MayMeet(r graph.Result) bool { return p.holds(r, graph.Result.MayMeet) }

func (p Problem) holds(r graph.Result, meets func(graph.Result, model.Requirement) bool) bool {
	if p.Requirement.Goal != model.EverySite {
		return meets(r, p.Requirement)
	}
	for v := range p.Targets {
		if !meets(r.Services[v], p.Target(v)) {
			return false
		}
	}
	return true
}

// Target returns the requirement of one site.
func (p Problem) Target(site int) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: p.Targets[site]}
}
