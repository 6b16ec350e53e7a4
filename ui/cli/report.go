package cli

import (
	"cmp"
	"math"
	"strings"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/views/view"
)

// designJSON is the JSON of one evaluated design, which eval, design and expand share.
type designJSON struct {
	Name          string        `json:"name"`
	NodeCount     int           `json:"node_count"`
	EdgeCount     int           `json:"edge_count"`
	Terminals     []string      `json:"terminals"`
	Cost          float64       `json:"cost"`
	Reliability   float64       `json:"reliability"`
	Unreliability float64       `json:"unreliability"`
	Interval      []float64     `json:"unreliability_interval,omitzero"`
	Samples       int64         `json:"samples,omitzero"`
	Nines         *float64      `json:"nines"` // null when Q is 0
	Downtime      float64       `json:"downtime_minutes_per_year"`
	Exact         bool          `json:"exact"`
	Method        solver.Method `json:"method"`
	Edges         []edgeJSON    `json:"edges"`
}

type edgeJSON struct {
	ID          string   `json:"id"`
	Source      string   `json:"source"`
	Target      string   `json:"target"`
	P           float64  `json:"p"`
	Q           float64  `json:"q"`
	Cost        float64  `json:"cost"`
	On          bool     `json:"on"`
	Fixed       bool     `json:"fixed"`
	Sensitivity *float64 `json:"sensitivity,omitzero"`
}

func describeDesign(net *model.Network, e solver.Evaluation) designJSON {
	d := designJSON{
		Name: net.Name, EdgeCount: len(net.Edges), NodeCount: len(net.Nodes), Terminals: nodeIDs(net, net.Terminals), Cost: net.Cost(),
		Reliability: e.Reliability, Unreliability: e.Unreliability, Downtime: e.Unreliability * text.Year.Minutes(),
		Exact: e.Exact(), Method: e.Method, Edges: make([]edgeJSON, len(net.Edges)),
	}
	if !e.Exact() {
		d.Interval, d.Samples = e.Interval[:], e.Samples
	}
	if e.Unreliability > 0 {
		d.Nines = new(math.Abs(math.Log10(e.Unreliability)))
	}
	for i, on := range net.Design() {
		edge := net.Edges[i]
		d.Edges[i] = edgeJSON{
			ID: model.EdgeID(i), Source: net.Nodes[edge.Source].ID, Target: net.Nodes[edge.Target].ID,
			P: edge.P.P(), Q: edge.P.Q(), Cost: edge.Cost, On: on, Fixed: edge.Fixed,
		}
		if i < len(e.Sensitivity) {
			d.Edges[i].Sensitivity = &e.Sensitivity[i]
		}
	}
	return d
}

func nodeIDs(net *model.Network, nodes []int) []string {
	ids := make([]string, len(nodes))
	for i, v := range nodes {
		ids[i] = net.Nodes[v].ID
	}
	return ids
}

func edgeIDs(edges []int) []string {
	ids := make([]string, len(edges))
	for i, e := range edges {
		ids[i] = model.EdgeID(e)
	}
	return ids
}

// printDesign prints the figures of one evaluated design for people, with any further rows of a name and a value.
func (c *call) printDesign(net *model.Network, e solver.Evaluation, more ...[]string) {
	terminals := "all nodes"
	if len(net.Terminals) > 0 {
		terminals = view.NodeNames(net, net.Terminals, 6)
	}
	r, q := text.Reliability(e.Reliability, e.Unreliability), text.Figure(e.Unreliability, 6)
	method, about := "exact, from the table of all designs", ""
	if e.Method == solver.MethodExact {
		method = "exact, by the engine"
	} else if !e.Exact() {
		about = "about "
		r, q = about+view.Estimate(e), about+text.Figure(e.Unreliability, 3)+", in "+interval(e)+" at 99%"
		method = "estimate, from " + text.Plural(e.Samples, "sample")
	}
	c.printf("%s: %s, %s of %s on", cmp.Or(net.Name, "network"), text.Plural(len(net.Nodes), "node"),
		text.Count(len(net.Design().Edges())), text.Plural(len(net.Edges), "edge"))
	printColumns(c.out, append([][]string{
		{"terminals", terminals}, {"reliability", r}, {"unreliability", q},
		{"nines", about + strings.TrimSuffix(text.Nines(e.Unreliability), " nines")},
		{"downtime", about + text.Downtime(e.Unreliability) + " a year"}, {"cost", text.Cost(net.Cost())}, {"method", method},
	}, more...))
}

// interval writes an estimate's interval with enough digits to tell its ends apart.
func interval(e solver.Evaluation) string {
	digits := 3
	for digits < 15 && text.Figure(e.Interval[0], digits-1) == text.Figure(e.Interval[1], digits-1) {
		digits++
	}
	return "[" + text.Figure(e.Interval[0], digits) + ", " + text.Figure(e.Interval[1], digits) + "]"
}
