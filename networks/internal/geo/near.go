package geo

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"netrel/model"
)

// A Hit is where a line comes closest to a point, and how close.
type Hit struct {
	Line       int
	Along, Gap float64
	foot       r3.Vec
}

// Cut returns the place of the hit on its line, to about a centimetre.
func (h Hit) Cut() Cut {
	p := onGround(h.foot)
	return Cut{h.Along, model.Point{X: math.Round(p.X*1e7) / 1e7, Y: math.Round(p.Y*1e7) / 1e7}}
}

// Near returns one hit for each line that passes within a distance of p, the nearest first.
func (x *Index) Near(p model.Point, within float64) []Hit {
	var hits []Hit
	x.hits(p, &within, func(h Hit) { hits = append(hits, h) })
	x.steps += 16 * len(hits) // for the sorting
	slices.SortFunc(hits, func(a, b Hit) int { return cmp.Or(a.Line-b.Line, cmp.Compare(a.Gap, b.Gap)) })
	hits = slices.CompactFunc(hits, func(a, b Hit) bool { return a.Line == b.Line })
	slices.SortStableFunc(hits, func(a, b Hit) int { return cmp.Compare(a.Gap, b.Gap) })
	return hits
}

// Nearest returns the nearest hit within a distance of p that accept allows. A
// nil accept allows all. Of two that are as near, the earlier line wins.
func (x *Index) Nearest(p model.Point, within float64, accept func(Hit) bool) (best Hit, found bool) {
	x.hits(p, &within, func(h Hit) {
		if (!found || h.Gap < best.Gap || h.Line < best.Line) && (accept == nil || accept(h)) {
			best, found, within = h, true, h.Gap
		}
	})
	return best, found
}

// hits visits every chord within *reach of p.
func (x *Index) hits(p model.Point, reach *float64, visit func(Hit)) {
	at := inSpace(p)
	x.search(box{at, at}, reach, func(leaf *treeNode) {
		for i := leaf.first; i < leaf.last; i++ {
			c := x.chord(int(i))
			t := c.closest(at)
			foot := c.point(t)
			if gap := math.Sqrt(r3.Norm2(r3.Sub(foot, at))); gap <= *reach {
				visit(Hit{int(leaf.line), c.along(t), gap, foot})
			}
		}
	})
}

// A Stretch is a part of a line, between two distances along it.
type Stretch struct{ From, To float64 }

// Length returns To − From.
func (s Stretch) Length() float64 { return s.To - s.From }

// Beside finds where other lines pass within a distance of a stretch of one line. For each two
// chords that are so close, it gives visit the part of the stretch, and the part of the other
// line that lies across from it. The line itself is among the others.
func (x *Index) Beside(line int, s Stretch, within float64, visit func(other int, here, there Stretch)) {
	start, end := x.starts[line], x.starts[line+1]-1
	skipped, _ := slices.BinarySearchFunc(x.vertices[start:end+1], s.From, func(v vertex, along float64) int { return cmp.Compare(v.along, along) })
	for first := start + max(0, skipped-1); first < end && x.vertices[first].along < s.To; first += chordsInLeaf {
		last := min(first+chordsInLeaf, end)
		x.search(boxAround(x.vertices[first:last+1]), &within, func(leaf *treeNode) {
			for i := first; i < last; i++ {
				if x.steps++; boxAround(x.vertices[i:i+2]).squaredGap(leaf.box) <= within*within {
					x.besideLeaf(x.chord(i), s, leaf, within, visit)
				}
			}
		})
	}
}

func (x *Index) besideLeaf(c chord, s Stretch, leaf *treeNode, within float64, visit func(other int, here, there Stretch)) {
	if c.Length() == 0 {
		return
	}
	// A chord lies in the ball around its middle, so two chords whose balls are apart need no closer look.
	middle, reach := c.point(0.5), math.Sqrt(r3.Norm2(c.step))/2+within
	for i := leaf.first; i < leaf.last; i++ {
		x.steps++
		other := x.chord(int(i))
		if r3.Norm2(r3.Sub(other.point(other.closest(middle)), middle)) > reach*reach {
			continue
		}
		x.steps += 4
		low, high := c.near(other, within)
		if low, high = max(low, 0, (s.From-c.From)/c.Length()), min(high, 1, (s.To-c.From)/c.Length()); low < high {
			a, b := other.along(other.closest(c.point(low))), other.along(other.closest(c.point(high)))
			visit(int(leaf.line), Stretch{c.along(low), c.along(high)}, Stretch{min(a, b), max(a, b)})
		}
	}
}

// A chord is the points start + t·step for t from 0 to 1, and stands for a stretch of its line.
type chord struct {
	start, step r3.Vec
	Stretch
}

func (x *Index) chord(i int) chord {
	a, b := x.vertices[i], x.vertices[i+1]
	return chord{a.Vec, r3.Sub(b.Vec, a.Vec), Stretch{a.along, b.along}}
}

func (c chord) point(t float64) r3.Vec { return r3.Add(c.start, r3.Scale(t, c.step)) }

func (c chord) along(t float64) float64 { return (1-t)*c.From + t*c.To }

// closest returns the t at which the chord comes closest to p.
func (c chord) closest(p r3.Vec) float64 {
	return min(max(r3.Dot(r3.Sub(p, c.start), c.step)/max(r3.Norm2(c.step), 1e-30), 0), 1)
}

// near returns the range of t in which c, carried on without end, is within a distance of
// the other chord; low > high if it never is. The points that near form a cylinder with a
// ball at each end. That shape is convex, so the range is the hull of the ranges of the three.
func (c chord) near(other chord, within float64) (low, high float64) {
	offset := r3.Sub(c.start, other.start)
	low, high = inBall(offset, c.step, within)
	from, to := inBall(r3.Sub(offset, other.step), c.step, within)
	low, high = min(low, from), max(high, to)
	squared := r3.Norm2(other.step)
	if squared == 0 {
		return low, high
	}
	// Along the other chord, point t of c lies at u + t·du. The rest of its offset is across.
	u, du := r3.Dot(offset, other.step)/squared, r3.Dot(c.step, other.step)/squared
	from, to = inBall(r3.Sub(offset, r3.Scale(u, other.step)), r3.Sub(c.step, r3.Scale(du, other.step)), within)
	if du != 0 {
		from, to = max(from, min(-u/du, (1-u)/du)), min(to, max(-u/du, (1-u)/du))
	} else if u < 0 || u > 1 {
		return low, high
	}
	if from > to {
		return low, high
	}
	return min(low, from), max(high, to)
}

// inBall returns the range of t with |start + t·step| ≤ radius, or (+∞, −∞) if there is none.
func inBall(start, step r3.Vec, radius float64) (low, high float64) {
	squared := max(r3.Norm2(step), 1e-30)
	closest := -r3.Dot(start, step) / squared
	room := radius*radius - r3.Norm2(r3.Add(start, r3.Scale(closest, step)))
	if room < 0 {
		return math.Inf(1), math.Inf(-1)
	}
	half := math.Sqrt(room / squared)
	return closest - half, closest + half
}
