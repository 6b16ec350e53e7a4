package table

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/read/table/grid"
)

// The functions of this file find the rows that count the others, or mark their end.

// wholeNumbers returns the cells as numbers, or nil unless all are whole and not negative.
func wholeNumbers(cells []string) (numbers []int) {
	for _, cell := range cells {
		n, err := strconv.Atoi(cell)
		if err != nil || n < 0 {
			return nil
		}
		numbers = append(numbers, n)
	}
	return numbers
}

// withoutCounts drops first lines that give the number of nodes, of edges, or of both, if the rows below agree
// with them. It returns the number of nodes that they give, or 0.
func (r *reader) withoutCounts(rows []grid.Row) (rest []grid.Row, size int, err error) {
	counts, lines := wholeNumbers(rows[0].Cells), 1
	if len(counts) == 1 && len(rows) > 2 && len(rows[1].Cells) == 1 && wholeNumbers(rows[1].Cells) != nil {
		counts, lines = append(counts, wholeNumbers(rows[1].Cells)...), 2
	}
	rest = rows[lines:]
	told := r.readAs() == identify.Counted
	if len(counts) == 3 && counts[0] == counts[1] && counts[1] == len(rest) { // nodes, edges and a flag; as an edge it would be a loop
		counts = counts[:2]
	} else if len(counts) == 3 && counts[0] == counts[1] { // rows, columns and entries of a sparse matrix
		counts = counts[1:]
	}
	if len(counts) == 0 || len(counts) > 2 && !told || len(rest) == 0 || r.readAs() == identify.Edges {
		return rows, 0, nil
	}
	names, joined := map[string]bool{}, map[[2]string]bool{}
	for _, row := range rest {
		names[row.Cell(0)], names[row.Cell(1)], joined[[2]string{row.Cell(0), row.Cell(1)}] = true, true, true
	}
	delete(names, "")
	size, edgeCount := counts[0], counts[len(counts)-1]
	if len(counts) == 2 && size == len(rest) && edgeCount == len(names) {
		size, edgeCount = edgeCount, size
	}
	a, b := rows[0].Cell(0), rows[0].Cell(1)
	mirrored := 2*edgeCount == len(rest) && size == len(names) && joined[[2]string{rest[0].Cell(1), rest[0].Cell(0)}]
	agrees := edgeCount == len(rest) && size >= len(names) || mirrored
	likeAnEdge := len(rows[0].Cells) == len(rest[0].Cells) && b != ""
	switch {
	case told:
	case len(counts) == 1 && size == len(rest) && size != len(names):
		size = 0
	case len(counts) == 1 && (size == len(names) || !names[a]):
	case !likeAnEdge && len(counts) == 2 && edgeCount == len(rest):
	case !agrees || len(rest) < 3 && likeAnEdge:
		return rows, 0, nil
	case likeAnEdge && a != b && !joined[[2]string{a, b}] && !joined[[2]string{b, a}] && names[b] && (names[a] == (size == len(names))) || likeAnEdge && size > len(names):
		if size > len(names)+1 && names[a] {
			return rows, 0, nil // both are nodes, and the first is far from their number
		}
		return nil, 0, draft.Doubtf(rows[0].Line, "ReadAs", []string{string(identify.Counted), string(identify.Edges)},
			"%s may be an edge, or may count the number of nodes and the number of edges below it", rows[0].Quoted())
	}
	r.graph.Notef("%s on %s was read as the size of the network, and skipped", rows[0].Quoted(), r.graph.Place(rows[0].Line))
	return rest, size, nil
}

// withoutFrame drops the lines round a list that are no edges: those above it such as "Nodes: 5",
// and a last one of "0 0" or "-1 -1", which marks the end where no node has that number.
func (r *reader) withoutFrame(rows []grid.Row) []grid.Row {
	if r.readAs() == identify.Edges {
		return rows
	}
	for len(rows) > 1 && isLabelledCount(rows[0]) {
		r.graph.Notef("%s on %s was read as the size of the network, and skipped", rows[0].Quoted(), r.graph.Place(rows[0].Line))
		rows = rows[1:]
	}
	last, above := rows[len(rows)-1], rows[:len(rows)-1]
	mark := last.Cells[0]
	if len(above) > 0 && (mark == "0" || mark == "-1") && last.Cell(1) == mark &&
		!slices.ContainsFunc(above, func(row grid.Row) bool { return slices.Contains(row.Cells, mark) }) {
		r.graph.Notef("%s on %s was read as the mark of the end, and skipped", last.Quoted(), r.graph.Place(last.Line))
		return above
	}
	return rows
}

// isLabelledCount reports whether a row starts as "Nodes: 5" or "edges = 7" does.
func isLabelledCount(row grid.Row) bool {
	label := strings.ToLower(strings.TrimRight(row.Cells[0], ":="))
	return slices.Contains([]string{"nodes", "vertices", "edges", "links", "arcs"}, label) && len(row.Cells) > 1 && wholeNumbers(row.Cells[len(row.Cells)-1:]) != nil
}

// addUntouchedNodes adds the nodes that a count of nodes implies, and that no edge has: they are numbered from 0 or 1.
func (r *reader) addUntouchedNodes(size int) error {
	g, first := r.graph, 1
	if _, fromZero := g.Find("0"); fromZero {
		first = 0
	}
	for _, node := range g.Nodes {
		if n, err := strconv.Atoi(node.ID); err != nil || n < first || n >= first+size {
			return nil
		}
	}
	for n := first; len(g.Nodes) < size; n++ {
		if err := g.Mention(strconv.Itoa(n), g.Nodes[0].Line, nil); err != nil {
			return err
		}
	}
	return nil
}
