// Package format knows the syntax of each file format. A reader fills a
// [draft.Graph] and leaves the meaning of its values to package interpret; a
// writer spells out the fields of describe.go. Each takes time and memory
// linear in the size of the file.
package format

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	"netrel/networks/internal/decode"
	"netrel/networks/internal/draft"
)

// A Kind names a syntax.
type Kind string

// The kinds of file that are read.
const (
	JSON    Kind = "json"
	CSV     Kind = "csv"
	GML     Kind = "gml"
	GraphML Kind = "graphml"
	DOT     Kind = "dot"
	Matrix  Kind = "matrix"
	XLSX    Kind = "xlsx"
	Graph6  Kind = "graph6"
	SNDlib  Kind = "sndlib"
)

// OfPath returns the kind that a path's extension names, or "".
func OfPath(path string) Kind {
	switch extension := strings.ToLower(filepath.Ext(path)); extension {
	case ".json", ".csv", ".gml", ".graphml", ".dot", ".xlsx":
		return Kind(extension[1:])
	case ".gv":
		return DOT
	case ".g6", ".s6":
		return Graph6
	}
	return ""
}

// Read fills g from the bytes of a file. The content decides how; the name's
// extension only settles a doubt. After an error g holds what was read so far.
func Read(g *draft.Graph, data []byte, name string) (Kind, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		return XLSX, readXLSX(g, data)
	}
	text, note, err := decode.Text(data)
	if err != nil {
		return "", err
	}
	if note != "" {
		g.Notef("%s", note)
	}
	if strings.TrimSpace(text) == "" {
		return "", errors.New("the file is empty: give it edges, one to a line, under a header such as source,target,p,cost")
	}
	kind, err := detect(text)
	if err != nil {
		return "", err
	}
	if kind == "" {
		// Nearly any text is a table of one edge, so it takes more than that to overrule an extension.
		named := OfPath(name)
		if named == "" || named == CSV || named == XLSX {
			return readDelimited(g, text)
		}
		table := draft.Graph{Notes: g.Notes}
		if kind, err := readDelimited(&table, text); err == nil && len(table.Edges) > 1 || hasHeader(text) {
			*g = table
			return kind, err
		}
		kind = named
	}
	switch kind {
	case JSON:
		return kind, readJSON(g, text)
	case GML:
		return kind, readGML(g, text)
	case DOT:
		return kind, readDOT(g, text)
	case Graph6:
		return kind, readGraph6(g, text)
	case SNDlib:
		return kind, readSNDlib(g, text)
	}
	return readXML(g, text)
}

// A signature is how a file of some kind begins, after its comments.
type signature struct {
	kind    Kind
	pattern *regexp.Regexp
	// foreign names a format that is not read, but would pass for an edge list.
	foreign string
}

var signatures = sync.OnceValue(func() []signature {
	const dotName = `("(\\.|[^"\\])*"|[^\s{\[,;"]+)`
	const comments = `(\s|//[^\n]*\n|#[^\n]*\n|/\*(?s:.*?)\*/)*`
	return []signature{
		{kind: GraphML, pattern: regexp.MustCompile(`^<([?!]|[\w:]*(graphml|network|gexf|html|svg)\b)`)},
		{kind: JSON, pattern: regexp.MustCompile(`^(\{\s*(["'}]|\w+\s*:|$)|\[\s*([{\[\]]|$))`)},
		{kind: SNDlib, pattern: regexp.MustCompile(`^(\?SNDlib|(META|NODES)\s*\(\s*\n)`)},
		{kind: DOT, pattern: regexp.MustCompile(`^(?i)(strict\s+)?(di)?graph\b` + comments + dotName + `?` + comments + `\{`)},
		{kind: GML, pattern: regexp.MustCompile(`^(?i)(\w+\s+("[^"]*"|[-+.\w]+)` + comments + `)*graph\b` + comments + `\[`)},
		{kind: Graph6, pattern: regexp.MustCompile(`^(>>(graph|sparse)6<<|:[?-~]+\s*$)`)},
		{foreign: "Pajek", pattern: regexp.MustCompile(`^(?i)(%[^\n]*\n)*\*(vertices|network)\s`)},
		{foreign: "Matrix Market", pattern: regexp.MustCompile(`^%%?MatrixMarket`)},
		{foreign: "DIMACS", pattern: regexp.MustCompile(`^(c( [^\n]*)?\n\s*)*p (edge|col|sp|max|tw) \d+ \d+`)},
	}
})

// detect returns the kind that the text declares itself to be, with GraphML for
// any XML, or "" if it may be a table.
func detect(text string) (Kind, error) {
	s := newScanner(text)
	s.skip(slashComments)
	head := s.rest()[:min(len(s.rest()), 4096)]
	for _, signature := range signatures() {
		switch {
		case !signature.pattern.MatchString(head):
		case signature.foreign != "":
			return "", fmt.Errorf("this is a %s file, which netrel does not read: export the network as CSV, JSON, GML or GraphML", signature.foreign)
		default:
			return signature.kind, nil
		}
	}
	if isGraph6(s.rest()) {
		return Graph6, nil
	}
	return "", nil
}
