// Package dot reads the DOT language of Graphviz (graphviz.org/doc/info/lang.html):
// chains of edges, subgraphs as ends, scoped defaults, ports, keys and strict graphs.
// gonum's parser is not used, since its tree has no line numbers and no limit on depth.
package dot

import (
	"cmp"
	"slices"
	"strconv"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

const (
	mostAttributes = 200 // of one thing: more than Graphviz knows
	mostSubgraphs  = limit.Together
)

type dotReader struct {
	syntax.Scanner
	graph            *draft.Graph
	strict, directed bool
	// ids gives each node's id by the name that tells it apart in DOT; see [dotReader.node].
	ids map[string]string
	// known gives the index of each edge that a later statement can name again.
	known    map[edgeName]int
	repeated bool
	// mentioned lists the nodes named so far, so that a subgraph's are those since it began.
	mentioned []string
	// mentions counts every naming of a node, and subgraphs every naming of a subgraph.
	mentions, subgraphs int
	// misplaced is the first value of edges or nodes that a subgraph gives itself.
	misplaced draft.Attr
}

// An edgeName is what makes two statements one edge: the ends in a strict graph, else the ends and a key.
type edgeName struct{ source, target, key string }

// Matches reports whether the text begins as a graph does, up to its brace.
func Matches(text string) bool {
	r := &dotReader{Scanner: syntax.NewScanner(text)}
	return r.heading() == nil && r.next() == '{'
}

// Read fills g from the first graph of the text.
func Read(g *draft.Graph, text string) error {
	r := &dotReader{Scanner: syntax.NewScanner(text), graph: g, ids: map[string]string{}, known: map[edgeName]int{}}
	if err := r.heading(); err != nil {
		return err
	}
	if err := r.block(&subgraph{}); err != nil {
		return err
	}
	if r.symbol(";"); r.keyword("strict") || r.keyword("graph") || r.keyword("digraph") {
		syntax.NoteFirstGraph(g, 2)
	} else if !r.Done() {
		return r.Expected("the end of the file")
	}
	if r.repeated && r.strict {
		g.Notef("the graph is strict, so each repeat of an edge was merged into it")
	} else if r.repeated {
		g.Notef("statements with the same ends and the same key were read as one edge")
	}
	if a := r.misplaced; a.Line > 0 {
		g.Notef("%s of the subgraph on line %d was ignored: give it in edge [...] or node [...]", draft.Quote(a.Name), a.Line)
	}
	g.DropOverridden()
	dropInvisible(g)
	return nil
}

// heading reads the kind of the graph, and any name.
func (r *dotReader) heading() (err error) {
	r.strict = r.keyword("strict")
	if r.directed = r.keyword("digraph"); !r.directed && !r.keyword("graph") {
		return r.Expected(`"graph" or "digraph"`)
	}
	if r.next() != '{' {
		_, err = r.value()
	}
	return err
}

func (r *dotReader) block(s *subgraph) error {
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
		if err := r.statement(s); err != nil {
			return err
		}
	}
	return nil
}

func (r *dotReader) statement(s *subgraph) (err error) {
	var attrs []draft.Attr
	switch start := r.Scanner; {
	case r.keyword("node"):
		return r.setDefaults(&s.own.node, &s.inForce.node)
	case r.keyword("edge"):
		return r.setDefaults(&s.own.edge, &s.inForce.edge)
	case r.keyword("graph"):
		attrs, err = r.attributes()
	case r.Peek() == '{':
		return r.chain(s)
	default:
		if _, err := r.name(); err != nil {
			return err
		}
		assigns := r.next() == '='
		if r.Scanner = start; !assigns {
			return r.chain(s)
		}
		attrs, err = r.assignment(nil)
	}
	if err != nil {
		return err
	}
	if r.Depth == 1 {
		return syntax.SetGraph(r.graph, attrs...)
	}
	for _, a := range attrs {
		if r.misplaced.Line == 0 && interpret.OfEdge(a.Name) {
			r.misplaced = a
		}
	}
	return r.spendEach(10 * len(attrs)) // reading a name takes longer than storing a value
}

