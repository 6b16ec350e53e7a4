package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/search/problem"
)

// SiteTarget returns the least reliability that a requirement for [model.EverySite] sets for a node:
// its own MinReliability, or else that of the requirement. A core node has none, which is the zero value.
func SiteTarget(node model.Node, req model.Requirement) model.Probability {
	if node.Core {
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

// shortfalls returns the sites that miss their targets, the worst first. An estimate counts with the end of its interval that end gives.
func shortfalls(net *model.Network, req model.Requirement, a Availability, end func(Evaluation) (r, q float64)) (short []Shortfall) {
	for _, site := range a.Sites {
		node := net.Nodes[site.Node]
		want := model.Requirement{Goal: model.EverySite, MinReliability: SiteTarget(node, req)}
		if r, q := end(site.Evaluation); !want.MetBy(0, r, q) {
			short = append(short, Shortfall{site, node.Name(), want.MinReliability})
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

// measureSites measures all sites in the time that a request allows. An estimate
// goes on up to longest while it cannot tell whether they meet their targets.
func (r *reporter) measureSites(ctx context.Context, net *model.Network, limit compute.Request, longest time.Duration) (Availability, error) {
	attempt, cancel := context.WithTimeout(ctx, limit.ExactTime)
	defer cancel()
	options := SitesOptions{Options: r.options.Options, Method: MethodExact}
	if all, err := Sites(attempt, net, options); err == nil {
		return all, nil
	}
	if ctx.Err() != nil {
		ctx, longest = context.WithoutCancel(ctx), limit.SampleTime
	}
	sampling, stop := context.WithTimeout(ctx, longest)
	defer stop()
	start, want := time.Now(), r.problem.Requirement
	options.Method, options.Progress = MethodSample, func(a Availability) {
		decided := shortfalls(net, want, a, Evaluation.worst) == nil || shortfalls(net, want, a, Evaluation.best) != nil
		if decided && time.Since(start) > limit.SampleTime {
			stop()
		}
	}
	return Sites(sampling, net, options)
}

// tryEveryEdge looks at the sites with every edge on, before a search for them. That design is
// the one to fall back on, or else it shows that no design meets the targets, which is the error.
func (r *reporter) tryEveryEdge(ctx context.Context) error {
	if r.problem.Requirement.Goal != model.EverySite {
		return nil
	}
	all := r.problem.AllEdges()
	whole, err := r.evaluate(ctx, all, briefCheck)
	if err == nil && !r.accept(all, whole) && r.infeasible(whole) == nil {
		whole.Availability, err = r.measureSites(ctx, whole.Network, briefCheck, compute.TimeLeft(ctx)/3)
	}
	if err != nil || r.accept(all, whole) || r.infeasible(whole) == nil {
		return nil
	}
	_, err = r.conclude(ctx, problem.Result{})
	return err
}
