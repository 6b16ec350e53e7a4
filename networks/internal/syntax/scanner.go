// Package syntax holds what the readers and writers of several formats share:
// a scanner, a walker of XML, escapes, and lists of attributes.
package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
)

// A Scanner walks a text for the readers of JSON, GML, DOT and SNDlib, and counts lines and depth.
type Scanner struct {
	Text        string
	At          int
	Line, Depth int
}

// A commentStyle says what skip passes over, apart from white space.
type commentStyle int

const (
	HashComments  commentStyle = iota // from # to the end of the line
	SlashComments                     // those, and // and /* */ as well
)

func NewScanner(text string) Scanner { return Scanner{Text: text, Line: 1} }

func (s *Scanner) Rest() string { return s.Text[s.At:] }

func (s *Scanner) Done() bool { return s.At == len(s.Text) }

// Peek returns the next byte, or 0 at the end; decoded text holds no 0.
func (s *Scanner) Peek() byte {
	if s.Done() {
		return 0
	}
	return s.Text[s.At]
}

// Take returns the next n bytes and moves past them.
func (s *Scanner) Take(n int) string {
	taken := s.Text[s.At : s.At+n]
	s.At += n
	s.Line += strings.Count(taken, "\n")
	return taken
}

// TakeUntil takes up to the first rune that stop accepts, or to the end.
func (s *Scanner) TakeUntil(stop func(rune) bool) string {
	n := strings.IndexFunc(s.Rest(), stop)
	if n < 0 {
		n = len(s.Rest())
	}
	return s.Take(n)
}

// Accept moves past prefix if it comes next.
func (s *Scanner) Accept(prefix string) bool {
	found := strings.HasPrefix(s.Rest(), prefix)
	if found {
		s.At += len(prefix)
	}
	return found
}

func (s *Scanner) Skip(style commentStyle) {
	for {
		switch c := s.Peek(); {
		case c == '\n':
			s.At++
			s.Line++
		case c == ' ' || c == '\t':
			s.At++
		case c == '#', c == '/' && style == SlashComments && s.Accept("//"):
			s.TakeUntil(func(r rune) bool { return r == '\n' })
		case c == '/' && style == SlashComments && s.Accept("/*"):
			comment, _, _ := strings.Cut(s.Rest(), "*/")
			s.Take(len(comment))
			s.Accept("*/")
		case c > ' ' && c < utf8.RuneSelf:
			return
		default:
			r, size := utf8.DecodeRuneInString(s.Rest())
			if !unicode.IsSpace(r) {
				return
			}
			s.At += size
		}
	}
}

// Enter goes one level deeper. The caller undoes it with leave.
func (s *Scanner) Enter() error {
	if s.Depth++; s.Depth > limit.Depth {
		return draft.TooDeep(s.Line)
	}
	return nil
}

func (s *Scanner) Leave() { s.Depth-- }

// Expected is the error for finding something else where what should be.
func (s *Scanner) Expected(what string) error {
	if s.Done() {
		return CutOff(s.Line-strings.Count(s.Text[len(strings.TrimRight(s.Text, " \t\n")):], "\n"), what)
	}
	found, _, _ := strings.Cut(s.Rest(), "\n")
	return draft.Errorf(s.Line, "found %s where %s should be: correct the file there", draft.Quote(found), what)
}

func CutOff(line int, what string) error {
	return draft.Errorf(line, "the file ends where %s should be: it seems cut off, so get the whole of it", what)
}

func UnclosedQuote(line int, start string) error {
	start, _, _ = strings.Cut(start, "\n")
	return draft.Errorf(line, "the quote that opens %s is never closed: close it, or get the whole file if this one is cut off", draft.Quote(start))
}

// Quoted takes a string in double quotes, in which a backslash protects the
// next byte, and returns what stands between the quotes.
func (s *Scanner) Quoted() (string, error) {
	rest := s.Rest()
	for i := 1; i < len(rest); i++ {
		switch rest[i] {
		case '\\':
			i++
		case '"':
			return s.Take(i + 1)[1:i], nil
		}
	}
	return "", UnclosedQuote(s.Line, rest[1:])
}
