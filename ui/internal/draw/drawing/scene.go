// Package drawing draws a graph on a canvas: edges in braille, nodes as symbols, and labels where there is room.
package drawing

import (
	"cmp"
	"slices"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
)

// A Scene is what to draw. Views get one from [Of] and restyle it, or make their own.
type Scene struct {
	Nodes []Node
	Edges []Edge
	// Free lets the drawing stretch to fill its pane.
	Free bool
}

// A Rank says what must stay visible when there is no room for everything.
type Rank int

// The ranks.
const (
	Background Rank = iota - 1
	Normal
	Notable
	Selected
)

// A Node is a symbol with a label beside it.
type Node struct {
	At         layout.Point
	Glyph      rune
	Style      theme.Style
	Label      string
	LabelStyle theme.Style
	Rank       Rank
	// Importance orders the labels within a rank. It is added to the node's number of edges.
	Importance float64
}

// An Edge is a line, with a label on it if there is room. Parallel edges bow apart, and a loop is a small circle.
type Edge struct {
	U, V int
	// Course leads from U to V. Without one, the line is straight.
	Course *layout.Course
	Pen    canvas.Pen
	Style  theme.Style
	Label  string
	Rank   Rank
	// Hidden leaves the edge out.
	Hidden bool
}

// The symbols of nodes.
const (
	NodeGlyph      = '●'
	TerminalGlyph  = '◆'
	CutOffGlyph    = '×'
	CandidateGlyph = '□'
)

// Of returns the usual look of a network's current design: edges that are on
// are solid and those that are off dotted; the nodes that the measure names,
// candidates and nodes that are cut off have symbols of their own. Nodes and edges
// keep their indices. The scene is empty if the layout is not this network's.
func Of(net *model.Network, l layout.Layout) Scene {
	if len(l.Points) != len(net.Nodes) {
		return Scene{}
	}
	s := Scene{Nodes: make([]Node, len(net.Nodes)), Edges: make([]Edge, len(net.Edges)), Free: l.Free}
	nameless, mostCustomers := withoutNames(net), 0.0
	for _, node := range net.Nodes {
		mostCustomers = max(mostCustomers, node.Customers)
	}
	for v, node := range net.Nodes {
		importance := 5 * node.Customers / max(mostCustomers, 1)
		s.Nodes[v] = Node{At: l.Points[v], Glyph: NodeGlyph, Label: node.Name(), Importance: importance}
		if node.Core {
			s.Nodes[v].Importance += 100
		}
		if nameless[v] {
			s.Nodes[v].Set(NodeGlyph, theme.Dim, Background)
		}
		if !node.Present() {
			s.Nodes[v].Set(CandidateGlyph, theme.Dim, Normal)
		}
	}
	for _, v := range topology.Named(net) {
		if net.Nodes[v].Present() {
			s.Nodes[v].Set(TerminalGlyph, theme.Mark|theme.Bold, Notable)
		}
	}
	for _, v := range topology.CutOff(net) {
		s.Nodes[v].Set(CutOffGlyph, theme.Bad|theme.Bold, Notable)
	}
	off := 0
	for e, on := range net.Design() {
		s.Edges[e] = Edge{U: net.Edges[e].Source, V: net.Edges[e].Target, Course: l.Course(net, e), Style: theme.Dim}
		if !on {
			s.Edges[e].Pen, s.Edges[e].Style, s.Edges[e].Rank = canvas.Dotted, theme.Ghost, Background
			off++
		}
	}
	// Where every pair of nodes could be joined, the edges that are off would hide the design.
	if off > 30 && off > 2*len(net.Nodes) {
		for e := range s.Edges {
			s.Edges[e].Hidden = s.Edges[e].Rank == Background
		}
	}
	return s
}

// withoutNames marks the nodes that should stay in the background: the junctions of a map that has sites and, among
// many nodes with labels, those with only an id, or with a label that says what they are and not which, such as "splice".
func withoutNames(net *model.Network) []bool {
	const many, alike = 20, 4
	uses, madeUp := make(map[string]int, len(net.Nodes)), 0
	for _, node := range net.Nodes {
		if topology.MadeUp(node) {
			madeUp++
		} else if node.Name() == node.Label {
			uses[node.Label]++
		}
	}
	nameless := make([]bool, len(net.Nodes))
	for v, node := range net.Nodes {
		count := uses[node.Label]
		nameless[v] = topology.MadeUp(node) && madeUp < len(net.Nodes) || len(uses) > many && (count == 0 || count >= alike)
	}
	return nameless
}

// Bounds returns the corners of the smallest rectangle around the nodes and the courses.
func (s Scene) Bounds() (low, high layout.Point) {
	points := make([]layout.Point, len(s.Nodes))
	for v, node := range s.Nodes {
		points[v] = node.At
	}
	for _, edge := range s.Edges {
		if edge.Course != nil {
			points = append(points, edge.Course.Low, edge.Course.High)
		}
	}
	return layout.Bounds(points)
}

// ByImportance returns the nodes by falling rank, and within a rank by their importance plus their number of edges.
func (s Scene) ByImportance() []int {
	order, weight := make([]int, len(s.Nodes)), make([]float64, len(s.Nodes))
	for v, node := range s.Nodes {
		order[v], weight[v] = v, node.Importance+1e9*float64(node.Rank)
	}
	for _, e := range s.Edges {
		weight[e.U]++
		weight[e.V]++
	}
	slices.SortFunc(order, func(u, v int) int { return cmp.Or(cmp.Compare(weight[v], weight[u]), u-v) })
	return order
}

// Set gives a node and its label a look.
func (n *Node) Set(glyph rune, style theme.Style, rank Rank) {
	n.Glyph, n.Style, n.LabelStyle, n.Rank = glyph, style, style, rank
}

// Set gives an edge a look, and shows it if it was hidden.
func (e *Edge) Set(pen canvas.Pen, style theme.Style, label string, rank Rank) {
	e.Pen, e.Style, e.Label, e.Rank, e.Hidden = pen, style, label, rank, false
}

// Compare restyles a scene made of design to, to show the way there from
// design from: edges to add are thick with a plus, and edges to drop dashed with a minus.
func (s Scene) Compare(from, to model.Design) {
	for e := range min(len(s.Edges), len(from), len(to)) {
		if to[e] && !from[e] {
			s.Edges[e].Set(canvas.Thick, theme.Good, "+"+model.EdgeID(e), Notable)
		} else if from[e] && !to[e] {
			s.Edges[e].Set(canvas.Dashed, theme.Bad, "−"+model.EdgeID(e), Normal)
		}
	}
}
