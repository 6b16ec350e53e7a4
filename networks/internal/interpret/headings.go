package interpret

import (
	"cmp"
	"slices"
	"strings"
)

// endNames are the pairs of names for an edge's two ends, the surest first.
var endNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"source", "destination"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"},
	{"origin", "destination"}, {"a", "b"}, {"a", "z"}, {"1", "2"}, {"u", "v"}, {"tail", "head"}, {"start", "end"}, {"i", "j"},
	{"local", "remote"}, {"local", "neighbor"}, {"local", "neighbour"}, {"local", "peer"}, {"upstream", "downstream"}, {"source", "sink"},
	{"near", "far"}, {"child", "parent"}, {"init", "term"}, {"f", "t"}, {"von", "nach"}, {"quelle", "ziel"}, {"origine", "destination"},
	{"origen", "destino"}, {"origem", "destino"}, {"van", "naar"}, {"откуда", "куда"},
	{"départ", "arrivée"}, {"desde", "hasta"}, {"partenza", "arrivo"}, {"från", "till"}, {"mistä", "mihin"}, {"skąd", "dokąd"},
	{"起点", "终点"}, {"起點", "終點"}, {"起点", "終点"}, {"始点", "終点"}, {"출발", "도착"},
}

const (
	// nouns are the words for a node. They may stand beside the name of an end, as in "from node" and "site A".
	nouns = "node vertex site city router station location device host pop endpoint id switch bus side junction"
	// portWords are those for the place at which a cable meets its node.
	portWords = "port ports interface intf iface if termination slot card"
	// traitWords are those for what describes a node or an edge, and is never one.
	traitWords = "type status state kind class category role owner vendor model color colour date time year unit units currency remark remarks comment " +
		"comments note notes description speed bandwidth capacity rating voltage diameter material medium count number qty quantity latency delay metric"
)

// end returns the name of an end without its nouns, or "" if the words cannot be one.
func end(heading []string) string {
	joined := strings.Join(heading, "")
	rest := joined
	for noun := range strings.FieldsSeq(nouns) {
		rest = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSuffix(rest, "id"), noun), noun)
	}
	if len(heading) > 2 { // nouns in any order, as in "side a device"
		if others := slices.DeleteFunc(slices.Clone(heading), func(w string) bool { return oneOf(w, nouns) }); len(others) < len(heading) && len(others) <= 2 && len(strings.Join(others, "")) < len(rest) {
			rest = strings.Join(others, "")
		}
	}
	if len(rest) == len("end")+1 {
		rest = strings.TrimSuffix(strings.TrimPrefix(rest, "end"), "end")
	}
	if rest == joined && oneOf(rest, "a b z 0 1 2 i j f t") {
		return "" // alone, these are more likely to be nodes
	}
	return rest
}

// sideOfName returns 0 or 1 for the name of an end, such as "from" or "b", and else -1.
func sideOfName(name string) int {
	for _, pair := range endNames {
		if side := slices.Index(pair[:], name); side >= 0 {
			return side
		}
	}
	return -1
}

// SideOf returns 0 for the heading of a source, 1 for that of a target, and else -1.
func SideOf(heading string) int { return sideOfName(end(headingWords(heading))) }

// headingWords returns the words of a heading before any remark in brackets.
func headingWords(heading string) []string {
	heading, _, _ = strings.Cut(heading, "(")
	return words(heading)
}

// An EndPair is two columns whose headings speak of an edge's two ends.
type EndPair struct {
	Columns [2]int
	// Rank says how surely the columns hold the nodes themselves. The lower, the surer.
	Rank int
}

// The ranks of an [EndPair].
const (
	EndBare   = iota // "source" and "target"
	EndNouns         // "from node" and "to node", "site A" and "site B", or "start" and "end"
	EndLabels        // "source name" and "target name"
	EndHint          // "from manhole" and "to manhole": only the values can tell
	EndPorts         // "port A" and "port B"
)

// Clear reports whether the names alone say that the columns are ends.
func (p EndPair) Clear() bool { return p.Rank < EndHint }

// EndPairs returns the pairs of columns that a header names as ends, the surest first.
func EndPairs(header []string) []EndPair { return endPairs(header, true) }

// endPairs looks for the pairs that are not [EndPair.Clear] only if asked to, since that takes most of the time.
func endPairs(header []string, hints bool) []EndPair {
	all := make([][]string, len(header))
	for i, heading := range header {
		all[i] = headingWords(heading)
	}
	pairs := clearPairs(all, "")
	for _, dropped := range []string{"name", "label"} {
		pairs = append(pairs, clearPairs(all, dropped)...)
	}
	if hints {
		pairs = append(pairs, hintedPairs(all)...)
	}
	slices.SortStableFunc(pairs, func(a, b EndPair) int { return cmp.Compare(a.Rank, b.Rank) })
	taken := map[int]bool{}
	return slices.DeleteFunc(pairs, func(p EndPair) bool {
		known := taken[p.Columns[0]] && taken[p.Columns[1]]
		taken[p.Columns[0]], taken[p.Columns[1]] = true, true
		return known
	})
}

