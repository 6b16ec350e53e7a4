package drawing

import (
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
	points, label := make([]layout.Point, len(s.Nodes)), 0
	for v, node := range s.Nodes {
		points[v] = node.At
		if len(s.Nodes) <= 100 {
			label = max(label, canvas.Width(node.Label))
		}
	}
	low, high := layout.Bounds(points)
	if cam.zoom == 0 {
		cam.center = layout.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2}
	}
	// The margins leave room for labels, and for loops and bows.
	width, height := float64(2*(c.W-1-2*min(label+2, 4, c.W/10))), float64(4*(c.H-1-2*min(1, c.H/12)))
	least := layout.Extent(points) / 1000
	x, y := max(width, 1)/max(high.X-low.X, least), max(height, 1)/max(high.Y-low.Y, least)
	// A sketch may stretch to use the pane, but enough nodes make a map, whose shape should be recognised.
	stretch := 1.5
	if s.Free {
		stretch = min(1.5+float64(len(s.Nodes))/10, 4)
	} else if len(s.Nodes) > 100 {
		stretch = 1.15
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

// Reveal centres the view on the points unless they are all in it.
func (cam *Camera) Reveal(points ...layout.Point) {
	if cam.zoom == 0 {
		return
	}
	for _, p := range points {
		if at := cam.onto(p); at.X < 2 || at.Y < 2 || at.X > 2*cam.middle.X-2 || at.Y > 2*cam.middle.Y-2 {
			low, high := layout.Bounds(points)
			cam.Center(layout.Point{X: (low.X + high.X) / 2, Y: (low.Y + high.Y) / 2})
			return
		}
	}
}
