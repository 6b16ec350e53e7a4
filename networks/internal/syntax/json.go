package syntax

import (
	"encoding/json"
	"strings"
	"unicode"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
)

// A JSONReader walks JSON in one pass, with line numbers and with numbers as
// they were written. It also takes what Python and people add: NaN, Infinity,
// comments, and a comma before a closing bracket.
type JSONReader struct{ Scanner }

// NewJSONReader returns a reader at the first value of the text.
func NewJSONReader(text string) JSONReader {
	p := JSONReader{NewScanner(text)}
	p.Next()
	return p
}

// Next returns the first byte of the next token.
func (p *JSONReader) Next() byte {
	p.Skip(SlashComments)
	return p.Peek()
}

// Array calls element with the reader at each element, which it must consume.
func (p *JSONReader) Array(element func() error) error { return p.list("[", "]", element) }

// Object calls member with the reader at each member's value, which it must consume.
func (p *JSONReader) Object(member func(key string) error) error {
	return p.list("{", "}", func() error {
		if p.Peek() != '"' {
			return p.Expected("a name in double quotes")
		}
		key, err := p.Scalar()
		if err != nil {
			return err
		}
		if p.Next(); !p.Accept(":") {
			return p.Expected(`":"`)
		}
		p.Next()
		return member(key)
	})
}

func (p *JSONReader) list(opening, closing string, item func() error) error {
	if !p.Accept(opening) {
		return p.Expected(`"` + opening + `"`)
	}
	defer p.Leave()
	if err := p.Enter(); err != nil {
		return err
	}
	for {
		if p.Next(); p.Accept(closing) {
			return nil
		}
		if err := item(); err != nil {
			return err
		}
		if p.Next() != closing[0] && !p.Accept(",") {
			return p.Expected(`"," or "` + closing + `"`)
		}
	}
}

// Scalar returns a string's text, a number or a truth value as it stands, and "" for null.
func (p *JSONReader) Scalar() (string, error) {
	start := p.Scanner
	if p.Peek() == '"' {
		text, err := p.Quoted()
		if err != nil {
			return "", err
		}
		if !strings.ContainsAny(text, "\\\n") {
			return text, nil
		}
		var unescaped string
		if json.Unmarshal([]byte(p.Text[start.At:p.At]), &unescaped) != nil {
			return "", draft.Errorf(start.Line, `the string %s has a line end or a bad escape in it: close its quote, and write a backslash as \\`, draft.Quote(text))
		}
		return unescaped, nil
	}
	word := p.TakeUntil(func(r rune) bool { return r == ',' || r == '}' || r == ']' || r == '/' || unicode.IsSpace(r) })
	switch {
	case word == "null":
		return "", nil
	case word == "true", word == "false", word == "NaN", strings.TrimPrefix(word, "-") == "Infinity",
		word != "" && strings.Trim(word, "0123456789+-.eE") == "":
		return word, nil
	}
	return "", start.Expected("a value")
}

// Ignore passes over any value.
func (p *JSONReader) Ignore() error {
	switch p.Peek() {
	case '{':
		return p.Object(func(string) error { return p.Ignore() })
	case '[':
		return p.Array(p.Ignore)
	}
	_, err := p.Scalar()
	return err
}

// Flat returns a value as one text: an array as its elements with commas
// between them, and an object as its "id".
func (p *JSONReader) Flat() (text string, err error) {
	switch p.Peek() {
	case '[':
		var joined strings.Builder
		count := 0
		err = p.Array(func() error {
			if count++; count > limit.Together {
				return draft.TooManyTogether(p.Line)
			}
			element, err := p.Flat()
			joined.WriteString("," + element)
			return err
		})
		return strings.TrimPrefix(joined.String(), ","), err
	case '{':
		err = p.Object(func(key string) (err error) {
			if key != "id" {
				return p.Ignore()
			}
			text, err = p.Flat()
			return err
		})
		return text, err
	}
	return p.Scalar()
}
