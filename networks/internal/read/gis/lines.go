package gis

import (
	"math"
	"slices"

	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/geo/join"
	"netrel/networks/internal/limit"
)

// listLines makes the lines that are to be joined. A feature that names an end
// is one line, whatever its parts. Any other is one line for each chain of parts.
func (b *builder) listLines() error {
	sites := geo.NewIndex(b.sitePoints(), geo.Straight)
	isSite := func(p model.Point) bool { _, found := sites.Nearest(p, b.snap, nil); return found }
	for _, f := range b.features {
		if !f.mayBeEdge() {
			continue
		}
		parts := slices.DeleteFunc(f.lines, func(part []model.Point) bool { return len(part) < 2 })
		names := b.namedEnds(f)
		switch {
		case len(parts) == 0 && names == [2]string{}:
			b.passOver("empty feature")
		case names != [2]string{}:
			if err := b.addNamedLine(f, names, parts); err != nil {
				return err
			}
		default:
			for _, points := range chains(parts, isSite) {
				b.lines, b.owners = append(b.lines, join.Line{Points: points, Ends: [2]int{join.Free, join.Free}}), append(b.owners, f)
			}
		}
		if len(b.lines) > limit.Edges {
			return draft.TooMany(f.place, limit.Edges, "edges")
		}
	}
	return nil
}

func (b *builder) addNamedLine(f *feature, names [2]string, parts [][]model.Point) (err error) {
	var line join.Line
	if b.native {
		parts = uncut(parts)
	}
	if key(f.value("course")) != "unknown" { // as netrel marks the straight line that it draws for want of a route
		line.Points = concatenate(chains(parts, func(model.Point) bool { return false }))
	}
	for side, name := range names {
		if line.Ends[side], err = b.siteAtEnd(f, side, name, line.Points); err != nil {
			return err
		}
	}
	if len(line.Points) == 0 && slices.Contains(line.Ends[:], join.Free) {
		b.passOver("empty feature")
		return nil
	}
	if len(line.Points) > 0 && !b.native {
		first, last := line.Points[0], line.Points[len(line.Points)-1]
		gaps := [2]float64{b.gap(line.Ends[0], first), b.gap(line.Ends[1], last)}
		if turned := [2]float64{b.gap(line.Ends[0], last), b.gap(line.Ends[1], first)}; turned[0]+turned[1] < gaps[0]+gaps[1] {
			slices.Reverse(line.Points)
			gaps = turned
		}
		if gap := max(gaps[0], gaps[1]); gap > b.snap {
			b.shortfalls = append(b.shortfalls, shortfall{f.place, gap})
		}
	}
	b.lines, b.owners = append(b.lines, line), append(b.owners, f)
	return nil
}

// gap returns the distance from a site to a point, or 0 if there is no such site on the map.
func (b *builder) gap(site int, p model.Point) float64 {
	if site == join.Free || len(b.sites[site].at) == 0 {
		return 0
	}
	return geo.Between(b.sites[site].at[0], p)
}

// chains links the parts of one feature, in any order and direction, wherever exactly two of them touch and there is no site.
func chains(parts [][]model.Point, isSite func(model.Point) bool) (chained [][]model.Point) {
	if len(parts) < 2 {
		return parts
	}
	// The ends of part i are 2i and 2i+1.
	ends := make([][]model.Point, 2*len(parts))
	for i, part := range parts {
		ends[2*i], ends[2*i+1] = part[:1], part[len(part)-1:]
	}
	index, touches := geo.NewIndex(ends, geo.Straight), slices.Repeat([]int{-1}, len(ends))
	for end, at := range ends {
		if hits := index.Near(at[0], join.Touching); len(hits) == 2 && !isSite(at[0]) {
			touches[end] = hits[0].Line + hits[1].Line - end
		}
	}
	used := make([]bool, len(parts))
	// follow goes on from an end through the parts that are not yet used.
	follow := func(points []model.Point, end int) []model.Point {
		for next := touches[end]; next >= 0 && touches[next] == end && !used[next/2]; next = touches[end] {
			part := slices.Clone(parts[next/2])
			if next%2 == 1 {
				slices.Reverse(part)
			}
			points, used[next/2], end = append(points, part[1:]...), true, next^1
		}
		return points
	}
	for i, part := range parts {
		if !used[i] {
			used[i] = true
			points := follow(slices.Clone(part), 2*i+1)
			slices.Reverse(points)
			points = follow(points, 2*i)
			slices.Reverse(points)
			chained = append(chained, points)
		}
	}
	return chained
}

// uncut undoes the cuts that netrel makes where a route crosses the date line: it drops the two points on each seam.
func uncut(parts [][]model.Point) (whole [][]model.Point) {
	for _, part := range parts {
		if n := len(whole) - 1; n >= 0 && math.Abs(part[0].X) == 180 && whole[n][len(whole[n])-1] == (model.Point{X: -part[0].X, Y: part[0].Y}) {
			whole[n] = append(whole[n][:len(whole[n])-1], part[1:]...)
		} else {
			whole = append(whole, part)
		}
	}
	return whole
}

// concatenate makes one line of parts that have gaps between them, in their order, each turned to face the one before.
func concatenate(parts [][]model.Point) (points []model.Point) {
	for i, part := range parts {
		tips := []model.Point{part[0], part[len(part)-1]}
		if i == 1 {
			if nearer, _ := closestOf([]model.Point{points[len(points)-1], points[0]}, tips); nearer != points[len(points)-1] {
				slices.Reverse(points)
			}
		}
		if i > 0 {
			if nearer, _ := closestOf(tips, points[len(points)-1:]); nearer != tips[0] {
				slices.Reverse(part)
			}
		}
		points = append(points, part...)
	}
	return points
}
