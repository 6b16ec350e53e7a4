package table

import (
	"slices"
	"strconv"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
)

// A matrix has the cost of an edge where a row meets a column.
type matrix struct {
	// names is nil if the nodes have none.
	names []string
	size  int
	rows  []matrixRow
	// remarks are the headings of the columns on the right that hold words, and are no nodes.
	remarks []string
}

// A matrixRow holds the cells of one node, from the column of another on.
type matrixRow struct {
	row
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

func isCost(cell string) bool { return isNumber(cell) || noEdge(cell) }

func allCosts(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isCost(cell) })
}

// findMatrix tells a square or triangular matrix, with or without names, from a list of edges.
func findMatrix(rows []row) (m matrix, ok bool, err error) {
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
	if m, ok = plainMatrix(rows[1:]); ok && slices.Equal(first.cells, []string{strconv.Itoa(m.size)}) {
		return m, true, nil
	} else if ok && len(first.cells) == m.size && (!allCosts(first.cells) || isCounting(first.cells)) && distinct(first.cells) {
		m.names = first.cells
		return m, true, nil
	}
	names, bodies := make([]string, len(rows)), slices.Clone(rows)
	for i, r := range rows {
		names[i], bodies[i].cells = r.cells[0], r.cells[1:]
	}
	if m, ok = plainMatrix(bodies); ok && m.size == len(names) && distinct(names) && (!allCosts(names) || m.size > 3 && isCounting(names)) {
		m.names = names
		return m, true, nil
	}
	return m, false, checkNoBrokenMatrix(rows)
}

// isCounting reports whether the cells are 0, 1, 2 and so on, or 1, 2, 3.
func isCounting(cells []string) bool {
	start, _ := strconv.Atoi(cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return start == 0 || start == 1
}

func distinct(names []string) bool {
	return !slices.Contains(names, "") && len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names)
}

// namedMatrix reads a matrix that has the nodes' names above its columns and before its rows.
func namedMatrix(rows []row) (m matrix, ok bool, err error) {
	if len(rows) < 3 {
		return oneRowMatrix(rows)
	}
	head, body := rows[0], rows[1:]
	// The header has a corner cell, unless spaces part the cells and it is empty.
	cornered := head.cells[0] == "" || head.cell(1) == body[0].cells[0] && head.cell(2) == body[1].cells[0]
	if m.names = head.cells; cornered {
		m.names = head.cells[1:]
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
		node, known := place[r.cells[0]]
		if !known {
			break
		}
		delete(place, r.cells[0])
		r.cells = r.cells[1:]
		m.rows = append(m.rows, matrixRow{row: r, node: node})
	}
	if len(m.rows) < 2 {
		return renamedMatrix(rows)
	}
	m.dropRemarks()
	if head.cells[0] != "" && !allCosts(m.rows[0].cells) {
		return m, false, nil
	}
	m.alignRight()
	if allCosts(head.cells) && cornered && head.cells[0] == m.rows[0].cell(0) && m.rows[0].cell(1) == m.rows[1].cell(0) {
		// Any symmetric matrix without names looks like a smaller one with its first costs for names.
		return m, len(place) == 0 && isCounting(m.names) && head.cells[0] == "", nil
	}
	if isNumber(head.cells[0]) && len(body[0].cells) == len(head.cells) && len(body[1].cells) == len(head.cells) {
		return m, false, nil // the numbers of a list of edges may fall like this by chance
	}
	if len(m.rows) < len(body) {
		r := body[len(m.rows)]
		return m, false, draft.Errorf(r.line, "the row %s of the matrix has no column of its own: give rows and columns the same names, each once", draft.Quote(r.cells[0]))
	}
	err = m.checkComplete()
	return m, err == nil, err
}

// oneRowMatrix reads a header and the row of its first node: a matrix of one or two nodes, or the start of a larger one.
func oneRowMatrix(rows []row) (m matrix, ok bool, err error) {
	if len(rows) < 2 {
		return m, false, nil
	}
	head, r := rows[0], rows[1]
	name := r.cells[0]
	r.cells = r.cells[1:]
	switch {
	case !allCosts(r.cells) || !noEdge(r.cell(0)):
		return m, false, nil
	case head.cell(1) == name && (head.cells[0] == "" || len(head.cells) > 2 && !allCosts(head.cells[2:])):
		m.names = head.cells[1:]
	case head.cells[0] == name && len(head.cells) > 2 && (isCounting(head.cells) && len(r.cells) >= len(head.cells) || !allCosts(head.cells[2:])):
		m.names = head.cells
	}
	if m.names == nil || !distinct(m.names) || allCosts(m.names) && !isCounting(m.names) {
		return m, false, nil
	}
	m.size, m.rows = len(m.names), []matrixRow{{row: r}}
	err = m.checkComplete()
	return m, err == nil, err
}

