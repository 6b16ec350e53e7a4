package table

import (
	"cmp"
	"slices"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// readList reads rows of two ends and perhaps values, without a header. A name alone is a node without edges.
func (r *reader) readList(t grid.Grid) error {
	g := r.graph
	rows, size, err := r.withoutCounts(r.withoutFrame(withoutArrows(t.Rows)))
	if err != nil {
		return err
	}
	sections := splitSections(section{}, rows)
	if rows = sections[0].rows; len(rows) == 0 {
		return draft.Errorf(t.Rows[0].Line, "the file has no edge: write two nodes on each line, as in A,B,0.99")
	}
	if !slices.ContainsFunc(rows, func(row grid.Row) bool { return !isNameAndFraction(row) }) {
		return draft.Errorf(rows[0].Line, "%s has one name and a number, as has every row: give each end a cell of its own, as in A,B,0.99", rows[0].Quoted())
	}
	r.show(nil, rows)
	ends, err := r.bareEnds(rows)
	if err != nil {
		return err
	}
	names := r.nameColumns(rows, ends)
	var attrs []draft.Attr
	var alone []grid.Row
	for i, row := range rows {
		source, target := row.Cell(ends[0]), row.Cell(ends[1])
		if i > 0 && (target == "" && mentionsTotal(row.Cells[0]) || isFilledTotal(g, rows, i, ends)) {
			g.Notef("%s on %s was skipped as a total", row.Quoted(), g.Place(row.Line))
			continue
		}
		attrs = attrs[:0]
		for column, cell := range row.Cells {
			switch {
			case cell == "" || slices.Contains(ends[:], column):
			case isDictionary(cell):
				attrs = appendDictionary(attrs, cell, row.Line)
			case column == 2 && ends[1] == 1 && t.Spaced && r.free() && !interpret.Blank(cell) && !grid.IsNumber(cell):
				return draft.Errorf(row.Line, "%s is not an edge, since %s is not a number: write two nodes and then p or cost, with quotes round a name that has a space", row.Quoted(), draft.Quote(cell))
			default:
				attrs = append(attrs, draft.Attr{Name: names[column], Text: cell, Line: row.Line})
			}
		}
		if len(row.Cells) == 1 {
			alone, err = append(alone, row), g.Mention(row.Cells[0], row.Line, nil)
		} else {
			err = g.Join(draft.Edge{Source: source, Target: target, Line: row.Line}, attrs)
		}
		if err := cmp.Or(err, checkNotFailed(source, row.Line), checkNotFailed(target, row.Line)); err != nil {
			return err
		}
	}
	if err := r.checkList(t.Spaced, rows, alone, len(names)); err != nil {
		return err
	}
	g.Notef("the table has no header, so its columns %d and %d were read as the ends of each edge", ends[0]+r.margin+1, ends[1]+r.margin+1)
	return cmp.Or(r.addUntouchedNodes(size), r.readSections(sections[1:]))
}

// nameColumns names the columns by their numbers, and says which of them may be p or cost:
// the two after the ends and, if the ends are not the first two, any column of fractions.
func (r *reader) nameColumns(rows []grid.Row, ends [2]int) (names []string) {
	for _, row := range rows {
		for len(names) < len(row.Cells) {
			names = append(names, interpret.Unnamed(len(names)+1))
		}
	}
	if last := max(ends[0], ends[1]); last > 1 {
		e := newEvidence(rows[:min(len(rows), 200)])
		r.graph.Unheaded = []string{}
		for i, name := range names[:min(len(names), comparedColumns)] {
			if i > last && i <= last+2 || e.column(i).measures && e.column(i).numbers {
				r.graph.Unheaded = append(r.graph.Unheaded, name)
			}
		}
	}
	r.showColumns(ends, names)
	return names
}

// checkList refuses a list that was read, but shows that it is damaged or is no list of edges.
func (r *reader) checkList(spaced bool, rows, alone []grid.Row, width int) error {
	g, first := r.graph, rows[0]
	pushedOut := slices.IndexFunc(rows, func(row grid.Row) bool {
		// A name with the separator in it pushes the other end into the third cell.
		_, isNode := g.Find(row.Cell(2))
		return isNode && !grid.IsNumber(row.Cell(2))
	})
	switch {
	case len(g.Edges) == 0:
		return draft.Errorf(first.Line, "%s is not an edge, nor the start of a format that netrel reads: write two nodes on each line, as in A,B,0.99", first.Quoted())
	case len(alone) > 0 && (width > 2 || len(alone) > len(g.Edges) || strings.ContainsAny(alone[0].Cells[0], "{}[]<>")):
		return draft.Errorf(alone[0].Line, "the row %s has only one end: give the edge both, or get the whole file if this one is cut off", alone[0].Quoted())
	case !spaced && !g.Localised && width > 3 && !slices.ContainsFunc(rows, func(row grid.Row) bool { return row.Cell(2) != "0" }):
		return draft.Errorf(first.Line, "the third cell of %s and of every row is 0, as if decimal commas had split the numbers: write 0.9, or add a header", first.Quoted())
	case pushedOut >= 0 && r.free() && max(g.Preview.Ends[0], g.Preview.Ends[1]) == r.margin+1:
		return draft.Doubtf(rows[pushedOut].Line, "ReadAs", []string{string(identify.Adjacency), string(identify.Edges)},
			"the third cell of %s names a node, too: put quotes round a name that holds the separator, or say what the rows are", rows[pushedOut].Quoted())
	case len(alone) > 0:
		g.Notef("%s on %s has no second name, so it was read as a node, as was any like it", alone[0].Quoted(), g.Place(alone[0].Line))
	}
	return nil
}

// withoutArrows drops the sign between the ends of rows such as "A -- B".
func withoutArrows(rows []grid.Row) []grid.Row {
	hasArrow := func(r grid.Row) bool { return len(r.Cells) > 2 && isArrow(r.Cells[1]) }
	if !slices.ContainsFunc(rows, hasArrow) {
		return rows
	}
	rows = slices.Clone(rows)
	for i, r := range rows {
		if hasArrow(r) {
			rows[i].Cells = slices.Concat(r.Cells[:1], r.Cells[2:])
		}
	}
	return rows
}

// withPairsSplit gives each end a cell of its own, if every row is one cell such as "A-B", "A->B" or "(A, B)", and the ends share their names.
func withPairsSplit(rows []grid.Row) []grid.Row {
	if len(rows) < 2 || slices.ContainsFunc(rows, func(r grid.Row) bool { return len(r.Cells) > 1 || r.InQuotes != 0 }) {
		return rows
	}
	for _, sign := range []string{",", "<->", "->", "--", "-", "–", "→"} {
		var pairs []grid.Row
		for _, r := range rows {
			if r.Cells = listItems(strings.Trim(r.Cells[0], "()"), sign); len(r.Cells) != 2 && (sign != "," || len(r.Cells) != 3) {
				break
			}
			r.Width = len(r.Cells)
			pairs = append(pairs, r)
		}
		if len(pairs) == len(rows) && newEvidence(pairs).pair([2]int{0, 1}).convincing() {
			return pairs
		}
	}
	return rows
}

// isNameAndFraction reports whether the row is like "A-B 0.9", where the number is no node.
func isNameAndFraction(r grid.Row) bool {
	x, ok := interpret.Number(r.Cell(1))
	return ok && len(r.Cells) == 2 && x > 0 && x < 1 && !grid.IsNumber(r.Cells[0])
}

// isArrow reports whether a word only joins two ends, as in "A -- B".
func isArrow(word string) bool {
	return slices.Contains([]string{"-", "--", "->", "<->", "–", "—", "→", "↔"}, word)
}

func isDictionary(cell string) bool {
	return strings.HasPrefix(cell, "{") && strings.HasSuffix(cell, "}")
}

// appendDictionary reads the plain values of a Python dictionary, as NetworkX writes one after each edge.
func appendDictionary(attrs []draft.Attr, dictionary string, line int) []draft.Attr {
	for entry := range strings.SplitSeq(strings.Trim(dictionary, "{}"), ",") {
		if name, value, ok := strings.Cut(entry, ":"); ok {
			if inner, ok := strings.CutPrefix(value, " np.float64("); ok {
				value = strings.TrimSuffix(inner, ")")
			}
			attrs = append(attrs, draft.Attr{Name: strings.Trim(name, ` '"`), Text: strings.Trim(value, ` '"`), Line: line})
		}
	}
	return attrs
}
