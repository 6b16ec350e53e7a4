package networks

import (
	"fmt"

	"netrel/model"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/interpret"
)

// Options say where p and cost come from. The zero value takes them from the file.
type Options struct {
	// P is every edge's p, whatever else is said.
	P *model.Probability
	// DefaultP is the p of the edges that get none in any other way.
	DefaultP *model.Probability
	// PField and CostField name the columns or attributes that hold p and cost.
	PField, CostField string
	// Length gives p to every edge that has a length, in place of the file's p.
	// The length is in the file, or follows from latitude and longitude.
	Length *LengthModel
}

// A LengthModel says how often a cable is cut, and for how long.
type LengthModel struct {
	// FailuresPerYear is for each 1,000 km.
	FailuresPerYear float64
	RepairHours     float64
}

// Availability returns MTBF / (MTBF + MTTR) for an edge of this length. None of the three may be negative.
func (m LengthModel) Availability(km float64) model.Probability {
	return geo.Availability(km, m.FailuresPerYear, m.RepairHours)
}

// check refuses options that are out of range, and returns the others as package interpret takes them.
func (o Options) check() (interpret.Options, error) {
	checked := interpret.Options{P: o.P, DefaultP: o.DefaultP, PField: o.PField, CostField: o.CostField}
	for _, p := range []*model.Probability{o.P, o.DefaultP} {
		if p != nil && !(p.P() >= 0 && p.Q() >= 0) {
			return checked, fmt.Errorf("p is %v: a probability lies between 0 and 1", *p)
		}
	}
	if m := o.Length; m != nil {
		const most = 1e9
		if !(min(m.FailuresPerYear, m.RepairHours) >= 0 && max(m.FailuresPerYear, m.RepairHours) <= most) {
			return checked, fmt.Errorf("%v failures a year with %v hours to repair is no length model: give two numbers from 0 to %g", m.FailuresPerYear, m.RepairHours, most)
		}
		checked.FromLength = m.Availability
	}
	return checked, nil
}
