package networks

import (
	"slices"

	"netrel/networks/internal/draft"
)

// A Preview is the start of a table as netrel reads it. Its text is the file's, and may hold control characters.
type Preview struct {
	// Rows are the first rows below any header. A file that is no table has none.
	Rows [][]string
	// Columns has an entry for each column of those rows.
	Columns []PreviewColumn
	// Sheets are those of a workbook, and Sheet is the one that is shown.
	Sheets []string
	Sheet  string
}

// A PreviewColumn says how one column is read.
type PreviewColumn struct {
	// Heading is empty in a table without a header.
	Heading string
	// Name is what [Options.PField] and its like call the column. It is empty if they cannot choose it.
	Name string
	// Role is "source", "target", "p", "cost", "length" or the like, "node" for a value of an end, and "" for a column that is not used.
	Role string
}

// Inspect is like [Load], and also returns a preview of a table, even with an error.
func Inspect(source string, options Options) (Preview, File, error) {
	var seen draft.Preview
	options.preview = &seen
	file, err := Load(source, options)
	p := Preview{Rows: seen.Rows, Sheets: seen.Sheets, Sheet: seen.Sheet}
	for _, row := range p.Rows {
		p.Columns = append(p.Columns, make([]PreviewColumn, max(0, len(row)-len(p.Columns)))...)
	}
	if seen.Headed {
		for i, heading := range p.Rows[0] {
			p.Columns[i].Heading = heading
		}
		p.Rows = p.Rows[1:]
	}
	for i, name := range seen.Names[:min(len(seen.Names), len(p.Columns))] {
		c := &p.Columns[i]
		c.Name, c.Role = name, seen.Roles[name]
		if side := slices.Index(seen.Ends[:], i); side >= 0 {
			c.Name, c.Role = "", []string{"source", "target"}[side]
		} else if name == "" && c.Heading != "" {
			c.Role = "node"
		}
	}
	return p, file, err
}
