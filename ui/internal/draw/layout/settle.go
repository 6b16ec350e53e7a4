package layout

import "math"

// goldenAngle spreads any number of directions evenly.
const goldenAngle = 2.399963229728653

// settle places the nodes that are not known: between their neighbours where
// they have several, and fanned out around the one that they hang from otherwise.
func settle(points []Point, known []bool, next [][]int) {
	var queue []int
	var fixed []Point
	for v, is := range known {
		if is {
			queue, fixed = append(queue, v), append(fixed, points[v])
		}
	}
	low, _ := Bounds(fixed)
	extent := Extent(fixed)
	reach := extent / (4 + 1.5*math.Sqrt(float64(len(points))))
	perRow := max(1, int(extent/reach))

	// Each node gets an offset of its own, which keeps nodes with the same neighbours apart.
	seen, offset := append([]bool(nil), known...), make([]Point, len(points))
	var loose []int
	for head, stray, strays := 0, 0, 0; ; head++ {
		if head == len(queue) {
			for stray < len(seen) && seen[stray] {
				stray++
			}
			if stray == len(seen) {
				break
			}
			// A part with no known node starts in rows under the rest.
			points[stray] = Point{low.X + reach*float64(strays%perRow), low.Y - reach*float64(1+strays/perRow)}
			seen[stray], queue, strays = true, append(queue, stray), strays+1
		}
		v := queue[head]
		for _, w := range next[v] {
			if !seen[w] {
				offset[w] = Point{}.towards(goldenAngle*float64(len(loose)), reach)
				points[w] = Point{points[v].X + offset[w].X, points[v].Y + offset[w].Y}
				seen[w], queue, loose = true, append(queue, w), append(loose, w)
			}
		}
	}
	for range 30 {
		for _, v := range loose {
			var sum Point
			for _, w := range next[v] {
				sum.X, sum.Y = sum.X+points[w].X, sum.Y+points[w].Y
			}
			degree := float64(len(next[v]))
			points[v] = Point{(sum.X + offset[v].X) / degree, (sum.Y + offset[v].Y) / degree}
		}
	}
}

// few is the most points among which a new one keeps off the lines between them.
const few = 8

// FreeSpot returns a place for a new node: the point in or just around the
// others that is furthest from them, without straying from their middle.
func FreeSpot(points []Point) Point {
	if len(points) == 0 {
		return Point{}
	}
	low, high := Bounds(points)
	middle, extent := Point{(low.X + high.X) / 2, (low.Y + high.Y) / 2}, Extent(points)
	best, most, pull := middle, math.Inf(-1), 0.6
	if len(points) <= few {
		pull = 0.3 // The middle of a few points is full of their lines.
	}
	for i := range 17 * 9 {
		spot := Point{middle.X + extent*float64(8-i%17)/10, middle.Y + extent*float64(4-i/17)/8}
		nearest := math.Inf(1)
		for _, p := range points {
			nearest = min(nearest, spot.distance(p))
		}
		nearest = min(nearest, 2*clearance(spot, points))
		if score := min(nearest, 0.7*extent) - pull*math.Hypot(spot.X-middle.X, 1.3*(spot.Y-middle.Y)); score > most {
			best, most = spot, score
		}
	}
	return best
}

// clearance returns how far a spot is from the lines between a few points, any of which
// may become an edge. Among many points there is no keeping clear, and it is infinite.
func clearance(spot Point, points []Point) float64 {
	least := math.Inf(1)
	for i := 0; i < len(points) && len(points) <= few; i++ {
		for _, b := range points[:i] {
			a := points[i]
			dx, dy := b.X-a.X, b.Y-a.Y
			t := min(max(((spot.X-a.X)*dx+(spot.Y-a.Y)*dy)/max(dx*dx+dy*dy, 1e-200), 0), 1)
			least = min(least, spot.distance(Point{a.X + t*dx, a.Y + t*dy}))
		}
	}
	return least
}
