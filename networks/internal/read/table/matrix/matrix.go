// Package matrix tells a matrix of costs from a list of edges, and reads it.
package matrix

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// A Matrix has the cost of an edge where a row meets a column.
type Matrix struct {
	// names is nil if the nodes have none.
	names []string
	size  int
	rows  []matrixRow
	// remarks are the headings of the columns on the right that hold words, and are no nodes.
	remarks []string
}

// A matrixRow holds the cells of one node, from the column of another on.
type matrixRow struct {
	grid.Row
	node, first int
}

// noEdge reports whether a cell of a matrix stands for no edge.
func noEdge(cell string) bool {
	if cell == "0" || interpret.Blank(cell) {
		return true
	}
	x, ok := interpret.Number(cell)
	return ok && x == 0 || slices.Contains([]string{"inf", "infinity", "∞", "x", "."}, strings.ToLower(cell))
}

func isCost(cell string) bool { return grid.IsNumber(cell) || noEdge(cell) }

func allCosts(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isCost(cell) })
}

// Find returns the square or triangular matrix, with or without names, that the
// table holds below any title, or nil. A matrix with a fault is an error.
func Find(t grid.Grid) (*Matrix, error) {
	m, ok, err := find(t.WithoutTitle().WithoutMargin().Rows)
	if !ok {
		m = Matrix{}
	}
	if err := cmp.Or(checkNoRowIsComment(t, m), err); err != nil || !ok {
		return nil, err
	}
	return &m, nil
}

// Square takes the rows for a square matrix without names, whatever else they might be. It returns nil if they are none.
func Square(rows []grid.Row) *Matrix {
	m := &Matrix{size: len(rows)}
	for i, r := range rows {
		if r.Width != m.size || !allCosts(r.Cells) {
			return nil
		}
		m.rows = append(m.rows, matrixRow{Row: r, node: i})
	}
	return m
}

func find(rows []grid.Row) (m Matrix, ok bool, err error) {
	if err := checkNames(rows); err != nil {
		return m, false, err
	}
	if m, ok, err = namedMatrix(rows); ok || err != nil {
		return m, ok, err
	}
	if m, ok = plainMatrix(rows); ok {
		return m, true, nil
	}
	first := rows[0]
	if m, ok = plainMatrix(rows[1:]); ok && slices.Equal(first.Cells, []string{strconv.Itoa(m.size)}) {
		return m, true, nil
	} else if ok && len(first.Cells) == m.size && (!allCosts(first.Cells) || grid.IsCounting(first.Cells)) && distinct(first.Cells) {
		m.names = first.Cells
		return m, true, nil
	}
	names, bodies := make([]string, len(rows)), slices.Clone(rows)
	for i, r := range rows {
		names[i], bodies[i].Cells = r.Cells[0], r.Cells[1:]
	}
	if m, ok = plainMatrix(bodies); ok && m.size == len(names) && distinct(names) && (!allCosts(names) || m.size > 3 && grid.IsCounting(names)) {
		m.names = names
		return m, true, nil
	}
	return m, false, checkNoBrokenMatrix(rows)
}

