package identify

import (
	"fmt"
	"strings"

	"netrel/internal/setting"
	"netrel/networks/internal/read/dot"
	"netrel/networks/internal/read/gml"
	"netrel/networks/internal/read/graph6"
)

// A signature is the evidence for one format. That of a format which is not
// read has no kind, but a name and a way to convert the file.
type signature struct {
	kind          Kind
	matches       evidence
	name, convert string
	// ends, if set, is the value of Options.Ends that reads the file once it is converted.
	ends string
}

func reads(kind Kind, matches evidence) signature { return signature{kind: kind, matches: matches} }

func refuses(name string, matches evidence, convert string) signature {
	return signature{matches: matches, name: name, convert: convert}
}

// withEnds adds to the advice the columns that hold the ends of an edge.
func (s signature) withEnds(columns string) signature {
	s.ends = columns
	return s
}

// refusal names a format that is not read, and the way to convert the file.
func (s signature) refusal() error {
	err := fmt.Errorf("this is %s, which netrel does not read: %s", s.name, s.convert)
	if s.ends != "" {
		return setting.Errorf("%v, and give %v %s", err, setting.Option("Ends"), s.ends)
	}
	return err
}

const (
	zipMagic = "PK\x03\x04"

	edgeLines = "write each link on a line of its own, as in A,B"
	toGeoJSON = "convert it with ogr2ogr -f GeoJSON"
	export    = "export the network as CSV, JSON, GML or GraphML"
)

var topoJSON = begins(`\{\s*"type"\s*:\s*"Topology"`)

// In both tables, the first signature that matches counts.

var binarySignatures = []signature{
	reads(KMZ, zipHolds(".kml")),
	reads(XLSX, zipHolds("workbook.xml")),
	refuses("an OpenDocument spreadsheet", zipHolds("content.xml"), "save it as .xlsx or CSV"),
	refuses("a zip archive, but not an .xlsx workbook", zipHolds(""), "unpack it, or save the sheet as .xlsx or CSV"),
	reads(XLSX, magic(zipMagic)), // whose reader says that it is damaged
	refuses("a compressed file", magic("\x1f\x8b", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "BZh91AY"), "unpack it first"),
	refuses("an old Excel file, or one with a password", magic("\xd0\xcf\x11\xe0"), "save it as .xlsx without a password, or as CSV"),
	refuses("a PDF document", magic("%PDF-"), "copy its table into a spreadsheet, and save that as .xlsx or CSV"),
	refuses("an SQLite database or a GeoPackage", magic("SQLite format 3\x00"), "export its table of edges as CSV, or convert it with ogr2ogr -f GeoJSON"),
	refuses("a shapefile", magic("\x00\x00\x27\x0a"), toGeoJSON),
	refuses("a Parquet or Arrow table", magic("PAR1\x15", "ARROW1\x00"), "write it with to_csv of pandas"),
	refuses("a Python pickle", magic("\x80\x04\x95", "\x80\x05\x95", "\x80\x03c", "\x80\x02c"), "write it with write_graphml of NetworkX"),
	refuses("a MATLAB or NumPy array", magic("MATLAB 5.0 MAT", "MATLAB 7.3 MAT", "\x93NUMPY"), "write it as CSV, with writematrix or savetxt"),
}

