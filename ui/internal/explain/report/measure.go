package report

import (
	"cmp"
	"slices"

	"netrel/internal/topology"
	"netrel/model"
)

// Measure returns the one measure that a report on these designs follows. It is the one that a person chose,
// the later design's first. Without a choice it is sites if that is any design's measure, and all can have a core.
func Measure(inputs ...Input) model.Measure {
	var chosen model.Measure
	usual := model.MeasureTerminals
	for _, input := range inputs {
		switch net := input.Net; {
		case net.Measure == net.Measured():
			chosen = net.Measure
		case net.Measured() == model.MeasureSites && allCanHaveACore(inputs):
			usual = model.MeasureSites
		}
	}
	return cmp.Or(chosen, usual)
}

// coreIDs returns the ids of the nodes that are in the core of any design.
func coreIDs(inputs []Input) map[string]bool {
	ids := map[string]bool{}
	for _, input := range inputs {
		for _, v := range topology.Core(input.Net) {
			ids[input.Net.Nodes[v].ID] = true
		}
	}
	return ids
}

// allCanHaveACore reports whether each design has a core, or nodes of the other's.
func allCanHaveACore(inputs []Input) bool {
	ids := coreIDs(inputs)
	inCore := func(node model.Node) bool { return ids[node.ID] && node.Present() }
	return !slices.ContainsFunc(inputs, func(input Input) bool { return !slices.ContainsFunc(input.Net.Nodes, inCore) })
}

// withOneMeasure gives every design the report's measure, so that their figures can be compared.
func (r *report) withOneMeasure(inputs []Input) []Input {
	var measured []Input
	for _, input := range inputs {
		own := input.Net.Measure
		if own == input.Net.Measured() && own != r.measure {
			r.remarks = append(r.remarks, "The designs have different measures, so both are shown by the later one's.")
		}
		input.Net = topology.Measuring(input.Net, r.measure)
		measured = append(measured, input)
	}
	return measured
}

func (r *report) bySites() bool { return r.measure == model.MeasureSites }
