package interpret

import (
	"fmt"
	"slices"
	"strings"

	"netrel/internal/setting"
	"netrel/model"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
)

// A link is an edge whose values have been read, but not yet completed.
type link struct {
	source, target int
	values
	line     int
	directed bool
	// row is the edge's index in the draft.
	row     int
	assumed model.Assumption
	// groups are the shared risks that the edge is in, by index.
	groups []int
	route  model.Route
}

type values struct {
	p                  optional[model.Probability]
	cost, length, mttr optional[float64]
	off, fixed         optional[bool]
}

// Unnamed is the name that a reader gives a column without a heading, counting from 1.
func Unnamed(column int) string { return fmt.Sprintf("column %d", column) }

func (b *builder) readEdges() error {
	links := make([]link, len(b.graph.Edges))
	for i, e := range b.graph.Edges {
		source, err := b.find(e.Source, e.Line, "an edge's source")
		if err != nil {
			return err
		}
		target, err := b.find(e.Target, e.Line, "an edge's target")
		if err != nil {
			return err
		}
		links[i] = link{source: source, target: target, line: e.Line, directed: e.Directed, row: i, route: e.Route}
	}
	if len(links) == 0 {
		return nil
	}
	if err := b.assignRoles(); err != nil {
		return err
	}
	cost := b.edges.pick(roleCost)
	if cost == nil {
		cost = b.edges.pick(roleWeight)
	}
	if err := b.settleLengthUnit(links, cost != nil); err != nil {
		return err
	}
	if err := b.readValues(links, cost); err != nil {
		return err
	}
	b.shareOut(links)
	links, err := b.mergeRepeats(links)
	if err != nil {
		return err
	}
	if len(links) > limit.Edges {
		return draft.TooMany(links[limit.Edges].line, limit.Edges, "edges")
	}
	b.completeLengths(links)
	if err := b.completeCosts(links, cost); err != nil {
		return err
	}
	if err := b.completeP(links); err != nil {
		return err
	}
	b.net.Edges = make([]model.Edge, len(links))
	for i, l := range links {
		b.net.Edges[i] = model.Edge{
			Source: l.source, Target: l.target, P: l.p.value, Cost: l.cost.value,
			Length: l.length.value, Off: l.off.value, Fixed: l.fixed.value, MTTR: l.mttr.value, Route: l.route,
		}
		if b.options.MarkAssumed {
			b.net.Edges[i].Assumed = l.assumed
		}
		for _, g := range l.groups {
			b.net.Groups[g].Edges = appendNew(b.net.Groups[g].Edges, i)
		}
	}
	return nil
}

// assignRoles follows the user's flags, then guesses at the columns that have no name.
func (b *builder) assignRoles() error {
	if err := b.applyColumnChoices(); err != nil {
		return err
	}
	if heading := b.options.CostField; heading != "" {
		c, err := b.edges.named(heading, "CostField")
		if err != nil {
			return err
		}
		if c.role == roleLength { // it is the length as well
			twin := *c
			b.edges.columns = append(b.edges.columns, &twin)
		}
		b.takeRoles(roleCost, roleWeight)
		c.role = roleCost
	}
	if heading := b.options.PField; heading != "" {
		c, err := b.edges.named(heading, "PField")
		if err != nil {
			return err
		}
		role := roleP
		if c.role == roleQ {
			role = roleQ
			b.graph.Notef("%s is a chance of failing, so p is 1 less its value", c.quoted())
		}
		b.takeRoles(roleP, roleQ, roleMTBF, roleRate)
		c.role = role
	}
	b.guessUnnamed()
	b.edges.attachUnits()
	b.showRoles()
	return nil
}

// takeRoles leaves no column with any of these roles.
func (b *builder) takeRoles(roles ...role) {
	for _, c := range b.edges.columns {
		if slices.Contains(roles, c.role) {
			c.role = unknown
		}
	}
}

func (b *builder) has(roles ...role) bool {
	return slices.ContainsFunc(b.edges.columns, func(c *column) bool { return slices.Contains(roles, c.role) && c.hasValue() })
}

// guessUnnamed takes a third or fourth column without a name for p if all its values lie in [0, 1], else for cost.
func (b *builder) guessUnnamed() {
	names := b.graph.Unheaded
	if names == nil {
		names = []string{Unnamed(3), Unnamed(4)}
	}
	for _, name := range names {
		i := slices.IndexFunc(b.edges.columns, func(c *column) bool { return c.Name == name })
		if i < 0 || b.edges.columns[i].role != unknown || b.edges.columns[i].used || !b.edges.columns[i].hasValue() {
			continue
		}
		c := b.edges.columns[i]
		numeric := slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool { _, ok := Number(cell.Text); return ok })
		switch fractions := c.allFractions(); {
		case fractions && !b.edges.hasChances():
			c.role = roleP
			b.graph.Notef("%s has no name and lies between 0 and 1, so it was read as p; if it is cost, give %v %q",
				name, setting.Option("CostField"), name)
		case numeric && !b.has(roleCost, roleWeight):
			c.role = roleCost
			b.graph.Notef("%s has no name, and was read as cost; a header would say what it is", name)
		default:
			b.graph.Notef("%s has no name, and was ignored; a header would say what it is", name)
			c.used = true
		}
	}
}

