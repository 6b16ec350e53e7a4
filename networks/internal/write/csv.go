package write

import (
	"bufio"
	"cmp"
	"slices"
	"strings"
	"unicode"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/syntax"
)

// writeCSV writes one row for each edge, so that any program can read the file
// as a list of edges. What there is to say of a node stands in columns such as
// source_label, and a node without edges has a row with no target.
// The groups, if there are any, follow in a table of their own.
func writeCSV(w *bufio.Writer, d description) (lost []string) {
	d.Network = d.Clone()
	orient(d.Edges)
	spreadRepairTime(d.Network)
	nodes := make([]fields, len(d.Nodes))
	for v, node := range d.Nodes {
		nodes[v].text("label", node.Label)
		nodes[v] = append(nodes[v], d.node(v)...)
	}
	edges := d.Edges
	order, alone := nodeOrder(len(d.Nodes), edges)
	edgeColumns := []string{"p", "cost"}
	edgeColumns = append(edgeColumns, usedColumns(len(edges), d.edge, "length", "on", "fixed", "mttr", groupsName, "assumed", "route")...)
	nodeColumns := usedColumns(len(nodes), func(v int) fields { return nodes[v] },
		"label", "longitude", "latitude", "x", "y", "terminal", "candidate", "chosen", "cost",
		"p", "mttr", "out_of_service", "core", "customers", "min_reliability", groupsName)
	// Only in a table that describes its nodes does a reader take a row of one node, and keep apart all names that look the same.
	mayLookAlike := slices.ContainsFunc(d.Nodes, func(n model.Node) bool { return draft.Fold(n.ID) != n.ID })
	if len(nodeColumns) == 0 && (len(alone) > 0 || mayLookAlike) {
		nodeColumns = []string{"label"}
	}

	w.WriteString("source,target," + strings.Join(edgeColumns, ","))
	for _, end := range []string{"source", "target"} {
		for _, name := range nodeColumns {
			w.WriteString("," + end + "_" + name)
		}
	}
	for i, e := range edges {
		w.WriteString("\n" + csvText(d.Nodes[e.Source].ID) + "," + csvText(d.Nodes[e.Target].ID))
		assumed := fields{{"on", "true", flagField}, {"fixed", "false", flagField}}
		writeCells(w, edgeColumns, append(d.edge(i), assumed...))
		writeCells(w, nodeColumns, nodes[e.Source])
		writeCells(w, nodeColumns, nodes[e.Target])
	}
	for _, v := range alone {
		w.WriteString("\n" + csvText(d.Nodes[v].ID) + ",")
		writeCells(w, edgeColumns, nil)
		writeCells(w, nodeColumns, nodes[v])
		writeCells(w, nodeColumns, nil)
	}
	if len(d.Groups) > 0 {
		columns := usedColumns(len(d.Groups), d.group, "p", "mttr", "out_of_service")
		w.WriteString("\n\n" + groupsName + "," + strings.Join(columns, ","))
		for i, g := range d.Groups {
			w.WriteString("\n" + csvText(g.Name))
			writeCells(w, columns, d.group(i))
		}
	}
	w.WriteString("\n")
	return notInCSV(d.Network, order)
}

// spreadRepairTime gives the network's repair time to each part that has none, since a table has no place for it.
func spreadRepairTime(net *model.Network) {
	for i, e := range net.Edges {
		net.Edges[i].MTTR = cmp.Or(e.MTTR, net.MTTR)
	}
	for v, node := range net.Nodes {
		net.Nodes[v].MTTR = cmp.Or(node.MTTR, net.MTTR)
	}
	for i, g := range net.Groups {
		net.Groups[i].MTTR = cmp.Or(g.MTTR, net.MTTR)
	}
}

func notInCSV(net *model.Network, nodeOrder []int) (lost []string) {
	if len(net.Nodes) == 0 {
		return []string{"CSV cannot hold a network without nodes, so the file will not open"}
	}
	var things []string
	lose := func(thing string, has bool) {
		if has {
			things = append(things, thing)
		}
	}
	lose("the network's name", net.Name != "")
	lose("the description", net.Description != "")
	lose("the requirement", net.Requirement != model.Requirement{})
	lose("the measure", hasChosenMeasure(net))
	lose("the order of the nodes", !slices.IsSorted(nodeOrder))
	if things == nil {
		return nil
	}
	return []string{"CSV leaves out " + text.List(things, len(things))}
}

// orient turns parallel edges all in one direction, since a table with each in both is read as having half as many.
func orient(edges []model.Edge) {
	written := make(map[[2]int]bool, len(edges))
	for i, e := range edges {
		if written[[2]int{e.Target, e.Source}] {
			points := e.Route.Points()
			slices.Reverse(points)
			edges[i].Source, edges[i].Target, edges[i].Route = e.Target, e.Source, model.NewRoute(points)
		} else {
			written[[2]int{e.Source, e.Target}] = true
		}
	}
}

// nodeOrder returns the nodes as a reader of the table meets them, which ends with those that are alone.
func nodeOrder(nodes int, edges []model.Edge) (order, alone []int) {
	met := make([]bool, nodes)
	meet := func(v int) {
		if !met[v] {
			met[v], order = true, append(order, v)
		}
	}
	for _, e := range edges {
		meet(e.Source)
		meet(e.Target)
	}
	touched := len(order)
	for v := range nodes {
		meet(v)
	}
	return order, order[touched:]
}

// usedColumns returns those of the names under which any item has a field.
func usedColumns(count int, item func(int) fields, names ...string) []string {
	used := map[string]bool{}
	for i := range count {
		for _, f := range item(i) {
			used[f.name] = true
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return !used[name] })
}

func writeCells(w *bufio.Writer, columns []string, f fields) {
	for _, name := range columns {
		w.WriteByte(',')
		switch i := slices.IndexFunc(f, func(f field) bool { return f.name == name }); {
		case i < 0:
		case f[i].kind == textField:
			w.WriteString(csvText(f[i].text))
		default:
			w.WriteString(f[i].text)
		}
	}
}

// csvText quotes any text that some reader might split, or take for a comment.
func csvText(s string) string {
	s = syntax.Guard(s)
	if first := []rune(s)[0]; strings.ContainsAny(s, `,;|"`) || !unicode.IsLetter(first) && !unicode.IsDigit(first) {
		return `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	return s
}
