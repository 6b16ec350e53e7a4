package matrix

import (
	"cmp"
	"slices"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/read/table/grid"
)

// The checks of this file keep a damaged matrix from passing for a smaller one, or for a list of edges.

// checkNoRowIsComment refuses a table that is a matrix, or a larger one than m, with the lines that were skipped as comments.
func checkNoRowIsComment(t grid.Grid, m Matrix) error {
	if len(t.Disabled) == 0 {
		return nil
	}
	skipped := t.Disabled[0]
	t.Rows = slices.Concat(t.Rows, t.Disabled)
	slices.SortFunc(t.Rows, func(a, b grid.Row) int { return cmp.Compare(a.Line, b.Line) })
	whole, ok, _ := find(t.WithoutTitle().WithoutMargin().Rows)
	if ok && len(whole.rows) > len(m.rows) || m.size > 0 && len(skipped.Cells) > m.size+1 && allCosts(skipped.Cells[1:]) {
		return draft.Errorf(skipped.Line, "%s starts a comment, but the matrix needs that row: correct the name, or put it in quotes", draft.Quote(skipped.Cells[0]))
	}
	return nil
}

// checkNames refuses a matrix in which a name is missing or repeated. It shows in
// the other names, of which at least half are the same for a row as for its column.
func checkNames(rows []grid.Row) error {
	head, body := rows[0], rows[1:]
	names := head.Cells[1:]
	if len(names) < 2 || len(body) > len(names) || allCosts(names) && (head.Cells[0] != "" || !grid.IsCounting(names)) {
		return nil
	}
	alike := 0
	for i, r := range body {
		if !allCosts(r.Cells[1:]) {
			return nil
		}
		if names[i] != "" && r.Cells[0] == names[i] {
			alike++
		}
	}
	if alike == 0 || 2*alike < len(body) {
		return nil
	}
	seen := map[string]bool{}
	for i, name := range names {
		switch {
		case name == "":
			return draft.Errorf(head.Line, "column %d of the matrix has no name: give it that of its row", i+2)
		case seen[name]:
			return draft.Errorf(head.Line, "two columns of the matrix are named %s: give each node a name of its own", draft.Quote(name))
		case i < len(body) && body[i].Cells[0] == "":
			return draft.Errorf(body[i].Line, "the row %s of the matrix has no name: start it with that of its column, %s", body[i].Quoted(), draft.Quote(name))
		}
		seen[name] = true
	}
	return nil
}

// checkComplete refuses a named matrix that lacks rows. A triangle may leave out its one empty row.
func (m Matrix) checkComplete() error {
	present := make([]bool, m.size)
	above, below := false, false
	for _, r := range m.rows {
		present[r.node] = true
		for i, cell := range r.Cells {
			// A 0 or a dash shows as well as a cost that this half is written out.
			above = above || cell != "" && r.first+i > r.node
			below = below || cell != "" && r.first+i < r.node
		}
	}
	missing := slices.Index(present, false)
	if missing < 0 || len(m.rows) == m.size-1 && (missing == 0 && !above || missing == m.size-1 && !below) {
		return nil
	}
	return draft.Errorf(m.rows[len(m.rows)-1].Line, "the matrix has %d columns but only %s, and none for %s: add what is missing, or get the whole file if this one is cut off",
		m.size, text.Plural(len(m.rows), "row"), draft.Quote(m.names[missing]))
}

// checkNoBrokenMatrix keeps a matrix with a fault from being read as a list of
// edges. It shows in its diagonal: no edge, one column further on in each row.
func checkNoBrokenMatrix(rows []grid.Row) error {
	width := len(rows[0].Cells)
	if width < 4 || len(rows) < 3 || len(rows) > width+2 || width == 4 && len(rows) < 4 {
		return nil
	}
	if grid.IsCounting(rows[0].Cells) && len(rows) == width+1 && slices.ContainsFunc(rows, func(r grid.Row) bool { return len(r.Cells) > width }) {
		for i, r := range rows[1:] {
			if name := rows[0].Cells[i]; r.Cells[0] != name {
				return draft.Errorf(r.Line, "the table looks like a matrix, but the row %s does not start with the name of its column: put %s first", r.Quoted(), draft.Quote(name))
			}
		}
	}
	last := rows[len(rows)-3:]
	for column := range width + 1 {
		for _, step := range []int{1, -1} {
			onDiagonal := func(i int) bool {
				j := column + step*i
				return j >= 0 && last[i].Cell(j) != "" && noEdge(last[i].Cell(j))
			}
			if !onDiagonal(0) || !onDiagonal(1) || !onDiagonal(2) {
				continue
			}
			for _, r := range rows[1:] {
				if i := slices.IndexFunc(r.Cells[1:], func(cell string) bool { return !isCost(cell) }); i >= 0 {
					return draft.Errorf(r.Line, "the table looks like a matrix, but %s is no cost: write a number, or - for no edge, with the names of the nodes first", draft.Quote(r.Cells[1+i]))
				}
			}
			return draft.Errorf(last[2].Line, "the table looks like a matrix, but has %d columns and %d rows: make it square or triangular, with the same names for rows and columns", width, len(rows))
		}
	}
	return nil
}
