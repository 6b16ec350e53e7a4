package grid

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
)

// The checks of this file refuse a table that is past a limit in one pass, before any cell is made.

// CheckLineLengths refuses a line that is too long for a table.
func CheckLineLengths(text string) error {
	for start := 0; len(text)-start > limit.Line; {
		end := strings.LastIndexByte(text[start:start+limit.Line+1], '\n')
		if end < 0 {
			return draft.TooMany(1+strings.Count(text[:start], "\n"), limit.Line, "bytes in a line of a table")
		}
		start += end + 1
	}
	return nil
}

// checkSize refuses a text with too many rows or cells. It counts
// only lines without a quote or a comment, so [Grid.Add] has the last word.
func (s *splitter) checkSize() error {
	line, rows, cells, quoted := s.Line-1, 0, 0, false
	for text := range strings.Lines(s.Rest()) {
		line++
		if quotes := strings.Count(text, `"`); quotes > 0 || quoted {
			quoted = quoted != (quotes%2 == 1)
			continue
		}
		if text = strings.TrimSpace(text); text == "" || strings.ContainsAny(text[:1], "#%/") {
			continue
		}
		if first, _ := utf8.DecodeRuneInString(text); unicode.IsLetter(first) || unicode.IsDigit(first) {
			rows++
		}
		if s.delimiter[0] != ' ' {
			cells += 1 + strings.Count(text, string(s.delimiter))
		} else if !strings.ContainsAny(text, "#{") && s.delimiter == AnySpace {
			for range strings.FieldsSeq(text) {
				cells++
			}
		}
		switch {
		case cells > limit.Values:
			return draft.TooMany(line, limit.Values, "values")
		case rows > mostRows:
			return draft.TooMany(line, limit.Edges, "edges")
		}
	}
	return nil
}
