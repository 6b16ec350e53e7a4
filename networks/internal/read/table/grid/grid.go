// Package grid holds a table as rows of cells, and cuts text into them. It does not know what the cells stand for.
package grid

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
)

// A Row is a line of a table that is not blank. Its cells are trimmed, and the last is not empty.
type Row struct {
	Cells []string
	Line  int
	// Width counts the empty cells at the end as well.
	Width int
	// Gap says that a blank line came before.
	Gap bool
	// Spans says that a cell is merged with those on its right.
	Spans bool
	// InQuotes holds the cells that were written in quotes, and Merged those that are merged with the cell above.
	InQuotes, Merged Columns
}

// Columns is a set of the first 32 columns.
type Columns uint32

// Has reports whether the column is in the set.
func (c Columns) Has(column int) bool { return c>>column&1 == 1 }

// With returns the set with one more column.
func (c Columns) With(column int) Columns { return c | 1<<column }

// Cell returns "" beyond the end of the row.
func (r Row) Cell(i int) string {
	if i < len(r.Cells) {
		return r.Cells[i]
	}
	return ""
}

// Filled returns the cells that are not empty.
func (r Row) Filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// Quoted writes the row for a message.
func (r Row) Quoted() string { return draft.Quote(strings.TrimSpace(strings.Join(r.Cells, " "))) }

// HasNumber reports whether any cell is a number.
func (r Row) HasNumber() bool { return slices.ContainsFunc(r.Cells, IsNumber) }

// trimmed returns the row without its last empty cells, which count in its Width.
func (r Row) trimmed() Row {
	r.Width = len(r.Cells)
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	return r
}

// isRule reports whether the row only draws a line, as under the header of a table in Markdown.
func (r Row) isRule() bool {
	ruled := 0
	for _, cell := range r.Cells {
		if len(cell) >= 3 && strings.Trim(cell, "-=:+ ") == "" {
			ruled++
		} else if cell != "" {
			return false
		}
	}
	return ruled > 0 && ruled >= r.Width-2 // a border at each side leaves an empty cell
}

// A Grid is a table from a text or a sheet.
type Grid struct {
	Rows []Row
	// Comments are those above the first row, split like it. One may be the header.
	Comments []Row
	// Disabled are the first lines that start as a comment but may be rows, with the sign in their first cell.
	Disabled []Row
	// Spaced says that spaces part the cells, so that none can be empty.
	Spaced bool
	// StrayQuotes are the lines with a quote that encloses no whole cell.
	StrayQuotes []int
	// Values counts the cells against the limit.
	Values int

	// gap says that the last line was blank.
	gap bool
}

// mostRows allows for a header, every edge in both directions, and a row for each node.
const mostRows = 1 + 2*limit.Edges + limit.Nodes

// Add appends a row unless it is blank or a rule.
func (t *Grid) Add(r Row) error {
	for _, cell := range r.Cells {
		t.Values += draft.Weight(cell)
	}
	if t.Values > limit.Values {
		return draft.TooMany(r.Line, limit.Values, "values")
	}
	if r = r.trimmed(); r.isRule() {
		return nil
	}
	r.Gap = r.Gap || t.gap
	if t.gap = len(r.Cells) == 0; t.gap {
		return nil
	}
	if len(t.Rows) == mostRows {
		return draft.TooMany(r.Line, limit.Edges, "edges")
	}
	t.Rows = append(t.Rows, r)
	return nil
}

// Recurs reports whether row i has, in one of two columns, a name that another row has there too: a node's, then.
func (t Grid) Recurs(i int, columns [2]int) bool {
	names := []string{t.Rows[i].Cell(columns[0]), t.Rows[i].Cell(columns[1])}
	return slices.ContainsFunc(t.Rows, func(r Row) bool {
		return (slices.Contains(names, r.Cell(columns[0])) || slices.Contains(names, r.Cell(columns[1]))) && !slices.Equal(r.Cells, t.Rows[i].Cells)
	})
}

// WithoutTitle drops the first rows of a table without a header, if they are words that name no node.
func (t Grid) WithoutTitle() Grid {
	const longest = 20
	for range longest {
		if len(t.Rows) < 2 {
			break
		}
		first, next, last := t.Rows[0], t.Rows[1], t.Rows[len(t.Rows)-1]
		words := first.Filled()
		if len(t.Rows) == 2 && first.Cells[0] == "" && words[0] == last.Cells[0] {
			break // the header of a matrix of one node
		}
		prose := t.Spaced && len(next.Cells) > 1 && len(first.Cells) != len(last.Cells) && len(first.Cells) != len(next.Cells)
		if len(words) > 1 && (!prose || t.Recurs(0, [2]int{0, 1})) || IsNumber(words[0]) || interpret.Blank(words[0]) {
			break
		}
		t.Rows = t.Rows[1:]
	}
	return t
}

// Margin counts the columns on the left that are empty in every row.
func (t Grid) Margin() int {
	margin := len(t.Rows[0].Cells)
	for _, r := range t.Rows {
		margin = min(margin, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	return margin
}

// WithoutMargin drops those columns.
func (t Grid) WithoutMargin() Grid {
	if margin := t.Margin(); margin > 0 {
		t.Rows = slices.Clone(t.Rows)
		for i := range t.Rows {
			r := &t.Rows[i]
			r.Cells, r.Width, r.InQuotes, r.Merged = r.Cells[margin:], r.Width-margin, r.InQuotes>>margin, r.Merged>>margin
		}
	}
	return t
}

// IsNumber reports whether a cell is a number, with or without a unit.
func IsNumber(cell string) bool {
	_, ok := interpret.Number(cell)
	return ok || interpret.IsMeasured(cell)
}

// IsCounting reports whether the cells are 0, 1, 2 and so on, or 1, 2, 3.
func IsCounting(cells []string) bool {
	start, _ := strconv.Atoi(cells[0])
	for i, cell := range cells {
		if cell != strconv.Itoa(start+i) {
			return false
		}
	}
	return start == 0 || start == 1
}

// IsFailedFormula reports whether a cell is what a spreadsheet shows for a formula without a result, such as #REF! or #N/A.
func IsFailedFormula(cell string) bool {
	name, marked := strings.CutPrefix(cell, "#")
	if !marked {
		return strings.HasPrefix(cell, "Err:5")
	}
	return slices.Contains([]string{"N/A", "NV", "N/D", "N/B", "Н/Д"}, name) ||
		len(name) > 3 && name == strings.ToUpper(name) && !strings.Contains(name, " ") && strings.ContainsAny(name[len(name)-1:], "!?")
}
