package interpret

import (
	"slices"
	"strings"
)

// The functions of this file tell from a heading what a column, and so its table, is about.

// NodeColumn finds the column that names the node in each row of a table of nodes.
func NodeColumn(header []string) (column int, ok bool) {
	for _, names := range []string{"id nodeid", nouns + " siteid", "name nodename sitename hostname label"} {
		column = slices.IndexFunc(header, func(heading string) bool { return oneOf(strings.Join(words(heading), ""), names) })
		if column >= 0 {
			return column, true
		}
	}
	return 0, false
}

// NamesTheRow reports whether a heading is that of a row's own name or number, such as "Link ID" or "#".
func NamesTheRow(heading string) bool {
	name := strings.Join(words(heading), "")
	return name == "" || oneOf(name, "id uid linkid edgeid no nr number index row rowname key unnamed0 name label pipe cable circuit span line")
}

// NamesANode reports whether a heading has a word for a node.
func NamesANode(heading string) bool {
	return anyOf(words(heading), nouns+" nodes name label hostname hub spoke parent child uplink peer peers neighbor neighbors neighbour neighbours connected adjacent")
}

// NamesNoEnd reports whether a heading is that of a value, a port or a trait, and so of no end of an edge.
func NamesNoEnd(heading string) bool {
	all := words(heading)
	role := classify(heading).role
	_, _, ofEnd := OfEnd(heading)
	described := role != unknown && role != roleLabel && role != roleX && role != roleY && role != roleCore && role != roleTerminal
	return described || ofEnd && !NamesANode(heading) || anyOf(all, portWords) || len(all) > 0 && oneOf(all[len(all)-1], traitWords) || OfTraffic(heading)
}

// IsHeading reports whether a cell has a word that is usual in headings, and unusual as the name of a node.
func IsHeading(cell string) bool {
	all := words(cell)
	if len(all) == 0 || len(cell) < 2 || slices.ContainsFunc(all, allDigits) && !anyOf(all, "col column field var unnamed") {
		return false
	}
	if len(all) > 1 && len(all[len(all)-1]) == 1 && !allDigits(all[len(all)-1]) {
		return false // "Site A" is as likely to be a node
	}
	return NamesANode(cell) || NamesNoEnd(cell) || NamesTheRow(cell) || anyOf(all, "col column field var left right first second phone email region") ||
		slices.ContainsFunc(all, func(w string) bool { return len(w) > 1 && sideOfName(w) >= 0 })
}

// OfDemand reports whether a heading says that its rows are demands.
func OfDemand(heading string) bool { return anyOf(words(heading), "demand demands trips od nachfrage") }

// OfTraffic reports whether a heading is that of what flows: a demand, or the load of a link.
func OfTraffic(heading string) bool {
	return OfDemand(heading) || anyOf(words(heading), "traffic flow flows volume erlang erlangs passengers")
}

// OfCapacity reports whether a heading is that of what a link can carry.
func OfCapacity(heading string) bool { return anyOf(words(heading), "capacity rating fibres fibers") }

// OfZone reports whether a heading is that of a zone, between which a model of transport counts its trips.
func OfZone(heading string) bool { return anyOf(words(heading), "zone taz") }
