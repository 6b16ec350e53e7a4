package table

import (
	"cmp"
	"slices"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
)

// The checks of this file keep a damaged matrix from passing for a smaller one, or for a list of edges.

// checkNotOnlyNames refuses a table whose one row is a header, of a matrix or of anything else.
func checkNotOnlyNames(rows []row) error {
	r := rows[0]
	words := r.filled()
	if len(rows) > 1 || len(words) < 2 || isArrow(words[1]) {
		return nil
	}
	cornered := r.cells[0] == ""
	valued := slices.ContainsFunc(words[2:], func(cell string) bool { return isCost(cell) || isDictionary(cell) })
	if !valued && (cornered || len(words) > 2) || isCounting(words) && (cornered || len(words) > 3) {
		return draft.Errorf(r.line, "%s looks like a header with no rows below it: add them, or get the whole file if this one is cut off; if it is an edge, put source,target above it", r.quoted())
	}
	return nil
}

// checkNoRowIsComment refuses a table that is a matrix, or a larger one than m, with the lines that were skipped as comments.
func checkNoRowIsComment(t grid, m matrix) error {
	if len(t.disabled) == 0 {
		return nil
	}
	skipped := t.disabled[0]
	t.rows = slices.Concat(t.rows, t.disabled)
	slices.SortFunc(t.rows, func(a, b row) int { return cmp.Compare(a.line, b.line) })
	whole, ok, _ := findMatrix(t.withoutTitle().withoutMargin().rows)
	if ok && len(whole.rows) > len(m.rows) || m.size > 0 && len(skipped.cells) > m.size+1 && allCosts(skipped.cells[1:]) {
		return draft.Errorf(skipped.line, "%s starts a comment, but the matrix needs that row: correct the name, or put it in quotes", draft.Quote(skipped.cells[0]))
	}
	return nil
}

// checkNames refuses a matrix in which a name is missing or repeated. It shows in
// the other names, of which at least half are the same for a row as for its column.
func checkNames(rows []row) error {
	head, body := rows[0], rows[1:]
	names := head.cells[1:]
	if len(names) < 2 || len(body) > len(names) || allCosts(names) && (head.cells[0] != "" || !isCounting(names)) {
		return nil
	}
	alike := 0
	for i, r := range body {
		if !allCosts(r.cells[1:]) {
			return nil
		}
		if names[i] != "" && r.cells[0] == names[i] {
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
			return draft.Errorf(head.line, "column %d of the matrix has no name: give it that of its row", i+2)
		case seen[name]:
			return draft.Errorf(head.line, "two columns of the matrix are named %s: give each node a name of its own", draft.Quote(name))
		case i < len(body) && body[i].cells[0] == "":
			return draft.Errorf(body[i].line, "the row %s of the matrix has no name: start it with that of its column, %s", body[i].quoted(), draft.Quote(name))
		}
		seen[name] = true
	}
	return nil
}

// checkComplete refuses a named matrix that lacks rows. A triangle may leave out its one empty row.
func (m matrix) checkComplete() error {
	present := make([]bool, m.size)
	above, below := false, false
	for _, r := range m.rows {
		present[r.node] = true
		for i, cell := range r.cells {
			// A 0 or a dash shows as well as a cost that this half is written out.
			above = above || cell != "" && r.first+i > r.node
			below = below || cell != "" && r.first+i < r.node
		}
	}
	missing := slices.Index(present, false)
	if missing < 0 || len(m.rows) == m.size-1 && (missing == 0 && !above || missing == m.size-1 && !below) {
		return nil
	}
	return draft.Errorf(m.rows[len(m.rows)-1].line, "the matrix has %d columns but only %s, and none for %s: add what is missing, or get the whole file if this one is cut off",
		m.size, text.Plural(len(m.rows), "row"), draft.Quote(m.names[missing]))
}

// checkNoBrokenMatrix keeps a matrix with a fault from being read as a list of
// edges. It shows in its diagonal: no edge, one column further on in each row.
func checkNoBrokenMatrix(rows []row) error {
	width := len(rows[0].cells)
	if width < 4 || len(rows) < 3 || len(rows) > width+2 || width == 4 && len(rows) < 4 {
		return nil
	}
	if isCounting(rows[0].cells) && len(rows) == width+1 && slices.ContainsFunc(rows, func(r row) bool { return len(r.cells) > width }) {
		for i, r := range rows[1:] {
			if name := rows[0].cells[i]; r.cells[0] != name {
				return draft.Errorf(r.line, "the table looks like a matrix, but the row %s does not start with the name of its column: put %s first", r.quoted(), draft.Quote(name))
			}
		}
	}
	last := rows[len(rows)-3:]
	for column := range width + 1 {
		for _, step := range []int{1, -1} {
			onDiagonal := func(i int) bool {
				j := column + step*i
				return j >= 0 && last[i].cell(j) != "" && noEdge(last[i].cell(j))
			}
			if !onDiagonal(0) || !onDiagonal(1) || !onDiagonal(2) {
				continue
			}
			for _, r := range rows[1:] {
				if i := slices.IndexFunc(r.cells[1:], func(cell string) bool { return !isCost(cell) }); i >= 0 {
					return draft.Errorf(r.line, "the table looks like a matrix, but %s is no cost: write a number, or - for no edge, with the names of the nodes first", draft.Quote(r.cells[1+i]))
				}
			}
			return draft.Errorf(last[2].line, "the table looks like a matrix, but has %d columns and %d rows: make it square or triangular, with the same names for rows and columns", width, len(rows))
		}
	}
	return nil
}
