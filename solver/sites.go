package solver

import (
	"context"
	"errors"

	"netrel/internal/topology"
	"netrel/model"
)

// ErrNoCore is the error of a question about sites in a network that has no core node.
var ErrNoCore = errors.New("the network has no core: mark the nodes that sites must reach by Options.Core")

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
type SitesEvaluator struct{ options SitesOptions }

// NewSitesEvaluator returns a SitesEvaluator that works with these options.
func NewSitesEvaluator(options SitesOptions) *SitesEvaluator {
	return &SitesEvaluator{options: options}
}

// Sites is like the function [Sites].
func (s *SitesEvaluator) Sites(ctx context.Context, net *model.Network) (Availability, error) {
	if _, err := begin(ctx, net); err != nil {
		return Availability{}, err
	}
	if topology.Core(net) == nil {
		return Availability{}, ErrNoCore
	}
	var sites []Site
	for v, node := range net.Nodes {
		if !node.Present() {
			continue
		}
		rooted := topology.SiteNetwork(net, v)
		e, err := Evaluate(ctx, rooted, EvaluateOptions{Options: s.options.Options, Method: s.options.Method, Samples: s.options.Samples, Sensitivity: true})
		if err != nil {
			return Availability{}, err
		}
		outages, _, _ := e.Outages(rooted)
		e.Sensitivity, e.riskSensitivity = nil, nil
		sites = append(sites, Site{Node: v, Evaluation: e, OutagesPerYear: outages})
	}
	return availabilityOf(net, sites), nil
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
