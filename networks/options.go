package networks

import (
	"fmt"
	"strings"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/interpret"
)

// Options say how to read a file, and where p and cost come from. The zero value takes everything from the file.
type Options struct {
	// P is every edge's p, whatever else is said.
	P *model.Probability
	// DefaultP is the p of the edges that get none in any other way.
	DefaultP *model.Probability
	// PField and CostField name the columns or attributes that hold p and cost.
	PField, CostField string
	// Length gives p to every edge that has a length, in place of the file's p.
	// The length is in the file, or follows from latitude and longitude.
	// Such an edge gets the model's repair time too.
	Length *LengthModel
	// NodeP and GroupP are the p of every node and of every group, whatever else is said.
	NodeP, GroupP *model.Probability
	// MTTR, if above 0, is the repair time in hours of the parts that have none of their own.
	MTTR float64
	// MarkAssumed sets [model.Edge.Assumed] where p or cost is a default, be it netrel's or DefaultP.
	MarkAssumed bool

	// The fields below settle what a file leaves in doubt: see [DoubtError].

	// Ends names the two columns that hold an edge's ends, by heading or by number from 1: "Side A,Side B" or "2,3".
	Ends string
	// ReadAs is the file's format, whatever it looks like.
	ReadAs Format
	// Encoding is the code page of text that is not Unicode, such as "shift_jis" or "windows-1251".
	Encoding string
	// Sheet names the workbook's sheet of edges.
	Sheet string
	// Repeats is "merge" if A–B and B–A are one edge, and "parallel" if they are two.
	Repeats string
	// LengthUnit is the unit of a length that names none: "m", "km", "mi" or "ft".
	LengthUnit string
	// LengthField names the column or attribute that holds the length. Ignore names, with commas between, those of the edges that are not to be read.
	LengthField, Ignore string

	// preview is where [Inspect] gets the start of a table.
	preview *draft.Preview

	// The fields below are for maps.

	// Snap is the widest gap, in km, across which a line's end is joined to what is near. 0 means 0.1.
	Snap float64
	// Nodes is the path of a second map, which holds the points for the lines of the first.
	Nodes string
	// DuctsWithin, if above 0, has [FindDucts] called with this many km. It needs Length.
	DuctsWithin float64
}

// A LengthModel says how often a cable is cut, and for how long.
type LengthModel struct {
	// FailuresPerYear is for each 1,000 km.
	FailuresPerYear float64
	RepairHours     float64
}

// UsualLengthModel returns the model of the built-in backbones: 2 failures a year in each 1,000 km, and 12 hours to repair.
func UsualLengthModel() LengthModel {
	return LengthModel{geo.UsualFailuresPerYear, geo.UsualRepairHours}
}

// Availability returns MTBF / (MTBF + MTTR) for an edge of this length. None of the three may be negative.
func (m LengthModel) Availability(km float64) model.Probability {
	return geo.Availability(km, m.FailuresPerYear, m.RepairHours)
}

// check refuses options that are out of range, and returns the others as package interpret takes them.
func (o Options) check() (interpret.Options, error) {
	checked := interpret.Options{P: o.P, DefaultP: o.DefaultP, PField: o.PField, CostField: o.CostField, MarkAssumed: o.MarkAssumed}
	checked.NodeP, checked.GroupP, checked.MTTR = o.NodeP, o.GroupP, o.MTTR
	if !(o.MTTR >= 0 && o.MTTR <= 1e300) {
		return checked, setting.Errorf("the value of %v is %v: give hours above 0", setting.Option("MTTR"), o.MTTR)
	}
	for _, p := range []*model.Probability{o.P, o.DefaultP, o.NodeP, o.GroupP} {
		if p != nil && !(p.P() >= 0 && p.Q() >= 0) {
			return checked, fmt.Errorf("p is %v: a probability lies between 0 and 1", *p)
		}
	}
	if m := o.Length; m != nil {
		const most = 1e9
		if !(min(m.FailuresPerYear, m.RepairHours) >= 0 && max(m.FailuresPerYear, m.RepairHours) <= most) {
			return checked, fmt.Errorf("%v failures a year with %v hours to repair is no length model: give two numbers from 0 to %g", m.FailuresPerYear, m.RepairHours, most)
		}
		checked.FromLength, checked.RepairHours = m.Availability, m.RepairHours
	}
	if err := o.checkForMaps(); err != nil {
		return checked, err
	}
	return checked, o.choices().Check()
}

func (o Options) choices() draft.Choices {
	return draft.Choices{
		LengthField: o.LengthField, Ignore: o.Ignore,
		Ends: o.Ends, Encoding: o.Encoding, Sheet: o.Sheet, ReadAs: strings.ToLower(string(o.ReadAs)),
		Repeats: strings.ToLower(o.Repeats), LengthUnit: strings.ToLower(o.LengthUnit), Snap: o.Snap,
	}
}
