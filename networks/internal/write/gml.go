package write

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"netrel/model"
)

// writeGML gives each node a whole number as its id, as GML demands, and a label
// of its own, as NetworkX does. Where these are not the node's id and label,
// netrelId and netrelLabel hold those.
func writeGML(w *bufio.Writer, d description) {
	numbered := !slices.ContainsFunc(d.Nodes, func(n model.Node) bool {
		id, err := strconv.ParseInt(n.ID, 10, 32)
		return err != nil || strconv.FormatInt(id, 10) != n.ID
	})
	id := func(name string, v int) field {
		if numbered {
			return field{name, d.Nodes[v].ID, wholeField}
		}
		return field{name, strconv.Itoa(v), wholeField}
	}
	w.WriteString("graph [\n")
	graph := fields{{"directed", "0", wholeField}}
	graph.flag("multigraph", d.multigraph(), false)
	writeGMLPairs(w, "  ", append(graph, d.graph()...))
	item := func(kind string, f fields) {
		w.WriteString("  " + kind + " [\n")
		writeGMLPairs(w, "    ", f)
		w.WriteString("  ]\n")
	}
	for i := range d.Groups {
		item("riskGroups", d.group(i))
	}
	taken := make(map[string]bool, len(d.Nodes))
	for v, node := range d.Nodes {
		label := node.Name()
		for taken[label] {
			label += " (" + node.ID + ")"
		}
		taken[label] = true
		f := fields{id("id", v), {"label", label, textField}}
		if !numbered {
			f.text("netrelId", node.ID)
		}
		if label != node.Label {
			f = append(f, field{"netrelLabel", node.Label, textField})
		}
		item("node", append(f, d.node(v)...))
	}
	for i, e := range d.Edges {
		item("edge", append(fields{id("source", e.Source), id("target", e.Target)}, d.edge(i)...))
	}
	w.WriteString("]\n")
}

func writeGMLPairs(w *bufio.Writer, indent string, f fields) {
	for _, pair := range f {
		w.WriteString(indent + gmlKey(pair.name) + " " + gmlValue(pair) + "\n")
	}
}

// gmlKey writes min_reliability as minReliability, since a key has no underscore.
func gmlKey(name string) string {
	before, after, found := strings.Cut(name, "_")
	if !found {
		return name
	}
	return before + strings.ToUpper(after[:1]) + gmlKey(after[1:])
}

func gmlValue(f field) string {
	switch f.kind {
	case flagField:
		if f.text == "true" {
			return "1"
		}
		return "0"
	case textField:
		var b strings.Builder
		for _, r := range f.text {
			if r < ' ' || r > '~' || strings.ContainsRune(`"&\<>`, r) {
				fmt.Fprintf(&b, "&#%d;", r)
			} else {
				b.WriteRune(r)
			}
		}
		return `"` + b.String() + `"`
	}
	// A number without a point is a 32-bit integer.
	if _, err := strconv.ParseInt(f.text, 10, 32); err == nil || strings.Contains(f.text, ".") {
		return f.text
	}
	if mantissa, exponent, ok := strings.Cut(f.text, "e"); ok {
		return mantissa + ".0e" + exponent
	}
	return f.text + ".0"
}
