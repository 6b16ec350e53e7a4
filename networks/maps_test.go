package networks_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/networks"
)

// kmInDegree lets the maps of these tests be drawn in km, on the equator.
const kmInDegree = 111.19508

func positions(km ...float64) string {
	var list []string
	for i := 0; i < len(km); i += 2 {
		list = append(list, fmt.Sprintf("[%.8f,%.8f]", km[i]/kmInDegree, km[i+1]/kmInDegree))
	}
	return strings.Join(list, ",")
}

func mapFeature(properties, kind, coordinates string) string {
	return fmt.Sprintf(`{"geometry":{"coordinates":%s,"type":%q},"properties":{%s},"type":"Feature"}`, coordinates, kind, properties)
}

func mapPoint(name string, x, y float64) string {
	return mapFeature(`"name":"`+name+`"`, "Point", positions(x, y))
}

func mapLine(properties string, km ...float64) string {
	return mapFeature(properties, "LineString", "["+positions(km...)+"]")
}

func mapParts(properties string, parts ...string) string {
	return mapFeature(properties, "MultiLineString", "[["+strings.Join(parts, "],[")+"]]")
}

func collection(features ...string) string {
	return "{\"features\":[\n" + strings.Join(features, ",\n") + "],\"type\":\"FeatureCollection\"}"
}

func kmlOf(body string) string { return "<kml><Document>" + body + "</Document></kml>" }

func readMap(t testing.TB, content string, options networks.Options) networks.File {
	t.Helper()
	file, err := networks.Read(strings.NewReader(content), "map", options)
	if err != nil {
		t.Fatalf("%v in\n%.2000s", err, content)
	}
	return file
}

// wiring lists the edges with their length to 100 m, and the made-up nodes by their initial.
func wiring(net *model.Network) string {
	short := strings.NewReplacer("junction ", "j", "loose end ", "l")
	var edges []string
	for _, e := range net.Edges {
		edges = append(edges, fmt.Sprintf("%s-%s:%g", short.Replace(net.Nodes[e.Source].Name()), short.Replace(net.Nodes[e.Target].Name()), math.Round(10*e.Length)/10))
	}
	return strings.Join(edges, " ")
}

