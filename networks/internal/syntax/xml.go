package syntax

import (
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
)

// An XMLReader walks XML for GraphML, SNDlib and workbooks, by local names
// only. It expands no entities but XML's own, and fetches nothing.
type XMLReader struct {
	decoder *xml.Decoder
	depth   int
	// Broken says that the XML itself had a fault.
	Broken bool
}

// An Element is a start tag and its line.
type Element struct {
	xml.StartElement
	Line int
}

func (e Element) Is(name string) bool { return e.Name.Local == name }

// Attr returns the value of the attribute with this local name. One without a prefix counts before any with one.
func (e Element) Attr(name string) (value string) {
	for _, a := range slices.Backward(e.StartElement.Attr) {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value
		} else if a.Name.Local == name {
			value = a.Value
		}
	}
	return value
}

// CheckTags refuses XML in which one tag has too many attributes, in one quick pass. Go's decoder
// holds all of a tag's attributes at once, in some hundred times the memory that their text takes.
func CheckTags(text string) error {
	for rest := text; ; {
		// No tag holds a "<", even in quotes, so each piece is checked by itself.
		tag, after, more := strings.Cut(rest, "<")
		if len(tag) > limit.Attributes && len(rest) < len(text) && countAttributes(tag) > limit.Attributes {
			return draft.TooMany(1+strings.Count(text[:len(text)-len(rest)], "\n"), limit.Attributes, "attributes in one tag")
		}
		if rest = after; !more {
			return nil
		}
	}
}

// countAttributes counts the "=" outside quotes in what follows a "<", up to the tag's end.
func countAttributes(tag string) (count int) {
	if tag[0] == '!' || tag[0] == '?' { // a comment, CDATA or an instruction
		return 0
	}
	var quote byte
	for _, c := range []byte(tag) {
		switch {
		case c == quote:
			quote = 0
		case quote != 0:
		case c == '"' || c == '\'':
			quote = c
		case c == '=':
			count++
		case c == '>':
			return count
		}
	}
	return count
}

// OpenXML returns a reader inside the root element of decoded text.
func OpenXML(text string) (*XMLReader, Element, error) {
	if err := CheckTags(text); err != nil {
		return nil, Element{}, err
	}
	r := &XMLReader{decoder: xml.NewDecoder(strings.NewReader(text))}
	r.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for {
		token, line, err := r.token()
		if err != nil {
			return nil, Element{}, err
		}
		if start, ok := token.(xml.StartElement); ok {
			return r, Element{start, line}, nil
		}
	}
}

// HasMore reports whether another element follows the root, as when two files were joined.
func (r *XMLReader) HasMore() bool {
	for {
		token, err := r.decoder.RawToken()
		if _, starts := token.(xml.StartElement); starts || err != nil {
			return starts
		}
	}
}

// token returns the next token and the line on which it starts.
func (r *XMLReader) token() (xml.Token, int, error) {
	line, _ := r.decoder.InputPos()
	token, err := r.decoder.Token()
	if err != nil {
		r.Broken = true
		message := err.Error()
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			line, message = syntax.Line, syntax.Msg
		}
		if err == io.EOF || strings.HasPrefix(message, "unexpected EOF") {
			return nil, line, CutOff(line, "a closing tag")
		}
		return nil, line, draft.Errorf(line, "the XML is broken (%s): correct it there, writing & as &amp; and < as &lt; in text", draft.Quote(message))
	}
	switch token.(type) {
	case xml.StartElement:
		if r.depth++; r.depth > limit.Depth {
			r.Broken = true
			return nil, line, draft.TooDeep(line)
		}
	case xml.EndElement:
		r.depth--
	}
	return token, line, nil
}

// Children calls visit for each child of the element that the reader is in, and
// leaves that element. Whatever visit does not read of a child is passed over.
func (r *XMLReader) Children(visit func(Element) error) error {
	_, err := r.Content(visit)
	return err
}

// Content is like children, and also returns the element's own text. visit may be nil.
func (r *XMLReader) Content(visit func(Element) error) (string, error) {
	var text []byte
	for depth := r.depth; r.depth >= depth; {
		token, line, err := r.token()
		if err != nil {
			return "", err
		}
		switch token := token.(type) {
		case xml.CharData:
			if r.depth == depth {
				text = append(text, token...)
			}
		case xml.StartElement:
			if r.depth == depth+1 && visit != nil {
				if err := visit(Element{token, line}); err != nil {
					return "", err
				}
			}
		}
	}
	return string(text), nil
}

// Descendants calls visit for every element below the one that the reader is in, except within one that visit reads.
func (r *XMLReader) Descendants(visit func(Element) error) error {
	return r.Children(func(e Element) error {
		depth := r.depth
		if err := visit(e); err != nil || r.depth < depth {
			return err
		}
		return r.Descendants(visit)
	})
}

// Text returns the trimmed text of the element that the reader is in, and leaves it.
func (r *XMLReader) Text() (string, error) {
	text, err := r.Content(nil)
	return strings.TrimSpace(text), err
}
