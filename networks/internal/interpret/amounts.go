package interpret

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"netrel/networks/internal/draft"
)

// A measure is a kind of amount: money, length or time.
type measure struct {
	// size returns how large a unit is, or 0 for one of another kind.
	size func(unit string) float64
	// base is the unit of size 1. Money has none, for it is never converted.
	base    string
	example string
}

var (
	money    = measure{currency, "", "1200 or 12.5"}
	distance = measure{kilometres, "km", "120 or 75 mi"}
	duration = measure{hours, "hours", "12 or 30 days"}
)

// multiples may stand before a unit, as in "MTBF (1,000 h)". They are written as [words] splits them.
var multiples = []struct {
	words  string
	factor float64
}{{"100", 100}, {"1000", 1e3}, {"1 000", 1e3}, {"10 3", 1e3}, {"thousand", 1e3}, {"k", 1e3}, {"10 6", 1e6}, {"million", 1e6}}

// sizeAmong returns the size of the one unit among some words, such as "fibre m", or 0.
func (m measure) sizeAmong(words string) (size float64) {
	if whole := m.size(words); whole > 0 {
		return whole
	}
	for _, times := range multiples {
		if unit, ok := strings.CutPrefix(words, times.words+" "); ok && m.size(unit) > 0 {
			return times.factor * m.size(unit)
		}
	}
	for word := range strings.FieldsSeq(words) {
		switch next := m.size(word); {
		case next > 0 && size > 0 || isDigit(rune(word[0])):
			return 0
		case next > 0:
			size = next
		}
	}
	return size
}

// clockHours reads a time as a spreadsheet shows it: h:mm:ss, or h:mm where the column is in hours.
func clockHours(cell string, columnUnit float64) (h float64, ok bool) {
	if !strings.Contains(cell, ":") {
		return 0, false
	}
	parts := strings.Split(cell, ":")
	for i, part := range parts {
		n, err := strconv.ParseUint(part, 10, 32)
		if err != nil || i > 0 && (len(part) != 2 || n >= 60) {
			return 0, false
		}
		h += float64(n) / math.Pow(60, float64(i))
	}
	return h, len(parts) == 3 || len(parts) == 2 && columnUnit == 1
}

var timePart = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+(?:\.\d+)?) ?([a-z]+)[ ,]*`) })

// spelledHours reads a time in several units, such as "4h30m", "1 days 06:00:00" or "PT6H". Below a larger unit, m is a minute.
func spelledHours(cell string) (h float64, ok bool) {
	if !strings.ContainsAny(cell, "dhDHT") {
		return 0, false
	}
	rest, parts := strings.ToLower(cell), 0
	if date, clock, isISO := strings.Cut(cell, "T"); isISO && strings.HasPrefix(date, "P") && !strings.Contains(date, "M") {
		rest, parts = strings.ToLower(date[1:]+clock), 1
	}
	for ; rest != ""; parts++ {
		if clock, isClock := clockHours(rest, 1); isClock {
			return h + clock, parts > 0
		}
		part := timePart().FindStringSubmatch(rest)
		if part == nil {
			return 0, false
		}
		size := hours(part[2])
		if part[2] == "m" && parts > 0 {
			size = hours("min")
		}
		count, err := strconv.ParseFloat(part[1], 64)
		if err != nil || size == 0 {
			return 0, false
		}
		h, rest = min(h+count*size, 1e300), rest[len(part[0]):]
	}
	return h, parts > 1
}

func currency(unit string) float64 {
	if isCurrency(unit) {
		return 1
	}
	return 0
}

// amounts reads a column of numbers that are not negative, in the measure's base unit.
func (s sheet) amounts(c *column, m measure) ([]optional[float64], error) {
	scale := 1.0
	if c != nil && m.base != "" && c.unit != "" {
		switch scale = m.sizeAmong(c.unit); {
		case scale > 0:
		case m.base == duration.base && c.unit == "a": // annum
			scale = hours("year")
		case m.base == duration.base && c.unit == "m":
			return nil, draft.Errorf(0, `%s may be in minutes or in months: write "min" or "months" in the name`, c.quoted())
		default:
			scale = 1
			s.graph.Notef("the unit of %s is not known, so it was read as %s", c.quoted(), m.base)
		}
	}
	var settled mark
	var currencySeen string
	return parse(s, c, func(cell draft.Cell) (x float64, err error) {
		if h, ok := clockHours(cell.Text, scale); ok && m.base == duration.base {
			return h, nil
		}
		if h, ok := spelledHours(cell.Text); ok && m.base == duration.base {
			return h, nil
		}
		n := split(cell.Text)
		decimal, doubtful := n.mark()
		if doubtful && (decimal == comma || s.graph.Localised) {
			if settled == noMark {
				if settled, err = s.settleMark(c, cell); err != nil {
					return 0, err
				}
			}
			decimal = settled
		}
		x, ok := n.value(decimal)
		switch {
		case !ok || x < 0 || n.unit != "" && m.size(n.unit) == 0:
			return 0, c.badCell(cell, "write a number that is not negative, such as "+m.example)
		case n.unit == "":
			x *= scale
		case m.base != "":
			x *= m.size(n.unit)
		case currencySeen != "" && currencySeen != n.unit:
			return 0, c.badCell(cell, fmt.Sprintf("earlier values are in %s; give all in one currency", strings.ToUpper(currencySeen)))
		default:
			currencySeen = n.unit
		}
		return min(x, 1e300), nil
	})
}

// settleMark decides how to read a cell such as "1,200": by the other numbers
// of its column, else by those of the other columns that netrel reads.
func (s sheet) settleMark(c *column, cell draft.Cell) (mark, error) {
	n := split(cell.Text)
	written, _ := n.mark()
	shown := c.marks()
	if len(shown) == 0 {
		for _, other := range s.columns {
			if other.role >= roleP && other.role <= roleLength {
				for m := range other.marks() {
					shown[m] = true
				}
			}
		}
	}
	decimal := point
	switch {
	case len(shown) == 1 && shown[written]:
		return written, nil
	case len(shown) == 1:
		decimal = written.other()
	case len(shown) == 2 || written == comma && !oneOf(n.unit, "$ £ ¥ ₹"):
		thousands, fraction := strings.Replace(n.digits, string(written), "", 1), strings.Replace(n.digits, ",", ".", 1)
		return noMark, c.badCell(cell, fmt.Sprintf("that is ambiguous; write %s or %s0", thousands, fraction))
	}
	x, _ := n.value(decimal)
	s.graph.Notef("%s under %s on %s was read as %v, and others like it in the same way",
		draft.Quote(cell.Text), c.quoted(), s.graph.Place(int(cell.Line)), x)
	return decimal, nil
}

// marks returns the decimal marks that the column shows beyond doubt.
func (c *column) marks() map[mark]bool {
	shown := map[mark]bool{}
	for _, cell := range c.Cells {
		m, doubtful := split(cell.Text).mark()
		// No probability is in the thousands.
		if m != noMark && (!doubtful || c.role == roleP || c.role == roleQ) {
			shown[m] = true
		}
	}
	return shown
}
