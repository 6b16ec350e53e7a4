package cli

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

// designJSON is the JSON of one evaluated design, which eval, design and expand share.
type designJSON struct {
	Name          string        `json:"name"`
	NodeCount     int           `json:"node_count"`
	EdgeCount     int           `json:"edge_count"`
	Measure       model.Measure `json:"measure"`
	Terminals     []string      `json:"terminals"`
	Cost          float64       `json:"cost"`
	Reliability   float64       `json:"reliability"`
	Unreliability float64       `json:"unreliability"`
	Interval      []float64     `json:"unreliability_interval,omitzero"`
	Samples       int64         `json:"samples,omitzero"`
	Nines         *float64      `json:"nines"` // null when Q is 0
	Downtime      float64       `json:"downtime_minutes_per_year"`
	Outages       *float64      `json:"outages_per_year,omitzero"`
	MeanOutage    *float64      `json:"mean_outage_minutes,omitzero"`
	Exact         bool          `json:"exact"`
	Method        solver.Method `json:"method"`
	Edges         []edgeJSON    `json:"edges"`
	Nodes         []nodeJSON    `json:"nodes"`
	Groups        []groupJSON   `json:"groups"`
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
	MTTR        float64  `json:"mttr"`
	Sensitivity *float64 `json:"sensitivity,omitzero"`
}

// riskJSON is what a node and a group have in common.
type riskJSON struct {
	P            float64  `json:"p"`
	Q            float64  `json:"q"`
	OutOfService bool     `json:"out_of_service,omitzero"`
	MTTR         float64  `json:"mttr"`
	Sensitivity  *float64 `json:"sensitivity,omitzero"`
}

type nodeJSON struct {
	ID string `json:"id"`
	riskJSON
}

type groupJSON struct {
	Name string `json:"name"`
	riskJSON
	Edges []string `json:"edges"`
	Nodes []string `json:"nodes"`
}

func describeRisk(net *model.Network, part model.Part, e solver.Evaluation) riskJSON {
	r := riskJSON{P: net.P(part).P(), Q: net.P(part).Q(), OutOfService: net.Off(part), MTTR: net.RepairTime(part)}
	if s, known := e.SensitivityOf(part); known {
		r.Sensitivity = &s
	}
	return r
}

func describeDesign(net *model.Network, e solver.Evaluation) designJSON {
	d := designJSON{
		Name: net.Name, EdgeCount: len(net.Edges), NodeCount: len(net.Nodes),
		Measure: net.Measured(), Terminals: nodeIDs(net, net.Terminals), Cost: net.Cost(),
		Reliability: e.Reliability, Unreliability: e.Unreliability, Downtime: e.Unreliability * text.Year.Minutes(),
		Exact: e.Exact(), Method: e.Method, Edges: make([]edgeJSON, len(net.Edges)),
	}
	if !e.Exact() {
		d.Interval, d.Samples = e.Interval[:], e.Samples
	}
	if e.Unreliability > 0 {
		d.Nines = new(text.CountNines(e.Reliability, e.Unreliability))
	}
	for i, on := range net.Design() {
		edge := net.Edges[i]
		d.Edges[i] = edgeJSON{
			ID: model.EdgeID(i), Source: net.Nodes[edge.Source].ID, Target: net.Nodes[edge.Target].ID,
			P: edge.P.P(), Q: edge.P.Q(), Cost: edge.Cost, On: on, Fixed: edge.Fixed, MTTR: net.RepairTime(model.Part{Index: i}),
		}
		if i < len(e.Sensitivity) {
			d.Edges[i].Sensitivity = &e.Sensitivity[i]
		}
	}
	d.Nodes, d.Groups = make([]nodeJSON, len(net.Nodes)), make([]groupJSON, len(net.Groups))
	for v, node := range net.Nodes {
		d.Nodes[v] = nodeJSON{node.ID, describeRisk(net, model.Part{Kind: model.NodeKind, Index: v}, e)}
	}
	for i, g := range net.Groups {
		d.Groups[i] = groupJSON{g.Name, describeRisk(net, model.Part{Kind: model.GroupKind, Index: i}, e), edgeIDs(g.Edges), nodeIDs(net, g.Nodes)}
	}
	if perYear, minutes, known := e.Outages(net); known && !math.IsInf(perYear+minutes, 0) {
		d.Outages, d.MeanOutage = &perYear, &minutes
	}
	return d
}

func nodeIDs(net *model.Network, nodes []int) []string {
	return lists.Map(nodes, func(v int) string { return net.Nodes[v].ID })
}

func edgeIDs(edges []int) []string { return lists.Map(edges, model.EdgeID) }

