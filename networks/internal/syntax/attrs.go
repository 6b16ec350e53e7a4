package syntax

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/limit"
)

// AppendAttr adds to the attributes of one node or edge, unless they are past the limit by themselves.
func AppendAttr(attrs *[]draft.Attr, a draft.Attr) error {
	if len(*attrs) == limit.Together {
		return draft.TooManyTogether(a.Line)
	}
	*attrs = append(*attrs, a)
	return nil
}

// Extract removes and returns the attribute with the first of these names that is there, in any case.
func Extract(attrs *[]draft.Attr, names ...string) (text string, found bool) {
	for _, name := range names {
		for i, a := range *attrs {
			if strings.EqualFold(a.Name, name) {
				*attrs = append((*attrs)[:i], (*attrs)[i+1:]...)
				return a.Text, true
			}
		}
	}
	return "", false
}

// EndNames finds the attributes that hold the ends of an edge, by the names that a table could give them.
func EndNames(attrs []draft.Attr) (names [2]string, found bool) {
	names = [2]string{"source", "target"}
	has := func(name string) bool {
		return slices.ContainsFunc(attrs, func(a draft.Attr) bool { return a.Name == name })
	}
	if has(names[0]) && has(names[1]) {
		return names, true
	}
	headings := make([]string, len(attrs))
	for i, a := range attrs {
		headings[i] = a.Name
	}
	ends, found := interpret.Ends(headings)
	if found {
		names = [2]string{headings[ends[0]], headings[ends[1]]}
	}
	return names, found
}

// ExtractEnds removes the ends of an edge from its attributes.
func ExtractEnds(attrs *[]draft.Attr) (source, target string) {
	names, _ := EndNames(*attrs)
	source, _ = Extract(attrs, names[0])
	target, _ = Extract(attrs, names[1])
	return source, target
}

// PositionalName names the value at this index, from 0, of an edge without a header.
func PositionalName(i int) string {
	if i < 2 {
		return [...]string{"source", "target"}[i]
	}
	return interpret.Unnamed(i + 1)
}

// DeclaredMultigraph reads the value of "multigraph".
func DeclaredMultigraph(value string) draft.Multigraph {
	switch strings.ToLower(value) {
	case "true", "1":
		return draft.MultigraphYes
	case "false", "0":
		return draft.MultigraphNo
	}
	return draft.MultigraphUnsaid
}

// NoteFirstGraph says that only the first of so many graphs was read.
func NoteFirstGraph(g *draft.Graph, graphs int) {
	if graphs > 1 {
		g.Notef("the file holds more than one graph, and only the first was read")
	}
}

// Number writes the shortest decimal that reads back as x.
func Number(x float64) string {
	if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(x, 'e', -1, 64)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}
