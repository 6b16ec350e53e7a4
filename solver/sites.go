package solver

import (
	"context"
	"fmt"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
)

// ErrNoCore is the error of a question about sites in a network that has no core node.
var ErrNoCore = setting.Errorf("the network has no core: mark the nodes that sites must reach by %v", setting.Core)

// checkSite returns an error unless a valid network has this site, and a core for it to reach.
func checkSite(net *model.Network, site int) error {
	present, core := presentNodes(net)
	switch {
	case core == nil:
		return ErrNoCore
	case !slices.Contains(present, site):
		return fmt.Errorf("there is no site with index %d: give a node that is present", site)
	}
	return nil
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
	meter   compute.SitesMeter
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
	g, err := begin(ctx, net)
	if err != nil {
		return Availability{}, err
	}
	request := compute.SitesRequest{Request: compute.Request{Method: compute.Method(s.options.Method), Samples: s.options.Samples}, Rates: failureRates(net, g)}
	var present []int
	if present, request.Core = presentNodes(net); request.Core == nil {
		return Availability{}, ErrNoCore
	}
	convert := func(results []compute.Site) Availability {
		sites := make([]Site, len(results))
		for v, r := range results {
			sites[v] = Site{Node: present[v], Evaluation: measured(net, g, r.Result), OutagesPerYear: r.Outages}
		}
		return availabilityOf(net, sites)
	}
	if s.options.Progress != nil {
		request.SitesProgress = func(results []compute.Site) { s.options.Progress(convert(results)) }
	}
	s.meter.Limits, s.meter.Seed = s.options.limits(), s.options.Seed
	results, err := s.meter.Measure(ctx, g, request)
	if err != nil {
		return Availability{}, err
	}
	return convert(results), nil
}

// failureRate returns how often in a year a part fails: q / mttr × the hours in a year, or 0 if it is out of service.
func failureRate(net *model.Network, part model.Part) float64 {
	if net.Off(part) {
		return 0
	}
	return net.P(part).Q() / net.RepairTime(part) * text.Year.Hours()
}

// failureRates returns the failureRate of each edge and risk of the network's graph.
func failureRates(net *model.Network, g *graph.Graph) graph.Rates {
	rates := graph.Rates{Edges: make([]float64, len(g.Edges)), Risks: make([]float64, len(g.Risks))}
	for e, edge := range g.Edges {
		rates.Edges[e] = failureRate(net, model.Part{Kind: model.EdgeKind, Index: edge.Index})
	}
	for r, risk := range g.Risks {
		rates.Risks[r] = failureRate(net, risk.Part)
	}
	return rates
}

func availabilityOf(net *model.Network, sites []Site) Availability {
	a, customers := Availability{Sites: sites, Exact: true}, 0.0
	for _, site := range sites {
		customers += net.Nodes[site.Node].Weight()
		a.Exact = a.Exact && site.Exact()
	}
	for _, site := range sites {
		if customers > 0 {
			a.MeanUnreliability += net.Nodes[site.Node].Weight() / customers * site.Unreliability
		}
	}
	return a
}
