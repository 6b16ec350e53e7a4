// Package say writes the names of parts and their figures, the same for every view and command.
package say

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/model"
)

// Ends names an edge by its ends, as in "Seattle–Denver".
func Ends(net *model.Network, e int) string { return EndsOf(net, net.Edges[e]) }

// EndsOf is [Ends] for an edge that need not be in the network yet.
func EndsOf(net *model.Network, edge model.Edge) string {
	return net.Nodes[edge.Source].Name() + "–" + net.Nodes[edge.Target].Name()
}

// EdgeIDs lists edges by id, and counts those past the first most.
func EdgeIDs(edges []int, most int) string { return text.List(lists.Map(edges, model.EdgeID), most) }

// NodeNames lists nodes by name, and counts those past the first most.
func NodeNames(net *model.Network, nodes []int, most int) string {
	return text.List(lists.Map(nodes, func(v int) string { return net.Nodes[v].Name() }), most)
}

// PartName names a part for people: "e3 Seattle–Denver", "node Denver" or "group High Street".
func PartName(net *model.Network, part model.Part) string {
	switch part.Kind {
	case model.NodeKind:
		return "node " + net.Nodes[part.Index].Name()
	case model.GroupKind:
		return "group " + net.Groups[part.Index].Name
	}
	return model.EdgeID(part.Index) + " " + Ends(net, part.Index)
}

// ShortName is [PartName] with an edge named by its id alone.
func ShortName(net *model.Network, part model.Part) string {
	if part.Kind == model.EdgeKind {
		return model.EdgeID(part.Index)
	}
	return PartName(net, part)
}

// State names a part's state: an edge is on or off, and a node or a group in or out of service.
func State(kind model.Kind, off bool) string {
	words := [2]string{"in service", "out of service"}
	if kind == model.EdgeKind {
		words = [2]string{"on", "off"}
	}
	if off {
		return words[1]
	}
	return words[0]
}

// PartNames lists parts by [PartName], and counts those past the first most.
func PartNames(net *model.Network, parts []model.Part, most int) string {
	return text.List(lists.Map(parts, func(part model.Part) string { return PartName(net, part) }), most)
}

// ShortNames returns the [ShortName] of each part.
func ShortNames(net *model.Network, parts []model.Part) []string {
	return lists.Map(parts, func(part model.Part) string { return ShortName(net, part) })
}

// Size says how many nodes and edges a network has.
func Size(net *model.Network) string {
	return text.Plural(len(net.Nodes), "node") + ", " + text.Plural(len(net.Edges), "edge")
}

// Sentence makes a sentence of an error or a note.
func Sentence(clause string) string {
	first, size := utf8.DecodeRuneInString(clause)
	return string(unicode.ToUpper(first)) + clause[size:] + "."
}

// Lost joins the sentences that say what a format leaves out, and adds the remedy.
func Lost(lost []string) string { return strings.Join(lost, "; ") + ". A .json file holds everything." }
