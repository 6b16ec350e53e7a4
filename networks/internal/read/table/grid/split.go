package grid

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A Delimiter parts the cells of a line.
type Delimiter string

// The delimiters that are more than one character.
const (
	AnySpace  Delimiter = " "
	WideSpace Delimiter = "  " // as between aligned columns, whose cells may hold single spaces
)

// Split cuts a text into rows. Quotes work as in RFC 4180, with spaces allowed round them.
func Split(text string, d Delimiter) (Grid, error) {
	s := newSplitter(text, d)
	if err := s.checkSize(); err != nil {
		return Grid{}, err
	}
	s.grid.Rows = make([]Row, 0, min(strings.Count(text, "\n")+1, mostRows))
	if err := s.split(math.MaxInt); err != nil {
		return s.grid, err
	}
	return s.grid, s.checkNoRowIsSwallowed()
}

// Sample splits the first rows of a text, as far as it can.
func Sample(text string, d Delimiter) Grid {
	const rows, bytes = 100, 1 << 20
	s := newSplitter(text[:min(len(text), bytes)], d)
	_ = s.split(rows) // the rows before an error still show the delimiter
	return s.grid
}

type splitter struct {
	syntax.Scanner
	delimiter Delimiter
	grid      Grid
	// tall are the rows with a line end inside quotes.
	tall []tallRow
	// unbracketed is the offset up to which a bracket is known never to close.
	unbracketed int
}

func newSplitter(text string, d Delimiter) *splitter {
	return &splitter{Scanner: syntax.NewScanner(text), delimiter: d, grid: Grid{Spaced: d == AnySpace}}
}

// split reads up to most rows.
func (s *splitter) split(most int) error {
	// Where nodes are called "#1", a line that starts so is no comment.
	hashNames := !s.grid.Spaced && strings.Contains(s.Text, string(s.delimiter)+"#")
	for !s.Done() && len(s.grid.Rows) < most {
		start, line := s.At, s.Line
		s.skipSpaces()
		if sign, comment := s.comment(hashNames); sign != "" {
			s.addComment(sign, comment, line)
			continue
		}
		r, err := s.row()
		if err != nil {
			return err
		}
		if written := strings.TrimSuffix(s.Text[start:s.At], "\n"); r.InQuotes != 0 && strings.Contains(written, "\n") {
			s.tall = append(s.tall, tallRow{written, line})
		}
		if err := s.grid.Add(r); err != nil {
			return err
		}
	}
	return nil
}

// comment takes a line that starts with #, % or //, and returns that sign and the rest. The sign is "" for any other line.
func (s *splitter) comment(hashNames bool) (sign, comment string) {
	if s.Peek() == '#' {
		first := s.Rest()[:s.plainLength()]
		if hashNames && !strings.HasPrefix(s.Rest(), "# ") || IsFailedFormula(first) {
			return "", ""
		}
	}
	start := s.At
	if !s.Accept("#") && !s.Accept("%") && !s.Accept("//") {
		return "", ""
	}
	sign = s.Text[start:s.At]
	comment, _, _ = strings.Cut(s.Rest(), "\n")
	s.Take(min(len(comment)+1, len(s.Rest())))
	return sign, comment
}

// addComment keeps a comment that may be the header, or a row whose first name starts with the sign.
func (s *splitter) addComment(sign, comment string, line int) {
	const most, longest = 100, 1 << 16
	t := &s.grid
	above := len(t.Rows) == 0
	mayBeRow := !strings.HasPrefix(comment, " ") && strings.Contains(comment, string(s.delimiter)) && len(t.Disabled) < most
	if above && len(t.Comments) == most || !above && !mayBeRow {
		return
	}
	r, _ := newSplitter(comment[:min(len(comment), longest)], s.delimiter).row()
	if r.Line = line; above {
		t.Comments = append(t.Comments, r)
	}
	isValue := func(cell string) bool { return cell != "" && (IsNumber(cell) || interpret.Blank(cell)) }
	if mayBeRow && len(r.Cells) > 0 && (!above || slices.ContainsFunc(r.Cells[1:], isValue)) {
		r.Cells = slices.Concat([]string{sign + r.Cells[0]}, r.Cells[1:])
		t.Disabled = append(t.Disabled, r.trimmed())
	}
}

func (s *splitter) skipSpaces() {
	s.TakeUntil(func(r rune) bool { return r == '\n' || r == '\t' && s.delimiter == "\t" || !unicode.IsSpace(r) })
}

// row reads one row, and its line end.
func (s *splitter) row() (Row, error) {
	r := Row{Cells: make([]string, 0, 4), Line: s.Line}
	spaces := s.delimiter[0] == ' '
	for len(r.Cells) <= limit.Values {
		s.skipSpaces()
		if spaces && len(r.Cells) >= 2 && s.Peek() == '#' {
			s.TakeUntil(func(r rune) bool { return r == '\n' })
		}
		if s.Peek() == '"' {
			r.InQuotes = r.InQuotes.With(len(r.Cells))
		}
		if !spaces || s.Peek() != '\n' && !s.Done() {
			cell, err := s.cell()
			if err != nil {
				return Row{}, err
			}
			r.Cells = append(r.Cells, syntax.Unguard(strings.TrimSpace(cell)))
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
	return r, nil
}

func (s *splitter) cell() (string, error) {
	if s.Peek() == '"' {
		return s.quotedCell()
	}
	start := s.At
	s.Take(s.bracketedLength())
	s.Take(s.plainLength())
	return s.Text[start:s.At], nil
}

// plainLength returns the number of bytes up to the next delimiter or line end.
func (s *splitter) plainLength() int {
	rest, n := s.Rest(), 0
	if s.delimiter == AnySpace {
		if n = strings.IndexFunc(rest, unicode.IsSpace); n < 0 {
			return len(rest)
		}
		return n
	}
	for n < len(rest) && rest[n] != '\n' && (rest[n] != s.delimiter[0] || !strings.HasPrefix(rest[n:], string(s.delimiter))) {
		n++
	}
	return n
}
