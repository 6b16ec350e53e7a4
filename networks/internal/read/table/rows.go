package table

import (
	"slices"
	"strings"
	"unicode"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A row is a line of a table that is not blank. Its cells are trimmed, and the last is not empty.
type row struct {
	cells []string
	line  int
	// width counts the empty cells at the end as well.
	width int
	// gap says that a blank line came before.
	gap bool
}

func newRow(cells []string, line int) row {
	r := row{cells: cells, line: line, width: len(cells)}
	for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
		r.cells = r.cells[:len(r.cells)-1]
	}
	return r
}

// cell returns "" beyond the end of the row.
func (r row) cell(i int) string {
	if i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

// isRule reports whether the row only draws a line, as under the header of a table in Markdown.
func (r row) isRule() bool {
	ruled := 0
	for _, cell := range r.cells {
		if len(cell) >= 3 && strings.Trim(cell, "-=:+ ") == "" {
			ruled++
		} else if cell != "" {
			return false
		}
	}
	return ruled > 0 && ruled >= r.width-2 // a border at each side leaves an empty cell
}

// A grid is a table from a text or a sheet.
type grid struct {
	rows []row
	// comments are those above the first row, split like it. One may be the header.
	comments []row
	// disabled are the first lines that start as a comment but may be rows, with the sign in their first cell.
	disabled []row
	// spaced says that spaces part the cells, so that none can be empty.
	spaced bool
	// gap says that the last line was blank.
	gap    bool
	values int
}

// mostRows allows for a header, every edge in both directions, and a row for each node.
const mostRows = 1 + 2*limit.Edges + limit.Nodes

// add appends a row unless it is blank or a rule.
func (t *grid) add(cells []string, line int) error {
	r := newRow(cells, line)
	r.gap = t.gap
	for _, cell := range cells {
		t.values += draft.Weight(cell)
	}
	if t.values > limit.Values {
		return draft.TooMany(line, limit.Values, "values")
	}
	if r.isRule() {
		return nil
	}
	if t.gap = len(r.cells) == 0; t.gap {
		return nil
	}
	if len(t.rows) == mostRows {
		return draft.TooMany(line, limit.Edges, "edges")
	}
	t.rows = append(t.rows, r)
	return nil
}

// addComment keeps a comment that may be the header, or a row whose first name starts with the sign.
func (t *grid) addComment(sign, comment string, line int, d delimiter) {
	const most, longest = 100, 1 << 16
	above := len(t.rows) == 0
	mayBeRow := !strings.HasPrefix(comment, " ") && strings.Contains(comment, string(d)) && len(t.disabled) < most
	if above && len(t.comments) == most || !above && !mayBeRow {
		return
	}
	cells, _ := (&splitter{Scanner: syntax.NewScanner(comment[:min(len(comment), longest)]), delimiter: d}).cells()
	if above {
		t.comments = append(t.comments, row{cells: cells, line: line})
	}
	if mayBeRow && len(cells) > 0 && (!above || slices.ContainsFunc(cells[1:], func(cell string) bool { return cell != "" && isCost(cell) })) {
		t.disabled = append(t.disabled, newRow(slices.Concat([]string{sign + cells[0]}, cells[1:]), line))
	}
}

// A delimiter parts the cells of a line.
type delimiter string

const (
	anySpace  delimiter = " "
	wideSpace delimiter = "  " // as between aligned columns, whose cells may hold single spaces
)

// A splitter cuts text into rows. Quotes work as in RFC 4180, with spaces allowed round them.
type splitter struct {
	syntax.Scanner
	delimiter delimiter
}

// split reads up to most rows. After an error the grid holds the rows before it.
func (s *splitter) split(most int) (grid, error) {
	t := grid{spaced: s.delimiter == anySpace}
	// Where nodes are called "#1", a line that starts so is no comment.
	hashNames := !t.spaced && strings.Contains(s.Text, string(s.delimiter)+"#")
	for !s.Done() && len(t.rows) < most {
		line := s.Line
		s.skipSpaces()
		if sign, comment := s.comment(hashNames); sign != "" {
			t.addComment(sign, comment, line, s.delimiter)
			continue
		}
		cells, err := s.cells()
		if err == nil {
			err = t.add(cells, line)
		}
		if err != nil {
			return t, err
		}
	}
	return t, nil
}

// comment takes a line that starts with #, % or //, and returns that sign and the rest. The sign is "" for any other line.
func (s *splitter) comment(hashNames bool) (sign, comment string) {
	start := s.At
	if hashNames && s.Peek() == '#' && !strings.HasPrefix(s.Rest(), "# ") || !s.Accept("#") && !s.Accept("%") && !s.Accept("//") {
		return "", ""
	}
	sign = s.Text[start:s.At]
	comment, _, _ = strings.Cut(s.Rest(), "\n")
	s.Take(min(len(comment)+1, len(s.Rest())))
	return sign, comment
}

func (s *splitter) skipSpaces() {
	s.TakeUntil(func(r rune) bool { return r == '\n' || r == '\t' && s.delimiter == "\t" || !unicode.IsSpace(r) })
}

// cells reads one row, and its line end.
func (s *splitter) cells() ([]string, error) {
	cells := make([]string, 0, 4)
	for len(cells) <= limit.Values {
		s.skipSpaces()
		if s.delimiter[0] == ' ' && len(cells) >= 2 && s.Peek() == '#' {
			s.TakeUntil(func(r rune) bool { return r == '\n' })
		}
		if s.delimiter[0] != ' ' || s.Peek() != '\n' && !s.Done() {
			cell, err := s.cell()
			if err != nil {
				return nil, err
			}
			cells = append(cells, syntax.Unguard(strings.TrimSpace(cell)))
		}
		if s.Done() {
			break
		}
		if s.Peek() == '\n' {
			s.Take(1)
			break
		}
		s.Accept(string(s.delimiter))
	}
	return cells, nil
}

func (s *splitter) cell() (string, error) {
	var quoted string
	if s.Peek() == '"' {
		rest, end := s.Rest(), 0
		for end == 0 || strings.HasPrefix(rest[end:], `"`) {
			next := strings.IndexByte(rest[end+1:], '"')
			if next < 0 {
				return "", syntax.UnclosedQuote(s.Line, rest[1:])
			}
			end += next + 2
		}
		quoted = strings.ReplaceAll(s.Take(end)[1:end-1], `""`, `"`)
	}
	switch {
	case s.delimiter == anySpace && s.Peek() != '{':
		return quoted + s.TakeUntil(unicode.IsSpace), nil
	case s.delimiter == anySpace: // NetworkX ends a line with a dictionary
		return quoted + s.TakeUntil(func(r rune) bool { return r == '\n' }), nil
	}
	rest, n := s.Rest(), 0
	for n < len(rest) && rest[n] != '\n' && (rest[n] != s.delimiter[0] || !strings.HasPrefix(rest[n:], string(s.delimiter))) {
		n++
	}
	return quoted + s.Take(n), nil
}
