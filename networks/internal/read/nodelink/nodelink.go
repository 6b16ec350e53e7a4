// Package nodelink reads a network from JSON: node-link form as NetworkX, D3, TopoHub and netrel
// write it, Cytoscape's elements, a bare list of edges, or a data frame. A first pass finds the
// edges (find.go), and a second reads them with the nodes and the values of their graph.
package nodelink

import (
	"cmp"
	"slices"
	"strings"

	"netrel/internal/setting"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

type nodeLinkReader struct {
	itemReader
	graph *draft.Graph
	list  edgeList
	// nodes wait for the end of the file, when it is known how the edges name them.
	nodes      []draft.PendingNode
	containers map[string]bool
	// These say that some end of an edge, and some node's id, is a string.
	quotedEnds, quotedIDs bool
	sawNodes              bool
	// says holds "directed" and "multigraph".
	says map[string]string
	// frame takes the edges if the names of their ends are not known, or are the user's to say.
	frame *frame
	// headings name the values of edges that are arrays, if the first array is a header.
	headings []string
	attrs    []draft.Attr
}

// Read fills g from the network that the text holds.
func Read(g *draft.Graph, text string) error {
	text = joinLines(text)
	list, rival, err := findEdges(text)
	if err != nil {
		return err
	}
	if list == nil {
		if isFrame, err := readFrame(g, text); isFrame || err != nil {
			return err
		}
		if isList, err := readNeighbours(g, text); isList || err != nil {
			return err
		}
		return draft.Errorf(0, `the JSON has no "links" or "edges": write it in node-link form, as NetworkX's node_link_data does`)
	}
	if rival > 0 {
		g.Notef("the file has more than one list of edges: that on line %d was read, and that on line %d ignored", list.line, rival)
	}
	r := &nodeLinkReader{itemReader: newItemReader(text), graph: g, list: *list, containers: map[string]bool{}, says: map[string]string{}}
	if r.Scanner = list.scope; r.At == list.at {
		err = r.edges()
	} else {
		err = r.graphObject()
	}
	if err != nil {
		return err
	}
	g.Multigraph = syntax.DeclaredMultigraph(r.says["multigraph"])
	if err := r.declareNodes(); err != nil {
		return err
	}
	if err := r.readFrame(); err != nil {
		return err
	}
	for i := range g.Edges {
		g.Edges[i].Directed = r.says["directed"] == "true" || r.says["directed"] == "1"
	}
	r.mergeKeyed()
	syntax.DropDrawnNodes(g, r.containers, "container")
	return nil
}

// joinLines makes an array of JSON Lines, in which each line is an edge. It returns any other text as it is.
func joinLines(text string) string {
	r := newItemReader(text)
	first, _, several := strings.Cut(strings.TrimSpace(r.Rest()), "\n")
	if first = strings.TrimSpace(first); !several || !strings.HasPrefix(first, "{") || !strings.HasSuffix(first, "}") {
		return text
	}
	if _, _, isEdge := r.startOfItem().ends(); !isEdge || r.Next() != '{' {
		return text
	}
	var joined strings.Builder
	for line := range strings.Lines(text) {
		if joined.WriteString(strings.TrimSpace(line)); strings.HasSuffix(strings.TrimSpace(line), "}") {
			joined.WriteByte(',')
		}
		joined.WriteByte('\n')
	}
	return "[" + joined.String() + "]"
}

// graphObject reads an object of the graph, which may hold the nodes, the edges, values, and further such objects.
func (r *nodeLinkReader) graphObject() error {
	holdsEdges := r.At == r.list.holder
	return r.Object(func(name string) error {
		key, isList := strings.ToLower(name), r.Peek() == '[' || r.Peek() == '{'
		switch {
		case r.At == r.list.at:
			return r.edges()
		case r.At == r.list.nodes, r.list.nodes == 0 && !r.sawNodes && isList && slices.Contains(nodeLists, key):
			return r.nodeList()
		case slices.Contains(graphObjects, key) && r.Peek() == '{':
			return r.graphObject()
		case isList && interpret.OfGroup(name):
			return r.RiskGroups(r.graph)
		case (key == "terminals" || key == "core") && r.Peek() == '[':
			return r.Array(func() error { return r.graphValue(key) })
		case key == "directed" || key == "multigraph":
			value, err := r.Flat()
			if holdsEdges || r.says[key] == "" {
				r.says[key] = value
			}
			return err
		case isList && r.Peek() == '[' && r.graph.GraphTable.Column(name) == nil && interpret.LooksLikeRisk(name):
			r.graph.Notef(`%s on line %d may describe risks, but was not read: list groups under "risk_groups", and name them under "srlg" of their members`, draft.Quote(name), r.Line)
			return cmp.Or(r.graph.Set(&r.graph.GraphTable, 0, draft.Attr{Name: name, Line: r.Line}), r.Ignore())
		case isList:
			return r.Ignore()
		}
		return r.graphValue(name)
	})
}

func (r *nodeLinkReader) graphValue(name string) error {
	line := r.Line
	text, err := r.Flat()
	if err != nil {
		return err
	}
	return syntax.SetGraph(r.graph, draft.Attr{Name: name, Text: text, Line: line})
}

// edges reads an array of edges, or an object of them by id.
func (r *nodeLinkReader) edges() error {
	if r.Peek() == '{' {
		return r.Object(func(string) error { return r.edge() })
	}
	return r.Array(r.edge)
}

func (r *nodeLinkReader) edge() error {
	e := draft.Edge{Line: r.Line}
	if r.Peek() == '[' {
		r.attrs, r.quotedEnds = r.attrs[:0], true
		if err := r.Array(r.tupleValue); err != nil {
			return err
		}
		if len(r.graph.Edges) == 0 && r.headings == nil {
			if r.headings = asHeadings(r.attrs); r.headings != nil {
				return nil
			}
		}
		e.Source, e.Target = syntax.ExtractEnds(&r.attrs)
		return r.graph.AddEdge(e, r.attrs)
	}
	it, err := r.item()
	if err != nil {
		return err
	}
	if !r.list.named && it.isCytoscapeNode() {
		return r.addNode("", e.Line, it)
	}
	layer, names, found := it.ends()
	if !found {
		it.splitPair()
		layer, names, found = it.ends()
	}
	if r.frame == nil && len(r.graph.Edges) == 0 && (r.graph.Choices.Ends != "" || !found && !it.has("source", "target")) {
		r.frame = &frame{}
	}
	if r.frame != nil {
		return r.addRow(it)
	}
	if !found {
		names = [2]string{"source", "target"}
	}
	quoted := it.isQuoted(names[0]) || it.isQuoted(names[1])
	r.quotedEnds = r.quotedEnds || quoted
	source, _ := syntax.Extract(&it.layers[layer], names[0])
	target, _ := syntax.Extract(&it.layers[layer], names[1])
	e.Source, e.Target = asID(source, quoted), asID(target, quoted)
	r.attrs = r.values(r.attrs[:0], it)
	return r.graph.AddEdge(e, r.attrs)
}

// asHeadings returns the values of an array if they are a header, or nil. It names the ends and, since ["u", "v"]
// may be an edge, also a value or "to" or "target".
func asHeadings(values []draft.Attr) (headings []string) {
	sure := false
	for _, a := range values {
		headings = append(headings, a.Text)
		sure = sure || len(values) > 2 && interpret.OfEdge(a.Text) || strings.EqualFold(a.Text, "to") || strings.EqualFold(a.Text, "target")
	}
	if !sure || !hasEnds(headings) {
		return nil
	}
	return headings
}

// tupleValue reads one value of an edge written as [source, target], with perhaps further values or an object of them.
func (r *nodeLinkReader) tupleValue() error {
	if r.Peek() == '{' {
		it, err := r.item()
		for _, a := range r.values(nil, it) {
			err = cmp.Or(err, syntax.AppendAttr(&r.attrs, a))
		}
		return err
	}
	a, quoted := draft.Attr{Name: syntax.PositionalName(len(r.attrs)), Line: r.Line}, r.Peek() == '"'
	if len(r.attrs) < len(r.headings) {
		a.Name = r.headings[len(r.attrs)]
	}
	text, err := r.Flat()
	a.Text = asID(text, quoted)
	return cmp.Or(err, syntax.AppendAttr(&r.attrs, a))
}

func (r *nodeLinkReader) addRow(it *item) (err error) {
	row := len(r.frame.rows)
	r.quotedEnds = true
	for _, a := range r.values(nil, it) {
		err = cmp.Or(err, r.frame.set(row, a))
	}
	return err
}

// readFrame reads the edges that were collected as a table. If the file lists its nodes, their ends must be among them.
func (r *nodeLinkReader) readFrame() error {
	if r.frame == nil {
		return nil
	}
	g, listed := r.graph, len(r.graph.Nodes)
	if err := r.frame.read(g); err != nil {
		return err
	}
	if listed > 0 && len(g.Nodes) > listed {
		n := g.Nodes[listed]
		return draft.Errorf(n.Line, "an edge's end is %s, but no node has that id: add the node, or name the ends with %v",
			draft.Quote(n.ID), setting.Option("Ends"))
	}
	return nil
}

// mergeKeyed makes one edge of those with the same ends and the same "key" in a multigraph, as NetworkX does.
func (r *nodeLinkReader) mergeKeyed() {
	g := r.graph
	if g.Multigraph != draft.MultigraphYes || g.EdgeTable.Column("key") == nil {
		return
	}
	into, first := make([]int, len(g.Edges)), map[[3]string]int{}
	merged := false
	for i, key := range g.EdgeTable.Texts("key", len(g.Edges)) {
		e := g.Edges[i]
		if !e.Directed && e.Target < e.Source {
			e.Source, e.Target = e.Target, e.Source
		}
		name := [3]string{e.Source, e.Target, key}
		if earlier, known := first[name]; known && key != "" {
			into[i], merged = earlier, true
		} else {
			into[i], first[name] = i, i
		}
	}
	if merged {
		g.MergeEdges(into)
		g.Notef("edges with the same ends and the same key were read as one edge")
	}
}
