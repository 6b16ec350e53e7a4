package interpret

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"netrel/networks/internal/draft"
)

// A rateUnit says how large a failure rate of 1 is, as in "per 1,000 km per year".
type rateUnit struct {
	// hours and km are the time and the length in which failures are counted, and 0 where the unit names none.
	hours, km float64
	percent   bool
}

// perYear returns the failures a year that a rate of 1 stands for, or 0 if the unit names no time.
func (u rateUnit) perYear() float64 {
	switch {
	case u.hours == 0:
		return 0
	case u.percent:
		return hours("year") / u.hours / 100
	}
	return hours("year") / u.hours
}

var powerOfTen = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:10\^|10\*\*|1[eE]\+?)-?(\d)`) })

// rateWords is like words, but keeps a count such as 1,000 or 10^6 in one piece.
// It drops the sign of a power, since "10^-6 per hour" and "per 10^6 hours" are one unit.
func rateWords(heading string) []string {
	if strings.Contains(heading, "1") {
		heading = strings.NewReplacer(",000", "000", " 000", "000", "10⁶", "1e6", "10⁻⁶", "1e6", "10⁹", "1e9").Replace(heading)
		heading = powerOfTen().ReplaceAllStringFunc(heading, func(power string) string {
			return "1" + strings.Repeat("0", int(power[len(power)-1]-'0'))
		})
	}
	return words(heading)
}

// parseRateUnit reads the words that follow the name of a failure rate.
func parseRateUnit(unit []string) (u rateUnit, ok bool) {
	count := 1.0
	for _, word := range unit {
		noun := strings.TrimLeft(word, "0123456789")
		if n, err := strconv.ParseFloat(word[:len(word)-len(noun)], 64); err == nil {
			count *= n
		}
		switch {
		case noun == "" || oneOf(noun, "per a each rate failures λ lambda f x occ events"):
		case noun == "million":
			count *= 1e6
		case noun == "billion":
			count *= 1e9
		case oneOf(noun, "fit fits"): // failures in time: in 10^9 hours
			u.hours = 1e9
		case oneOf(noun, "annum annual annualized annualised yearly afr"):
			u.hours = hours("year")
		case hours(noun) > 0:
			u.hours, count = count*hours(noun), 1
		case kilometres(noun) > 0 && noun != "nm": // "lambda (nm)" is a wavelength
			u.km, count = count*kilometres(noun), 1
		case isPercent(noun):
			u.percent = true
		default:
			return u, false
		}
	}
	return u, count == 1
}

// classifyRate reads a heading such as "lambda", "FIT/km" or "Failures per year".
func classifyRate(heading string) (name, bool) {
	all := rateWords(heading)
	event := slices.IndexFunc(all, func(word string) bool {
		return oneOf(word, "failure failures failurerate fail fault faults cut cuts lambda λ fit fits afr")
	})
	if event < 0 {
		return name{}, false
	}
	unit := slices.Clone(all)
	if !oneOf(all[event], "fit fits afr") {
		unit[event] = "rate"
	}
	unit = slices.DeleteFunc(unit, func(word string) bool { return oneOf(word, "rate frequency") })
	u, ok := parseRateUnit(unit)
	// Without a time, "failures" is a count and "failure (%)" a probability.
	saysRate := oneOf(all[event], "failurerate lambda λ") || slices.Contains(all, "rate") || slices.Contains(all, "frequency")
	return name{role: roleRate, unit: strings.Join(unit, " ")}, ok && (saysRate || u.hours > 0)
}

// failureRates returns each row's failures a year. A rate for each km is multiplied by the row's length.
func (p parts) failureRates(c *column) ([]optional[float64], error) {
	heading, _ := parseRateUnit(strings.Fields(c.unit))
	rate := measure{base: "failures a year", example: `0.5, "2 per year" or "300 FIT"`, size: func(unit string) float64 {
		if unit == c.unit {
			return heading.perYear()
		}
		if cell, ok := parseRateUnit(rateWords(unit)); ok && cell.km == 0 {
			if cell.hours == 0 && cell.percent {
				cell.hours = heading.hours
			}
			return cell.perYear()
		}
		return 0
	}}
	if heading.hours == 0 {
		if err := p.assumeYearly(c, heading); err != nil {
			return nil, err
		}
		heading.hours = hours("year")
	}
	rates, err := p.amounts(c, rate)
	if err != nil || heading.km == 0 {
		return rates, err
	}
	for i := range rates {
		km, measured := p.length(i)
		if rates[i].given && !measured {
			return nil, draft.Errorf(p.line(i), "%s counts failures by length, but the %v has none: give it a length, or give its failures per year", c.quoted(), p.kind)
		}
		rates[i].value = min(rates[i].value*km/heading.km, 1e300)
	}
	return rates, nil
}

// assumeYearly lets a rate that names no time count for a year, if that is the only plausible
// reading. Very small rates may be for an hour, and very large ones in FIT, or be wavelengths.
func (p parts) assumeYearly(c *column, heading rateUnit) error {
	const leastYearly, mostYearly = 0.005, 365
	var largest draft.Cell
	most := 0.0
	for _, cell := range c.Cells {
		if x, ok := Number(cell.Text); ok && x > most {
			largest, most = cell, x
		}
	}
	switch {
	case most == 0:
	case most < leastYearly || most > mostYearly || heading.percent || isPercent(split(largest.Text).unit):
		return c.badCell(largest, `a failure rate needs a time; add "per year", "per hour" or "FIT" to the name, or call it q if it is the chance of being down`)
	default:
		p.graph.Notef(`%s names no time, so it was read as failures per year; add "per hour" or "FIT" to the name if it is not`, c.quoted())
	}
	return nil
}

// repairTimes reads the column of repair times. A table without one may give a repair rate μ beside
// its failure rate, in the same unit unless it names its own. The repair time is then 1 / μ.
func (p parts) repairTimes(mttr *column) ([]optional[float64], error) {
	failure := slices.IndexFunc(p.columns, func(c *column) bool { return c.role == roleRate })
	if mttr != nil || failure < 0 {
		return p.amounts(mttr, duration)
	}
	for _, c := range p.columns {
		all := rateWords(c.Name)
		if c.role != unknown || c.used || len(all) == 0 || !oneOf(all[0], "mu μ µ") && !(all[0] == "repair" && slices.Contains(all, "rate")) {
			continue
		}
		own, known := parseRateUnit(all[1:])
		if !known {
			continue
		}
		other, _ := parseRateUnit(strings.Fields(p.columns[failure].unit))
		c.used = true
		return parse(p.sheet, c, func(cell draft.Cell) (float64, error) {
			if rate, ok := Number(cell.Text); ok && rate > 0 {
				return min(cmp.Or(own.hours, other.hours, hours("year"))/rate, 1e300), nil
			}
			return 0, c.badCell(cell, "a repair rate is a number above 0")
		})
	}
	return p.amounts(nil, duration)
}
