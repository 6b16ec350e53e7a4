package xlsx

import (
	"cmp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/read/table/grid"
	"netrel/networks/internal/syntax"
)

// readSheet reads the rows of one sheet into t.
func (b *workbook) readSheet(index int, t *grid.Grid) error {
	const headerRows = 50 // among which the headings are looked for
	last, measured := 0, map[int]bool{}
	return b.walk(b.sheets[index].part, func(r *syntax.XMLReader, e syntax.Element) error {
		if e.Is("mergeCell") {
			return fillDown(t, index, e.Attr("ref"))
		}
		if !e.Is("row") {
			return nil
		}
		number, _ := strconv.Atoi(e.Attr("r"))
		number = min(max(number, last+1), sheetLines-1)
		row := grid.Row{Line: index*sheetLines + number, Gap: last == 0 || number > last+1}
		last = number
		column := -1
		var names map[int]string
		err := r.Children(func(c syntax.Element) error {
			column = max(column+1, columnOf(c.Attr("r")))
			value, name, err := b.cell(r, c, measured[column])
			if len(t.Rows) < headerRows && !measured[column] && interpret.OfMeasure(value) {
				measured[column] = true
			}
			if value != "" {
				row.Cells = append(append(row.Cells, make([]string, column-len(row.Cells))...), value)
			}
			if name != "" {
				if names == nil {
					names = map[int]string{}
				}
				names[column] = name
			}
			return err
		})
		for column, name := range names {
			b.shown = append(b.shown, shownName{index, row.Line, column, name})
		}
		return cmp.Or(err, t.Add(row))
	})
}

// columnOf returns the column, from 0, of a reference such as "AB12", or -1.
func columnOf(reference string) int {
	column := 0
	for _, letter := range []byte(reference[:min(3, len(reference))]) {
		if letter >= 'A' && letter <= 'Z' {
			column = 26*column + int(letter-'A') + 1
		}
	}
	return column - 1
}

func rowOf(reference string) int {
	row, _ := strconv.Atoi(strings.TrimLeft(reference, "ABCDEFGHIJKLMNOPQRSTUVWXYZ"))
	return min(max(row, 0), sheetLines-1)
}

// rowsFrom returns the rows from this line on.
func rowsFrom(t *grid.Grid, line int) []grid.Row {
	return t.Rows[sort.Search(len(t.Rows), func(i int) bool { return t.Rows[i].Line >= line }):]
}

// fillDown gives the value of merged cells, such as "A2:A5", to each of their rows that has anything else.
func fillDown(t *grid.Grid, sheet int, area string) error {
	from, to, _ := strings.Cut(area, ":")
	column, top, bottom := columnOf(from), sheet*sheetLines+rowOf(from), sheet*sheetLines+rowOf(to)
	rows := rowsFrom(t, top)
	if column < 0 || len(rows) == 0 || rows[0].Line != top || rows[0].Cell(column) == "" {
		return nil
	}
	value := rows[0].Cells[column]
	rows[0].Spans = rows[0].Spans || columnOf(to) > column
	for i := 1; i < len(rows) && rows[i].Line <= bottom; i++ {
		r := &rows[i]
		missing := max(0, column+1-len(r.Cells))
		if t.Values += missing + draft.Weight(value); t.Values > limit.Values {
			return draft.TooMany(r.Line, limit.Values, "values")
		}
		r.Cells = append(r.Cells, make([]string, missing)...)
		r.Cells[column], r.Merged, r.Width = value, r.Merged.With(column), len(r.Cells)
	}
	return nil
}

// cell returns the value of a cell as text, and the name that its format may make of a number.
// In a column of measures, any word that the format shows after a number is its unit.
// A formula gives the result that was saved with it.
func (b *workbook) cell(r *syntax.XMLReader, c syntax.Element, measured bool) (value, name string, err error) {
	var formula string
	err = r.Children(func(e syntax.Element) (err error) {
		switch e.Name.Local {
		case "v":
			value, err = r.Text()
		case "is":
			value, err = richText(r)
		case "f":
			formula, err = r.Text()
		}
		return err
	})
	switch kind := c.Attr("t"); {
	case value == "" && formula != "" && kind != "str":
		return "=" + formula, "", err // never computed, so it must not pass for an empty cell
	case kind == "s":
		if i, bad := strconv.Atoi(value); bad == nil && i >= 0 && i < len(b.strings) {
			return b.strings[i], "", err
		}
		return "#REF!", "", err
	case kind != "" && kind != "n":
		return value, "", err
	}
	x, bad := strconv.ParseFloat(value, 64)
	if bad != nil {
		return value, "", err
	}
	var format numberFormat
	if style, _ := strconv.Atoi(c.Attr("s")); style >= 0 && style < len(b.formats) {
		format = b.formats[style]
	}
	return format.value(x, measured), format.name(x), err
}

// A shownName is a number that its format shows as a name, as 7 is shown as 007.
type shownName struct {
	sheet, line, column int
	name                string
}

// matchNames writes a number as it is shown wherever someone has typed that very text, so that the two are one node.
func matchNames(sheets []Sheet, shown []shownName) {
	if len(shown) == 0 {
		return
	}
	typed := map[string]bool{}
	for _, s := range shown {
		typed[s.name] = false
	}
	for _, sheet := range sheets {
		for _, r := range sheet.Rows {
			for _, cell := range r.Cells {
				if _, isShown := typed[cell]; isShown {
					typed[cell] = true
				}
			}
		}
	}
	for _, s := range slices.DeleteFunc(shown, func(s shownName) bool { return !typed[s.name] }) {
		rowsFrom(&sheets[s.sheet].Grid, s.line)[0].Cells[s.column] = s.name
	}
}
