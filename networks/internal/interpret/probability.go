package interpret

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"netrel/model"
	"netrel/networks/internal/draft"
)

// assumedP is every edge's p in a file that gives none.
const assumedP = 0.99

// readP takes each edge's p, else its q, else its MTBF and MTTR.
func (b *builder) readP() ([]optional[model.Probability], error) {
	if b.options.P != nil {
		if b.has(roleP, roleQ, roleMTBF) {
			b.graph.Notef("the file's probabilities were ignored: every edge has p = %v", *b.options.P)
		}
		return make([]optional[model.Probability], b.edges.rows), nil
	}
	ps, err := b.edges.probabilities(b.edges.pick(roleP))
	if err != nil {
		return nil, err
	}
	qs, err := b.edges.probabilities(b.edges.pick(roleQ))
	if err != nil {
		return nil, err
	}
	repairs, err := b.readRepairs()
	if err != nil {
		return nil, err
	}
	var differing []int
	for i := range ps {
		for _, other := range []optional[model.Probability]{qs[i], repairs[i]} {
			switch p := ps[i].value; {
			case !other.given:
			case !ps[i].given:
				ps[i] = other
			case math.Abs(p.P()-other.value.P()) > 1e-14:
				differing = append(differing, b.graph.Edges[i].Line)
			case p.Q() < p.P():
				ps[i] = other // which has the digits that p lost in its nines
			}
		}
	}
	if differing = slices.Compact(differing); len(differing) > 0 {
		b.graph.Notef("the edge on %s%s has probabilities that differ: p counts before q, and q before MTBF and MTTR; the other was ignored",
			b.graph.Place(differing[0]), andMore(len(differing)))
	}
	return ps, nil
}

// readRepairs returns MTBF / (MTBF + MTTR) for the edges that have both.
func (b *builder) readRepairs() ([]optional[model.Probability], error) {
	ps := make([]optional[model.Probability], b.edges.rows)
	mtbf, mttr := b.edges.pick(roleMTBF), b.edges.pick(roleMTTR)
	switch {
	case mtbf == nil && mttr == nil:
		return ps, nil
	case mtbf == nil || mttr == nil:
		b.graph.Notef("the file has only one of MTBF and MTTR, so it was ignored: an availability takes both")
		return ps, nil
	case (mtbf.unit == "") != (mttr.unit == ""):
		b.graph.Notef("only one of %s and %s names a unit, so the other was read as hours", mtbf.quoted(), mttr.quoted())
	}
	up, err := b.edges.amounts(mtbf, duration)
	if err != nil {
		return nil, err
	}
	down, err := b.edges.amounts(mttr, duration)
	if err != nil {
		return nil, err
	}
	for i := range ps {
		switch cycle := up[i].value + down[i].value; {
		case !up[i].given || !down[i].given:
		case cycle == 0:
			return nil, draft.Errorf(b.graph.Edges[i].Line, "%s and %s are both 0: give a time between failures above 0", mtbf.quoted(), mttr.quoted())
		case down[i].value < up[i].value:
			ps[i] = given(model.Fails(down[i].value / cycle))
		default:
			ps[i] = given(model.Works(up[i].value / cycle))
		}
	}
	return ps, nil
}

// completeP applies the options, and finds a p for the edges that still have none.
func (b *builder) completeP(links []link) error {
	o := b.options
	var lacking []int
	replaced := false
	for i, l := range links {
		switch km, measured := lengthOf(b.net, l.source, l.target, l.length); {
		case o.P != nil:
			links[i].p = given(*o.P)
		case o.FromLength != nil && measured:
			links[i].p, replaced = given(o.FromLength(km)), replaced || l.p.given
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
		if len(lacking) == len(links) && b.likelyP() != "" {
			b.graph.Notef("every edge has the default p%s", b.likelyP())
		}
	case o.FromLength != nil:
		return draft.Errorf(first.line, "the edge %s%s has no length, and no latitude and longitude at both ends: give those, or use Options.DefaultP",
			b.describe(first), andMore(len(lacking)))
	case len(lacking) < len(links):
		return draft.Errorf(first.line, "the edge %s%s has no probability, though others have: give it one, or use Options.DefaultP",
			b.describe(first), andMore(len(lacking)))
	default:
		b.graph.Notef("the file gives no probability, so every edge has p = %v; -p sets another%s", assumedP, b.likelyP())
	}
	for _, i := range lacking {
		links[i].p = given(p)
		if o.DefaultP == nil {
			links[i].assumed |= model.AssumedP
		}
	}
	return nil
}

// likelyP words a hint about the probabilities that the file may hold under a name or in a place that is not read.
func (b *builder) likelyP() string {
	likely := b.unread("prob reliab avail fail")
	for _, c := range b.edges.columns {
		between := func(cell draft.Cell) bool { x, _ := Number(cell.Text); return x != 0 && x != 1 }
		if (c.role == unknown || c.role == roleWeight || c.role == roleLabel) && c.allFractions() && slices.ContainsFunc(c.Cells, between) {
			likely = append(likely, c)
		}
	}
	if len(likely) > 0 {
		return fmt.Sprintf("; give Options.PField %s if that is the chance of working", likely[0].quoted())
	}
	return ""
}

// noteMisplacedP reports probabilities of the nodes or of the graph, which are not read.
func (b *builder) noteMisplacedP() {
	for _, role := range []role{roleP, roleQ, roleMTBF} {
		if c := b.nodes.withRole(role); c != nil {
			b.graph.Notef("%s of the nodes was ignored: only edges fail", c[0].quoted())
		}
		if c := b.whole.withRole(role); c != nil {
			b.graph.Notef("%s of the whole graph was ignored: give it on each edge, or use -p", c[0].quoted())
		}
	}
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
		return errors.New("a built-in network has no columns: leave out Options.PField and Options.CostField")
	}
	for i, e := range net.Edges {
		switch {
		case o.P != nil:
			net.Edges[i].P = *o.P
		case o.FromLength != nil && e.Length == 0:
			return errors.New("its edges have no length to take p from: use -p, or a network with lengths, such as abilene")
		case o.FromLength != nil:
			net.Edges[i].P = o.FromLength(e.Length)
		}
	}
	return nil
}
