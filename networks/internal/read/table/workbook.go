package table

import (
	"errors"
	"slices"
	"strings"

	"netrel/internal/text"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/read/table/grid"
	"netrel/networks/internal/read/table/matrix"
	"netrel/networks/internal/read/table/xlsx"
)

// A likeness says how much a sheet looks like the edges of a network.
type likeness int

const (
	unlikeEdges likeness = iota
	sharedNames          // two columns share their names
	namedEnds            // a matrix, or a header that names the ends above a network
	namedValues          // a header that names the ends, and p, cost or the like
)

// ReadWorkbook reads the sheet that looks most like edges, together with any sheets of nodes and of groups.
func ReadWorkbook(g *draft.Graph, data []byte) error {
	all, err := xlsx.Read(g, data, g.Choices.Sheet)
	if err != nil {
		return err
	}
	all = slices.DeleteFunc(all, func(s xlsx.Sheet) bool { return len(s.Rows) == 0 })
	var sheets []xlsx.Sheet
	var others []section
	for _, s := range all {
		g.Preview.Sheets = append(g.Preview.Sheets, s.Name)
		if sections := sectionsBeside(s.Grid); sections != nil && len(all) > 1 && !strings.EqualFold(s.Name, g.Choices.Sheet) {
			others = append(others, sections...)
		} else {
			sheets = append(sheets, s)
		}
	}
	if len(sheets) == 0 {
		return errors.New("the workbook has no sheet of edges: give it one, with a header such as source, target, p, cost")
	}
	chosen, err := chooseSheet(g, sheets)
	g.Preview.Sheet = sheets[chosen].Name
	if err != nil {
		(&reader{graph: g}).show(nil, sheets[chosen].Rows)
		return err
	}
	var unused []string
	for i, s := range sheets {
		if i != chosen {
			unused = append(unused, draft.Quote(s.Name))
		}
	}
	if unused != nil {
		g.Notef("the edges were read from the sheet %s, and not from %s", draft.Quote(sheets[chosen].Name), text.List(unused, 5))
	}
	_, err = readGrid(g, sheets[chosen].Grid, others)
	return err
}

// sectionsBeside returns the tables of a sheet that starts with nodes or groups and has no edges, or nil.
func sectionsBeside(t grid.Grid) []section {
	if _, hasEdges := findHeader(t); hasEdges {
		return nil
	}
	rows := t.Rows
	if first, ok := sectionAt(rows[0]); !ok || first.of != groups || len(t.WithoutTitle().Rows[0].Cells) > 1 {
		rows = t.WithoutTitle().Rows
	}
	first, ok := sectionAt(rows[0])
	if !ok || first.of != groups && (first.of != nodes || !first.describesNodes()) {
		return nil
	}
	if e := newEvidence(rows[1:]); slices.ContainsFunc(e.pairs(e.candidates(first.Cells)), func(p pair) bool { return p.convincing() && !e.column(p.columns[0]).numbers && p.loops == 0 }) {
		return nil // such as "ID, Left, Right, Cost"
	}
	return splitSections(first, rows[1:])
}

// chooseSheet returns the index of the sheet of edges. Two that look equally like it are a doubt.
func chooseSheet(g *draft.Graph, sheets []xlsx.Sheet) (int, error) {
	var names []string
	var best []int
	most := unlikeEdges
	for i, s := range sheets {
		if wanted := g.Choices.Sheet; strings.EqualFold(s.Name, wanted) || wanted == "" && len(sheets) == 1 {
			return i, nil
		}
		names = append(names, s.Name)
		if like := likenessOf(g, s); like > most {
			best, most = []int{i}, like
		} else if like == most {
			best = append(best, i)
		}
	}
	if g.Choices.Sheet != "" {
		return best[0], draft.Doubtf(0, "Sheet", names, "the workbook has no sheet %s with cells in it", draft.Quote(g.Choices.Sheet))
	}
	if len(best) == 1 {
		return best[0], nil
	}
	names = nil
	for _, i := range best[:min(len(best), 6)] {
		names = append(names, sheets[i].Name)
	}
	if most == unlikeEdges {
		return best[0], draft.Doubtf(0, "Sheet", names, "no sheet is plainly one of edges; the first starts like this")
	}
	return best[0], draft.Doubtf(0, "Sheet", names, "%s could hold the edges; the first starts like this", text.Plural(len(best), "sheet"))
}

func likenessOf(g *draft.Graph, s xlsx.Sheet) likeness {
	if h, headed := (&reader{graph: g}).namedHeader(s.Grid); headed {
		below := slices.DeleteFunc(slices.Clone(s.Rows), func(r grid.Row) bool { return r.Line <= h.Line })
		switch p := newEvidence(below).pair(h.ends); {
		case p.edges == 0 || subjectOf(h) == demands:
			return unlikeEdges
		case h.namesValues():
			return namedValues
		case p.edges > 1 && !p.scattered():
			return namedEnds
		}
		return unlikeEdges // such as the "From, To" of a cover note
	}
	if m, err := matrix.Find(s.Grid); m != nil || err != nil {
		return namedEnds
	}
	e := newEvidence(s.WithoutTitle().Rows)
	if slices.ContainsFunc(e.pairs(e.candidates(nil)), func(p pair) bool { return p.shares && p.edges > 1 || p.edges > 2 && p.score() > 0.5 }) {
		return sharedNames
	}
	return unlikeEdges
}