func TestHowLinesAreJoined(t *testing.T) {
	a, b, c := mapPoint("A", 0, 0), mapPoint("B", 10, 0), mapPoint("C", 5, 5)
	ab := mapLine("", 0, 0, 10, 0)
	for name, test := range map[string]struct{ content, want, note string }{
		"short of a site":          {collection(a, b, mapLine("", 0.09, 0, 10, 0)), "A-B:9.9", "gaps of up to 90 m"},
		"too short":                {collection(a, b, mapLine("", 0.11, 0, 10, 0)), "l1-B:9.9", `110 m from "A"`},
		"the nearer site":          {collection(a, mapPoint("Z", 0.1, 0), b, mapLine("", 0.06, 0, 10, 0)), "Z-B:9.9", ""},
		"a site before an end":     {collection(a, b, c, mapLine("", 0.09, 0, 10, 0), mapLine("", 0.17, 0.02, 5, 5)), "A-B:9.9 A-C:6.9", ""},
		"close sites stay two":     {collection(a, mapPoint("Z", 0.05, 0), b, c, mapLine("", 0, 0, 5, 5), mapLine("", 0.05, 0, 10, 0)), "A-C:7.1 Z-B:10", ""},
		"an end between two sites": {collection(a, mapPoint("Z", 0.3, 0), mapLine("", 0.09, 0, 0, 5), mapLine("", 0.21, 0, 5, 0), mapLine("", 0.14, 0, 0, -5)), "A-l1:5 Z-l2:4.8 A-l3:5", ""},
		"two pairs of ends":        {collection(mapLine("", 0, 0, 0, 5), mapLine("", 0, 0.001, 5, 0), mapLine("", 0.04, 0, 0, -5), mapLine("", 0.04, 0.001, -5, 0)), "j1-l1:5 j1-l2:5 j1-l3:5 j1-l4:5", ""},
		"a spur":                   {collection(a, b, c, ab, mapLine("", 5, 5, 4, 0.05)), "A-j1:4 j1-B:6 C-j1:5.1", "split lines in 1 place"},
		"a spur overshoots":        {collection(a, b, c, ab, mapLine("", 5, 5, 5, -0.04)), "A-j1:5 j1-B:5 C-j1:5", ""},
		"spurs from both sides":    {collection(a, b, c, mapPoint("D", 5, -5), ab, mapLine("", 5, 5, 5, 0.02), mapLine("", 5, -5, 5, -0.02)), "A-j1:5 j1-B:5 C-j1:5 D-j1:5", ""},
		"a stub":                   {collection(a, b, ab, mapLine("", 5, 0.08, 5, 0)), "A-j1:5 j1-B:5 l1-j1:0.1", ""},
		"a crossing":               {collection(a, b, ab, mapLine("", 5, 5, 5, 0, 5, -5)), "A-B:10 l1-l2:10", "5 km from the line"},
		"a ring in one line":       {collection(a, b, c, mapLine("", 0, 0, 10, 0, 5, 5, 0, 0)), "A-B:10 B-C:7.1 C-A:7.1", "pass through a node"},
		"an express route":         {collection(a, b, c, mapLine("", 0, 0, 5, 5, 10, 0), mapLine("", 0, 0, 0, 5, 5, 5), mapPoint("apart", 50, 50)), "A-B:14.1 A-C:10", ""},
		"short pieces":             {collection(a, mapLine("", 0, 0, 5, 0), mapLine("", 5, 0, 5.03, 0), mapLine("", 5.03, 0, 5.06, 0), mapLine("", 5.06, 0, 5.09, 0)), "A-j1:5 j1-j2:0 j2-j3:0 j3-l1:0", ""},
		"parts in any order":       {collection(a, b, mapParts("", positions(3, 0, 6, 0), positions(10, 0, 6, 0), positions(0, 0, 3, 0))), "A-B:10", ""},
		"parts meet at a site":     {collection(a, b, c, ab, mapParts("", positions(0, 0, 5, 5), positions(5, 5, 10, 0))), "A-B:10 A-C:7.1 C-B:7.1", ""},
		"parts with a gap, named":  {collection(a, b, mapParts(`"from":"A","to":"B"`, positions(4, 0, 0, 0), positions(10, 0, 6, 0))), "A-B:10", ""},
		"names before places":      {collection(a, b, c, mapLine(`"Site A":"a","Site B":"C"`, 0, 0, 10, 0)), "A-C:10", "stops 7.1 km from a node"},
		"one end named":            {collection(a, b, c, mapLine(`"from":"C","to":null`, 5, 4, 10, 0)), "C-B:6.4", ""},
		"names that repeat":        {collection(mapPoint("Hut", 0, 0), mapPoint("Hut", 10, 0), c, mapLine(`"from":"C","to":"Hut"`, 5, 5, 9, 0)), "C-Hut 2:6.4", "same name"},
		"ends by a code":           {collection(mapFeature(`"name":"A","code":"x"`, "Point", positions(0, 0)), mapFeature(`"name":"B","code":"y"`, "Point", positions(10, 0)), mapLine(`"from":"x","to":"y"`, 2, 0, 8, 0)), "A-B:6", ""},
		"names and no points":      {collection(mapLine(`"from":"A","to":"B"`, 0, 0, 10, 0), mapLine(`"from":"B","to":"C"`, 11, 0, 20, 0)), "A-B:10 B-C:9", ""},
		"dates are no names":       {collection(mapLine(`"start":2019,"end":2021`, 0, 0, 10, 0), mapLine(`"start":2019,"end":2021`, 0, 20, 10, 20)), "l1-l2:10 l3-l4:10", "name no nodes"},
		"a length with no unit":    {collection(a, b, mapLine(`"length":10000`, 0, 0, 10, 0)), "A-B:10", "measured instead"},
		"a length with a unit":     {collection(a, b, mapLine(`"length_m":12000`, 0, 0, 10, 0)), "A-B:12", ""},
		"a feature to a line":      {"\x1e" + a + "\n\x1e" + b + "\n\x1e" + ab + "\n", "A-B:10", ""},
		"cut at the date line":     {collection(mapParts("", "[179.5,0],[180,0]", "[-180,0],[-179.5,0]"), mapFeature("", "LineString", "[[179.8,1],[179.8,0.0001]]")), "l1-j1:33.4 j1-l2:77.8 l3-j1:111.2", ""},
		"a spur on the great circle": {kmlOf(`<Placemark><LineString><coordinates>0,60 10,60</coordinates></LineString></Placemark><Placemark><LineString><coordinates>5, 61, 0
			5,60.0945</coordinates></LineString></Placemark><NetworkLink><Link><href>other.kml</href></Link></NetworkLink>`), "l1-j1:277.7 j1-l2:277.7 l3-j1:100.7", "never followed"},
		"schema data and a label": {kmlOf(`<Placemark><ExtendedData><SchemaData><SimpleData name="from">A</SimpleData><SimpleData name="to">B</SimpleData></SchemaData></ExtendedData>
			<MultiGeometry><Point><coordinates>0.5,0</coordinates></Point><LineString><coordinates>0,0 1,0</coordinates></LineString></MultiGeometry></Placemark>`), "A-B:111.2", "1 label point"},
		"a KMZ of layers": {kmzOf([]byte(kmlOf("")), []byte(kmlOf(`<Placemark><ExtendedData><Data name="srlg"><value>(2:x,y)</value></Data></ExtendedData>
			<LineString><coordinates>0,0 1,0</coordinates></LineString></Placemark>`))), "l1-l2:111.2", `none for "x" and "y"`},
		"OFDS without routes": {`{"nodes":[{"id":"1","name":"A","location":{"type":"Point","coordinates":[0,0]}},{"id":"2","name":"B","location":{"type":"Point","coordinates":[1,0]}}],
			"links":[{"rel":"describedby"}],"spans":[{"start":"1","end":"2","fibreLength":276000,"status":"planned"}]}`, "A-B:111.2", "switched off"},
		"OFDS networks keep their ids": {`{"networks":[{"id":"x","nodes":[{"id":"1","name":"A"},{"id":"2","name":"B"}],"spans":[{"start":"1","end":"2"}]},
			{"nodes":[{"id":"1","name":"C"},{"id":"2","name":"D"}],"spans":[{"start":"1","end":"2"}],"id":"y"}]}`, "A-B:0 C-D:0", "2 networks"},
	} {
		t.Run(name, func(t *testing.T) {
			file := readMap(t, test.content, networks.Options{})
			if got, notes := wiring(file.Network), strings.Join(file.Notes, "\n"); got != test.want || !strings.Contains(notes, test.note) {
				t.Errorf("got %s, want %s and %q in\n%s", got, test.want, test.note, notes)
			}
		})
	}
}

