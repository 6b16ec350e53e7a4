package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// ErrNoCore is the error of a question about sites in a network that has no core node.
var ErrNoCore = measure.ErrNoCore

// siteNumber returns the number that a site has in the network's graph.
func siteNumber(net *model.Network, site int) (int, error) {
	present, _ := presentNodes(net)
	v := slices.Index(present, site)
	if v < 0 {
		return 0, fmt.Errorf("there is no site with index %d: give a node that is present", site)
	}
	return v, nil
}

// SitesOptions say how to evaluate all sites. The zero value is ready to use.
type SitesOptions struct {
	Options
	// Method is MethodAuto, the default, or MethodExact or MethodSample.
	Method Method
	// Samples is how many an estimate draws, unless the context ends first. With
	// 0 it draws until its intervals are tight, or for a minute if there is no deadline.
	Samples int64
	// Progress, if set, gets the estimate so far about ten times a second, on the caller's goroutine.
	Progress func(Availability)
}

// A Site is the availability of one node: the chance that it is up and reaches a core node that is up.
type Site struct {
	// Node is its index in the network.
	Node int
	// Evaluation has no sensitivities. Its interval, if it is an estimate, is the site's own.
	Evaluation
	// OutagesPerYear is the sum over all parts of the site's sensitivity × q / mttr × the hours in a year.
	OutagesPerYear float64
}

// An Availability holds the figures of all sites of a design.
type Availability struct {
	// Sites has the nodes that are present, core nodes too, in the network's order.
	Sites []Site
	// MeanUnreliability is that of the sites, weighted by their customers.
	MeanUnreliability float64
	// Exact says that the figures were computed rather than estimated.
	Exact bool
}

// Sites returns the availability of every node in the network's current design. The
// core is the nodes marked [model.Node.Core]; the terminals do not count.
//
// MethodAuto gives exact figures if they fit the memory and the time, and
// otherwise estimates all sites from one stream of samples.
func Sites(ctx context.Context, net *model.Network, options SitesOptions) (Availability, error) {
	return NewSitesEvaluator(options).Sites(ctx, net)
}

// A SitesEvaluator is to [Sites] what an [Evaluator] is to [Evaluate]: it keeps its
// plan from one toggle to the next. It serves one goroutine at a time.
type SitesEvaluator struct {
	options SitesOptions
	meter   compute.Meter
}

// NewSitesEvaluator returns a SitesEvaluator that works with these options.
func NewSitesEvaluator(options SitesOptions) *SitesEvaluator {
	return &SitesEvaluator{options: options}
}

// Sites is like the function [Sites].
func (s *SitesEvaluator) Sites(ctx context.Context, net *model.Network) (Availability, error) {
	if s == nil {
		return Sites(ctx, net, SitesOptions{})
	}
	if s.options.Samples < 0 {
		return Availability{}, fmt.Errorf("an estimate cannot have %d samples: ask for 1 or more", s.options.Samples)
	}
	g, err := beginBy(ctx, net, model.MeasureSites)
	if err != nil {
		return Availability{}, err
	}
	method := cmp.Or(s.options.Method, MethodAuto)
	if !slices.Contains([]Method{MethodAuto, MethodExact, MethodSample}, method) {
		return Availability{}, fmt.Errorf("%q is no method to evaluate sites: use auto, exact or sample", method)
	}
	request := compute.Request{Method: compute.Method(method), Services: true, Samples: s.options.Samples}
	if s.options.Progress != nil {
		request.Progress = func(r graph.Result) { s.options.Progress(availabilityOf(net, g, r)) }
	}
	s.meter.Limits, s.meter.Seed = s.options.limits(), s.options.Seed
	result, err := s.meter.Measure(ctx, g, request)
	if err != nil {
		return Availability{}, err
	}
	return availabilityOf(net, g, result), nil
}

// availabilityOf turns a result for g, which measures the network's sites, into the figures of those.
func availabilityOf(net *model.Network, g *graph.Graph, r graph.Result) Availability {
	present, _ := presentNodes(net)
	r.TakeMean(g.Measure.(measure.Sites).Shares)
	a := Availability{MeanUnreliability: r.Q, Exact: r.Exact()}
	for v, site := range r.Services {
		a.Sites = append(a.Sites, Site{Node: present[v], Evaluation: evaluationOf(net, g, site), OutagesPerYear: site.Outages})
	}
	return a
}
