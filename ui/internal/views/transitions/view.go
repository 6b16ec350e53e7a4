// Package transitions is the Transitions view: the current design among all
// those one edge away, with the trail so far and a route to a Pareto point.
package transitions

import (
	"slices"

	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/document"
	"netrel/ui/internal/document/doc"
	"netrel/ui/internal/document/edit"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/views/view"
)

// View is the Transitions view. Its cursor is the document's selected edge.
type View struct {
	env         *document.Env
	drops, adds side
	trail       trail
	route       route
	lattice     lattice
	// zoomed gives the lattice the whole view.
	zoomed  bool
	picture *view.Map
	from    inputs
}

// inputs is what the two sides were made from.
type inputs struct {
	revision doc.Revision
	figures  int
	front    *solver.Front
}

// New returns the view. It starts no work before its first Sync.
func New(env *document.Env) *View {
	v := &View{env: env, adds: side{adding: true}, lattice: lattice{job: env.Runner.NewJob()}}
	v.picture = view.NewMap(env, func(e int) { env.Doc.Selected = e }, func(int) {})
	for _, s := range []*side{&v.drops, &v.adds} {
		s.list.Moved = func() { env.Doc.Selected = s.arcs[s.list.Cursor].edge }
		s.list.Chosen = v.step
	}
	return v
}

// Sync implements [view.View].
func (v *View) Sync() {
	env, before := v.env, v.from
	now := inputs{env.Doc.Revision(), env.Live.Changes, env.Live.Front.Want()}
	v.from = now
	if now.revision.Shape != before.revision.Shape {
		v.trail, v.route = nil, route{}
	}
	if now.revision.Problem != before.revision.Problem {
		v.lattice.rebuild(env)
	}
	if now != before {
		v.drops.gather(env, now.front)
		v.adds.gather(env, now.front)
	}
	if now.revision != before.revision {
		v.trail.visit(env.Doc.Net().Design())
		v.route.advance(env)
	}
	if v.side() == nil {
		// The selected edge is fixed or a candidate, so the best arc there is takes its place.
		v.adds.list.Move(0)
		if v.side() == nil {
			v.drops.list.Move(0)
		}
	}
}

// side returns the side that lists the selected edge, with its cursor on that, or nil.
func (v *View) side() *side {
	for _, s := range []*side{&v.drops, &v.adds} {
		if i := slices.IndexFunc(s.arcs, func(a arc) bool { return a.edge == v.env.Doc.Selected }); i >= 0 {
			s.list.Cursor = i
			return s
		}
	}
	return nil
}

func (v *View) step() {
	if v.side() == nil {
		v.env.Refuse("%s", noArcs)
		return
	}
	edit.Toggle(v.env)
}

const noArcs = "There is no edge to add or to drop: fixed edges stay as they are. B frees them, and in Explore A adds a candidate."

func (v *View) cross(to *side, none string) func() {
	return func() {
		if to.list.Move(0); len(to.arcs) == 0 {
			v.env.Refuse("%s", none)
		}
	}
}

// Keys implements [view.View].
func (v *View) Keys() []widget.Key {
	s, other := &v.drops, &v.adds
	if v.side() == other {
		s, other = other, s
	}
	keys := slices.Concat([]widget.Key{
		{Press: "enter space", Hint: "step", Help: "add or drop the selected edge", Do: v.step},
		{Press: "left h", Hint: "side", Help: "to the edges to drop, or to add", Do: v.cross(&v.drops, "No edge is left to drop.")},
		{Press: "right l", Do: v.cross(&v.adds, "Every edge is on already.")},
		{Press: "tab shift+tab", Help: "to the other side", Do: v.cross(other, "The other side is empty.")},
		{Press: "b backspace", Hint: "back", Help: "retrace the trail by one step", Do: func() { v.trail.retrace(v.env) }},
		{Press: "g", Hint: "route", Help: "choose a Pareto point, and get a shortest route there", Do: func() { v.route.choose(v.env, v.from.front) }},
		{Press: "v", Hint: pick(v.lattice.wanted, "lattice", ""), Help: "the whole lattice of a few edges, large or small", Do: v.zoom},
		view.ScaleKey(v.env),
	}, s.list.Keys("edge"), v.picture.ZoomKeys())
	if v.route.target != nil {
		keys = slices.Insert(keys, 1, widget.Key{Press: "esc", Hint: "leave route", Help: "leave the route", Do: func() { v.route = route{} }})
	} else if v.zoomed {
		keys = append(keys, widget.Key{Press: "esc", Help: "make the lattice small again", Do: v.zoom})
	}
	return keys
}

func (v *View) zoom() {
	if !v.zoomed && !v.lattice.wanted {
		v.env.Refuse("The lattice is drawn for 1 to %d edges that are not fixed. In Explore, F fixes an edge.", latticeEdges)
		return
	}
	v.zoomed = !v.zoomed
}

