package drawing

import (
	"image"
	"slices"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

// anyDots lets a label hide whatever lines are under it.
const anyDots = 1000

// label writes the labels, the most important first. One that finds no free place is left out.
// Among many nodes, only a few hubs that lie well apart may hide lines, and the least important get no label at all.
func (p Picture) label(c canvas.Canvas, s Scene) {
	order := slices.DeleteFunc(s.ByImportance(), func(v int) bool { return s.Nodes[v].Label == "" || !p.cells[v].In(p.heaps.pane) })
	area := c.W * c.H
	few, room, tries := len(order) <= max(16, area/60), area/9, area/20
	var hubs []image.Point
	isHub := func(at image.Point) bool {
		return len(hubs) < area/200 && !slices.ContainsFunc(hubs, func(hub image.Point) bool {
			return max(hub.X-at.X, at.X-hub.X) < 16 && max(hub.Y-at.Y, at.Y-hub.Y) < 4
		})
	}
	for rank := Selected; rank >= Background; rank-- {
		for ; len(order) > 0 && s.Nodes[order[0]].Rank == rank; order = order[1:] {
			v := order[0]
			node, at, hide := s.Nodes[v], p.cells[v], 2
			_, bare := c.Cover(at.X, at.Y, 1)
			switch tries--; {
			case !bare && p.sizes[v] == speck && rank <= Normal:
				continue // it lies under another label or symbol
			case rank == Selected || few && rank > Background:
				hide = anyDots
			case room <= 0 || tries < 0 || rank == Background && !few:
				continue
			case rank > Background && isHub(at):
				hide = anyDots
			}
			w := p.nodeLabel(c, node, at, hide)
			if room -= w; w > 0 {
				c.Glyph(at.X, at.Y, node.Glyph, node.Style)
			}
			if w > 0 && hide == anyDots {
				hubs = append(hubs, at)
			}
		}
		for e, edge := range s.Edges {
			if edge.Rank == rank && edge.Label != "" && !edge.Hidden {
				edgeLabel(c, edge, p.paths[e])
			}
		}
	}
}

// nodeLabel writes a label beside its node where it hides the fewest dots, and no
// more than hide, and is least like another node's. It returns the width written.
func (p Picture) nodeLabel(c canvas.Canvas, node Node, at image.Point, hide int) int {
	label := canvas.Truncate(node.Label, max(8, min(24, c.W/3)))
	w := canvas.Width(label)
	centred := min(max(at.X-w/2, 0), c.W-w)
	best, least := image.Point{}, hide+1
	for _, spot := range [...]image.Point{
		{at.X + 2, at.Y}, {at.X - 1 - w, at.Y}, {centred, at.Y - 1}, {centred, at.Y + 1},
		{at.X + 1, at.Y - 1}, {at.X + 1, at.Y + 1}, {at.X - w, at.Y - 1}, {at.X - w, at.Y + 1},
	} {
		if dots, free := c.Cover(spot.X, spot.Y, w); free && dots < least && apart(c, spot, w) {
			if dots += p.confusion(spot, w, at); dots < least {
				best, least = spot, dots
			}
		}
	}
	if least > hide {
		return 0
	}
	c.Text(best.X, best.Y, label, node.LabelStyle)
	return w
}

// confusion is a penalty, counted in hidden dots, for each other node so near a label that it would seem to name that node.
func (p Picture) confusion(spot image.Point, w int, own image.Point) int {
	weight := 0
	near := func(x, y, worth int) {
		if image.Pt(x, y) != own && p.heaps.at(x, y) > 0 {
			weight += worth
		}
	}
	for gap := 1; gap <= 3; gap++ {
		near(spot.X-1-gap, spot.Y, 48/gap)
		near(spot.X+w+gap, spot.Y, 48/gap)
	}
	for x := spot.X - 1; x <= spot.X+w; x++ {
		near(x, spot.Y-1, 8)
		near(x, spot.Y+1, 8)
	}
	return weight
}

// apart reports whether the cells on both sides of a label hold no other text.
func apart(c canvas.Canvas, at image.Point, w int) bool {
	_, left := c.Cover(at.X-1, at.Y, 1)
	_, right := c.Cover(at.X+w, at.Y, 1)
	return (left || at.X == 0) && (right || at.X+w == c.W)
}

// edgeLabel writes a label on its edge, as near the middle as is free, or beside an edge that it would hide.
func edgeLabel(c canvas.Canvas, edge Edge, path []canvas.Point) {
	w := canvas.Width(edge.Label)
	point := func(t float64) image.Point {
		along := t * float64(len(path)-1)
		i := min(int(along), len(path)-2)
		a, b, part := path[i], path[i+1], along-float64(i)
		return image.Pt(canvas.Point{X: a.X + part*(b.X-a.X), Y: a.Y + part*(b.Y-a.Y)}.Cell()).Sub(image.Pt(w/2, 0))
	}
	spots := []image.Point{point(0.5), point(0.4), point(0.6), point(0.3), point(0.7)}
	var beside []image.Point
	for _, step := range [...]image.Point{{0, 1}, {0, -1}, {w/2 + 2, 0}, {-w/2 - 2, 0}} {
		beside = append(beside, spots[0].Add(step))
	}
	span := point(1).Sub(point(0))
	switch short := max(span.X, -span.X) < w+5 && max(span.Y, -span.Y) < 3; {
	case edge.Rank < Selected && short && edge.U != edge.V && w > 3:
		return
	case edge.Rank == Selected && short:
		spots = append(beside, spots...)
	case edge.Rank == Selected:
		spots = append(spots, beside...)
	}
	for _, at := range spots {
		if _, free := c.Cover(at.X, at.Y, w); free && apart(c, at, w) {
			c.Text(at.X, at.Y, edge.Label, edge.Style|theme.Bold)
			return
		}
	}
}
