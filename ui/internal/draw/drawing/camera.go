package drawing

import (
	"math"
	"slices"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
)

// A Camera says which part of a scene is in view. The zero value shows all of it.
type Camera struct {
	zoom   float64 // 0 while the camera fits the scene
	center layout.Point
	// The rest is from the latest drawing.
	scale  layout.Point // dots for one unit of the page, along each axis
	middle canvas.Point
}

const maxZoom = 4096

// aim sets the camera for drawing s on c.
func (cam *Camera) aim(c canvas.Canvas, s Scene) {
	label := 0
	for v := 0; v < len(s.Nodes) && len(s.Nodes) <= 100; v++ {
		label = max(label, canvas.Width(s.Nodes[v].Label))
	}
	low, high := s.Bounds()
	if cam.zoom == 0 {
		cam.center = layout.Middle(low, high)
	}
	// The margins leave room for labels, and for loops and bows.
	width, height := float64(2*(c.W-1-2*min(label+2, 4, c.W/10))), float64(4*(c.H-1-2*min(1, c.H/12)))
	least := layout.Extent([]layout.Point{low, high}) / 1000
	x, y := max(width, 1)/max(high.X-low.X, least), max(height, 1)/max(high.Y-low.Y, least)
	// A sketch may stretch far to use the pane, and a map as far as its shape is still recognised.
	stretch := 1.6
	if s.Free {
		stretch = min(1.5+float64(len(s.Nodes))/10, 4)
	} else if len(s.Nodes) > 4*c.H && x > y {
		stretch = min(max(stretch, 30/float64(max(c.H, 1))), 3) // in a few rows, a large map would be a blot
	}
	zoom := max(cam.zoom, 1)
	cam.scale = layout.Point{X: zoom * min(x, y*stretch), Y: zoom * min(y, x*stretch)}
	cam.middle = canvas.Point{X: float64(c.W), Y: float64(2 * c.H)}
}

func (cam *Camera) onto(p layout.Point) canvas.Point {
	x, y := cam.middle.X+(p.X-cam.center.X)*cam.scale.X, cam.middle.Y-(p.Y-cam.center.Y)*cam.scale.Y
	return canvas.Point{X: min(max(x, -1e9), 1e9), Y: min(max(y, -1e9), 1e9)}
}

// Shift returns the point that lay some cells right of and below p in the latest drawing.
func (cam *Camera) Shift(p layout.Point, right, down float64) layout.Point {
	if cam.scale.X == 0 {
		return p
	}
	return layout.Point{X: p.X + 2*right/cam.scale.X, Y: p.Y - 4*down/cam.scale.Y}
}

// At returns the point that lay under a cell in the latest drawing.
func (cam *Camera) At(x, y int) layout.Point {
	p := canvas.Middle(x, y)
	return cam.Shift(cam.center, (p.X-cam.middle.X)/2, (p.Y-cam.middle.Y)/4)
}

// Zoom returns the magnification, which is 1 when the whole scene is in view.
func (cam *Camera) Zoom() float64 { return max(cam.zoom, 1) }

// Fit shows the whole scene.
func (cam *Camera) Fit() { cam.zoom = 0 }

// Fits reports whether the view is neither zoomed nor panned.
func (cam *Camera) Fits() bool { return cam.zoom == 0 }

// Pan moves the view by some cells.
func (cam *Camera) Pan(right, down float64) { cam.Center(cam.Shift(cam.center, right, down)) }

// Center puts p in the middle of the view.
func (cam *Camera) Center(p layout.Point) { cam.zoom, cam.center = cam.Zoom(), p }

// Magnify zooms by a factor, with p staying where it is. Zooming all the way out fits the scene.
func (cam *Camera) Magnify(factor float64, p layout.Point) {
	factor = min(factor, maxZoom/cam.Zoom())
	cam.center = layout.Point{X: p.X + (cam.center.X-p.X)/factor, Y: p.Y + (cam.center.Y-p.Y)/factor}
	cam.scale = layout.Point{X: cam.scale.X * factor, Y: cam.scale.Y * factor}
	if cam.zoom = cam.Zoom() * factor; cam.zoom < 1.01 {
		cam.Fit()
	}
}

// sees reports whether any of a rectangle is in view.
func (cam *Camera) sees(low, high layout.Point) bool {
	a, b := cam.onto(low), cam.onto(high)
	return b.X >= 0 && a.X <= 2*cam.middle.X && a.Y >= 0 && b.Y <= 2*cam.middle.Y
}

// Reveal centres the view on the points unless they are all well inside it. If they cannot all be, it shows the first.
func (cam *Camera) Reveal(points ...layout.Point) {
	outside := func(p layout.Point) bool {
		at := cam.onto(p)
		return math.Abs(at.X-cam.middle.X) > margin*cam.middle.X || math.Abs(at.Y-cam.middle.Y) > margin*cam.middle.Y
	}
	if cam.zoom == 0 || !slices.ContainsFunc(points, outside) {
		return
	}
	if cam.Center(layout.Middle(layout.Bounds(points))); !slices.ContainsFunc(points, func(p layout.Point) bool { return cam.sees(p, p) }) {
		cam.Center(points[0])
	}
}

// margin is the share of the view, about its middle, in which a point is well inside.
const margin = 0.85

// Frame zooms as near to a magnification as leaves room for all the points, and reveals them.
func (cam *Camera) Frame(zoom float64, points ...layout.Point) {
	low, high := layout.Bounds(points)
	// filled is the share of the room for them that the points take now.
	filled := max((high.X-low.X)*cam.scale.X/cam.middle.X, (high.Y-low.Y)*cam.scale.Y/cam.middle.Y) / 2 / (0.9 * margin)
	if factor := min(zoom/cam.Zoom(), 1/filled); math.Abs(factor-1) > 0.01 {
		middle := layout.Middle(low, high)
		if cam.Magnify(factor, middle); !cam.Fits() {
			cam.Center(middle)
		}
	}
	cam.Reveal(points...)
}
