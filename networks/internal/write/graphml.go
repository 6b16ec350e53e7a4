package write

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"strings"

	"netrel/networks/internal/syntax"
)

func writeGraphML(w *bufio.Writer, d description) {
	node := func(v int) fields {
		var f fields
		f.text("label", d.Nodes[v].Label)
		return append(f, d.node(v)...)
	}
	w.WriteString(xml.Header + `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">` + "\n")
	declared := map[[2]string]bool{}
	declare := func(scope string, f fields) {
		for _, key := range f {
			if declared[[2]string{scope, key.name}] {
				continue
			}
			declared[[2]string{scope, key.name}] = true
			kind := [...]string{textField: "string", numberField: "double", wholeField: "int", flagField: "boolean"}[key.kind]
			fmt.Fprintf(w, `  <key id="%s_%s" for="%[1]s" attr.name="%[2]s" attr.type="%s"`, scope, key.name, kind)
			if key.kind == flagField && scope != "graph" {
				fmt.Fprintf(w, "><default>%t</default></key>\n", key.text == "false")
			} else {
				w.WriteString("/>\n")
			}
		}
	}
	declare("graph", d.graphWithGroups())
	for v := range d.Nodes {
		declare("node", node(v))
	}
	for i := range d.Edges {
		declare("edge", d.edge(i))
	}
	data := func(scope string, f fields, before string) {
		for _, value := range f {
			fmt.Fprintf(w, `%s<data key="%s_%s">%s</data>`, before, scope, value.name, xmlText(value.text))
		}
	}
	w.WriteString(`  <graph edgedefault="undirected">`)
	data("graph", d.graphWithGroups(), "\n    ")
	for v := range d.Nodes {
		fmt.Fprintf(w, "\n    <node id=\"%s\">", xmlText(d.Nodes[v].ID))
		data("node", node(v), "")
		w.WriteString("</node>")
	}
	for i, e := range d.Edges {
		fmt.Fprintf(w, "\n    <edge source=\"%s\" target=\"%s\">", xmlText(d.Nodes[e.Source].ID), xmlText(d.Nodes[e.Target].ID))
		data("edge", d.edge(i), "")
		w.WriteString("</edge>")
	}
	w.WriteString("\n  </graph>\n</graphml>\n")
}

func xmlText(s string) string {
	var b strings.Builder
	xml.EscapeText(&b, []byte(syntax.Protect(s))) // a Builder does not fail
	return b.String()
}
