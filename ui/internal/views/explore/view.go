// Package explore is the Explore view: the drawing of the network, beside one
// of the panes for its edges, nodes, groups, weak points, suggested edges, loose ends and "what if".
package explore

import (
	"slices"

	"netrel/model"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// A pane stands beside the drawing. Its methods work as those of a [view.View] do.
type pane interface {
	sync()
	keys() []widget.Key
	draw(c canvas.Canvas, focused bool)
	status() []canvas.Span
	// decorate marks the pane's selection on the drawing, and returns the nodes that should stay in view.
	decorate(*drawing.Scene) []int
}

// View is the Explore view.
type View struct {
	env     *document.Env
	picture *view.Map
	// onPicture says that the drawing has the focus.
	onPicture bool
	pane      pane

	edges   *edgePane
	nodes   *nodePane
	groups  *groupPane
	weak    *weakPane
	suggest *suggestPane
	whatIf  *whatIfPane
	loose   *loosePane
	ducts   *edit.DuctFinder
	opened  int
}

// New returns the view.
func New(env *document.Env) *View {
	v := &View{env: env, edges: &edgePane{newPartList(env, model.EdgeKind, &env.Doc.Selected)}}
	v.picture = view.NewMap(env, v.clickEdge, v.showNode)
	v.nodes = &nodePane{newPartList(env, model.NodeKind, new(int)), &v.picture.Camera}
	v.groups = &groupPane{newPartList(env, model.GroupKind, new(int))}
	v.weak, v.suggest = newWeakPane(env), newSuggestPane(env)
	v.whatIf, v.pane = newWhatIfPane(env, v.edges), v.edges
	v.loose, v.ducts = newLoosePane(env), edit.NewDuctFinder(env, v.showGroup)
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	if opened := v.env.Doc.Revision().Opened; opened != v.opened {
		v.opened, v.suggest.candidates = opened, nil
		v.edges.filter, v.nodes.filter, v.groups.filter = "", "", ""
		v.show(v.edges)
	}
	v.pane.sync()
}

func (v *View) show(p pane) { v.pane, v.onPicture = p, false }

// flip returns a key's action that shows a pane, or leaves it for the edges.
func (v *View) flip(p pane) func() {
	return func() {
		if v.pane == p && !v.onPicture {
			v.show(v.edges)
		} else {
			v.weak.part.Index = -1 // Weak points start from the worst.
			v.show(p)
		}
	}
}

// flipWhatIf shows "what if" for the list that is showing.
func (v *View) flipWhatIf() {
	switch v.pane {
	case v.whatIf:
	case v.nodes:
		v.whatIf.pane, v.whatIf.parts = v.nodes, v.nodes.partList
	case v.groups:
		v.whatIf.pane, v.whatIf.parts = v.groups, v.groups.partList
	default:
		v.whatIf.pane, v.whatIf.parts = v.edges, v.edges.partList
	}
	v.flip(v.whatIf)()
}

func (v *View) showNode(node int) {
	v.show(v.nodes)
	*v.nodes.selected = node
}

// clickEdge selects an edge, and toggles one that is selected already.
func (v *View) clickEdge(e int) {
	if v.pane == v.edges && v.env.Doc.Selected == e {
		edit.Toggle(v.env)
	}
	v.env.Doc.Selected = e
	v.show(v.edges)
}

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	var keys []widget.Key
	if v.onPicture {
		keys = v.picture.PanKeys()
	}
	if len(edit.MarkedMembers(v.env)) > 0 {
		keys = append(keys, widget.Key{Press: "G", Hint: "make group", Help: "make the marked edges and nodes a group, which shares one risk", Do: v.makeGroup})
	}
	keys = slices.Concat(keys, v.pane.keys())
	if v.onPicture {
		keys = append(keys, widget.Key{Press: "esc", Hint: "back", Help: "back to the list", Do: func() { v.onPicture = false }})
	} else if v.pane != v.edges {
		keys = append(keys, widget.Key{Press: "esc", Hint: "edges", Help: "back to the edges", Do: func() { v.show(v.edges) }})
	}
	for _, key := range slices.Concat(v.paneKeys(), v.mapKeys()) {
		key.Hint = "" // The pane's frame names it.
		keys = append(keys, key)
	}
	keys = slices.Concat(keys, []widget.Key{
		{Press: "a", Help: "add an edge, a link between two nodes", Do: func() { edit.AddEdge(v.env, -1, false) }},
		{Press: "A", Help: "add a candidate edge, which starts off", Do: func() { edit.AddEdge(v.env, -1, true) }},
		{Press: "n", Help: "add a node", Do: v.addNode},
		{Press: "r", Help: "reset to the network as opened or last saved", Do: v.reset},
		{Press: "tab shift+tab", Help: "to the drawing, where the arrows pan, and back", Do: func() { v.onPicture = !v.onPicture }},
		{Press: "g", Help: "go to a node by name", Do: v.goToNode},
	})
	if len(v.env.Doc.Net().Edges) == 0 {
		// Until there is an edge, the footer leads with the keys that build a network.
		keys = slices.Insert(keys, 0, widget.Key{Press: "n", Hint: "add node", Help: "add a node", Do: v.addNode})
	}
	if v.pane == v.whatIf && !v.onPicture {
		return keys // The plots hide the drawing.
	}
	return slices.Concat(keys, v.picture.ZoomKeys())
}

