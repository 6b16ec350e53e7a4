package view

import (
	"image"
	"math"
	"slices"

	"netrel/internal/text"
	"netrel/ui/internal/document"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/drawing"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
	"netrel/ui/internal/draw/widget"
)

// A Map is a pane with a drawing of the network that can be zoomed, panned and clicked.
type Map struct {
	Camera drawing.Camera
	// Keyless says that the zoom keys act on another pane for now, so the frame does not name them.
	Keyless bool

	env                  *document.Env
	clickEdge, clickNode func(int)
	opened               int
	// focus lists the nodes of the selection as last drawn, and around is their middle.
	focus   []int
	around  layout.Point
	size    image.Point
	grabbed image.Point
	// crowded says that the whole network is too dense for the pane. The view then closes in
	// on each new selection, unless the user has taken over the zoom.
	crowded, manual bool
	// clicked says that the selection was made with the mouse, under which it should stay.
	clicked bool
}

// NewMap returns a map that tells the two functions which edge or node was clicked.
func NewMap(env *document.Env, clickEdge, clickNode func(int)) *Map {
	return &Map{env: env, clickEdge: clickEdge, clickNode: clickNode, opened: env.Doc.Revision().Opened}
}

const zoomStep = 1.5

// PanKeys returns the keys of a map that has the focus.
func (m *Map) PanKeys() []widget.Key {
	pan := func(x, y float64) func() {
		return func() { m.Camera.Pan(x*float64(m.size.X)/8, y*float64(m.size.Y)/6) }
	}
	return slices.Concat([]widget.Key{
		{Press: "left h", Hint: "pan", Help: "pan", Name: "pan left", Do: pan(-1, 0)},
		{Press: "down j", Name: "pan down", Do: pan(0, 1)},
		{Press: "up k", Name: "pan up", Do: pan(0, -1)},
		{Press: "right l", Name: "pan right", Do: pan(1, 0)},
	}, m.zoomKeysAround(func() layout.Point { return m.Camera.At(m.size.X/2, m.size.Y/2) }))
}

// ZoomKeys returns the keys of a map beside a list, which zoom around the selection.
func (m *Map) ZoomKeys() []widget.Key {
	keys := m.zoomKeysAround(func() layout.Point { return m.around })
	for i := range keys {
		keys[i].Hint = "" // The drawing's frame names them.
	}
	return keys
}

func (m *Map) zoomKeysAround(point func() layout.Point) []widget.Key {
	return []widget.Key{
		{Press: "z", Hint: "zoom", Help: "zoom in or out; so does the wheel", Name: "zoom in", Do: func() { m.magnify(zoomStep, point()) }},
		{Press: "Z", Name: "zoom out", Do: m.zoomed(func() { m.magnify(1/zoomStep, point()) })},
		{Press: "f", Hint: "fit", Help: "fit the whole network; in a dense one, again to follow the selection", Do: m.fit},
	}
}

func (m *Map) magnify(factor float64, around layout.Point) {
	m.manual = true
	m.Camera.Magnify(factor, around)
}

func (m *Map) fit() {
	if m.Camera.Fits() && m.crowded {
		m.manual, m.focus = false, []int{-1} // so that the selection counts as new
		return
	}
	m.manual = true
	m.zoomed(m.Camera.Fit)()
}

// zoomed guards an action that would change nothing while the whole network is in view.
func (m *Map) zoomed(act func()) func() {
	return func() {
		if m.Camera.Fits() {
			m.env.Refuse("The whole network is in view. z zooms in.")
			return
		}
		act()
	}
}

// CloseIn shows a node with about two dozen others around it.
func (m *Map) CloseIn(node int) {
	points := m.env.Layout.Points
	if zoom := math.Sqrt(float64(len(points)) / 24); node < len(points) && (zoom > zoomStep || m.Camera.Zoom() > 1) {
		m.magnify(max(1, zoom/m.Camera.Zoom()), points[node])
		m.Camera.Center(points[node])
	}
}

// Draw draws a scene in a pane, keeps the nodes of the selection in view, and takes the mouse.
// The scene may be empty while the network is being laid out.
func (m *Map) Draw(c canvas.Canvas, title string, focused bool, s drawing.Scene, selection []int) {
	net := m.env.Doc.Net()
	if opened := m.env.Doc.Revision().Opened; opened != m.opened {
		m.opened, m.crowded, m.manual, m.focus = opened, false, false, nil
		m.Camera.Fit()
	}
	if len(s.Nodes) > 0 && c.W > 2 && c.H > 2 {
		m.follow(s, selection, image.Pt(c.W-2, c.H-2))
	}
	note := text.Plural(len(net.Nodes), "node")
	if zoom := m.Camera.Zoom(); zoom > 1 {
		note += " · zoom ×" + text.Figure(zoom, 2) + " · f fits"
	} else if len(net.Nodes) > 15 {
		note += " · z zooms"
	}
	if m.Keyless {
		note = ""
	} else if m.env.Layout.Narrowed() && c.W > 60 {
		note = "empty space narrowed · " + note
	}
	c = c.Box(title, note, focused)
	switch {
	case len(net.Nodes) == 0:
		c.Notice("An empty network. In Explore, n adds a node and a adds an edge. o opens another network.")
		return
	case m.env.Placing():
		m.env.Busy(c, "Laying out the network…")
		return
	}
	drawn := drawing.Draw(c, s, &m.Camera)
	if m.Camera.Fits() {
		m.crowded = drawn.Crowded
	}
	c.On(canvas.Click, func(x, y int) {
		m.grabbed, m.clicked = image.Pt(x, y), true
		if v, ok := drawn.NodeAt(x, y); ok {
			m.clickNode(v)
		} else if e, ok := drawn.EdgeAt(x, y); ok && e < len(net.Edges) {
			m.clickEdge(e)
		}
	})
	c.On(canvas.Drag, func(x, y int) {
		m.Camera.Pan(float64(m.grabbed.X-x), float64(m.grabbed.Y-y))
		m.grabbed = image.Pt(x, y)
	})
	c.On(canvas.WheelUp, func(x, y int) { m.magnify(zoomStep, m.Camera.At(x, y)) })
	c.On(canvas.WheelDown, func(x, y int) { m.magnify(1/zoomStep, m.Camera.At(x, y)) })
}

// follow brings a selection that has changed or moved into view. One that the user has panned away from stays away.
func (m *Map) follow(s drawing.Scene, focus []int, size image.Point) {
	points := make([]layout.Point, len(focus))
	for i, v := range focus {
		points[i] = s.Nodes[v].At
	}
	around := m.Camera.At(size.X/2, size.Y/2)
	if low, high := layout.Bounds(points); len(points) > 0 {
		around = layout.Middle(low, high)
	}
	const cellsForNode = 60 // room for a symbol, a label and the lines around them
	switch changed := !slices.Equal(focus, m.focus); {
	case m.clicked:
	case changed && m.crowded && !m.manual && len(points) > 0 && len(m.focus) > 0:
		m.Camera.Frame(max(2, math.Sqrt(float64(cellsForNode*len(s.Nodes))/float64(size.X*size.Y))), points...)
	case changed || around != m.around || size != m.size:
		m.Camera.Reveal(points...)
	}
	m.focus, m.around, m.size, m.clicked = focus, around, size, false
}

// Highlight marks an edge as selected, and returns its ends.
func Highlight(s *drawing.Scene, e int, style theme.Style, label string) []int {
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
