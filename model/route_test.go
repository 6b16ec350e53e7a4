package model

import (
	"math"
	"slices"
	"testing"
)

func TestRoutesCompareByTheirPoints(t *testing.T) {
	points := []Point{{8, 47}, {0, -17.25}}
	edge := Edge{Route: NewRoute(points)}
	if !slices.Equal(edge.Route.Points(), points) {
		t.Errorf("got %v", edge.Route.Points())
	}
	if edge != (Edge{Route: NewRoute([]Point{{8, 47}, {math.Copysign(0, -1), -17.25}})}) || edge == (Edge{}) || NewRoute(nil) != (Route{}) {
		t.Error("== does not follow the points")
	}
}

func TestValidateRefusesABadRoute(t *testing.T) {
	for _, points := range [][]Point{{{1, 2}}, {{1, 2}, {math.NaN(), 0}}} {
		net := Network{Nodes: []Node{{ID: "a"}}, Edges: []Edge{{Route: NewRoute(points)}}}
		if net.Validate() == nil {
			t.Errorf("%v passed", points)
		}
	}
}
