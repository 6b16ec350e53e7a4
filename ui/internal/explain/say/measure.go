package say

import (
	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
)

// Measure says what the network's R is the chance of, as in "customers reach Oslo or Bergen",
// "all nodes are connected" or "A and B are connected". Names give way to a count where they would be long.
func Measure(net *model.Network) string {
	if net.Measured() == model.MeasureSites {
		if names, short := fewNames(net, topology.Core(net), " or "); short {
			return "customers reach " + names
		}
		return "customers reach the core"
	}
	names, short := fewNames(net, net.Terminals, " and ")
	switch n := len(net.Terminals); {
	case n == 0:
		return "all nodes are connected"
	case n == 1 && short:
		return names + " is up"
	case n == 1:
		return "the terminal is up"
	case short:
		return names + " are connected"
	}
	return text.Plural(len(net.Terminals), "terminal") + " are connected"
}

// fewNames joins the names of up to three nodes, the last by the given word. It reports whether that is short.
func fewNames(net *model.Network, nodes []int, last string) (joined string, short bool) {
	const mostNames, mostCells = 3, 28
	if len(nodes) == 0 || len(nodes) > mostNames {
		return "", false
	}
	for i, name := range lists.Map(nodes, func(v int) string { return net.Nodes[v].Name() }) {
		switch {
		case i == 0:
			joined = name
		case i < len(nodes)-1:
			joined += ", " + name
		default:
			joined += last + name
		}
	}
	return joined, canvas.Width(joined) <= mostCells
}
