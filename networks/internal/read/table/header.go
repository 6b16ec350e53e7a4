package table

import (
	"slices"
	"strings"

	"netrel/networks/internal/interpret"
)

// A header says what the columns of the rows below it are.
type header struct {
	row
	// ends are the columns of an edge's ends. In a table of nodes both are the column of ids.
	ends [2]int
}

func (h header) ofNodes() bool { return h.ends[0] == h.ends[1] }

// isUnits reports whether r, just below the header, gives the units of the columns.
func (h header) isUnits(r row) bool {
	return interpret.Blank(r.cell(h.ends[0])) && interpret.Blank(r.cell(h.ends[1])) && !slices.ContainsFunc(r.cells, isNumber)
}

func (h header) withUnits(units row) header {
	h.cells = slices.Clone(h.cells)
	for i := range h.cells {
		if unit := units.cell(i); !interpret.Blank(unit) {
			h.cells[i] += " (" + unit + ")"
		}
	}
	return h
}

func isNumber(cell string) bool {
	_, ok := interpret.Number(cell)
	return ok
}

// widestHeader keeps the search for a header from reading the whole of a matrix.
const widestHeader = 2000

// edgeHeader reads r as the header of a table of edges. It is sure if it also
// names a value, or says "source" or "from"; else "u v" might be an edge.
func edgeHeader(r row) (h header, sure, ok bool) {
	if len(r.cells) > widestHeader {
		return header{}, false, false
	}
	numbers := slices.ContainsFunc(r.cells, isNumber)
	values := slices.ContainsFunc(r.cells, func(cell string) bool { return !isNumber(cell) && interpret.OfEdge(cell) })
	if numbers && !values {
		return header{}, false, false
	}
	h.row = r
	if h.ends, ok = interpret.Ends(r.cells); !ok {
		return header{}, false, false
	}
	return h, values || slices.Contains([]string{"source", "from"}, strings.ToLower(r.cells[h.ends[0]])), true
}

func nodeHeader(r row) (header, bool) {
	if len(r.cells) > widestHeader || slices.ContainsFunc(r.cells, isNumber) {
		return header{}, false
	}
	id, ok := interpret.NodeColumn(r.cells)
	return header{r, [2]int{id, id}}, ok
}

// findHeader looks for the header of the edges among the first rows, and below the first blank lines.
func (t grid) findHeader() (header, bool) {
	const mostTries = 50
	tries := 0
	for i, r := range t.rows {
		if i >= mostTries && !r.gap && !t.rows[i-1].gap {
			continue
		}
		if tries++; tries > 2*mostTries {
			break
		}
		if t.spaced && i+1 < len(t.rows) {
			r = joinHeadings(r, len(t.rows[i+1].cells))
			if _, _, next := edgeHeader(t.rows[i+1]); next || len(r.cells) > len(t.rows[i+1].cells) && !slices.ContainsFunc(r.cells, interpret.OfEdge) {
				continue // a title such as "Links from Oslo to Rome"
			}
		}
		if h, sure, ok := edgeHeader(r); ok && (sure || !t.recurs(i, h.ends)) {
			return h, true
		}
	}
	return header{}, false
}

// joinHeadings puts together the words of headings such as "node a" and "length (km)", down to this width.
func joinHeadings(r row, width int) row {
	if len(r.cells) > widestHeader {
		return r
	}
	r.cells = slices.Clone(r.cells)
	for i := 0; i+1 < len(r.cells) && len(r.cells) > width; i++ {
		joined := r.cells[i] + " " + r.cells[i+1]
		if strings.EqualFold(r.cells[i], "node") || interpret.OfEdge(joined) {
			r.cells = slices.Replace(r.cells, i, i+2, joined)
			i--
		}
	}
	return r
}

// recurs reports whether row i has, in one of two columns, a name that another row has there too: a node's, then.
func (t grid) recurs(i int, columns [2]int) bool {
	names := []string{t.rows[i].cell(columns[0]), t.rows[i].cell(columns[1])}
	return slices.ContainsFunc(t.rows, func(r row) bool {
		return (slices.Contains(names, r.cell(columns[0])) || slices.Contains(names, r.cell(columns[1]))) && !slices.Equal(r.cells, t.rows[i].cells)
	})
}

// commentHeader looks for a header such as "# u v cost".
func (t grid) commentHeader() (header, bool) {
	for _, r := range slices.Backward(t.comments) {
		if h, _, ok := edgeHeader(joinHeadings(r, t.rows[0].width)); ok && len(h.cells) == t.rows[0].width {
			return h, true
		}
	}
	return header{}, false
}

// strangeHeader takes the first row for a header that has other names for the
// ends, if it has words where the next row has numbers. The ends are then the
// first two columns that are nothing else.
func (t grid) strangeHeader() (h header, ok bool) {
	h.row = t.rows[0]
	if len(t.rows) < 2 || len(h.cells) > widestHeader || slices.ContainsFunc(h.cells, isNumber) {
		return h, false
	}
	overNumbers := false
	for i, heading := range h.cells {
		if !interpret.Blank(heading) && isNumber(t.rows[1].cell(i)) {
			overNumbers = true
		}
	}
	named := len(h.cells) > 2 && slices.ContainsFunc(h.cells[2:], interpret.OfEdge)
	if !named && (!overNumbers || t.recurs(0, [2]int{0, 1})) {
		return h, false
	}
	found := 0
	for i, heading := range h.cells {
		if found < 2 && !interpret.NamesTheRow(heading) && !interpret.OfEdge(heading) {
			h.ends[found] = i
			found++
		}
	}
	if found < 2 {
		h.ends = [2]int{}
	}
	return h, true
}
