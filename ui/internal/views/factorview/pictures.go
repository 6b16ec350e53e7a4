package factorview

import (
	"slices"
	"strings"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/narrate"
)

const mergedGlyph = '◉'

// drawMinors draws a minor between G − e on its left and G / e on its right. The minor at hand has the focus.
func (v *View) drawMinors(c canvas.Canvas, f *frame) {
	side := c.W * 13 / 40
	left, rest := c.CutLeft(side)
	middle, right := rest.CutLeft(rest.W - side)
	head, children := f.family()
	v.drawMinor(middle, f, "G", head)
	for i, box := range [2]canvas.Canvas{left, right} {
		made := slices.IndexFunc(children, func(child solver.Minor) bool {
			return child.Source[head.Edges[len(head.Edges)-1]] == "23"[i]
		})
		if made < 0 {
			box.Box("", "", false).Notice(noChild(head, i))
			continue
		}
		child := children[made]
		if child.Source != f.step.Source {
			child.Edges = nil // Only the step's own pivot is marked.
		}
		v.drawMinor(box, f, narrate.Branch(head, child), child)
	}
}

// noChild says why a side, 0 for deleting and 1 for contracting, has no minor.
func noChild(m solver.Minor, side int) string {
	switch m.Rule {
	case "":
		return "?"
	case solver.RuleLoop:
		return "contracting a loop gives the same minor"
	case solver.RuleSeries, solver.RuleParallel:
		return "a reduction needs only one child"
	}
	return [2]string{"nothing to delete", "nothing to contract"}[side]
}

// drawMinor draws a minor in a box, with its source vector on top and its value
// below. It marks the edges that the rule acts on, or the one that is being picked.
func (v *View) drawMinor(box canvas.Canvas, f *frame, name string, m solver.Minor) {
	atHand := m.Source == f.step.Source
	c := box.Box(name, narrate.Vector(m.Source, max(4, box.W-canvas.Width(name)-11)), atHand)
	value := canvas.S(" R = ? ", theme.Dim)
	if m.Known {
		value = canvas.S(" R = "+narrate.Value(m.R)+" ", theme.Accent|theme.Bold)
	}
	box.Inset(1, 0).Center(box.H-1, value)
	if len(v.env.Layout.Points) != len(f.net.Nodes) {
		c.Notice("laying out…")
		return
	}
	shape, picking := f.shapes[m.Source], v.picking && atHand
	s := v.scene(c, f.net, shape)
	for i, e := range shape.Edges {
		switch {
		case picking && e.Index == v.env.Doc.Selected:
			s.Edges[i].Set(canvas.Thick, theme.Warn, "["+model.EdgeID(e.Index)+"]", drawing.Selected)
		case !picking && slices.Contains(m.Edges, e.Index):
			s.Edges[i].Set(canvas.Thick, theme.Accent, model.EdgeID(e.Index), drawing.Selected)
		}
	}
	if m.Rule == solver.RuleDisconnected && atHand {
		lonely, _ := shape.Apart()
		s.Nodes[lonely].Set(drawing.CutOffGlyph, theme.Bad|theme.Bold, drawing.Selected)
	}
	picture := drawing.Draw(c, s, nil)
	c.On(canvas.Click, func(x, y int) {
		if e, found := picture.EdgeAt(x, y); found {
			v.clickEdge(shape.Edges[e].Index)
		}
	})
}

// scene returns the drawing of a minor. Edges are named where the pane has room for that.
func (v *View) scene(c canvas.Canvas, net *model.Network, shape narrate.Shape) drawing.Scene {
	s := drawing.Scene{Nodes: make([]drawing.Node, len(shape.Nodes)), Edges: make([]drawing.Edge, len(shape.Edges)), Free: true}
	for i, node := range shape.Nodes {
		s.Nodes[i] = drawing.Node{At: v.placeOf(node), Glyph: drawing.NodeGlyph, Label: net.Nodes[node.Members[0]].Name()}
		if len(node.Members) > 1 {
			s.Nodes[i].Label = mergedLabel(net, node, max(8, min(24, c.W/3)))
			s.Nodes[i].Set(mergedGlyph, theme.Good|theme.Bold, drawing.Selected)
		}
		if node.Terminal && len(net.Terminals) > 0 {
			s.Nodes[i].Set(drawing.TerminalGlyph, theme.Mark|theme.Bold, max(s.Nodes[i].Rank, drawing.Notable))
		}
	}
	// Two nodes lie side by side, where their parallel edges have most room.
	if len(s.Nodes) == 2 {
		first := 0
		if s.Nodes[1].At.X < s.Nodes[0].At.X {
			first = 1
		}
		s.Nodes[first].At, s.Nodes[1-first].At = layout.Point{}, layout.Point{X: 1}
	}
	named, style := len(shape.Edges) <= max(6, c.W*c.H/40), theme.Dim
	if len(shape.Edges) > c.W*c.H/4 {
		style = theme.Ghost // In a thicket, the pivot must stand out.
	}
	for i, e := range shape.Edges {
		s.Edges[i] = drawing.Edge{U: e.U, V: e.V, Style: style}
		if named {
			s.Edges[i].Label = model.EdgeID(e.Index)
		}
	}
	return s
}

// mergedLabel joins the names of a node's members with plus signs, and shortens each if they would not fit w cells.
func mergedLabel(net *model.Network, node narrate.Node, w int) string {
	names := make([]string, min(len(node.Members), w))
	for i := range names {
		names[i] = net.Nodes[node.Members[i]].Name()
	}
	if canvas.Width(strings.Join(names, "+")) > w {
		for i, name := range names {
			letters := []rune(name)
			names[i] = string(letters[:min(len(letters), max(3, (w+1)/len(names)-1))])
		}
	}
	return strings.Join(names, "+")
}

// placeOf puts a merged node among its members, a little nearer the first, so
// that the two diagonals of a square do not end up in one place.
func (v *View) placeOf(node narrate.Node) layout.Point {
	points := v.env.Layout.Points
	sum := points[node.Members[0]]
	for _, member := range node.Members {
		sum.X, sum.Y = sum.X+points[member].X, sum.Y+points[member].Y
	}
	count := float64(len(node.Members) + 1)
	return layout.Point{X: sum.X / count, Y: sum.Y / count}
}
