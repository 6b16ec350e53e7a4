package grid

import (
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/syntax"
)

// quotedCell reads a cell that starts with a quote. If text follows the closing
// quote, one of the two is stray, and a stray quote never joins lines.
func (s *splitter) quotedCell() (string, error) {
	rest, end := s.Rest(), 0
	for end == 0 || strings.HasPrefix(rest[end:], `"`) {
		next := strings.IndexByte(rest[end+1:], '"')
		if next < 0 {
			return "", syntax.UnclosedQuote(s.Line, rest[1:])
		}
		end += next + 2
	}
	before := s.Scanner
	inside := strings.ReplaceAll(s.Take(end)[1:end-1], `""`, `"`)
	after := s.Take(s.plainLength())
	if strings.TrimSpace(after) == "" {
		return inside, nil
	}
	s.grid.StrayQuotes = append(s.grid.StrayQuotes, before.Line)
	if !strings.Contains(inside, "\n") {
		return inside + after, nil
	}
	s.Scanner = before
	return strings.TrimSuffix(s.Take(s.plainLength())[1:], `"`), nil
}

// bracketedLength returns the length of what Python prints as one value, such as
// (0, 1), {'p': 0.9} or 'New York', if the cell starts with one. Else it returns 0.
func (s *splitter) bracketedLength() int {
	kind := strings.IndexByte("([{'", s.Peek())
	if kind < 0 || s.At < s.unbracketed || s.delimiter == "\t" {
		return 0
	}
	opening, closing := s.Peek(), ")]}'"[kind]
	rest, n, depth := s.Rest(), 1, 1
	for ; n < len(rest) && rest[n] != '\n' && depth > 0; n++ {
		switch rest[n] {
		case closing:
			depth--
		case opening:
			depth++
		}
	}
	// An apostrophe may also start a name, as in 's-Hertogenbosch, and be followed by one within another.
	endsCell := n == len(rest) || rest[n] == '\n' || rest[n] == s.delimiter[0]
	if depth > 0 || opening == '\'' && !endsCell {
		s.unbracketed = s.At + n
		return 0
	}
	return n
}

// A tallRow is the text of a row that takes several lines.
type tallRow struct {
	text string
	line int
}

// checkNoRowIsSwallowed refuses two quotes, such as inch marks or ditto marks,
// that enclose what would otherwise be a row: a line with as many cells as the
// first, and with a number where that has one or a cell that another row has too.
func (s *splitter) checkNoRowIsSwallowed() error {
	if len(s.tall) == 0 {
		return nil
	}
	const compared = 8 // columns
	known := map[string]bool{}
	for _, r := range s.grid.Rows {
		for _, cell := range r.Cells[:min(len(r.Cells), compared)] {
			known[cell] = cell != ""
		}
	}
	cellsOf := func(line string) []string {
		if s.delimiter == AnySpace {
			return strings.Fields(line)
		}
		return strings.Split(line, string(s.delimiter))
	}
	for _, tall := range s.tall {
		lines := strings.Split(tall.text, "\n")
		first := cellsOf(lines[0])
		for i, line := range lines[1:] {
			cells := cellsOf(line)
			// In a row that is rightly split over lines, no two of them have all its cells.
			if len(first) < max(2, s.grid.usualWidth()) || len(cells) < len(first) {
				continue
			}
			for column, above := range first {
				if cell := strings.Trim(cells[column], `" `); IsNumber(cell) && IsNumber(above) || known[cell] {
					return draft.Errorf(tall.line, "a quote on this line encloses line %d, %s, which looks like a row of its own: remove the quote, or write it twice within a quoted cell",
						tall.line+1+i, draft.Quote(line))
				}
			}
		}
	}
	return nil
}

// usualWidth returns the number of cells that the widest of the first rows has.
func (t Grid) usualWidth() (width int) {
	for _, r := range t.Rows[:min(len(t.Rows), 5)] {
		width = max(width, len(r.Cells))
	}
	return width
}
