package table

import (
	"slices"
	"sync"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// A section is one of the tables that blank lines or sheets set apart: a header and the rows below it.
type section struct {
	header
	of   subject
	rows []grid.Row
}

// A subject is what each row of a section is about.
type subject int

const (
	edges subject = iota
	nodes
	groups
	neighbours // a node and the list of its neighbours
	demands
	otherThings
)

// readHeaded reads the edges below h, and the other sections above and below them.
func (r *reader) readHeaded(h header, above, below []grid.Row) error {
	start := slices.IndexFunc(above, func(row grid.Row) bool {
		s, ok := sectionAt(row)
		return ok && (s.of == groups || s.of == nodes && s.describesNodes())
	})
	var sections []section
	if start >= 0 {
		first, _ := sectionAt(above[start])
		sections, above = splitSections(first, above[start+1:]), above[:start]
	}
	r.noteTitle(above)
	sections = append(sections, splitSections(section{header: h, of: subjectOf(h)}, below)...)

	onlyDemands := !slices.ContainsFunc(sections, func(s section) bool { return s.of == edges })
	shown := false
	for i := range sections {
		s := &sections[i]
		mayBeLinks := s.of == demands && onlyDemands
		if mayBeLinks {
			s.of = edges
		}
		if s.of != edges {
			continue
		}
		if err := r.findEnds(s, !shown); err != nil {
			return err
		}
		if mayBeLinks && r.free() && s.surelyDemands() {
			return r.doubtEnds(s.Line, s.Cells, []pair{{columns: s.ends}}, "the table lists demands, the traffic between nodes, and those are no edges: give the table of links, or name the ends if these are links")
		}
		shown = true
	}
	return r.readSections(sections)
}

// findEnds settles the header of a section of edges. The user's choice and the preview are about the main one.
func (r *reader) findEnds(s *section, main bool) (err error) {
	s.header = s.withRowNames(s.rows)
	if !main {
		if ends, chosen := interpret.FindHeadings(s.Cells, r.graph.Choices.Ends); chosen {
			s.ends = ends
		}
		return nil
	}
	r.show(s.Cells, s.rows)
	if id, named := interpret.NodeColumn(s.Cells); named && r.free() && s.describesNodes() && len(interpret.EndPairs(s.Cells)) == 0 {
		e := newEvidence(s.rows)
		if e.column(id).unique && !slices.ContainsFunc(e.pairs(e.candidates(s.Cells)), pair.convincing) && !s.namesSecondNode(id) {
			return r.doubtEnds(s.Line, s.Cells, nil, "the header %s is that of a table of nodes: add the edges after a blank line, under a header such as source,target,p,cost", s.Quoted())
		}
	}
	if s.ends, err = r.headedEnds(s.header, s.rows); err != nil {
		return err
	}
	if !s.isNetrels() {
		r.matchNumbers(s.rows, s.ends)
	}
	if separator := listSeparator(s.ends, s.rows); separator != "" && !s.isNetrels() {
		if s.namesValues() {
			return draft.Errorf(s.Line, "%s lists several nodes in a cell, so it is not clear what the values belong to: give each edge a row", draft.Quote(s.Cell(s.ends[1])))
		}
		s.of, s.rows = neighbours, withLists(s.ends, s.rows, separator)
		return nil
	}
	var names []string
	for _, c := range s.columns() {
		names = append(names, c.shownName())
	}
	r.showColumns(s.ends, names)
	return nil
}

// splitSections starts a new section at each header that a blank line sets apart.
func splitSections(first section, rows []grid.Row) []section {
	sections := []section{first}
	start, apart := 0, false
	uses := sync.OnceValue(func() map[string]int { return countCells(rows) })
	for i, row := range rows {
		apart = apart || row.Gap
		current := &sections[len(sections)-1]
		if !apart {
			continue
		}
		next, ok := sectionAt(row)
		alone := len(row.Cells) == 1
		if ok && alone && i+1 < len(rows) {
			_, titles := sectionAt(rows[i+1])
			ok = !titles || len(rows[i+1].Cells) == 1
		}
		if ok && next.of != groups && next.of != edges && current.of == edges && i > start {
			// An edge such as "router, switch" has the shape of the edge above it, and a name that recurs.
			recurs := len(row.Cells) == len(rows[start].Cells) && slices.ContainsFunc(row.Cells, func(cell string) bool { return cell != "" && uses()[cell] > 1 })
			ok = next.of == demands || !recurs && (i+1 < len(rows) || next.of == nodes && next.describesNodes())
		}
		if ok && !slices.Equal(row.Cells, current.Cells) {
			current.rows = rows[start:i]
			if n := len(current.rows); n > 0 && current.of != edges && !row.Gap {
				current.rows = current.rows[:n-1] // the title of the next section
			}
			sections, start = append(sections, next), i+1
		}
		apart = alone && !ok
	}
	sections[len(sections)-1].rows = rows[start:]
	return sections
}

func countCells(rows []grid.Row) map[string]int {
	uses := map[string]int{}
	for _, row := range rows {
		for _, cell := range row.Cells {
			uses[cell]++
		}
	}
	return uses
}

// sectionAt reads a row as the header of a section.
func sectionAt(r grid.Row) (section, bool) {
	if len(r.Cells) > widestHeader || r.HasNumber() {
		return section{}, false
	}
	h, sure, named := edgeHeader(r)
	if sure || named && (subjectOf(h) == demands || interpret.IsHeading(h.Cells[h.ends[0]])) {
		return section{header: h, of: subjectOf(h)}, true
	}
	if first := slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }); interpret.OfGroup(r.Cells[first]) {
		return section{header: header{Row: r, ends: [2]int{first, first}}, of: groups}, true
	}
	id, ofNodes := interpret.NodeColumn(r.Cells)
	s := section{header: header{Row: r, ends: [2]int{id, id}}, of: nodes}
	words := r.Filled()
	known := len(slices.DeleteFunc(slices.Clone(words), func(cell string) bool { return !interpret.IsHeading(cell) }))
	// Any word may head the names, as in "Town, Availability", if all the other columns are values.
	onlyValues := len(r.Cells) > 1 && len(r.Cells[0]) > 2 && !interpret.OfNode(r.Cells[0]) &&
		!slices.ContainsFunc(r.Cells[1:], func(cell string) bool { return !interpret.OfMeasure(cell) || !interpret.OfNode(cell) })
	if onlyValues || ofNodes && (s.describesNodes() || len(words) == 1 || known > 1) {
		return s, true
	}
	s.of = otherThings
	return s, known > 1 && 2*known > len(words)
}

// readSections reads these sections in order, and then those of the other sheets.
func (r *reader) readSections(sections []section) error {
	var known map[string]bool
	knownGroups := sync.OnceValue(func() map[string]bool { return namedGroups(sections) })
	for _, s := range slices.Concat(sections, r.others) {
		if s.of != edges && known == nil {
			known = r.knownNodes(sections)
		}
		if s.of == nodes {
			s = s.matchedTo(known, knownGroups)
		}
		switch s.of {
		case neighbours:
			if err := r.addNeighbours(s.rows); err != nil {
				return err
			}
		case demands:
			r.graph.Notef("the table on %s lists demands, which are no part of the network, so it was not used", r.graph.Place(s.Line))
		case otherThings:
			if err := s.checkHasNoEdge(known); err != nil {
				return err
			}
			r.graph.Notef("the table %s on %s, with %s, says nothing that netrel reads of the nodes, so it was not used", s.Quoted(), r.graph.Place(s.Line), text.Plural(len(s.rows), "row"))
		default:
			if err := newRowReader(r.graph, s).read(); err != nil {
				return err
			}
		}
	}
	return nil
}
