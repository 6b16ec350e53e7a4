package geo

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"netrel/model"
)

// An Index finds the lines that pass near a point or beside another line. It
// holds each line as straight chords through space, under a tree of bounding
// boxes. Building it takes O(n log n) for n points, and a search O(log n) plus what it finds.
type Index struct {
	// MostSteps is how many steps all searches together may take; see [Index.Overworked].
	MostSteps int

	// vertices holds every line in turn; those of line l are vertices[starts[l]:starts[l+1]].
	vertices []vertex
	starts   []int
	// tree[0] is the root, and the first child of a branch comes right after it.
	tree  []treeNode
	steps int
}

type vertex struct {
	r3.Vec
	along float64
}

// A treeNode is a branch, or a leaf that holds the chords from vertices[first] to vertices[last] of one line.
type treeNode struct {
	box
	secondChild       int32 // 0 in a leaf
	line, first, last int32
}

const (
	// longestChord keeps a chord within half a metre of the ground: it sags by length² / 8R.
	longestChord = 5.0
	// mostExtraVertices bounds the memory that shortening the chords may take.
	mostExtraVertices = 2_000_000
	chordsInLeaf      = 8
	// usualMostSteps is ten to twenty seconds of searching, and many times what a map of a million points needs.
	usualMostSteps = 400_000_000
)

// NewIndex indexes lines. One of a single point stands for that point, and one with none is never found.
func NewIndex(lines [][]model.Point, course Course) *Index {
	total, count := 0.0, 0
	for _, points := range lines {
		total, count = total+LengthOf(points), count+len(points)+1
	}
	chord := max(longestChord, total/mostExtraVertices)
	x := &Index{
		MostSteps: usualMostSteps,
		starts:    make([]int, 1, len(lines)+1),
		vertices:  make([]vertex, 0, count+int(total/chord)),
	}
	var leaves []treeNode
	for l, points := range lines {
		x.addVertices(points, course, chord)
		x.starts = append(x.starts, len(x.vertices))
		for first, end := x.starts[l], len(x.vertices)-1; first < end; first += chordsInLeaf {
			last := min(first+chordsInLeaf, end)
			leaves = append(leaves, treeNode{box: boxAround(x.vertices[first : last+1]), line: int32(l), first: int32(first), last: int32(last)})
		}
	}
	if len(leaves) > 0 {
		x.tree = make([]treeNode, 0, 2*len(leaves))
		x.grow(leaves)
	}
	return x
}

func (x *Index) addVertices(points []model.Point, course Course, chord float64) {
	along := 0.0
	for i, p := range points {
		if i > 0 {
			km := Between(points[i-1], p)
			for k, parts := 1.0, math.Ceil(km/chord); k < parts; k++ {
				x.vertices = append(x.vertices, vertex{inSpace(course(points[i-1], p, k/parts)), along + km*k/parts})
			}
			along += km
		}
		x.vertices = append(x.vertices, vertex{inSpace(p), along})
	}
	if len(points) == 1 {
		x.vertices = append(x.vertices, x.vertices[len(x.vertices)-1])
	}
}

// grow adds the tree over these leaves, parting them at the middle of the axis along which they spread most.
func (x *Index) grow(leaves []treeNode) box {
	if len(leaves) == 1 {
		x.tree = append(x.tree, leaves[0])
		return leaves[0].box
	}
	corners := box{leaves[0].low, leaves[0].low}
	for i := range leaves {
		corners = corners.union(box{leaves[i].low, leaves[i].low})
	}
	axis := corners.longestAxis()
	middle, half := r3.Dot(r3.Add(corners.low, corners.high), axis)/2, 0
	for i := range leaves {
		if r3.Dot(leaves[i].low, axis) < middle {
			leaves[i], leaves[half] = leaves[half], leaves[i]
			half++
		}
	}
	if half == 0 || half == len(leaves) {
		half = len(leaves) / 2
	}
	at := len(x.tree)
	x.tree = append(x.tree, treeNode{})
	first := x.grow(leaves[:half])
	x.tree[at].secondChild = int32(len(x.tree))
	x.tree[at].box = first.union(x.grow(leaves[half:]))
	return x.tree[at].box
}

// Length returns the length of a line.
func (x *Index) Length(line int) float64 {
	if x.starts[line] == x.starts[line+1] {
		return 0
	}
	return x.vertices[x.starts[line+1]-1].along
}

// Overworked reports whether the searches have taken so many steps that they
// have stopped, as when thousands of lines lie on top of each other. Their answers are then incomplete.
func (x *Index) Overworked() bool { return x.steps > x.MostSteps }

// search visits the leaves within *reach of a box, the nearer branch first. visit may shorten *reach.
func (x *Index) search(around box, reach *float64, visit func(leaf *treeNode)) {
	var descend func(at int32, squaredGap float64)
	descend = func(at int32, squaredGap float64) {
		if x.steps++; squaredGap > *reach**reach || x.Overworked() {
			return
		}
		node := &x.tree[at]
		if node.secondChild == 0 {
			visit(node)
			return
		}
		near, far := at+1, node.secondChild
		nearGap, farGap := x.tree[near].squaredGap(around), x.tree[far].squaredGap(around)
		if farGap < nearGap {
			near, far, nearGap, farGap = far, near, farGap, nearGap
		}
		descend(near, nearGap)
		descend(far, farGap)
	}
	if len(x.tree) > 0 {
		descend(0, x.tree[0].squaredGap(around))
	}
}

// A box has its sides along the axes.
type box struct{ low, high r3.Vec }

func boxAround(vertices []vertex) box {
	b := box{vertices[0].Vec, vertices[0].Vec}
	for _, v := range vertices[1:] {
		b = b.union(box{v.Vec, v.Vec})
	}
	return b
}

func (b box) union(c box) box {
	return box{
		r3.Vec{X: min(b.low.X, c.low.X), Y: min(b.low.Y, c.low.Y), Z: min(b.low.Z, c.low.Z)},
		r3.Vec{X: max(b.high.X, c.high.X), Y: max(b.high.Y, c.high.Y), Z: max(b.high.Z, c.high.Z)},
	}
}

func (b box) squaredGap(c box) float64 {
	x, y, z := max(b.low.X-c.high.X, c.low.X-b.high.X, 0), max(b.low.Y-c.high.Y, c.low.Y-b.high.Y, 0), max(b.low.Z-c.high.Z, c.low.Z-b.high.Z, 0)
	return x*x + y*y + z*z
}

func (b box) longestAxis() r3.Vec {
	switch size := r3.Sub(b.high, b.low); max(size.X, size.Y, size.Z) {
	case size.X:
		return r3.Vec{X: 1}
	case size.Y:
		return r3.Vec{Y: 1}
	}
	return r3.Vec{Z: 1}
}
