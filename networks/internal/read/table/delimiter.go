package table

import (
	"math"
	"slices"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/syntax"
)

// Read reads CSV, TSV, a bare list of edges or a matrix.
func Read(g *draft.Graph, text string) (identify.Kind, error) {
	if err := checkLineLengths(text); err != nil {
		return identify.CSV, err
	}
	s := splitter{Scanner: syntax.NewScanner(text)}
	// Excel's own way to name the delimiter.
	if first, _, _ := strings.Cut(text, "\n"); len(first) == len("sep=;") && strings.EqualFold(first[:4], "sep=") {
		s.delimiter = delimiter(first[4:])
		s.Take(len(first))
	} else {
		s.delimiter = chooseDelimiter(text)
	}
	if err := s.checkSize(); err != nil {
		return identify.CSV, err
	}
	t, err := s.split(math.MaxInt)
	if err != nil {
		return identify.CSV, err
	}
	if len(t.disabled) > 0 {
		g.Notef("line %d was skipped as a comment, as was any like it; if it is an edge, put its first cell in quotes", t.disabled[0].line)
	}
	g.Localised = s.delimiter != "," && s.delimiter != anySpace
	return readGrid(g, t)
}

// sample splits the first rows of a text.
func sample(text string, d delimiter) grid {
	const rows, bytes = 100, 1 << 20
	t, _ := (&splitter{Scanner: syntax.NewScanner(text[:min(len(text), bytes)]), delimiter: d}).split(rows)
	return t
}

// Matches reports whether the text is surely a table: it has a header of edges, or reads as several edges.
// Nearly any text is a table of one edge.
func Matches(text string) bool {
	if _, headed := sample(text, chooseDelimiter(text)).findHeader(); headed {
		return true
	}
	var trial draft.Graph
	_, err := Read(&trial, text)
	return err == nil && len(trial.Edges) > 1
}

// chooseDelimiter takes the first delimiter that yields a header, else the first
// that parts most rows, else any. Those that are rarer within a cell come first.
func chooseDelimiter(text string) delimiter {
	candidates := []delimiter{"\t", ";", "|", ",", wideSpace, anySpace}
	samples := map[delimiter]grid{}
	for _, d := range candidates {
		samples[d] = sample(text, d)
	}
	spaced := samples[anySpace]
	candidates = slices.DeleteFunc(candidates, func(d delimiter) bool {
		t := samples[d]
		if len(t.rows) == 0 {
			return false
		}
		last := t.rows[len(t.rows)-1]
		switch d {
		case "\t": // tabs may only align columns that something else parts
			return t.uneven() > spaced.uneven() || strings.HasSuffix(last.cells[0], ",") || strings.HasSuffix(last.cells[0], ";")
		case ",":
			return spaced.commasAreWithinValues()
		case wideSpace:
			_, headed := t.findHeader()
			return t.uneven() >= spaced.uneven() || !headed && (len(last.cells) < 3 || strings.Contains(last.cell(len(last.cells)-1), " "))
		}
		return false
	})
	for _, serves := range []func(grid) bool{
		func(t grid) bool { _, ok := t.findHeader(); return ok },
		func(t grid) bool { return t.parted() > 0 && 2*t.parted() >= len(t.rows) },
		func(t grid) bool { return t.parted() > 0 },
	} {
		for _, d := range candidates {
			if serves(samples[d]) {
				return d
			}
		}
	}
	return ","
}

func (t grid) parted() (rows int) {
	for _, r := range t.rows {
		if len(r.cells) > 1 {
			rows++
		}
	}
	return rows
}

// uneven counts the rows, below any title, that do not have the usual width.
func (t grid) uneven() int {
	rows := t.rows[max(0, slices.IndexFunc(t.rows, func(r row) bool { return r.width > 1 })):]
	counts, most := map[int]int{}, 0
	for _, r := range rows {
		counts[r.width]++
		most = max(most, counts[r.width])
	}
	return len(rows) - most
}

// commasAreWithinValues reports whether, in a text split at spaces, most rows
// with a comma have it only after the two ends, in a number or a dictionary.
func (t grid) commasAreWithinValues() bool {
	balance := 0
	for _, r := range t.rows {
		first := slices.IndexFunc(r.cells, func(cell string) bool { return strings.Contains(cell, ",") })
		switch {
		case first < 0:
		case first >= 2 && isNumber(r.cells[first]) || isDictionary(r.cells[first]):
			balance++
		default:
			balance--
		}
	}
	return balance > 0
}