// printDesign prints the figures of one evaluated design for people, with any further rows of a name and a value.
func (c *call) printDesign(net *model.Network, e solver.Evaluation, more ...[]string) {
	r, q := text.Reliability(e.Reliability, e.Unreliability), text.Figure(e.Unreliability, 6)
	method, about := "exact, from the table of all designs", ""
	if e.Method == solver.MethodExact {
		method = "exact, by the engine"
	} else if !e.Exact() {
		about = "about "
		r, q = about+say.Estimate(e), about+text.Figure(e.Unreliability, 3)+", in "+interval(e)+" at 99%"
		method = "estimate, from " + text.Plural(e.Samples, "sample")
	}
	nines, downtime := say.NinesOf(e, about), about+text.Downtime(e.Unreliability)
	// Q is 0 too where it is too small for a float64, or where no sample has seen a failure.
	if most := max(e.Interval[1], 1e-300); e.Unreliability == 0 && canFail(net) {
		r, q, nines = "over 1 − "+text.Figure(most, 3), "under "+text.Figure(most, 3), "over "+text.Nines(most)
		downtime = "under " + strings.TrimPrefix(text.Downtime(most), "under ")
	}
	c.printf("%s: %s, %s of %s on", cmp.Or(net.Name, "network"), text.Plural(len(net.Nodes), "node"),
		text.Count(len(net.Design().Edges())), text.Plural(len(net.Edges), "edge"))
	rows := append([][]string{measureRow(net)}, riskRows(net)...)
	rows = append(rows, [][]string{
		{"reliability", r}, {"unreliability", q},
		{"nines", strings.TrimSuffix(nines, " nines")},
		{"downtime", downtime + " a year" + forWhom(net)},
	}...)
	if perYear, minutes, known := e.Outages(net); known && perYear > 0 {
		outages := about + text.Figure(perYear, 3) + " a year" + forWhom(net)
		outages += ", of " + text.Downtime(minutes/text.Year.Minutes()) + " on average"
		if !hasRepairTimes(net) {
			outages += ", if a repair takes 12 h (--mttr)"
		}
		rows = append(rows, []string{"outages", outages})
	}
	printColumns(c.out, slices.Concat(rows, [][]string{{"cost", text.Cost(net.Cost())}, {"method", method}}, more))
}

// measureRow says what the figures of a design are about.
func measureRow(net *model.Network) []string {
	switch {
	case bySites(net):
		return []string{"measure", "sites: " + meaningOfR(net)}
	case len(net.Terminals) > 0:
		return []string{"terminals", say.NodeNames(net, net.Terminals, 6)}
	}
	return []string{"terminals", "all nodes"}
}

// forWhom returns the words that follow a downtime which is a mean over the sites.
func forWhom(net *model.Network) string {
	if !bySites(net) {
		return ""
	}
	return " for the " + sites.MeanOf(net)
}

// canFail reports whether anything that the measure counts would be lost if every part failed that can.
func canFail(net *model.Network) bool {
	isPerfect := func(part model.Part) bool { return net.P(part).Q() == 0 }
	cutOff, _ := topology.Losing(net, slices.DeleteFunc(net.Parts(), isPerfect)...)
	if bySites(net) {
		return slices.ContainsFunc(cutOff, func(v int) bool { return net.Nodes[v].Weight() > 0 })
	}
	return cutOff != nil
}

// riskRows says how many nodes and groups can fail, and which are out of service.
func riskRows(net *model.Network) (rows [][]string) {
	var failing [model.GroupKind + 1]int
	var off []model.Part
	for _, part := range net.Parts() {
		switch {
		case part.Kind == model.EdgeKind:
		case net.Off(part):
			off = append(off, part)
		case net.P(part).Q() > 0:
			failing[part.Kind]++
		}
	}
	var counts []string
	for kind, count := range failing {
		if count > 0 {
			counts = append(counts, text.Plural(count, model.Kind(kind).String()))
		}
	}
	if counts != nil {
		rows = append(rows, []string{"risks", text.List(counts, 2) + " can fail too"})
	}
	if off != nil {
		rows = append(rows, []string{"out of service", say.PartNames(net, off, 6)})
	}
	return rows
}

// hasRepairTimes reports whether the network or any part of it has a repair time of its own.
func hasRepairTimes(net *model.Network) bool {
	return net.MTTR > 0 || slices.ContainsFunc(net.Edges, func(e model.Edge) bool { return e.MTTR > 0 }) ||
		slices.ContainsFunc(net.Nodes, func(v model.Node) bool { return v.MTTR > 0 }) ||
		slices.ContainsFunc(net.Groups, func(g model.Group) bool { return g.MTTR > 0 })
}

// interval writes an estimate's interval with enough digits to tell its ends apart.
func interval(e solver.Evaluation) string {
	digits := 3
	for digits < 15 && text.Figure(e.Interval[0], digits-1) == text.Figure(e.Interval[1], digits-1) {
		digits++
	}
	return "[" + text.Figure(e.Interval[0], digits) + ", " + text.Figure(e.Interval[1], digits) + "]"
}

// partJSON names a part. Ids of different kinds may be the same.
type partJSON struct {
	ID   string `json:"id"`
	Kind string `json:"kind"`
}

func describePart(net *model.Network, part model.Part) partJSON {
	return partJSON{net.PartID(part), part.Kind.String()}
}

func describeParts(net *model.Network, parts []model.Part) []partJSON {
	return lists.Map(parts, func(part model.Part) partJSON { return describePart(net, part) })
}

// intervalJSON returns the interval of an estimate, or nil, which JSON leaves out, for an exact figure.
func intervalJSON(e solver.Evaluation) []float64 {
	if e.Exact() {
		return nil
	}
	return e.Interval[:]
}
