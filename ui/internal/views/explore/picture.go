package explore

import (
	"image"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
	"netrel/ui/internal/views/view"
)

// picture is the drawing of the network, with its camera.
type picture struct {
	env                  *view.Env
	clickEdge, clickNode func(int)
	camera               drawing.Camera
	// focus lists the nodes of the selection as last drawn, and around is their middle.
	focus   []int
	around  layout.Point
	size    image.Point
	grabbed image.Point
}

const zoomStep = 1.5

func (p *picture) panKeys() []widget.Key {
	pan := func(x, y float64) func() {
		return func() { p.camera.Pan(x*float64(p.size.X)/8, y*float64(p.size.Y)/6) }
	}
	return slices.Concat([]widget.Key{
		{Press: "left h", Hint: "pan", Help: "pan", Do: pan(-1, 0)},
		{Press: "down j", Do: pan(0, 1)},
		{Press: "up k", Do: pan(0, -1)},
		{Press: "right l", Do: pan(1, 0)},
	}, p.zoomKeysAround(func() layout.Point { return p.camera.At(p.size.X/2, p.size.Y/2) }))
}

func (p *picture) zoomKeys() []widget.Key {
	keys := p.zoomKeysAround(func() layout.Point { return p.around })
	for i := range keys {
		keys[i].Hint = "" // The drawing's frame names them.
	}
	return keys
}

func (p *picture) zoomKeysAround(point func() layout.Point) []widget.Key {
	return []widget.Key{
		{Press: "z", Hint: "zoom", Help: "zoom in or out; so does the wheel", Do: func() { p.camera.Magnify(zoomStep, point()) }},
		{Press: "Z", Do: p.zoomed(func() { p.camera.Magnify(1/zoomStep, point()) })},
		{Press: "f", Hint: "fit", Help: "fit the whole network", Do: p.zoomed(p.camera.Fit)},
	}
}

// zoomed guards an action that would change nothing while the whole network is in view.
func (p *picture) zoomed(act func()) func() {
	return func() {
		if p.camera.Fits() {
			p.env.Refuse("The whole network is in view. z zooms in.")
			return
		}
		act()
	}
}

// closeIn shows a node with about two dozen others around it.
func (p *picture) closeIn(node int) {
	points := p.env.Layout.Points
	if zoom := math.Sqrt(float64(len(points)) / 24); node < len(points) && (zoom > zoomStep || p.camera.Zoom() > 1) {
		p.camera.Magnify(max(1, zoom/p.camera.Zoom()), points[node])
		p.camera.Center(points[node])
	}
}

// scene returns the design with its edges shaded by sensitivity, and its bridges marked.
func (p *picture) scene(c canvas.Canvas) drawing.Scene {
	s, live, net := p.env.Scene(), p.env.Live, p.env.Doc.Net()
	most := largest(live.Now.Sensitivity)
	roomy := float64(len(s.Edges)) <= float64(c.W*c.H)*p.camera.Zoom()*p.camera.Zoom()/20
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
		if p.env.Doc.IsMarked(e) {
			edge.Set(edge.Pen, theme.Mark, "*"+edge.Label, drawing.Notable)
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

func (p *picture) draw(c canvas.Canvas, beside pane, focused bool) {
	net := p.env.Doc.Net()
	note := text.Plural(len(net.Nodes), "node")
	if zoom := p.camera.Zoom(); zoom > 1 {
		note += " · zoom ×" + text.Figure(zoom, 2) + " · tab pans · f fits"
	} else if len(net.Nodes) > 15 {
		note += " · z zooms · g finds a node"
	}
	c = c.Box("Network", note, focused)
	switch {
	case len(net.Nodes) == 0:
		c.Notice("An empty network. n adds a node, a adds an edge, and o opens another network.")
		return
	case p.env.Placing():
		p.env.Busy(c, "Laying out the network…")
		return
	}
	s := p.scene(c)
	p.follow(s, beside.decorate(&s), image.Pt(c.W, c.H))
	drawn := drawing.Draw(c, s, &p.camera)
	c.On(canvas.Click, func(x, y int) {
		p.grabbed = image.Pt(x, y)
		if v, ok := drawn.NodeAt(x, y); ok {
			p.clickNode(v)
		} else if e, ok := drawn.EdgeAt(x, y); ok && e < len(net.Edges) {
			p.clickEdge(e)
		}
	})
	c.On(canvas.Drag, func(x, y int) {
		p.camera.Pan(float64(p.grabbed.X-x), float64(p.grabbed.Y-y))
		p.grabbed = image.Pt(x, y)
	})
	c.On(canvas.WheelUp, func(x, y int) { p.camera.Magnify(zoomStep, p.camera.At(x, y)) })
	c.On(canvas.WheelDown, func(x, y int) { p.camera.Magnify(1/zoomStep, p.camera.At(x, y)) })
}

// follow brings a selection that has changed or moved into view. One that the user has panned away from stays away.
func (p *picture) follow(s drawing.Scene, focus []int, size image.Point) {
	points := make([]layout.Point, len(focus))
	for i, v := range focus {
		points[i] = s.Nodes[v].At
	}
	around := p.camera.At(size.X/2, size.Y/2)
	if low, high := layout.Bounds(points); len(points) > 0 {
		around = layout.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}
	}
	if !slices.Equal(focus, p.focus) || around != p.around || size != p.size {
		p.camera.Reveal(points...)
	}
	p.focus, p.around, p.size = focus, around, size
}

// highlight marks an edge as selected, and returns its ends.
func highlight(s *drawing.Scene, e int, style theme.Style, label string) []int {
	edge := &s.Edges[e]
	pen := canvas.Thick
	if edge.Pen != canvas.Solid {
		pen = canvas.Dashed
	}
	edge.Set(pen, style, label, drawing.Selected)
	for _, v := range []int{edge.U, edge.V} {
		s.Nodes[v].Rank, s.Nodes[v].LabelStyle = drawing.Selected, s.Nodes[v].LabelStyle|theme.Bold
	}
	return []int{edge.U, edge.V}
}
