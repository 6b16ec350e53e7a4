// Package sndlib reads the native and XML files of SNDlib.
package sndlib

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/syntax"
)

// An sndlibLink is a link of SNDlib (sndlib.zib.de), in either of its formats.
type sndlibLink struct {
	draft.Edge
	// The costs are "" where the file has none.
	setupCost, firstModuleCost string
}

// add gives the edge the setup cost plus the cost of the first module.
func (l sndlibLink) add(g *draft.Graph) error {
	sum := 0.0
	for _, cost := range []string{l.setupCost, l.firstModuleCost} {
		x, err := strconv.ParseFloat(cmp.Or(cost, "0"), 64)
		if err != nil || !(x >= 0) {
			return draft.Errorf(l.Line, "the cost %s is not a number from 0 up: write it as 12.5", draft.Quote(cost))
		}
		sum += x
	}
	// Fifteen digits keep 0.1 + 0.2 at 0.3.
	return g.AddEdge(l.Edge, []draft.Attr{{Name: "cost", Text: strconv.FormatFloat(sum, 'g', 15, 64), Line: l.Line}})
}

func sndlibPosition(x, y string, pixels bool, line int) []draft.Attr {
	if pixels {
		return []draft.Attr{{Name: "x", Text: x, Line: line}, {Name: "y", Text: y, Line: line}}
	}
	// Package interpret takes these for pixels after all if they do not fit the globe.
	return []draft.Attr{{Name: "longitude", Text: x, Line: line}, {Name: "latitude", Text: y, Line: line}}
}

// An sndlibReader reads the native format: named sections in parentheses.
type sndlibReader struct {
	syntax.Scanner
	graph *draft.Graph
}

func Read(g *draft.Graph, text string) error {
	r := &sndlibReader{syntax.NewScanner(text), g}
	g.Tabular = true
	if r.Skip(syntax.HashComments); r.Peek() == '?' {
		line := r.Line
		if header := r.TakeUntil(func(c rune) bool { return c == '\n' }); strings.Contains(header, "type:") && !strings.Contains(header, "network") {
			return draft.Errorf(line, "%s is not a network: open the SNDlib file of type network", draft.Quote(header))
		}
	}
	sawLinks := false
	for r.Skip(syntax.HashComments); !r.Done(); r.Skip(syntax.HashComments) {
		section, err := r.word("the name of a section")
		if err != nil {
			return err
		}
		entry := r.ignore
		switch strings.ToUpper(section) {
		case "NODES":
			entry = r.node
		case "LINKS":
			entry, sawLinks = r.link, true
		}
		if err := r.group(entry); err != nil {
			return err
		}
	}
	if !sawLinks {
		return r.Expected("the section LINKS")
	}
	return nil
}

func (r *sndlibReader) next() byte {
	r.Skip(syntax.HashComments)
	return r.Peek()
}

func (r *sndlibReader) word(what string) (string, error) {
	r.next()
	if word := r.TakeUntil(func(c rune) bool { return c == '(' || c == ')' || unicode.IsSpace(c) }); word != "" {
		return word, nil
	}
	return "", r.Expected(what)
}

// group calls entry until the parenthesis that comes next is closed.
func (r *sndlibReader) group(entry func() error) error {
	if r.next(); !r.Accept("(") {
		return r.Expected(`"("`)
	}
	defer r.Leave()
	err := r.Enter()
	for err == nil && r.next() != ')' {
		err = entry()
	}
	r.Accept(")")
	return err
}

func (r *sndlibReader) ignore() error {
	if r.Peek() == '(' {
		return r.group(r.ignore)
	}
	_, err := r.word(`")"`)
	return err
}

// pair reads a group and returns its first two words, and how many it has.
func (r *sndlibReader) pair() (words [2]string, count int, err error) {
	err = r.group(func() error {
		word, err := r.word(`")"`)
		if count++; count <= len(words) {
			words[count-1] = word
		}
		return err
	})
	return words, count, err
}

func (r *sndlibReader) node() error {
	line := r.Line
	id, err := r.word(`a node or ")"`)
	if err != nil || r.next() != '(' {
		return cmp.Or(err, r.graph.Declare(id, line, nil))
	}
	at, _, err := r.pair()
	return cmp.Or(err, r.graph.Declare(id, line, sndlibPosition(strings.TrimSuffix(at[0], ","), at[1], false, line)))
}

// link reads: id (source target) capacity capacityCost routingCost setupCost ({capacity cost}).
func (r *sndlibReader) link() error {
	l := sndlibLink{Edge: draft.Edge{Line: r.Line}}
	id, err := r.word(`a link or ")"`)
	if err != nil {
		return err
	}
	ends, count, err := r.pair()
	if err == nil && count != 2 {
		err = draft.Errorf(l.Line, "the link %s does not have two ends: write them as ( source target )", draft.Quote(id))
	}
	l.Source, l.Target = ends[0], ends[1]
	for i := 0; i < 4 && err == nil; i++ {
		l.setupCost, err = r.word("one of a link's four numbers")
	}
	if err == nil && r.next() == '(' {
		var module [2]string
		module, _, err = r.pair()
		l.firstModuleCost = module[1]
	}
	if err != nil {
		return err
	}
	return l.add(r.graph)
}

func ReadXML(g *draft.Graph, r *syntax.XMLReader) error {
	g.Tabular = true
	pixels := false
	return r.Children(func(part syntax.Element) error {
		if !part.Is("networkStructure") {
			return nil
		}
		return r.Descendants(func(e syntax.Element) error {
			if e.Is("nodes") {
				pixels = e.Attr("coordinatesType") == "pixel"
			}
			if !e.Is("node") && !e.Is("link") {
				return nil
			}
			values, err := sndlibValues(r)
			switch {
			case err != nil:
				return err
			case e.Is("node"):
				return g.Declare(e.Attr("id"), e.Line, sndlibPosition(values["x"], values["y"], pixels, e.Line))
			}
			return sndlibLink{draft.Edge{Source: values["source"], Target: values["target"], Line: e.Line}, values["setupCost"], values["cost"]}.add(g)
		})
	})
}

// sndlibValues returns the first text under each name within a node or a link.
func sndlibValues(r *syntax.XMLReader) (map[string]string, error) {
	values := map[string]string{}
	return values, r.Descendants(func(e syntax.Element) (err error) {
		switch name := e.Name.Local; name {
		case "preInstalledModule":
			return r.Children(nil)
		case "x", "y", "source", "target", "setupCost", "cost":
			if values[name] == "" {
				values[name], err = r.Text()
			}
		}
		return err
	})
}
