// Package nodelink reads node-link JSON.
package nodelink

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A nodeLinkReader reads node-link JSON as NetworkX, D3, TopoHub, Cytoscape
// and netrel write it, or a bare array of edges.
type nodeLinkReader struct {
	syntax.JSONReader
	graph *draft.Graph
	// nodes wait for the end of the file, when it is known how the edges name them.
	nodes []draft.PendingNode
	// These say that some end of an edge, and some node's id, is a string.
	quotedEnds, quotedIDs bool
	directed, sawEdges    bool
}

func Read(g *draft.Graph, text string) (err error) {
	r := &nodeLinkReader{JSONReader: syntax.NewJSONReader(text), graph: g}
	if r.Next() == '[' {
		err = r.edges()
	} else {
		err = r.Object(r.member)
	}
	switch {
	case err != nil:
		return err
	case r.Next() != 0:
		return r.Expected("the end of the file")
	case !r.sawEdges:
		return draft.Errorf(0, `the JSON has no "links" or "edges": write it in node-link form, as NetworkX's node_link_data does`)
	}
	for i := range g.Edges {
		g.Edges[i].Directed = r.directed
	}
	return r.declareNodes()
}

// member reads one member of the top object, or of an object that wraps the graph.
func (r *nodeLinkReader) member(key string) error {
	line := r.Line
	switch key = strings.ToLower(key); {
	case (key == "graph" || key == "elements" || key == "network") && r.Peek() == '{':
		return r.Object(r.member)
	case (key == "nodes" || key == "vertices") && r.Peek() == '[':
		return r.Array(func() error { return r.node("") })
	case key == "nodes" && r.Peek() == '{':
		return r.Object(r.node)
	case (key == "links" || key == "edges") && r.Peek() == '[':
		if len(r.graph.Edges) > 0 {
			r.graph.Notef("the second list of edges, on line %d, was ignored", line)
			return r.Ignore()
		}
		return r.edges()
	case interpret.OfGroup(key) && (r.Peek() == '[' || r.Peek() == '{'):
		return r.RiskGroups(r.graph)
	case (key == "terminals" || key == "core") && r.Peek() == '[':
		return r.Array(func() error { return r.graphValue(key) })
	case key == "directed":
		value, err := r.Flat()
		r.directed = value == "true" || value == "1"
		return err
	case r.Peek() == '{' || r.Peek() == '[':
		return r.Ignore()
	}
	return r.graphValue(key)
}

func (r *nodeLinkReader) graphValue(name string) error {
	line := r.Line
	text, err := r.Flat()
	if err != nil {
		return err
	}
	return r.graph.Set(&r.graph.GraphTable, 0, draft.Attr{Name: name, Text: text, Line: line})
}

// attributes reads an object, with those that wrap its values laid flat.
// It reports whether any member with one of the watched names is a string.
func (r *nodeLinkReader) attributes(attrs *[]draft.Attr, watched ...string) (quoted bool, err error) {
	var member func(key string) error
	member = func(key string) error {
		if r.Peek() == '{' && slices.Contains([]string{"data", "attributes", "properties", "metadata", "position", "pos"}, key) {
			return r.Object(member)
		}
		quoted = quoted || r.Peek() == '"' && slices.Contains(watched, key)
		start := r.Scanner
		text, err := r.Flat()
		if err != nil {
			return err
		}
		if c := start.Peek(); (c == '[' || c == '{') && interpret.OfEdge(key) {
			text = r.Text[start.At:r.At] // laid flat, [1, 2] would pass for 1.2, and an object for no value
		}
		return syntax.AppendAttr(attrs, draft.Attr{Name: key, Text: text, Line: start.Line})
	}
	err = r.Object(member)
	return quoted, err
}

// node reads an object or a bare id. The id is empty unless the nodes are listed by it.
func (r *nodeLinkReader) node(id string) (err error) {
	if len(r.nodes) == limit.Nodes {
		return draft.TooMany(r.Line, limit.Nodes, "nodes")
	}
	n := draft.PendingNode{Node: draft.Node{ID: id, Line: r.Line}}
	quoted := r.Peek() == '"'
	if r.Peek() != '{' {
		n.ID, err = r.Flat()
	} else if quoted, err = r.attributes(&n.Attrs, "id"); id == "" {
		n.ID, _ = syntax.Extract(&n.Attrs, "id", "key")
	}
	r.nodes, r.quotedIDs = append(r.nodes, n), r.quotedIDs || quoted
	return err
}

func (r *nodeLinkReader) edges() error {
	r.sawEdges = true
	var attrs []draft.Attr
	return r.Array(func() (err error) {
		e := draft.Edge{Line: r.Line, Directed: r.directed}
		attrs = attrs[:0]
		quoted := true
		if r.Peek() == '[' {
			err = r.tuple(&attrs)
		} else {
			quoted, err = r.attributes(&attrs, "source", "target", "from", "to")
		}
		if err != nil {
			return err
		}
		r.quotedEnds = r.quotedEnds || quoted
		e.Source, e.Target = syntax.ExtractEnds(&attrs)
		return r.graph.AddEdge(e, attrs)
	})
}

// tuple reads an edge written as [source, target], with perhaps values or an object of them.
func (r *nodeLinkReader) tuple(attrs *[]draft.Attr) error {
	return r.Array(func() error {
		if r.Peek() == '{' {
			_, err := r.attributes(attrs)
			return err
		}
		a := draft.Attr{Name: syntax.PositionalName(len(*attrs)), Line: r.Line}
		var err error
		if a.Text, err = r.Flat(); err != nil {
			return err
		}
		return syntax.AppendAttr(attrs, a)
	})
}

// declareNodes finds out whether the edges name nodes by id, by name or by their place in the list.
func (r *nodeLinkReader) declareNodes() error {
	g := r.graph
	anonymous := !slices.ContainsFunc(r.nodes, func(n draft.PendingNode) bool { return n.ID != "" })
	for i, n := range r.nodes {
		if anonymous && r.quotedEnds {
			n.ID, _ = syntax.Extract(&n.Attrs, "name", "label")
		}
		if anonymous && n.ID == "" {
			n.ID = strconv.Itoa(i)
		}
		if err := g.Declare(n.ID, n.Line, n.Attrs); err != nil {
			return err
		}
	}
	if len(r.nodes) == 0 {
		for _, e := range g.Edges {
			for _, id := range []string{e.Source, e.Target} {
				if err := g.Mention(id, e.Line, nil); err != nil {
					return err
				}
			}
		}
	} else if r.quotedIDs && !r.quotedEnds {
		r.resolvePlaces()
	}
	return nil
}

// resolvePlaces reads numbers that are not the nodes' ids as places in their list, as older programs write them.
func (r *nodeLinkReader) resolvePlaces() {
	g := r.graph
	allIDs := true
	for _, e := range g.Edges {
		for _, end := range []string{e.Source, e.Target} {
			if place, err := strconv.Atoi(end); err != nil || place < 0 || place >= len(g.Nodes) {
				return
			}
			_, isID := g.Find(end)
			allIDs = allIDs && isID
		}
	}
	if allIDs {
		return
	}
	for i, e := range g.Edges {
		source, _ := strconv.Atoi(e.Source)
		target, _ := strconv.Atoi(e.Target)
		g.Edges[i].Source, g.Edges[i].Target = g.Nodes[source].ID, g.Nodes[target].ID
	}
	g.Notef("the edges name their ends by numbers that are not ids, so these were read as places in the list of nodes, from 0")
}
