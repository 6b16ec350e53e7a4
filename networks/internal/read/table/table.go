// Package table reads tables of text, matrices and workbooks.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
)

// readGrid reads a matrix, or a table of edges with or without a header.
func readGrid(g *draft.Graph, t grid) (identify.Kind, error) {
	if len(t.rows) == 0 {
		return identify.CSV, errors.New("the file has only comments and empty cells: give it edges, one to a line, under a header such as source,target,p,cost")
	}
	g.Tabular = true
	h, headed := t.findHeader()
	if !headed {
		h, headed = t.commentHeader()
	}
	if headed && slices.ContainsFunc(h.cells, interpret.OfEdge) {
		return identify.CSV, readSections(g, t.rows, h)
	}
	body := t.withoutTitle().withoutMargin()
	m, isMatrix, err := findMatrix(body.rows)
	if !isMatrix {
		m = matrix{}
	}
	switch err := cmp.Or(checkNoRowIsComment(t, m), err); {
	case err != nil:
		return identify.Matrix, err
	case isMatrix:
		noteTitle(g, t.rows[:len(t.rows)-len(body.rows)])
		return identify.Matrix, m.read(g)
	case headed:
		return identify.CSV, readSections(g, t.rows, h)
	}
	if err := checkNotOnlyNames(t.withoutTitle().rows); err != nil {
		return identify.CSV, err
	}
	noteTitle(g, t.rows[:len(t.rows)-len(body.rows)])
	if h, headed = body.strangeHeader(); !headed {
		return identify.CSV, readList(g, body)
	}
	if _, listsNodes := nodeHeader(h.row); listsNodes && (interpret.OfNode(h.cells[h.ends[0]]) || interpret.OfNode(h.cells[h.ends[1]])) {
		return identify.CSV, draft.Errorf(h.line, "the header %s is that of a table of nodes: add the edges after a blank line, under a header such as source,target,p,cost", h.quoted())
	}
	if h.ofNodes() {
		return identify.CSV, draft.Errorf(h.line, "the header %s does not have two columns for the ends of an edge: name them source and target", h.quoted())
	}
	g.Notef("the header names no source and target, so %s and %s were read as those", draft.Quote(h.cells[h.ends[0]]), draft.Quote(h.cells[h.ends[1]]))
	return identify.CSV, readSections(g, body.rows, h)
}

func (r row) quoted() string { return draft.Quote(strings.TrimSpace(strings.Join(r.cells, " "))) }

func noteTitle(g *draft.Graph, title []row) {
	if len(title) > 0 {
		g.Notef("skipped %s above the table as a title, starting with %s", text.Plural(len(title), "line"), title[0].quoted())
	}
}

// filled returns the cells of the row that are not empty.
func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
}

// withoutTitle drops the first rows of a table without a header, if they are words that name no node.
func (t grid) withoutTitle() grid {
	const longest = 20
	for range longest {
		if len(t.rows) < 2 {
			break
		}
		first, last := t.rows[0], t.rows[len(t.rows)-1]
		words := first.filled()
		prose := t.spaced && len(t.rows[1].cells) > 1 && len(first.cells) != len(last.cells) && len(first.cells) != len(t.rows[1].cells)
		if len(t.rows) == 2 && first.cells[0] == "" && words[0] == last.cells[0] {
			break // the header of a matrix of one node
		}
		if len(words) > 1 && (!prose || t.recurs(0, [2]int{0, 1})) || isNumber(words[0]) || interpret.Blank(words[0]) {
			break
		}
		t.rows = t.rows[1:]
	}
	return t
}

// withoutMargin drops the columns on the left that are empty in every row.
func (t grid) withoutMargin() grid {
	margin := len(t.rows[0].cells)
	for _, r := range t.rows {
		margin = min(margin, slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }))
	}
	if margin > 0 {
		t.rows = slices.Clone(t.rows)
		for i := range t.rows {
			t.rows[i].cells = t.rows[i].cells[margin:]
		}
	}
	return t
}

// A section reads the rows below one header.
type section struct {
	header
	graph *draft.Graph
	// columns has an entry for each column of the header.
	columns []tableColumn
	// describesEnds says that some column is about an end. A row may then have only one.
	describesEnds bool
	// said holds what earlier rows said of each end.
	said map[[2]string]string
}

type tableColumn struct {
	name string
	// owner is the end, 0 or 1, that the column is about, or ownerEdge.
	owner int
}

const ownerEdge = 2

func newSection(g *draft.Graph, h header) *section {
	s := &section{header: h, graph: g, said: map[[2]string]string{}}
	taken := map[tableColumn]bool{}
	width := len(h.cells)
	if len(h.filled()) == 2 && !h.ofNodes() {
		width += 2 // values beside a header of nothing but the ends are columns without a name
	}
	for i := range width {
		c := tableColumn{cmp.Or(fmt.Sprintf("%.200s", h.cell(i)), interpret.Unnamed(i+1)), ownerEdge}
		if side, attribute, ok := interpret.OfEnd(c.name); h.ofNodes() {
			c.owner = 0
		} else if ok && i != h.ends[0] && i != h.ends[1] {
			c, s.describesEnds = tableColumn{attribute, side}, true
		}
		if taken[c] {
			c.name += " [" + interpret.Unnamed(i+1) + "]"
		}
		taken[c], s.columns = true, append(s.columns, c)
	}
	return s
}

