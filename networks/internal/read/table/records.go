package table

import "netrel/networks/internal/draft"

// A Record is a row of a table that another format holds, as JSON holds a data frame.
type Record struct {
	Cells []string
	Line  int
}

// ReadRecords reads records as any other table. The first may be the header.
func ReadRecords(g *draft.Graph, records []Record) error {
	var t grid
	for _, r := range records {
		if err := t.add(r.Cells, r.Line); err != nil {
			return err
		}
	}
	_, err := readGrid(g, t)
	return err
}
