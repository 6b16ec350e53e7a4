package table

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/read/table/grid"
)

// An adjacency is the evidence that each row is a node and then its neighbours.
type adjacency struct {
	// possible says that no node has two rows or is its own neighbour, and that no cell is a fraction.
	possible bool
	// ragged says that the rows differ in length, and wide that some has more than one neighbour.
	ragged, wide bool
	// closed says that every neighbour has a row, and symmetric that it names the node in turn.
	closed, symmetric bool
	// laterNodes says that a cell after the first neighbour names a node with a row, and mixed that a row has both numbers and words.
	laterNodes, mixed bool
}

func weighLists(rows []grid.Row) (a adjacency) {
	heads := make(map[string]bool)
	for _, r := range rows {
		if heads[r.Cells[0]] || r.Cells[0] == "" {
			return adjacency{}
		}
		heads[r.Cells[0]] = true
		a.ragged, a.wide = a.ragged || len(r.Cells) != len(rows[0].Cells), a.wide || len(r.Cells) > 2
	}
	arcs := map[[2]string]bool{}
	a.closed = true
	for _, r := range rows {
		for i, name := range r.Cells[1:] {
			if name == "" {
				continue
			}
			x, isNumber := interpret.Number(name)
			noNode := isDictionary(name) || interpret.Blank(name) || isNumber && x != float64(int(x))
			if name == r.Cells[0] || noNode && !heads[name] || arcs[[2]string{r.Cells[0], name}] && isNumber {
				return adjacency{}
			}
			if arcs[[2]string{r.Cells[0], name}] = true; len(arcs) > 2*limit.Edges {
				return adjacency{}
			}
			a.closed = a.closed && heads[name]
			a.laterNodes = a.laterNodes || i > 0 && heads[name]
			a.mixed = a.mixed || isNumber != grid.IsNumber(r.Cells[0]) && !heads[name]
		}
	}
	a.possible, a.symmetric = true, true
	for arc := range arcs {
		a.symmetric = a.symmetric && arcs[[2]string{arc[1], arc[0]}]
	}
	return a
}

// lists returns the rows of an adjacency list, without a header such as "node, neighbours",
// and with the lines of a METIS file, which name no node of their own, numbered.
func lists(t grid.Grid) []grid.Row {
	rows := withoutArrows(t.WithoutMargin().Rows)
	if numbered := metisLists(rows); numbered != nil {
		return numbered
	}
	if first := rows[0]; len(rows) > 1 && !first.HasNumber() && interpret.NamesANode(first.Cells[0]) && !t.Recurs(0, [2]int{0, 1}) {
		rows = rows[1:]
	}
	if len(rows) > 1 && slices.Equal(rows[0].Cells, []string{strconv.Itoa(len(rows) - 1)}) && !weighLists(rows).possible {
		rows = rows[1:] // the number of nodes
	}
	if !slices.ContainsFunc(rows, func(r grid.Row) bool { return len(r.Cells) > 2 }) {
		if separator := listSeparator([2]int{0, 1}, rows); separator != "" {
			rows = withLists([2]int{0, 1}, rows, separator)
		}
	}
	return rows
}

// metisLists reads "n m" and then the neighbours of the nodes 1 to n, a line for each. It returns nil unless all that agrees.
func metisLists(rows []grid.Row) []grid.Row {
	counts := wholeNumbers(rows[0].Cells)
	if len(counts) < 2 || len(counts) > 3 || len(counts) == 3 && counts[2] != 0 || counts[0] < len(rows)-1 || counts[0] > 2*len(rows) {
		return nil
	}
	numbered, arcs := make([]grid.Row, counts[0]), 0
	for i := range numbered {
		numbered[i] = grid.Row{Cells: []string{strconv.Itoa(i + 1)}, Line: rows[0].Line}
	}
	for i, r := range rows[1:] {
		if len(rows)-1 < counts[0] { // the line of a node without neighbours is blank
			i = r.Line - rows[0].Line - 1
		}
		if i < 0 || i >= len(numbered) {
			return nil
		}
		numbered[i].Cells, numbered[i].Line, arcs = append(numbered[i].Cells, r.Cells...), r.Line, arcs+len(r.Cells)
	}
	if arcs == 0 || arcs != 2*counts[1] || !weighLists(numbered).symmetric {
		return nil
	}
	return numbered
}

// findAdjacency returns the table's rows as lists of neighbours if it surely is an adjacency list, and a doubt if it may be one.
func (r *reader) findAdjacency(t grid.Grid) (rows []grid.Row, sure bool, doubt error) {
	rows = lists(t)
	a := weighLists(rows)
	var title []grid.Row
	if body := t.WithoutTitle(); len(body.Rows) < len(t.Rows) && !a.symmetric {
		if below := lists(body); weighLists(below).closed {
			title, rows, a = t.Rows[:len(t.Rows)-len(body.Rows)], below, weighLists(below)
		}
	}
	// A lower triangle of costs has a 0 at the end of every row.
	triangle := !slices.ContainsFunc(rows, func(row grid.Row) bool { return row.Cells[len(row.Cells)-1] != "0" })
	if !a.possible || !a.wide || a.mixed || len(rows) < 2 || triangle {
		return nil, false, nil
	}
	// In "1 2 5" the last number may be a cost, unless the lists bear each other out.
	numbers := grid.IsNumber(rows[0].Cells[0])
	switch {
	case a.symmetric && (len(rows) > 3 || a.ragged || !numbers), a.closed && (!numbers || a.ragged && weighLists(rows[1:]).ragged):
		r.noteTitle(title)
		return rows, true, nil
	case numbers && a.ragged && weighLists(rows[1:]).ragged, !numbers && a.laterNodes:
		doubt = draft.Doubtf(rows[0].Line, "ReadAs", []string{string(identify.Adjacency), string(identify.Edges)},
			"each row may be an edge with its values, or a node with its neighbours, as in an adjacency list")
	}
	return nil, false, doubt
}

