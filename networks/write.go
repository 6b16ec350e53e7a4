package networks

import (
	"errors"
	"fmt"
	"io"

	"netrel/internal/atomicfile"
	"netrel/model"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/write"
)

// A Format is a way to write a network down.
type Format string

// The formats that are both read and written.
const (
	// JSON is netrel's own file: node-link JSON that holds all of a network.
	JSON Format = "json"
	// CSV is read with any separator, with or without a header.
	CSV     Format = "csv"
	GML     Format = "gml"
	GraphML Format = "graphml"
	DOT     Format = "dot"
)

// The formats that are only read.
const (
	// NodeLink is JSON that another program wrote.
	NodeLink Format = "node-link"
	Matrix   Format = "matrix"
	// Adjacency has a node at the start of each line, and then its neighbours.
	Adjacency Format = "adjacency"
	XLSX      Format = "xlsx"
	Graph6    Format = "graph6"
	SNDlib    Format = "sndlib"
)

// FormatOf returns the format that [Save] writes to a path with this extension.
func FormatOf(path string) (Format, error) {
	switch f := Format(identify.OfPath(path)); f {
	case JSON, CSV, GML, GraphML, DOT, GeoJSON, KML:
		return f, nil
	}
	return "", fmt.Errorf("the name %q says no format that netrel writes: end it in .json, .csv, .gml, .graphml, .dot, .geojson or .kml", path)
}

// Write writes net to w. It returns what the format cannot hold of this
// network, in sentences such as "CSV leaves out the requirement".
func Write(w io.Writer, f Format, net *model.Network) (lost []string, err error) {
	if w == nil {
		return nil, errors.New("no writer was given")
	}
	if err := net.Validate(); err != nil {
		return nil, err
	}
	return write.Write(w, identify.Kind(f), net)
}

// Save is like [Write], to a file in the format of its extension. It is atomic:
// after an error or a crash, the old file is as it was. It keeps the file's
// permissions, follows symbolic links, and refuses a file that is read-only.
func Save(path string, net *model.Network) (lost []string, err error) {
	f, err := FormatOf(path)
	if err != nil {
		return nil, err
	}
	err = atomicfile.Write(path, func(w io.Writer) (err error) {
		lost, err = Write(w, f, net)
		return err
	})
	if err != nil {
		return nil, err
	}
	return lost, nil
}
