// Package draft holds what a file says before anyone decides what it means:
// nodes, edges and named values, all still text, each with its line. Every
// reader fills a [Graph], which enforces the limits as it grows.
package draft

import (
	"slices"
	"strconv"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/limit"
)

// A Graph is a network as a file spells it. The zero value is empty and ready.
type Graph struct {
	Nodes []Node
	Edges []Edge
	// The attributes of the whole graph, of the nodes and of the edges. The rows
	// of the last two are indices of Nodes and Edges.
	GraphTable, NodeTable, EdgeTable Table
	// Groups are the shared risks, each with its name as ID, and GroupTable holds their attributes.
	Groups     []Node
	GroupTable Table

	// Choices are the user's answers to doubts. They are set before a reader starts.
	Choices Choices

	// Tabular says that the file is a table, in which people type the names and the headings.
	Tabular bool
	// Multigraph is what the file itself says about edges that have the same ends.
	Multigraph Multigraph
	// LengthUnit is the unit of a length that names none, where the format or the program that wrote the file fixes it.
	LengthUnit string
	// Unheaded names the columns without a heading that may be p or cost. If nil, they are the third and the fourth.
	Unheaded []string
	// Symmetric says that arcs stand for edges, as in a matrix, so that merging them is no guess.
	Symmetric bool
	// Localised says that a number such as 1.200 may have a point between its thousands.
	Localised bool
	// YDown says that y grows downwards, as on a screen.
	YDown bool
	// Locate words a line number, where "line 7" would not do.
	Locate func(line int) string

	Notes []error
	// Preview is filled by the readers of tables.
	Preview Preview

	index, groupIndex map[string]int
	values            int
}

// A Node is told apart from others by its ID.
type Node struct {
	ID   string
	Line int
	// Declared says that the file lists it as a node, and does not only name it as an end.
	Declared bool
	// MadeUp marks a junction or a loose end, which the reader of a map adds where lines end.
	MadeUp bool
}

// A PendingNode has been read, but not yet declared.
type PendingNode struct {
	Node
	Attrs []Attr
}

// A Multigraph says whether edges with the same ends are parallel edges.
type Multigraph int

// What a file may say of it.
const (
	// MultigraphUnsaid leaves it to the evidence: see package interpret.
	MultigraphUnsaid Multigraph = iota
	// MultigraphYes makes every repeat a parallel edge.
	MultigraphYes
	// MultigraphNo makes every repeat the same edge.
	MultigraphNo
)

// An Edge names its ends by id. A Directed one is an arc.
type Edge struct {
	Source, Target string
	Line           int
	Directed       bool
	// Route is set by the readers of maps. Other formats give it as an attribute.
	Route model.Route
	// Share, unless 0, says that the edge is that part of a line, and that its attributes are those of the whole line.
	Share float64
}

// An Attr is one named value.
type Attr struct {
	Name, Text string
	Line       int
}

// A Table holds attributes by name, in the order in which the names first came.
type Table struct {
	Columns []*Column
	byName  map[string]*Column
	cells   int
}

// A Column holds every value that was given under one name. Of two for one row, the later counts.
type Column struct {
	Name  string
	Cells []Cell
}

// A Cell is one value of a column. Lines count from 1, so the zero Cell is one that was not given.
type Cell struct {
	Text      string
	Row, Line int32
}

// Notef records a guess for the user.
func (g *Graph) Notef(format string, args ...any) {
	g.Notes = append(g.Notes, setting.Errorf(format, args...))
}

// Place words a line number for a message.
func (g *Graph) Place(line int) string {
	if g.Locate != nil {
		return g.Locate(line)
	}
	return "line " + strconv.Itoa(line)
}

// Find returns the index of the node with this id.
func (g *Graph) Find(id string) (int, bool) {
	i, ok := g.index[id]
	return i, ok
}

// Declare adds a node whose id must be new.
func (g *Graph) Declare(id string, line int, attrs []Attr) error {
	if i, ok := g.Find(id); ok {
		return Errorf(line, "the node id %s was already used on %s: give each node an id of its own", Quote(id), g.Place(g.Nodes[i].Line))
	}
	err := g.Mention(id, line, attrs)
	g.MarkDeclared(id)
	return err
}

// Mention adds a node unless it is there already, and sets these attributes of it.
func (g *Graph) Mention(id string, line int, attrs []Attr) error {
	i, ok := g.Find(id)
	switch {
	case ok:
	case id == "":
		return Errorf(line, "a node has no id: give it one")
	case len(g.Nodes) == limit.Nodes:
		return TooMany(line, limit.Nodes, "nodes")
	default:
		if g.index == nil {
			g.index = map[string]int{}
		}
		i = len(g.Nodes)
		g.index[id], g.Nodes = i, push(g.Nodes, Node{ID: id, Line: line})
	}
	return g.Set(&g.NodeTable, i, attrs...)
}

// AddEdge adds an edge whose ends are declared elsewhere in the file.
func (g *Graph) AddEdge(e Edge, attrs []Attr) error {
	const most = 2 * limit.Edges // the two directions of each edge may yet be merged
	switch {
	case e.Source == "" && e.Target == "":
		return Errorf(e.Line, `an edge lacks both ends: give it a "source" and a "target"`)
	case e.Source == "" || e.Target == "":
		return Errorf(e.Line, `the edge at %s lacks an end: give it both a "source" and a "target"`, Quote(e.Source+e.Target))
	case len(g.Edges) >= most:
		return TooMany(e.Line, limit.Edges, "edges")
	}
	if err := g.Spend(e.Line, e.Source, e.Target); err != nil {
		return err
	}
	g.Edges = push(g.Edges, e)
	return g.Set(&g.EdgeTable, len(g.Edges)-1, attrs...)
}

// Join adds an edge, and whichever of its ends is new.
func (g *Graph) Join(e Edge, attrs []Attr) error {
	if err := g.AddEdge(e, attrs); err != nil {
		return err
	}
	if err := g.Mention(e.Source, e.Line, nil); err != nil {
		return err
	}
	return g.Mention(e.Target, e.Line, nil)
}

// Set gives attributes to one row of one of g's tables.
func (g *Graph) Set(t *Table, row int, attrs ...Attr) error {
	const columnWeight = 20 // a column takes about the memory of so many cells
	for _, a := range attrs {
		if t.cells++; t == &g.GraphTable && t.cells > limit.Together {
			return TooManyTogether(a.Line)
		}
		column := t.byName[a.Name]
		if column == nil {
			if t.byName == nil {
				t.byName = map[string]*Column{}
			}
			column = &Column{Name: a.Name}
			t.byName[a.Name], t.Columns = column, append(t.Columns, column)
			g.values += columnWeight
		}
		if err := g.Spend(a.Line, a.Name, a.Text); err != nil {
			return err
		}
		column.Cells = push(column.Cells, Cell{a.Text, int32(row), int32(a.Line)})
	}
	return nil
}

// push appends by doubling. Left to itself, append would copy a long list five times over.
func push[T any](list []T, item T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, item)
}

// Spend counts one value made of these texts against the limit.
func (g *Graph) Spend(line int, texts ...string) error {
	if g.values += Weight(texts...); g.values > limit.Values {
		return TooMany(line, limit.Values, "values")
	}
	return nil
}

// Weight returns for how many values one that is made of these texts counts. A
// long text counts for many, since a default or a shared string costs its length each time it is used.
func Weight(texts ...string) int {
	bytes := 0
	for _, s := range texts {
		bytes += len(s)
	}
	return 1 + bytes/64
}
