package interpret

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"netrel/internal/setting"
	"netrel/networks/internal/draft"
)

// isUnit reports whether a word at the end of a heading is a unit. There, "std" is a standard deviation, and not German hours.
func isUnit(word string) bool {
	return isPercent(word) || isCurrency(word) || kilometres(word) > 0 || hours(word) > 0 && word != "std" || oneOf(word, "nines ppm per k deg degrees")
}

func isPercent(unit string) bool {
	return oneOf(unit, "% pct percent percentage") || unit == "per cent"
}

// isCurrency knows signs such as "€" and "R$", and the usual codes and names, in lower case.
func isCurrency(unit string) bool {
	const codes = "usd eur gbp chf jpy cny rmb inr aud cad nzd sek nok dkk pln czk huf brl mxn zar try rub krw sgd hkd " +
		"keur kusd meur musd euro euros dollar dollars kr kr. zł kč fr. rs rs. 円 元"
	if i := strings.IndexFunc(unit, func(r rune) bool { return unicode.Is(unicode.Sc, r) }); i >= 0 {
		return (i == 0 || oneOf(unit[:i], "us a au c ca nz hk s r")) && len([]rune(unit[i:])) == 1
	}
	return oneOf(unit, codes)
}

// kilometres returns the size of a unit of length, or 0 if it is none.
func kilometres(unit string) float64 {
	if unit == "ms" || unit == "metro" { // neither is a form of "metres"
		return 0
	}
	switch strings.TrimSuffix(unit, "s") {
	case "km", "kilometre", "kilometer", "kilomètre", "kilómetro", "км", "公里", "千米":
		return 1
	case "m", "metre", "meter", "mètre", "metro", "metri", "м", "米":
		return 0.001
	case "mi", "mile":
		return 1.609344
	case "ft", "feet", "foot":
		return 0.0003048
	case "kft":
		return 0.3048
	case "yd", "yard":
		return 0.0009144
	case "nmi", "nm": // nautical miles: no link is measured in nanometres
		return 1.852
	case "inch", "inche":
		return 2.54e-5
	case "cm", "centimetre", "centimeter":
		return 1e-5
	}
	return 0
}

// hours returns the size of a unit of time, or 0 if it is none.
func hours(unit string) float64 {
	const year = 365.25 * 24
	if unit == "s" || unit == "mois" {
		unit += "s"
	}
	switch strings.TrimSuffix(strings.TrimSuffix(unit, "."), "s") {
	case "s", "sec", "second", "sekunden", "seconde", "segundo":
		return 1.0 / 3600
	case "min", "minute", "minuten", "minuto", "мин", "分", "分钟":
		return 1.0 / 60
	case "h", "hr", "hour", "std", "stunden", "heure", "hora", "ч", "час", "時間", "小时":
		return 1
	case "kh", "khr", "khour":
		return 1000
	case "d", "day", "tage", "jour", "día", "dia", "сут", "дней", "日", "天":
		return 24
	case "wk", "week", "wochen", "semaine", "semana":
		return 7 * 24
	case "mo", "month", "monate", "mois", "mese":
		return year / 12
	case "y", "yr", "year", "jahr", "jahre", "an", "année", "año", "ano", "anni", "år", "год", "лет", "年":
		return year
	}
	return 0
}

// shareOf returns the probability that 1 stands for in a unit such as "ppm" or "minutes per year", or 0 if it is none of those.
func shareOf(unit string) float64 {
	times := slices.DeleteFunc(words(unit), func(word string) bool { return word == "per" })
	switch {
	case unit == "ppm":
		return 1e-6
	case unit == "‰":
		return 1e-3
	case len(times) == 2 && times[1] == "a": // per annum
		return hours(times[0]) / hours("year")
	case len(times) == 2 && hours(times[1]) > 0:
		return hours(times[0]) / hours(times[1])
	}
	return 0
}

// takesUnit reports whether a word is a unit of the values of a role.
func takesUnit(r role, word string) bool {
	switch r {
	case roleLength:
		return kilometres(word) > 0
	case roleMTBF, roleMTTR:
		return hours(word) > 0
	case roleCost, roleWeight:
		return isCurrency(word)
	case roleP, roleQ:
		return isPercent(word)
	}
	return false
}

// unitWords head a column of units. "UoM", the unit of measure, falls apart into "uo" and "m".
const unitWords = "unit units uom uo currency einheit unité unidad unidade"