func TestTheSamplesAreOneNetwork(t *testing.T) {
	for name, nodes := range map[string]string{"earth.kml": "", "earth.kmz": "", "sites-and-routes.geojson": "", "fibre.json": "", "fibre-spans.geojson": "testdata/maps/fibre-nodes.geojson"} {
		file, err := networks.Load("testdata/maps/"+name, networks.Options{Nodes: nodes})
		if err != nil {
			t.Fatal(err)
		}
		var ends []string
		for _, e := range file.Network.Edges {
			ends = append(ends, file.Network.Nodes[e.Source].Name()[:1]+file.Network.Nodes[e.Target].Name()[:1])
		}
		km := 333.024
		if strings.HasPrefix(name, "fibre") {
			km = 328.682
		}
		if got := strings.Join(ends, " "); got != "AB BC CE EA BF FC" || len(file.Network.Nodes) != 5 || math.Abs(file.Network.Cost()-km) > 0.01 {
			t.Errorf("%s: %s, %v km", name, got, file.Network.Cost())
		}
	}
}

func TestThePiecesOfALineShareItsValues(t *testing.T) {
	net := readMap(t, collection(mapLine(`"p":0.9,"cost":100,"duct":"x"`, 0, 0, 10, 0), mapLine(`"p":0.8,"cost":7`, 4, 5, 4, 0)), networks.Options{}).Network
	first, second := net.Edges[0], net.Edges[1]
	if math.Abs(first.P.P()*second.P.P()-0.9) > 1e-12 || first.P.P() < second.P.P() || math.Abs(first.Cost-40) > 0.01 || math.Abs(net.Cost()-107) > 1e-9 ||
		net.Edges[2].P != model.Works(0.8) || !slices.Equal(net.Groups[0].Edges, []int{0, 1}) {
		t.Errorf("%+v", net)
	}
}

