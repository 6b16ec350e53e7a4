package nodelink

import (
	"cmp"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// readNeighbours reads JSON that gives the neighbours of each node, as NetworkX writes it: an object of lists
// (to_dict_of_lists), an object of objects (to_dict_of_dicts), or "nodes" with "adjacency" (adjacency_data).
// It reports whether the text is one of those. An edge may be listed at one end or at both.
func readNeighbours(g *draft.Graph, text string) (bool, error) {
	r := &nodeLinkReader{itemReader: newItemReader(text), graph: g, containers: map[string]bool{}}
	whole := r.Scanner
	members, arcs, known := map[string]syntax.Scanner{}, 0, 0
	err := r.Object(func(key string) error {
		if len(members) == limit.Nodes {
			return draft.TooMany(r.Line, limit.Nodes, "nodes")
		}
		members[key] = r.Scanner
		return r.Ignore()
	})
	if err != nil {
		return false, err
	}
	nodes, hasNodes := members["nodes"]
	if lists, hasLists := members["adjacency"]; hasNodes && hasLists {
		return true, r.adjacencyData(nodes, lists)
	}
	// The evidence is that most neighbours have lists of their own.
	r.Scanner = whole
	err = r.Object(func(node string) error {
		return r.neighbours(func(name string, _ int) error {
			if _, listed := members[name]; listed && name != node {
				known++
			}
			arcs++
			return nil
		})
	})
	if err != nil || 2*known <= arcs {
		return false, nil
	}
	r.Scanner = whole
	g.Notef("the JSON was read as an adjacency list: each name is a node, and its value lists the neighbours")
	return true, r.Object(func(node string) error { return cmp.Or(g.Mention(node, r.Line, nil), r.joinNeighbours(node)) })
}

// adjacencyData reads a list of nodes, and a list of their neighbours in the same order.
func (r *nodeLinkReader) adjacencyData(nodes, lists syntax.Scanner) error {
	r.Scanner = nodes
	if err := cmp.Or(r.nodeList(), r.declareNodes()); err != nil {
		return err
	}
	r.Scanner = lists
	place := -1
	return r.Array(func() error {
		if place++; place == len(r.nodes) {
			return r.Expected(`the end of "adjacency", which has a list for each node,`)
		}
		return r.joinNeighbours(r.graph.Nodes[place].ID)
	})
}

func (r *nodeLinkReader) joinNeighbours(node string) error {
	g := r.graph
	g.Symmetric = g.Choices.Repeats != draft.Parallel
	return r.neighbours(func(name string, line int) error {
		return g.Join(draft.Edge{Source: node, Target: name, Line: line, Directed: g.Symmetric}, r.attrs)
	})
}

// neighbours reads those of one node. It calls visit for each, with the values of the edge in r.attrs.
func (r *nodeLinkReader) neighbours(visit func(name string, line int) error) error {
	neighbour := func(name string) error {
		line, quoted := r.Line, r.Peek() == '"'
		if r.attrs = r.attrs[:0]; r.Peek() == '{' {
			it, err := r.item()
			if name == "" {
				name, _ = it.take("id")
			}
			r.attrs = r.values(r.attrs, it)
			if err == nil && it.keyed {
				err = draft.Errorf(line, "the edge to %s holds further objects: write the network in node-link form", draft.Quote(name))
			}
			return cmp.Or(err, visit(name, line))
		}
		text, err := r.Scalar()
		if name == "" {
			name = asID(text, quoted)
		} else {
			r.attrs = append(r.attrs, draft.Attr{Name: syntax.PositionalName(2), Text: text, Line: line})
		}
		return cmp.Or(err, visit(name, line))
	}
	if r.Peek() == '{' {
		return r.Object(neighbour)
	}
	return r.Array(func() error { return neighbour("") })
}
