package nodelink

import (
	"cmp"
	"slices"
	"strconv"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/read/table"
	"netrel/networks/internal/syntax"
)

// A frame collects JSON that is really a table, as pandas writes one, for the reader of tables.
type frame struct {
	header  []string
	columns map[string]int
	rows    []table.Record
}

// set puts a value in a row, which is at most one past the last.
func (f *frame) set(row int, a draft.Attr) error {
	column, known := f.columns[a.Name]
	if !known {
		if f.columns == nil {
			f.columns = map[string]int{}
		}
		column = len(f.header)
		f.columns[a.Name], f.header = column, append(f.header, a.Name)
	}
	if row == len(f.rows) {
		f.rows = append(f.rows, table.Record{Line: a.Line})
	}
	switch {
	case len(f.rows) > 2*limit.Edges:
		return draft.TooMany(a.Line, limit.Edges, "edges")
	case len(f.rows)*len(f.header) > limit.Values:
		return draft.TooMany(a.Line, limit.Values, "values")
	}
	cells := &f.rows[row].Cells
	*cells = append(*cells, make([]string, max(0, column+1-len(*cells)))...)
	(*cells)[column] = a.Text
	return nil
}

// read hands the rows over. They may all stand on one line, so a message names them by their number.
func (f *frame) read(g *draft.Graph) error {
	records := append([]table.Record{{Cells: f.header, Line: 1}}, f.rows...)
	if len(g.Nodes) == 0 {
		g.Locate = func(line int) string { return "row " + strconv.Itoa(line-1) }
		for i := range records {
			records[i].Line = i + 1
		}
	}
	for i := 1; i < len(records); i++ { // the reader of tables tells rows apart by their lines
		records[i].Line = max(records[i].Line, records[i-1].Line+1)
	}
	return table.ReadRecords(g, records)
}

// readFrame reads an object of columns, each an array or an object by row ("columns" and "list"
// in pandas), or one with "columns" and "data" ("split"). It reports whether the text is either.
func readFrame(g *draft.Graph, text string) (bool, error) {
	r := syntax.NewJSONReader(text)
	var names []string
	starts := map[string]syntax.Scanner{}
	err := r.Object(func(key string) error {
		if c := r.Peek(); (c == '[' || c == '{') && len(names) < widestFrame {
			names, starts[key] = append(names, key), r.Scanner
		}
		return r.Ignore()
	})
	var f frame
	cell := func(row int, name string) error {
		line, quoted := r.Line, r.Peek() == '"'
		text, err := r.Flat()
		return cmp.Or(err, f.set(row, draft.Attr{Name: name, Text: asID(text, quoted), Line: line}))
	}
	switch {
	case err != nil:
		return false, err
	case slices.Contains(names, "columns") && slices.Contains(names, "data"):
		r.Scanner, names = starts["columns"], nil
		err = r.Array(func() error {
			name, err := r.Flat()
			if names = append(names, name); len(names) > widestFrame {
				return draft.TooMany(r.Line, widestFrame, "columns")
			}
			return err
		})
		if err != nil {
			return true, err
		}
		r.Scanner = starts["data"]
		err = r.Array(func() error {
			row, column := len(f.rows), -1
			return r.Array(func() error {
				if column++; column == len(names) {
					return r.Expected(`the end of the row, by the names in "columns",`)
				}
				return cell(row, names[column])
			})
		})
	case hasEnds(names) || g.Choices.Ends != "":
		rows := map[string]int{}
		inRow := func(key, name string) error {
			if _, known := rows[key]; !known {
				rows[key] = len(rows)
			}
			return cell(rows[key], name)
		}
		for i := 0; i < len(names) && err == nil; i++ {
			r.Scanner = starts[names[i]]
			if place := -1; r.Peek() == '[' {
				err = r.Array(func() error { place++; return inRow(strconv.Itoa(place), names[i]) })
			} else {
				err = r.Object(func(key string) error { return inRow(key, names[i]) })
			}
		}
	default:
		return false, nil
	}
	if err != nil {
		return true, err
	}
	return true, f.read(g)
}

const widestFrame = 2000
