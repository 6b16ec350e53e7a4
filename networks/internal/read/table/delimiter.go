package table

import (
	"slices"
	"strings"

	"netrel/networks/internal/read/table/grid"
)

// chooseDelimiter takes the first delimiter that yields a header, else the first that parts
// most rows into ends that share their names, else the first that parts most rows, else any.
// Those that are rarer within a cell come first. It returns the text without a line that names the delimiter.
func chooseDelimiter(text string) (string, grid.Delimiter) {
	// Excel's own way to name the delimiter.
	if first, _, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.EqualFold(first[:4], "sep=") {
		return text[len(first):], grid.Delimiter(first[4:])
	}
	candidates := []grid.Delimiter{"\t", ";", "|", ",", grid.WideSpace, grid.AnySpace}
	samples := map[grid.Delimiter]grid.Grid{}
	for _, d := range candidates {
		samples[d] = grid.Sample(text, d)
	}
	candidates = slices.DeleteFunc(candidates, func(d grid.Delimiter) bool { return isWithinCells(d, samples[d], samples[grid.AnySpace]) })
	partsMost := func(t grid.Grid) bool { return parted(t) > 0 && 2*parted(t) >= len(t.Rows) }
	keepsQuotes := func(t grid.Grid) bool { return partsMost(t) && len(t.StrayQuotes) == 0 }
	// Where tabs or wide spaces part every row, "From Pit" is one heading.
	aligned := slices.ContainsFunc(candidates, func(d grid.Delimiter) bool {
		return (d == "\t" || d == grid.WideSpace) && partsMost(samples[d]) && uneven(samples[d]) == 0
	})
	for _, serves := range []func(grid.Grid) bool{
		func(t grid.Grid) bool { h, ok := findHeader(t); return ok && (!t.Spaced || !aligned || h.endsAdjoin()) },
		func(t grid.Grid) bool { return keepsQuotes(t) && (!t.Spaced || uneven(t) == 0) && someColumnsShare(t) },
		func(t grid.Grid) bool { return keepsQuotes(t) && !t.Spaced },
		partsMost,
		func(t grid.Grid) bool { return parted(t) > 0 },
	} {
		for _, d := range candidates {
			if serves(samples[d]) {
				return text, d
			}
		}
	}
	return text, ","
}

// withoutQuotedLines undoes what a spreadsheet does to a table that it has opened as one column: it saves
// each whole line in quotes. The evidence is that every line is one such cell, and that the first holds a header.
func withoutQuotedLines(text string) string {
	if !strings.HasPrefix(text, `"`) {
		return text
	}
	var inner strings.Builder
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		cell := strings.TrimSuffix(strings.TrimPrefix(line, `"`), `"`)
		if line != "" && len(cell) != len(line)-2 || strings.Contains(strings.ReplaceAll(cell, `""`, ""), `"`) {
			return text
		}
		inner.WriteString(strings.ReplaceAll(cell, `""`, `"`) + "\n")
	}
	if _, headed := findHeader(grid.Sample(chooseDelimiter(inner.String()))); !headed {
		return text
	}
	return inner.String()
}

// isWithinCells reports whether d, which splits the text into t, only stands within the cells or aligns them.
func isWithinCells(d grid.Delimiter, t, spaced grid.Grid) bool {
	if len(t.Rows) == 0 {
		return false
	}
	last := t.Rows[len(t.Rows)-1]
	switch d {
	case "\t":
		return uneven(t) > uneven(spaced) || strings.HasSuffix(last.Cells[0], ",") || strings.HasSuffix(last.Cells[0], ";")
	case ",":
		return commasAreWithinValues(spaced)
	case grid.WideSpace:
		_, headed := findHeader(t)
		return uneven(t) >= uneven(spaced) || !headed && (len(last.Cells) < 3 || strings.Contains(last.Cell(len(last.Cells)-1), " "))
	}
	return false
}

// someColumnsShare reports whether two columns have a name in common. Of cells that spaces
// part, only the first two count, since any words of a name may recur.
func someColumnsShare(t grid.Grid) bool {
	e := newEvidence(t.Rows)
	if t.Spaced {
		return e.pair([2]int{0, 1}).convincing()
	}
	return slices.ContainsFunc(e.pairs(e.candidates(nil)), func(p pair) bool { return p.shares })
}

// parted counts the rows that have several cells.
func parted(t grid.Grid) (rows int) {
	for _, r := range t.Rows {
		if len(r.Cells) > 1 {
			rows++
		}
	}
	return rows
}

// uneven counts the rows, below any title, that do not have the usual width.
func uneven(t grid.Grid) int {
	rows := t.Rows[max(0, slices.IndexFunc(t.Rows, func(r grid.Row) bool { return r.Width > 1 })):]
	counts, most := map[int]int{}, 0
	for _, r := range rows {
		counts[r.Width]++
		most = max(most, counts[r.Width])
	}
	return len(rows) - most
}

// commasAreWithinValues reports whether, in a text split at spaces, most rows
// with a comma have it only after the two ends, in a number or a dictionary.
func commasAreWithinValues(t grid.Grid) bool {
	balance := 0
	for _, r := range t.Rows {
		first := slices.IndexFunc(r.Cells, func(cell string) bool { return strings.Contains(cell, ",") })
		switch {
		case first < 0:
		case first >= 2 && grid.IsNumber(r.Cells[first]) || isDictionary(r.Cells[first]):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}
