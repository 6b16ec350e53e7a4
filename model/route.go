package model

import (
	"encoding/binary"
	"math"
)

// A Point is a position in the same terms as a node's: longitude and latitude in a geographic network.
type Point struct{ X, Y float64 }

// A Route is the course of an edge, from its source to its target. It need not
// begin and end exactly on those nodes. It cannot be changed, and == compares
// its points. The zero value has none: the edge is a straight line.
type Route struct {
	// packed holds the bits of each X and Y. Unlike a slice, a string keeps an Edge comparable.
	packed string
}

const pointSize = 16

// NewRoute returns the route through these points.
func NewRoute(points []Point) Route {
	packed := make([]byte, 0, pointSize*len(points))
	for _, p := range points {
		// Adding 0 turns −0 into 0, so that equal points have equal bits.
		packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(p.X+0))
		packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(p.Y+0))
	}
	return Route{string(packed)}
}

// Len returns the number of points.
func (r Route) Len() int { return len(r.packed) / pointSize }

// At returns the point with index i.
func (r Route) At(i int) Point {
	bits := []byte(r.packed[i*pointSize : (i+1)*pointSize])
	return Point{math.Float64frombits(binary.LittleEndian.Uint64(bits)), math.Float64frombits(binary.LittleEndian.Uint64(bits[8:]))}
}

// Points returns a copy of all the points.
func (r Route) Points() []Point {
	points := make([]Point, r.Len())
	for i := range points {
		points[i] = r.At(i)
	}
	return points
}

func (r Route) valid() bool {
	for i := range r.Len() {
		if p := r.At(i); !isAmount(math.Abs(p.X)) || !isAmount(math.Abs(p.Y)) {
			return false
		}
	}
	return r.Len() != 1
}
