package gis

import (
	"cmp"
	"html"
	"regexp"
	"strings"
	"sync"
	"unicode"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A kmlReader reads KML by the local names of its elements. It opens nothing that a document links to.
type kmlReader struct {
	*syntax.XMLReader
	*reader
	// name is that of the outermost document or folder, and hidden counts the placemarks that are switched off.
	name   draft.Attr
	hidden int
}

const networkLink = "network link"

func (r *reader) readKML(document string) error {
	x, root, err := syntax.OpenXML(document)
	if err != nil {
		return err
	}
	// Google Earth draws a line along the great circle, and a GIS program draws it straight.
	r.courses = []geo.Course{geo.Straight, geo.GreatCircle}
	k := &kmlReader{XMLReader: x, reader: r}
	switch {
	case root.Is("kml"):
		err = k.Children(func(e syntax.Element) error { return k.feature(e, true) })
	case root.Is("Document"), root.Is("Folder"):
		err = k.feature(root, true)
	default:
		return draft.Errorf(root.Line, "the root element is %s, so the file is not KML: save it as KML or GeoJSON", draft.Quote(root.Name.Local))
	}
	if k.hidden > 0 {
		r.graph.Notef("%s that Google Earth would hide counted like any other", text.Plural(k.hidden, "placemark"))
	}
	if err != nil || k.name.Text == "" || r.nodesFile != "" || len(r.graph.GraphTable.Columns) > 0 {
		return err
	}
	k.name.Text = strings.TrimSuffix(strings.TrimSuffix(k.name.Text, ".kml"), ".kmz")
	return r.graph.Set(&r.graph.GraphTable, 0, k.name)
}

func (k *kmlReader) feature(e syntax.Element, outermost bool) error {
	switch e.Name.Local {
	case "Document", "Folder":
		return k.Children(func(child syntax.Element) (err error) {
			switch {
			case outermost && child.Is("name"):
				k.name = draft.Attr{Name: "name", Line: child.Line}
				k.name.Text, err = k.Text()
				return err
			case outermost && child.Is("ExtendedData"):
				return k.extendedData(func(name, value string) error {
					return syntax.SetGraph(k.graph, draft.Attr{Name: name, Text: value, Line: child.Line})
				})
			}
			return k.feature(child, false)
		})
	case "Placemark":
		return k.placemark(e)
	case "NetworkLink":
		k.passOver(networkLink)
	case "GroundOverlay", "ScreenOverlay", "PhotoOverlay":
		k.passOver("overlay")
	}
	return nil
}

func (k *kmlReader) placemark(e syntax.Element) error {
	f, err := k.newFeature(e.Line)
	if err != nil {
		return err
	}
	k.features = append(k.features, f)
	var description string
	extended := false
	err = k.Children(func(child syntax.Element) (err error) {
		switch child.Name.Local {
		case "description":
			description, err = k.Text()
			return err
		case "name":
			name, err := k.Text()
			return cmp.Or(err, k.setProperty(f, "name", syntax.Unprotect(name)))
		case "visibility":
			shown, err := k.Text()
			if shown == "0" || shown == "false" {
				k.hidden++
			}
			return err
		case "ExtendedData":
			extended = true
			return k.extendedData(func(name, value string) error { return k.setProperty(f, name, value) })
		}
		return k.geometry(f, child)
	})
	if err == nil && !extended {
		err = k.describedValues(f, description)
	}
	// Programs make up the id of an element, so a name comes before it.
	if f.value(nameKeys...) == "" {
		f.id = e.Attr("id")
	}
	return err
}

var tableRow = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)<t[dh][^<>]*>(?:<b>)?([^<>]+)(?:</b>)?</t[dh]>\s*<td[^<>]*>([^<>]+)</td>\s*</tr>`)
})

// describedValues reads the numbers and the risk groups in a description's HTML table of names and values,
// which is where ArcGIS puts the attributes of a feature.
func (k *kmlReader) describedValues(f *feature, description string) error {
	if !strings.Contains(description, "</t") && !strings.Contains(description, "</T") {
		return nil
	}
	for _, row := range tableRow().FindAllStringSubmatch(description, limit.Together) {
		name, value := strings.TrimSpace(html.UnescapeString(row[1])), strings.TrimSpace(html.UnescapeString(row[2]))
		_, isNumber := interpret.Number(value)
		if interpret.OfEdge(name) && (isNumber || interpret.IsMeasured(value) || interpret.OfGroup(name) && value != "<Null>") {
			if err := k.setProperty(f, name, value); err != nil {
				return err
			}
		}
	}
	return nil
}

// extendedData reads all three kinds: Data, the SimpleData of a schema, and elements of another namespace.
func (k *kmlReader) extendedData(set func(name, value string) error) error {
	return k.Children(func(e syntax.Element) error {
		if e.Is("SchemaData") {
			return k.extendedData(set)
		}
		var inner string
		value, err := k.Content(func(child syntax.Element) (err error) {
			if child.Is("value") {
				inner, err = k.Text()
			}
			return err
		})
		if err != nil {
			return err
		}
		return set(cmp.Or(e.Attr("name"), e.Name.Local), syntax.Unprotect(cmp.Or(inner, strings.TrimSpace(value))))
	})
}

func (k *kmlReader) geometry(f *feature, e syntax.Element) (err error) {
	var points []model.Point
	switch e.Name.Local {
	case "MultiGeometry", "MultiTrack":
		return k.Children(func(child syntax.Element) error { return k.geometry(f, child) })
	case "Polygon", "Model":
		k.passOver(strings.ToLower(e.Name.Local))
		f.drawn = true
	case "Point":
		points, err = k.coordinates()
		f.points = append(f.points, points...)
	case "LineString", "LinearRing", "Track":
		if points, err = k.coordinates(); points != nil {
			f.lines = append(f.lines, points)
		}
	}
	f.drawn = f.drawn || points != nil
	return err
}

// coordinates reads the positions of a geometry: "longitude,latitude[,height]" with
// white space between, or for a track each in an element of its own, with spaces inside.
func (k *kmlReader) coordinates() (points []model.Point, err error) {
	err = k.Children(func(e syntax.Element) error {
		if !e.Is("coordinates") && !e.Is("coord") {
			return nil
		}
		list, err := k.Text()
		if e.Is("coord") {
			list = strings.Join(strings.Fields(list), ",")
		}
		for err == nil && list != "" {
			var numbers []string
			numbers, list = nextTuple(list, make([]string, 0, 3))
			if len(numbers) < 2 || len(numbers) > 3 {
				return draft.Errorf(e.Line, "the position %s is not longitude,latitude or longitude,latitude,height: write decimal points, and a space between positions",
					draft.Quote(strings.Join(numbers, ",")))
			}
			var p model.Point
			p, err = k.position(e.Line, numbers[0], numbers[1])
			points = append(points, p)
		}
		return err
	})
	return points, err
}

// nextTuple appends the first numbers that commas link, four at most. Like Google Earth, it allows spaces around a comma.
func nextTuple(list string, numbers []string) (tuple []string, rest string) {
	for more := true; more && list != "" && len(numbers) < 4; list = strings.TrimSpace(list) {
		end := strings.IndexFunc(list, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
		if end < 0 {
			end = len(list)
		}
		numbers = append(numbers, list[:end])
		list, more = strings.CutPrefix(strings.TrimSpace(list[end:]), ",")
	}
	return numbers, list
}
