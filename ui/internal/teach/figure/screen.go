package figure

import (
	"slices"
	"strings"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/narrate"
)

// Draw draws the figure on the terminal. Every terminal is a diamond, also where all nodes are terminals.
func (f Figure) Draw(c canvas.Canvas) drawing.Picture {
	// In a small figure every name matters, so all get the rank that is never left out.
	rank, small := drawing.Normal, len(f.Edges) <= 12
	if small {
		rank = drawing.Selected
	}
	s := drawing.Scene{Nodes: make([]drawing.Node, len(f.Nodes)), Edges: make([]drawing.Edge, len(f.Edges)), Free: true}
	for v, node := range f.Nodes {
		s.Nodes[v] = drawing.Node{At: f.Places[v], Glyph: drawing.NodeGlyph, Label: f.nodeLabel(node, max(8, min(24, c.W/3))), Rank: rank}
		switch {
		case slices.Contains(f.CutOff, v):
			s.Nodes[v].Set(drawing.CutOffGlyph, theme.Bad|theme.Bold, drawing.Selected)
		case node.Terminal && len(node.Members) > 1:
			s.Nodes[v].Set(drawing.TerminalGlyph, theme.Mark|theme.Bold, drawing.Selected)
		case node.Terminal && (small || len(f.Net.Terminals) > 0):
			s.Nodes[v].Set(drawing.TerminalGlyph, theme.Mark|theme.Bold, max(rank, drawing.Notable))
		case node.Terminal:
			s.Nodes[v].Glyph = drawing.TerminalGlyph
		case len(node.Members) > 1:
			s.Nodes[v].Set(drawing.NodeGlyph, theme.Bold, drawing.Selected)
		}
	}
	named, style := small || len(f.Edges) <= c.W*c.H/40, theme.Dim
	if len(f.Edges) > c.W*c.H/4 {
		style = theme.Ghost // In a thicket, the marked edges must stand out.
	}
	f.ShowP = f.ShowP && 40*len(f.Edges) <= c.W*c.H
	for i, e := range f.Edges {
		s.Edges[i] = drawing.Edge{U: e.U, V: e.V, Style: style, Rank: rank}
		switch look := f.Looks[e.Index]; {
		case look == Marked:
			s.Edges[i].Set(canvas.Thick, theme.Accent, f.label(e), drawing.Selected)
		case look == Picked:
			s.Edges[i].Set(canvas.Thick, theme.Warn, "["+e.ID+"]", drawing.Selected)
		case look == Failed:
			s.Edges[i].Set(canvas.Dotted, theme.Bad, f.label(e), rank)
		case named:
			s.Edges[i].Label = f.label(e)
		}
	}
	return drawing.Draw(c, s, nil)
}

// nodeLabel joins the names of a node's members with plus signs, and shortens each if they would not fit w cells.
func (f Figure) nodeLabel(node narrate.Node, w int) string {
	names := make([]string, min(len(node.Members), w))
	for i := range names {
		names[i] = f.Net.Nodes[node.Members[i]].Name()
	}
	if len(names) > 1 && canvas.Width(strings.Join(names, "+")) > w {
		for i, name := range names {
			letters := []rune(name)
			names[i] = string(letters[:min(len(letters), max(3, (w+1)/len(names)-1))])
		}
	}
	return strings.Join(names, "+")
}

// EdgeList names the edges of a shape with their ends and their p, for the line under its drawing.
// Where that would be long, the ends are left to the drawing.
func EdgeList(shape narrate.Shape) []canvas.Span {
	const mostEdges, longList = 40, 135
	list := func(withEnds bool) (spans []canvas.Span) {
		for _, e := range shape.Edges[:min(len(shape.Edges), mostEdges)] {
			rest := " " + narrate.Value(e.P) + ", "
			if withEnds {
				rest = " " + strings.ReplaceAll(shape.Ends(e), " – ", "–") + rest
			}
			spans = append(spans, canvas.S(e.ID, theme.Bold), canvas.S(rest, theme.Plain))
		}
		for _, part := range shape.Risks[:min(len(shape.Risks), mostEdges)] {
			n := narrate.Narrator{Net: shape.Net}
			spans = append(spans, canvas.S(n.PartName(part), theme.Bold), canvas.S(" "+narrate.Value(n.PartP(part))+", ", theme.Plain))
		}
		return spans
	}
	spans := list(true)
	if canvas.LineWidth(spans...) > longList {
		spans = list(false)
	}
	if len(spans) == 0 {
		return []canvas.Span{canvas.S("◆ terminal. No edges are left.", theme.Dim)}
	}
	last := &spans[len(spans)-1]
	last.Text = strings.TrimSuffix(last.Text, ", ")
	return append([]canvas.Span{canvas.S("◆ terminal. p: ", theme.Dim)}, spans...)
}
