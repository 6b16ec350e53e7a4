// Package geo measures on the globe, which it takes for a sphere: distances,
// routes, and what lies near what. All lengths are in km, and all points are
// longitude and latitude in degrees.
package geo

import (
	"math"

	"netrel/internal/text"
	"netrel/model"
)

const (
	earthRadius = 6371.0088 // mean
	radians     = math.Pi / 180
)

// Distance returns the great-circle distance between two nodes.
func Distance(a, b model.Node) float64 {
	return Between(model.Point{X: a.X, Y: a.Y}, model.Point{X: b.X, Y: b.Y})
}

// Between returns the great-circle distance between two points, by the haversine formula.
func Between(a, b model.Point) float64 {
	north, east := math.Sin((b.Y-a.Y)*radians/2), math.Sin((b.X-a.X)*radians/2)
	haversine := north*north + math.Cos(a.Y*radians)*math.Cos(b.Y*radians)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(1, max(0, haversine))))
}

// Length returns the length of a route, to the metre.
func Length(route model.Route) float64 { return math.Round(LengthOf(route.Points())*1000) / 1000 }

// LengthOf returns the sum of the distances from each point to the next.
func LengthOf(points []model.Point) (km float64) {
	for i := 1; i < len(points); i++ {
		km += Between(points[i-1], points[i])
	}
	return km
}

// The usual length model: a cable is cut twice a year in each 1,000 km, and mended in twelve hours.
const (
	UsualFailuresPerYear = 2
	UsualRepairHours     = 12
)

// Availability returns MTBF / (MTBF + MTTR) for a cable of this length that
// fails so many times a year in each 1,000 km.
func Availability(km, failuresPerYear, repairHours float64) model.Probability {
	downPerUp := km / 1000 * failuresPerYear * repairHours / text.Year.Hours()
	if downPerUp > 1 {
		return model.Works(1 / (1 + downPerUp))
	}
	return model.Fails(downPerUp / (1 + downPerUp))
}
