package identify

import (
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
}

func reads(kind Kind, matches evidence) signature { return signature{kind: kind, matches: matches} }

func refuses(name string, matches evidence, convert string) signature {
	return signature{matches: matches, name: name, convert: convert}
}

const (
	zipMagic = "PK\x03\x04"

	export = "export the network as CSV, JSON, GML or GraphML"
)

// In both tables, the first signature that matches counts.

var binarySignatures = []signature{
	reads(KMZ, zipHolds(".kml")),
	reads(XLSX, zipHolds("workbook.xml")),
	refuses("an OpenDocument spreadsheet", zipHolds("content.xml"), "save it as .xlsx or CSV"),
	refuses("a zip archive, but not an .xlsx workbook", zipHolds(""), "unpack it, or save the sheet as .xlsx or CSV"),
	reads(XLSX, magic(zipMagic)), // whose reader says that it is damaged
	refuses("a compressed file", magic("\x1f\x8b", "\xfd7zXZ", "\x28\xb5\x2f\xfd", "7z\xbc\xaf", "BZh91AY"), "unpack it first"),
	refuses("an old Excel file, or one with a password", magic("\xd0\xcf\x11\xe0"), "save it as .xlsx without a password, or as CSV"),
}

var textSignatures = []signature{
	reads(Graph6, func(f *file) bool { return graph6.Matches(f.body) }), // which may start as JSON does
	reads(KML, xmlRoot("kml")),
	reads(GeoJSON, isGeoJSON),
	reads(OFDS, isOFDS),
	reads(SNDlib, xmlRoot("network")),
	reads(GraphML, begins(`<([?!]|[\w:]*(graphml|network|gexf|html|svg)\b)`)), // whose reader names any other root
	reads(JSON, begins(`\{\s*(["'}]|\w+\s*:|$)|\[\s*([{\[\]]|$)`)),
	reads(SNDlib, begins(`\?SNDlib|(META|NODES)\s*\(\s*\n`)),
	reads(DOT, func(f *file) bool { return dot.Matches(f.body) }),
	reads(GML, func(f *file) bool { return gml.Matches(f.body) }),

	refuses("a Pajek file", begins(`(?i)(%[^\n]*\n)*\*(vertices|network)\s`), export),
	refuses("a Matrix Market file", begins(`%%?MatrixMarket`), export),
	refuses("a DIMACS file", begins(`(c( [^\n]*)?\n\s*)*p (edge|col|sp|max|tw) \d+ \d+`), export),
}
