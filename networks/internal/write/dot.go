package write

import (
	"bufio"
	"fmt"
	"math"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/syntax"
)

// writeDOT writes every value as an attribute, which Graphviz ignores, and adds
// those that make it draw the network: what is off or not yet chosen is dashed,
// what is fixed is bold, and a terminal has two rings.
func writeDOT(w *bufio.Writer, d description) {
	w.WriteString("graph {\n")
	graph := d.graphWithGroups()
	position, placed := dotPositions(d.Nodes)
	if placed {
		graph.text("layout", "neato")
	}
	for _, f := range graph {
		fmt.Fprintf(w, "  %s;\n", dotAssignment(f))
	}
	for v, node := range d.Nodes {
		var f fields
		f.text("label", node.Label)
		f = append(f, d.node(v)...)
		if node.Placed {
			f.text("pos", position(node))
		}
		if d.terminal[v] {
			f.number("peripheries", 2)
		}
		if !node.Present() || node.Off {
			f.text("style", "dashed")
		}
		fmt.Fprintf(w, "  %s%s;\n", dotString(node.ID), dotList(f))
	}
	for i, e := range d.Edges {
		f := d.edge(i)
		if e.Off || !d.Usable(i) {
			f.text("style", "dashed")
		} else if e.Fixed {
			f.text("style", "bold")
		}
		fmt.Fprintf(w, "  %s -- %s%s;\n", dotString(d.Nodes[e.Source].ID), dotString(d.Nodes[e.Target].ID), dotList(f))
	}
	w.WriteString("}\n")
}

// dotPositions returns a function that pins a node, in inches, on a page that grows with the number of nodes.
func dotPositions(nodes []model.Node) (position func(model.Node) string, placed bool) {
	left, bottom, right, top := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, n := range nodes {
		if n.Placed {
			left, bottom, right, top = min(left, n.X), min(bottom, n.Y), max(right, n.X), max(top, n.Y)
		}
	}
	extent, page := max(right-left, top-bottom, math.SmallestNonzeroFloat64), 4*math.Sqrt(float64(len(nodes)))
	return func(n model.Node) string {
		return fmt.Sprintf("%.2f,%.2f!", (n.X-left)/extent*page, (n.Y-bottom)/extent*page)
	}, left <= right
}

func dotString(s string) string { return text.DOT(syntax.Protect(s)) }

func dotAssignment(f field) string {
	if f.kind == textField || f.kind == numberField && strings.Contains(f.text, "e") {
		return f.name + "=" + dotString(f.text)
	}
	return f.name + "=" + f.text
}

func dotList(f fields) string {
	if len(f) == 0 {
		return ""
	}
	assignments := make([]string, len(f))
	for i := range f {
		assignments[i] = dotAssignment(f[i])
	}
	return " [" + strings.Join(assignments, ", ") + "]"
}
