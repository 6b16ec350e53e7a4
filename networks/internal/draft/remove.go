package draft

import "slices"

// Column returns the column of exactly this name, or nil.
func (t *Table) Column(name string) *Column { return t.byName[name] }

// Texts returns each row's value under exactly this name, and "" where it has none.
func (t *Table) Texts(name string, rows int) []string {
	texts := make([]string, rows)
	if c := t.Column(name); c != nil {
		for _, cell := range c.Cells {
			texts[cell.Row] = cell.Text
		}
	}
	return texts
}

// RemoveNodes takes out the nodes for which gone is true. No edge may touch them.
func (g *Graph) RemoveNodes(gone func(node int) bool) {
	var rows []int
	g.Nodes, rows = without(g.Nodes, gone)
	clear(g.index)
	for i, node := range g.Nodes {
		g.index[node.ID] = i
	}
	g.NodeTable.renumber(rows)
}

// RemoveEdges takes out the edges for which gone is true.
func (g *Graph) RemoveEdges(gone func(edge int) bool) {
	var rows []int
	g.Edges, rows = without(g.Edges, gone)
	g.EdgeTable.renumber(rows)
}

// MergeEdges makes each edge one with the earlier edge that into names for it, or leaves it
// if that is itself. Of two values under one name, the later counts.
func (g *Graph) MergeEdges(into []int) {
	var rows []int
	g.Edges, rows = without(g.Edges, func(e int) bool { return into[e] != e })
	for e := range rows {
		rows[e] = rows[into[e]]
	}
	g.EdgeTable.renumber(rows)
}

// DropOverridden takes out each value that a later one replaces, as an edge's own replaces a default.
func (g *Graph) DropOverridden() {
	none := func(int) bool { return false }
	g.RemoveNodes(none)
	g.RemoveEdges(none)
}

// without returns the items that stay, and for each old index the new one, or −1.
func without[T any](items []T, gone func(i int) bool) (rest []T, rows []int) {
	rest, rows = make([]T, 0, len(items)), make([]int, len(items))
	for i, item := range items {
		if rows[i] = -1; !gone(i) {
			rows[i], rest = len(rest), append(rest, item)
		}
	}
	return rest, rows
}

// renumber moves each cell to its new row, and keeps only the last of a row. A row of −1 is dropped.
func (t *Table) renumber(rows []int) {
	seenIn := make([]*Column, len(rows))
	t.Columns = slices.DeleteFunc(t.Columns, func(c *Column) bool {
		first := len(c.Cells)
		for _, cell := range slices.Backward(c.Cells) {
			if row := rows[cell.Row]; row >= 0 && seenIn[row] != c {
				first--
				seenIn[row], cell.Row = c, int32(row)
				c.Cells[first] = cell
			}
		}
		if c.Cells = c.Cells[first:]; len(c.Cells) == 0 {
			delete(t.byName, c.Name)
		}
		return len(c.Cells) == 0
	})
}
