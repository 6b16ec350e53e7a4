package interpret

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// A role is what a column or an attribute stands for.
type role int

const (
	unknown role = iota
	roleP
	roleQ
	roleMTBF
	roleMTTR
	roleRate
	roleCost
	roleWeight
	roleLength
	roleOn
	roleOff
	roleGroups
	roleAssumed
	roleFixed

	roleLabel
	roleExactID
	roleExactLabel
	roleLongitude
	roleLatitude
	roleX
	roleY
	rolePosition
	roleDrawn
	roleTerminal
	roleCore
	roleCustomers
	roleOutOfService
	roleCandidate
	roleChosen

	roleRoute

	roleVersion
	roleDescription
	roleGeographic
	roleTerminals
	roleGoal
	roleRequired
	roleBudget
)

// A name is what the heading of a column says.
type name struct {
	role role
	// rank orders the names of one role: of two columns, the lower rank is read.
	rank int
	// unit is the rest of the heading, in lower case: "km" of "Length (km)".
	unit string
}

var vocabulary = sync.OnceValue(func() map[string]name {
	names := map[string]name{}
	for role, spellings := range map[role]string{
		roleP: "p probability reliability availability prob avail rel uptime pup pwork successprobability " +
			"probabilitysuccess survivalprobability workingprobability operatingprobability",
		roleQ: "q failureprobability unavailability unreliability probabilityfailure failureprob failprob failprobability " +
			"probfail probfailure pfail pfailure pdown outageprobability probabilityoutage",
		roleMTBF:   "mtbf mttf meantimebetweenfailures meantimetofailure",
		roleMTTR:   "mttr meantimetorepair repairtime",
		roleCost:   "cost costs price",
		roleWeight: "weight",
		roleLength: "length dist distance km",
		roleOn:     "on enabled",
		roleOff:    "off disabled",
		roleFixed:  "fixed built existing",

		roleRoute:        "route geometry wkt",
		roleAssumed:      "assumed",
		roleCore:         "core",
		roleCustomers:    "customers",
		roleOutOfService: "outservice",

		roleLabel:      "label name title network",
		roleExactID:    "netrelid",
		roleExactLabel: "netrellabel",
		roleLongitude:  "longitude lon lng long",
		roleLatitude:   "latitude lat",
		roleX:          "x",
		roleY:          "y",
		rolePosition:   "pos position coordinates",
		roleDrawn:      "netreldrawn",
		roleTerminal:   "terminal",
		roleCandidate:  "candidate",
		roleChosen:     "chosen",

		roleVersion:     "netrel",
		roleDescription: "description desc comment note",
		roleGeographic:  "geographic",
		roleTerminals:   "terminals",
		roleGoal:        "goal",
		roleRequired:    "minreliability r0",
		roleBudget:      "budget",
	} {
		for rank, spelling := range strings.Fields(spellings) {
			names[spelling] = name{role: role, rank: rank}
		}
	}
	return names
})

// classify reads a heading whatever its case, spacing and unit.
func classify(heading string) name {
	if n, ok := vocabulary()[strings.Join(words(heading), "")]; ok {
		return n
	}
	if n, ok := classifyGroups(heading); ok {
		return n
	}
	if n, ok := classifyRate(heading); ok {
		return n
	}
	isRate := strings.Contains(heading, "/") || slices.Contains(words(heading), "per")
	var remark []string
	if i := strings.IndexAny(heading, "(["); i > 0 {
		heading, remark = heading[:i], words(heading[i:])
	}
	all := words(heading)
	for keep := len(all); keep > 0; keep-- {
		if n, ok := vocabulary()[strings.Join(all[:keep], "")]; ok {
			unit := append(all[keep:], remark...)
			if n.role == roleCost && isRate && len(unit) > 0 && kilometres(unit[len(unit)-1]) > 0 {
				break // a cost per km is not the cost of the edge
			}
			n.unit = strings.Join(unit, " ")
			return n
		}
		if !isUnit(all[keep-1]) {
			break
		}
	}
	return name{}
}

// words splits a heading at signs, at capitals and before digits, and drops the words that say nothing.
func words(heading string) []string {
	const longest = 100 // no heading that means something is longer
	if len(heading) > longest {
		return nil
	}
	var spaced strings.Builder
	var last rune
	for _, r := range heading {
		sign := r == '%' || unicode.Is(unicode.Sc, r)
		if sign || unicode.IsUpper(r) && unicode.IsLower(last) || unicode.IsDigit(r) && !unicode.IsDigit(last) {
			spaced.WriteByte(' ')
		}
		if sign || unicode.IsLetter(r) || unicode.IsDigit(r) {
			spaced.WriteRune(unicode.ToLower(r))
		} else {
			spaced.WriteByte(' ')
		}
		last = r
	}
	return slices.DeleteFunc(strings.Fields(spaced.String()), func(word string) bool {
		return oneOf(word, "link edge of in is the")
	})
}

// oneOf reports whether word is among the words of a list.
func oneOf(word, list string) bool {
	for w := range strings.FieldsSeq(list) {
		if w == word {
			return true
		}
	}
	return false
}

func isUnit(word string) bool {
	return isPercent(word) || isCurrency(word) || kilometres(word) > 0 || hours(word) > 0 || oneOf(word, "nines per k deg degrees")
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
	switch strings.TrimSuffix(unit, "s") {
	case "km", "kilometre", "kilometer":
		return 1
	case "m", "metre", "meter":
		return 0.001
	case "mi", "mile":
		return 1.609344
	case "ft", "feet":
		return 0.0003048
	}
	return 0
}

// hours returns the size of a unit of time, or 0 if it is none.
func hours(unit string) float64 {
	const year = 365.25 * 24
	if unit == "s" {
		unit = "sec"
	}
	switch strings.TrimSuffix(unit, "s") {
	case "sec", "second":
		return 1.0 / 3600
	case "min", "minute":
		return 1.0 / 60
	case "h", "hr", "hour":
		return 1
	case "d", "day":
		return 24
	case "wk", "week":
		return 7 * 24
	case "mo", "month":
		return year / 12
	case "y", "yr", "year":
		return year
	}
	return 0
}

// OfEdge reports whether a heading names something that netrel reads of an edge.
func OfEdge(heading string) bool {
	r := classify(heading).role
	return r >= roleP && r <= roleFixed
}

// OfNode reports whether a heading names something that netrel reads of a node.
func OfNode(heading string) bool {
	r := classify(heading).role
	return r >= roleLabel && r <= roleChosen || r >= roleP && r <= roleCost || r == roleGroups || r == roleRequired
}

// Canonical returns the same text for any two headings that would say the same of a part, such as "p" and "Unavailability".
func Canonical(heading string) string {
	switch r := classify(heading).role; r {
	case unknown, roleGroups: // a part may name its groups under several headings
		return "name " + strings.ToLower(heading)
	case roleQ:
		return strconv.Itoa(int(roleP))
	default:
		return strconv.Itoa(int(r))
	}
}
