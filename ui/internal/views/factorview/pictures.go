package factorview

import (
	"slices"

	"netrel/solver"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/explain/narrate"
	"netrel/ui/internal/teach/figure"
)

// drawMinors draws a split minor between its two children, and a reduced one before its only child. The minor at hand has the focus.
func (v *View) drawMinors(c canvas.Canvas, f *frame) {
	head, children := f.family()
	boxes := []canvas.Canvas{c}
	switch len(children) {
	case 1:
		left, right := c.CutLeft(c.W / 2)
		boxes = []canvas.Canvas{left, right}
	case 2:
		side := c.W * 13 / 40
		left, rest := c.CutLeft(side)
		middle, right := rest.CutLeft(rest.W - side)
		boxes = []canvas.Canvas{middle, left, right}
	}
	n := v.narrator()
	if title := n.Name(head); head.Depth == 0 && !v.options.CEM {
		v.drawMinor(boxes[0], f, title+": whole network", head)
	} else {
		v.drawMinor(boxes[0], f, title, head)
	}
	for i, child := range children {
		outcome := n.Outcome(head, child)
		if len(children) == 1 {
			outcome = "after " + outcome
			if head.Rule == solver.RuleSeries || head.Rule == solver.RuleParallel {
				child.Edges = head.Edges[:1] // the new edge
			}
		} else if child.Path != f.step.Path {
			child.Edges = nil // Only the step's own pivot is marked.
		}
		v.drawMinor(boxes[1+i], f, n.Name(child)+": "+outcome, child)
	}
}

// drawMinor draws a minor in a box, with its value below. It marks the edges that the rule acts on, or those that are being picked.
func (v *View) drawMinor(box canvas.Canvas, f *frame, title string, m solver.Minor) {
	atHand := m.Path == f.step.Path
	c := box.Box(title, "", atHand)
	value := canvas.S(" R = ? ", theme.Dim)
	if m.Known {
		value = canvas.S(" R = "+narrate.Value(m.R)+" ", theme.Accent|theme.Bold)
	}
	box.Inset(1, 0).Center(box.H-1, value)
	_, points := v.scene()
	if len(points) != len(f.net.Nodes) {
		c.Notice("laying out…")
		return
	}
	shape := f.shape(m)
	drawn := figure.Of(shape, points).With(figure.Marked, m.Edges...)
	if v.offered != nil && atHand {
		drawn = figure.Of(shape, points).With(figure.Picked, v.offered[v.picked].Edges...)
	}
	// A child's new edge would show the p that the quiz is asking for.
	drawn.ShowP = c.W >= 36 && (v.quiz.turn == nil || atHand)
	if m.Rule == solver.RuleDisconnected && atHand {
		drawn.CutOff = cutOff(shape)
	}
	picture := drawn.Draw(c)
	c.On(canvas.Click, func(x, y int) {
		if e, found := picture.EdgeAt(x, y); found {
			v.clickEdge(shape.Edges[e].Index)
		}
	})
}

// cutOff returns the nodes of a disconnected minor that are to blame: the terminals that are down, or else one that is apart.
func cutOff(shape narrate.Shape) (nodes []int) {
	for v, node := range shape.Nodes {
		if slices.ContainsFunc(node.Members, func(member int) bool { return slices.Contains(shape.Down, member) }) {
			nodes = append(nodes, v)
		}
	}
	if nodes == nil {
		lonely, _ := shape.Apart()
		nodes = []int{lonely}
	}
	return nodes
}