// readSections reads the edges below h, and any table of nodes or of more edges that a blank line sets apart.
func readSections(g *draft.Graph, rows []row, h header) error {
	start := 0
	for ; start < len(rows) && rows[start].line < h.line; start++ {
		if nodes, ok := nodeHeader(rows[start]); ok {
			h = nodes
			break
		}
	}
	noteTitle(g, rows[:start])
	s := newSection(g, h)
	var skipped []row
	for i, apart := start, false; i < len(rows); i++ {
		r := rows[i]
		apart = apart || r.gap
		if r.line == s.line || slices.Equal(r.cells, s.cells) { // files that were joined repeat the header
			apart = false
			continue
		}
		if next, ok := anyHeader(r, apart); ok {
			s, apart = newSection(g, next), false
			continue
		}
		if !apart && i > 0 && rows[i-1].line == s.line && !s.isLoneNode(r) && s.isUnits(r) {
			s = newSection(g, s.withUnits(r))
			continue
		}
		if s.isRemark(rows[i:], apart) {
			skipped = append(skipped, r)
			continue
		}
		if err := s.read(r); err != nil {
			return err
		}
		apart = false
	}
	if len(skipped) > 0 {
		g.Notef("skipped %s without an edge, starting with %s on %s", text.Plural(len(skipped), "line"), skipped[0].quoted(), g.Place(skipped[0].line))
	}
	return nil
}

// anyHeader reads a row that is set apart as the header of a further table.
func anyHeader(r row, apart bool) (header, bool) {
	if !apart || slices.ContainsFunc(r.cells, isNumber) {
		return header{}, false
	}
	if h, sure, _ := edgeHeader(r); sure {
		return h, true
	}
	return nodeHeader(r)
}

// isLoneNode reports whether the row may be about one node, and no edge.
func (s *section) isLoneNode(r row) bool {
	return (s.describesEnds && r.cell(s.ends[1]) == "" || s.ofNodes()) && r.cell(s.ends[0]) != ""
}

// isRemark reports whether the first of these rows is a total, or a line of text that is set apart.
func (s *section) isRemark(rows []row, apart bool) bool {
	r := rows[0]
	source, target := r.cell(s.ends[0]), r.cell(s.ends[1])
	if s.ofNodes() {
		_, titles := anyHeader(rows[min(1, len(rows)-1)], apart && len(r.cells) == 1)
		return titles
	}
	if source != "" && target != "" || s.isLoneNode(r) && !apart {
		return false
	}
	words := r.filled()
	return apart && len(words) == 1 || isTotal(words[0]) || source+target == "" && len(rows) == 1
}

func isTotal(cell string) bool {
	first, _, _ := strings.Cut(strings.ToLower(cell), " ")
	return slices.Contains([]string{"total", "totals", "subtotal", "sum", "summe"}, strings.TrimSuffix(first, ":"))
}

func (s *section) read(r row) error {
	// A remark may stand beyond the header, but a number there has been pushed out of its column.
	if last := r.cells[len(r.cells)-1]; len(r.cells) > len(s.columns) && (len(r.cells) > s.width || isNumber(last)) {
		return draft.Errorf(r.line, "the row has %d cells and the header only %d, so %s has no column: put quotes round any name or number that holds the separator",
			len(r.cells), len(s.cells), draft.Quote(last))
	}
	var attrs [ownerEdge + 1][]draft.Attr
	for i, c := range s.columns[:min(len(s.columns), len(r.cells))] {
		if cell := r.cells[i]; cell != "" && i != s.ends[0] && i != s.ends[1] {
			attrs[c.owner] = append(attrs[c.owner], draft.Attr{Name: c.name, Text: cell, Line: r.line})
		}
	}
	ends := [2]string{r.cell(s.ends[0]), r.cell(s.ends[1])}
	if s.ofNodes() || s.isLoneNode(r) && attrs[1] == nil && attrs[ownerEdge] == nil {
		return s.describe(ends[0], r.line, attrs[0])
	}
	for side, id := range ends {
		if id == "" {
			return draft.Errorf(r.line, "the row %s has nothing under %s: give the edge both ends, or remove the row", r.quoted(), draft.Quote(s.cells[s.ends[side]]))
		}
		if err := s.describe(id, r.line, attrs[side]); err != nil {
			return err
		}
	}
	return s.graph.AddEdge(draft.Edge{Source: ends[0], Target: ends[1], Line: r.line}, attrs[ownerEdge])
}

// describe gives a node those attributes that are new. Rows must not contradict each other.
func (s *section) describe(id string, line int, attrs []draft.Attr) error {
	var fresh []draft.Attr
	for _, a := range attrs {
		key := [2]string{id, a.Name}
		if earlier, ok := s.said[key]; !ok {
			s.said[key], fresh = a.Text, append(fresh, a)
		} else if !strings.EqualFold(earlier, a.Text) && interpret.OfNode(a.Name) {
			return draft.Errorf(line, "%s of the node %s is %s, but was %s before: give it once, or the same each time",
				draft.Quote(a.Name), draft.Quote(id), draft.Quote(a.Text), draft.Quote(earlier))
		}
	}
	return s.graph.Mention(id, line, fresh)
}
