package solver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// SiteTarget returns the least reliability that a requirement for [model.EverySite] sets for a node:
// its own MinReliability, or else that of the requirement. A core node has none, which
// is the zero value. Nor has a junction or a loose end that was made in reading a map.
func SiteTarget(node model.Node, req model.Requirement) model.Probability {
	if node.Core || !topology.IsSite(node) {
		return model.Probability{}
	}
	return cmp.Or(node.MinReliability, req.MinReliability)
}

// A Shortfall is a site that misses its target. Its figures are the best that it can reach.
type Shortfall struct {
	Site
	Name   string
	Target model.Probability
}

// shortfalls returns the sites that miss their targets even by the better end of an estimate, the worst first.
func shortfalls(net *model.Network, p problem.Problem, result graph.Result) (short []Shortfall) {
	for v, site := range availabilityOf(net, p.Graph, result).Sites {
		if !result.Services[v].MayMeet(p.Target(v)) {
			short = append(short, Shortfall{site, net.Nodes[site.Node].Name(), p.Targets[v]})
		}
	}
	slices.SortStableFunc(short, func(a, b Shortfall) int { return cmp.Compare(b.Unreliability, a.Unreliability) })
	return short
}

func describeShortfalls(short []Shortfall) string {
	var list []string
	for _, s := range short {
		best := s.describe()
		if best == text.Reliability(s.Target.P(), s.Target.Q()) {
			best = "just under " + best
		}
		list = append(list, fmt.Sprintf("%s reaches %s (needs %s)", s.Name, best, s.Target))
	}
	return fmt.Sprintf("no design meets the targets of %s: even with every edge on, %s; ask for less, or add edges",
		text.Plural(len(short), "site"), strings.Join(list, ", "))
}
