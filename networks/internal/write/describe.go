package write

import (
	"slices"
	"strconv"

	"netrel/model"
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

// A description gives the fields of a network's parts.
type description struct {
	*model.Network
	terminal []bool
}

func describe(net *model.Network) description {
	d := description{net, make([]bool, len(net.Nodes))}
	for _, t := range net.Terminals {
		d.terminal[t] = true
	}
	return d
}

// graph leaves out the terminals, which each format lists or marks in its own way.
func (d description) graph() fields {
	f := fields{{"netrel", strconv.Itoa(interpret.Version), wholeField}}
	f.text("name", d.Name)
	f.text("description", d.Description)
	// Said either way where it could be guessed from the positions and the lengths.
	measured := slices.ContainsFunc(d.Edges, func(e model.Edge) bool { return e.Length > 0 })
	f.flag("geographic", d.Geographic, measured && !d.Geographic)

	r, implied := d.Requirement, model.NoGoal
	if r.Goal == model.MostReliable || r.Budget != 0 {
		f.number("budget", r.Budget)
		implied = model.MostReliable
	}
	both := implied != model.NoGoal
	if r.Goal == model.Cheapest || r.MinReliability != (model.Probability{}) {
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

func (d description) edge(e model.Edge) fields {
	f := make(fields, 0, 5)
	f.probability("p", e.P)
	f.number("cost", e.Cost)
	// Without one, a reader measures the length between the ends.
	if e.Length != 0 || d.Geographic && d.Nodes[e.Source].Placed && d.Nodes[e.Target].Placed {
		f.number("length", e.Length)
	}
	f.flag("on", !e.Off, true)
	f.flag("fixed", e.Fixed, false)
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
