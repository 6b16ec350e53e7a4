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
	// names gives the name of the attribute for each key's id.
	names map[string]string
	// defaults are by the kind of element: "graph", "node" or "edge".
	defaults map[string][]draft.Attr
	// groups are the nodes that hold a graph. Only those that an edge touches are kept.
	groups []draft.PendingNode
}

func Read(g *draft.Graph, x *syntax.XMLReader) error {
	r := &graphMLReader{XMLReader: x, graph: g, names: map[string]string{}, defaults: map[string][]draft.Attr{}}
	graphs := 0
	err := r.Children(func(e syntax.Element) error {
		switch {
		case e.Is("key"):
			return r.key(e)
		case e.Is("graph"):
			if graphs++; graphs == 1 {
				return cmp.Or(g.Set(&g.GraphTable, 0, r.defaults["graph"]...), r.body(e, true))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	syntax.NoteFirstGraph(g, graphs)
	return r.declareGroups()
}

func (r *graphMLReader) key(e syntax.Element) error {
	name := cmp.Or(e.Attr("attr.name"), e.Attr("id"))
	r.names[e.Attr("id")] = name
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
		case e.Is("data") && outermost:
			var attrs []draft.Attr
			if err := r.data(e, &attrs); err != nil {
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
		if !slices.Contains([]string{"id", "source", "target", "directed"}, a.Name.Local) {
			attrs = append(attrs, draft.Attr{Name: a.Name.Local, Text: a.Value, Line: e.Line})
		}
	}
	return attrs
}

func (r *graphMLReader) node(e syntax.Element) error {
	attrs, group := r.attributes(e), false
	err := r.Children(func(child syntax.Element) error {
		if child.Is("graph") {
			group = true
			return r.body(child, false)
		}
		return r.data(child, &attrs)
	})
	if err != nil {
		return err
	}
	id := syntax.Unprotect(e.Attr("id"))
	if group {
		r.groups = append(r.groups, draft.PendingNode{draft.Node{ID: id, Line: e.Line}, attrs})
		return r.graph.Set(&draft.Table{}, 0, attrs...) // counts them against the limit
	}
	return r.graph.Declare(id, e.Line, attrs)
}

func (r *graphMLReader) edge(e syntax.Element, directed bool) error {
	attrs := r.attributes(e)
	if err := r.Children(func(child syntax.Element) error { return r.data(child, &attrs) }); err != nil {
		return err
	}
	if own := e.Attr("directed"); own != "" {
		directed = own == "true" || own == "1"
	}
	return r.graph.AddEdge(draft.Edge{
		Source: syntax.Unprotect(e.Attr("source")), Target: syntax.Unprotect(e.Attr("target")), Line: e.Line, Directed: directed,
	}, attrs)
}

// data adds the value of e, if it is a data element, to attrs.
func (r *graphMLReader) data(e syntax.Element, attrs *[]draft.Attr) error {
	if !e.Is("data") {
		return nil
	}
	add := func(name, text string, line int) error {
		if text = syntax.Unprotect(strings.TrimSpace(text)); text == "" {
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
			case shape.Is("NodeLabel"), shape.Is("EdgeLabel"):
				label, err := r.Text()
				return cmp.Or(err, add("label", label, shape.Line))
			}
			return nil
		})
	})
	return cmp.Or(err, add(cmp.Or(r.names[e.Attr("key")], e.Attr("key")), text, e.Line))
}

func (r *graphMLReader) declareGroups() error {
	if len(r.groups) == 0 {
		return nil
	}
	touched := map[string]bool{}
	for _, e := range r.graph.Edges {
		touched[e.Source], touched[e.Target] = true, true
	}
	for _, group := range r.groups {
		if touched[group.ID] {
			if err := r.graph.Declare(group.ID, group.Line, group.Attrs); err != nil {
				return err
			}
		}
	}
	r.graph.Notef("nested graphs were laid flat; a node that holds one was kept only if an edge touches it")
	return nil
}
