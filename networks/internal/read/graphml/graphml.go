// Package graphml reads GraphML.
package graphml

import (
	"cmp"
	"slices"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/syntax"
)

// A graphMLReader reads GraphML (graphml.graphdrawing.org), with the labels and
// positions of yEd. Nested graphs are laid flat, and ports are their nodes.
type graphMLReader struct {
	*syntax.XMLReader
	graph *draft.Graph
	// names gives the name of the attribute for each key's id, and for its scope and id, since some programs use an id twice.
	names map[[2]string]string
	// defaults are by the kind of element: "graph", "node" or "edge".
	defaults map[string][]draft.Attr
	// containers are the nodes that hold a graph, or that yEd marks as a group.
	containers map[string]bool
	// invisible are the edges that yEd draws without a colour, by index.
	invisible map[int]bool
	// undeclared are the keys that were used before any declaration.
	undeclared map[string]bool
}

// Read fills g from the first graph within the root element.
func Read(g *draft.Graph, x *syntax.XMLReader) error {
	r := &graphMLReader{
		XMLReader: x, graph: g, names: map[[2]string]string{}, defaults: map[string][]draft.Attr{},
		containers: map[string]bool{}, invisible: map[int]bool{}, undeclared: map[string]bool{},
	}
	graphs := 0
	err := r.Children(func(e syntax.Element) error {
		switch {
		case e.Is("key") && graphs > 0 && r.undeclared[e.Attr("id")]:
			return draft.Errorf(e.Line, "the key %s comes after the graph that uses it: move it above", draft.Quote(e.Attr("id")))
		case e.Is("key"):
			return r.key(e)
		case e.Is("graph"):
			if graphs++; graphs == 1 {
				return cmp.Or(syntax.SetGraph(g, r.defaults["graph"]...), r.body(e, true))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	if r.HasMore() {
		graphs++
	}
	syntax.NoteFirstGraph(g, graphs)
	g.DropOverridden()
	syntax.DropInvisibleEdges(g, func(e int) bool { return r.invisible[e] })
	syntax.DropDrawnNodes(g, r.containers, "container")
	return nil
}

func (r *graphMLReader) key(e syntax.Element) error {
	name := cmp.Or(e.Attr("attr.name"), e.Attr("id"))
	r.names[[2]string{"", e.Attr("id")}], r.names[[2]string{e.Attr("for"), e.Attr("id")}] = name, name
	return r.Children(func(child syntax.Element) error {
		if !child.Is("default") {
			return nil
		}
		text, err := r.Text()
		for _, kind := range []string{"graph", "node", "edge"} {
			if scope := cmp.Or(e.Attr("for"), "all"); text != "" && (scope == kind || scope == "all") {
				r.defaults[kind] = append(r.defaults[kind], draft.Attr{Name: name, Text: text, Line: child.Line})
			}
		}
		return err
	})
}

// body reads the content of a graph element.
func (r *graphMLReader) body(graph syntax.Element, outermost bool) error {
	return r.Children(func(e syntax.Element) error {
		switch {
		case e.Is("node"):
			return r.node(e)
		case e.Is("edge"):
			return r.edge(e, graph.Attr("edgedefault") == "directed")
		case e.Is("hyperedge"):
			return draft.Errorf(e.Line, "a hyperedge joins any number of nodes, and netrel's edges join two: put a node and an edge to each end in its place")
		case e.Is("locator"):
			return draft.Errorf(e.Line, "a locator says that the graph is in another file, which netrel does not fetch: put its nodes and edges here")
		case e.Is("data") && outermost:
			var attrs []draft.Attr
			if err := r.data(e, "graph", &attrs); err != nil {
				return err
			}
			return syntax.SetGraph(r.graph, attrs...)
		}
		return nil
	})
}

// attributes returns the defaults of a node or an edge, then its own XML attributes, which some programs use for data.
func (r *graphMLReader) attributes(e syntax.Element) []draft.Attr {
	attrs := slices.Clone(r.defaults[e.Name.Local])
	for _, a := range e.StartElement.Attr {
		if a.Name.Space != "xmlns" && !slices.Contains([]string{"id", "source", "target", "directed", "xmlns"}, a.Name.Local) {
			attrs = append(attrs, draft.Attr{Name: a.Name.Local, Text: a.Value, Line: e.Line})
		}
	}
	return attrs
}

func (r *graphMLReader) node(e syntax.Element) error {
	id, attrs := syntax.Unprotect(e.Attr("id")), r.attributes(e)
	if e.Attr("yfiles.foldertype") == "group" || e.Attr("yfiles.foldertype") == "folder" {
		r.containers[id] = true
	}
	err := r.Children(func(child syntax.Element) error {
		if child.Is("graph") {
			r.containers[id] = true
			return r.body(child, false)
		}
		return r.data(child, "node", &attrs)
	})
	if err != nil {
		return err
	}
	return r.graph.Declare(id, e.Line, attrs)
}

func (r *graphMLReader) edge(e syntax.Element, directed bool) error {
	attrs := r.attributes(e)
	err := r.Children(func(child syntax.Element) error {
		if child.Is("graph") {
			return r.body(child, false)
		}
		return r.data(child, "edge", &attrs)
	})
	if err != nil {
		return err
	}
	if own := e.Attr("directed"); own != "" {
		directed = own == "true" || own == "1"
	}
	return r.graph.AddEdge(draft.Edge{
		Source: syntax.Unprotect(e.Attr("source")), Target: syntax.Unprotect(e.Attr("target")), Line: e.Line, Directed: directed,
	}, attrs)
}

// data adds the value of e, if it is a data element, to the attrs of a "graph", a "node" or an "edge".
func (r *graphMLReader) data(e syntax.Element, owner string, attrs *[]draft.Attr) error {
	if !e.Is("data") {
		return nil
	}
	add := func(name, text string, line int) error {
		// An empty value counts only to say that the default does not hold.
		isDefault := func(a draft.Attr) bool { return a.Name == name }
		if text = syntax.Unprotect(strings.TrimSpace(text)); text == "" && !slices.ContainsFunc(r.defaults[owner][:min(len(r.defaults[owner]), 200)], isDefault) {
			return nil
		}
		return syntax.AppendAttr(attrs, draft.Attr{Name: name, Text: text, Line: line})
	}
	text, err := r.Content(func(syntax.Element) error {
		return r.Descendants(func(shape syntax.Element) error {
			switch {
			case shape.Is("Geometry"):
				r.graph.YDown = true
				return cmp.Or(add("x", shape.Attr("x"), shape.Line), add("y", shape.Attr("y"), shape.Line))
			case shape.Is("LineStyle") && owner == "edge" && shape.Attr("hasColor") == "false":
				r.invisible[len(r.graph.Edges)] = true
			case shape.Is("NodeLabel"), shape.Is("EdgeLabel"):
				label, err := r.Text()
				return cmp.Or(err, add("label", label, shape.Line))
			}
			return nil
		})
	})
	key := e.Attr("key")
	name := cmp.Or(r.names[[2]string{owner, key}], r.names[[2]string{"", key}])
	if name == "" {
		name, r.undeclared[key] = key, true
	}
	return cmp.Or(err, add(name, text, e.Line))
}
