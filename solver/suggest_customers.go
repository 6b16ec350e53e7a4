package solver

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/suggest"
)

const (
	// weighedSites is how many of the sites with the most customer downtime choose the shortlist.
	weighedSites = 128
	// Up to fewSites nodes, every pair is evaluated for all sites.
	fewSites = 16
)

// suggestForCustomers evaluates all sites with each edge of a shortlist, until the time limit.
// It refuses a network on which that is too little for a single edge.
func suggestForCustomers(ctx context.Context, net *model.Network, count int, limit time.Duration, o SuggestOptions) ([]Suggestion, error) {
	brief, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	how := SitesOptions{Options: o.Options, Samples: suggestSamples}
	evaluate := func(net *model.Network) (Availability, error) {
		all, err := Sites(brief, net, how)
		if err == nil && !all.Exact {
			err = brief.Err() // The noise of an estimate that was cut short would pass for a gain.
		}
		if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			err = graph.Refuse("this network is too large to rank edges for all its customers in %v: ask about one site", limit)
		}
		return all, err
	}
	now, err := evaluate(net)
	if err != nil {
		return nil, err
	}
	if !now.Exact {
		how.Method = MethodSample
	}
	if len(now.Sites) <= fewSites {
		count = fewSites * fewSites
	}
	list, err := shortlist(ctx, net, worstSites(net, now), count, o)
	if err != nil {
		return nil, err
	}
	var customers float64
	for _, site := range now.Sites {
		customers += net.Nodes[site.Node].Weight()
	}
	var useful []Suggestion
	for _, s := range list {
		trial := net.Clone()
		if s.Exists {
			trial.Edges[s.Index].Off = false
		} else {
			trial.Edges = append(trial.Edges, s.Edge)
		}
		then, err := evaluate(trial)
		if err != nil && (useful == nil || errors.Is(ctx.Err(), context.Canceled)) {
			return nil, err
		} else if err != nil {
			break
		}
		// The sum goes site by site, so that a gain is not lost beside a site that is always down.
		var saved float64
		for i, site := range now.Sites {
			if gain := site.Unreliability - then.Sites[i].Unreliability; math.Abs(gain) > 100*evaluationError*site.Unreliability {
				saved += net.Nodes[site.Node].Weight() * gain
			}
		}
		if saved > 0 {
			s.Gain, s.MinutesSaved, s.Exact = saved/customers, saved*text.Year.Minutes(), now.Exact && then.Exact
			useful = append(useful, s)
		}
	}
	return useful, nil
}

// worstSites returns an aim for each of the sites whose edges cost their customers the most downtime.
func worstSites(net *model.Network, now Availability) (aims []suggest.Aim) {
	downtime := func(site Site) float64 {
		node := net.Nodes[site.Node]
		return node.Weight() * (site.Unreliability - node.P().Q())
	}
	worst := slices.SortedStableFunc(slices.Values(now.Sites), func(a, b Site) int { return cmp.Compare(downtime(b), downtime(a)) })
	for _, site := range worst[:min(len(worst), weighedSites)] {
		g, _ := graph.Of(topology.SiteNetwork(net, site.Node)) // The network has been validated.
		aims = append(aims, suggest.Aim{Graph: g, Weight: net.Nodes[site.Node].Weight()})
	}
	return aims
}
