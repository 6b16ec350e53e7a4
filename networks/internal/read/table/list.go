package table

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/syntax"
)

// readList reads rows of two ends and perhaps values. A name alone is a node without edges.
func readList(g *draft.Graph, t grid) error {
	rows := t.rows
	if first := rows[0]; len(rows) > 1 && len(first.cells) <= 2 && len(first.cells) < len(rows[1].cells) && first.cell(len(first.cells)-1) == strconv.Itoa(len(rows)-1) {
		g.Notef("%s on %s was read as the size of the network, and skipped", first.quoted(), g.Place(first.line))
		rows = rows[1:]
	}
	if last := rows[len(rows)-1]; len(rows) > 1 && last.cell(1) == "" && isTotal(last.cells[0]) {
		g.Notef("%s on %s was skipped as a total", last.quoted(), g.Place(last.line))
		rows = rows[:len(rows)-1]
	}
	var attrs []draft.Attr
	var names []string
	var alone []row
	for _, r := range rows {
		if t.spaced && len(r.cells) > 2 && isArrow(r.cells[1]) {
			r.cells = slices.Concat(r.cells[:1], r.cells[2:])
		}
		attrs = attrs[:0]
		for i := 2; i < len(r.cells); i++ {
			for len(names) <= i {
				names = append(names, syntax.PositionalName(len(names)))
			}
			switch cell := r.cells[i]; {
			case isDictionary(cell):
				attrs = appendDictionary(attrs, cell, r.line)
			case i == 2 && t.spaced && !interpret.Blank(cell) && !isNumber(cell):
				return draft.Errorf(r.line, "%s is not an edge, since %s is not a number: write two nodes and then p or cost, with quotes round a name that has a space", r.quoted(), draft.Quote(cell))
			case cell != "":
				attrs = append(attrs, draft.Attr{Name: names[i], Text: cell, Line: r.line})
			}
		}
		var err error
		if len(r.cells) == 1 {
			alone, err = append(alone, r), g.Mention(r.cells[0], r.line, nil)
		} else {
			err = g.Join(draft.Edge{Source: r.cells[0], Target: r.cells[1], Line: r.line}, attrs)
		}
		if err != nil {
			return err
		}
	}
	return finishList(g, t, alone, len(names))
}

func finishList(g *draft.Graph, t grid, alone []row, width int) error {
	first := t.rows[0]
	switch {
	case len(g.Edges) == 0:
		return draft.Errorf(first.line, "%s is not an edge, nor the start of a format that netrel reads: write two nodes on each line, as in A,B,0.99", first.quoted())
	case len(alone) > 0 && (width > 0 || len(alone) > len(g.Edges) || strings.ContainsAny(alone[0].cells[0], "{}[]<>")):
		return draft.Errorf(alone[0].line, "the row %s has only one end: give the edge both, or get the whole file if this one is cut off", alone[0].quoted())
	case !t.spaced && !g.Localised && width > 3 && !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(2) != "0" }):
		return draft.Errorf(first.line, "the third cell of %s and of every row is 0, as if decimal commas had split the numbers: write 0.9, or add a header", first.quoted())
	case width == 0 && !slices.ContainsFunc(t.rows, func(r row) bool { return !isNameAndFraction(r) }):
		return draft.Errorf(first.line, "%s has one name and a number, as has every row: give each end a cell of its own, as in A,B,0.99", first.quoted())
	case len(alone) > 0:
		g.Notef("%s on %s has no second name, so it was read as a node, as was any like it", alone[0].quoted(), g.Place(alone[0].line))
	}
	if width > 4 {
		g.Notef("the columns after the fourth have no name, and were ignored")
	}
	g.Notef("the table has no header, so its first two columns were read as the ends of each edge")
	return nil
}

// isArrow reports whether a word only joins two ends, as in "A -- B".
func isArrow(word string) bool {
	return slices.Contains([]string{"-", "--", "->", "<->", "–", "—", "→", "↔"}, word)
}

// isNameAndFraction reports whether the row is like "A-B 0.9", where the number is no node.
func isNameAndFraction(r row) bool {
	x, ok := interpret.Number(r.cell(1))
	return ok && x > 0 && x < 1 && !isNumber(r.cells[0])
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
