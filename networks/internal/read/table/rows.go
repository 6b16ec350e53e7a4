package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// An attribute is what one column says, and of what.
type attribute struct {
	name string
	// owner is the end, 0 or 1, that the column is about, or ownerRow.
	owner int
}

const ownerRow = 2

// shownName is the name in the draft's table of edges, or "" for a column that is about an end.
func (a attribute) shownName() string {
	if a.owner != ownerRow {
		return ""
	}
	return a.name
}

// columns returns the attribute of each column.
func (s section) columns() (columns []attribute) {
	taken := map[attribute]bool{}
	width := len(s.Cells)
	if len(s.Filled()) == 2 && s.of == edges {
		width += 2 // values beside a header of nothing but the ends are columns without a name
	}
	for i := range width {
		c := attribute{cmp.Or(fmt.Sprintf("%.200s", s.Cell(i)), interpret.Unnamed(i+1)), ownerRow}
		if side, name, ok := interpret.OfEnd(c.name); ok && s.of == edges && !slices.Contains(s.ends[:], i) && (name != "name" || i < comparedColumns && s.namesEnd(i, side)) {
			// The user may have given the ends the other way round.
			if interpret.SideOf(s.Cell(s.ends[0])) == 1 {
				side = 1 - side
			}
			c = attribute{name, side}
		}
		if taken[c] {
			c.name += " [" + interpret.Unnamed(i+1) + "]"
		}
		taken[c], columns = true, append(columns, c)
	}
	return columns
}

// namesEnd reports whether column i gives each node at this side one name. In a list of cables, "side a name" is that of a port.
func (s section) namesEnd(i, side int) bool {
	names := map[string]string{}
	for _, row := range s.rows {
		id, name := row.Cell(s.ends[side]), row.Cell(i)
		if earlier := names[id]; earlier != "" && name != "" && !strings.EqualFold(earlier, name) {
			return false
		} else if name != "" {
			names[id] = name
		}
	}
	return !newEvidence(s.rows).column(i).ports
}

// A rowReader reads the rows of one section into the draft.
type rowReader struct {
	section
	graph      *draft.Graph
	attributes []attribute
	// describesEnds says that some column is about an end. A row may then have only one.
	describesEnds bool
	// said holds what earlier rows said of each node.
	said map[[2]string]string
}

func newRowReader(g *draft.Graph, s section) *rowReader {
	r := &rowReader{section: s, graph: g, said: map[[2]string]string{}}
	r.setColumns()
	if len(s.rows) > 0 && r.isUnits(s.rows[0]) {
		r.Cells, r.rows = slices.Clone(s.Cells), s.rows[1:]
		for i := range r.Cells {
			if unit := s.rows[0].Cell(i); !interpret.Blank(unit) && !s.rows[0].Merged.Has(i) {
				r.Cells[i] += " (" + unit + ")"
				if p := &g.Preview; i < len(p.Names) && p.Names[i] == s.Cells[i] {
					p.Names[i] = r.Cells[i]
				}
			}
		}
		r.setColumns()
	}
	return r
}

func (r *rowReader) setColumns() {
	r.attributes = r.columns()
	r.describesEnds = slices.ContainsFunc(r.attributes, func(a attribute) bool { return a.owner != ownerRow })
}

// isUnits reports whether a row just below the header gives the units of the columns.
func (r *rowReader) isUnits(row grid.Row) bool {
	noEnd := func(column int) bool { return interpret.Blank(row.Cell(column)) || row.Merged.Has(column) }
	return !row.Gap && (!r.isLoneNode(row) || row.Merged.Has(r.ends[0])) && noEnd(r.ends[0]) && noEnd(r.ends[1]) && !row.HasNumber()
}

func (r *rowReader) read() error {
	var skipped []grid.Row
	apart := false
	for i, row := range r.rows {
		apart = apart || row.Gap
		switch {
		case slices.Equal(row.Cells, r.Cells): // files that were joined repeat the header
		case r.isRemark(i, apart):
			skipped = append(skipped, row)
			continue
		case r.continuesEdge(row):
		default:
			if err := r.readRow(row); err != nil {
				return err
			}
		}
		apart = false
	}
	if len(skipped) > 0 {
		r.graph.Notef("skipped %s without an edge, starting with %s on %s", text.Plural(len(skipped), "line"), skipped[0].Quoted(), r.graph.Place(skipped[0].Line))
	}
	return nil
}

// continuesEdge reports whether both ends are merged with the row above, and the row has no value of its own.
func (r *rowReader) continuesEdge(row grid.Row) bool {
	if r.of != edges || !row.Merged.Has(r.ends[0]) || !row.Merged.Has(r.ends[1]) {
		return false
	}
	for i, cell := range row.Cells {
		if cell != "" && !row.Merged.Has(i) && (interpret.OfEdge(r.Cell(i)) || r.Cell(i) != "" && interpret.NamesTheRow(r.Cell(i))) {
			return false
		}
	}
	return true
}

// isLoneNode reports whether the row may be about one node or group, and no edge.
func (r *rowReader) isLoneNode(row grid.Row) bool {
	return (r.describesEnds && row.Cell(r.ends[1]) == "" || r.of != edges) && row.Cell(r.ends[0]) != ""
}

