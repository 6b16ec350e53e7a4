package topology

import (
	"slices"

	"netrel/model"
)

// Measuring returns the network with another measure. It shares its lists with net.
func Measuring(net *model.Network, measure model.Measure) *model.Network {
	with := *net
	with.Measure = measure
	return &with
}

// ByTerminals returns the network with the terminals as its measure, for what knows no other.
func ByTerminals(net *model.Network) *model.Network { return Measuring(net, model.MeasureTerminals) }

// Named returns the nodes that the measure singles out: the core, or the terminals if some are named.
func Named(net *model.Network) []int {
	if net.Measured() == model.MeasureSites {
		return Core(net)
	}
	return net.Terminals
}

// SameMeasure reports whether R means the same in two networks: they have one measure, which names the same nodes.
func SameMeasure(a, b *model.Network) bool {
	sameNode := func(u, v int) bool { return a.Nodes[u].ID == b.Nodes[v].ID }
	return a.Measured() == b.Measured() && slices.EqualFunc(Named(a), Named(b), sameNode)
}

// AllOrNothing reports whether one node that is [CutOff] makes R = 0.
func AllOrNothing(net *model.Network) bool { return net.Measured() == model.MeasureTerminals }