func distinct(names []string) bool {
	return !slices.Contains(names, "") && len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// namedMatrix reads a matrix that has the nodes' names above its columns and before its rows.
func namedMatrix(rows []grid.Row) (m Matrix, ok bool, err error) {
	if len(rows) < 3 {
		return oneRowMatrix(rows)
	}
	head, body := rows[0], rows[1:]
	// The header has a corner cell, unless spaces part the cells and it is empty.
	cornered := head.Cells[0] == "" || head.Cell(1) == body[0].Cells[0] && head.Cell(2) == body[1].Cells[0]
	if m.names = head.Cells; cornered {
		m.names = head.Cells[1:]
	}
	m.size = len(m.names)
	if m.size < 2 || !distinct(m.names) {
		return m, false, nil
	}
	place := make(map[string]int, m.size)
	for i, name := range m.names {
		place[name] = i
	}
	for _, r := range body {
		node, known := place[r.Cells[0]]
		if !known {
			break
		}
		delete(place, r.Cells[0])
		r.Cells = r.Cells[1:]
		m.rows = append(m.rows, matrixRow{Row: r, node: node})
	}
	if len(m.rows) < 2 {
		return renamedMatrix(rows)
	}
	m.dropRemarks()
	if head.Cells[0] != "" && !allCosts(m.rows[0].Cells) {
		return m, false, nil
	}
	m.alignRight()
	if allCosts(head.Cells) && cornered && head.Cells[0] == m.rows[0].Cell(0) && m.rows[0].Cell(1) == m.rows[1].Cell(0) {
		// Any symmetric matrix without names looks like a smaller one with its first costs for names.
		return m, len(place) == 0 && grid.IsCounting(m.names) && head.Cells[0] == "", nil
	}
	if grid.IsNumber(head.Cells[0]) && len(body[0].Cells) == len(head.Cells) && len(body[1].Cells) == len(head.Cells) {
		return m, false, nil // the numbers of a list of edges may fall like this by chance
	}
	if len(m.rows) < len(body) {
		r := body[len(m.rows)]
		return m, false, draft.Errorf(r.Line, "the row %s of the matrix has no column of its own: give rows and columns the same names, each once", draft.Quote(r.Cells[0]))
	}
	err = m.checkComplete()
	return m, err == nil, err
}

// oneRowMatrix reads a header and the row of its first node: a matrix of one or two nodes, or the start of a larger one.
func oneRowMatrix(rows []grid.Row) (m Matrix, ok bool, err error) {
	if len(rows) < 2 {
		return m, false, nil
	}
	head, r := rows[0], rows[1]
	name := r.Cells[0]
	r.Cells = r.Cells[1:]
	switch {
	case !allCosts(r.Cells) || !noEdge(r.Cell(0)):
		return m, false, nil
	case head.Cell(1) == name && (head.Cells[0] == "" || len(head.Cells) > 2 && !allCosts(head.Cells[2:])):
		m.names = head.Cells[1:]
	case head.Cells[0] == name && len(head.Cells) > 2 && (grid.IsCounting(head.Cells) && len(r.Cells) >= len(head.Cells) || !allCosts(head.Cells[2:])):
		m.names = head.Cells
	}
	if m.names == nil || !distinct(m.names) || allCosts(m.names) && !grid.IsCounting(m.names) {
		return m, false, nil
	}
	m.size, m.rows = len(m.names), []matrixRow{{Row: r}}
	err = m.checkComplete()
	return m, err == nil, err
}

// renamedMatrix reads a matrix with an empty corner whose rows spell the names in another way than its columns.
func renamedMatrix(rows []grid.Row) (m Matrix, ok bool, err error) {
	head, body := rows[0], rows[1:]
	if head.Cells[0] != "" || len(body) != len(head.Cells)-1 {
		return m, false, nil
	}
	m.size = len(body)
	for node, r := range body {
		m.names, r.Cells = append(m.names, r.Cells[0]), r.Cells[1:]
		if m.rows = append(m.rows, matrixRow{Row: r, node: node}); !allCosts(r.Cells) {
			return m, false, nil
		}
	}
	return m, distinct(m.names) && m.emptyDiagonal(), nil
}

// dropRemarks takes off the last columns, if they have no row of their own, and words but no numbers.
func (m *Matrix) dropRemarks() {
	size := len(m.rows)
	if size >= m.size || slices.ContainsFunc(m.rows, func(r matrixRow) bool { return r.node >= size }) {
		return
	}
	words := false
	for _, r := range m.rows {
		beyond := r.Cells[min(size, len(r.Cells)):]
		if slices.ContainsFunc(beyond, grid.IsNumber) {
			return
		}
		words = words || !allCosts(beyond)
	}
	if !words {
		return
	}
	m.names, m.remarks, m.size = m.names[:size], m.names[size:], size
	for i, r := range m.rows {
		m.rows[i].Cells = r.Cells[:min(size, len(r.Cells))]
	}
}

// alignRight moves the rows of an upper triangle to their columns, where the empty cells before them were left out.
func (m *Matrix) alignRight() {
	start := m.size - len(m.rows[0].Cells)
	for i, r := range m.rows {
		if r.node != i || start < 0 || start > 1 || len(r.Cells) != m.size-start-i || len(r.Cells) > 0 && r.Cells[0] == "" {
			return
		}
	}
	for i := range m.rows {
		m.rows[i].first = start + i
	}
}

func (m *Matrix) emptyDiagonal() bool {
	return !slices.ContainsFunc(m.rows, func(r matrixRow) bool { return r.node >= r.first && !noEdge(r.Cell(r.node-r.first)) })
}

// plainMatrix reads a matrix of nothing but costs. A triangle whose diagonal has a cost in it lacks the true diagonal.
func plainMatrix(rows []grid.Row) (m Matrix, ok bool) {
	m.size = len(rows)
	lower, upper, widest := true, true, 0
	for _, r := range rows {
		widest = max(widest, len(r.Cells))
	}
	if m.size < 2 || widest < m.size-1 || widest > m.size || len(rows[0].Cells) == 0 {
		return m, false
	}
	for i, r := range rows {
		if !allCosts(r.Cells) {
			return m, false
		}
		lower = lower && len(r.Cells) == i+1
		upper = upper && slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }) >= i
		m.rows = append(m.rows, matrixRow{Row: r, node: i})
	}
	m.alignRight()
	upper = upper || m.rows[1].first == 1
	switch {
	case m.size == 2 && grid.IsNumber(rows[1].Cell(0)) && rows[1].Cell(0) != rows[0].Cell(1):
		return m, false // two edges
	case m.emptyDiagonal():
		return m, widest == m.size || m.size > 3 || rows[0].Cell(0) == ""
	case (upper || lower) && m.size > 2, rows[1].Cell(0) == "" && upper:
		m.size++
		for i := range m.rows {
			if upper {
				m.rows[i].first++
			} else {
				m.rows[i].node++
			}
		}
		return m, true
	}
	// Up to four columns could as well be ends, p and cost.
	return m, m.size > 4 && widest == m.size && !grid.IsCounting(rows[0].Cells) && isRegular(rows)
}

