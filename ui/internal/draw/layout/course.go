package layout

import (
	"math"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"

	"netrel/model"
)

// A Course is an edge's route on the page, at several levels of detail.
type Course struct {
	// Low and High are the corners of its bounds.
	Low, High Point
	route     model.Route
	// levels go from the whole route to the coarsest outline.
	levels []detail
}

// A detail is a line that keeps within a tolerance of the route.
type detail struct {
	tolerance float64
	points    []Point
}

// Course returns the course of a network's edge, or nil if it is to be drawn straight.
func (l Layout) Course(net *model.Network, e int) *Course {
	if e < len(l.courses) && l.courses[e] != nil && l.courses[e].route == net.Edges[e].Route {
		return l.courses[e]
	}
	return nil
}

// Within returns few points whose line strays no further than the tolerance from the route. They must not be changed.
func (c *Course) Within(tolerance float64) []Point {
	i := 0
	for i+1 < len(c.levels) && c.levels[i+1].tolerance <= tolerance {
		i++
	}
	return c.levels[i].points
}

// coursesOf projects the routes. It takes those that it can from an earlier layout with the same projection.
func (p projection) coursesOf(net *model.Network, before Layout) []*Course {
	known := map[model.Route]*Course{}
	if q := before.projection; p.geographic == q.geographic && p.squeeze == q.squeeze && p.seam == q.seam && slices.Equal(p.across, q.across) && slices.Equal(p.up, q.up) {
		for _, c := range before.courses {
			if c != nil {
				known[c.route] = c
			}
		}
	}
	courses := make([]*Course, len(net.Edges))
	for e, edge := range net.Edges {
		if courses[e] = known[edge.Route]; courses[e] == nil && edge.Route.Len() > 0 {
			courses[e] = p.course(edge.Route)
		}
	}
	return courses
}

// course returns nil for a route that runs off one side of the page and in at the other.
func (p projection) course(route model.Route) *Course {
	points := make([]Point, route.Len())
	for i := range points {
		at := route.At(i)
		if points[i] = p.onto(at.X, at.Y); p.geographic && i > 0 && math.Abs(p.eastOfSeam(at.X)-p.eastOfSeam(route.At(i-1).X)) > 180 {
			return nil
		}
	}
	c := &Course{route: route, levels: []detail{{0, points}}}
	c.Low, c.High = Bounds(points)
	// Each level is made from the one before, four times finer, so their errors add up to under 4/3 of the last.
	for step, extent := 1.0/1024, Extent(points); step < 1 && len(points) > 2; step *= 4 {
		points = simplified(points, 0.75*step*extent)
		c.levels = append(c.levels, detail{step * extent, points})
	}
	return c
}

// simplified applies Douglas and Peucker's method. That may take quadratic time, so it gets a few hundred points at once.
func simplified(points []Point, tolerance float64) []Point {
	const atOnce = 512
	kept := []Point{points[0]}
	for start := 0; start < len(points)-1; start += atOnce {
		part := points[start:min(start+atOnce+1, len(points))]
		line := make(orb.LineString, len(part))
		for i, p := range part {
			line[i] = orb.Point{p.X, p.Y}
		}
		for _, p := range simplify.DouglasPeucker(tolerance).LineString(line)[1:] {
			kept = append(kept, Point{p[0], p[1]})
		}
	}
	return kept
}
