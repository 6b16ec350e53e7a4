// Package write spells out a network in each format that netrel writes.
package write

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"

	"netrel/model"
	"netrel/networks/internal/identify"
)

// Write writes a valid network in one of the formats, and lists what the file does not hold.
func Write(w io.Writer, kind identify.Kind, net *model.Network) (lost []string, err error) {
	// A bufio.Writer keeps its first error for Flush, so the writers need not check each write.
	out, d := bufio.NewWriter(w), describe(net)
	switch kind {
	case identify.JSON:
		writeJSON(out, d)
	case identify.CSV:
		lost = writeCSV(out, d)
	case identify.GML:
		writeGML(out, d)
	case identify.GraphML:
		writeGraphML(out, d)
	case identify.DOT:
		writeDOT(out, d)
	case identify.GeoJSON, identify.KML:
		return Map(w, kind, net, Results{})
	default:
		return nil, fmt.Errorf("netrel does not write %q: choose json, csv, gml, graphml, dot, geojson or kml", kind)
	}
	return append(lost, brokenNames(net)...), out.Flush()
}

// brokenNames says so if some names cannot be written as they are.
func brokenNames(net *model.Network) (lost []string) {
	broken := func(n model.Node) bool { return !utf8.ValidString(n.ID) || !utf8.ValidString(n.Label) }
	if broken(model.Node{ID: net.Name, Label: net.Description}) || slices.ContainsFunc(net.Nodes, broken) ||
		slices.ContainsFunc(net.Groups, func(g model.Group) bool { return !utf8.ValidString(g.Name) }) {
		lost = append(lost, "some names are not UTF-8, and their stray bytes become U+FFFD")
	}
	return lost
}
