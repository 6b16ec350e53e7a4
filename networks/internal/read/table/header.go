package table

import (
	"slices"
	"strings"
	"unicode"

	"netrel/internal/setting"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// A header says what the columns of the rows below it are.
type header struct {
	grid.Row
	// ends are the columns of an edge's ends. In a table of nodes or of groups, both are the column of names.
	ends [2]int
	// extraRows counts the lines above Line that are part of the header.
	extraRows int
}

// widestHeader keeps the search for a header from reading the whole of a matrix.
const widestHeader = 2000

// namesValues reports whether some heading is that of a value of an edge, such as p or cost.
func (h header) namesValues() bool {
	return slices.ContainsFunc(h.Cells, func(cell string) bool { return !grid.IsNumber(cell) && interpret.OfEdge(cell) })
}

func (h header) endsAdjoin() bool { return h.ends[0]-h.ends[1] == 1 || h.ends[1]-h.ends[0] == 1 }

// isNetrels reports whether the header starts as those that netrel writes, below which any text may be a node's name.
func (h header) isNetrels() bool {
	return slices.Equal(h.Cells[:min(4, len(h.Cells))], []string{"source", "target", "p", "cost"})
}

// edgeHeader reads r as the header of a table of edges. It is sure if it also
// names a value, or says "source" or "from"; else "u v" might be an edge.
func edgeHeader(r grid.Row) (h header, sure, ok bool) {
	h.Row = r
	if len(r.Cells) > widestHeader || r.HasNumber() && !h.namesValues() {
		return h, false, false
	}
	if h.ends, ok = interpret.Ends(r.Cells); !ok {
		return h, false, false
	}
	return h, h.namesValues() || slices.Contains([]string{"source", "from"}, strings.ToLower(r.Cells[h.ends[0]])), true
}

// namedHeader looks for a header by its names: those that the user has chosen, else any that are known.
func (r *reader) namedHeader(t grid.Grid) (header, bool) {
	choice := r.graph.Choices.Ends
	if r.readAs() == identify.Edges || r.readAs() == identify.Counted {
		return header{}, false
	}
	h, found := findHeader(t)
	if !found {
		h, found = commentHeader(t)
	}
	if _, numbers := numberedEnds(choice); choice == "" || numbers {
		return h, found
	}
	if _, ok := interpret.FindHeadings(h.Cells, choice); found && ok {
		return h, true
	}
	for _, row := range slices.Concat(t.Rows[:min(len(t.Rows), 100)], t.Comments) {
		if ends, ok := interpret.FindHeadings(row.Cells, choice); ok {
			return header{Row: row, ends: ends}, true
		}
	}
	return h, found
}

// findHeader looks for the header of the edges among the first rows, and below the first blank lines.
func findHeader(t grid.Grid) (header, bool) {
	const mostTries = 50
	tries := 0
	for i, r := range t.Rows {
		if i >= mostTries && !r.Gap && !t.Rows[i-1].Gap {
			continue
		}
		if tries++; tries > 2*mostTries {
			break
		}
		if h, ok := twoRowHeader(t, i); ok {
			return h, true
		}
		if t.Spaced && i+1 < len(t.Rows) {
			r = joinHeadings(r, len(t.Rows[i+1].Cells))
			if _, _, next := edgeHeader(t.Rows[i+1]); next || len(r.Cells) > len(t.Rows[i+1].Cells) && !slices.ContainsFunc(r.Cells, interpret.OfEdge) {
				continue // a title such as "Links from Oslo to Rome"
			}
		}
		h, sure, ok := edgeHeader(r)
		if ok && t.Spaced && i+1 < len(t.Rows) && len(r.Cells) > len(t.Rows[i+1].Cells) && !h.endsAdjoin() {
			continue // headings of several words, such as "From Pit To Pit"
		}
		if ok && (sure || !t.Recurs(i, h.ends)) {
			return h, true
		}
	}
	return header{}, false
}

// twoRowHeader reads rows i and i+1 as one header. A heading of the upper row spans the empty cells on its right.
func twoRowHeader(t grid.Grid, i int) (header, bool) {
	if t.Spaced || i+1 >= len(t.Rows) {
		return header{}, false
	}
	upper, lower := t.Rows[i], t.Rows[i+1]
	width := max(len(upper.Cells), len(lower.Cells))
	filled := upper.Filled()
	spans := len(slices.Compact(slices.Clone(filled))) < width || len(lower.Filled()) < width
	if width > widestHeader || len(filled) < 2 || !spans || lower.Gap || upper.HasNumber() || lower.HasNumber() {
		return header{}, false
	}
	below, _, lowerSuffices := edgeHeader(lower)
	joined, above := grid.Row{Line: lower.Line, Width: width}, ""
	for column := range width {
		low := lower.Cell(column)
		if upper.Cell(column) != "" || low == "" {
			above = upper.Cell(column)
		}
		heading := strings.TrimSpace(above + " " + low)
		_, _, ofEnd := interpret.OfEnd(heading)
		switch {
		case lowerSuffices && slices.Contains(below.ends[:], column) || low == above:
			heading = low
		case low == "" || ofEnd || interpret.OfEdge(heading):
		case interpret.OfEdge(low) || lowerSuffices:
			heading = low
		case interpret.OfEdge(above) && interpret.IsUnit(strings.Trim(low, "()[]")):
			heading = above + " (" + low + ")"
		}
		joined.Cells = append(joined.Cells, heading)
	}
	h, _, ok := edgeHeader(joined)
	h.extraRows = lower.Line - upper.Line
	if !ok || lower.Cell(h.ends[0]) == "" || t.Recurs(i+1, h.ends) {
		return h, false
	}
	// Below a row that is a header by itself, only words for a node are headings, and not the first edge.
	_, _, upperSuffices := edgeHeader(upper)
	return h, !upperSuffices || interpret.NamesANode(lower.Cell(h.ends[0])) && lower.Cell(h.ends[0]) == lower.Cell(h.ends[1])
}

// joinHeadings puts together the words of headings such as "node a" and "length (km)", down to this width.
func joinHeadings(r grid.Row, width int) grid.Row {
	if len(r.Cells) > widestHeader {
		return r
	}
	r.Cells = slices.Clone(r.Cells)
	for i := 0; i+1 < len(r.Cells) && len(r.Cells) > width; i++ {
		joined := r.Cells[i] + " " + r.Cells[i+1]
		if strings.EqualFold(r.Cells[i], "node") || interpret.OfEdge(joined) {
			r.Cells = slices.Replace(r.Cells, i, i+2, joined)
			i--
		}
	}
	return r
}

// commentHeader looks for a header such as "# u v cost".
func commentHeader(t grid.Grid) (header, bool) {
	for _, r := range slices.Backward(t.Comments) {
		if h, _, ok := edgeHeader(joinHeadings(r, t.Rows[0].Width)); ok && len(h.Cells) == t.Rows[0].Width {
			return h, true
		}
	}
	return header{}, false
}

// startsWithHeader tells a first row of unknown headings from a first edge. A heading
// is of another kind than the values below it, and is never among them.
func (r *reader) startsWithHeader(t grid.Grid) (bool, error) {
	first, rest := t.Rows[0], t.Rows[1:]
	if len(rest) == 0 || len(first.Cells) > widestHeader || r.readAs() == identify.Edges || r.readAs() == identify.Counted {
		return false, nil
	}
	e := newEvidence(rest)
	if first.HasNumber() {
		return numbersColumns(first, e), nil
	}
	if slices.ContainsFunc(first.Cells[min(2, len(first.Cells)):], interpret.OfEdge) {
		return true, nil
	}
	columns := e.candidates(nil)
	for _, i := range columns {
		if _, recurs := e.ids[draft.Fold(first.Cell(i))]; recurs {
			return false, nil
		}
	}
	known, unlike := 0, 0
	for i, heading := range first.Cells[:min(len(first.Cells), comparedColumns)] {
		switch c := e.column(i); {
		case interpret.Blank(heading) || isDictionary(heading):
		case c.numbers:
			return true, nil
		case interpret.IsHeading(heading):
			known++
		case hasDigit(heading) != hasDigit(rest[0].Cell(i)) && !slices.ContainsFunc(rest, func(row grid.Row) bool { return hasDigit(row.Cell(i)) == hasDigit(heading) }):
			unlike++
		case len(heading) == 1 && len(rest) > 2 && !slices.ContainsFunc(rest, func(row grid.Row) bool { return len(row.Cell(i)) < 3 }):
			unlike++ // a letter above words
		}
	}
	words := len(first.Filled())
	switch {
	case 2*known >= words || known+unlike == words || known > 0 && words > 2:
		return true, nil
	case len(rest) < 2 || words < 2 || len(columns) < 2 || namedAlike(first.Cell(columns[0]), rest[0].Cell(columns[0])):
		return false, nil
	case r.graph.Choices.Ends != "":
		return true, nil // the answer to the doubt below
	}
	r.show(nil, t.Rows)
	return false, r.doubtEnds(first.Line, first.Cells, e.pairs(columns),
		"no name of the first row recurs, so it may be a header; "+
			"if it is an edge, give %v edges, and if it is a header, name the ends",
		setting.Option("ReadAs"))
}

// numbersColumns reports whether r is the header that pandas gives columns without names: 0, 1, 2,
// after an empty cell above the index, or above values of another kind.
func numbersColumns(r grid.Row, below *evidence) bool {
	if r.Cells[0] == "" {
		return len(r.Cells) > 2 && r.Cells[1] == "0" && grid.IsCounting(r.Cells[1:])
	}
	if len(r.Cells) < 2 || r.Cells[0] != "0" || !grid.IsCounting(r.Cells) {
		return false
	}
	last := len(r.Cells) - 1
	allFractions := !slices.ContainsFunc(below.rows, func(row grid.Row) bool { x, ok := interpret.Number(row.Cell(last)); return !ok || x > 1 })
	return !below.column(0).numbers && !below.column(1).numbers || last > 1 && allFractions && below.column(last).measures
}

func hasDigit(s string) bool { return strings.ContainsFunc(s, unicode.IsDigit) }

// namedAlike reports whether two names follow one scheme: single letters, or the same word with a number.
func namedAlike(x, y string) bool {
	stem := func(s string) string { return strings.TrimRightFunc(s, unicode.IsDigit) }
	return len([]rune(x)) == 1 && len([]rune(y)) == 1 || x != stem(x) && stem(x) != "" && stem(x) == stem(y)
}

// withRowNames adds the heading that R leaves out above its column of row names, if the rows have such a column.
func (h header) withRowNames(rows []grid.Row) header {
	if len(rows) == 0 || slices.ContainsFunc(rows, func(r grid.Row) bool { return r.Width != h.Width+1 }) {
		return h
	}
	ends := [2]int{0, 1}
	if named, ok := interpret.Ends(h.Cells); ok {
		ends = named
	}
	e := newEvidence(rows)
	plain, shifted := e.pair(ends), e.pair([2]int{ends[0] + 1, ends[1] + 1})
	asRWrites := h.InQuotes.Has(0) && !slices.ContainsFunc(rows, func(r grid.Row) bool { return !r.InQuotes.Has(0) || !grid.IsNumber(r.Cells[0]) })
	better := shifted.shares && (!plain.shares || shifted.score() > plain.score() && plain.loops > 0)
	if e.column(0).unique && !e.column(ends[1]+1).measures && (better || asRWrites && shifted.score() >= plain.score()) {
		h.Cells, h.Width = slices.Concat([]string{"row name"}, h.Cells), h.Width+1
	}
	return h
}

// checkNotOnlyNames refuses a table whose one row is a header, of a matrix or of anything else.
func checkNotOnlyNames(rows []grid.Row) error {
	r := rows[0]
	words := r.Filled()
	if len(rows) > 1 || len(words) < 2 || isArrow(words[1]) {
		return nil
	}
	cornered := r.Cells[0] == ""
	valued := slices.ContainsFunc(words[2:], func(cell string) bool { return grid.IsNumber(cell) || interpret.Blank(cell) || isDictionary(cell) })
	if !valued && (cornered || len(words) > 2) || grid.IsCounting(words) && (cornered || len(words) > 3) {
		return draft.Errorf(r.Line, "%s looks like a header with no rows below it: add them, or get the whole file if this one is cut off; if it is an edge, put source,target above it", r.Quoted())
	}
	return nil
}
