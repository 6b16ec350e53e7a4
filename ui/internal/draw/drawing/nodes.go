package drawing

import (
	"image"

	"netrel/ui/internal/draw/canvas"
)

// A size says how large a node is drawn. Where nodes are dense, their symbols would hide the edges.
type size uint8

const (
	full size = iota
	small
	// speck is just the dot where the node's edges meet.
	speck
)

// smallGlyph stands for [NodeGlyph] among close neighbours.
const smallGlyph = '•'

// place gives each node a cell and a size. Where there is room, one that would hide another steps aside.
func (p *Picture) place(c canvas.Canvas, s Scene, cam *Camera) {
	pane := image.Rect(0, 0, c.W, c.H)
	p.cells, p.sizes, p.heaps = make([]image.Point, len(s.Nodes)), make([]size, len(s.Nodes)), heaps{pane, make([]int32, c.W*c.H)}
	inView := 0
	for v, node := range s.Nodes {
		if p.cells[v] = image.Pt(cam.onto(node.At).Cell()); p.cells[v].In(pane) {
			inView++
		}
	}
	few := inView <= max(20, min(40, c.W*c.H/9))
	aside := [...]image.Point{{0, 0}, {2, 0}, {-2, 0}, {0, 1}, {0, -1}, {2, 1}, {-2, -1}, {2, -1}, {-2, 1}, {4, 0}, {-4, 0}}
	for v, at := range p.cells {
		if !at.In(pane) {
			continue
		}
		for _, step := range aside {
			if to := at.Add(step); few && to.In(pane) && p.heaps.at(to.X, to.Y) == 0 {
				p.cells[v] = to
				break
			}
		}
		p.heaps.count[p.cells[v].Y*c.W+p.cells[v].X]++
	}
	if few {
		return
	}
	heaped := 0
	for v, at := range p.cells {
		switch others := p.heaps.around(at) - 1; {
		case !at.In(pane):
			p.sizes[v] = speck
		case others >= 3 || others > 0 && inView > c.W*c.H/9:
			p.sizes[v], heaped = speck, heaped+1
		case others > 0 && inView > c.W*c.H/25:
			p.sizes[v] = speck
		case others > 0 || inView > c.W*c.H/30:
			p.sizes[v] = small
		}
	}
	p.Crowded = 2*heaped > inView
}

// heaps counts the nodes in each cell of a pane.
type heaps struct {
	pane  image.Rectangle
	count []int32
}

func (h heaps) at(x, y int) int {
	if !image.Pt(x, y).In(h.pane) {
		return 0
	}
	return int(h.count[y*h.pane.Dx()+x])
}

// around counts the nodes in a cell and next to it, in an area that looks about square.
func (h heaps) around(cell image.Point) (count int) {
	for y := cell.Y - 1; y <= cell.Y+1; y++ {
		for x := cell.X - 2; x <= cell.X+2; x++ {
			count += h.at(x, y)
		}
	}
	return count
}

// drawNodes draws the symbols, by rising rank. A notable node always has its own.
func (p Picture) drawNodes(c canvas.Canvas, s Scene, points []canvas.Point) {
	for rank := Background; rank <= Selected; rank++ {
		for v, node := range s.Nodes {
			switch {
			case node.Rank != rank:
			case rank <= Normal && p.sizes[v] == speck:
				// A cell has one colour, so a plain node leaves it that of its edges.
				if node.Style != 0 && rank == Normal {
					c.Dot(points[v], node.Style)
				}
			case rank <= Normal && p.sizes[v] == small && node.Glyph == NodeGlyph:
				c.Glyph(p.cells[v].X, p.cells[v].Y, smallGlyph, node.Style)
			default:
				c.Glyph(p.cells[v].X, p.cells[v].Y, node.Glyph, node.Style)
			}
		}
	}
}
