package interpret

import (
	"math"
	"slices"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
)

// parts is the sheet of the edges, of the nodes or of the groups. All three say in the same ways how they fail.
type parts struct {
	sheet
	kind model.Kind
	// line and length give the place of a row in the file, and its km if it has any.
	line   func(row int) int
	length func(row int) (km float64, ok bool)
	// usualMTTR is the repair time of a part that has none of its own.
	usualMTTR float64
}

func (b *builder) partsOf(kind model.Kind, s sheet, line func(row int) int) parts {
	withoutOwn := model.Network{MTTR: b.net.MTTR, Edges: []model.Edge{{}}}
	return parts{s, kind, line, func(int) (float64, bool) { return 0, false }, withoutOwn.RepairTime(model.Part{})}
}

// failures returns each row's chance of working and its own repair time. The
// chance is its p, else 1 − q, else MTBF / (MTBF + MTTR), else 1 / (1 + λ × MTTR).
// If the chances are overruled by an option, they are not read.
func (p parts) failures(overruled bool) (ps []optional[model.Probability], repairs []optional[float64], err error) {
	mttr := p.pick(roleMTTR)
	if repairs, err = p.repairTimes(mttr); err != nil || overruled {
		for _, r := range chanceRoles {
			p.withRole(r) // which counts them as used: the option has a note of its own
		}
		return make([]optional[model.Probability], p.rows), repairs, err
	}
	if ps, err = p.probabilities(p.pick(roleP)); err != nil {
		return nil, nil, err
	}
	qs, err := p.probabilities(p.pick(roleQ))
	if err != nil {
		return nil, nil, err
	}
	var differing, usual []int
	offer := func(i int, other model.Probability) {
		switch own := ps[i].value; {
		case !ps[i].given:
			ps[i] = given(other)
		case math.Abs(own.P()-other.P()) > 1e-14:
			differing = append(differing, p.line(i))
		case own.Q() < own.P():
			ps[i] = given(other) // which has the digits that p lost in its nines
		}
	}
	for i, q := range qs {
		if q.given {
			offer(i, q.value)
		}
	}
	// repairOf gives the repair time that turns a time between failures, or a rate, into a chance.
	repairOf := func(i int) (hours float64, needed bool) {
		if repairs[i].given || ps[i].given {
			return repairs[i].value, repairs[i].given
		}
		usual = append(usual, p.line(i))
		return p.usualMTTR, true
	}

	mtbf := p.pick(roleMTBF)
	if mtbf != nil && mttr != nil && (mtbf.unit == "") != (mttr.unit == "") {
		p.graph.Notef("only one of %s and %s names a unit, so the other was read as hours", mtbf.quoted(), mttr.quoted())
	}
	uptimes, err := p.amounts(mtbf, duration)
	if err != nil {
		return nil, nil, err
	}
	for i, up := range uptimes {
		if !up.given {
			continue
		}
		switch down, needed := repairOf(i); {
		case !needed:
		case up.value+down == 0:
			return nil, nil, draft.Errorf(p.line(i), "%s and %s are both 0: give a time between failures above 0", mtbf.quoted(), mttr.quoted())
		case down < up.value:
			offer(i, model.Fails(down/(up.value+down)))
		default:
			offer(i, model.Works(up.value/(up.value+down)))
		}
	}

	rates, err := p.neededRates(ps)
	if err != nil {
		return nil, nil, err
	}
	for i, rate := range rates {
		if rate.given && !ps[i].given {
			down, _ := repairOf(i)
			offer(i, geo.Availability(1000, rate.value, down))
		}
	}
	p.noteLines(differing, "has probabilities that differ: p counts before q, and q before MTBF and MTTR; the other was ignored")
	p.noteLines(usual, "has no repair time to turn its failures into a probability, so it got %v hours; %v sets another",
		p.usualMTTR, setting.Option("MTTR"))
	var instant []int
	for i, repair := range repairs {
		if repair == given(0.0) && ps[i].given && ps[i].value.Q() > 0 {
			instant = append(instant, p.line(i))
		}
	}
	p.noteLines(instant, "can be down, so its repair time of 0 was read as not known")
	return ps, repairs, nil
}

// neededRates reads the failure rates, unless every row that has one has a probability already.
func (p parts) neededRates(ps []optional[model.Probability]) ([]optional[float64], error) {
	c := p.pick(roleRate)
	if c == nil {
		return nil, nil
	}
	if slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool { return !Blank(cell.Text) && int(cell.Row) < p.rows && !ps[cell.Row].given }) {
		return p.failureRates(c)
	}
	p.graph.Notef("%s was ignored, since each %v that has it has a probability too", c.quoted(), p.kind)
	return nil, nil
}

// noteLines says the same of the parts on these lines, if there are any.
func (p parts) noteLines(lines []int, format string, args ...any) {
	if slices.Sort(lines); len(lines) > 0 {
		p.graph.Notef("the %v on %s%s "+format, append([]any{p.kind, p.graph.Place(lines[0]), andMore(len(slices.Compact(lines)))}, args...)...)
	}
}

// chanceRoles are the ways to say how likely a part is to work.
var chanceRoles = []role{roleP, roleQ, roleMTBF, roleRate}

// hasChances reports whether any row says how likely it is to work.
func (s sheet) hasChances() bool {
	return slices.ContainsFunc(s.columns, func(c *column) bool {
		return slices.Contains(chanceRoles, c.role) && c.hasValue()
	})
}
