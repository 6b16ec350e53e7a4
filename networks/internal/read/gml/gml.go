// Package gml reads the Graph Modelling Language.
package gml

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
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
	// containers are the ids of yEd's groups.
	containers map[string]bool
}

// Matches reports whether the text is pairs of a key and a value up to "graph [", however many.
func Matches(text string) bool {
	if !strings.Contains(text, "[") {
		return false
	}
	r, found := &gmlReader{Scanner: syntax.NewScanner(text)}, errors.New("found")
	r.Skip(syntax.SlashComments)
	return found == r.pairs(func(key string) error {
		if strings.EqualFold(key, "graph") && r.Peek() == '[' {
			return found
		}
		_, err := r.value()
		return err
	})
}

// Read fills g from the first graph of the text.
func Read(g *draft.Graph, text string) error {
	r := &gmlReader{Scanner: syntax.NewScanner(text), graph: g, containers: map[string]bool{}}
	r.Skip(syntax.SlashComments)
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
	syntax.DropDrawnNodes(g, r.containers, "container")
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
	line, kind := r.Line, strings.ToLower(key)
	if r.Peek() != '[' || kind != "node" && kind != "edge" && !interpret.OfGroup(key) {
		value, err := r.value()
		if kind == "directed" {
			r.directed = value == "1" || strings.EqualFold(value, "true")
		} else if kind == "multigraph" {
			r.graph.Multigraph = syntax.DeclaredMultigraph(value)
		}
		if err != nil || value == listStart {
			return err
		}
		return syntax.SetGraph(r.graph, draft.Attr{Name: key, Text: value, Line: line})
	}
	r.attrs = r.attrs[:0]
	if err := r.list(r.attribute); err != nil {
		return err
	}
	r.joinLists()
	switch kind {
	case "node":
		return r.node(line)
	case "edge":
		e := draft.Edge{Line: line, Directed: r.directed}
		e.Source, e.Target = syntax.ExtractEnds(&r.attrs)
		return r.graph.AddEdge(e, r.attrs)
	}
	return syntax.DeclareGroup(r.graph, "", line, r.attrs)
}

func (r *gmlReader) node(line int) error {
	id, ok := syntax.Extract(&r.attrs, "id")
	if !ok {
		id, _ = syntax.Extract(&r.attrs, "label", "name")
	}
	if isGroup, _ := syntax.Extract(&r.attrs, "isGroup"); isGroup == "1" || strings.EqualFold(isGroup, "true") {
		r.containers[id] = true
	}
	return r.graph.Declare(id, line, r.attrs)
}

// listStart is what NetworkX writes before the item of a list that has only one.
const listStart = "_networkx_list_start"

// attribute reads one pair of a node or an edge. Of its lists it takes only a position and yEd's label.
func (r *gmlReader) attribute(key string) error {
	line, isList := r.Line, r.Peek() == '['
	switch {
	case isList && (key == "graphics" || key == "center"):
		return r.list(func(key string) error {
			if key == "x" || key == "y" || key == "center" {
				return r.attribute(key)
			}
			_, err := r.value()
			return err
		})
	case isList && key == "LabelGraphics":
		return r.list(func(key string) error {
			if key == "text" {
				return r.attribute("title") // which counts only without a label
			}
			_, err := r.value()
			return err
		})
	case isList && strings.EqualFold(key, "graph"):
		return draft.Errorf(line, "a graph stands within a node or an edge, and netrel reads no such GML: move its nodes and edges to the outer graph")
	}
	value, err := r.value()
	if isList && key != "edgeAnchor" && !interpret.OfNode(key) || isList && interpret.OfEdge(key) {
		value = "[…]" // so that it is named as unused, or refused as a number
	}
	if err != nil || value == listStart {
		return err
	}
	return syntax.AppendAttr(&r.attrs, draft.Attr{Name: key, Text: value, Line: line})
}

// joinLists makes one value of a position or of a list of groups, which NetworkX writes by repeating the key.
func (r *gmlReader) joinLists() {
	joined := r.attrs[:0]
	for rest := r.attrs; len(rest) > 0; {
		a := rest[0]
		count := slices.IndexFunc(rest, func(other draft.Attr) bool { return other.Name != a.Name })
		count = cmp.Or(max(count, 0), len(rest))
		var items []string
		for _, item := range rest[:count] {
			if count > 1 {
				items = append(items, item.Text)
			}
		}
		switch rest = rest[count:]; {
		case count == 1:
		case interpret.OfGroup(a.Name):
			a.Text = interpret.GroupList(items)
		case len(slices.Compact(slices.Clone(items))) > 1 && interpret.OfEdge(a.Name):
			a.Text = "[" + strings.Join(items, ", ") + "]" // which is refused as a number
		case a.Name == "pos":
			a.Text = strings.Join(items, ",")
		}
		joined = append(joined, a)
	}
	r.attrs = joined
}
