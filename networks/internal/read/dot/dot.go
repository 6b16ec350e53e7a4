// Package dot reads the DOT language of Graphviz.
package dot

import (
	"cmp"
	"slices"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A dotReader reads the DOT language (graphviz.org/doc/info/lang.html): chains
// of edges, subgraphs as ends, scoped defaults, ports, and strict graphs.
// gonum's parser is not used, since its tree has no line numbers and no limit on depth.
type dotReader struct {
	syntax.Scanner
	graph    *draft.Graph
	directed bool
	// merged gives the index of the edge between two nodes. It is nil unless the graph is strict.
	merged map[[2]string]int
	// mentioned lists the nodes named so far, so that a subgraph's are those since it began.
	mentioned []string
	subgraphs map[string][]string
	repeated  bool
	// mentions counts every naming of a node, in or out of a subgraph.
	mentions int
}

// A dotScope holds the defaults in force. A subgraph gets a copy, so the lists are never changed in place.
type dotScope struct{ node, edge []draft.Attr }

func Read(g *draft.Graph, text string) error {
	r := &dotReader{Scanner: syntax.NewScanner(text), graph: g, subgraphs: map[string][]string{}}
	if r.keyword("strict") {
		r.merged = map[[2]string]int{}
	}
	if r.directed = r.keyword("digraph"); !r.directed && !r.keyword("graph") {
		return r.Expected(`"graph" or "digraph"`)
	}
	if r.next() != '{' {
		if _, err := r.id(); err != nil {
			return err
		}
	}
	if err := r.block(dotScope{}); err != nil {
		return err
	}
	if r.repeated {
		g.Notef("the graph is strict, so each repeat of an edge was merged into it")
	}
	if r.symbol(";"); r.keyword("strict") || r.keyword("graph") || r.keyword("digraph") {
		syntax.NoteFirstGraph(g, 2)
	} else if !r.Done() {
		return r.Expected("the end of the file")
	}
	return nil
}

func (r *dotReader) block(scope dotScope) error {
	if !r.symbol("{") {
		return r.Expected(`"{"`)
	}
	defer r.Leave()
	if err := r.Enter(); err != nil {
		return err
	}
	for !r.symbol("}") {
		if r.Done() {
			return r.Expected(`"}"`)
		}
		if r.symbol(";") {
			continue
		}
		if err := r.statement(&scope); err != nil {
			return err
		}
	}
	return nil
}

func (r *dotReader) statement(scope *dotScope) (err error) {
	var attrs []draft.Attr
	switch start := r.Scanner; {
	case r.keyword("node"):
		scope.node, err = r.attributes(scope.node)
		return err
	case r.keyword("edge"):
		scope.edge, err = r.attributes(scope.edge)
		return err
	case r.keyword("graph"):
		attrs, err = r.attributes(nil)
	case r.Peek() == '{':
		return r.chain(*scope)
	default:
		if _, err := r.id(); err != nil {
			return err
		}
		assigns := r.next() == '='
		if r.Scanner = start; !assigns {
			return r.chain(*scope)
		}
		attrs, err = r.assignment(nil)
	}
	if err != nil || r.Depth > 1 {
		return err
	}
	return syntax.SetGraph(r.graph, attrs...)
}

// attributes reads any lists in brackets, and returns them laid over a copy of defaults.
func (r *dotReader) attributes(defaults []draft.Attr) (attrs []draft.Attr, err error) {
	if r.next() != '[' {
		return defaults, nil
	}
	attrs = slices.Clone(defaults)
	for r.symbol("[") {
		for !r.symbol("]") {
			if r.symbol(",") || r.symbol(";") {
				continue
			}
			if attrs, err = r.assignment(attrs); err != nil {
				return nil, err
			}
		}
	}
	return attrs, nil
}

// assignment reads "name = value" into attrs. A name alone is true.
func (r *dotReader) assignment(attrs []draft.Attr) (_ []draft.Attr, err error) {
	const most = 200 // more than Graphviz knows
	a := draft.Attr{Text: "true", Line: r.Line}
	if a.Name, err = r.id(); err == nil && r.symbol("=") {
		a.Text, err = r.value()
	}
	if err != nil {
		return nil, err
	}
	attrs = append(slices.DeleteFunc(attrs, func(old draft.Attr) bool { return old.Name == a.Name }), a)
	if len(attrs) > most {
		return nil, draft.TooMany(a.Line, most, "attributes of one thing")
	}
	return attrs, nil
}

// chain reads a statement of nodes or a subgraph, or of edges between such.
func (r *dotReader) chain(scope dotScope) error {
	line := r.Line
	var ends [][]string
	for more := true; more; more = r.symbol("--") || r.symbol("->") {
		if len(ends) > 2*limit.Edges {
			return draft.TooMany(line, limit.Edges, "edges")
		}
		nodes, err := r.end(scope)
		if err != nil {
			return err
		}
		ends = append(ends, nodes)
	}
	own, err := r.attributes(nil)
	for i := 0; len(ends) == 1 && i < len(ends[0]) && err == nil; i++ {
		err = r.graph.Mention(ends[0][i], line, own)
	}
	if err != nil {
		return err
	}
	for i, targets := range ends[1:] {
		for _, source := range ends[i] {
			for _, target := range targets {
				if err := r.edge(draft.Edge{Source: source, Target: target, Line: line, Directed: r.directed}, scope.edge, own); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

func (r *dotReader) edge(e draft.Edge, defaults, own []draft.Attr) error {
	g := r.graph
	ends := [2]string{e.Source, e.Target}
	if !r.directed && e.Target < e.Source {
		ends = [2]string{e.Target, e.Source}
	}
	if i, ok := r.merged[ends]; ok {
		r.repeated = true
		return cmp.Or(g.Spend(e.Line, e.Source, e.Target), g.Set(&g.EdgeTable, i, own...))
	}
	if r.merged != nil {
		r.merged[ends] = len(g.Edges)
	}
	return cmp.Or(g.AddEdge(e, defaults), g.Set(&g.EdgeTable, len(g.Edges)-1, own...))
}

// end reads a subgraph or a list of nodes, and returns the nodes.
func (r *dotReader) end(scope dotScope) (nodes []string, err error) {
	if r.keyword("subgraph") || r.Peek() == '{' {
		return r.subgraph(scope)
	}
	for more := true; more; more = r.symbol(",") {
		r.next()
		line := r.Line
		id, err := r.id()
		if err == nil && r.atHyphen() {
			r.Take(1)
			id += "-" + r.TakeUntil(func(c rune) bool { return !isDOTLetter(c) })
			return nil, draft.Errorf(line, "%s has a hyphen outside quotes: put the name in double quotes, or write -- for an edge", draft.Quote(id))
		}
		for err == nil && r.symbol(":") { // a port
			_, err = r.id()
		}
		if err != nil {
			return nil, err
		}
		if r.mentions++; r.mentions > limit.Mentions {
			return nil, draft.TooMany(line, limit.Mentions, "mentions of nodes")
		}
		defaults := scope.node
		if _, known := r.graph.Find(id); known {
			defaults = nil
		}
		if err := cmp.Or(r.graph.Spend(line), r.graph.Mention(id, line, defaults)); err != nil {
			return nil, err
		}
		if nodes = append(nodes, id); r.Depth > 1 {
			r.mentioned = append(r.mentioned, id)
		}
	}
	return nodes, nil
}

func (r *dotReader) subgraph(scope dotScope) (nodes []string, err error) {
	var name string
	if r.next() != '{' {
		if name, err = r.id(); err != nil {
			return nil, err
		}
	}
	first := len(r.mentioned)
	r.mentioned = append(r.mentioned, r.subgraphs[name]...)
	if r.next() == '{' {
		if err := r.block(scope); err != nil {
			return nil, err
		}
	}
	seen := map[string]bool{}
	for _, id := range r.mentioned[first:] {
		if err := r.graph.Spend(r.Line, id); err != nil {
			return nil, err
		}
		if !seen[id] {
			seen[id], nodes = true, append(nodes, id)
		}
	}
	if name != "" {
		r.subgraphs[name] = nodes
	}
	return nodes, nil
}
