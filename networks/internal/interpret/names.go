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
	// likely is 0 for a known name. For one that is only likely, it says of which parts it can speak.
	likely scope
}

var vocabulary = sync.OnceValue(func() map[string]name {
	return indexSpellings(map[role]string{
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
	})
})

// indexSpellings returns the name that each spelling stands for. Those of a role are listed by rank.
func indexSpellings(all map[role]string) map[string]name {
	names := map[string]name{}
	for role, spellings := range all {
		for rank, spelling := range strings.Fields(spellings) {
			names[spelling] = name{role: role, rank: rank}
		}
	}
	return names
}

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
	if n := lookUp(vocabulary(), heading); n.role != unknown {
		return n
	}
	return classifyLikely(heading)
}

// lookUp finds a heading among some names, without the units at its end and any remark in brackets.
func lookUp(names map[string]name, heading string) name {
	isRate := strings.Contains(heading, "/") || slices.Contains(words(heading), "per")
	var remark []string
	if i := strings.IndexAny(heading, "(["); i > 0 {
		heading, remark = heading[:i], words(heading[i:])
	}
	all := words(heading)
	for keep := len(all); keep > 0; keep-- {
		if n, ok := names[strings.Join(all[:keep], "")]; ok {
			unit := append(all[keep:], remark...)
			if n.role == roleCost && isRate && len(unit) > 0 && kilometres(unit[len(unit)-1]) > 0 {
				break // a cost per km is not the cost of the edge
			}
			if len(all[0]) == 1 && (n.role == roleP || n.role == roleQ) && anyOf(unit, "w kw mw var kvar mvar mva kva pu bar kpa psi") {
				break // P and Q are also power, and pressure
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

// oneOf reports whether word is among those of a list, which has spaces between them.
func oneOf(word, list string) bool {
	for word != "" && !strings.Contains(word, " ") {
		at := strings.Index(list, word)
		if at < 0 {
			break
		}
		if end := at + len(word); (at == 0 || list[at-1] == ' ') && (end == len(list) || list[end] == ' ') {
			return true
		}
		_, list, _ = strings.Cut(list[at:], " ")
	}
	return false
}

// OfEdge reports whether a heading names something that netrel reads of an edge.
func OfEdge(heading string) bool {
	r := classify(heading).role
	return r >= roleP && r <= roleFixed
}

// OfMeasure reports whether a heading is that of a value whose unit changes its size: a chance, a time, a rate or a length.
func OfMeasure(heading string) bool {
	r := classify(heading).role
	return r >= roleP && r <= roleRate || r == roleLength
}

// OfNode reports whether a heading names something that netrel reads of a node.
func OfNode(heading string) bool {
	r := classify(heading).role
	return r >= roleLabel && r <= roleChosen || r >= roleP && r <= roleCost || r == roleGroups || r == roleRequired
}

// Canonical returns the same text for any two headings that would say the same of a part, such as "p" and "Unavailability".
func Canonical(heading string) string {
	switch n := classify(heading); {
	case n.role == unknown || n.likely != 0 || n.role == roleGroups: // a part may name its groups under several headings
		return "name " + strings.ToLower(heading)
	case n.role == roleQ:
		return strconv.Itoa(int(roleP))
	default:
		return strconv.Itoa(int(n.role))
	}
}
