package table

import (
	"slices"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// The functions of this file tell what the rows of a section are about.

// subjectOf tells demands from edges: they have a volume of traffic, and no value of an edge.
func subjectOf(h header) subject {
	if !h.namesValues() && !slices.ContainsFunc(h.Cells, interpret.OfCapacity) && slices.ContainsFunc(h.Cells, interpret.OfTraffic) {
		return demands
	}
	return edges
}

// surelyDemands reports whether a section that stands alone is of demands, and not of links with their load:
// it says so, runs between zones, or has traffic between every two nodes.
func (s section) surelyDemands() bool {
	p := newEvidence(s.rows).pair(s.ends)
	return slices.ContainsFunc(s.Cells, interpret.OfDemand) || interpret.OfZone(s.Cell(s.ends[0])) || p.nodes > 2 && p.distinct == p.nodes*(p.nodes-1)
}

// describesNodes reports whether the header has a value of a node beside its column of names.
func (h header) describesNodes() bool {
	id, _ := interpret.NodeColumn(h.Cells)
	return slices.ContainsFunc(h.Cells[:id], interpret.OfNode) || slices.ContainsFunc(h.Cells[id+1:], interpret.OfNode)
}

// namesSecondNode reports whether a heading other than that of column id is a word for a node, as in "site, hub, cost".
func (h header) namesSecondNode(id int) bool {
	return slices.ContainsFunc(slices.Delete(slices.Clone(h.Cells), id, id+1), func(heading string) bool {
		return interpret.NamesANode(heading) && !interpret.OfNode(heading)
	})
}

// knownNodes returns the names of the nodes that have been read, or that the edges of these sections will bring.
func (r *reader) knownNodes(sections []section) map[string]bool {
	known := map[string]bool{}
	for _, node := range r.graph.Nodes {
		known[draft.Fold(node.ID)] = true
	}
	for _, s := range sections {
		for _, row := range s.rows {
			if s.of == edges {
				known[draft.Fold(row.Cell(s.ends[0]))], known[draft.Fold(row.Cell(s.ends[1]))] = true, true
			}
		}
	}
	delete(known, "")
	return known
}

// matchedTo checks a table of nodes against the nodes of the edges. Its ids are in the column that
// has the most of them. Under a heading such as "name", a table with few of them lists
// the risk groups that the edges name, or else other things.
func (s section) matchedTo(known map[string]bool, knownGroups func() map[string]bool) section {
	matches := func(column int) (count int) {
		for _, row := range s.rows {
			if known[draft.Fold(row.Cell(column))] {
				count++
			}
		}
		return count
	}
	describes, most := s.describesNodes(), matches(s.ends[0])
	for column, heading := range s.Cells[:min(len(s.Cells), comparedColumns)] {
		if interpret.NamesANode(heading) && most == 0 {
			if most = matches(column); most > 0 {
				s.ends = [2]int{column, column}
			}
		}
	}
	_, ofNodes := interpret.NodeColumn(s.Cells)
	vague := !ofNodes || interpret.NamesTheRow(s.Cells[s.ends[0]])
	switch {
	case describes && (!vague || 2*most >= min(len(s.rows), len(known))):
	case describes && slices.ContainsFunc(s.rows, func(row grid.Row) bool { return knownGroups()[row.Cell(s.ends[0])] }):
		s.of = groups
	default:
		s.of = otherThings
	}
	return s
}

// namedGroups returns the risk groups that the edges of these sections are in.
func namedGroups(sections []section) map[string]bool {
	named := map[string]bool{}
	for _, s := range sections {
		for column, heading := range s.Cells[:min(len(s.Cells), comparedColumns)] {
			if s.of != edges || !interpret.OfGroup(heading) {
				continue
			}
			for _, row := range s.rows {
				for _, name := range interpret.GroupNames(row.Cell(column)) {
					named[name] = true
				}
			}
		}
	}
	return named
}

// checkHasNoEdge refuses to pass over a table that joins known nodes, under headings that are not known as ends.
func (s section) checkHasNoEdge(known map[string]bool) error {
	if _, ofNodes := interpret.NodeColumn(s.Cells); ofNodes {
		return nil
	}
	for _, row := range s.rows {
		names := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return !known[draft.Fold(cell)] || grid.IsNumber(cell) })
		if len(slices.Compact(names)) > 1 {
			return draft.Errorf(s.Line, "the table %s may hold further edges, such as %s: name its ends source and target, or remove it", s.Quoted(), row.Quoted())
		}
	}
	return nil
}
