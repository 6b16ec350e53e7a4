// Package gis reads maps: GeoJSON (RFC 7946), KML and KMZ (OGC KML 2.2), and
// the Open Fibre Data Standard. Each reader lists the file's features. Their
// points then become nodes, their lines edges, and their properties columns.
package gis

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/decode"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A feature is one thing on a map, with its properties.
type feature struct {
	// place stands for a line number in the draft: see [reader.locate].
	place int
	// id is the one that the format gives a feature, apart from its properties.
	id     string
	attrs  []draft.Attr
	points []model.Point
	lines  [][]model.Point
	// isNode and isEdge are what the file says that the feature is, even if it has no geometry.
	isNode, isEdge bool
	// drawn says that it has a shape of any kind.
	drawn bool
	// network is the id of its network in an OFDS package, within which ids are unique.
	network string
	// ends are the nodes that an OFDS span describes in its own properties.
	ends []*feature
}

// A reader gathers the features of a map, and then makes a draft of them.
type reader struct {
	graph    *draft.Graph
	features []*feature
	// courses are the ways in which the format may draw a line between two of its points.
	courses []geo.Course
	// passed counts what is no part of a network, by its name, in the order of passedNames.
	passed      map[string]int
	passedNames []string
	points      int
	// origins says where each feature is, and nodesFile names the file being read if that is the second.
	origins   []origin
	nodesFile string
}

type origin struct {
	line, number int
	file         string
}

// firstPlace is above any line number.
const firstPlace = 2 * limit.Bytes

// ReadJSON reads GeoJSON, or a network or a package of the Open Fibre Data Standard.
func ReadJSON(g *draft.Graph, text string) error {
	return read(g, func(r *reader) error { return r.readJSON(text) })
}

// ReadKML reads the placemarks of a KML document.
func ReadKML(g *draft.Graph, text string) error {
	return read(g, func(r *reader) error { return r.readKML(text) })
}

// ReadKMZ reads the main document of a zip archive of KML.
func ReadKMZ(g *draft.Graph, data []byte) error {
	return read(g, func(r *reader) error { return r.readKMZ(data) })
}

func read(g *draft.Graph, parse func(*reader) error) error {
	r := &reader{graph: g, courses: []geo.Course{geo.Straight}, passed: map[string]int{}}
	g.Locate, g.Multigraph = r.locate, draft.MultigraphYes
	if err := parse(r); err != nil {
		return err
	}
	if g.Choices.NodesName != "" {
		if err := r.readNodesFile(); err != nil {
			return err
		}
	}
	return r.fillDraft()
}

// readNodesFile adds the points of a second map.
func (r *reader) readNodesFile() (err error) {
	r.nodesFile = text.Clean(r.graph.Choices.NodesName)
	before, data := len(r.features), r.graph.Choices.Nodes
	if strings.HasPrefix(data, "PK\x03\x04") {
		err = r.readKMZ([]byte(data))
	} else if data, err = r.decode([]byte(data)); err == nil {
		switch first := strings.TrimLeft(data, " \t\n\x1e"); {
		case strings.HasPrefix(first, "<"):
			err = r.readKML(data)
		case strings.HasPrefix(first, "{"), strings.HasPrefix(first, "["):
			err = r.readJSON(data)
		default:
			err = errors.New("it is no map: give the nodes as GeoJSON, KML or KMZ")
		}
	}
	fault, placed := errors.AsType[*draft.Error](err)
	switch {
	case placed && fault.Line >= firstPlace:
		return err
	case placed && fault.Line > 0:
		return setting.Errorf("the file of nodes %s, line %d: %v", r.nodesFile, fault.Line, err)
	case err != nil:
		return setting.Errorf("the file of nodes %s: %v", r.nodesFile, err)
	}
	anyPoint := false
	for _, f := range r.features[before:] {
		f.isNode, anyPoint = f.isNode || !f.drawn && !f.isEdge, anyPoint || len(f.points) > 0
	}
	if !anyPoint {
		return setting.Errorf("the file of nodes %s has no points: "+
			"give the file of lines as the network, and that of points to %v",
			r.nodesFile, setting.Option("Nodes"))
	}
	return nil
}

