// Package drawing draws a graph on a canvas: edges in braille, nodes as symbols, and labels where there is room.
package drawing

import (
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
}

// An Edge is a line, with a label on it if there is room. Parallel edges bow apart, and a loop is a small circle.
type Edge struct {
	U, V  int
	Pen   canvas.Pen
	Style theme.Style
	Label string
	Rank  Rank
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
// are solid and those that are off dotted; named terminals, candidates and
// nodes that are cut off have symbols of their own. Nodes and edges keep their
// indices. The scene is empty if the layout is not this network's.
func Of(net *model.Network, l layout.Layout) Scene {
	if len(l.Points) != len(net.Nodes) {
		return Scene{}
	}
	s := Scene{Nodes: make([]Node, len(net.Nodes)), Edges: make([]Edge, len(net.Edges)), Free: l.Free}
	labelled := slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return n.Label != "" })
	for v, node := range net.Nodes {
		s.Nodes[v] = Node{At: l.Points[v], Glyph: NodeGlyph, Label: node.Name()}
		if labelled && node.Label == "" && len(net.Nodes) > 100 {
			s.Nodes[v].Set(NodeGlyph, theme.Dim, Background)
		}
		if !node.Present() {
			s.Nodes[v].Set(CandidateGlyph, theme.Dim, Normal)
		}
	}
	for _, v := range net.Terminals {
		if net.Nodes[v].Present() {
			s.Nodes[v].Set(TerminalGlyph, theme.Mark|theme.Bold, Notable)
		}
	}
	for _, v := range topology.CutOff(net) {
		s.Nodes[v].Set(CutOffGlyph, theme.Bad|theme.Bold, Notable)
	}
	off := 0
	for e, on := range net.Design() {
		s.Edges[e] = Edge{U: net.Edges[e].Source, V: net.Edges[e].Target, Style: theme.Dim}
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
