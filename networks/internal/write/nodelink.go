package write

import (
	"bufio"
	"fmt"
	"strings"

	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// writeJSON writes netrel's own file, with one line for each node and edge.
func writeJSON(w *bufio.Writer, d description) {
	graph := d.graph()
	if len(d.Terminals) > 0 {
		ids := make([]string, len(d.Terminals))
		for i, t := range d.Terminals {
			ids[i] = d.Nodes[t].ID
		}
		graph = append(graph, field{"terminals", jsonStrings(ids), numberField})
	}
	if len(d.Groups) > 0 {
		graph = append(graph, field{"risk_groups", "[\n      " + d.jsonGroups(",\n      ") + "\n    ]", numberField})
	}
	fmt.Fprintf(w, "{\n  \"directed\": false,\n  \"multigraph\": %t,\n  \"graph\": {\n    %s\n  },\n", d.multigraph(), jsonMembers(graph, ",\n    "))
	list := func(name string, count int, item func(i int) fields) {
		fmt.Fprintf(w, "  %q: [", name)
		for i := range count {
			if i > 0 {
				w.WriteByte(',')
			}
			w.WriteString("\n    {" + jsonMembers(item(i), ", ") + "}")
		}
		w.WriteString("\n  ]")
	}
	list("nodes", len(d.Nodes), func(v int) fields {
		node := d.Nodes[v]
		f := fields{{"id", node.ID, textField}}
		f.text("label", node.Label)
		if at := "[" + syntax.Number(node.X) + ", " + syntax.Number(node.Y) + "]"; node.Placed {
			f = append(f, field{"pos", at, numberField})
		} else if node.Drawn {
			f = append(f, field{"netrel_drawn", at, numberField})
		}
		return append(f, d.state(v)...)
	})
	w.WriteString(",\n")
	list("links", len(d.Edges), func(i int) fields {
		e := d.Edges[i]
		return append(fields{{"source", d.Nodes[e.Source].ID, textField}, {"target", d.Nodes[e.Target].ID, textField}}, d.edge(i)...)
	})
	w.WriteString("\n}\n")
}

// jsonGroups writes an object for each group.
func (d description) jsonGroups(separator string) string {
	objects := make([]string, len(d.Groups))
	for i := range objects {
		objects[i] = "{" + jsonMembers(d.group(i), ", ") + "}"
	}
	return strings.Join(objects, separator)
}

func jsonStrings(items []string) string {
	quoted := make([]string, len(items))
	for i, item := range items {
		quoted[i] = jsonString(item)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

func jsonMembers(f fields, separator string) string {
	members := make([]string, len(f))
	for i, member := range f {
		if member.name == groupsName {
			member.text = jsonStrings(interpret.GroupNames(member.text))
		} else if member.kind == textField {
			member.text = jsonString(member.text)
		}
		members[i] = `"` + member.name + `": ` + member.text
	}
	return strings.Join(members, separator)
}

// jsonString differs from encoding/json in escaping every character that a terminal might obey.
func jsonString(s string) string {
	var b strings.Builder
	for _, r := range s {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case syntax.Printable(r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\u%04x`, r)
		}
	}
	return `"` + b.String() + `"`
}
