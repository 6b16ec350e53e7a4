package write

import (
	"bufio"
	"fmt"
	"math"
	"strings"

	"netrel/model"
	"netrel/networks/internal/geo"
)

// writeGeoJSON writes RFC 7946, a feature to a line. What belongs to no feature is in the foreign
// member "graph". Colours follow the simplestyle convention, by which web maps draw a file as it is.
func writeGeoJSON(w *bufio.Writer, d description, nodes, edges []feature) {
	graph := d.graph()
	if len(d.Groups) > 0 {
		graph = append(graph, field{"risk_groups", "[" + d.jsonGroups(", ") + "]", numberField})
	}
	fmt.Fprintf(w, "{\n\"type\": \"FeatureCollection\",\n\"graph\": {%s},\n\"features\": [", jsonMembers(graph, ", "))
	separator := "\n"
	write := func(f feature, style fields) {
		properties := append(append(fields{{"name", f.name, textField}}, f.properties...), style...)
		fmt.Fprintf(w, `%s{"type": "Feature", "properties": {%s}, "geometry": %s}`, separator, jsonMembers(properties, ", "), jsonGeometry(f.points))
		separator = ",\n"
	}
	for _, f := range nodes {
		write(f, fields{{"marker-color", f.colour, textField}, {"marker-size", [...]string{"small", "medium", "large"}[f.size/2], textField}})
	}
	for _, f := range edges {
		write(f, fields{{"stroke", f.colour, textField}, {"stroke-width", fmt.Sprint(f.size), wholeField}})
	}
	w.WriteString("\n]\n}\n")
}

func jsonGeometry(points []model.Point) string {
	positions := func(points []model.Point) string {
		var text []byte
		for i, p := range points {
			if i > 0 {
				text = append(text, ", "...)
			}
			text = append(geo.AppendPoint(append(text, '['), p, ", "), ']')
		}
		return string(text)
	}
	switch len(points) {
	case 0:
		return "null"
	case 1:
		return `{"type": "Point", "coordinates": ` + positions(points) + "}"
	}
	var parts []string
	for _, part := range cutAtDateLine(points) {
		parts = append(parts, "["+positions(part)+"]")
	}
	if len(parts) == 1 {
		return `{"type": "LineString", "coordinates": ` + parts[0] + "}"
	}
	return `{"type": "MultiLineString", "coordinates": [` + strings.Join(parts, ", ") + "]}"
}

// cutAtDateLine parts a line wherever it crosses longitude ±180, as section 3.1.9 of RFC 7946
// asks. Left whole, it would be drawn the long way round the globe.
func cutAtDateLine(points []model.Point) (parts [][]model.Point) {
	part := []model.Point{points[0]}
	for i, b := range points[1:] {
		a := points[i]
		if east := math.Remainder(b.X-a.X, 360); math.Abs(b.X-a.X) > 180 && max(math.Abs(a.X), math.Abs(b.X)) <= 180 && east != 0 {
			seam := math.Copysign(180, east)
			y := geo.Straight(a, b, (seam-a.X)/east).Y
			parts, part = append(parts, append(part, model.Point{X: seam, Y: y})), []model.Point{{X: -seam, Y: y}}
		}
		part = append(part, b)
	}
	return append(parts, part)
}
