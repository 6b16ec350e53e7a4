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

// A Layout holds a place for each node of a network.
type Layout struct {
	Points []Point
	// Free says that the places are made up, so that a drawing may stretch them.
	Free bool

	ids []string
	projection
}

// Of lays out a network: by the positions that it has, with the other nodes
// near their neighbours, or else by distances in the graph. If ctx ends, the
// layout is complete but rough.
func Of(ctx context.Context, net *model.Network) Layout {
	l := Layout{projection: project(net)}
	if !slices.ContainsFunc(net.Nodes, func(n model.Node) bool { return n.Placed }) {
		l.Free, l.Points, l.ids = true, untangle(ctx, neighbours(net)), ids(net)
	}
	return l.Follow(net)
}

// Follow returns the layout after an edit of the network. A node stays where it was unless it has been moved.
func (l Layout) Follow(net *model.Network) Layout {
	before := make(map[string]Point, len(l.ids))
	for v, id := range l.ids {
		before[id] = l.Points[v]
	}
	l.Points, l.ids = make([]Point, len(net.Nodes)), ids(net)
	known := make([]bool, len(net.Nodes))
	for v, node := range net.Nodes {
		if l.Points[v], known[v] = before[node.ID]; node.Placed {
			l.Points[v], known[v] = l.onto(node.X, node.Y), true
		}
	}
	if slices.Contains(known, false) {
		settle(l.Points, known, neighbours(net))
	}
	return l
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
