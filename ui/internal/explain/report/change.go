package report

import (
	"cmp"
	"fmt"
	"slices"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/say"
	"netrel/ui/internal/explain/sites"
)

// onlyIn returns the edges that are on in one network and not in the other. The two may come from
// different files, so edges are matched by their ends: first those with the same p and cost too, then the rest.
func onlyIn(net, other *model.Network) []int {
	type key struct {
		a, b string
		p    model.Probability
		cost float64
	}
	edges, others := net.Design().Edges(), other.Design().Edges()
	for _, byValues := range []bool{true, false} {
		keyOf := func(net *model.Network, e int) key {
			edge := net.Edges[e]
			a, b := net.Nodes[edge.Source].ID, net.Nodes[edge.Target].ID
			if k := (key{a: min(a, b), b: max(a, b)}); !byValues {
				return k
			}
			return key{min(a, b), max(a, b), edge.P, edge.Cost}
		}
		unmatched := map[key][]int{}
		for _, e := range others {
			unmatched[keyOf(other, e)] = append(unmatched[keyOf(other, e)], e)
		}
		edges = slices.DeleteFunc(edges, func(e int) bool {
			twins := unmatched[keyOf(net, e)]
			if len(twins) > 0 {
				unmatched[keyOf(net, e)] = twins[1:]
			}
			return len(twins) > 0
		})
		others = nil
		for _, rest := range unmatched {
			others = append(others, rest...)
		}
	}
	return edges
}

// plan lists the edges to build and to drop.
func (r *report) plan() Section {
	table := &Table{Columns: []Column{words(""), words("edge"), numbers("p"), numbers("cost")}}
	list := func(verb string, net *model.Network, edges []int) (total string) {
		const ofCost = model.AssumedCost | model.AssumedLength
		cost := 0.0
		for _, e := range edges {
			edge := net.Edges[e]
			table.add(verb, say.Ends(net, e),
				say.P(edge.P)+assumedMark(net, []int{e}, model.AssumedP), text.Cost(edge.Cost)+assumedMark(net, []int{e}, ofCost))
			cost += edge.Cost
		}
		return text.Cost(cost) + assumedMark(net, edges, ofCost)
	}
	build, drop := onlyIn(r.now.Net, r.before.Net), onlyIn(r.before.Net, r.now.Net)
	if len(build)+len(drop) == 0 {
		return Section{Heading: "Edges to build", Text: "None: both designs have the same edges."}
	}
	about := fmt.Sprintf("Build %s, at a cost of %s.", text.Plural(len(build), "edge"), list("build", r.now.Net, build))
	if len(drop) > 0 {
		about += fmt.Sprintf(" Drop %s, at a saving of %s.", text.Plural(len(drop), "edge"), list("drop", r.before.Net, drop))
	}
	return Section{Heading: "Edges to build", Text: about, Table: table}
}

// gains lists every site's downtime before and after, the largest gain first.
func (r *report) gains() Section {
	if r.before == nil || r.now.sites.Sites == nil {
		return Section{}
	}
	before := map[string]solver.Site{}
	for _, site := range r.before.sites.Sites {
		before[r.before.Net.Nodes[site.Node].ID] = site
	}
	nodes, ranked := r.now.Net.Nodes, slices.Clone(r.now.sites.Sites)
	gain := func(site solver.Site) float64 { return before[nodes[site.Node].ID].Unreliability - site.Unreliability }
	slices.SortStableFunc(ranked, func(a, b solver.Site) int { return cmp.Compare(gain(b), gain(a)) })
	table := &Table{Columns: []Column{words("site"), numbers("before"), numbers("after"), numbers("change")}}
	for _, site := range ranked {
		old, known := before[nodes[site.Node].ID]
		delete(before, nodes[site.Node].ID)
		if !known {
			table.add(nodes[site.Node].Name(), "no site", sites.Downtime(site.Evaluation), "")
			continue
		}
		change := cmp.Or(sites.Change(old.Unreliability, site.Unreliability), "none")
		change = say.Roughly(old.Exact() && site.Exact()) + change
		table.add(nodes[site.Node].Name(), sites.Downtime(old.Evaluation), sites.Downtime(site.Evaluation), change)
	}
	for _, old := range r.before.sites.Sites {
		node := r.before.Net.Nodes[old.Node]
		if _, gone := before[node.ID]; gone {
			table.add(node.Name(), sites.Downtime(old.Evaluation), "no site", "")
		}
	}
	return Section{Heading: "Each site's gain", Text: "Downtime in a year, the largest gain first.", Table: table}
}