// renamedMatrix reads a matrix with an empty corner whose rows spell the names in another way than its columns.
func renamedMatrix(rows []row) (m matrix, ok bool, err error) {
	head, body := rows[0], rows[1:]
	if head.cells[0] != "" || len(body) != len(head.cells)-1 {
		return m, false, nil
	}
	m.size = len(body)
	for node, r := range body {
		m.names, r.cells = append(m.names, r.cells[0]), r.cells[1:]
		if m.rows = append(m.rows, matrixRow{row: r, node: node}); !allCosts(r.cells) {
			return m, false, nil
		}
	}
	return m, distinct(m.names) && m.emptyDiagonal(), nil
}

// dropRemarks takes off the last columns, if they have no row of their own, and words but no numbers.
func (m *matrix) dropRemarks() {
	size := len(m.rows)
	if size >= m.size || slices.ContainsFunc(m.rows, func(r matrixRow) bool { return r.node >= size }) {
		return
	}
	words := false
	for _, r := range m.rows {
		beyond := r.cells[min(size, len(r.cells)):]
		if slices.ContainsFunc(beyond, isNumber) {
			return
		}
		words = words || !allCosts(beyond)
	}
	if !words {
		return
	}
	m.names, m.remarks, m.size = m.names[:size], m.names[size:], size
	for i, r := range m.rows {
		m.rows[i].cells = r.cells[:min(size, len(r.cells))]
	}
}

// alignRight moves the rows of an upper triangle to their columns, where the empty cells before them were left out.
func (m *matrix) alignRight() {
	start := m.size - len(m.rows[0].cells)
	for i, r := range m.rows {
		if r.node != i || start < 0 || start > 1 || len(r.cells) != m.size-start-i || len(r.cells) > 0 && r.cells[0] == "" {
			return
		}
	}
	for i := range m.rows {
		m.rows[i].first = start + i
	}
}

func (m *matrix) emptyDiagonal() bool {
	return !slices.ContainsFunc(m.rows, func(r matrixRow) bool { return r.node >= r.first && !noEdge(r.cell(r.node-r.first)) })
}

// plainMatrix reads a matrix of nothing but costs. A triangle whose diagonal has a cost in it lacks the true diagonal.
func plainMatrix(rows []row) (m matrix, ok bool) {
	m.size = len(rows)
	lower, upper, widest := true, true, 0
	for _, r := range rows {
		widest = max(widest, len(r.cells))
	}
	if m.size < 2 || widest < m.size-1 || widest > m.size || len(rows[0].cells) == 0 {
		return m, false
	}
	for i, r := range rows {
		if !allCosts(r.cells) {
			return m, false
		}
		lower = lower && len(r.cells) == i+1
		upper = upper && slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }) >= i
		m.rows = append(m.rows, matrixRow{row: r, node: i})
	}
	m.alignRight()
	upper = upper || m.rows[1].first == 1
	switch {
	case m.size == 2 && isNumber(rows[1].cell(0)) && rows[1].cell(0) != rows[0].cell(1):
		return m, false // two edges
	case m.emptyDiagonal():
		return m, widest == m.size || m.size > 3 || rows[0].cell(0) == ""
	case (upper || lower) && m.size > 2, rows[1].cell(0) == "" && upper:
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
	return m, m.size > 4 && widest == m.size && !isCounting(rows[0].cells)
}

// read adds the edges row by row. A cell and its mirror image are one edge.
func (m matrix) read(g *draft.Graph) error {
	for v := range m.size {
		name := strconv.Itoa(v + 1)
		if m.names != nil {
			name = m.names[v]
		}
		if err := g.Declare(name, m.rows[0].line, nil); err != nil {
			return err
		}
	}
	g.Tabular, g.Symmetric = false, true
	loops := false
	for _, r := range m.rows {
		if r.first+len(r.cells) > m.size {
			return draft.Errorf(r.line, "the row has more cells than the matrix has nodes, so %s has no column: remove it, or put quotes round a number that holds the separator", draft.Quote(r.cells[len(r.cells)-1]))
		}
		for i, cell := range r.cells {
			if noEdge(cell) {
				continue
			}
			loops = loops || r.first+i == r.node
			e := draft.Edge{Source: g.Nodes[r.node].ID, Target: g.Nodes[r.first+i].ID, Line: r.line, Directed: true}
			if err := g.AddEdge(e, []draft.Attr{{Name: "weight", Text: cell, Line: r.line}}); err != nil {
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
