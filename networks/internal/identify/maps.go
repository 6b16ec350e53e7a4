package identify

import (
	"errors"
	"slices"
	"strings"

	"netrel/networks/internal/syntax"
)

var geoJSONTypes = []string{"FeatureCollection", "Feature", "GeometryCollection", "LineString", "MultiLineString", "Point", "MultiPoint", "Polygon", "MultiPolygon"}

// isGeoJSON tests the "type" of the first object.
func isGeoJSON(f *file) bool {
	return (strings.Contains(f.body, `"Feature`) || strings.Contains(f.body, `"coordinates"`)) && hasMember(f, func(name string, value syntax.JSONReader) bool {
		if name != "type" {
			return false
		}
		kind, _ := value.Scalar()
		return slices.Contains(geoJSONTypes, kind)
	})
}

// isOFDS tests for a network of the Open Fibre Data Standard, or a package of them.
func isOFDS(f *file) bool {
	return (strings.Contains(f.body, `"spans"`) || strings.Contains(f.body, `"location"`)) && hasMember(f, func(name string, value syntax.JSONReader) bool {
		return (name == "networks" || name == "spans") && value.Peek() == '['
	})
}

// hasMember reports whether a member of the first JSON object, which may be in an array or a sequence, passes a test.
func hasMember(f *file, test func(name string, value syntax.JSONReader) bool) bool {
	found := errors.New("found")
	p := syntax.NewJSONReader(strings.TrimLeft(f.body, "\x1e["))
	return found == p.Object(func(name string) error {
		if test(name, p) {
			return found
		}
		return p.Ignore()
	})
}
