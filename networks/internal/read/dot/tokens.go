package dot

import (
	"strings"
	"unicode"

	"netrel/networks/internal/syntax"
)

func (r *dotReader) next() byte {
	r.Skip(syntax.SlashComments)
	return r.Peek()
}

func (r *dotReader) symbol(s string) bool {
	r.next()
	return r.Accept(s)
}

func isDOTLetter(c rune) bool {
	return c == '_' || c == '.' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z' || c > unicode.MaxASCII && !unicode.IsSpace(c)
}

func (r *dotReader) keyword(word string) bool {
	r.next()
	rest := r.Rest()
	found := len(rest) >= len(word) && strings.EqualFold(rest[:len(word)], word) &&
		(len(rest) == len(word) || !isDOTLetter(rune(rest[len(word)])))
	if found {
		r.Take(len(word))
	}
	return found
}

// A name is an id of DOT in two forms.
type name struct {
	// written tells it from others. There only \" and a backslash before a line end are escapes.
	written string
	// shown is the text that Graphviz draws for it, on one line.
	shown string
}

// id reads a name, and returns it as it is shown.
func (r *dotReader) id() (string, error) {
	n, err := r.name()
	return n.shown, err
}

// name reads a word, a number, an HTML string, or quoted strings joined by "+".
func (r *dotReader) name() (name, error) {
	switch r.next() {
	case '"':
		var joined strings.Builder
		for more := true; more; more = r.symbol("+") {
			if r.next() != '"' {
				return name{}, r.Expected("a quoted string")
			}
			part, err := r.Quoted()
			if err != nil {
				return name{}, err
			}
			joined.WriteString(part)
		}
		return quotedName(joined.String()), nil
	case '<':
		from := r.At
		shown, err := r.html()
		if err != nil {
			return name{}, err
		}
		return name{r.Text[from+1 : r.At-1], shown}, nil
	}
	word, err := r.word()
	return name{word, word}, err
}

// word reads an id that has no quotes.
func (r *dotReader) word() (string, error) {
	start := r.Scanner
	r.Accept("-")
	word := r.TakeUntil(func(c rune) bool { return !isDOTLetter(c) })
	if word == "" {
		return "", start.Expected("a name or a value")
	}
	// DOT's numbers have no exponent, but people write one.
	if rest := r.Rest(); word[0] <= '9' && word[len(word)-1]|0x20 == 'e' && len(rest) > 1 && strings.Contains("+-", rest[:1]) && rest[1] >= '0' && rest[1] <= '9' {
		r.Take(1)
		r.TakeUntil(func(c rune) bool { return !isDOTLetter(c) })
	}
	return r.Text[start.At:r.At], nil
}

// value reads an id, and with it what people leave unquoted though DOT would end the id there: 0,9 and 99.9% and Times-Roman.
func (r *dotReader) value() (string, error) {
	if c := r.next(); c == '"' || c == '<' {
		return r.id()
	}
	start := r.At
	_, err := r.id()
	for err == nil && (r.atDecimalComma() || r.atHyphen()) {
		r.Take(1)
		r.TakeUntil(func(c rune) bool { return !isDOTLetter(c) })
	}
	r.Accept("%")
	return r.Text[start:r.At], err
}

// atDecimalComma reports whether a comma between two digits comes next. The reader must be past an id.
func (r *dotReader) atDecimalComma() bool {
	around := r.Text[r.At-1 : min(r.At+2, len(r.Text))]
	return len(around) == 3 && around[1] == ',' && unicode.IsDigit(rune(around[0])) && unicode.IsDigit(rune(around[2]))
}

// atHyphen reports whether a single "-" with more of a word comes next.
func (r *dotReader) atHyphen() bool {
	rest := r.Rest()
	return len(rest) > 1 && rest[0] == '-' && isDOTLetter(rune(rest[1]))
}

// quotedName reads what stands between the quotes.
func quotedName(quoted string) name {
	ofNode := false
	unescape := func(showing bool) string {
		return syntax.ReplaceEach(quoted, `\`, func(rest string) (string, int) {
			switch escape := rest[1:min(2, len(rest))]; {
			case escape == `"`, escape == `\` && showing:
				return escape, 2
			case escape == `\`:
				return `\\`, 2
			case escape == "\n":
				return "", 2
			case escape == "N":
				ofNode = true
			case showing && (escape == "n" || escape == "l" || escape == "r"):
				return " ", 2
			}
			return "", 0
		})
	}
	n := name{written: unescape(false)}
	// \N stands for the node's own id, which then serves better than the label that holds it.
	if !ofNode {
		n.shown = syntax.Unprotect(syntax.UnescapeEntities(unescape(true)))
	}
	return n
}

// html returns the text of an HTML string without its tags.
func (r *dotReader) html() (string, error) {
	var text []byte
	depth := 0
	for i, c := range []byte(r.Rest()) {
		switch {
		case c == '<':
			depth++
			text = append(text, ' ')
		case c == '>':
			if depth--; depth == 0 {
				r.Take(i + 1)
				return syntax.UnescapeEntities(strings.Join(strings.Fields(string(text)), " ")), nil
			}
		case depth == 1:
			text = append(text, c)
		}
	}
	return "", syntax.CutOff(r.Line, `the ">" of an HTML string`)
}
