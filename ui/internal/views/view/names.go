package view

import (
	"unicode"
	"unicode/utf8"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/remedy"
)

// Ends names an edge by its ends, as in "Seattle–Denver".
func Ends(net *model.Network, e int) string {
	return net.Nodes[net.Edges[e].Source].Name() + "–" + net.Nodes[net.Edges[e].Target].Name()
}

// EndsWithin is [Ends] in at most w cells. The longer name gives way first.
func EndsWithin(net *model.Network, e, w int) string { return widget.Shorten(Ends(net, e), w) }

// EdgeIDs lists edges by id, and counts those past the first most.
func EdgeIDs(edges []int, most int) string {
	ids := make([]string, len(edges))
	for i, e := range edges {
		ids[i] = model.EdgeID(e)
	}
	return text.List(ids, most)
}

// NodeNames lists nodes by name, and counts those past the first most.
func NodeNames(net *model.Network, nodes []int, most int) string {
	names := make([]string, len(nodes))
	for i, v := range nodes {
		names[i] = net.Nodes[v].Name()
	}
	return text.List(names, most)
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

// Members returns a group's edges, then its nodes.
func Members(g model.Group) []model.Part {
	return append(doc.Parts(model.EdgeKind, g.Edges...), doc.Parts(model.NodeKind, g.Nodes...)...)
}

// PartNames lists parts by [PartName], and counts those past the first most.
func PartNames(net *model.Network, parts []model.Part, most int) string {
	names := make([]string, len(parts))
	for i, part := range parts {
		names[i] = PartName(net, part)
	}
	return text.List(names, most)
}

// Sentence makes a sentence of an error or a note, with a flag for each setting that it names.
func Sentence(clause string) string {
	clause = remedy.WithFlags(clause)
	first, size := utf8.DecodeRuneInString(clause)
	return string(unicode.ToUpper(first)) + clause[size:] + "."
}
