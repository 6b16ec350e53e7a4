package table

import (
	"slices"
	"strconv"
	"strings"

	"netrel/networks/internal/draft"
	"netrel/networks/internal/identify"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// numberedEnds reads the user's choice of ends as two column numbers from 1, and returns them from 0.
func numberedEnds(choice string) (columns [2]int, ok bool) {
	a, b, _ := strings.Cut(choice, ",")
	columns[0], _ = strconv.Atoi(strings.TrimSpace(a))
	columns[1], _ = strconv.Atoi(strings.TrimSpace(b))
	return [2]int{columns[0] - 1, columns[1] - 1}, columns[0] > 0 && columns[1] > 0
}

// chosenEnds returns the columns that the user has named or numbered. The headings may be nil.
func (r *reader) chosenEnds(headings []string, rows []grid.Row) ([2]int, error) {
	choice := r.graph.Choices.Ends
	columns, ok := numberedEnds(choice)
	if ok {
		columns = [2]int{columns[0] - r.margin, columns[1] - r.margin}
		ok = min(columns[0], columns[1]) >= 0 && slices.ContainsFunc(rows, func(row grid.Row) bool { return len(row.Cells) > max(columns[0], columns[1]) })
	} else {
		columns, ok = interpret.FindHeadings(headings, choice)
	}
	if !ok || columns[0] == columns[1] {
		return columns, draft.Doubtf(0, "Ends", nil, "%s are not two columns of the table: give their headings or their numbers, with a comma between", draft.Quote(choice))
	}
	return columns, nil
}

// doubtEnds returns a doubt that offers these pairs, by their headings where those tell them from the others.
func (r *reader) doubtEnds(line int, headings []string, pairs []pair, format string, args ...any) error {
	var answers []string
	for _, p := range pairs[:min(len(pairs), 3)] {
		answer := strconv.Itoa(p.columns[0]+r.margin+1) + "," + strconv.Itoa(p.columns[1]+r.margin+1)
		head := grid.Row{Cells: headings}
		names := head.Cell(p.columns[0]) + "," + head.Cell(p.columns[1])
		_, numbers := numberedEnds(names)
		if found, ok := interpret.FindHeadings(headings, names); ok && found == p.columns && !numbers {
			answer = names
		}
		answers = append(answers, answer)
	}
	return draft.Doubtf(line, "Ends", answers, format, args...)
}

const severalEnds = "more than one pair of columns could be the two ends of an edge"

// headedEnds chooses the ends below a header: by its names, where the values bear them out, and else by the values.
func (r *reader) headedEnds(h header, rows []grid.Row) ([2]int, error) {
	if r.graph.Choices.Ends != "" {
		return r.chosenEnds(h.Cells, rows)
	}
	named := interpret.EndPairs(h.Cells)
	clear := slices.DeleteFunc(slices.Clone(named), func(n interpret.EndPair) bool { return !n.Clear() })
	if len(clear) > 0 && (len(rows) == 0 || h.isNetrels() || len(clear) == 1 && newEvidence(rows[:min(len(rows), 200)]).bearsOut(clear[0].Columns)) {
		return clear[0].Columns, nil
	}
	e := newEvidence(rows)
	// Chainages and dates also run from and to.
	clear = slices.DeleteFunc(clear, func(n interpret.EndPair) bool {
		return e.column(n.Columns[0]).measures && e.column(n.Columns[1]).measures && len(e.candidates(h.Cells)) >= 2
	})
	if len(clear) > 0 {
		return r.amongNamed(h, e, clear)
	}
	ends, err := r.byValues(h, e, named)
	if err == nil {
		r.graph.Notef("the header names no source and target, so %s and %s were read as those", draft.Quote(h.Cell(ends[0])), draft.Quote(h.Cell(ends[1])))
	}
	return ends, err
}

// bearsOut reports whether two columns share names that are no measures.
func (e *evidence) bearsOut(columns [2]int) bool {
	return e.pair(columns).shares && !e.column(columns[0]).measures
}

// amongNamed chooses among pairs of columns that are all named as ends, the surest names first.
func (r *reader) amongNamed(h header, e *evidence, named []interpret.EndPair) ([2]int, error) {
	var sound []pair
	rank := -1
	for _, n := range named {
		// Labels may repeat, so they stand in for ids only where there are none.
		if len(sound) > 0 && n.Rank > rank || n.Rank == interpret.EndLabels && named[0].Rank < n.Rank {
			break
		}
		if p := e.pair(n.Columns); !p.scattered() && 2*p.loops <= p.edges && (p.shares || p.distinct*2 > p.edges) {
			sound, rank = append(sound, p), n.Rank
		}
	}
	if len(sound) == 0 {
		sound = []pair{e.pair(named[0].Columns)}
	}
	// Of devices and their sites, the devices are the nodes if some cable stays within a site.
	if slices.ContainsFunc(sound, func(p pair) bool { return p.loops == 0 }) {
		sound = slices.DeleteFunc(sound, func(p pair) bool { return p.loops > 0 })
	}
	best := sound[0]
	rivals := slices.DeleteFunc(sound[1:], func(p pair) bool { return e.sameNetwork(best.columns, p.columns) })
	if !best.shares && best.score() < 1 {
		// "Source" may also say where a row came from, and "target" what it should reach.
		for _, p := range e.pairs(e.candidates(h.Cells)) {
			if p.convincing() && p.score() > best.score() && !e.column(p.columns[0]).numbers && !e.column(p.columns[0]).ports {
				rivals = append(rivals, p)
			}
		}
	}
	if len(rivals) > 0 {
		return best.columns, r.doubtEnds(h.Line, h.Cells, slices.Concat([]pair{best}, rivals), severalEnds)
	}
	return best.columns, nil
}

// byValues chooses the ends where the names only hint at them, or the table has no header.
func (r *reader) byValues(h header, e *evidence, hints []interpret.EndPair) ([2]int, error) {
	columns := e.candidates(h.Cells)
	columns = unlessTooFew(columns, func(i int) bool { return h.Cells != nil && interpret.NamesTheRow(h.Cell(i)) && e.column(i).unique })
	columns = unlessTooFew(columns, func(i int) bool { return e.column(i).ports })
	all := e.pairs(columns)
	hinted := func(p pair) bool {
		return slices.ContainsFunc(hints, func(n interpret.EndPair) bool {
			return n.Rank == interpret.EndHint && (n.Columns == p.columns || n.Columns == [2]int{p.columns[1], p.columns[0]})
		})
	}
	if len(all) == 0 {
		// Ports are ends, too, where the table names no devices.
		if i := slices.IndexFunc(hints, func(n interpret.EndPair) bool { return n.Rank == interpret.EndPorts }); i >= 0 {
			return hints[i].Columns, nil
		}
		return [2]int{}, r.doubtEnds(h.Line, h.Cells, nil, "no two columns look like the ends of an edge: name them source and target")
	}
	if i := slices.IndexFunc(all, func(p pair) bool { return p.convincing() && hinted(p) }); i >= 0 {
		all = slices.DeleteFunc(all, func(p pair) bool { return !hinted(p) })
	}
	chosen := slices.IndexFunc(all, pair.convincing)
	if chosen < 0 {
		chosen = 0
	}
	best := all[chosen]
	leading := best.columns == [2]int{columns[0], columns[1]}
	rivals := slices.DeleteFunc(slices.Clone(all), func(p pair) bool { return p == best || !e.rivals(p, best, leading) })
	switch {
	case len(rivals) > 0 && best.score() > 0.5:
		return best.columns, r.doubtEnds(h.Line, h.Cells, slices.Concat([]pair{best}, rivals), severalEnds)
	case best.convincing() || best.shares && len(all) == 1:
		return best.columns, nil
	case best.score() == 1 && (hinted(best) || leading && !h.listsThings(e, best.columns)):
		return best.columns, nil // a star, or two tiers: no node is on both sides
	}
	return best.columns, r.doubtEnds(h.Line, h.Cells, all, "no two columns share their names, as the ends of edges do, so the table may list nodes or other things")
}

// rivals reports whether p is nearly as likely to be the ends as best. If best
// is the leading two columns, where ends usually are, p must be fully as likely.
func (e *evidence) rivals(p, best pair, leading bool) bool {
	numbers := func(p pair) (count int) {
		for _, i := range p.columns {
			if e.column(i).numbers {
				count++
			}
		}
		return count
	}
	margin := 0.6
	if leading && best.score() == 1 {
		margin = 1
	}
	switch {
	case p.score() < margin*best.score() || best.shares && e.sameNetwork(p.columns, best.columns):
		return false
	case numbers(p) == 1 && !p.shares: // a word and a number are seldom two nodes
		return numbers(best) == 1
	case numbers(best) == 0 && best.shares: // words do not fall alike by chance, as small numbers do
		return p.shares && numbers(p) == 0
	case numbers(best) == 0:
		return p.shares || numbers(p) == 0
	}
	return true
}

// unlessTooFew drops some columns, unless fewer than two would be left.
func unlessTooFew(columns []int, drop func(int) bool) []int {
	if left := slices.DeleteFunc(slices.Clone(columns), drop); len(left) >= 2 {
		return left
	}
	return columns
}

// listsThings reports whether the first column names one thing in each row, and the second is not said to be a node.
func (h header) listsThings(e *evidence, columns [2]int) bool {
	_, named := interpret.NodeColumn([]string{h.Cell(columns[0])})
	return e.column(columns[0]).unique && (named || h.Cells == nil) && !interpret.NamesANode(h.Cell(columns[1]))
}

// bareEnds chooses the ends of a table without a header: the first two columns, unless the values speak against them.
func (r *reader) bareEnds(rows []grid.Row) ([2]int, error) {
	leading := [2]int{0, 1}
	if r.graph.Choices.Ends != "" {
		return r.chosenEnds(nil, rows)
	}
	if len(rows) < 2 || r.readAs() == identify.Edges {
		return leading, nil
	}
	e := newEvidence(rows)
	first, h := e.pair(leading), header{Row: grid.Row{Line: rows[0].Line}}
	a, b := e.column(0), e.column(1)
	switch {
	case first.edges == 0:
		return leading, nil // which is refused with a better reason
	case first.shares && a.numbers:
		return r.idsOrEnds(h, e, first)
	case first.shares && !a.ports && first.score() == 1 && len(e.candidates(nil)) < 4:
		return leading, nil
	}
	columns := e.candidates(nil)
	others := slices.DeleteFunc(e.pairs(columns), func(p pair) bool { return p.columns == leading || !p.convincing() })
	words := func(p pair) bool { return !e.column(p.columns[0]).numbers }
	if a.measures || b.measures || slices.ContainsFunc(others, words) || len(others) > 0 && !first.shares && a.unique && first.edges > 2 && !first.connected() && (e.countsRows() || first.scattered() && others[0].score() == 1) {
		if first.shares && len(others) == 0 {
			return leading, nil // names such as 1.1 and 1.2
		}
		return r.byValues(h, e, nil)
	}
	third := e.column(2)
	if next := e.pair([2]int{1, 2}); !first.shares && third.filled && !third.numbers && (next.score() >= first.score() || a.unique && !first.connected()) {
		return leading, r.doubtEnds(h.Line, nil, []pair{first, next}, "no two columns share their names, as the ends of edges do, so the table may list nodes or other things")
	}
	if first.scattered() && first.edges > 2 && slices.ContainsFunc(rows, func(row grid.Row) bool { return !namedAlike(row.Cell(0), row.Cell(1)) }) {
		return leading, r.doubtEnds(h.Line, nil, []pair{first}, "no two rows have a name in common, so the file may be no list of edges")
	}
	return leading, nil
}

// idsOrEnds tells "id source target" from "source target cost" where all three are whole numbers.
// An id never repeats; taken for an end, it tends to make loops.
func (r *reader) idsOrEnds(h header, e *evidence, first pair) ([2]int, error) {
	ids, third := e.column(0), e.column(2)
	if !ids.unique || !third.filled || third.measures {
		return first.columns, nil
	}
	next := e.pair([2]int{1, 2})
	counting := e.countsRows()
	ring := first.score() == 1 && e.column(1).unique
	switch {
	case !next.convincing() || next.loops > 0 || ring && next.score() < 1:
	case first.loops > 0 && counting || next.score() == 1 && first.score() <= 0.5:
		return next.columns, nil
	case counting && next.connected() && next.score() >= first.score() && next.edges > 3 && next.nodes <= next.edges:
		return first.columns, r.doubtEnds(h.Line, nil, []pair{next, first}, "the first column counts the rows, so it may be an id and no end")
	}
	return first.columns, nil
}

// matchNumbers writes the ends as plain whole numbers if one column writes them in a way of its own, as 7.0 or 007:
// the two columns then share no name, but some number.
func (r *reader) matchNumbers(rows []grid.Row, ends [2]int) {
	plain := func(cell string) (int, error) { return strconv.Atoi(strings.TrimSuffix(cell, ".0")) }
	written, alike := map[int][2]string{}, false
	for _, row := range rows {
		for side, column := range ends {
			n, err := plain(row.Cell(column))
			forms := written[n]
			if forms[side] = row.Cell(column); err != nil || forms[0] == forms[1] {
				return
			}
			written[n], alike = forms, alike || forms[1-side] != ""
		}
	}
	if !alike {
		return
	}
	for _, row := range rows {
		for _, column := range ends {
			n, _ := plain(row.Cells[column])
			row.Cells[column] = strconv.Itoa(n)
		}
	}
	r.graph.Notef("the two ends write their numbers in different ways, so the nodes were matched by value")
}
