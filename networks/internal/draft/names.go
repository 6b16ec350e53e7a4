package draft

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Fold returns a name without its invisible characters, in Unicode's compatibility form (NFKC), with plain spaces.
// Names with the same fold look the same.
func Fold(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return name
	}
	visible := strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) {
			return -1
		}
		return r
	}, name)
	return strings.TrimSpace(norm.NFKC.String(visible))
}

// MarkDeclared records that the file lists a node as such.
func (g *Graph) MarkDeclared(id string) {
	if i, ok := g.Find(id); ok {
		g.Nodes[i].Declared = true
	}
}

// MergeLookAlikes makes one node of names that have the same [Fold], unless the file declares both as nodes.
func (g *Graph) MergeLookAlikes() {
	// Only a name that folding changes can have a twin, which is rare.
	keepers := map[string]int{}
	watch := func(name string) {
		if folded := Fold(name); folded != name {
			keepers[folded] = -1
		}
	}
	for _, n := range g.Nodes {
		watch(n.ID)
	}
	for _, e := range g.Edges {
		watch(e.Source)
		watch(e.Target)
	}
	if len(keepers) == 0 {
		return
	}
	for _, e := range g.Edges {
		if e.Source != e.Target && Fold(e.Source) == Fold(e.Target) { // an edge tells its ends apart
			g.MarkDeclared(e.Source)
			g.MarkDeclared(e.Target)
		}
	}
	// The name that stays is a declared one, else the plain one, else the first.
	for i, n := range g.Nodes {
		folded := Fold(n.ID)
		if k, watched := keepers[folded]; watched && (k < 0 || !g.Nodes[k].Declared && (n.Declared || n.ID == folded)) {
			keepers[folded] = i
		}
	}
	noted, notedApart := false, false
	keeper := func(id string, line int) string {
		k, watched := keepers[Fold(id)]
		if i, known := g.Find(id); !watched || k < 0 || known && i == k {
			return id
		} else if known && g.Nodes[i].Declared {
			if !notedApart {
				g.Notef("%s on %s and %s look the same, but the file has both as nodes, so they were kept apart; if they are one, write them alike",
					strconv.QuoteToASCII(id[:min(len(id), 100)]), g.Place(line), Quote(g.Nodes[k].ID))
			}
			notedApart = true
			return id
		}
		if !noted {
			g.Notef("%s on %s and %s look the same, and differ only in their Unicode form or an invisible character, so they were read as one node, as were any like them",
				strconv.QuoteToASCII(id[:min(len(id), 100)]), g.Place(line), Quote(g.Nodes[k].ID))
		}
		noted = true
		return g.Nodes[k].ID
	}
	kept := make([]string, len(g.Nodes))
	for i, n := range g.Nodes {
		kept[i] = keeper(n.ID, n.Line)
	}
	for i, e := range g.Edges {
		g.Edges[i].Source, g.Edges[i].Target = keeper(e.Source, e.Line), keeper(e.Target, e.Line)
	}
	g.renameNodes(kept)
}

// renameNodes gives each node a new id, and makes one node of those that then have the same, where the first stood.
func (g *Graph) renameNodes(ids []string) {
	old := g.Nodes
	g.Nodes, g.index = nil, map[string]int{}
	for i, id := range ids {
		if _, seen := g.index[id]; !seen {
			g.index[id], g.Nodes = len(g.Nodes), append(g.Nodes, Node{ID: id, Line: old[i].Line, Declared: old[i].Declared})
		}
	}
	for _, c := range g.NodeTable.Columns {
		for i, cell := range c.Cells {
			c.Cells[i].Row = int32(g.index[ids[cell.Row]])
		}
	}
}
