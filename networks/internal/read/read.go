// Package read hands a file to the reader of its format. A reader fills a
// [draft.Graph] and leaves the meaning of its values to package interpret. Each
// takes time and memory linear in the size of the file.
package read

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"netrel/internal/setting"
	"netrel/networks/internal/decode"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/dot"
	"netrel/networks/internal/read/gis"
	"netrel/networks/internal/read/gml"
	"netrel/networks/internal/read/graph6"
	"netrel/networks/internal/read/graphml"
	"netrel/networks/internal/read/nodelink"
	"netrel/networks/internal/read/sndlib"
	"netrel/networks/internal/read/table"
	"netrel/networks/internal/syntax"
)

var binaryReaders = map[identify.Kind]func(*draft.Graph, []byte) error{
	identify.XLSX: table.ReadWorkbook,
	identify.KMZ:  gis.ReadKMZ,
}

var textReaders = map[identify.Kind]func(*draft.Graph, string) error{
	identify.JSON:    nodelink.Read,
	identify.GML:     gml.Read,
	identify.GraphML: readXML,
	identify.DOT:     dot.Read,
	identify.Graph6:  graph6.Read,
	identify.SNDlib:  readSNDlib,
	identify.GeoJSON: gis.ReadJSON,
	identify.OFDS:    gis.ReadJSON,
	identify.KML:     gis.ReadKML,
}

// tableKinds are the ways to read a table, be it text or a sheet.
var tableKinds = []identify.Kind{identify.CSV, identify.Matrix, identify.Adjacency, identify.Edges, identify.Counted}

// File fills g from the bytes of a file. The user's choice decides the format, else
// the content, else the name's extension. After an error g holds what was read so far.
func File(g *draft.Graph, data []byte, name string) (identify.Kind, error) {
	chosen, err := chosenKind(g.Choices.ReadAs)
	if err != nil {
		return "", err
	}
	g.Choices.ReadAs = string(chosen)
	if kind, err := identify.Binary(data); err != nil {
		return "", err
	} else if kind != "" {
		return kind, binaryReaders[kind](g, data)
	}
	if binaryReaders[chosen] != nil {
		return "", setting.Errorf("the file is not %s: leave out %v", chosen, setting.Option("ReadAs"))
	}
	text, note, err := decode.TextIn(data, g.Choices.Encoding)
	if doubt, is := errors.AsType[*draft.Doubt](err); is {
		return despiteCodePage(g, data, name, doubt)
	}
	if err != nil {
		return "", err
	}
	if note != "" {
		g.Notef("%s; if names look wrong, give %v", note, setting.Option("Encoding"))
	}
	if strings.TrimSpace(text) == "" {
		return "", errors.New("the file is empty: give it edges, one to a line, under a header such as source,target,p,cost")
	}
	kind := chosen
	if kind == "" {
		if kind, err = identify.Text(text); err != nil {
			return "", err
		}
	}
	named := identify.OfPath(name)
	if kind == "" && textReaders[named] != nil && !table.Matches(text) {
		kind = named
	}
	if reader := textReaders[kind]; reader != nil {
		return kind, reader(g, text)
	}
	if named == identify.Adjacency {
		kind = cmp.Or(kind, named)
	}
	g.Choices.ReadAs = string(kind)
	return table.Read(g, text)
}

// despiteCodePage reads a file whose code page is in doubt, if no name of a node or a group depends on it.
func despiteCodePage(g *draft.Graph, data []byte, name string, doubt *draft.Doubt) (identify.Kind, error) {
	g.Choices.Encoding = doubt.Answers[0]
	kind, err := File(g, data, name)
	foreign := func(s string) bool { return strings.ContainsFunc(s, func(r rune) bool { return r > unicode.MaxASCII }) }
	matters := slices.ContainsFunc(slices.Concat(g.Nodes, g.Groups), func(n draft.Node) bool { return foreign(n.ID) })
	for _, c := range slices.Concat(g.NodeTable.Columns, g.EdgeTable.Columns) {
		if interpret.OfNode(c.Name) && slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool { return foreign(cell.Text) }) {
			matters = true
		}
	}
	if err != nil || matters {
		return kind, doubt
	}
	g.Notef("the text is not UTF-8 and its code page is not clear, but no name depends on that")
	return kind, nil
}

// chosenKind returns the kind that the user has named, if any.
func chosenKind(name string) (identify.Kind, error) {
	aliases := map[string]identify.Kind{"node-link": identify.JSON, "tsv": identify.CSV, "table": identify.CSV, "edgelist": identify.CSV, "metis": identify.Adjacency}
	kind := cmp.Or(aliases[name], identify.OfPath("."+name), identify.Kind(name))
	kinds := slices.Concat(tableKinds, slices.Sorted(maps.Keys(binaryReaders)), slices.Sorted(maps.Keys(textReaders)))
	if kind != "" && !slices.Contains(kinds, kind) {
		return "", setting.Errorf("no format is named %q: give %v one of %s",
			name, setting.Option("ReadAs"), strings.Trim(fmt.Sprint(kinds), "[]"))
	}
	return kind, nil
}

func readSNDlib(g *draft.Graph, text string) error {
	if strings.HasPrefix(strings.TrimSpace(text), "<") {
		return readXML(g, text)
	}
	return sndlib.Read(g, text)
}

// readXML reads GraphML or SNDlib's XML, whichever the root element says.
func readXML(g *draft.Graph, text string) error {
	r, root, err := syntax.OpenXML(text)
	switch {
	case err != nil:
		return err
	case root.Is("graphml"):
		return graphml.Read(g, r)
	case root.Is("network"):
		return sndlib.ReadXML(g, r)
	}
	return draft.Errorf(root.Line, "the root element is %s, which is neither GraphML nor an SNDlib network: export the network as GraphML", draft.Quote(root.Name.Local))
}
