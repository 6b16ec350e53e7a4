package topology

import (
	"strconv"
	"strings"
	"unicode"

	"netrel/model"
)

// The ids of the nodes that are made up for a map begin so, and end in a number.
const (
	JunctionID = "junction "
	LooseEndID = "loose end "
)

// MadeUp reports whether a node is a junction or a loose end that nobody has named since.
func MadeUp(node model.Node) bool {
	stem := strings.TrimRight(node.ID, "0123456789")
	numbered := stem != node.ID
	return node.Label == "" && numbered && (stem == JunctionID || stem == LooseEndID)
}

// LooseEnds returns the nodes at which a line of a map ended short of everything else, and which no edge has joined since.
func LooseEnds(net *model.Network) (nodes []int) {
	degree := make([]int, len(net.Nodes))
	for _, e := range net.Edges {
		degree[e.Source]++
		degree[e.Target]++
	}
	for v, node := range net.Nodes {
		if degree[v] == 1 && node.Placed && strings.HasPrefix(node.ID, LooseEndID) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

// DuctName names a duct that was found on a map, as in "duct 3 near Alder". No name in a list of groups may hold a separator.
func DuctName(number int, near model.Node) string {
	place := strings.FieldsFunc(near.Name(), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(",;|", r) })
	return "duct " + strconv.Itoa(number) + " near " + strings.Join(place, " ")
}

// FoundDuct reports whether a group still has a name from [DuctName].
func FoundDuct(g model.Group) bool {
	rest, begins := strings.CutPrefix(g.Name, "duct ")
	number, _, goesOn := strings.Cut(rest, " near ")
	_, err := strconv.Atoi(number)
	return begins && goesOn && err == nil
}