// paneKeys returns the keys that swap the edges for another pane.
func (v *View) paneKeys() []widget.Key {
	return []widget.Key{
		{Press: "t", Hint: "nodes", Help: "nodes: sites and routers, their risks, and the terminals", Do: v.flip(v.nodes)},
		{Press: "G", Hint: "groups", Help: "groups: list shared risks, or make one of the marks", Do: v.flip(v.groups)},
		{Press: "w", Hint: "weak points", Help: "weak points: the worst cuts, and shared ducts", Do: v.flip(v.weak)},
		{Press: "S", Hint: "suggest", Help: "suggest edges that are not there yet", Do: v.flip(v.suggest)},
		{Press: "i", Hint: "what if", Help: "what if: the downtime if the selected part were better or worse", Do: v.flipWhatIf},
	}
}

// mapKeys returns the keys for a network that has routes.
func (v *View) mapKeys() []widget.Key {
	return []widget.Key{
		{Press: "d", Hint: "ducts", Help: "find the ducts that a map's routes share, and make groups of them", Do: v.ducts.Find},
		{Press: "U", Hint: "loose ends", Help: "loose ends: the lines of a map that stop short of everything", Do: v.flip(v.loose)},
	}
}

// Panes implements [view.Paned].
func (v *View) Panes() []view.Pane {
	of := func(name string, p pane) view.Pane {
		return view.Pane{Name: name, Keys: p.keys(), Show: func() { v.show(p) }}
	}
	return []view.Pane{
		of("", v.edges), of("nodes", v.nodes), of("groups", v.groups), of("weak points", v.weak), of("suggest", v.suggest), of("what if", v.whatIf),
		of("loose ends", v.loose),
	}
}

func (v *View) makeGroup() {
	edit.MakeGroup(v.env)
	v.showGroup(len(v.env.Doc.Net().Groups) - 1)
}

func (v *View) showGroup(group int) {
	*v.groups.selected, v.groups.filter = group, ""
	v.show(v.groups)
}

func (v *View) addNode() { edit.AddNode(v.env, v.showNode) }

func (v *View) reset() {
	if v.env.Doc.Reset() {
		v.env.Say("Back to the network as it was opened or last saved. u undoes that.")
	} else {
		v.env.Refuse("Nothing has changed since the network was opened or last saved.")
	}
}

func (v *View) goToNode() {
	edit.PickNode(v.env, "Go to node", func(node int) {
		v.showNode(node)
		v.picture.CloseIn(node)
	})
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span { return v.pane.status() }

// Draw implements [view.View]. A wide screen has the pane on the right, and a narrow one below.
func (v *View) Draw(c canvas.Canvas) {
	var main, side canvas.Canvas
	if c.W >= 110 {
		main, side = c.CutLeft(c.W - v.paneWidth(c.W))
	} else {
		main, side = c.CutTop(c.H - max(6, c.H*2/5+1))
	}
	if v.pane == v.whatIf && !v.onPicture {
		v.whatIf.drawAcross(c, main, side)
		return
	}
	side.On(canvas.Click, func(int, int) { v.onPicture = false })
	v.drawPicture(main)
	v.pane.draw(side, !v.onPicture)
	hints := v.paneKeys()
	if slices.ContainsFunc(v.env.Doc.Net().Edges, func(e model.Edge) bool { return e.Route.Len() > 0 }) {
		hints = slices.Insert(hints, 2, v.mapKeys()...)
	}
	widget.DrawHints(side.Row(side.H-1).Inset(2, 0), widget.Legends(hints), 0)
}

// paneWidth returns the share of w columns that the pane takes. Names of groups need more.
func (v *View) paneWidth(w int) int {
	if len(v.env.Doc.Net().Groups) > 0 {
		return min(max(w*11/20, 78), w*2/3, 100)
	}
	return min(max(w/2, 69), 90)
}