// attachUnits writes the unit that a column such as "length unit" gives in each row after the number that it is about.
func (s sheet) attachUnits() {
	const mostColumns = 16 // of units
	var units []int
	for i, c := range s.columns {
		if all := words(c.Name); c.role == unknown && len(units) < mostColumns && anyOf(all, unitWords) && !anyOf(all, "per business") {
			units = append(units, i)
		}
	}
	done := map[role]bool{}
	for i, c := range s.columns {
		if len(units) == 0 || done[c.role] || c.role == unknown {
			continue
		}
		done[c.role] = true
		u := s.unitColumn(i, units)
		if u == nil {
			continue
		}
		byRow := map[int32]string{}
		for _, cell := range u.Cells {
			byRow[cell.Row] = cell.Text
		}
		for j, cell := range c.Cells {
			if unit := byRow[cell.Row]; !Blank(unit) && !Blank(cell.Text) && split(cell.Text).unit == "" {
				c.Cells[j].Text += " " + unit
			}
		}
		u.used = true
	}
}

// unitColumn returns the column, among these, that gives the units of column i: one that
// names it, else the next plain one that holds a unit of its kind, else the only such one.
func (s sheet) unitColumn(i int, units []int) *column {
	c := s.columns[i]
	var plain []int
	for _, j := range units {
		u := s.columns[j]
		heading, _, _ := strings.Cut(u.Name, " [column")
		about := slices.DeleteFunc(words(heading), func(w string) bool { return oneOf(w, unitWords+" m measure measurement") })
		suits := slices.ContainsFunc(u.Cells, func(cell draft.Cell) bool { return takesUnit(c.role, strings.ToLower(cell.Text)) })
		switch named := classify(strings.Join(about, " ")).role; {
		case named == c.role && (suits || takesUnit(c.role, "m") || takesUnit(c.role, "h")):
			return u // even with units that are not known, which are then refused
		case named == unknown && suits && c.unit == "":
			plain = append(plain, j)
		}
	}
	if next := slices.IndexFunc(plain, func(j int) bool { return j > i }); next >= 0 {
		return s.columns[plain[next]]
	}
	// In "MTBF, unit, MTTR" the unit is that of MTBF alone.
	if len(plain) == 1 && (c.role == roleLength || plain[0] == 0 || !takesUnit(s.columns[plain[0]-1].role, "h")) {
		return s.columns[plain[0]]
	}
	return nil
}

// settleLengthUnit gives a unit to a column of lengths that names none: the user's, else that
// of the format, else metres if the positions show it, else km, if lengths so long exist on Earth.
func (b *builder) settleLengthUnit(links []link, hasCost bool) error {
	found := slices.DeleteFunc(b.edges.withRole(roleLength), func(c *column) bool { return !c.hasValue() })
	if len(found) == 0 || b.native() {
		return nil
	}
	c, g := found[0], b.graph
	if distance.sizeAmong(c.unit) > 0 || slices.Contains(words(c.Name), "km") {
		return nil
	}
	if unit := cmp.Or(g.Choices.LengthUnit, g.LengthUnit); unit != "" {
		if c.unit = unit; g.Choices.LengthUnit == "" && unit != "km" {
			g.Notef("%s was read in %s, as the program that wrote the file gives it; %v sets another unit",
				c.quoted(), unit, setting.Option("LengthUnit"))
		}
		return nil
	}
	if hasCost && b.options.FromLength == nil || links[0].route.Len() > 0 {
		return nil // the length changes no figure, or is measured
	}
	var ratios []float64
	var longest draft.Cell
	most := 0.0
	for _, cell := range c.Cells {
		x, ok := Number(cell.Text)
		if !ok || split(cell.Text).unit != "" || int(cell.Row) >= len(links) {
			continue
		}
		if x > most {
			most, longest = x, cell
		}
		if km, placed := greatCircle(b.net, links[cell.Row].source, links[cell.Row].target); b.net.Geographic && placed && km > 0 {
			ratios = append(ratios, x/km)
		}
	}
	slices.Sort(ratios)
	// A route is from one to about three times as long as the great circle, and a foot is 1/3281 km.
	const halfTheEarth = 20_000 // km
	ratio := 0.0
	if len(ratios) > 0 {
		ratio = ratios[len(ratios)/2]
	}
	switch {
	case ratio > 900 && ratio < 2900:
		c.unit = "m"
		g.Notef("%s names no unit and agrees with the positions in metres, so it was read in metres; %v sets another unit",
			c.quoted(), setting.Option("LengthUnit"))
	case ratio >= 2900 || most > halfTheEarth:
		return draft.Doubtf(longest.Line, "LengthUnit", []string{"m", "ft", "km"}, "%s names no unit, and %s is too long to be in km", c.quoted(), draft.Quote(longest.Text))
	case most > 0 && c.unit == "" && g.Tabular:
		g.Notef("%s names no unit, so it was read in km; %v sets another unit", c.quoted(), setting.Option("LengthUnit"))
	}
	return nil
}
