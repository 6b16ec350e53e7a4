package paretoview

import (
	"slices"
	"sort"
)

// An outline says which points of a front are listed. Each corner heads a stretch of points, which is folded away at first.
type outline struct {
	points  int
	corners []int
	// unfolded says for each corner whether its stretch is listed.
	unfolded []bool
}

func newOutline(points int, corners []int) outline {
	return outline{points, corners, make([]bool, len(corners))}
}

// folds reports whether any point can be folded away.
func (o outline) folds() bool { return len(o.corners) < o.points }

// stretchOf returns the number of the corner that heads a point's stretch.
func (o outline) stretchOf(point int) int { return sort.SearchInts(o.corners, point+1) - 1 }

// end returns the point after the last of a stretch.
func (o outline) end(stretch int) int {
	if stretch+1 < len(o.corners) {
		return o.corners[stretch+1]
	}
	return o.points
}

// rows returns the points to list: the corners, the unfolded stretches, and any others that are asked for, unless they are −1.
func (o outline) rows(others ...int) []int {
	rows := slices.DeleteFunc(others, func(point int) bool { return point < 0 })
	for stretch, corner := range o.corners {
		rows = append(rows, corner)
		for point := corner + 1; o.unfolded[stretch] && point < o.end(stretch); point++ {
			rows = append(rows, point)
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// unfold lists the stretch of the selected point, or folds it away again.
func (v *View) unfold() {
	o, stretch := v.outline, v.outline.stretchOf(v.selected)
	switch {
	case !o.folds():
		v.env.Refuse("Every point is listed.")
	case o.end(stretch) == o.corners[stretch]+1:
		v.env.Refuse("No point lies between this corner and the next.")
	case o.unfolded[stretch]:
		o.unfolded[stretch] = false
		v.goTo(o.corners[stretch])
	default:
		o.unfolded[stretch] = true
		v.goTo(v.selected)
	}
}

// unfoldAll lists every point, or only the corners if any stretch is unfolded.
func (v *View) unfoldAll() {
	if !v.outline.folds() {
		v.env.Refuse("Every point is listed.")
		return
	}
	v.outline.unfolded = slices.Repeat([]bool{!slices.Contains(v.outline.unfolded, true)}, len(v.outline.corners))
	v.goTo(v.selected)
}
