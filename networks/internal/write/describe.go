package write

import (
	"slices"
	"strconv"

	"netrel/model"
	"netrel/networks/internal/geo"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// A field is a value that a writer has to spell, under a name that package interpret reads back.
type field struct {
	name, text string
	kind       fieldKind
}

type fieldKind int

const (
	textField fieldKind = iota
	numberField
	wholeField
	flagField // "true" or "false"
)

// fields lists only what differs from what a reader assumes.
type fields []field

func (f *fields) text(name, text string) {
	if text != "" {
		*f = append(*f, field{name, text, textField})
	}
}

func (f *fields) number(name string, x float64) {
	*f = append(*f, field{name, syntax.Number(x), numberField})
}

func (f *fields) probability(name string, p model.Probability) {
	*f = append(*f, field{name, p.String(), numberField})
}

func (f *fields) flag(name string, value, assumed bool) {
	if value != assumed {
		*f = append(*f, field{name, strconv.FormatBool(value), flagField})
	}
}

// amount adds a number, unless it is 0.
func (f *fields) amount(name string, x float64) {
	if x != 0 {
		f.number(name, x)
	}
}

// groupsName is the field under which an edge or a node lists its groups.
const groupsName = "srlg"

// A description gives the fields of a network's parts.
type description struct {
	*model.Network
	terminal []bool
	// groupsOf has the names of the groups that each edge and node is in.
	groupsOf map[model.Part][]string
}

func describe(net *model.Network) description {
	d := description{net, make([]bool, len(net.Nodes)), map[model.Part][]string{}}
	for _, t := range net.Terminals {
		d.terminal[t] = true
	}
	for _, g := range net.Groups {
		for kind, members := range [][]int{model.EdgeKind: g.Edges, model.NodeKind: g.Nodes} {
			for _, i := range members {
				part := model.Part{Kind: model.Kind(kind), Index: i}
				d.groupsOf[part] = append(d.groupsOf[part], g.Name)
			}
		}
	}
	return d
}

// version returns the oldest version of netrel's format that holds the network, so that older releases open all they can.
func (d description) version() int {
	newEdge := func(e model.Edge) bool { return e.MTTR != 0 || e.Route.Len() > 0 }
	newNode := func(n model.Node) bool { return len(riskAndSite(n)) > 0 }
	switch {
	case hasChosenMeasure(d.Network):
		return 3
	case len(d.Groups) > 0, d.MTTR != 0, d.Requirement.Goal == model.EverySite:
		return 2
	case slices.ContainsFunc(d.Edges, newEdge), slices.ContainsFunc(d.Nodes, newNode):
		return 2
	}
	return 1
}

// hasChosenMeasure reports whether a person chose the network's measure. Only then is it saved.
func hasChosenMeasure(net *model.Network) bool {
	return slices.Contains(interpret.SavedMeasures, net.Measure)
}

// graph leaves out the terminals and the groups, which each format lists in its own way.
func (d description) graph() fields {
	f := fields{{"netrel", strconv.Itoa(d.version()), wholeField}}
	f.text("name", d.Name)
	f.text("description", d.Description)
	// Said either way where it could be guessed from the positions and the lengths.
	measured := slices.ContainsFunc(d.Edges, func(e model.Edge) bool { return e.Length > 0 })
	f.flag("geographic", d.Geographic, measured && !d.Geographic)

	f.amount("mttr", d.MTTR)
	if hasChosenMeasure(d.Network) {
		f.text("measure", string(d.Measure))
	}

	r, implied := d.Requirement, model.NoGoal
	if r.Goal == model.MostReliable || r.Budget != 0 {
		f.number("budget", r.Budget)
		implied = model.MostReliable
	}
	both := implied != model.NoGoal
	if r.Goal == model.Cheapest || r.Goal == model.EverySite || r.MinReliability != (model.Probability{}) {
		f.probability("min_reliability", r.MinReliability)
		implied = model.Cheapest
	}
	if r.Goal != implied || both && implied == model.Cheapest {
		f.text("goal", interpret.GoalNames[r.Goal])
	}
	return f
}

// state gives what node v is to a design, apart from being a terminal.
func (d description) state(v int) fields {
	var f fields
	node := d.Nodes[v]
	f.flag("candidate", node.Candidate, false)
	f.flag("chosen", node.Chosen, false)
	if node.Candidate || node.Cost != 0 {
		f.number("cost", node.Cost)
	}
	f = append(f, riskAndSite(node)...)
	f.text(groupsName, interpret.GroupList(d.groupsOf[model.Part{Kind: model.NodeKind, Index: v}]))
	return f
}

// riskAndSite gives how a node fails, and what it is as a site.
func riskAndSite(node model.Node) fields {
	var f fields
	if node.P().Q() > 0 {
		f.probability("p", node.P())
	}
	f.amount("mttr", node.MTTR)
	f.flag("out_of_service", node.Off, false)
	f.flag("core", node.Core, false)
	if node.HasCustomers {
		f.number("customers", node.Customers)
	}
	if node.MinReliability != (model.Probability{}) {
		f.probability("min_reliability", node.MinReliability)
	}
	return f
}

// group gives the fields of group i. Its members name it in their own.
func (d description) group(i int) fields {
	g := d.Groups[i]
	f := fields{{"name", g.Name, textField}}
	f.probability("p", g.P)
	f.amount("mttr", g.MTTR)
	f.flag("out_of_service", g.Off, false)
	return f
}

// graphWithGroups is for the formats that have no lists. They hold the groups as the text of their JSON.
func (d description) graphWithGroups() fields {
	f := d.graph()
	if len(d.Groups) > 0 {
		f.text("risk_groups", "["+d.jsonGroups(", ")+"]")
	}
	return f
}

// node gives every field of node v but its id and label.
func (d description) node(v int) fields {
	var f fields
	if node := d.Nodes[v]; node.Placed && d.Geographic {
		f.number("longitude", node.X)
		f.number("latitude", node.Y)
	} else if node.Placed {
		f.number("x", node.X)
		f.number("y", node.Y)
	}
	f.flag("terminal", d.terminal[v], false)
	return append(f, d.state(v)...)
}

func (d description) edge(i int) fields {
	e, f := d.Edges[i], make(fields, 0, 5)
	f.probability("p", e.P)
	f.number("cost", e.Cost)
	// Without one, a reader measures the length along the route, or between the ends.
	if e.Length != 0 || e.Route.Len() > 0 || d.Geographic && d.Nodes[e.Source].Placed && d.Nodes[e.Target].Placed {
		f.number("length", e.Length)
	}
	f.flag("on", !e.Off, true)
	f.flag("fixed", e.Fixed, false)
	f.amount("mttr", e.MTTR)
	f.text(groupsName, interpret.GroupList(d.groupsOf[model.Part{Kind: model.EdgeKind, Index: i}]))
	f.text("assumed", interpret.AssumedText(e.Assumed))
	f.text("route", geo.WKT(e.Route))
	return f
}

// multigraph reports whether any two edges have the same ends.
func (d description) multigraph() bool {
	seen := make(map[[2]int]bool, len(d.Edges))
	for _, e := range d.Edges {
		ends := [2]int{min(e.Source, e.Target), max(e.Source, e.Target)}
		if seen[ends] {
			return true
		}
		seen[ends] = true
	}
	return false
}
