package interpret

import (
	"slices"
	"strings"

	"netrel/model"
	"netrel/networks/internal/draft"
)

var headcount = measure{func(string) float64 { return 0 }, "", "1200"}

// readUsualMTTR takes the repair time of the parts that have none of their own.
func (b *builder) readUsualMTTR() error {
	mttr, err := b.whole.amounts(b.whole.pick(roleMTTR), duration)
	if err != nil {
		return err
	}
	if b.net.MTTR = mttr[0].value; b.options.MTTR > 0 {
		b.net.MTTR = b.options.MTTR
	}
	return nil
}

// readNodeFailures takes each node's chance of working and its repair time, and whether it is out of service.
func (b *builder) readNodeFailures() error {
	all := b.options.NodeP
	if all != nil && b.nodes.hasChances() {
		b.graph.Notef("the file's probabilities of nodes were ignored: every node has p = %v", *all)
	}
	ps, repairs, err := b.partsOf(model.NodeKind, b.nodes, func(v int) int { return b.graph.Nodes[v].Line }).failures(all != nil)
	if err != nil {
		return err
	}
	off, err := b.nodes.flags(roleOutOfService)
	if err != nil {
		return err
	}
	for v := range b.net.Nodes {
		node := &b.net.Nodes[v]
		node.MTTR, node.Off = repairs[v].value, off[v].value
		if all != nil {
			*node = node.WithP(*all)
		} else if ps[v].given {
			*node = node.WithP(ps[v].value)
		}
	}
	return nil
}

// readSites takes the core, and each site's customers and target. Other programs use
// "core" for a k-core number and "customers" for their names: such a column is left out with a note.
func (b *builder) readSites() error {
	targets, err := b.nodes.probabilities(b.nodes.pick(roleRequired))
	if err != nil {
		return err
	}
	counts := b.nodes.pick(roleCustomers)
	if counts != nil && !slices.ContainsFunc(counts.Cells, func(cell draft.Cell) bool { _, ok := Number(cell.Text); return ok }) {
		b.graph.Notef("%s of the nodes holds no numbers, and was ignored", counts.quoted())
		counts = nil
	}
	customers, err := b.nodes.amounts(withoutThousands(counts), headcount)
	if err != nil {
		return err
	}
	core, err := b.nodes.flags(roleCore)
	if err != nil {
		b.graph.Notef("the nodes' core was ignored, since %v", err)
		core = make([]optional[bool], b.nodes.rows)
	}
	for v := range b.net.Nodes {
		node := &b.net.Nodes[v]
		node.Core, node.MinReliability = core[v].value, targets[v].value
		node.Customers, node.HasCustomers = customers[v].value, customers[v].given
		if b.graph.Nodes[v].MadeUp {
			// It is no site. Its 0 customers say so, in a saved file too.
			node.Customers, node.HasCustomers = 0, true
		}
	}
	listed, err := b.listedNodes(roleCore, "a core node")
	for _, v := range listed {
		b.net.Nodes[v].Core = true
	}
	return err
}

// withoutThousands settles "1,200" in a column of counts, which may be nil: nobody has 1.2 customers.
func withoutThousands(c *column) *column {
	if c == nil {
		return nil
	}
	plain := &column{Column: &draft.Column{Name: c.Name, Cells: slices.Clone(c.Cells)}, name: c.name}
	for i, cell := range plain.Cells {
		if m, doubtful := split(cell.Text).mark(); doubtful && m == comma {
			plain.Cells[i].Text = strings.Replace(cell.Text, ",", "", 1)
		}
	}
	return plain
}

// LooksLikeRisk reports whether a word of the heading speaks of failures, repairs or shared risks.
func LooksLikeRisk(heading string) bool {
	const stems = "srlg srg duct conduit trench risk mtbf mttf mttr repair fail outage downtime availab unavailab reliab"
	return slices.ContainsFunc(words(heading), func(word string) bool {
		return slices.ContainsFunc(strings.Fields(stems), func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

// noteUnreadRisks names each column that seems to say how things fail, but was not read.
func (b *builder) noteUnreadRisks() {
	for kind, s := range []sheet{model.EdgeKind: b.edges, model.NodeKind: b.nodes, model.GroupKind: b.groups} {
		unread := slices.DeleteFunc(slices.Clone(s.columns), func(c *column) bool {
			return c.role != unknown || !LooksLikeRisk(c.Name) || !c.hasValue()
		})
		for _, c := range unread {
			c.used = true
		}
		if len(unread) > 0 {
			b.graph.Notef("%s of the %vs may describe a risk, but was not read: the names for that are p, mtbf, mttr, failures per year and srlg",
				quoteAll(unread), model.Kind(kind))
		}
	}
	for _, role := range []role{roleP, roleQ, roleMTBF, roleRate, roleGroups} {
		if c := b.whole.withRole(role); c != nil {
			b.graph.Notef("%s of the whole graph was ignored: give it on each edge or node", c[0].quoted())
		}
	}
}
