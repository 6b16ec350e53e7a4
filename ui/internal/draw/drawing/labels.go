package drawing

import (
	"image"
	"slices"

	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/theme"
)

const mostInCell = 4

// label writes the labels by falling rank, and within a rank the best-connected
// nodes first. A label that finds no free place is left out, so labels thin out as space runs short.
func (p Picture) label(c canvas.Canvas, s Scene, crowded bool) {
	degree := make([]int, len(s.Nodes))
	for _, e := range s.Edges {
		degree[e.U]++
		degree[e.V]++
	}
	var order []int
	nodes, tried := map[image.Point]bool{}, make([]int, c.W*c.H)
	for v, node := range s.Nodes {
		at := p.cells[v]
		if node.Label == "" || !at.In(image.Rect(0, 0, c.W, c.H)) {
			continue
		}
		// Of a heap of nodes in one cell, only the first few and the selection compete for the places around it.
		if tried[at.Y*c.W+at.X]++; tried[at.Y*c.W+at.X] <= mostInCell || node.Rank == Selected {
			order, nodes[at] = append(order, v), true
		}
	}
	slices.SortStableFunc(order, func(u, v int) int { return degree[v] - degree[u] })
	// Among many nodes, labels may take only so much of the pane, and hide little of the edges.
	room, few := c.W*c.H/7, len(order) <= max(16, c.W*c.H/60)
	for rank := Selected; rank >= Background; rank-- {
		for _, v := range order {
			if node := s.Nodes[v]; node.Rank == rank && (room > 0 && (rank > Background || !crowded) || few || rank == Selected) {
				hide := 5
				if few || rank == Selected {
					hide = 1000
				} else if crowded && rank <= Normal {
					hide = 0
				}
				w := nodeLabel(c, node, p.cells[v], nodes, hide)
				if w > 0 && crowded {
					c.Glyph(p.cells[v].X, p.cells[v].Y, node.Glyph, node.Style)
				}
				room -= w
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
func nodeLabel(c canvas.Canvas, node Node, at image.Point, nodes map[image.Point]bool, hide int) int {
	label := canvas.Truncate(node.Label, max(8, min(24, c.W/3)))
	w := canvas.Width(label)
	centred := min(max(at.X-w/2, 0), c.W-w)
	best, least := image.Point{}, hide+1
	for _, spot := range [...]image.Point{
		{at.X + 2, at.Y}, {at.X - 1 - w, at.Y}, {centred, at.Y - 1}, {centred, at.Y + 1},
		{at.X + 1, at.Y - 1}, {at.X + 1, at.Y + 1}, {at.X - w, at.Y - 1}, {at.X - w, at.Y + 1},
	} {
		if dots, free := c.Cover(spot.X, spot.Y, w); free && dots < least && apart(c, spot, w) {
			if dots += confusion(spot, w, at, nodes); dots < least {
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

// confusion weighs, like hidden dots, the nodes other than its own that a label would seem to name.
func confusion(spot image.Point, w int, own image.Point, nodes map[image.Point]bool) int {
	weight := 0
	near := func(x, y, worth int) {
		if at := image.Pt(x, y); at != own && nodes[at] {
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
