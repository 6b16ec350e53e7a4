package write

import (
	"bufio"
	"cmp"
	"fmt"
	"slices"

	"netrel/networks/internal/geo"
)

// writeKML writes KML 2.2, with a folder of nodes and one of edges, and every value as extended data.
func writeKML(w *bufio.Writer, d description, nodes, edges []feature) {
	w.WriteString("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml xmlns=\"http://www.opengis.net/kml/2.2\">\n<Document>\n")
	fmt.Fprintf(w, "<name>%s</name>\n", xmlText(cmp.Or(d.Name, "Network")))
	written := map[look]bool{}
	for _, f := range slices.Concat(nodes, edges) {
		if !written[f.look] {
			written[f.look] = true
			colour := "ff" + f.colour[5:7] + f.colour[3:5] + f.colour[1:3] // KML has opacity, blue, green, red
			fmt.Fprintf(w, `<Style id="%s"><IconStyle><color>%s</color><scale>%.1f</scale><Icon><href>%s</href></Icon></IconStyle>`+
				"<LineStyle><color>%[2]s</color><width>%[5]d</width></LineStyle></Style>\n", f.id(), colour, 0.4+0.2*float64(f.size), whiteDot, f.size)
		}
	}
	writeExtendedData(w, d.graphWithGroups())
	folder := func(name string, features []feature) {
		fmt.Fprintf(w, "\n<Folder><name>%s</name>\n", name)
		for _, f := range features {
			writePlacemark(w, f)
		}
		w.WriteString("</Folder>")
	}
	folder("Nodes", nodes)
	folder("Edges", edges)
	w.WriteString("\n</Document>\n</kml>\n")
}

// whiteDot is an icon of Google Earth's own set that takes any colour. Its usual yellow pin does not.
const whiteDot = "https://maps.google.com/mapfiles/kml/shapes/placemark_circle.png"

func (l look) id() string { return fmt.Sprintf("c%s-%d", l.colour[1:], l.size) }

func writePlacemark(w *bufio.Writer, f feature) {
	fmt.Fprintf(w, "<Placemark><name>%s</name><styleUrl>#%s</styleUrl>", xmlText(f.name), f.id())
	writeExtendedData(w, f.properties)
	var coordinates []byte
	for _, p := range f.points {
		coordinates = geo.AppendPoint(append(coordinates, ' '), p, ",")
	}
	if len(f.points) == 1 {
		fmt.Fprintf(w, "<Point><coordinates>%s</coordinates></Point>", coordinates[1:])
	} else if len(f.points) > 1 {
		fmt.Fprintf(w, "<LineString><tessellate>1</tessellate><coordinates>%s</coordinates></LineString>", coordinates[1:])
	}
	w.WriteString("</Placemark>\n")
}

func writeExtendedData(w *bufio.Writer, values fields) {
	w.WriteString("<ExtendedData>")
	for _, value := range values {
		fmt.Fprintf(w, `<Data name="%s"><value>%s</value></Data>`, value.name, xmlText(value.text))
	}
	w.WriteString("</ExtendedData>")
}
