package interpret

import (
	"slices"
	"strings"
)

// endNames are the pairs of names for an edge's two ends, the surest first.
var endNames = [][2]string{
	{"source", "target"}, {"from", "to"}, {"source", "destination"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"},
	{"origin", "destination"}, {"a", "b"}, {"a", "z"}, {"1", "2"}, {"u", "v"}, {"tail", "head"}, {"start", "end"}, {"i", "j"},
}

// nouns may stand beside the name of an end, as in "from node" and "site A".
const nouns = "node vertex site city router station location device host pop endpoint id"

// end returns the name of an end without its nouns, or "" if the words cannot be one.
func end(heading []string) string {
	joined := strings.Join(heading, "")
	rest := joined
	for noun := range strings.FieldsSeq(nouns) {
		rest = strings.TrimSuffix(strings.TrimPrefix(strings.TrimSuffix(rest, "id"), noun), noun)
	}
	if len(rest) == len("end")+1 {
		rest = strings.TrimSuffix(strings.TrimPrefix(rest, "end"), "end")
	}
	if rest == joined && oneOf(rest, "a b z 1 2 i j") {
		return "" // alone, these are more likely to be nodes
	}
	return rest
}

// Ends finds the columns of a header that hold the source and the target of an edge.
func Ends(header []string) (columns [2]int, ok bool) {
	names := make([]string, len(header))
	for _, dropped := range []string{"", "name", "label"} {
		for i, heading := range header {
			heading, _, _ = strings.Cut(heading, "(")
			names[i] = end(slices.DeleteFunc(words(heading), func(w string) bool { return w == dropped }))
		}
		columns = [2]int{-1, -1}
		for _, pair := range endNames {
			found := [2]int{slices.Index(names, pair[0]), slices.Index(names, pair[1])}
			if found[0] >= 0 && found[1] >= 0 {
				return found, true
			}
			for side := range columns {
				if columns[side] < 0 {
					columns[side] = found[side]
				}
			}
		}
		if columns[0] >= 0 && columns[1] >= 0 {
			return columns, true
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
			for _, pair := range endNames {
				if side = slices.Index(pair[:], which); side >= 0 {
					return side, attribute, true
				}
			}
		}
	}
	return 0, "", false
}

// NodeColumn finds the column of ids in the header of a table of nodes.
func NodeColumn(header []string) (column int, ok bool) {
	for _, names := range []string{"id nodeid", nouns, "name nodename label"} {
		column = slices.IndexFunc(header, func(heading string) bool { return oneOf(strings.Join(words(heading), ""), names) })
		if column >= 0 {
			return column, slices.ContainsFunc(header[:column], OfNode) || slices.ContainsFunc(header[column+1:], OfNode)
		}
	}
	return 0, false
}

// NamesTheRow reports whether a heading is that of an edge's own name or number, such as "Link ID" or "#".
func NamesTheRow(heading string) bool {
	name := strings.Join(words(heading), "")
	return name == "" || oneOf(name, "id linkid edgeid no nr number index row name label")
}