// attributes reads any lists in brackets.
func (r *dotReader) attributes() (attrs []draft.Attr, err error) {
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
	a := draft.Attr{Text: "true", Line: r.Line}
	if a.Name, err = r.id(); err == nil && r.symbol("=") {
		a.Text, err = r.value()
	}
	if err != nil {
		return nil, err
	}
	attrs = append(slices.DeleteFunc(attrs, func(old draft.Attr) bool { return old.Name == a.Name }), a)
	if len(attrs) > mostAttributes {
		return nil, tooManyAttributes(a.Line)
	}
	return attrs, nil
}

func tooManyAttributes(line int) error {
	return draft.TooMany(line, mostAttributes, "attributes of one thing")
}

// chain reads a statement of nodes or a subgraph, or of edges between such.
func (r *dotReader) chain(s *subgraph) error {
	line := r.Line
	var ends [][]string
	for more := true; more; more = r.symbol("--") || r.symbol("->") {
		if len(ends) > 2*limit.Edges {
			return draft.TooMany(line, limit.Edges, "edges")
		}
		nodes, err := r.end(s)
		if err != nil {
			return err
		}
		ends = append(ends, nodes)
	}
	own, err := r.attributes()
	for i := 0; len(ends) == 1 && i < len(ends[0]) && err == nil; i++ {
		err = r.graph.Mention(ends[0][i], line, own)
		r.graph.MarkDeclared(ends[0][i])
	}
	if err != nil {
		return err
	}
	key, _ := syntax.Extract(&own, "key")
	for i, targets := range ends[1:] {
		for _, source := range ends[i] {
			for _, target := range targets {
				if err := r.edge(draft.Edge{Source: source, Target: target, Line: line, Directed: r.directed}, key, s.inForce.edge, own); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// edge adds an edge, or gives its own attributes to the earlier edge that it names again.
func (r *dotReader) edge(e draft.Edge, key string, defaults, own []draft.Attr) error {
	g, name := r.graph, edgeName{e.Source, e.Target, key}
	if !r.directed && e.Target < e.Source {
		name.source, name.target = e.Target, e.Source
	}
	if r.strict {
		name.key = ""
	} else if key != "" {
		g.Multigraph = draft.MultigraphYes
	}
	if i, ok := r.known[name]; ok {
		r.repeated = true
		return cmp.Or(g.Spend(e.Line, e.Source, e.Target, key), g.Set(&g.EdgeTable, i, own...))
	}
	if r.strict || key != "" {
		r.known[name] = len(g.Edges)
	}
	return cmp.Or(g.Spend(e.Line, key), g.AddEdge(e, defaults), g.Set(&g.EdgeTable, len(g.Edges)-1, own...))
}

// end reads a subgraph or a list of nodes, and returns the nodes.
func (r *dotReader) end(s *subgraph) (nodes []string, err error) {
	if r.keyword("subgraph") || r.Peek() == '{' {
		return r.subgraph(s)
	}
	for more := true; more; more = r.symbol(",") {
		r.next()
		line := r.Line
		n, err := r.name()
		if err == nil && r.atHyphen() {
			r.Take(1)
			whole := n.shown + "-" + r.TakeUntil(func(c rune) bool { return !isDOTLetter(c) })
			return nil, draft.Errorf(line, "%s has a hyphen outside quotes: put the name in double quotes, or write -- for an edge", draft.Quote(whole))
		}
		for err == nil && r.symbol(":") { // a port
			_, err = r.name()
		}
		if err != nil {
			return nil, err
		}
		if r.mentions++; r.mentions > limit.Mentions {
			return nil, draft.TooMany(line, limit.Mentions, "mentions of nodes")
		}
		id, err := r.node(n, line, s.inForce.node)
		if err != nil {
			return nil, err
		}
		if nodes = append(nodes, id); r.Depth > 1 {
			r.mentioned = append(r.mentioned, id)
		}
	}
	return nodes, nil
}

// node returns the id of the node with this name, which it adds if it is new. The id is the name
// as Graphviz shows it, unless another node shows the same, as "a\nb" and "a\lb" do.
func (r *dotReader) node(n name, line int, defaults []draft.Attr) (string, error) {
	if id, known := r.ids[n.written]; known {
		return id, r.graph.Spend(line)
	}
	taken := func(id string) bool { _, ok := r.graph.Find(id); return ok }
	id := n.shown
	if id == "" || taken(id) {
		id = n.written
	}
	for taken(id) {
		id += " (" + strconv.Itoa(len(r.graph.Nodes)+1) + ")"
	}
	r.ids[n.written] = id
	return id, r.graph.Mention(id, line, defaults)
}
