package picture

import (
	"image"
	"math"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
)

// A label is the name of the node with this index.
type label struct {
	node int
	text string
}

// labels writes each name in turn where it covers no node or label, is least like
// another node's, and hides the least of the lines, or leaves it out.
func (s *sheet) labels(names []label, at []layout.Point, lines [][]layout.Point, page image.Rectangle, scale float64) {
	const grain, edged, ambiguous, taken = 4, 1, 100, 1000
	cover, nodes := map[image.Point]int{}, map[image.Point]bool{}
	cellOf := func(p layout.Point) image.Point { return image.Pt(int(p.X)/grain, int(p.Y)/grain) }
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			for t, step := 0.0, grain/(math.Hypot(b.X-a.X, b.Y-a.Y)+1); t < 1; t += step {
				cover[cellOf(layout.Point{X: a.X + t*(b.X-a.X), Y: a.Y + t*(b.Y-a.Y)})] = edged
			}
		}
	}
	for _, p := range at {
		cover[cellOf(p)], nodes[cellOf(p)] = taken, true
	}
	cells := func(box image.Rectangle, visit func(image.Point)) {
		for y := box.Min.Y / grain; y <= box.Max.Y/grain; y++ {
			for x := box.Min.X / grain; x <= box.Max.X/grain; x++ {
				visit(image.Pt(x, y))
			}
		}
	}
	size, gap := math.Round(7+6*scale), grain+1+int(5*scale)
	for _, l := range names {
		name, own := canvas.Truncate(l.text, 30), at[l.node]
		w, h := int(0.58*size*float64(canvas.Width(name)))+1, int(size)
		best, least := image.Rectangle{}, taken
		for _, corner := range [...]image.Point{
			{gap, -h / 2}, {-gap - w, -h / 2}, {-w / 2, -gap - h}, {-w / 2, gap},
			{gap / 2, -gap - h}, {gap / 2, gap}, {-gap/2 - w, -gap - h}, {-gap/2 - w, gap},
		} {
			box, weight := image.Rect(0, 0, w, h).Add(corner).Add(image.Pt(int(own.X), int(own.Y))), 0
			cells(box, func(p image.Point) { weight += cover[p] })
			if weight >= least {
				continue
			}
			cells(box.Inset(-gap-grain), func(p image.Point) {
				if nodes[p] && p != cellOf(own) {
					weight += ambiguous
				}
			})
			if weight < least && box.In(page) {
				best, least = box, weight
			}
		}
		if least < taken {
			cells(best, func(p image.Point) { cover[p] = taken })
			s.text(float64(best.Min.X+w/2), float64(best.Max.Y)-0.15*size, size, ink,
				`text-anchor="middle" stroke="white" stroke-width="3" stroke-linejoin="round" paint-order="stroke"`, name)
		}
	}
}
