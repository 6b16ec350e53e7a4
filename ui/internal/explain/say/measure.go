package say

import (
	"slices"
	"strings"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
)

// Measure says what the network's R is the chance of, as in "customers reach Oslo or Bergen",
// "all nodes are connected" or "A and B are connected". It names no nodes where they are many or their names long.
func Measure(net *model.Network) string { return MeasureWithin(net, 45) }

// MeasureWithin is [Measure] with the names of nodes only if it then takes no more than so many cells.
func MeasureWithin(net *model.Network, cells int) string {
	const mostNames = 3
	nodes := topology.Named(net)
	names := lists.Map(nodes[:min(len(nodes), mostNames)], func(v int) string { return net.Nodes[v].Name() })
	var named, nameless string
	switch {
	case net.Measured() == model.MeasureSites:
		named, nameless = "customers reach "+anyOf(names), "customers reach the core"
	case len(nodes) == 0:
		nameless = "all nodes are connected"
	case len(nodes) == 1:
		named, nameless = names[0]+" is up", "the terminal is up"
	default:
		named = text.List(names, mostNames) + " are connected"
		nameless = text.Plural(len(nodes), "terminal") + " are connected"
	}
	if len(nodes) == 0 || len(nodes) > mostNames || canvas.Width(named) > cells {
		return nameless
	}
	return named
}

// anyOf joins names as "a, b or c".
func anyOf(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " or " + names[last]
	}
	return strings.Join(names, "")
}

// MeasureHeading is [MeasureWithin] for the start of a line. A node's name keeps its spelling.
func MeasureHeading(net *model.Network, cells int) string {
	words := MeasureWithin(net, cells)
	firstWord := strings.TrimSuffix(strings.Fields(words)[0], ",")
	isName := func(v int) bool { return net.Nodes[v].Name() == firstWord }
	if slices.ContainsFunc(topology.Named(net), isName) {
		return words
	}
	return strings.TrimSuffix(Sentence(words), ".")
}

// CutOff counts the nodes that a design does not serve, as in "2 sites cut off".
func CutOff(net *model.Network, nodes []int) string {
	noun := "node"
	if net.Measured() == model.MeasureSites {
		noun = "site"
	}
	return text.Plural(len(nodes), noun) + " cut off"
}
