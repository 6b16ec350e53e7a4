package explore

import (
	"slices"

	"netrel/internal/text"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// nodePane is the list of nodes, for choosing terminals and for editing.
type nodePane struct {
	env    *view.Env
	camera *drawing.Camera
	list   widget.List
}

func newNodePane(env *view.Env, camera *drawing.Camera) *nodePane {
	p := &nodePane{env: env, camera: camera}
	p.list.Chosen = p.selected(edit.ToggleTerminal)
	return p
}

func (p *nodePane) sync() { p.list.SetLen(len(p.env.Doc.Net().Nodes)) }

// selected returns an action on the selected node.
func (p *nodePane) selected(act func(env *view.Env, v int)) func() {
	return func() {
		if p.list.Len == 0 {
			p.env.Refuse("There are no nodes yet. n adds one.")
			return
		}
		act(p.env, p.list.Cursor)
	}
}

func (p *nodePane) move(right, down float64) func() {
	return p.selected(func(env *view.Env, v int) {
		if env.Placing() {
			env.Refuse("The network is still being laid out.")
			return
		}
		edit.MoveNode(env, v, p.camera.Shift(env.Layout.Points[v], right, down))
	})
}

func (p *nodePane) keys() []widget.Key {
	join := func(off bool) func() { return p.selected(func(env *view.Env, v int) { edit.AddEdge(env, v, off) }) }
	return slices.Concat([]widget.Key{
		{Press: "space", Hint: "terminal", Help: "name the node as a terminal, or not", Do: p.selected(edit.ToggleTerminal)},
		{Press: "*", Hint: "all", Help: "make all nodes terminals again", Do: func() { edit.AllTerminals(p.env) }},
		{Press: "a", Hint: "add edge", Help: "add an edge from this node", Do: join(false)},
		{Press: "A", Help: "add a candidate edge from this node", Do: join(true)},
		{Press: "R", Hint: "rename", Help: "rename the node", Do: p.selected(edit.RenameNode)},
		{Press: "H shift+left", Hint: "move", Help: "move the node", Do: p.move(-2, 0)},
		{Press: "J shift+down", Do: p.move(0, 1)},
		{Press: "K shift+up", Do: p.move(0, -1)},
		{Press: "L shift+right", Do: p.move(2, 0)},
		{Press: "x delete", Help: "delete the node and its edges", Do: p.selected(edit.DeleteNode)},
		{Press: "C", Help: "make the node a candidate for expansion, or not", Do: p.selected(edit.ToggleCandidate)},
		{Press: "c", Help: "type a candidate's cost", Do: p.selected(edit.TypeNodeCost)},
		{Press: "enter", Help: "choose a candidate, or take it out again", Do: p.selected(edit.ToggleChosen)},
		{Press: "/", Help: "find a node", Do: func() { edit.PickNode(p.env, "Find node", func(v int) { p.list.Cursor = v }) }},
	}, p.list.Keys("node"))
}

func (p *nodePane) decorate(s *drawing.Scene) []int {
	node := &s.Nodes[p.list.Cursor]
	node.Set(node.Glyph, theme.Accent|theme.Bold, drawing.Selected)
	node.LabelStyle |= theme.Reverse
	return []int{p.list.Cursor}
}

func (p *nodePane) draw(c canvas.Canvas, focused bool) {
	net, note := p.env.Doc.Net(), "all are terminals"
	if len(net.Terminals) > 0 {
		note = text.Plural(len(net.Terminals), "terminal")
	}
	c = c.Box("Nodes", note, focused)
	if len(net.Nodes) == 0 {
		c.Notice("No nodes yet. n adds one.")
		return
	}
	degree := make([]int, len(net.Nodes))
	for e, on := range net.Design() {
		if on {
			degree[net.Edges[e].Source]++
			degree[net.Edges[e].Target]++
		}
	}
	p.list.Draw(c, focused, func(row canvas.Canvas, v int) {
		node, sign, ink, role := net.Nodes[v], drawing.NodeGlyph, theme.Plain, ""
		if slices.Contains(net.Terminals, v) {
			sign, ink, role = drawing.TerminalGlyph, theme.Mark|theme.Bold, "terminal  "
		}
		if node.Candidate && node.Chosen {
			role += "chosen, cost " + text.Cost(node.Cost) + "  "
		} else if node.Candidate {
			sign, ink, role = drawing.CandidateGlyph, theme.Dim, role+"candidate, cost "+text.Cost(node.Cost)+"  "
		}
		if _, apart := slices.BinarySearch(p.env.Live.CutOff, v); apart {
			sign, ink, role = drawing.CutOffGlyph, theme.Bad, role+"cut off  "
		}
		row.Glyph(0, 0, sign, ink)
		end := row.Right(0, canvas.S(role, ink), canvas.S(text.Plural(degree[v], "edge")+" on", theme.Dim))
		name := row.Sub(2, 0, end-3, 1)
		if x := name.Text(0, 0, node.Name(), ink); node.ID != node.Name() && x+5+canvas.Width(node.ID) <= name.W {
			name.Text(x+2, 0, "id "+node.ID, theme.Ghost)
		}
	})
}

func (p *nodePane) status() []canvas.Span {
	net := p.env.Doc.Net()
	says := "R is the chance that " + view.NodeNames(net, net.Terminals, 4) + " are connected. * makes it all nodes again."
	switch len(net.Terminals) {
	case 0:
		says = "R is the chance that all nodes are connected. Space names only the ones that matter."
	case 1:
		says = "One terminal is always connected to itself, so R is 1. Name another with space."
	}
	return []canvas.Span{canvas.S(says, theme.Plain)}
}
