package layout

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// untangle lays out each connected part with edges about 1 long, and packs the parts in rows.
func untangle(ctx context.Context, next [][]int) []Point {
	type part struct {
		nodes  []int
		points []Point
	}
	var parts []part
	local, area, widest := slices.Repeat([]int{-1}, len(next)), 0.0, 0.0
	for start := range next {
		if local[start] >= 0 {
			continue
		}
		nodes := []int{start}
		local[start] = 0
		var sub [][]int
		for i := 0; i < len(nodes); i++ {
			sub = append(sub, nil)
			for _, w := range next[nodes[i]] {
				if local[w] < 0 {
					local[w], nodes = len(nodes), append(nodes, w)
				}
				sub[i] = append(sub[i], local[w])
			}
		}
		points := connected(ctx, sub)
		low, high := Bounds(points)
		area, widest = area+(high.X-low.X+1)*(high.Y-low.Y+1), max(widest, high.X-low.X)
		parts = append(parts, part{nodes, points})
	}
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(len(b.nodes), len(a.nodes)) })

	all, width := make([]Point, len(next)), max(widest, math.Sqrt(2*area))
	var corner Point
	var rowHeight float64
	for _, p := range parts {
		low, high := Bounds(p.points)
		if corner.X > 0 && corner.X+high.X-low.X > width {
			corner, rowHeight = Point{0, corner.Y - rowHeight - 1}, 0
		}
		for i, v := range p.nodes {
			all[v] = Point{corner.X + p.points[i].X - low.X, corner.Y + p.points[i].Y - high.Y}
		}
		corner.X, rowHeight = corner.X+high.X-low.X+1, max(rowHeight, high.Y-low.Y)
	}
	return all
}

// connected lays out a connected graph. A small one gets several tries, of which the least tangled wins.
func connected(ctx context.Context, next [][]int) []Point {
	n, ends := len(next), 0
	for _, list := range next {
		ends += len(list)
	}
	if n < 4 || n > 4 && 3*ends >= 2*n*(n-1) {
		return circle(n)
	}
	best := scaling(next)
	if n > 1500 {
		return level(best)
	}
	pairs := allPairs(next)
	relax(ctx, best, pairs, 0)
	if ends <= 400 {
		least := tangle(best, next)
		for try := uint64(1); try <= uint64(min(24, 600/n)) && least > 0; try++ {
			points := circle(n)
			relax(ctx, points, pairs, try)
			if t := tangle(points, next); t < least {
				best, least = points, t
			}
		}
	}
	return level(best)
}

// circle puts n nodes clockwise from the top.
func circle(n int) []Point {
	if n <= 2 {
		return []Point{{0, 0}, {1, 0}}[:n]
	}
	points := make([]Point, n)
	for v := range points {
		points[v] = Point{}.towards(math.Pi/2-2*math.Pi*float64(v)/float64(n), 0.5/math.Sin(math.Pi/float64(n)))
	}
	return points
}

// tangle counts the crossings of edges, and more heavily the nodes that lie on an edge not their own.
func tangle(points []Point, next [][]int) int {
	var edges [][2]int
	for v, list := range next {
		for _, w := range list {
			if v < w {
				edges = append(edges, [2]int{v, w})
			}
		}
	}
	side := func(e [2]int, v int) float64 {
		a, b, p := points[e[0]], points[e[1]], points[v]
		return (b.X-a.X)*(p.Y-a.Y) - (b.Y-a.Y)*(p.X-a.X)
	}
	count := 0
	for i, e := range edges {
		for _, f := range edges[:i] {
			if !slices.Contains(e[:], f[0]) && !slices.Contains(e[:], f[1]) &&
				side(e, f[0])*side(e, f[1]) < 0 && side(f, e[0])*side(f, e[1]) < 0 {
				count++
			}
		}
		a, b := points[e[0]], points[e[1]]
		for v, p := range points {
			if v != e[0] && v != e[1] && p.distance(a)+p.distance(b) < a.distance(b)+0.02 {
				count += 3
			}
		}
	}
	return count
}

// level turns the points so that they fill a wide page best.
func level(points []Point) []Point {
	var best []Point
	least := math.Inf(1)
	for degrees := 0.0; degrees < 180; degrees += 3 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		turned := make([]Point, len(points))
		for v, p := range points {
			turned[v] = Point{p.X*cos - p.Y*sin, p.X*sin + p.Y*cos}
		}
		low, high := Bounds(turned)
		if size := (high.X - low.X) + 2*(high.Y-low.Y); size < least-1e-9 {
			best, least = turned, size
		}
	}
	return best
}
