package frontier

import (
	"math"
	"slices"

	"netrel/solver"
)

const (
	// shortFront is the most points of a front that is listed whole.
	shortFront = 80
	// mostCorners is about the number of points that stand for a longer one.
	mostCorners = 24
)

// Corners returns, in order, the points that give a front its shape: all of a short one. Of a long one
// they are its ends, its knee, the first point with each further nine, and those at which the plot of nines bends most.
func Corners(front solver.Front) []int {
	points := front.Points
	var corners []int
	if len(points) <= shortFront {
		for i := range points {
			corners = append(corners, i)
		}
		return corners
	}
	chart := Chart{Front: front}
	heights := make([]float64, len(points))
	for i, p := range points {
		heights[i] = chart.Height(PlaceOf(p))
	}
	first, last := firstWorking(points), len(points)-1
	if math.IsInf(heights[last], 1) {
		last--
	}
	knee, _ := chart.Knee()
	corners = append(corners, 0, first, knee, last, len(points)-1)
	for _, m := range Milestones(points) {
		corners = append(corners, m.Point)
	}
	slices.Sort(corners)
	corners = slices.Compact(corners)

	// Each further corner is the point farthest from the straight line between the corners on its two sides, in a square plot.
	aspect := (points[last].Cost - points[first].Cost) / (heights[last] - heights[first])
	for len(corners) < mostCorners {
		next, place, farthest := -1, 0, 0.0
		for k := 1; k < len(corners); k++ {
			a, b := corners[k-1], corners[k]
			slope := (heights[b] - heights[a]) / (points[b].Cost - points[a].Cost)
			across := 1 / math.Hypot(1, slope*aspect)
			for i := a + 1; i < b; i++ {
				if off := across * math.Abs(heights[i]-heights[a]-slope*(points[i].Cost-points[a].Cost)); off > farthest {
					next, place, farthest = i, k, off
				}
			}
		}
		if next < 0 {
			break
		}
		corners = slices.Insert(corners, place, next)
	}
	return corners
}

// A Consensus says how far the best designs in a range of cost agree.
type Consensus struct {
	// Points counts those of the range with R > 0.
	Points int
	// Share has, for each edge, the share of those points that hold it. The designs that tie at a point count for a part of it each.
	Share []float64
	// Always, Sometimes and Never list the edges by whether all, some or none of the designs hold them.
	Always, Sometimes, Never []int
}

// Agree returns what the designs of some points have in common, among the given edges.
func Agree(points []solver.Point, edges []int) Consensus {
	points = points[firstWorking(points):]
	c := Consensus{Points: len(points)}
	if len(points) == 0 {
		return c
	}
	size := len(points[0].Design(0))
	c.Share = make([]float64, size)
	lacked := make([]bool, size)
	for _, p := range points {
		weight := 1 / float64(len(points)*p.Designs())
		for i := range p.Designs() {
			for e, on := range p.Design(i) {
				if on {
					c.Share[e] += weight
				} else {
					lacked[e] = true
				}
			}
		}
	}
	for _, e := range edges {
		switch {
		case !lacked[e]:
			c.Always = append(c.Always, e)
		case c.Share[e] > 0:
			c.Sometimes = append(c.Sometimes, e)
		default:
			c.Never = append(c.Never, e)
		}
	}
	return c
}