// isRemark reports whether row i is a total, or a line of text that is set apart.
func (r *rowReader) isRemark(i int, apart bool) bool {
	row := r.rows[i]
	source, target := row.Cell(r.ends[0]), row.Cell(r.ends[1])
	switch {
	case r.of == groups:
		return false
	case r.of == nodes:
		_, known := r.graph.Find(source)
		return !known && isTotal(source) && i == len(r.rows)-1
	case i == len(r.rows)-1 && !r.isNetrels() && (sumsUp(r.graph, r.rows, r.ends) || len(row.Cells) == 1 && countsEdges(r.graph, row.Cells[0])):
		return true
	case row.Spans && len(row.Filled()) == 1:
		return true // the title of the rows below
	case source != "" && target != "":
		return !(r.isNetrels() && grid.IsNumber(row.Cell(2))) && isFilledTotal(r.graph, r.rows, i, r.ends)
	case r.isLoneNode(row) && !apart && (r.isNetrels() || !isTotal(source)):
		return false
	}
	words := row.Filled()
	return apart && len(words) == 1 || mentionsTotal(words[0]) || source+target == "" && i == len(r.rows)-1
}

func (r *rowReader) readRow(row grid.Row) error {
	// A remark may stand beyond the header, but a number there has been pushed out of its column.
	if last := row.Cells[len(row.Cells)-1]; r.overflows(row) {
		return draft.Errorf(row.Line, "the row has %d cells and the header only %d, so %s has no column: put quotes round any name or number that holds the separator",
			len(row.Cells), len(r.Cells), draft.Quote(last))
	}
	var attrs [ownerRow + 1][]draft.Attr
	for i, a := range r.attributes[:min(len(r.attributes), len(row.Cells))] {
		if cell := row.Cells[i]; cell != "" && i != r.ends[0] && i != r.ends[1] {
			attrs[a.owner] = append(attrs[a.owner], draft.Attr{Name: a.name, Text: cell, Line: row.Line})
		}
	}
	ends := [2]string{row.Cell(r.ends[0]), row.Cell(r.ends[1])}
	switch {
	case r.of == groups:
		return r.graph.MentionGroup(ends[0], row.Line, attrs[ownerRow])
	case r.of == nodes:
		err := cmp.Or(checkNotFailed(ends[0], row.Line), r.describe(ends[0], row.Line, attrs[ownerRow]))
		r.graph.MarkDeclared(ends[0])
		return err
	case r.isLoneNode(row) && attrs[1] == nil && attrs[ownerRow] == nil:
		return r.describe(ends[0], row.Line, attrs[0])
	}
	for side, id := range ends {
		known := len(r.graph.Nodes)
		if err := cmp.Or(r.checkEnd(row, side), r.describe(id, row.Line, attrs[side])); err != nil {
			return err
		}
		// A table that netrel saved has no list of its nodes. There, only an undescribed name that one row uses can be a slip of the keyboard.
		if r.isNetrels() && (r.describesEnds || len(r.graph.Nodes) == known) {
			r.graph.MarkDeclared(id)
		}
	}
	return r.graph.AddEdge(draft.Edge{Source: ends[0], Target: ends[1], Line: row.Line}, attrs[ownerRow])
}

// overflows reports whether the row has a cell that belongs to no column.
func (r *rowReader) overflows(row grid.Row) bool {
	if len(row.Cells) <= len(r.Cells) {
		return false
	}
	last := row.Cells[len(row.Cells)-1]
	if len(row.Cells) > len(r.attributes) {
		return len(row.Cells) > r.Width || grid.IsNumber(last)
	}
	// Beside a header of only the ends, a name with the separator in it pushes out the other end.
	isValue := grid.IsNumber(last) || interpret.Blank(last)
	return !isValue && len(row.Cells) > r.Width && (len(r.rows[0].Cells) < len(row.Cells) || len(r.rows[len(r.rows)-1].Cells) < len(row.Cells))
}

// checkEnd refuses an end that names no node.
func (r *rowReader) checkEnd(row grid.Row, side int) error {
	column := r.ends[side]
	switch id := row.Cell(column); {
	case id == "":
		return draft.Errorf(row.Line, "the row %s has nothing under %s: give the edge both ends, or remove the row", row.Quoted(), draft.Quote(r.Cell(column)))
	case r.isNetrels() && (row.InQuotes.Has(column) || !grid.IsFailedFormula(id)):
		return nil
	case (interpret.Blank(id) || id == "NaN" || id == "nan" || id == "<NA>") && !grid.IsFailedFormula(id) && !row.InQuotes.Has(column) && !slices.Contains([]string{"na", "none", "nil"}, strings.ToLower(id)):
		return draft.Errorf(row.Line, "%s is %s, which says that the end is not known: name the node or remove the row, or put the name in quotes if it is one", draft.Quote(r.Cell(column)), draft.Quote(id))
	default:
		return checkNotFailed(id, row.Line)
	}
}

func checkNotFailed(id string, line int) error {
	if grid.IsFailedFormula(id) {
		return draft.Errorf(line, "%s is the error of a formula, and no node: repair the formula, or remove the row", draft.Quote(id))
	}
	return nil
}

// describe gives a node those attributes that are new. Rows must not contradict each other.
func (r *rowReader) describe(id string, line int, attrs []draft.Attr) error {
	var fresh []draft.Attr
	for _, a := range attrs {
		key := [2]string{id, a.Name}
		if earlier, ok := r.said[key]; !ok {
			r.said[key], fresh = a.Text, append(fresh, a)
		} else if !strings.EqualFold(earlier, a.Text) && interpret.OfNode(a.Name) {
			return draft.Errorf(line, "%s of the node %s is %s, but was %s before: give it once, or the same each time",
				draft.Quote(a.Name), draft.Quote(id), draft.Quote(a.Text), draft.Quote(earlier))
		}
	}
	return r.graph.Mention(id, line, fresh)
}