var textSignatures = []signature{
	reads(Graph6, func(f *file) bool { return graph6.Matches(f.body) }), // which may start as JSON does
	reads(KML, xmlRoot("kml")),
	reads(GeoJSON, isGeoJSON),
	reads(OFDS, isOFDS),
	refuses("a TopoJSON map", func(f *file) bool { return topoJSON(f) && strings.Contains(f.body, `"objects"`) }, toGeoJSON),
	refuses("an Esri JSON map", begins(`\{(?s:.*?)"geometryType"\s*:\s*"esriGeometry`), toGeoJSON),
	refuses("a GPX or OpenStreetMap file", xmlRoot("gpx", "osm"), toGeoJSON),
	reads(SNDlib, xmlRoot("network")),
	refuses("a GEXF file", xmlRoot("gexf"), "export it from Gephi as GraphML"),
	refuses("a draw.io diagram", xmlRoot("mxfile", "mxGraphModel"), export),
	refuses("an Excel 2003 XML spreadsheet", xmlRoot("Workbook"), "save it as .xlsx or CSV"),
	reads(GraphML, begins(`<([?!]|[\w:]*(graphml|network|gexf|html|svg)\b)`)), // whose reader names any other root
	reads(JSON, begins(`\{\s*(["'}]|\w+\s*:|$)|\[\s*([{\[\]]|$)`)),
	reads(SNDlib, begins(`\?SNDlib|(META|NODES)\s*\(\s*\n`)),
	reads(DOT, func(f *file) bool { return dot.Matches(f.body) }),
	reads(GML, func(f *file) bool { return gml.Matches(f.body) }),

	refuses("a Pajek file", begins(`(?i)(%[^\n]*\n)*\*(vertices|network)\s`), export),
	refuses("a Matrix Market file", begins(`%%?MatrixMarket`), export),
	refuses("a DIMACS file", begins(`(c( [^\n]*)?\n\s*)*p (edge|col|sp|max|tw) \d+ \d+`), export),
	refuses("a Git LFS pointer to a file that was not downloaded", begins(`version https://git-lfs`), "get the file itself with git lfs pull"),
	refuses("a git-annex pointer to a file that was not downloaded", begins(`(\.\./)*(\.git)?/annex/objects/`), "get the file itself with git annex get"),
	refuses("a LEDA graph", begins(`LEDA\.GRAPH`), "convert it with read_leda and write_graphml of NetworkX"),
	refuses("a Mermaid diagram", begins(`(---\n(?s:.*?)\n---\n)?(%%.*\n\s*)*(graph|flowchart)[ \t]+(LR|RL|TB|TD|BT)\s*[;\n]`), edgeLines),
	refuses("a PlantUML diagram", begins(`@start(uml|nwdiag)`), edgeLines),
	refuses("a MATPOWER case", begins(`(%.*\n\s*)*(function\s+\w+\s*=|mpc\.\w+\s*=)`), "save the first two columns of mpc.branch as CSV"),
	refuses("a BRITE topology", begins(`Topology:\s*\(\s*\d+ Nodes`), "keep the lines below Edges").withEnds("2,3"),
	refuses("a Rocketfuel map", begins(`-?\d+\s+@\S*[^\n]*->`), "use the map's file of weights, which is a list of edges"),
	refuses("a TSPLIB instance", begins(`((NAME|TYPE|COMMENT)\s*:.*\n)+DIMENSION\s*:`), "save its distances as a matrix in CSV"),
	refuses("a SteinLib instance", begins(`(?i)33D32945|SECTION (Graph|Comment)\s*\n`),
		"keep the lines that start with E").withEnds("2,3"),
	refuses("a TNTP file", begins(`<NUMBER OF `), "keep the table of links, from its header on"),
	refuses("a UCINET DL file", begins(`(?i)dl[\s,]+n\s*=?\s*\d`), "keep the lines below data:"),
	refuses("a GUESS GDF file", begins(`(?i)nodedef>`), "export it from Gephi as GraphML"),
	refuses("a Tulip file", begins(`\(tlp\s`), "export it from Tulip as GML"),
	refuses("an EPANET or SWMM model", begins(`(;.*\n\s*)*\[(TITLE|JUNCTIONS)\]`),
		"keep the lines below [PIPES]").withEnds("2,3"),
	refuses("a LEMON graph", begins(`@nodes\s*\n`), "keep the rows below @edges or @arcs, without their header"),
	refuses("an SQL script", begins(`(?i)(--.*\n\s*)*(INSERT INTO|CREATE TABLE|DROP TABLE) \S+ `), "run it, and export the table of links as CSV"),
	refuses("a file of settings (INI or TOML)", begins(`\[[\w .:-]+\]\s*\n[^\n,;]*=`), edgeLines),
	refuses("a program", begins(`(from [\w.]+ import |import [\w.]+( as \w+)?\n|set ns \[new )`), "have it write the network as CSV or GraphML"),
	refuses("a YAML file", begins(`%YAML|(---\s*\n)?([\w-]+:( .*)?\n\s*)*[\w-]+:[ \t]*\n(\s*#.*\n)*(\s+[\w"'./-]+:\s|\s*- )`), "write its links as CSV, or as node-link JSON"),
	refuses("a file in the Trivial Graph Format (TGF)", isTGF, "keep the lines below the #, which are a list of edges"),
}
