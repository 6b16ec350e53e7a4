package interpret

import (
	"slices"
	"strings"
	"sync"

	"netrel/networks/internal/draft"
)

// A likely name is a translation or a paraphrase of one that netrel knows, such as "Verfügbarkeit" or
// "span length (m)". Its column is read only if its values suit it, and no other column says the same.

// A scope says of which parts a likely name can speak.
type scope uint8

const (
	ofEdges scope = 1 << iota
	ofNodes
	ofGroups
	ofAnyPart = ofEdges | ofNodes | ofGroups
)

// edgeWords may stand before the name of a value of an edge, as [nouns] may before that of a node.
const edgeWords = "span segment section cable fibre fiber route line circuit pipe branch arc build construction installation total"

var likelyVocabulary = sync.OnceValue(func() map[string]name {
	return indexSpellings(map[role]string{
		// A shapefile cuts names to ten letters.
		roleP: "sla availabili reliabilit probabilit verfügbarkeit verfuegbarkeit zuverlässigkeit disponibilité disponibilite fiabilité " +
			"disponibilidad fiabilidad confiabilidad disponibilidade confiabilidade disponibilità affidabilità beschikbaarheid " +
			"tillgänglighet tilgjengelighet dostępność niezawodność надёжность надежность готовность доступность " +
			"可用性 可用率 可用度 可靠性 可靠度 稼働率 信頼度 信頼性 가용성 가용도 신뢰도",
		roleQ:      "downtime unavailabi ausfallwahrscheinlichkeit nichtverfügbarkeit indisponibilité indisponibilidad indisponibilidade",
		roleMTBF:   "betweenfailures timebetweenfailures timetofailure",
		roleMTTR:   "r mdt repair torepair timetorepair repairduration outageduration restorationtime restoretime reparaturzeit reparaturdauer",
		roleCost:   "capex kosten preis coût cout prix coste costo precio custo preço prezzo kostnad koszt стоимость цена 成本 费用 費用 コスト 비용",
		roleLength: "len länge laenge entfernung longueur longitud distancia distância comprimento lunghezza distanza lengte längd lengde długość длина 长度 長度 距离 距離 길이 거리",
	})
})

// classifyLikely reads a heading that is none of the known names.
func classifyLikely(heading string) name {
	all := words(heading)
	if len(all) == 0 {
		return name{}
	}
	first, rest := all[0], strings.Join(all[1:], " ")
	n, likely := lookUp(likelyVocabulary(), heading), ofAnyPart
	switch {
	case n.role != unknown:
	case len(all) == 1 && len(first) > len("km") && kilometres(first) > 0: // "miles"
		n = name{role: roleLength, unit: first}
	case len(first) > 1 && hours(first) > 0: // "hours to repair"
		n = lookUp(likelyVocabulary(), rest+" "+first)
	case oneOf(first, "mean avg average"):
		if n = lookUp(likelyVocabulary(), rest); n.role == unknown {
			n = lookUp(vocabulary(), rest)
		}
		if n.role != roleMTTR { // the mean of anything else is more likely a result
			return name{}
		}
	case oneOf(first, "outages interruptions incidents breaks"):
		if rate, ok := classifyRate("failures " + rest); ok {
			n, likely = rate, ofEdges
		}
	case len(all) > 1 && len(all[1]) > 1 && oneOf(first, edgeWords):
		n, likely = lookUp(vocabulary(), rest), ofEdges
	case len(all) > 1 && len(all[1]) > 1 && oneOf(first, nouns):
		n, likely = lookUp(vocabulary(), rest), ofNodes
	}
	// Without a unit, such a name says too little of a length or a time.
	switch n.role {
	case roleP, roleCost, roleRate:
	case roleQ:
		if first == "downtime" && shareOf(n.unit) == 0 && !isPercent(n.unit) {
			return name{}
		} else if first == "downtime" {
			likely = ofEdges // that of a site is a result, and not the node's own
		}
	case roleLength:
		if distance.sizeAmong(n.unit) == 0 {
			return name{}
		}
	case roleMTBF, roleMTTR:
		if duration.sizeAmong(n.unit) == 0 {
			return name{}
		}
	default:
		return name{}
	}
	n.likely = likely
	return n
}

// keepLikely takes the role from each column with a likely name that is not to be read. The sheet is one of these parts.
func (s sheet) keepLikely(parts scope) {
	kind := func(c *column) role {
		if slices.Contains(chanceRoles, c.role) {
			return roleP
		}
		return c.role
	}
	columns := map[role]int{}
	for _, c := range s.columns {
		if c.likely != 0 && (c.likely&parts == 0 || !c.suitsItsName()) {
			c.name = name{}
		} else if c.role != unknown && c.hasValue() {
			columns[kind(c)]++
		}
	}
	for _, c := range s.columns {
		if c.likely != 0 && columns[kind(c)] > 1 {
			c.name = name{}
		}
	}
}

// suitsItsName reports whether most values are numbers that are not negative, and fractions where the name asks for those.
// Any other value is then an error, as it is under a known name.
func (c *column) suitsItsName() bool {
	fractions := (c.role == roleP || c.role == roleQ) && c.unit == ""
	balance := 0
	for _, cell := range c.Cells {
		switch x, ok := Number(cell.Text); {
		case Blank(cell.Text):
		case fractions && ok && x >= 0 && (x <= 1 || isPercent(split(cell.Text).unit)), !fractions && (ok && x >= 0 || IsMeasured(cell.Text)):
			balance++
		default:
			balance--
		}
	}
	return balance > 0 && (!fractions || c.hasProperFraction())
}

// hasProperFraction reports whether some value is a number other than 0 and 1, which may stand for no and yes.
func (c *column) hasProperFraction() bool {
	return slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool { x, _ := Number(cell.Text); return x != 0 && x != 1 })
}