// readAdjacency reads rows of a node and its neighbours. Each edge may be listed at one end or at both.
func (r *reader) readAdjacency(rows []grid.Row) error {
	if err := r.addNeighbours(rows); err != nil {
		return err
	}
	return r.readSections(nil)
}

func (r *reader) addNeighbours(rows []grid.Row) error {
	g := r.graph
	g.Tabular, g.Symmetric = true, g.Choices.Repeats != draft.Parallel
	for _, row := range rows {
		if err := g.Mention(row.Cells[0], row.Line, nil); err != nil {
			return err
		}
	}
	for _, row := range rows {
		for _, name := range row.Cells[1:] {
			if name == "" || name == "-" {
				continue
			}
			if err := checkNotFailed(name, row.Line); err != nil {
				return err
			}
			if err := g.Join(draft.Edge{Source: row.Cells[0], Target: name, Line: row.Line, Directed: g.Symmetric}, nil); err != nil {
				return err
			}
		}
	}
	g.Notef("the table was read as an adjacency list: in each row, a node and then its neighbours")
	return nil
}

// readColonLists reports whether every line is like "A: B C", "A: [B, C]" or "A -> B, C", and reads them or returns the doubt.
func readColonLists(g *draft.Graph, text string) (bool, error) {
	r := &reader{graph: g}
	if r.readAs() != identify.Adjacency && !r.free() {
		return false, nil
	}
	var t grid.Grid
	sign, separator, line := ":", " ", 0
	if start := text[:min(len(text), 4096)]; strings.Contains(start, " -> ") && strings.Contains(start, ", ") && !strings.Contains(start, "{") {
		sign = " ->" // without commas, "A -> B C" is split like any table
	}
	for written := range strings.Lines(text) {
		if line++; strings.TrimSpace(written) == "" || strings.HasPrefix(written, "#") {
			continue
		}
		head, rest, found := strings.Cut(written, sign)
		if !found || strings.ContainsAny(head, ",;|\t{>") || rest != "" && !strings.ContainsAny(rest[:1], " \t\n") {
			return false, nil
		}
		if i := strings.IndexAny(rest, ",;"); i >= 0 {
			separator = rest[i : i+1]
		}
		if err := t.Add(grid.Row{Cells: []string{strings.Trim(head, ` "'`), strings.TrimSpace(rest)}, Line: line}); err != nil {
			return true, err
		}
	}
	written := t.Rows
	t = grid.Grid{}
	for _, row := range written {
		row.Cells = slices.Concat(row.Cells[:1], listItems(row.Cell(1), separator))
		if err := t.Add(row); err != nil {
			return true, err
		}
	}
	if len(t.Rows) == 0 {
		return false, nil
	}
	r.show(nil, t.Rows)
	heads, listed, shared := map[string]bool{}, 0, 0
	for _, row := range t.Rows {
		heads[row.Cells[0]] = true
	}
	for _, row := range t.Rows {
		for _, name := range row.Cells[1:] {
			if listed++; heads[name] {
				shared++
			}
		}
	}
	if a := weighLists(t.Rows); r.free() && (!a.possible || a.mixed || 2*shared < listed || shared == 0) {
		return true, draft.Doubtf(t.Rows[0].Line, "ReadAs", []string{string(identify.Adjacency)}, "each line starts with a name, but what follows may not be its neighbours, as it is in an adjacency list")
	}
	return true, r.readAdjacency(t.Rows)
}

// listItems splits a list, which may have brackets round it and quotes round its items.
func listItems(list, separator string) (items []string) {
	for item := range strings.SplitSeq(strings.ReplaceAll(strings.Trim(list, "[]{}"), "\t", " "), separator) {
		if item = strings.Trim(item, ` "'`); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// withLists returns rows of a node and its neighbours, from rows that have the list of them in one cell.
func withLists(ends [2]int, rows []grid.Row, separator string) []grid.Row {
	rows = slices.Clone(rows)
	for i, r := range rows {
		rows[i].Cells = slices.Concat([]string{r.Cell(ends[0])}, listItems(r.Cell(ends[1]), separator))
	}
	return rows
}

// listSeparator returns what parts the neighbours, if each node has one row and a list of them in one cell. Else it returns "".
func listSeparator(ends [2]int, rows []grid.Row) string {
	heads := map[string]bool{}
	for _, r := range rows {
		if heads[r.Cell(ends[0])] {
			return ""
		}
		heads[r.Cell(ends[0])] = true
	}
	for _, separator := range []string{";", "|", ",", " "} {
		items, nodes := 0, 0
		for _, r := range rows {
			list := listItems(r.Cell(ends[1]), separator)
			if len(list) < 2 || heads[r.Cell(ends[1])] {
				continue
			}
			for _, item := range list {
				if items++; heads[item] {
					nodes++
				}
			}
		}
		// "Oslo North" is one name, though Oslo is a node.
		if 2*nodes > items {
			return separator
		}
	}
	return ""
}
