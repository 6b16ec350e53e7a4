// Package gml reads the Graph Modelling Language.
package gml

import (
	"fmt"
	"strings"
	"unicode"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// A gmlReader reads the Graph Modelling Language (M. Himsolt, "GML: A portable
// graph file format"): lists of keys and values, in brackets. Beyond that it
// takes UTF-8, bare words as values, any text as an id, and repeated edges.
type gmlReader struct {
	syntax.Scanner
	graph    *draft.Graph
	directed bool
	attrs    []draft.Attr
}

func Read(g *draft.Graph, text string) error {
	r := &gmlReader{Scanner: syntax.NewScanner(text), graph: g}
	graphs := 0
	err := r.pairs(func(key string) error {
		if strings.EqualFold(key, "graph") && r.Peek() == '[' {
			if graphs++; graphs == 1 {
				return r.list(r.graphPair)
			}
		}
		value, err := r.value()
		g.YDown = g.YDown || key == "Creator" && value == "yFiles"
		return err
	})
	switch {
	case err != nil:
		return err
	case !r.Done():
		return r.Expected("the end of the file")
	case graphs == 0:
		return syntax.CutOff(r.Line, `"graph ["`)
	}
	syntax.NoteFirstGraph(g, graphs)
	for i := range g.Edges {
		g.Edges[i].Directed = r.directed
	}
	return nil
}

// pairs calls pair with the reader at each value, which it must consume, up to a "]" or the end.
func (r *gmlReader) pairs(pair func(key string) error) error {
	for r.Skip(syntax.HashComments); !r.Done() && r.Peek() != ']'; r.Skip(syntax.HashComments) {
		start := r.Scanner
		key := r.word()
		if key == "" || key[0] >= '0' && key[0] <= '9' {
			return start.Expected("a key")
		}
		r.Skip(syntax.HashComments)
		if err := pair(key); err != nil {
			return err
		}
	}
	return nil
}

func (r *gmlReader) list(pair func(key string) error) error {
	opened := r.Line
	r.Accept("[")
	defer r.Leave()
	if err := r.Enter(); err != nil {
		return err
	}
	if err := r.pairs(pair); err != nil {
		return err
	}
	if !r.Accept("]") {
		return r.Expected(fmt.Sprintf(`the "]" for the "[" of line %d`, opened))
	}
	return nil
}

func (r *gmlReader) word() string {
	return r.TakeUntil(func(c rune) bool { return c == '[' || c == ']' || c == '"' || unicode.IsSpace(c) })
}

// value returns a string or a word, and passes over a list.
func (r *gmlReader) value() (string, error) {
	switch r.Peek() {
	case '[':
		return "", r.list(func(string) error { _, err := r.value(); return err })
	case '"':
		return r.string()
	}
	if word := r.word(); word != "" {
		return word, nil
	}
	return "", r.Expected("a value")
}

// string reads up to the next quote. GML has no backslash escapes, but some
// programs write \" all the same: a quote after a backslash ends the string only at the end of its line or list.
func (r *gmlReader) string() (string, error) {
	rest := r.Rest()
	for end := 1; end < len(rest); end++ {
		if rest[end] != '"' {
			continue
		}
		after := strings.TrimLeft(rest[end+1:min(len(rest), end+20)], " \t")
		if rest[end-1] != '\\' || after == "" || after[0] == '\n' || after[0] == ']' {
			return syntax.UnescapeEntities(strings.ReplaceAll(r.Take(end + 1)[1:end], `\"`, `"`)), nil
		}
	}
	return "", syntax.UnclosedQuote(r.Line, rest[1:])
}

func (r *gmlReader) graphPair(key string) error {
	line, isNode := r.Line, strings.EqualFold(key, "node")
	if r.Peek() == '[' && interpret.OfGroup(key) {
		r.attrs = r.attrs[:0]
		if err := r.list(r.attribute); err != nil {
			return err
		}
		return syntax.DeclareGroup(r.graph, "", line, r.attrs)
	}
	if r.Peek() != '[' || !isNode && !strings.EqualFold(key, "edge") {
		value, err := r.value()
		if err != nil {
			return err
		}
		if strings.EqualFold(key, "directed") {
			r.directed = value == "1" || strings.EqualFold(value, "true")
		}
		return r.graph.Set(&r.graph.GraphTable, 0, draft.Attr{Name: key, Text: value, Line: line})
	}
	r.attrs = r.attrs[:0]
	if err := r.list(r.attribute); err != nil {
		return err
	}
	if isNode {
		id, ok := syntax.Extract(&r.attrs, "id")
		if !ok {
			id, _ = syntax.Extract(&r.attrs, "label", "name")
		}
		return r.graph.Declare(id, line, r.attrs)
	}
	e := draft.Edge{Line: line, Directed: r.directed}
	e.Source, e.Target = syntax.ExtractEnds(&r.attrs)
	return r.graph.AddEdge(e, r.attrs)
}

// attribute reads one pair of a node or an edge. Of its lists it takes only a position.
func (r *gmlReader) attribute(key string) error {
	if r.Peek() == '[' && (key == "graphics" || key == "center") {
		return r.list(func(key string) error {
			if key == "x" || key == "y" || key == "center" {
				return r.attribute(key)
			}
			_, err := r.value()
			return err
		})
	}
	line := r.Line
	value, err := r.value()
	if err != nil {
		return err
	}
	// NetworkX writes a pair by repeating its key.
	if last := len(r.attrs) - 1; key == "pos" && last >= 0 && r.attrs[last].Name == key && !strings.Contains(r.attrs[last].Text, ",") {
		r.attrs[last].Text += "," + value
		return nil
	}
	return syntax.AppendAttr(&r.attrs, draft.Attr{Name: key, Text: value, Line: line})
}
