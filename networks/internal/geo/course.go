package geo

import (
	"math"

	"gonum.org/v1/gonum/spatial/r3"

	"netrel/model"
)

// A Course says how a line runs from one of its points to the next: it returns
// the place that lies a share t of the way from a to b.
type Course func(a, b model.Point, t float64) model.Point

// Straight is the course of RFC 7946: longitude and latitude change evenly. It
// goes the shorter way round the globe, so across the date line where that is shorter.
func Straight(a, b model.Point, t float64) model.Point {
	return model.Point{X: math.Remainder(a.X+t*math.Remainder(b.X-a.X, 360), 360), Y: a.Y + t*(b.Y-a.Y)}
}

// GreatCircle is the course that Google Earth draws.
func GreatCircle(a, b model.Point, t float64) model.Point {
	angle := Between(a, b) / earthRadius
	if math.Sin(angle) < 1e-9 {
		return Straight(a, b, t)
	}
	return onGround(r3.Add(r3.Scale(math.Sin((1-t)*angle), inSpace(a)), r3.Scale(math.Sin(t*angle), inSpace(b))))
}

// onGround returns the point that a vector from the centre of the globe points to.
func onGround(v r3.Vec) model.Point {
	return model.Point{X: math.Atan2(v.Y, v.X) / radians, Y: math.Atan2(v.Z, math.Hypot(v.X, v.Y)) / radians}
}

// inSpace returns a point as a vector from the centre of the globe. In space, the date line and the poles are nothing special.
func inSpace(p model.Point) r3.Vec {
	sinX, cosX := math.Sincos(p.X * radians)
	sinY, cosY := math.Sincos(p.Y * radians)
	return r3.Vec{X: earthRadius * cosY * cosX, Y: earthRadius * cosY * sinX, Z: earthRadius * sinY}
}

// A Cut is a place on a line: the distance along it, and the point there.
type Cut struct {
	Along float64
	At    model.Point
}

// Split divides a line at cuts that are in rising order, and returns one more piece than there are cuts.
func Split(points []model.Point, cuts []Cut) [][]model.Point {
	if len(cuts) == 0 {
		return [][]model.Point{points}
	}
	var pieces [][]model.Point
	piece, along := []model.Point{points[0]}, 0.0
	for i := 1; i < len(points); i++ {
		along += Between(points[i-1], points[i])
		for ; len(cuts) > 0 && (cuts[0].Along <= along || i == len(points)-1); cuts = cuts[1:] {
			pieces, piece = append(pieces, append(piece, cuts[0].At)), []model.Point{cuts[0].At}
		}
		if len(piece) > 1 || piece[0] != points[i] || i == len(points)-1 {
			piece = append(piece, points[i])
		}
	}
	return append(pieces, piece)
}
