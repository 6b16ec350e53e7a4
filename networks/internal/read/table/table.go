// Package table decides what the rows of a table are, be it text or a sheet: a
// matrix, an adjacency list, or edges with or without a header. It weighs both the
// names and the values. Where two readings remain, it returns a [draft.Doubt].
package table

import (
	"errors"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
	"netrel/networks/internal/read/table/matrix"
)

// Read reads CSV, TSV, a bare list of edges, an adjacency list or a matrix.
func Read(g *draft.Graph, text string) (identify.Kind, error) {
	if err := grid.CheckLineLengths(text); err != nil {
		return identify.CSV, err
	}
	if isList, err := readColonLists(g, text); isList {
		return identify.Adjacency, err
	}
	text, d := chooseDelimiter(withoutQuotedLines(text))
	t, err := grid.Split(text, d)
	if err != nil {
		return identify.CSV, err
	}
	if len(t.Disabled) > 0 {
		g.Notef("line %d was skipped as a comment, as was any like it; if it is an edge, put its first cell in quotes", t.Disabled[0].Line)
	}
	if len(t.StrayQuotes) > 0 {
		g.Notef("a quote on line %d encloses no whole cell, so it was left out, as was any like it", t.StrayQuotes[0])
	}
	t.Rows = withPairsSplit(t.Rows)
	g.Localised = d != "," && d != grid.AnySpace
	return readGrid(g, t, nil)
}

// Matches reports whether the text is surely a table: it has a header of edges, or reads as several edges.
// Nearly any text is a table of one edge.
func Matches(text string) bool {
	if _, headed := findHeader(grid.Sample(chooseDelimiter(text))); headed {
		return true
	}
	var trial draft.Graph
	_, err := Read(&trial, text)
	return err == nil && len(trial.Edges) > 1
}

// A Record is a row of a table that another format holds, as JSON holds a data frame.
type Record struct {
	Cells []string
	Line  int
}

// ReadRecords reads records as a table of edges. The first is the header.
func ReadRecords(g *draft.Graph, records []Record) error {
	var t grid.Grid
	for _, r := range records {
		if err := t.Add(grid.Row{Cells: r.Cells, Line: r.Line}); err != nil {
			return err
		}
	}
	if len(t.Rows) == 0 {
		return errNoRows
	}
	g.Tabular = true
	r := &reader{graph: g}
	return r.readHeaded(header{Row: t.Rows[0]}, nil, t.Rows[1:])
}

var errNoRows = errors.New("the file has only comments and empty cells: give it edges, one to a line, under a header such as source,target,p,cost")

// A reader reads one table of edges, and the tables of nodes and of groups that go with it.
type reader struct {
	graph *draft.Graph
	// others are the tables on other sheets.
	others []section
	// margin counts the empty columns that were cut off on the left.
	margin int
}

// readAs returns the way to read the table that the user has chosen, or "".
func (r *reader) readAs() identify.Kind {
	if kind := identify.Kind(r.graph.Choices.ReadAs); kind != identify.XLSX && kind != identify.JSON {
		return kind
	}
	return ""
}

// free reports whether the user has left it to the evidence what kind of table this is.
func (r *reader) free() bool { return r.readAs() == "" && r.graph.Choices.Ends == "" }

func readGrid(g *draft.Graph, t grid.Grid, others []section) (identify.Kind, error) {
	if len(t.Rows) == 0 {
		return identify.CSV, errNoRows
	}
	r := &reader{graph: g, others: others}
	g.Tabular, g.Localised = true, g.Localised || hasDecimalComma(t)
	r.show(nil, t.Rows)
	if r.readAs() == identify.Adjacency {
		return identify.Adjacency, r.readAdjacency(lists(t))
	}
	h, headed := r.namedHeader(t)
	var mayBeLists error
	if r.free() && !(headed && h.namesValues()) {
		rows, sure, doubt := r.findAdjacency(t)
		if mayBeLists = doubt; sure && !headed {
			return identify.Adjacency, r.readAdjacency(rows)
		}
	}
	if r.readAs() == identify.Matrix || r.free() && !(headed && h.namesValues()) && !isDataFrame(t.Rows) {
		if isMatrix, err := r.readMatrix(t); isMatrix && (err == nil || mayBeLists == nil || !grid.IsNumber(t.Rows[0].Cells[0]) || !grid.IsCounting(firstCells(t.Rows))) {
			return identify.Matrix, err
		}
	}
	if headed {
		below := slices.IndexFunc(t.Rows, func(row grid.Row) bool { return row.Line > h.Line })
		if below < 0 {
			below = len(t.Rows)
		}
		above := slices.DeleteFunc(slices.Clone(t.Rows[:below]), func(row grid.Row) bool { return row.Line >= h.Line-h.extraRows })
		return identify.CSV, r.readHeaded(h, above, t.Rows[below:])
	}
	if mayBeLists != nil {
		return identify.Adjacency, mayBeLists
	}
	return identify.CSV, r.readUnnamed(t)
}