// clearPairs pairs the headings that are the name of an end, but for nouns and the dropped word.
func clearPairs(header [][]string, dropped string) (pairs []EndPair) {
	const most = 8 // columns with the name of one end
	columns := map[string][]int{}
	for i, heading := range header {
		name := end(slices.DeleteFunc(slices.Clone(heading), func(w string) bool { return w == dropped }))
		if len(columns[name]) < most {
			columns[name] = append(columns[name], i)
		}
	}
	add := func(a, b int, bare bool) {
		p := EndPair{[2]int{a, b}, EndNouns}
		if slices.Contains(header[a], dropped) || slices.Contains(header[b], dropped) {
			p.Rank = EndLabels
		} else if bare {
			p.Rank = EndBare
		}
		pairs = append(pairs, p)
	}
	if columns["3"] != nil { // "node 1, node 2, node 3" is a list, and no pair
		delete(columns, "1")
	}
	if zeros, ones := columns["0"], columns["1"]; zeros != nil && ones != nil && columns["2"] == nil { // "bus0" and "bus1"
		add(zeros[0], ones[0], false)
	}
	firsts := [2]int{-1, -1}
	for rank, names := range endNames {
		sources, targets := columns[names[0]], columns[names[1]]
		for i := range min(len(sources), len(targets)) {
			const surest = 7 // of the names, up to "origin"
			add(sources[i], targets[i], rank < surest && strings.Join(header[sources[i]], "") == names[0])
		}
		for side, found := range [2][]int{sources, targets} {
			const mixable = 14 // of the names; the later ones are words for other things, too
			if firsts[side] < 0 && len(found) > 0 && rank < mixable {
				firsts[side] = found[0]
			}
		}
	}
	if pairs == nil && firsts[0] >= 0 && firsts[1] >= 0 { // such as "from" and "target"
		add(firsts[0], firsts[1], false)
	}
	return pairs
}

// hintedPairs pairs the headings that differ only in the name of an end.
func hintedPairs(header [][]string) (pairs []EndPair) {
	type key struct{ end, rest string }
	columns := map[key]int{}
	var keys []key
	for i, heading := range header {
		for w, word := range heading {
			k := key{word, strings.Join(slices.Concat(heading[:w], heading[w+1:]), " ")}
			if _, seen := columns[k]; !seen && k.rest != "" {
				columns[k], keys = i, append(keys, k)
			}
		}
	}
	for _, k := range keys {
		rest := strings.Fields(k.rest)
		// "V1, V2, V3" only numbers the columns.
		if _, series := columns[key{"3", k.rest}]; series || anyOf(rest, traitWords) || OfNode(k.rest) {
			continue
		}
		for _, names := range slices.Concat(endNames, [][2]string{{"x", "y"}, {"left", "right"}}) {
			if other, ok := columns[key{names[1], k.rest}]; ok && names[0] == k.end && anyOf(rest, portWords) {
				pairs = append(pairs, EndPair{[2]int{columns[k], other}, EndPorts})
			} else if ok && names[0] == k.end {
				pairs = append(pairs, EndPair{[2]int{columns[k], other}, EndHint})
			}
		}
	}
	return pairs
}

func anyOf(words []string, list string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return oneOf(w, list) })
}

// Ends finds the columns of a header whose names say that they hold the source and the target of an edge.
func Ends(header []string) (columns [2]int, ok bool) {
	if pairs := endPairs(header, false); len(pairs) > 0 {
		return pairs[0].Columns, true
	}
	return columns, false
}

// FindHeadings finds the two columns that the user has named as "A,B". Either name may hold a comma itself.
func FindHeadings(header []string, names string) (columns [2]int, ok bool) {
	squeeze := func(heading string) string { return strings.Join(words(heading), "") }
	for _, key := range []func(string) string{strings.TrimSpace, squeeze} {
		for comma := range len(names) {
			if names[comma] != ',' {
				continue
			}
			for side, name := range []string{key(names[:comma]), key(names[comma+1:])} {
				columns[side] = slices.IndexFunc(header, func(heading string) bool { return name != "" && key(heading) == name })
			}
			if columns[0] >= 0 && columns[1] >= 0 {
				return columns, true
			}
		}
	}
	return columns, false
}

// OfEnd reads a heading such as "source latitude" or "lat 2", which describes
// an end of the edge. It returns the side, 0 or 1, and the name of the node's attribute.
func OfEnd(heading string) (side int, attribute string, ok bool) {
	all := words(heading)
	for cut := 1; cut < len(all); cut++ {
		for _, parts := range [][2][]string{{all[:cut], all[cut:]}, {all[cut:], all[:cut]}} {
			attribute = strings.Join(parts[1], " ")
			which := end(append([]string{"node"}, parts[0]...))
			// "Cost 1" and "cost 2" are more likely two offers than the costs of two nodes.
			if !OfNode(attribute) || OfEdge(attribute) && len(which) == 1 && len(parts[0]) == 1 {
				continue
			}
			if side = sideOfName(which); side >= 0 {
				return side, attribute, true
			}
		}
	}
	return 0, "", false
}