// Draw implements [view.View]. The design and the lattice stand above the two sides.
func (v *View) Draw(c canvas.Canvas) {
	c, foot := c.CutTop(c.H - 1)
	v.drawWay(foot.Inset(1, 0))
	if v.zoomed && v.lattice.wanted {
		v.drawLattice(c)
		return
	}
	rows := max(len(v.drops.arcs)+len(v.adds.arcs), 2) + 3
	design, sides := c.CutTop(c.H - min(rows, c.H/2))
	if v.lattice.wanted {
		var lattice canvas.Canvas
		design, lattice = design.CutLeft(design.W * 2 / 5)
		v.drawLattice(lattice)
	}
	v.drawDesign(design)
	focused := v.side()
	split := v.widthOfFocus(c.W)
	if focused == &v.adds {
		split = c.W - split
	}
	left, right := sides.CutLeft(split)
	v.drops.draw(left, v.env, focused == &v.drops, v.route.steps)
	v.adds.draw(right, v.env, focused == &v.adds, v.route.steps)
}

// widthOfFocus returns how much of w columns goes to the side with the cursor. On a
// narrow screen it takes enough to name its edges; the arrows bring the other side.
func (v *View) widthOfFocus(w int) int {
	const bare, named = 32, 120
	switch {
	case w < 100 || len(v.drops.arcs) == 0 || len(v.adds.arcs) == 0:
		return w
	case w >= named:
		return w / 2
	}
	return w - bare
}

func (v *View) drawDesign(c canvas.Canvas) {
	net, title := v.env.Doc.Net(), "This design"
	if live := v.env.Live; !live.Stale && onFront(v.from.front, net.Cost(), live.Now.Unreliability, 0) {
		title += " " + v.frontMark()
	}
	scene, selection := v.env.Scene(), []int(nil)
	if len(scene.Edges) > 0 && v.route.target != nil {
		scene.Compare(net.Design(), v.route.target)
	}
	if s, e := v.side(), v.env.Doc.Selected; s != nil && len(scene.Edges) > 0 {
		scene.Edges[e].Set(pick(s.adding, canvas.Thick, canvas.Dashed), s.ink(), "["+s.sign()+model.EdgeID(e)+"]", drawing.Selected)
		selection = []int{scene.Edges[e].U, scene.Edges[e].V}
	}
	v.picture.Draw(c, title, false, scene, selection)
}

// drawWay shows the route ahead if there is one, and else the trail behind.
func (v *View) drawWay(c canvas.Canvas) {
	if v.route.target != nil {
		v.route.draw(c, v.env.Doc.Net())
	} else {
		v.trail.draw(c)
	}
}

// Status implements [view.View].
func (v *View) Status() []canvas.Span {
	s := v.side()
	if s == nil {
		return []canvas.Span{canvas.S(noArcs, theme.Dim)}
	}
	a, net := s.arcs[s.list.Cursor], v.env.Doc.Net()
	spans := []canvas.Span{canvas.S(s.verb()+" "+model.EdgeID(a.edge)+" "+say.Ends(net, a.edge)+": ", theme.Bold)}
	if a.known {
		spans = append(spans, v.effect(s, a)...)
	}
	if v.env.Live.Bridges[a.edge] && !v.env.Live.AllLost() {
		cutOff, _ := topology.CutOffBy(net, model.Part{Kind: model.EdgeKind, Index: a.edge})
		spans = append(spans, canvas.S("cuts off "+say.NodeNames(net, cutOff, 1)+", ", theme.Bad))
	}
	spans = append(spans, canvas.S(pick(s.adding, "costs ", "saves ")+text.Cost(a.price)+".", theme.Plain))
	if a.onFront {
		spans = append(spans, canvas.S(" "+v.frontMark(), theme.Warn))
	}
	return append(spans, say.Caveat(net, []int{a.edge}))
}

// effect gives the design that an arc leads to in R or in downtime.
func (v *View) effect(s *side, a arc) []canvas.Span {
	live := v.env.Live
	rough := say.Roughly(live.Now.Exact())
	if live.Scale.InR || a.r == 0 {
		digits := pick(live.Now.Exact(), 4, 2)
		return []canvas.Span{canvas.S("R "+rough+text.ReliabilityTo(a.r, a.q, digits)+", ", s.ink())}
	}
	return []canvas.Span{
		canvas.S("down "+rough+text.Downtime(a.q)+" a year", s.ink()),
		canvas.S(", not "+rough+text.Downtime(live.Now.Unreliability)+"; ", theme.Plain),
	}
}

func (v *View) frontMark() string {
	return pick(v.from.front.Exact, "★ on the front", "★ on the approximate front")
}
