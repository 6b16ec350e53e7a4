package explore

import (
	"cmp"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
)

// edgePane is the list of edges. Its cursor is the document's selection.
type edgePane struct{ *partList }

func (p *edgePane) keys() []widget.Key {
	on := func(act func(*document.Env)) func() { return p.listed(func() { act(p.env) }) }
	return p.keysWith(widget.Key{Hint: "toggle", Help: "switch the edge on or off; so does a second click"},
		widget.Key{Press: "c", Help: "type the edge's cost", Do: on(edit.TypeCost)},
		widget.Key{Press: "F", Help: "fix the edge as built, or free it", Do: on(edit.ToggleFixed)},
		widget.Key{Press: "D", Help: "set every p from length and a failure rate", Do: func() { edit.PFromLength(p.env) }},
		widget.Key{Press: "x delete", Help: "delete the edge", Do: on(edit.DeleteEdges)})
}

func (p *edgePane) draw(c canvas.Canvas, focused bool) {
	net := p.env.Doc.Net()
	id := widget.Text("", func(row int) canvas.Span {
		if p.env.Live.Bridges[p.rows[row]] {
			return canvas.S(model.EdgeID(p.rows[row])+"!", theme.Warn)
		}
		return canvas.S(model.EdgeID(p.rows[row]), theme.Dim)
	}).Tight().OnHeading(p.sortsBy(byFile))
	cost := widget.Figures("cost", func(row int) canvas.Span {
		return say.EdgeCost(net.Edges[p.rows[row]], p.ink(row))
	}).OnHeading(p.sortsBy(byCost))
	p.drawAs(c, "Edges", focused, id, p.nameColumn(), p.groupsColumn(), p.pColumn(), cost)
}

// nodePane is the list of nodes, for their risks, for choosing terminals and for editing.
type nodePane struct {
	*partList
	camera *drawing.Camera
}

func (p *nodePane) move(right, down float64) func() {
	return p.onSelected(func(env *document.Env, v int) {
		if env.Placing() {
			env.Refuse("The network is still being laid out.")
			return
		}
		edit.MoveNode(env, v, p.camera.Shift(env.Layout.Points[v], right, down))
	})
}

func (p *nodePane) keys() []widget.Key {
	join := func(off bool) func() {
		return p.onSelected(func(env *document.Env, v int) { edit.AddEdge(env, v, off) })
	}
	all := widget.Key{Press: "*", Help: "make all nodes terminals again", Do: func() { edit.AllTerminals(p.env) }}
	if len(p.env.Doc.Net().Terminals) > 0 {
		all.Hint = "all terminals"
	}
	return p.keysWith(widget.Key{Hint: "in/out", Help: "take the node out of service or put it back; choose a candidate"},
		widget.Key{Press: "enter", Hint: "terminal", Help: "name the node as a terminal, or not", Do: p.onSelected(edit.ToggleTerminal)},
		all,
		widget.Key{Press: "a", Hint: "add edge", Help: "add an edge from this node", Do: join(false)},
		widget.Key{Press: "A", Help: "add a candidate edge from this node", Do: join(true)},
		widget.Key{Press: "R", Hint: "rename", Help: "rename the node", Do: p.onSelected(edit.RenameNode)},
		widget.Key{Press: "H shift+left", Help: "move the node", Name: "move the node left", Do: p.move(-2, 0)},
		widget.Key{Press: "J shift+down", Name: "move the node down", Do: p.move(0, 1)},
		widget.Key{Press: "K shift+up", Name: "move the node up", Do: p.move(0, -1)},
		widget.Key{Press: "L shift+right", Name: "move the node right", Do: p.move(2, 0)},
		widget.Key{Press: "x delete", Help: "delete the node and its edges", Do: p.onSelected(edit.DeleteNode)},
		widget.Key{Press: "C", Help: "make the node a candidate for expansion, or not", Do: p.onSelected(edit.ToggleCandidate)},
		widget.Key{Press: "c", Help: "type a candidate node's cost", Do: p.onSelected(edit.TypeNodeCost)})
}

