package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// isTotal reports whether a cell is the label of a row that sums up others.
func isTotal(cell string) bool {
	const longest = len("общий итог:")
	return len(cell) <= longest && slices.Contains([]string{
		"total", "totals", "subtotal", "sub-total", "sub total", "grand total", "overall", "sum", "average", "mean", "count",
		"summe", "gesamt", "gesamtergebnis", "totale", "totaal", "totalt", "total général", "итого", "всего", "общий итог", "合計", "合计", "总计", "總計", "합계",
	}, strings.ToLower(strings.TrimSuffix(cell, ":")))
}

// mentionsTotal reports whether a cell starts or ends with such a label, as "Total cost" and "North total" do.
func mentionsTotal(cell string) bool {
	words := strings.Fields(cell)
	return isTotal(cell) || len(words) > 1 && (isTotal(words[0]) || isTotal(words[len(words)-1]))
}

// isFilledTotal reports whether row i is a total with something in the place of both ends,
// as "Total, 4 links" has. Neither is then a node, unless it is the number of edges.
func isFilledTotal(g *draft.Graph, rows []grid.Row, i int, ends [2]int) bool {
	row := rows[i]
	label, other := row.Cell(ends[0]), row.Cell(ends[1])
	if len(g.Edges) == 0 || !isTotal(label) && !isTotal(row.Cells[0]) && !(strings.Contains(other, " ") && countsEdges(g, other) && mentionsTotal(label)) {
		return false
	}
	_, labelIsNode := g.Find(label)
	_, otherIsNode := g.Find(other)
	const ahead = 100
	usedLater := slices.ContainsFunc(rows[i+1:min(len(rows), i+ahead)], func(later grid.Row) bool {
		return later.Cell(ends[1]) == label || !isTotal(later.Cells[0]) && !grid.IsNumber(other) && (later.Cell(ends[0]) == other || later.Cell(ends[1]) == other)
	})
	return !labelIsNode && !usedLater && (!otherIsNode || other == strconv.Itoa(len(g.Edges)))
}

// sumsUp reports whether the last row is a total, whatever its label: it starts with a word,
// names no node, and has a number that is the sum of the three or more above it.
func sumsUp(g *draft.Graph, rows []grid.Row, ends [2]int) bool {
	last, above := rows[len(rows)-1], rows[:len(rows)-1]
	_, sourceIsNode := g.Find(last.Cell(ends[0]))
	_, targetIsNode := g.Find(last.Cell(ends[1]))
	if len(above) < 3 || sourceIsNode || targetIsNode || grid.IsNumber(last.Cells[0]) {
		return false
	}
	for column, cell := range last.Cells[:min(len(last.Cells), comparedColumns)] {
		total, _ := interpret.Number(cell)
		sum, terms := 0.0, 0
		for _, row := range above {
			if x, _ := interpret.Number(row.Cell(column)); x > 0 {
				sum, terms = sum+x, terms+1
			}
		}
		if terms >= 3 && total > 1 && math.Abs(sum-total) < 1e-9*total && !slices.Contains(ends[:], column) {
			return true
		}
	}
	return false
}

// countsEdges reports whether a cell is the number of edges so far and a word, as "4 links" and "(4 rows)" are.
func countsEdges(g *draft.Graph, cell string) bool {
	return strings.HasPrefix(strings.TrimPrefix(cell, "("), strconv.Itoa(len(g.Edges))+" ")
}
