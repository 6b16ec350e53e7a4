// Package figure draws a small network or a minor as a textbook does, with every node and
// edge named: on the terminal, as SVG for a printed sheet, and as TikZ for slides.
package figure

import (
	"maps"
	"math"
	"slices"

	"netrel/model"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/explain/narrate"
)

// A Look says how an edge is drawn.
type Look int

// The looks.
const (
	Plain  Look = iota
	Marked      // what the text is about
	Failed
	Picked // where the learner's choice rests
)

// A Figure is a shape with a place for each of its nodes.
type Figure struct {
	narrate.Shape
	Places []layout.Point
	// Looks holds the edges that are not plain, by their index in the network.
	Looks map[int]Look
	// ShowP writes each edge's p beside its name.
	ShowP bool
	// CutOff lists the nodes of the shape that are marked as out of reach.
	CutOff []int
}

// mostRearranged is the most nodes of a figure that is put on a circle if it would be hard to read.
const mostRearranged = 7

// Of places a shape, given the places of the network's nodes.
func Of(shape narrate.Shape, points []layout.Point) Figure {
	f := Figure{Shape: shape, Looks: map[int]Look{}}
	// A merged node stands among its members. In a figure too large to be rearranged it stands
	// a little nearer the first, so that the two diagonals of a square do not end up in one place.
	for _, node := range shape.Nodes {
		var sum layout.Point
		members := node.Members
		if len(shape.Nodes) > mostRearranged {
			members = append(slices.Clip(members), members[0])
		}
		for _, member := range members {
			sum.X, sum.Y = sum.X+points[member].X, sum.Y+points[member].Y
		}
		count := float64(len(members))
		f.Places = append(f.Places, layout.Point{X: sum.X / count, Y: sum.Y / count})
	}
	if len(f.Places) == 2 || f.hidesAnEdge() {
		f.placeOnCircle()
	}
	return f
}

// Points returns the places that the nodes of a network have of their own.
func Points(net *model.Network) []layout.Point {
	points := make([]layout.Point, len(net.Nodes))
	for v, node := range net.Nodes {
		points[v] = layout.Point{X: node.X, Y: node.Y}
	}
	return points
}

// With returns the figure with a look for some edges.
func (f Figure) With(look Look, edges ...int) Figure {
	looks := map[int]Look{}
	maps.Copy(looks, f.Looks)
	for _, e := range edges {
		looks[e] = look
	}
	f.Looks = looks
	return f
}

// hidesAnEdge reports whether, in a small figure, a straight edge would run through or close by a third node, or be too short to see.
func (f Figure) hidesAnEdge() bool {
	const tooClose = 0.12
	if len(f.Places) > mostRearranged {
		return false
	}
	extent := layout.Extent(f.Places)
	for _, e := range f.Edges {
		a, b := f.Places[e.U], f.Places[e.V]
		dx, dy := b.X-a.X, b.Y-a.Y
		if e.U != e.V && math.Hypot(dx, dy) < tooClose*extent {
			return true
		}
		for v, p := range f.Places {
			t := min(max(((p.X-a.X)*dx+(p.Y-a.Y)*dy)/max(dx*dx+dy*dy, 1e-12), 0), 1)
			if v != e.U && v != e.V && math.Hypot(a.X+t*dx-p.X, a.Y+t*dy-p.Y) < tooClose*extent {
				return true
			}
		}
	}
	return false
}

// placeOnCircle spreads the nodes evenly, the leftmost at the left, and the others in the order in which they stand round their centre.
func (f Figure) placeOnCircle() {
	var centre layout.Point
	order, first := make([]int, len(f.Places)), 0
	for v, p := range f.Places {
		order[v], centre.X, centre.Y = v, centre.X+p.X/float64(len(order)), centre.Y+p.Y/float64(len(order))
		if p.X < f.Places[first].X {
			first = v
		}
	}
	angle := func(v int) float64 { return math.Atan2(f.Places[v].Y-centre.Y, f.Places[v].X-centre.X) }
	slices.SortStableFunc(order, func(u, v int) int { return int(math.Copysign(1, angle(u)-angle(v))) })
	start := slices.Index(order, first)
	for i, v := range order {
		sin, cos := math.Sincos(math.Pi + 2*math.Pi*float64(i-start)/float64(len(order)))
		f.Places[v] = layout.Point{X: cos, Y: math.Round(sin*1e9) / 1e9}
	}
}

// label is what is written on an edge.
func (f Figure) label(e narrate.Edge) string {
	if f.ShowP {
		return e.ID + " " + narrate.Value(e.P)
	}
	return e.ID
}