func (r *reader) decode(data []byte) (string, error) {
	decoded, note, err := decode.Text(data)
	if note != "" {
		r.graph.Notef("%s", note)
	}
	return decoded, err
}

// newFeature starts a feature on a line of the file.
func (r *reader) newFeature(line int) (*feature, error) {
	if most := limit.Nodes + 3*limit.Edges; len(r.origins) == most {
		return nil, draft.TooMany(line, most, "features")
	}
	o := origin{line, 1, r.nodesFile}
	if n := len(r.origins); n > 0 && r.origins[n-1].line == line && r.origins[n-1].file == o.file {
		o.number = r.origins[n-1].number + 1
	}
	r.origins = append(r.origins, o)
	return &feature{place: firstPlace + len(r.origins) - 1}, nil
}

// locate words a line number, or the place of a feature. Programs write a whole map on one line, so a line alone may not do.
func (r *reader) locate(place int) string {
	if place < firstPlace {
		return "line " + strconv.Itoa(place)
	}
	o := r.origins[place-firstPlace]
	words := "line " + strconv.Itoa(o.line)
	if o.number > 1 {
		words += " (feature " + strconv.Itoa(o.number) + " there)"
	}
	if o.file != "" {
		words += " of " + o.file
	}
	return words
}

func (r *reader) setProperty(f *feature, name, value string) error {
	// In a format that has no lists, GDAL writes one with its length first, as in "(2:east,west)".
	if inside, opens := strings.CutPrefix(value, "("); opens && strings.HasSuffix(inside, ")") && interpret.OfGroup(name) {
		if count, items, _ := strings.Cut(inside[:len(inside)-1], ":"); count == strconv.Itoa(1+strings.Count(items, ",")) {
			value = items
		}
	}
	if err := r.graph.Spend(f.place, name, value); err != nil {
		return err
	}
	return syntax.AppendAttr(&f.attrs, draft.Attr{Name: name, Text: value, Line: f.place})
}

// passOver counts a thing that is left out, for the note.
func (r *reader) passOver(name string) {
	if r.passed[name]++; r.passed[name] == 1 {
		r.passedNames = append(r.passedNames, name)
	}
}

const reproject = "save the map in longitude and latitude (WGS 84, EPSG:4326), as with ogr2ogr -t_srs EPSG:4326"

// position reads a longitude and a latitude.
func (r *reader) position(line int, longitude, latitude string) (model.Point, error) {
	x, errX := strconv.ParseFloat(longitude, 64)
	y, errY := strconv.ParseFloat(latitude, 64)
	var fault string
	switch r.points++; {
	case r.points > limit.Points:
		return model.Point{}, draft.TooMany(line, limit.Points, "points")
	case cmp.Or(errX, errY) != nil || math.IsNaN(x+y) || math.IsInf(x+y, 0):
		fault = "is not two numbers: write the longitude and then the latitude, with decimal points"
	case math.Abs(x) <= 360 && math.Abs(y) <= 90:
		return model.Point{X: x, Y: y}, nil
	case math.Abs(x) <= 90 && math.Abs(y) <= 180:
		fault = "has a latitude beyond the pole: write the longitude first, and then the latitude"
	default:
		fault = "is not a longitude and a latitude, so the map seems to be projected: " + reproject
	}
	return model.Point{}, draft.Errorf(line, "the position %s %s", draft.Quote(longitude+", "+latitude), fault)
}

// key is a property's name without case, spaces or signs.
func key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// find returns the index of the property that has a value under the first of these keys, or −1.
func (f *feature) find(keys ...string) int {
	best, rank := -1, len(keys)
	for i, a := range f.attrs {
		name := key(a.Name)
		for k := range rank {
			if keys[k] == name && a.Text != "" {
				best, rank = i, k
				break
			}
		}
	}
	return best
}

// value returns what [feature.find] finds, or "".
func (f *feature) value(keys ...string) string {
	if i := f.find(keys...); i >= 0 {
		return f.attrs[i].Text
	}
	return ""
}
