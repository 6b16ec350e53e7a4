package cli

import (
	"netrel/internal/lists"
	"netrel/internal/text"
	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/goal"
	"netrel/ui/internal/explain/say"
)

type solutionJSON struct {
	Optimal  bool             `json:"optimal"`
	Bound    float64          `json:"bound"`
	Search   solver.Method    `json:"search"`
	Added    []string         `json:"added,omitempty"`
	Counters []counterJSON    `json:"counters"`
	Core     []string         `json:"core,omitempty"`
	Sites    []siteTargetJSON `json:"sites,omitempty"`
	designJSON
}

type siteTargetJSON struct {
	ID            string    `json:"id"`
	Reliability   float64   `json:"reliability"`
	Unreliability float64   `json:"unreliability"`
	Interval      []float64 `json:"unreliability_interval,omitzero"`
	Target        float64   `json:"min_reliability,omitzero"`
}

type counterJSON struct {
	Name  string `json:"name"`
	Value int64  `json:"value"`
}

func describeSolution(req model.Requirement, best solver.Solution) solutionJSON {
	net := best.Network
	d := solutionJSON{
		Optimal: best.Optimal, Bound: best.Bound, Search: best.Search, Added: nodeIDs(net, best.Added),
		Counters:   lists.Map(best.Counters, func(c solver.Counter) counterJSON { return counterJSON(c) }),
		designJSON: describeDesign(net, best.Evaluation),
	}
	if req.Goal == model.EverySite || bySites(net) {
		d.Core = nodeIDs(net, topology.Core(net))
	}
	for _, site := range best.Availability.Sites {
		node := net.Nodes[site.Node]
		d.Sites = append(d.Sites, siteTargetJSON{node.ID, site.Reliability, site.Unreliability, intervalJSON(site.Evaluation), solver.SiteTarget(node, req).P()})
	}
	return d
}

func (c *call) printSolution(req model.Requirement, best solver.Solution) {
	net := best.Network
	more := [][]string{{"goal", goal.Long(req)}, {"search", string(best.Search)}, {"result", goal.Standing(req, best)}}
	if margin := goal.Margin(req, best); margin != "" {
		more = append(more, []string{"core", say.NodeNames(net, topology.Core(net), 6)}, []string{"tightest site", margin})
	}
	for _, v := range best.Added {
		more = append(more, []string{"added", net.Nodes[v].Name() + ", at a cost of " + text.Cost(net.Nodes[v].Cost)})
	}
	c.printDesign(net, best.Evaluation, more...)

	c.printf("")
	was, rows, fixed := c.net.Design(), [][]string{{"edge", "ends", "p", "cost"}}, 0
	for _, e := range net.Design().Edges() {
		if net.Edges[e].Fixed {
			fixed++
			continue
		}
		row := []string{model.EdgeID(e), say.Ends(net, e), say.P(net.Edges[e].P), text.Cost(net.Edges[e].Cost)}
		if !was[e] {
			row = append(row, "new")
		}
		rows = append(rows, row)
	}
	if len(rows) > 1 {
		printColumns(c.out, rows, 2, 3)
	} else {
		c.printf("No optional edge is needed.")
	}
	if fixed > 0 {
		c.printf("It keeps %s.", text.Plural(fixed, "fixed edge"))
	}
	if _, drop := say.Changes(was, net.Design()); drop != nil {
		c.printf("It switches off %s.", say.EdgeIDs(drop, 12))
	}

	if rows = nil; len(best.Counters) > 0 {
		c.printf("")
	}
	for _, counter := range best.Counters {
		rows = append(rows, []string{counter.Name, text.Count(counter.Value)})
	}
	printColumns(c.out, rows, 1)
}
