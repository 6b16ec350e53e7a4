package report

import (
	"netrel/internal/topology"
	"netrel/model"
)

// Measure returns the one measure that a report on these designs follows. It is the one that
// a person chose, the later design's first. Without a choice it is sites if that is any design's measure.
func Measure(inputs ...Input) model.Measure {
	var chosen model.Measure
	usual := model.MeasureTerminals
	for _, input := range inputs {
		switch net := input.Net; {
		case net.Measure == net.Measured():
			chosen = net.Measure
		case net.Measured() == model.MeasureSites:
			usual = model.MeasureSites
		}
	}
	if chosen != "" {
		return chosen
	}
	return usual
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
