package report

import (
	"fmt"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/explain/say"
)

func (r *report) assumptions() Section {
	list := r.now.assumptions()
	if r.before != nil {
		old := r.before.assumptions()
		for i, item := range list {
			if !slices.Contains(old, item) {
				list[i] = "After: " + item
			}
		}
		for _, item := range old {
			if !slices.Contains(list, item) {
				list = append(list, "Before: "+item)
			}
		}
	}
	list = append(list, "Edges, nodes and groups fail independently of each other. Capacity and routing are not considered: any path will do.")
	return Section{Heading: "Assumptions", List: append(list, r.remarks...)}
}

// assumptions lists the notes from reading the network, and the values that no one gave.
func (s *study) assumptions() (list []string) {
	net := s.Net
	if net.Description != "" {
		list = append(list, net.Description)
	}
	for _, note := range s.Notes {
		list = append(list, say.Sentence(note))
	}
	for _, value := range []struct {
		name string
		mark model.Assumption
	}{{"p", model.AssumedP}, {"cost", model.AssumedCost}, {"length", model.AssumedLength}} {
		if edges := assumed(net, net.Design().Edges(), value.mark); edges != nil {
			list = append(list, fmt.Sprintf("The %s of %s is assumed, not given: %s.",
				value.name, text.Plural(len(edges), "edge"), say.EdgeIDs(edges, 8)))
		}
	}
	var out []model.Part
	var usualRepair []float64
	nodesFail := false
	for _, part := range net.Parts() {
		switch {
		case net.Off(part) && part.Kind != model.EdgeKind:
			out = append(out, part)
		case net.Off(part) || net.P(part).Q() == 0:
		case !hasRepairTime(net, part):
			usualRepair = append(usualRepair, net.RepairTime(part))
			fallthrough
		default:
			nodesFail = nodesFail || part.Kind == model.NodeKind
		}
	}
	if out != nil {
		list = append(list, "Out of service: "+say.PartNames(net, out, 8)+".")
	}
	if usualRepair != nil {
		list = append(list, fmt.Sprintf("A repair is taken to last %s hours for %s with no time of their own. That shapes the count of outages, not the downtime.",
			text.Figure(usualRepair[0], 3), text.Plural(len(usualRepair), "part")))
	}
	if !nodesFail {
		list = append(list, "No node fails by itself.")
	}
	if len(net.Groups) == 0 {
		list = append(list, "No two edges share a duct or any other risk.")
	}
	return list
}

// assumed returns those of the edges that have any of the values assumed. Unlike in a search, the cost of a fixed edge counts too.
func assumed(net *model.Network, edges []int, values model.Assumption) (found []int) {
	for _, e := range edges {
		if net.Edges[e].Assumed&values != 0 {
			found = append(found, e)
		}
	}
	return found
}

// assumedMark returns the words that follow a figure which rests on an assumed value of one of the edges.
func assumedMark(net *model.Network, edges []int, values model.Assumption) string {
	return onlyIf(assumed(net, edges, values) != nil, " (assumed)")
}

func hasRepairTime(net *model.Network, part model.Part) bool {
	switch part.Kind {
	case model.NodeKind:
		return net.Nodes[part.Index].MTTR > 0
	case model.GroupKind:
		return net.Groups[part.Index].MTTR > 0
	}
	return net.Edges[part.Index].MTTR > 0
}
