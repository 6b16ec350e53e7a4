package gis

import (
	"slices"
	"strconv"
	"strings"

	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// A jsonReader reads GeoJSON, and OFDS, whose geometries are GeoJSON's. Members may come in any order.
type jsonReader struct {
	syntax.JSONReader
	*reader
	// networks holds the name of each OFDS network by its id.
	networks map[string]string
}

// readJSON reads one object, an array of them, or one to a line as in RFC 8142.
func (r *reader) readJSON(text string) error {
	j := &jsonReader{syntax.NewJSONReader(text), r, map[string]string{}}
	for j.Accept("\x1e"); j.Next() != 0; j.Accept("\x1e") {
		var err error
		if j.Peek() == '[' {
			err = j.Array(j.object)
		} else {
			err = j.object()
		}
		if j.Next(); err != nil {
			return err
		}
	}
	return j.noteNetworks()
}

// object reads a feature, a bare geometry, or a collection of either GeoJSON or OFDS.
func (j *jsonReader) object() error {
	f, err := j.newFeature(j.Line)
	if err != nil {
		return err
	}
	first, isCollection, isNetwork := len(j.features), false, false
	var bare geometry
	var whole []draft.Attr
	err = j.Object(func(name string) (err error) {
		switch list := j.Peek() == '['; {
		case list && (name == "features" || name == "networks"):
			isCollection, j.origins[f.place-firstPlace].number = true, 0
			return j.Array(j.object)
		case list && (name == "nodes" || name == "spans"):
			isCollection, isNetwork, j.origins[f.place-firstPlace].number = true, true, 0
			return j.Array(func() error { return j.ofdsPart(name == "nodes") })
		case name == "geometry":
			return j.geometry(f)
		case name == "properties" && j.Peek() == '{':
			return j.Object(func(name string) error { return j.property(f, name) })
		case name == "id":
			f.id, err = j.Flat()
			return err
		case name == "crs":
			return j.checkCRS()
		case name == "graph" && j.Peek() == '{':
			return j.Object(j.graphValue)
		case interpret.OfGroup(name) && (list || j.Peek() == '{'):
			return j.RiskGroups(j.graph)
		case name == "name" || name == "description":
			a := draft.Attr{Name: name, Line: j.Line}
			a.Text, err = j.Flat()
			whole = append(whole[:min(len(whole), 1)], a)
			return err
		}
		return j.geometryMember(f, &bare, name)
	})
	switch {
	case err != nil:
		return err
	case isNetwork:
		j.claimForNetwork(j.features[first:], f.id, whole)
		return nil
	case isCollection && j.nodesFile == "" && len(j.graph.GraphTable.Columns) == 0:
		return j.graph.Set(&j.graph.GraphTable, 0, whole...)
	case isCollection, key(bare.kind) == "featurecollection":
		return nil
	case key(bare.kind) != "feature" && bare.kind != "":
		err = j.addGeometry(f, bare)
	}
	for _, end := range f.ends {
		end.network = f.network
	}
	j.features = append(j.features, f)
	return err
}

// graphValue reads a member of "graph", in which netrel writes what belongs to no one feature.
func (j *jsonReader) graphValue(name string) (err error) {
	if interpret.OfGroup(name) && (j.Peek() == '[' || j.Peek() == '{') {
		return j.RiskGroups(j.graph)
	}
	one := func() (err error) {
		a := draft.Attr{Name: name, Line: j.Line}
		if a.Text, err = j.Flat(); err != nil {
			return err
		}
		return j.graph.Set(&j.graph.GraphTable, 0, a)
	}
	if j.Peek() == '[' {
		return j.Array(one)
	}
	return one()
}

func (j *jsonReader) property(f *feature, name string) error {
	start := j.Scanner
	switch nested := j.Peek() == '{'; {
	case nested && (name == "start" || name == "end"):
		return j.ofdsEnd(f, name)
	case nested && name == "network":
		return j.ofdsNetworkOf(f)
	}
	value, err := j.Flat()
	if err != nil {
		return err
	}
	if c := start.Peek(); (c == '[' || c == '{') && (interpret.OfEdge(name) || interpret.OfGroup(name)) {
		value = j.Text[start.At:j.At] // laid flat, [1, 2] would pass for 1.2
	}
	return j.setProperty(f, name, value)
}

// checkCRS refuses a coordinate system that is not in degrees. RFC 7946 dropped "crs", but GIS programs still write it.
func (j *jsonReader) checkCRS() error {
	start := j.Scanner
	if err := j.Ignore(); err != nil {
		return err
	}
	_, rest, _ := strings.Cut(strings.ToUpper(j.Text[start.At:j.At]), "EPSG")
	rest, _, _ = strings.Cut(rest, `"`)
	code, err := strconv.Atoi(rest[strings.LastIndexAny(rest, ":/")+1:])
	// The EPSG register numbers its systems in degrees from 4000 to 4999, but for a few newer national ones.
	if err != nil || code/1000 == 4 || slices.Contains([]int{6318, 6668, 6706, 7844}, code) {
		return nil
	}
	return draft.Errorf(start.Line, "the map is in the coordinate system EPSG:%d, which is not longitude and latitude: %s", code, reproject)
}

// A geometry is a GeoJSON geometry as far as it has been read.
type geometry struct {
	kind string
	// depth is how many arrays enclose each position, 1 for a point, and 0 if there is none.
	depth int
	// lists holds each array of positions.
	lists [][]model.Point
}

func (j *jsonReader) geometry(f *feature) error {
	if j.Accept("null") {
		return nil
	}
	var g geometry
	if err := j.Object(func(name string) error { return j.geometryMember(f, &g, name) }); err != nil {
		return err
	}
	return j.addGeometry(f, g)
}

func (j *jsonReader) geometryMember(f *feature, g *geometry, name string) (err error) {
	switch {
	case name == "type":
		g.kind, err = j.Flat()
		return err
	case name == "geometries" && j.Peek() == '[':
		return j.Array(func() error { return j.geometry(f) })
	case name == "coordinates" && j.Peek() == '[':
		var point []model.Point
		if err = j.coordinates(g, 1, &point); point != nil {
			g.lists = append(g.lists, point)
		}
		return err
	case name == "crs":
		return j.checkCRS()
	}
	return j.Ignore()
}

// coordinates reads an array at some depth. If it is a position, it is added to the list that encloses it, without its height.
func (j *jsonReader) coordinates(g *geometry, depth int, enclosing *[]model.Point) error {
	var list []model.Point
	var numbers [2]string
	line, count := j.Line, 0
	err := j.Array(func() error {
		if j.Peek() == '[' {
			return j.coordinates(g, depth+1, &list)
		}
		number, err := j.Scalar()
		if count++; count <= len(numbers) {
			numbers[count-1] = number
		}
		return err
	})
	if list != nil {
		g.lists = append(g.lists, list)
	}
	if err != nil || count == 0 {
		return err
	}
	if g.depth != 0 && g.depth != depth {
		return draft.Errorf(line, "the positions of one geometry are nested to different depths: correct its brackets")
	}
	p, err := j.position(line, numbers[0], numbers[1])
	g.depth, *enclosing = depth, append(*enclosing, p)
	return err
}

func (j *jsonReader) addGeometry(f *feature, g geometry) error {
	var depth int
	switch key(g.kind) {
	case "geometrycollection":
		return nil
	case "polygon", "multipolygon":
		f.drawn = true
		j.passOver("polygon")
		return nil
	case "point":
		depth = 1
	case "multipoint", "linestring":
		depth = 2
	case "multilinestring":
		depth = 3
	default:
		return draft.Errorf(f.place, `the "type" of a geometry is %s: write Point or LineString, or another type of RFC 7946`, draft.Quote(g.kind))
	}
	switch {
	case g.depth == 0:
		return nil // RFC 7946 lets an empty geometry be read as none
	case g.depth != depth:
		return draft.Errorf(f.place, "the positions of a %s are %d arrays deep, and should be %d: correct its brackets or its type", g.kind, g.depth, depth)
	case strings.HasSuffix(key(g.kind), "point"):
		f.points = append(f.points, slices.Concat(g.lists...)...)
	default:
		f.lines = append(f.lines, g.lists...)
	}
	f.drawn = true
	return nil
}
