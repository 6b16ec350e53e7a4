// Package sites puts the availability of sites and the effect of maintenance into
// words, the same for the Sites view, the commands and the report.
package sites

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
)

// WorstFirst returns the sites by falling downtime. Equal ones keep the network's order.
func WorstFirst(a solver.Availability) []solver.Site {
	sites := slices.Clone(a.Sites)
	slices.SortStableFunc(sites, func(a, b solver.Site) int { return cmp.Compare(b.Unreliability, a.Unreliability) })
	return sites
}

// WithoutJunctions leaves out the nodes that are no sites, unless they are in the core.
func WithoutJunctions(net *model.Network, a solver.Availability) solver.Availability {
	a.Sites = slices.DeleteFunc(slices.Clone(a.Sites), func(site solver.Site) bool {
		node := net.Nodes[site.Node]
		return !topology.IsSite(node) && !node.Core
	})
	return a
}

// Target returns the availability that a node must have: its own, else that of a
// requirement for every site. A core node has none.
func Target(net *model.Network, node int) (target model.Probability, has bool) {
	var forAll model.Requirement
	if net.Requirement.Goal == model.EverySite {
		forAll = net.Requirement
	}
	target = solver.SiteTarget(net.Nodes[node], forAll)
	return target, target.P() > 0
}

// A Standing says how a site stands to its target.
type Standing int

// The standings. An estimate is Unsure while its interval holds the target.
const (
	NoTarget Standing = iota
	Meets
	Unsure
	Misses
)

func (s Standing) String() string { return [...]string{"", "meets", "unsure", "misses"}[s] }

// StandingOf compares a site with its target.
func StandingOf(net *model.Network, site solver.Site) Standing {
	target, has := Target(net, site.Node)
	want := model.Requirement{Goal: model.EverySite, MinReliability: target}
	switch {
	case !has:
		return NoTarget
	case site.Exact() && want.MetBy(0, site.Reliability, site.Unreliability), !site.Exact() && want.MetBy(0, 1-site.Interval[1], site.Interval[1]):
		return Meets
	case !site.Exact() && want.MetBy(0, 1-site.Interval[0], site.Interval[0]):
		return Unsure
	}
	return Misses
}

// Summary returns the core, the mean downtime and, where there are targets, how many sites miss them.
func Summary(net *model.Network, a solver.Availability) []string {
	mean := "mean " + say.Roughly(a.Exact) + text.Downtime(a.MeanUnreliability) + " down a year"
	if HasCustomers(net) {
		mean += " for a customer"
	}
	phrases := []string{"core " + say.NodeNames(net, topology.Core(net), 3), mean}
	counts := map[Standing]int{}
	for _, site := range a.Sites {
		counts[StandingOf(net, site)]++
	}
	switch aimed := len(a.Sites) - counts[NoTarget]; {
	case aimed == 0:
	case counts[Meets] == aimed:
		phrases = append(phrases, "every site meets its target")
	case counts[Unsure] > 0:
		phrases = append(phrases, fmt.Sprintf("below target: %d of %s, and %d unsure", counts[Misses], text.Plural(aimed, "site"), counts[Unsure]))
	default:
		phrases = append(phrases, fmt.Sprintf("below target: %d of %s", counts[Misses], text.Plural(aimed, "site")))
	}
	return phrases
}

// HasCustomers reports whether any site says how many customers it has.
func HasCustomers(net *model.Network) bool {
	return slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return n.HasCustomers && topology.IsSite(n) })
}

// MeanOf says whom the mean over a network's sites stands for.
func MeanOf(net *model.Network) string {
	if HasCustomers(net) {
		return "mean customer"
	}
	return "mean site"
}

// HasTargets reports whether any site has a target.
func HasTargets(net *model.Network) bool {
	for v := range net.Nodes {
		if _, has := Target(net, v); has {
			return true
		}
	}
	return false
}

// Downtime writes a year's downtime, with the sign of an estimate if it is one.
func Downtime(e solver.Evaluation) string {
	if e.Unreliability == 1 {
		return "all year"
	}
	return say.Roughly(e.Exact()) + text.Downtime(e.Unreliability)
}

// Range writes an estimate's interval as downtime: "3.1 min to 4.2 min".
func Range(e solver.Evaluation) string {
	return text.Downtime(e.Interval[0]) + " to " + text.Downtime(e.Interval[1])
}

// Nines writes the nines of a figure without the word.
func Nines(e solver.Evaluation) string {
	return strings.TrimSuffix(say.NinesOf(e, "≈"), " nines")
}

// Change writes how a year's downtime moves from one unreliability to another: "-31 min", "+2 h", or "" if it stays.
func Change(from, to float64) string {
	const rounding = 1e-9
	switch {
	case to < from*(1-rounding):
		return "-" + text.Downtime(from-to)
	case to > from*(1+rounding):
		return "+" + text.Downtime(to-from)
	}
	return ""
}

// HangsOn lists the main causes of a site's downtime with their shares: "group Bridge 91%, e4 A–B 6%".
func HangsOn(net *model.Network, causes []solver.Cause, most int) string {
	var words []string
	for _, cause := range causes[:min(most, len(causes))] {
		if cause.Share >= 0.01 {
			words = append(words, say.PartName(net, cause.Part)+" "+say.Roughly(cause.Exact)+text.Percent(cause.Share))
		}
	}
	return strings.Join(words, ", ")
}

// NewlyCutOff returns the nodes that a maintenance cuts off, but for those that it takes out by name.
func NewlyCutOff(m solver.Maintenance) []int {
	return slices.DeleteFunc(slices.Clone(m.CutOff), func(v int) bool {
		return slices.Contains(m.Parts, model.Part{Kind: model.NodeKind, Index: v})
	})
}

// CustomersCutOff sums the customers of the nodes that a maintenance cuts off.
func CustomersCutOff(net *model.Network, m solver.Maintenance) (customers float64) {
	for _, v := range m.CutOff {
		customers += net.Nodes[v].Weight()
	}
	return customers
}

// Verdict says in a sentence whether the parts of a maintenance may be out at the same time.
func Verdict(net *model.Network, m solver.Maintenance) string {
	switch lost := NewlyCutOff(m); {
	case len(lost) > 0:
		return "No: that cuts off " + say.NodeNames(net, lost, 6) + "."
	case len(m.SinglePoints) > 0:
		return "Yes, with care: no other site is cut off, but one more failure would do it: " +
			say.PartNames(net, m.SinglePoints, 4) + "."
	}
	return "Yes: no other site is cut off, and no new single point of failure arises."
}

// MostHarmfulFirst sorts maintenances by the unreliability that they leave. Where one node that is
// cut off loses all, that tells few apart, so the number of those nodes comes first.
func MostHarmfulFirst(net *model.Network, list []solver.Maintenance) []solver.Maintenance {
	sorted := slices.Clone(list)
	slices.SortStableFunc(sorted, func(a, b solver.Maintenance) int {
		byCutOff := cmp.Compare(len(b.CutOff), len(a.CutOff))
		byQ := cmp.Compare(b.Unreliability, a.Unreliability)
		bySinglePoints := cmp.Compare(len(b.SinglePoints), len(a.SinglePoints))
		if topology.AllOrNothing(net) {
			return cmp.Or(byCutOff, byQ, bySinglePoints)
		}
		return cmp.Or(byQ, byCutOff, bySinglePoints)
	})
	return sorted
}

// Outages writes how often in a year a site goes down.
func Outages(site solver.Site) string {
	return say.Roughly(site.Exact()) + text.Figure(site.OutagesPerYear, 2)
}
