package nodelink

import (
	"slices"
	"strconv"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// nodeList reads an array of nodes, or an object of them by id.
func (r *nodeLinkReader) nodeList() error {
	r.sawNodes = true
	if r.Peek() == '{' {
		return r.Object(r.node)
	}
	return r.Array(func() error { return r.node("") })
}

// node reads an object or a bare id. The id is empty unless the nodes are listed by it.
func (r *nodeLinkReader) node(id string) error {
	line, quoted := r.Line, r.Peek() == '"'
	if r.Peek() == '{' {
		it, err := r.item()
		if err != nil {
			return err
		}
		return r.addNode(id, line, it)
	}
	text, err := r.Flat()
	if err != nil {
		return err
	}
	if id == "" {
		id, r.quotedIDs = asID(text, quoted), r.quotedIDs || quoted
		return r.addNode(id, line, &item{})
	}
	var it item
	if quoted {
		it.layers[0] = []draft.Attr{{Name: "label", Text: text, Line: line}}
	}
	return r.addNode(id, line, &it)
}

func (r *nodeLinkReader) addNode(id string, line int, it *item) error {
	if len(r.nodes) == limit.Nodes {
		return draft.TooMany(line, limit.Nodes, "nodes")
	}
	if id == "" {
		var quoted bool
		id, quoted = it.take("id", "key")
		r.quotedIDs = r.quotedIDs || quoted
	}
	// Cytoscape, React Flow and GoJS each mark in their own way a node that only holds others.
	if parent, _ := it.take("parent", "parentId", "parentNode"); parent != "" && parent != id {
		r.containers[parent] = true
	}
	if isGroup, _ := it.take("isGroup"); isGroup == "true" {
		r.containers[id] = true
	}
	r.nodes = append(r.nodes, draft.PendingNode{Node: draft.Node{ID: id, Line: line}, Attrs: r.values(nil, it)})
	return nil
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