func (b *builder) readValues(links []link, cost *column) error {
	costs, err := b.edges.amounts(cost, money)
	if err != nil {
		return err
	}
	lengths, err := b.readLengths(links)
	if err != nil {
		return err
	}
	ps, repairs, err := b.readEdgeFailures(links, lengths)
	if err != nil {
		return err
	}
	assumed := b.edges.texts(roleAssumed)
	var flags [3][]optional[bool]
	for i, role := range []role{roleOn, roleOff, roleFixed} {
		if flags[i], err = b.edges.flags(role); err != nil {
			return err
		}
	}
	on, off, fixed := flags[0], flags[1], flags[2]
	if slices.Contains(on, given(true)) && slices.Contains(on, optional[bool]{}) && !slices.Contains(on, given(false)) {
		b.graph.Notef(`some edges are marked as on and none as off, so all are on; write "no" for those that are off`)
	}
	for i := range links {
		if on[i].given {
			off[i] = given(!on[i].value)
		}
		links[i].values = values{ps[i], costs[i], lengths[i], repairs[i], off[i], fixed[i]}
		links[i].groups, links[i].assumed = b.members[model.Part{Kind: model.EdgeKind, Index: i}], parseAssumed(assumed[i].Text)
	}
	return nil
}

func (b *builder) completeLengths(links []link) {
	b.inferGeographic(links)
	for i, l := range links {
		if b.net.Geographic && !l.length.given {
			links[i].length.value, links[i].length.given = greatCircle(b.net, l.source, l.target)
		}
	}
}

// completeCosts gives a cost to the edges that have none in the column, which may be nil.
func (b *builder) completeCosts(links []link, c *column) error {
	if c == nil {
		unmeasured := slices.IndexFunc(links, func(l link) bool { return !l.length.given })
		byLength := unmeasured < 0
		for i := range links {
			links[i].assumed |= model.AssumedCost
			if links[i].cost = given(1.0); byLength {
				links[i].cost = links[i].length
			}
		}
		cost := "1"
		if byLength {
			cost = "its length in km"
		} else if slices.ContainsFunc(links, func(l link) bool { return l.length.given }) {
			cost += fmt.Sprintf(", and not its length, since the edge on %s has none", b.graph.Place(links[unmeasured].line))
		}
		likely := b.unread("cost price capex opex")
		for _, c := range b.edges.columns {
			// In a table, any column of amounts may be the cost under a name in another language.
			if _, numeric := Number(c.Cells[0].Text); b.graph.Tabular && c.role == unknown && numeric && !NamesTheRow(c.Name) && !c.allFractions() {
				likely = append(likely, c)
			}
		}
		if likely != nil {
			b.graph.Notef("the file gives no cost, so each edge costs %s; give %v %s if that is the cost",
				cost, setting.Option("CostField"), likely[0].quoted())
		} else {
			b.graph.Notef("the file gives no cost, so each edge costs %s", cost)
		}
		return nil
	}
	var lacking []link
	for i, l := range links {
		switch {
		case l.cost.given || l.fixed.value: // what is built costs a design nothing
		case c.role == roleWeight:
			links[i].cost, lacking = given(1.0), append(lacking, l)
			links[i].assumed |= model.AssumedCost
		default:
			return draft.Errorf(l.line, "the edge %s has no %s, though others have: give it one, or 0 if it is free", b.describe(l), c.quoted())
		}
	}
	if len(lacking) > 0 {
		b.graph.Notef("the edge on %s%s has no %s, so it costs 1", b.graph.Place(lacking[0].line), andMore(len(lacking)), c.quoted())
	}
	return nil
}

// unread returns the columns that were not read, though their name holds one of these stems.
func (b *builder) unread(stems string) []*column {
	var found []*column
	for _, c := range b.edges.columns {
		heading := strings.ToLower(c.Name)
		if c.role == unknown && slices.ContainsFunc(strings.Fields(stems), func(stem string) bool { return strings.Contains(heading, stem) }) {
			found = append(found, c)
		}
	}
	return found
}

func (b *builder) describe(l link) string {
	return draft.Quote(b.net.Nodes[l.source].Name() + "–" + b.net.Nodes[l.target].Name())
}
