// Package identify tells the format of a file by positive evidence: the
// signatures of signatures.go. A table has no signature; its reader must find
// the evidence in the rows.
package identify

import (
	"path/filepath"
	"strings"
)

// A Kind names a format.
type Kind string

// The kinds of file that are read.
const (
	JSON      Kind = "json"
	CSV       Kind = "csv"
	Matrix    Kind = "matrix"
	Adjacency Kind = "adjacency"
	// Edges is a table in which every row is an edge, and Counted one whose first line counts the nodes and edges.
	Edges   Kind = "edges"
	Counted Kind = "counted"
	XLSX    Kind = "xlsx"
	GML     Kind = "gml"
	GraphML Kind = "graphml"
	DOT     Kind = "dot"
	Graph6  Kind = "graph6"
	SNDlib  Kind = "sndlib"
	GeoJSON Kind = "geojson"
	OFDS    Kind = "ofds"
	KML     Kind = "kml"
	KMZ     Kind = "kmz"
)

// OfPath returns the kind that a path's extension names, or "".
func OfPath(path string) Kind {
	switch extension := strings.ToLower(filepath.Ext(path)); extension {
	case ".json", ".csv", ".gml", ".graphml", ".dot", ".xlsx", ".geojson", ".kml", ".kmz":
		return Kind(extension[1:])
	case ".gv":
		return DOT
	case ".g6", ".s6":
		return Graph6
	case ".adjlist", ".adj":
		return Adjacency
	}
	return ""
}

// Binary returns the kind of a file that is not text, or "" if it may be text.
// A format that is known but not read is an error.
func Binary(data []byte) (Kind, error) { return firstMatch(binarySignatures, &file{data: data}) }

// Text returns the kind that decoded text shows itself to be, or "" if it shows none.
// A format that is known but not read is an error.
func Text(text string) (Kind, error) { return firstMatch(textSignatures, newTextFile(text)) }

func firstMatch(signatures []signature, f *file) (Kind, error) {
	for _, s := range signatures {
		switch {
		case !s.matches(f):
		case s.kind == "":
			return "", s.refusal()
		default:
			return s.kind, nil
		}
	}
	return "", nil
}
