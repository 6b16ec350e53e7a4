package drawing

import (
	"image"
	"math"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
)

// A Picture says where a scene was drawn, for finding what the mouse points at.
type Picture struct {
	// Crowded says that most nodes in view were too close together to get a symbol.
	Crowded bool

	cells []image.Point
	sizes []size
	heaps heaps
	paths [][]canvas.Point
}

// Draw draws a scene. A nil camera shows all of it.
func Draw(c canvas.Canvas, s Scene, cam *Camera) Picture {
	if cam == nil {
		cam = &Camera{}
	}
	cam.aim(c, s)
	var p Picture
	p.place(c, s, cam)
	points := make([]canvas.Point, len(s.Nodes))
	for v, node := range s.Nodes {
		if points[v] = canvas.Middle(p.cells[v].X, p.cells[v].Y); p.sizes[v] == speck {
			points[v] = cam.onto(node.At)
			c.Dot(points[v], node.Style)
		}
	}
	var thinned bool
	if s.Edges, thinned = thin(s.Edges, s.Nodes, points); thinned && c.W >= 20 {
		c.Text(0, c.H-1, "one node's edges", theme.Ghost)
		c.Text(0, c.H-2, "dense:", theme.Ghost)
	}
	p.paths = paths(s, points, cam)
	for rank := Background; rank <= Selected; rank++ {
		for e, edge := range s.Edges {
			if edge.Rank == rank {
				c.Stroke(edge.Pen, edge.Style, p.paths[e]...)
			}
		}
	}
	p.drawNodes(c, s, points)
	p.label(c, s)
	return p
}

// paths returns the line of each edge.
func paths(s Scene, points []canvas.Point, cam *Camera) [][]canvas.Point {
	ends := func(e Edge) [2]int32 { return [2]int32{int32(min(e.U, e.V)), int32(max(e.U, e.V))} }
	// Parallel edges shorter than a dot are not bowed apart, which spares a huge network the count.
	tiny := func(e Edge) bool {
		a, b := points[e.U], points[e.V]
		return e.U != e.V && math.Abs(a.X-b.X)+math.Abs(a.Y-b.Y) < 1 && len(s.Edges) > 1000
	}
	twins := map[[2]int32]struct{ count, drawn int32 }{}
	for _, e := range s.Edges {
		if !e.Hidden && e.Course == nil && !tiny(e) {
			t := twins[ends(e)]
			t.count++
			twins[ends(e)] = t
		}
	}
	paths, straight := make([][]canvas.Point, len(s.Edges)), make([]canvas.Point, 0, 2*len(s.Edges))
	for i, e := range s.Edges {
		if e.Hidden {
			continue
		}
		key := ends(e)
		t, a, b := twins[key], points[key[0]], points[key[1]]
		switch {
		case e.Course != nil:
			paths[i] = along(e.Course, points[e.U], points[e.V], cam)
			continue
		case e.U == e.V:
			paths[i] = loop(a, float64(t.drawn))
		case t.count <= 1:
			straight = append(straight, a, b)
			paths[i] = straight[len(straight)-2:]
			continue
		default:
			paths[i] = bow(a, b, (float64(t.drawn)-float64(t.count-1)/2)/max(1, float64(t.count-1)/2))
		}
		t.drawn++
		twins[key] = t
	}
	return paths
}

// along returns the line from a to b by way of a course, with as much detail as the zoom can show.
func along(course *layout.Course, a, b canvas.Point, cam *Camera) []canvas.Point {
	const stray = 0.7 // dots
	tolerance := stray / max(cam.scale.X, cam.scale.Y)
	if !cam.sees(course.Low, course.High) {
		tolerance = math.Inf(1)
	}
	path := []canvas.Point{a}
	for _, p := range course.Within(tolerance) {
		// A symbol sits in the middle of its cell, and a detour to the node's exact place would show as a hook.
		if at := cam.onto(p); math.Hypot(at.X-a.X, at.Y-a.Y) > 3 && math.Hypot(at.X-b.X, at.Y-b.Y) > 3 {
			path = append(path, at)
		}
	}
	return append(path, b)
}

// bow returns a curve from a to b that swings out to one side, from −1 to 1.
func bow(a, b canvas.Point, side float64) []canvas.Point {
	dx, dy := b.X-a.X, b.Y-a.Y
	length := max(math.Hypot(dx, dy), 1)
	swing := side * min(max(length/4, 4), 12) / length
	points := make([]canvas.Point, 9)
	for i := range points {
		t := float64(i) / 8
		out := 4 * t * (1 - t) * swing
		points[i] = canvas.Point{X: a.X + t*dx - out*dy, Y: a.Y + t*dy + out*dx}
	}
	return points
}

// loop returns a circle through a; each further loop of a node points another way.
func loop(a canvas.Point, nth float64) []canvas.Point {
	const radius = 4
	facing := math.Pi + 2.1*nth
	points := make([]canvas.Point, 13)
	for i := range points {
		angle := facing + math.Pi + 2*math.Pi*float64(i)/12
		points[i] = canvas.Point{X: a.X + radius*(math.Cos(facing)+math.Cos(angle)), Y: a.Y + radius*(math.Sin(facing)+math.Sin(angle))}
	}
	return points
}

// NodeAt returns the node in a cell or next to it on its row.
func (p Picture) NodeAt(x, y int) (int, bool) {
	for _, dx := range []int{0, -1, 1} {
		for v, at := range p.cells {
			if at == image.Pt(x+dx, y) {
				return v, true
			}
		}
	}
	return 0, false
}

// EdgeAt returns the edge that passes closest to a cell, if one passes near.
func (p Picture) EdgeAt(x, y int) (int, bool) {
	at, best, least := canvas.Middle(x, y), -1, 5.0
	for e, path := range p.paths {
		for i := 1; i < len(path); i++ {
			a, dx, dy := path[i-1], path[i].X-path[i-1].X, path[i].Y-path[i-1].Y
			t := min(max(((at.X-a.X)*dx+(at.Y-a.Y)*dy)/max(dx*dx+dy*dy, 1e-9), 0), 1)
			if d := math.Hypot(a.X+t*dx-at.X, a.Y+t*dy-at.Y); d < least {
				best, least = e, d
			}
		}
	}
	return best, best >= 0
}
