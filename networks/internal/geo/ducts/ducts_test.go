package ducts

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks/internal/geo"
)

// route takes pairs of km east and north, on the equator.
func route(km ...float64) (points []model.Point) {
	for i := 0; i < len(km); i += 2 {
		points = append(points, model.Point{X: km[i] / 111.19508, Y: km[i+1] / 111.19508})
	}
	return points
}

func TestFind(t *testing.T) {
	road := route(0, 0, 20, 0)
	var zigzag []float64
	for i := range 401 {
		zigzag = append(zigzag, float64(i)/20, 0.02+0.001*float64(i%2))
	}
	for name, test := range map[string]struct {
		routes [][]model.Point
		want   string
	}{
		"too far apart":       {[][]model.Point{road, route(0, 0.06, 20, 0.06)}, ""},
		"too short":           {[][]model.Point{road, route(5, 5, 5, 0.01, 5.8, 0.01, 5.8, 5)}, ""},
		"the other way":       {[][]model.Point{road, route(15, 5, 15, 0.04, 5, 0.04, 5, 5)}, "[0 1] 10"},
		"other points":        {[][]model.Point{road, route(zigzag...)}, "[0 1] 20"},
		"a crossing is none":  {[][]model.Point{road, route(0, 0.01, 20, 0.01), route(9, 5, 9, -5)}, "[0 1] 20"},
		"twice":               {[][]model.Point{road, route(0, 0.01, 4, 0.01, 4, 5, 14, 5, 14, 0.01, 20, 0.01)}, "[0 1] 4, [0 1] 6"},
		"a third for a while": {[][]model.Point{road, route(0, 0.01, 20, 0.01), route(5, -5, 5, -0.01, 12, -0.01, 12, -5)}, "[0 1 2] 7, [0 1] 5, [0 1] 8"},
		"three abreast":       {[][]model.Point{route(0, -0.04, 20, -0.04), route(0, 0.04, 20, 0.04), road}, "[0 1 2] 20"},
		"there and back":      {[][]model.Point{route(0, 0.01, 8, 0.01, 8, 0.02, 0, 0.02), road}, "[0 1] 8"},
		"one leaves soon":     {[][]model.Point{route(0, 0, 1.5, 0), route(0, 0.01, 1.5, 0.01), route(0, 0.02, 0.7, 0.02, 0.7, 5)}, "[0 1] 2"},
	} {
		found, err := Find(test.routes, 0.05)
		var got []string
		for _, duct := range found {
			got = append(got, fmt.Sprintf("%v %.0f", duct.Routes, duct.Length+0.01))
		}
		if slices.Sort(got); strings.Join(got, ", ") != test.want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestASearchThatGivesUpReturnsNoDucts(t *testing.T) {
	routes := slices.Repeat([][]model.Point{route(0, 0, 20, 0)}, 30)
	index := geo.NewIndex(routes, geo.Straight)
	index.MostSteps = 500
	if found, err := findIn(index, len(routes), 0.05); !errors.Is(err, ErrCrowded) || found != nil {
		t.Errorf("got %v, %v", found, err)
	}
	if found, err := Find(routes, 0.05); err != nil || len(found) != 1 {
		t.Errorf("with the usual limit: got %v, %v", found, err)
	}
}