// readMatrix reports whether the table is a matrix, and reads it if so.
func (r *reader) readMatrix(t grid.Grid) (bool, error) {
	body := t.WithoutTitle()
	m, err := matrix.Find(t)
	if m == nil && err == nil && r.readAs() == identify.Matrix {
		if m = matrix.Square(body.Rows); m == nil {
			err = draft.Errorf(body.Rows[0].Line, "the table is no matrix: make it square or triangular, or leave out %v",
				setting.Option("ReadAs"))
		}
	}
	if m == nil {
		return err != nil, err
	}
	r.noteTitle(t.Rows[:len(t.Rows)-len(body.Rows)])
	if err := m.Read(r.graph); err != nil {
		return true, err
	}
	return true, r.readSections(nil)
}

// readUnnamed reads a table in which no names say where the ends are. The values must say it.
func (r *reader) readUnnamed(t grid.Grid) error {
	body := t
	if r.readAs() != identify.Edges {
		body = t.WithoutTitle()
		if err := checkNotOnlyNames(body.Rows); err != nil {
			return err
		}
	}
	title := t.Rows[:len(t.Rows)-len(body.Rows)]
	r.margin, body = body.Margin(), body.WithoutMargin()
	r.show(nil, body.Rows)
	switch headed, err := r.startsWithHeader(body); {
	case err != nil:
		return err
	case headed:
		return r.readHeaded(header{Row: body.Rows[0]}, title, body.Rows[1:])
	}
	r.noteTitle(title)
	return r.readList(body)
}

func firstCells(rows []grid.Row) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.Cells[0]
	}
	return cells
}

// isDataFrame reports whether pandas has numbered both the columns and the rows of a
// list of edges. A matrix is numbered alike, but is square, and symmetric or without loops.
func isDataFrame(rows []grid.Row) bool {
	head, body := rows[0].Cells, rows[1:]
	if len(head) < 3 || len(head) > 5 || len(body) < 2 || head[0] != "" || head[1] != "0" || !grid.IsCounting(head[1:]) {
		return false
	}
	if len(body) != len(head)-1 || !grid.IsNumber(body[0].Cell(2)) && !interpret.Blank(body[0].Cell(2)) {
		return len(body) >= len(head) || !slices.ContainsFunc(body, func(r grid.Row) bool { x, ok := interpret.Number(r.Cell(2)); return ok && x == 0 || r.Cell(2) == "" })
	}
	loops, symmetric := false, true
	for i, r := range body {
		x, _ := interpret.Number(r.Cell(i + 1))
		loops = loops || x != 0
		for j, above := range body[:i] {
			symmetric = symmetric && (r.Cell(j+1) == above.Cell(i+1) || r.Cell(j+1) == "" || above.Cell(i+1) == "")
		}
	}
	return loops && !symmetric
}

func hasDecimalComma(t grid.Grid) bool {
	return slices.ContainsFunc(t.Rows, func(r grid.Row) bool { return slices.ContainsFunc(r.Cells, interpret.HasDecimalComma) })
}

func (r *reader) noteTitle(title []grid.Row) {
	if len(title) > 0 {
		r.graph.Notef("skipped %s above the table as a title, starting with %s", text.Plural(len(title), "line"), title[0].Quoted())
	}
}

// show keeps the first rows for a preview, below the headings if there are any.
func (r *reader) show(headings []string, rows []grid.Row) {
	p := &r.graph.Preview
	p.Rows, p.Headed = nil, headings != nil
	if p.Headed {
		rows = slices.Concat([]grid.Row{{Cells: headings}}, rows[:min(len(rows), draft.PreviewRows)])
	}
	for _, row := range rows[:min(len(rows), draft.PreviewRows)] {
		p.Rows = append(p.Rows, slices.Concat(make([]string, r.margin), row.Cells))
	}
}

// showColumns adds to the preview where the ends are, and the name under which each column goes into the draft.
func (r *reader) showColumns(ends [2]int, names []string) {
	p := &r.graph.Preview
	p.Ends, p.Names = [2]int{ends[0] + r.margin, ends[1] + r.margin}, slices.Concat(make([]string, r.margin), names)
}
