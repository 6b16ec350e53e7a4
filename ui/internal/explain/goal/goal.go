// Package goal puts a search for the best design into words, for the commands and the Optimize view alike.
package goal

import (
	"context"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

// A Search is [solver.Optimize] or [solver.Expand].
type Search func(context.Context, *model.Network, model.Requirement, solver.OptimizeOptions) (solver.Solution, error)

// Short writes a requirement as a condition: "R ≥ 0.999", "every site ≥ 0.999" or "cost ≤ 1,500".
func Short(req model.Requirement) string {
	least := text.Reliability(req.MinReliability.P(), req.MinReliability.Q())
	switch {
	case req.Goal == model.MostReliable:
		return "cost ≤ " + text.Cost(req.Budget)
	case ownTargetsOnly(req):
		return "every site at its own target"
	case req.Goal == model.EverySite:
		return "every site ≥ " + least
	}
	return "R ≥ " + least
}

func ownTargetsOnly(req model.Requirement) bool {
	return req.Goal == model.EverySite && req.MinReliability.P() == 0
}

// Long writes what a requirement asks for, in full.
func Long(req model.Requirement) string {
	switch {
	case req.Goal == model.MostReliable:
		return "most reliable within a budget of " + text.Cost(req.Budget)
	case ownTargetsOnly(req):
		return "cheapest in which every site with a target of its own meets it"
	case req.Goal == model.EverySite:
		return "cheapest in which every site reaches the core with at least " + req.MinReliability.String() + ", or its own target"
	}
	return "cheapest with R of at least " + req.MinReliability.String()
}

// HasOwnTargets reports whether a site of the network has a target of its own.
func HasOwnTargets(net *model.Network) bool {
	return slices.ContainsFunc(net.Nodes, func(node model.Node) bool {
		return node.Present() && solver.SiteTarget(node, model.Requirement{}).P() > 0
	})
}

// Tightest returns the site of a solution that has used the greatest share of the downtime that its
// target allows. It is false if the goal is not for the sites, or none has a target.
func Tightest(req model.Requirement, s solver.Solution) (tightest solver.Site, found bool) {
	most := -1.0
	for _, site := range s.Availability.Sites {
		target := solver.SiteTarget(s.Network.Nodes[site.Node], req)
		if used := site.Unreliability / max(target.Q(), math.SmallestNonzeroFloat64); target.P() > 0 && used > most {
			tightest, most, found = site, used, true
		}
	}
	return tightest, found
}

// Margin names that site with its reliability and its target, or is empty if there is none.
func Margin(req model.Requirement, s solver.Solution) string {
	site, found := Tightest(req, s)
	if !found {
		return ""
	}
	node, r := s.Network.Nodes[site.Node], text.Reliability(site.Reliability, site.Unreliability)
	if !site.Exact() {
		r = "about " + r
	}
	return node.Name() + " has " + r + ", and needs " + solver.SiteTarget(node, req).String()
}

// Bounded reports whether the search knows a limit to how good a design can be. A genetic one does not.
func Bounded(req model.Requirement, s solver.Solution) bool {
	if req.Goal == model.MostReliable {
		return s.Optimal || s.Bound > 0 && s.Bound < 1
	}
	return s.Optimal || s.Bound > 0
}

// Bound writes that limit.
func Bound(req model.Requirement, s solver.Solution) string {
	if req.Goal == model.MostReliable {
		return text.Reliability(s.Bound, 1-s.Bound)
	}
	return text.Cost(s.Bound)
}

// Gap returns the share of a design's cost, or for a budget of its Q, that a
// better design might still save. It is false without a design or a bound.
func Gap(req model.Requirement, s solver.Solution) (float64, bool) {
	have, least := s.Cost, s.Bound
	if req.Goal == model.MostReliable {
		have, least = s.Unreliability, 1-s.Bound
	}
	switch {
	case s.Network == nil || !Bounded(req, s):
		return 0, false
	case s.Optimal || have <= least:
		return 0, true
	}
	return 1 - least/have, true
}

// Standing says what is known of how good a solution is.
func Standing(req model.Requirement, s solver.Solution) string {
	standing := "not proved"
	switch {
	case s.Optimal:
		return "proved optimal"
	case s.Network == nil:
		standing = "no design yet"
	}
	switch {
	case !Bounded(req, s):
		return standing
	case req.Goal == model.MostReliable:
		standing += "; none has R above " + Bound(req, s)
	default:
		standing += "; none costs under " + Bound(req, s)
	}
	if gap, ok := Gap(req, s); ok {
		standing += ", a gap of " + text.Percent(gap)
	}
	return standing
}