func (p *nodePane) draw(c canvas.Canvas, focused bool) {
	net := p.env.Doc.Net()
	degree := make([]int, len(net.Nodes))
	for _, e := range net.Design().Edges() {
		degree[net.Edges[e].Source]++
		degree[net.Edges[e].Target]++
	}
	role := widget.Text("", func(row int) canvas.Span {
		switch node := net.Nodes[p.rows[row]]; {
		case node.Candidate && node.Chosen:
			return canvas.S("chosen", theme.Dim)
		case node.Candidate:
			return canvas.S("candidate", theme.Dim)
		}
		return p.role(p.rows[row])
	})
	id := widget.Text("id", func(row int) canvas.Span {
		if node := net.Nodes[p.rows[row]]; node.ID != node.Name() {
			return canvas.S(node.ID, theme.Dim)
		}
		return canvas.Span{}
	})
	edges := widget.Figures("edges", func(row int) canvas.Span { return canvas.S(text.Count(degree[p.rows[row]]), theme.Dim) })
	p.drawAs(c, "Nodes", focused,
		p.nameColumn().Tight(), role.Optional(1), p.groupsColumn(), id.Optional(3), edges.Optional(2), p.pColumn())
}

// role says whether a node is in the core or a named terminal. That stands out only where the measure names the node.
func (p *nodePane) role(v int) canvas.Span {
	net := p.env.Doc.Net()
	var roles []string
	if net.Nodes[v].Core {
		roles = append(roles, "core")
	}
	if slices.Contains(net.Terminals, v) {
		roles = append(roles, "terminal")
	}
	if slices.Contains(p.named, v) {
		return canvas.S(strings.Join(roles, ", "), theme.Mark)
	}
	return canvas.S(strings.Join(roles, ", "), theme.Dim)
}

func (p *nodePane) status() []canvas.Span {
	net, hint := p.env.Doc.Net(), ""
	switch {
	case net.Measured() != model.MeasureTerminals:
	case len(net.Terminals) == 0:
		hint = "; enter names only those that matter"
	case len(net.Terminals) == 1:
		hint = "; enter names another terminal"
	}
	return append(p.partList.status(), canvas.S(" · R is the chance that "+say.Measure(net)+hint, theme.Dim))
}

// groupPane is the list of groups: the risks that edges and nodes share.
type groupPane struct{ *partList }

func (p *groupPane) keys() []widget.Key {
	add := widget.Key{Press: "a", Help: "add the marked edges and nodes to the group", Do: p.onSelected(edit.AddMarkedToGroup)}
	if len(edit.MarkedMembers(p.env)) > 0 {
		add.Hint = "add marked"
	}
	return p.keysWith(widget.Key{Hint: "in/out", Help: "take the group out of service, or put it back"}, add,
		widget.Key{Press: "e enter", Hint: "members", Help: "edit the group's members", Do: p.onSelected(edit.EditMembers)},
		widget.Key{Press: "R", Hint: "rename", Help: "rename the group", Do: p.onSelected(edit.RenameGroup)},
		widget.Key{Press: "x delete", Hint: "dissolve", Help: "dissolve the group; its members stay", Do: p.onSelected(edit.DissolveGroup)})
}

func (p *groupPane) draw(c canvas.Canvas, focused bool) {
	net := p.env.Doc.Net()
	members := widget.Names("members", func(row int) canvas.Span {
		names := say.ShortNames(net, topology.Members(net.Groups[p.rows[row]]))
		return canvas.S(cmp.Or(text.List(names, 2), "none"), theme.Dim)
	})
	repair := widget.Figures("repair", func(row int) canvas.Span { return canvas.S(text.Figure(net.RepairTime(p.at(row)), 3)+" h", theme.Dim) })
	p.drawAs(c, "Groups", focused, p.nameColumn().Tight(), members, repair.Optional(1), p.pColumn())
}
