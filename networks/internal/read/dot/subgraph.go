package dot

import (
	"cmp"
	"slices"

	"netrel/networks/internal/draft"
)

// defaults are the attributes that a new node and a new edge start with. The lists are shared, and never changed in place.
type defaults struct{ node, edge []draft.Attr }

// A subgraph, or the graph itself, is kept after its closing brace, since its name can open it again.
type subgraph struct {
	// own are the defaults that it has set, and inForce those laid over its parent's.
	own, inForce defaults
	// children are its named subgraphs. The same name under another parent is another subgraph.
	children map[string]*subgraph
	nodes    []string
}

// child returns the subgraph of this name, which is new if the name is, or is empty.
func (s *subgraph) child(name string) *subgraph {
	child := s.children[name]
	if child == nil {
		child = &subgraph{}
	}
	if name != "" {
		if s.children == nil {
			s.children = map[string]*subgraph{}
		}
		s.children[name] = child
	}
	child.inForce = defaults{overlay(s.inForce.node, child.own.node), overlay(s.inForce.edge, child.own.edge)}
	return child
}

// overlay returns the attributes of top, after those of bottom that have other names.
func overlay(bottom, top []draft.Attr) []draft.Attr {
	if len(top) == 0 {
		return bottom
	}
	replaced := func(a draft.Attr) bool {
		return slices.ContainsFunc(top, func(b draft.Attr) bool { return a.Name == b.Name })
	}
	return append(slices.DeleteFunc(slices.Clone(bottom), replaced), top...)
}

// setDefaults reads the lists after "node" or "edge".
func (r *dotReader) setDefaults(own, inForce *[]draft.Attr) error {
	attrs, err := r.attributes()
	if err != nil {
		return err
	}
	if *own, *inForce = overlay(*own, attrs), overlay(*inForce, attrs); len(*inForce) > mostAttributes {
		return tooManyAttributes(r.Line)
	}
	return r.spendEach(len(*inForce))
}

// spendEach counts work against the limit of values, so that no file takes long for its size.
func (r *dotReader) spendEach(count int) (err error) {
	for i := 0; i < count && err == nil; i++ {
		err = r.graph.Spend(r.Line)
	}
	return err
}

// subgraph reads a subgraph after its keyword, if it has one, and returns all the nodes that it has by now.
func (r *dotReader) subgraph(parent *subgraph) (nodes []string, err error) {
	var name string
	if r.next() != '{' {
		if name, err = r.id(); err != nil {
			return nil, err
		}
	}
	s, first := parent.child(name), len(r.mentioned)
	if len(s.own.node)+len(s.own.edge) > 0 {
		err = r.spendEach(len(s.inForce.node) + len(s.inForce.edge))
	}
	if r.mentioned = append(r.mentioned, s.nodes...); r.next() == '{' {
		err = cmp.Or(err, r.block(s))
	}
	if err = cmp.Or(err, r.spendEach(1+len(r.mentioned)-first)); err != nil {
		return nil, err
	}
	if r.subgraphs += min(len(name), 1); r.subgraphs > mostSubgraphs {
		return nil, draft.TooMany(r.Line, mostSubgraphs, "named subgraphs")
	}
	seen := map[string]bool{}
	for _, id := range r.mentioned[first:] {
		if !seen[id] {
			seen[id], nodes = true, append(nodes, id)
		}
	}
	s.nodes = nodes
	return nodes, nil
}
