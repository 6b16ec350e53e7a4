package syntax

import (
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
)

// RiskGroups reads the value of "risk_groups": an array of objects with a
// "name", or of names; or an object that gives each name its values, or its p.
func (p *JSONReader) RiskGroups(g *draft.Graph) error {
	group := func(name string) (err error) {
		var attrs []draft.Attr
		value := func(key string) error {
			start := p.Scanner
			text, err := p.Flat()
			if err != nil {
				return err
			}
			if c := start.Peek(); c == '[' || c == '{' {
				text = p.Text[start.At:p.At]
			}
			return AppendAttr(&attrs, draft.Attr{Name: key, Text: text, Line: start.Line})
		}
		line := p.Line
		switch {
		case p.Peek() == '{':
			err = p.Object(value)
		case name == "":
			err = value("name")
		default:
			err = value("p")
		}
		if err != nil {
			return err
		}
		return DeclareGroup(g, name, line, attrs)
	}
	if p.Peek() == '{' {
		return p.Object(group)
	}
	return p.Array(func() error { return group("") })
}

// DeclareGroup adds a shared-risk group whose name must be new. If that is empty, it is among the attributes.
func DeclareGroup(g *draft.Graph, name string, line int, attrs []draft.Attr) error {
	if name == "" {
		name, _ = Extract(&attrs, "name", "id", "label", "srlg")
	}
	if i, ok := g.FindGroup(name); ok {
		return draft.Errorf(line, "the risk group %s was already listed on %s: give each group a name of its own", draft.Quote(name), g.Place(g.Groups[i].Line))
	}
	return g.MentionGroup(name, line, attrs)
}

// SetGraph gives attributes to the whole graph, in a format whose values are only text. There "risk_groups" holds its JSON.
func SetGraph(g *draft.Graph, attrs ...draft.Attr) (err error) {
	for _, a := range attrs {
		if strings.IndexAny(strings.TrimSpace(a.Text), "[{") == 0 && interpret.OfGroup(a.Name) {
			p := NewJSONReader(a.Text)
			p.Line = a.Line
			if err = p.RiskGroups(g); err == nil && p.Next() != 0 {
				err = p.Expected("the end of the risk groups")
			}
		} else {
			err = g.Set(&g.GraphTable, 0, a)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
