package interpret

import (
	"cmp"
	"errors"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/draft"
)

// assumedP is every edge's p in a file that gives none.
const assumedP = 0.99

// readEdgeFailures returns each row's chance of working and its repair time, where the file gives them.
func (b *builder) readEdgeFailures(links []link, lengths []optional[float64]) ([]optional[model.Probability], []optional[float64], error) {
	all := b.options.P
	if all != nil && b.edges.hasChances() {
		b.graph.Notef("the file's probabilities were ignored: every edge has p = %v", *all)
	}
	edges := b.partsOf(model.EdgeKind, b.edges, func(i int) int { return links[i].line })
	edges.length = func(i int) (float64, bool) { return lengthOf(b.net, links[i].source, links[i].target, lengths[i]) }
	return edges.failures(all != nil)
}

// completeP applies the options, and finds a p for the edges that still have none.
func (b *builder) completeP(links []link) error {
	o := b.options
	var lacking []int
	replaced := false
	for i, l := range links {
		switch km, measured := lengthOf(b.net, l.source, l.target, l.length); {
		case o.P != nil:
			links[i].p, links[i].assumed = given(*o.P), l.assumed&^model.AssumedP
		case o.FromLength != nil && measured:
			links[i].p, replaced = given(o.FromLength(km)), replaced || l.p.given
			links[i].mttr, links[i].assumed = given(o.RepairHours), l.assumed&^model.AssumedP
		case !l.p.given:
			lacking = append(lacking, i)
		}
	}
	if replaced {
		b.graph.Notef("the file's probabilities were ignored wherever an edge has a length")
	}
	if len(lacking) == 0 {
		return nil
	}
	first, p := links[lacking[0]], model.Works(assumedP)
	switch {
	case o.DefaultP != nil:
		p = *o.DefaultP
		if len(lacking) == len(links) && b.likelyP() != nil {
			b.graph.Notef("every edge has the default p; %v", b.likelyP())
		}
	case o.FromLength != nil:
		return draft.Errorf(first.line, "the edge %s%s has no length, and no latitude and longitude at both ends: "+
			"give those, or use %v",
			b.describe(first), andMore(len(lacking)), setting.Option("DefaultP"))
	case len(lacking) < len(links):
		return draft.Errorf(first.line, "the edge %s%s has no probability, though others have: give it one, or use %v",
			b.describe(first), andMore(len(lacking)), setting.Option("DefaultP"))
	default:
		const note = "the file gives no probability, so every edge has p = %v; -p sets another"
		if hint := b.likelyP(); hint != nil {
			b.graph.Notef(note+"; %v", assumedP, hint)
		} else {
			b.graph.Notef(note, assumedP)
		}
	}
	for _, i := range lacking {
		links[i].p = given(p)
		links[i].assumed |= model.AssumedP
	}
	return nil
}

// likelyP returns nil, or a hint about the probabilities that the file may hold under a name or in a place that is not read.
func (b *builder) likelyP() error {
	likely := b.unread("prob reliab avail fail")
	for _, c := range b.edges.columns {
		if (c.role == unknown || c.role == roleWeight || c.role == roleLabel) && c.allFractions() && c.hasProperFraction() {
			likely = append(likely, c)
		}
	}
	if len(likely) > 0 {
		return setting.Errorf("give %v %s if that is the chance of working", setting.Option("PField"), likely[0].quoted())
	}
	return nil
}

// lengthOf returns the km of an edge. A length of 0 gives way to the positions of its ends.
func lengthOf(net *model.Network, u, v int, length optional[float64]) (km float64, ok bool) {
	if length.value == 0 && net.Geographic {
		if km, ok := greatCircle(net, u, v); ok {
			return km, true
		}
	}
	return length.value, length.given
}

// Override applies the options to a network that was not read from a file.
func Override(net *model.Network, o Options) error {
	if o.PField != "" || o.CostField != "" {
		return setting.Errorf("a built-in network has no columns: leave out %v and %v",
			setting.Option("PField"), setting.Option("CostField"))
	}
	for i, e := range net.Edges {
		switch {
		case o.P != nil:
			net.Edges[i].P = *o.P
		case o.FromLength != nil && e.Length == 0:
			return errors.New("its edges have no length to take p from: use -p, or a network with lengths, such as abilene")
		case o.FromLength != nil:
			net.Edges[i].P, net.Edges[i].MTTR = o.FromLength(e.Length), o.RepairHours
		}
	}
	for v := 0; v < len(net.Nodes) && o.NodeP != nil; v++ {
		net.Nodes[v] = net.Nodes[v].WithP(*o.NodeP)
	}
	for g := 0; g < len(net.Groups) && o.GroupP != nil; g++ {
		net.Groups[g].P = *o.GroupP
	}
	net.MTTR = cmp.Or(o.MTTR, net.MTTR)
	return nil
}
