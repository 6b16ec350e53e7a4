package explore

import (
	"slices"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/views/view"
)

// scene returns the design with its edges shaded by sensitivity, and its bridges marked.
func (v *View) scene(c canvas.Canvas) drawing.Scene {
	s, live, net := v.env.Scene(), v.env.Live, v.env.Doc.Net()
	most := largest(live.Now.Sensitivity)
	roomy := float64(len(s.Edges)) <= float64(c.W*c.H)*v.picture.Camera.Zoom()*v.picture.Camera.Zoom()/20
	for e := range s.Edges {
		edge := &s.Edges[e]
		if sensitivity, ok := live.Sensitivity(e); ok && most > 0 && edge.Pen == canvas.Solid {
			if edge.Style = theme.Heat(sensitivity / most); 2*sensitivity > most {
				edge.Rank = drawing.Notable
			}
		}
		if len(s.Edges) <= 8 && net.Usable(e) {
			edge.Label = model.EdgeID(e)
		}
		if live.Bridges[e] && roomy {
			edge.Label += "!"
		}
		if v.env.Doc.IsMarked(model.Part{Kind: model.EdgeKind, Index: e}) {
			edge.Set(edge.Pen, theme.Mark, "*"+edge.Label, drawing.Notable)
		}
	}
	for _, node := range v.env.Doc.MarkedOf(model.NodeKind) {
		if node < len(s.Nodes) {
			s.Nodes[node].Set('*', theme.Mark|theme.Bold, drawing.Notable)
		}
	}
	return s
}

func largest(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	return slices.Max(values)
}

// decorate shows the selected part. An edge or a node also shows what shares a risk with it.
func (p *partList) decorate(s *drawing.Scene) []int {
	if len(p.rows) == 0 {
		return nil
	}
	if p.kind == model.GroupKind {
		dimEdges(s)
	}
	for _, g := range groupsOf(p.env.Doc.Net(), p.part()) {
		for _, e := range g.Edges {
			s.Edges[e].Set(s.Edges[e].Pen, theme.Mark, g.Name, drawing.Notable)
		}
		for _, v := range g.Nodes {
			s.Nodes[v].Set(s.Nodes[v].Glyph, theme.Mark, drawing.Notable)
		}
	}
	return highlightPart(s, p.env, p.part(), theme.Accent)
}

// dimEdges takes the colours of the sensitivities away, so that a selection of several parts stands out.
func dimEdges(s *drawing.Scene) {
	for e := range s.Edges {
		if s.Edges[e].Pen == canvas.Solid {
			s.Edges[e].Style = theme.Dim
		}
	}
}

// highlightPart marks a part as selected, a group by its members, and returns the nodes that should stay in view.
func highlightPart(s *drawing.Scene, env *document.Env, part model.Part, ink theme.Style) (nodes []int) {
	switch part.Kind {
	case model.NodeKind:
		node := &s.Nodes[part.Index]
		node.Set(node.Glyph, ink|theme.Bold, drawing.Selected)
		node.LabelStyle |= theme.Reverse
		return []int{part.Index}
	case model.GroupKind:
		for _, member := range topology.Members(env.Doc.Net().Groups[part.Index]) {
			nodes = append(nodes, highlightPart(s, env, member, ink)...)
		}
		return nodes
	}
	label := model.EdgeID(part.Index)
	if env.Live.Bridges[part.Index] {
		label += "!"
	}
	return view.Highlight(s, part.Index, ink, "["+label+"]")
}

func (v *View) drawPicture(c canvas.Canvas) {
	var selection []int
	s := v.scene(c)
	if len(s.Nodes) > 0 {
		selection = v.pane.decorate(&s)
	}
	v.picture.Draw(c, "Network", v.onPicture, s, selection)
}