func TestLooseEndsAreListedByTheirGap(t *testing.T) {
	net := readMap(t, collection(mapPoint("A", 0, 0), mapLine("", 0, 0, 10, 0), mapLine("", 5, 0.3, 0, 0.5)), networks.Options{}).Network
	var got []string
	for _, end := range networks.LooseEnds(net) {
		got = append(got, fmt.Sprintf("%s %s %.1f", net.Nodes[end.Node].ID, net.PartID(end.Nearest), end.Gap))
	}
	if want := []string{"loose end 2 e1 0.3", "loose end 3 A 0.5", "loose end 1 loose end 2 5.0"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func kmzOf(contents ...[]byte) string {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for i, content := range contents {
		member, _ := archive.Create(strings.Repeat("layers/", i) + "doc.kml")
		member.Write(content)
	}
	archive.Close()
	return packed.String()
}

func TestMapsThatAreRefused(t *testing.T) {
	ab := mapLine("", 0, 0, 10, 0)
	for content, want := range map[string]string{
		collection(mapFeature("", "LineString", "[[500000,5200000],[554000,5200000]]")):                                   "line 2: the position \"500000, 5200000\" is not a longitude",
		collection(mapFeature("", "LineString", "[[35,139],[36,140]]")):                                                   "longitude first",
		collection(mapFeature("", "LineString", "[[1,2],[3]]")):                                                           "not two numbers",
		collection(mapFeature("", "LineString", "[[[1,2],[3,4]]]")):                                                       "brackets",
		collection(mapPoint("A", 0, 0)):                                                                                   "Options.Nodes",
		collection(mapPoint("Alder", 0, 0), mapLine(`"from":"Alder","to":"Aldr"`, 0, 0, 1, 1)):                            `line 3: "to" is "Aldr"`,
		`{"type":"FeatureCollection","crs":{"properties":{"name":"urn:ogc:def:crs:EPSG::2056"}},"features":[` + ab + "]}": "EPSG:2056",
		strings.ReplaceAll(collection(mapLine(`"p":1`, 0, 0, 1, 1), mapLine(`"p":7`, 0, 0, 1, 1)), "\n", ""):              "line 1 (feature 2 there)",
		collection(ab)[:60]: "cut off",
		kmlOf("<NetworkLink><Link><href>a.kml</href></Link></NetworkLink>"):                                   "never follows",
		kmlOf("<Placemark><LineString><coordinates>8,5,47,1 9,5,47,2</coordinates></LineString></Placemark>"): "decimal points",
		kmlOf(strings.Repeat("<Folder>", 200)):                                                                "nesting",
		kmzOf([]byte(kmlOf("")), make([]byte, 64<<20-9)):                                                      "unpacks to more than",
	} {
		if _, err := networks.Read(strings.NewReader(content), "map", networks.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFoldedRingSharesADuct(t *testing.T) {
	m := networks.LengthModel{FailuresPerYear: 2, RepairHours: 12}
	content := collection(mapPoint("A", 0, 0), mapPoint("B", 50, 0), mapLine("", 0, 0.008, 10, 0.008, 10, 20, 50, 0), mapLine("", 50, 0, 10, -20, 10, -0.008, 0, -0.008))
	net := readMap(t, content, networks.Options{Length: &m, DuctsWithin: 0.05}).Network
	near := func(p model.Probability, km float64) bool { return math.Abs(p.Q()/m.Availability(km).Q()-1) < 0.005 }
	if len(net.Groups) != 1 || net.Groups[0].Name != "duct 1 near A" || !near(net.Groups[0].P, 10) || net.Groups[0].MTTR != 12 || !near(net.Edges[1].P, net.Edges[1].Length-10) {
		t.Fatalf("%+v", net)
	}
	again := net.Clone()
	if _, err := networks.FindDucts(again, 0.05, m); err != nil || !reflect.DeepEqual(again, net) {
		t.Errorf("a second search gave %+v, %v", again, err)
	}
	if lengths, _ := networks.FindDucts(again, 0.01, m); lengths != nil || len(again.Groups) != 0 || again.Edges[0].P != m.Availability(again.Edges[0].Length) {
		t.Errorf("a narrower search gave %+v", again)
	}
}

func TestAMapReadsBackAsTheSameNetwork(t *testing.T) {
	for _, format := range []networks.Format{networks.GeoJSON, networks.KML} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			point := rapid.Custom(func(t *rapid.T) model.Point {
				return model.Point{X: rapid.OneOf(rapid.Float64Range(-180, 180), rapid.SampledFrom([]float64{-179, 179, 180})).Draw(t, "x"), Y: rapid.Float64Range(-80, 80).Draw(t, "y")}
			})
			net := anyNetwork(t)
			net.Geographic = true
			slices.Sort(net.Terminals)
			results := networks.Results{SiteUnreliability: map[int]float64{0: 0.25}, Build: []int{0}, Estimated: true}
			for v := range net.Nodes {
				if at := point.Draw(t, "at"); net.Nodes[v].Placed {
					net.Nodes[v].X, net.Nodes[v].Y = at.X, at.Y
				}
			}
			for e := range net.Edges {
				if points := rapid.SliceOfN(point, 0, 4).Draw(t, "route"); len(points) != 1 {
					net.Edges[e].Route = model.NewRoute(points)
				} else {
					net.Edges[e].Route = model.Route{}
				}
				results.Sensitivity = append(results.Sensitivity, 1/float64(e+1))
			}
			var out bytes.Buffer
			if lost, err := networks.WriteMap(&out, format, net, results); err != nil || lost != nil {
				t.Fatal(lost, err)
			}
			content := out.String()
			file, err := networks.Read(&out, "", networks.Options{MarkAssumed: true})
			if err != nil || file.Format != format || !reflect.DeepEqual(file.Network, net) {
				t.Fatalf("wrote %+v\nread %+v, %v from\n%s", net, file.Network, err, content)
			}
		}))
	}
}

func fuzzMaps(f *testing.F, name string, patterns ...string) {
	for _, pattern := range patterns {
		paths, _ := filepath.Glob("testdata/maps/" + pattern)
		for _, path := range paths {
			content, _ := os.ReadFile(path)
			f.Add(string(content))
		}
	}
	f.Fuzz(func(t *testing.T, content string) {
		checkAnyInput(t, content, name)
		networks.Read(strings.NewReader(content), name, networks.Options{Length: &networks.LengthModel{FailuresPerYear: 2, RepairHours: 12}, DuctsWithin: 5, Snap: 20})
	})
}

func FuzzGeoJSON(f *testing.F) {
	f.Add(collection(mapParts(`"from":"A","to":"B"`, "[1,1],[2,2]", "[2,2],[3,1]"), mapParts("", "[179,0],[180,0]", "[-180,0],[2,2]"), mapFeature("", "MultiPoint", "[[1,1],[2,2]]")))
	fuzzMaps(f, "in.geojson", "*json")
}

func FuzzKML(f *testing.F) { fuzzMaps(f, "in.kml", "*.km?") }

// BenchmarkMap reads, joins and searches for ducts a lattice of routes of 100 points each, drawn a little
// short of their sites. Every tenth shares a trench with another, and every tenth is a spur.
func BenchmarkMap(b *testing.B) {
	for _, routes := range []int{1_000, 10_000} {
		var features []string
		route := func(x, y, east, north, aside float64) {
			var km []float64
			for i := range 100 {
				along, wave := 0.02+float64(i)/99*19.96, aside+0.5*math.Sin(float64(i)/99*4*math.Pi)
				km = append(km, x+along*east+wave*north, y+along*north+wave*east)
			}
			features = append(features, mapLine("", km...))
		}
		side := int(math.Sqrt(float64(routes) / 2.5))
		for i, drawn := 0, 0; drawn < routes; i++ {
			x, y := 20*float64(i%side), 20*float64(i/side)
			features = append(features, mapPoint(fmt.Sprint(i), x, y))
			route(x, y, 1, 0, 0)
			route(x, y, 0, 1, 0)
			if drawn += 2; i%4 == 0 {
				route(x, y, 1, 0, 0.015)
				route(x+10, y, 0, 0.4, 0)
				drawn += 2
			}
		}
		geoJSON := collection(features...)
		var kml strings.Builder
		for _, e := range readMap(b, geoJSON, networks.Options{}).Network.Edges {
			kml.WriteString("<Placemark><LineString><coordinates>")
			for _, p := range e.Route.Points() {
				fmt.Fprintf(&kml, "%v,%v,0 ", p.X, p.Y)
			}
			kml.WriteString("</coordinates></LineString></Placemark>\n")
		}
		for _, format := range [][2]string{{"geojson", geoJSON}, {"kml", kmlOf(kml.String())}} {
			b.Run(fmt.Sprint(format[0], "/", routes), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					net := readMap(b, format[1], networks.Options{Length: &networks.LengthModel{FailuresPerYear: 2, RepairHours: 12}, DuctsWithin: 0.05}).Network
					b.ReportMetric(float64(len(net.Groups)), "ducts")
				}
			})
		}
	}
}