// isRegular reports whether a square of numbers is symmetric, or has one value all along its diagonal. A table of edges is neither.
func isRegular(rows []grid.Row) bool {
	symmetric, even := true, true
	for i, r := range rows {
		even = even && r.Cell(i) == rows[0].Cell(0)
		for j, above := range rows[:i] {
			symmetric = symmetric && r.Cell(j) == above.Cell(i)
		}
	}
	return symmetric || even
}

// Read adds the edges row by row. A cell and its mirror image are one edge.
func (m Matrix) Read(g *draft.Graph) error {
	for v := range m.size {
		name := strconv.Itoa(v + 1)
		if m.names != nil {
			name = m.names[v]
		}
		if err := g.Declare(name, m.rows[0].Line, nil); err != nil {
			return err
		}
	}
	g.Tabular, g.Symmetric = false, true
	loops := false
	for _, r := range m.rows {
		if r.first+len(r.Cells) > m.size {
			return draft.Errorf(r.Line, "the row has more cells than the matrix has nodes, so %s has no column: remove it, or put quotes round a number that holds the separator", draft.Quote(r.Cells[len(r.Cells)-1]))
		}
		for i, cell := range r.Cells {
			if noEdge(cell) {
				continue
			}
			loops = loops || r.first+i == r.node
			e := draft.Edge{Source: g.Nodes[r.node].ID, Target: g.Nodes[r.first+i].ID, Line: r.Line, Directed: true}
			if err := g.AddEdge(e, []draft.Attr{{Name: "weight", Text: cell, Line: r.Line}}); err != nil {
				return err
			}
		}
	}
	g.Notef(`the table was read as a matrix of the costs between %s, under the name "weight"`, text.Plural(m.size, "node"))
	if len(m.remarks) > 0 {
		g.Notef("the column %s has words and no row of its own, so it was ignored, as was any after it", draft.Quote(m.remarks[0]))
	}
	if loops {
		g.Notef("the matrix has costs on its diagonal, which were read as loops")
	}
	return nil
}
