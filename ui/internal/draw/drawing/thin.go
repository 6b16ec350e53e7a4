package drawing

import (
	"math"
	"slices"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
)

// thin hides edges of a graph so dense that its lines would fill the drawing.
// It keeps the selection and the edges at one of its nodes, and reports whether it hid any.
func thin(edges []Edge, nodes []Node, points []canvas.Point) ([]Edge, bool) {
	shown, ink := 0, 0.0
	for _, e := range edges {
		if a, b := points[e.U], points[e.V]; !e.Hidden && e.Pen != canvas.Dotted {
			shown, ink = shown+1, ink+max(math.Abs(a.X-b.X), math.Abs(a.Y-b.Y))
		}
	}
	if shown <= 4*len(nodes) {
		return edges, false
	}
	places := make([]layout.Point, len(points))
	for v, p := range points {
		places[v] = layout.Point(p)
	}
	if low, high := layout.Bounds(places); ink < 0.7*(high.X-low.X)*(high.Y-low.Y) {
		return edges, false
	}
	focus := slices.IndexFunc(nodes, func(n Node) bool { return n.Rank == Selected })
	if e := slices.IndexFunc(edges, func(e Edge) bool { return e.Rank == Selected }); e >= 0 {
		focus = edges[e].U
	}
	focus, edges = max(focus, 0), slices.Clone(edges)
	for i, e := range edges {
		edges[i].Hidden = e.Hidden || e.Rank != Selected && e.U != focus && e.V != focus
	}
	return edges, true
}
