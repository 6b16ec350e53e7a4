// Package graph6 reads graph6 and sparse6.
package graph6

import (
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/limit"
	"netrel/networks/internal/syntax"
)

// sixBits is text of which each byte, less 63, holds six bits, the highest first.
type sixBits string

func (s sixBits) valid() bool {
	return s != "" && !strings.ContainsFunc(string(s), func(r rune) bool { return r < '?' || r > '~' })
}

func (s sixBits) size() int { return 6 * len(s) }

// number returns count bits from bit number at.
func (s sixBits) number(at, count int) (n int) {
	for i := at; i < at+count; i++ {
		n = n<<1 | int(s[i/6]-'?')>>(5-i%6)&1
	}
	return n
}

// order returns the number of nodes, which comes first, and what follows it.
func (s sixBits) order() (nodes int, rest sixBits, ok bool) {
	start, end := 0, 1
	if strings.HasPrefix(string(s), "~~") {
		start, end = 2, 8
	} else if strings.HasPrefix(string(s), "~") {
		start, end = 1, 4
	}
	if !s.valid() || len(s) < end {
		return 0, "", false
	}
	// Any count past the limit will do, and a small one cannot overflow.
	return min(s.number(6*start, 6*(end-start)), limit.Nodes+1), s[end:], true
}

// size returns how many characters the edges take in graph6, or in digraph6 if they are arcs.
func size(nodes int, arcs bool) int {
	if arcs {
		return (nodes*nodes + 5) / 6
	}
	return (nodes*(nodes-1)/2 + 5) / 6
}

// Matches reports whether the text has a header, or is lines of one word, of which
// the first is sparse6 or has just the length that graph6 or digraph6 asks for.
func Matches(text string) bool {
	text = strings.TrimSpace(text)
	if slices.ContainsFunc(headers, func(header string) bool { return strings.HasPrefix(text, header) }) {
		return true
	}
	first, _, _ := strings.Cut(text, "\n")
	first, sparse := strings.CutPrefix(strings.TrimSpace(first), ":")
	first, arcs := strings.CutPrefix(first, "&")
	nodes, rest, ok := sixBits(first).order()
	return ok && (sparse || nodes > 1 && len(rest) == size(nodes, arcs)) && !strings.ContainsAny(text, ",\t 0123456789") &&
		(sparse || !strings.Contains(text, ";")) // a line of sparse6 may start with one
}

var headers = []string{">>graph6<<", ">>sparse6<<", ">>digraph6<<"}

// Read reads graph6, sparse6 and digraph6 (B. McKay, "Description of graph6, sparse6
// and digraph6 encodings"). The nodes are numbered from 0, as they are there.
func Read(g *draft.Graph, text string) error {
	s := syntax.NewScanner(text)
	s.Skip(syntax.HashComments)
	if slices.ContainsFunc(headers, s.Accept) {
		s.Skip(syntax.HashComments)
	}
	sparse, arcs, line := s.Accept(":"), s.Accept("&"), s.Line
	code := strings.TrimSpace(s.TakeUntil(func(r rune) bool { return r == '\n' }))
	nodes, rest, ok := sixBits(code).order()
	switch {
	case !ok:
		return draft.Errorf(line, "%s is not graph6, which is written in the characters from ? to ~: copy the graph again", draft.Quote(code))
	case nodes > limit.Nodes:
		return draft.TooMany(line, limit.Nodes, "nodes")
	case !sparse && len(rest) != size(nodes, arcs):
		return draft.Errorf(line, "%s has %d characters for its edges, where %d nodes take %d: copy the whole graph again", draft.Quote(code), len(rest), nodes, size(nodes, arcs))
	}
	if s.Skip(syntax.HashComments); !s.Done() {
		syntax.NoteFirstGraph(g, 2)
	}
	for v := range nodes {
		if err := g.Declare(strconv.Itoa(v), line, nil); err != nil {
			return err
		}
	}
	join := func(u, v int) error {
		return g.AddEdge(draft.Edge{Source: g.Nodes[u].ID, Target: g.Nodes[v].ID, Line: line, Directed: arcs}, nil)
	}
	if sparse {
		return rest.sparseEdges(nodes, join)
	}
	if arcs {
		return rest.arcs(nodes, join)
	}
	return rest.denseEdges(nodes, join)
}

// arcs reads the whole adjacency matrix, row by row.
func (s sixBits) arcs(nodes int, join func(u, v int) error) (err error) {
	for at := 0; at < nodes*nodes && err == nil; at++ {
		if s.number(at, 1) == 1 {
			err = join(at/nodes, at%nodes)
		}
	}
	return err
}

// denseEdges reads the upper triangle of the adjacency matrix, column by column.
func (s sixBits) denseEdges(nodes int, join func(u, v int) error) error {
	for v, at := 1, 0; v < nodes; v, at = v+1, at+v {
		for u := range v {
			if s.number(at+u, 1) == 1 {
				if err := join(u, v); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// sparseEdges reads pairs of a bit, which moves on to the next node, and a
// number, which is a later node to move to or an earlier one to join.
func (s sixBits) sparseEdges(nodes int, join func(u, v int) error) error {
	width := max(1, bits.Len(uint(max(0, nodes-1))))
	for v, at := 0, 0; at+1+width <= s.size(); at += 1 + width {
		v += s.number(at, 1)
		switch u := s.number(at+1, width); {
		case u >= nodes || v >= nodes:
			return nil // the rest is padding
		case u > v:
			v = u
		default:
			if err := join(u, v); err != nil {
				return err
			}
		}
	}
	return nil
}
