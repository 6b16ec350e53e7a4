package nodelink

import (
	"encoding/json"
	"strings"
	"unicode"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// A jsonParser walks JSON in one pass, with line numbers and with numbers as
// they were written. It also takes what Python and people add: NaN, Infinity,
// comments, and a comma before a closing bracket.
type jsonParser struct{ syntax.Scanner }

// next returns the first byte of the next token.
func (p *jsonParser) next() byte {
	p.Skip(syntax.SlashComments)
	return p.Peek()
}

// array calls element with the parser at each element, which it must consume.
func (p *jsonParser) array(element func() error) error { return p.list("[", "]", element) }

// object calls member with the parser at each member's value, which it must consume.
func (p *jsonParser) object(member func(key string) error) error {
	return p.list("{", "}", func() error {
		if p.Peek() != '"' {
			return p.Expected("a name in double quotes")
		}
		key, err := p.scalar()
		if err != nil {
			return err
		}
		if p.next(); !p.Accept(":") {
			return p.Expected(`":"`)
		}
		p.next()
		return member(key)
	})
}

func (p *jsonParser) list(opening, closing string, item func() error) error {
	if !p.Accept(opening) {
		return p.Expected(`"` + opening + `"`)
	}
	defer p.Leave()
	if err := p.Enter(); err != nil {
		return err
	}
	for {
		if p.next(); p.Accept(closing) {
			return nil
		}
		if err := item(); err != nil {
			return err
		}
		if p.next() != closing[0] && !p.Accept(",") {
			return p.Expected(`"," or "` + closing + `"`)
		}
	}
}

// scalar returns a string's text, a number or a truth value as it stands, and "" for null.
func (p *jsonParser) scalar() (string, error) {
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

// ignore passes over any value.
func (p *jsonParser) ignore() error {
	switch p.Peek() {
	case '{':
		return p.object(func(string) error { return p.ignore() })
	case '[':
		return p.array(p.ignore)
	}
	_, err := p.scalar()
	return err
}

// flat returns a value as one text: an array as its elements with commas
// between them, and an object as its "id".
func (p *jsonParser) flat() (text string, err error) {
	switch p.Peek() {
	case '[':
		var joined strings.Builder
		count := 0
		err = p.array(func() error {
			if count++; count > limit.Together {
				return draft.TooManyTogether(p.Line)
			}
			element, err := p.flat()
			joined.WriteString("," + element)
			return err
		})
		return strings.TrimPrefix(joined.String(), ","), err
	case '{':
		err = p.object(func(key string) (err error) {
			if key != "id" {
				return p.ignore()
			}
			text, err = p.flat()
			return err
		})
		return text, err
	}
	return p.scalar()
}
