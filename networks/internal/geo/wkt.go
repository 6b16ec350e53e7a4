package geo

import (
	"math"
	"strconv"
	"strings"

	"netrel/model"
)

const lineString = "LINESTRING"

// WKT writes a route as the well-known text that GIS programs read, such as
// "LINESTRING (8 47, 8.5 47.25)", with every digit. It returns "" for no route.
func WKT(route model.Route) string {
	if route.Len() == 0 {
		return ""
	}
	text := []byte(lineString + " (")
	for i := range route.Len() {
		if i > 0 {
			text = append(text, ", "...)
		}
		text = AppendPoint(text, route.At(i), " ")
	}
	return string(text) + ")"
}

// AppendPoint appends x, the separator and y, each as the shortest decimal that reads back the same.
func AppendPoint(text []byte, p model.Point, separator string) []byte {
	text = append(strconv.AppendFloat(text, p.X, 'f', -1, 64), separator...)
	return strconv.AppendFloat(text, p.Y, 'f', -1, 64)
}

// ParseWKT reads a LINESTRING of two points or more, and drops any heights. It is not ok for any other text.
func ParseWKT(text string) (route model.Route, ok bool) {
	kind, list, _ := strings.Cut(text, "(")
	list, closed := strings.CutSuffix(strings.TrimSpace(list), ")")
	if kind = strings.ToUpper(strings.TrimSpace(kind)); !closed || strings.TrimRight(kind, " ZM") != lineString {
		return route, false
	}
	var points []model.Point
	for position := range strings.SplitSeq(list, ",") {
		first, rest, _ := strings.Cut(strings.TrimSpace(position), " ")
		second, _, _ := strings.Cut(strings.TrimSpace(rest), " ")
		x, errX := strconv.ParseFloat(first, 64)
		y, errY := strconv.ParseFloat(second, 64)
		if errX != nil || errY != nil || !(math.Abs(x)+math.Abs(y) <= 1e300) {
			return route, false
		}
		points = append(points, model.Point{X: x, Y: y})
	}
	if len(points) < 2 {
		return route, false
	}
	return model.NewRoute(points), true
}
