// Package layout gives every node of a network a place on the page. The same
// network always gets the same places, whichever of its edges are on.
package layout

import (
	"context"
	"math"
	"slices"

	"netrel/model"
)

// A Point is a place on the page. Y grows upwards, and both axes have one scale.
type Point struct{ X, Y float64 }

// A Layout holds a place for each node of a network, and a course for each route.
type Layout struct {
	Points []Point
	// Free says that the places are not on the globe, so that a drawing may stretch them.
	Free bool

	ids     []string
	courses []*Course
	projection
	// edited says that the network has changed since it was laid out.
	edited bool
}

// Of lays out a network: by the positions that it has, with the other nodes
// near their neighbours, or else by distances in the graph. If ctx ends, the
// layout is complete but rough.
func Of(ctx context.Context, net *model.Network) Layout {
	var l Layout
	if !slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return n.Placed || n.Drawn }) {
		l.Points, l.ids = untangle(ctx, neighbours(net)), ids(net)
	}
	l = l.Follow(net)
	l.edited = false
	return l
}

// Follow returns the layout after an edit of the network. A node stays where it was unless it has been moved.
func (l Layout) Follow(net *model.Network) Layout {
	next := Layout{Points: make([]Point, len(net.Nodes)), ids: ids(net), projection: project(net), edited: true}
	next.Free, next.courses = !next.geographic, next.coursesOf(net, l)
	before := make(map[string]Point, len(l.ids))
	for v, id := range l.ids {
		before[id] = l.Points[v]
	}
	known := make([]bool, len(net.Nodes))
	for v, node := range net.Nodes {
		if at, was := before[node.ID]; was && !node.Placed {
			next.Points[v], known[v] = next.onto(l.Position(at)), true
		} else if node.Placed || node.Drawn {
			next.Points[v], known[v] = next.onto(node.X, node.Y), true
		}
	}
	if slices.Contains(known, false) {
		settle(next.Points, known, neighbours(net))
	}
	return next
}

// Pinned returns the network as it is to be saved. The places that were made up for nodes
// depend on the edges, so after an edit they are written down, for the network to open as it looked.
func (l Layout) Pinned(net *model.Network) *model.Network {
	if !l.edited || len(l.Points) != len(net.Nodes) {
		return net
	}
	net = net.Clone()
	for v := range net.Nodes {
		if node := &net.Nodes[v]; !node.Placed {
			node.X, node.Y = l.Position(l.Points[v])
			node.Drawn = true
		}
	}
	return net
}

// Bounds returns the corners of the smallest rectangle around the points.
func Bounds(points []Point) (low, high Point) {
	for i, p := range points {
		if i == 0 {
			low, high = p, p
		}
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return low, high
}

// Middle returns the point halfway between two, such as the corners that [Bounds] returns.
func Middle(a, b Point) Point { return Point{(a.X + b.X) / 2, (a.Y + b.Y) / 2} }

// Extent returns the longer side of the points' bounds, or 1 if they are all in one place.
func Extent(points []Point) float64 {
	low, high := Bounds(points)
	if extent := max(high.X-low.X, high.Y-low.Y); extent > 1e-100 {
		return extent
	}
	return 1
}

func (p Point) distance(q Point) float64 { return math.Sqrt((p.X-q.X)*(p.X-q.X) + (p.Y-q.Y)*(p.Y-q.Y)) }

func (p Point) towards(angle, length float64) Point {
	return Point{p.X + length*math.Cos(angle), p.Y + length*math.Sin(angle)}
}

func ids(net *model.Network) []string {
	list := make([]string, len(net.Nodes))
	for v, node := range net.Nodes {
		list[v] = node.ID
	}
	return list
}

// neighbours returns the network as a simple graph.
func neighbours(net *model.Network) [][]int {
	next := make([][]int, len(net.Nodes))
	for _, e := range net.Edges {
		if e.Source != e.Target {
			next[e.Source], next[e.Target] = append(next[e.Source], e.Target), append(next[e.Target], e.Source)
		}
	}
	for v := range next {
		slices.Sort(next[v])
		next[v] = slices.Compact(next[v])
	}
	return next
}
