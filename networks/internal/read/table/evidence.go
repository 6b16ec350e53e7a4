package table

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"sync"

	"netrel/internal/disjoint"
	"netrel/networks/internal/draft"
	"netrel/networks/internal/interpret"
	"netrel/networks/internal/read/table/grid"
)

// evidence is what the values of some rows say about which columns hold the ends of edges.
type evidence struct {
	rows []grid.Row
	// ids numbers the distinct names of the columns that were looked at.
	ids     map[string]int
	columns map[int]*column
}

// comparedColumns is how many of the first columns are weighed by their values.
const comparedColumns = 32

// A column is the evidence of one column by itself.
type column struct {
	// ids has the number of each row's name, or -1 where the cell is empty.
	ids []int
	// unique says that no name repeats, as in a column of ids.
	unique bool
	// Each of these holds for most cells. Measures are fractions, amounts with a unit, and dates.
	filled, numbers, measures, ports bool
}

func newEvidence(rows []grid.Row) *evidence {
	return &evidence{rows: rows, ids: map[string]int{}, columns: map[int]*column{}}
}

var (
	datePattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}|\d\d?:\d\d$)`)
	})
	portPattern = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(?i)(eth|ethernet|et|ge|xe|gi|te|fa|swp|port|ens|[a-z]*ethernet|gig)[- ]?\d+(/\d+)*$|^\d+(/\d+)+$`)
	})
)

func (e *evidence) column(i int) *column {
	if c := e.columns[i]; c != nil {
		return c
	}
	const sampled = 200 // cells tell the kind of the values
	c := &column{ids: make([]int, len(e.rows)), unique: true}
	seen := map[int]bool{}
	var filled, numbers, measures, ports int
	for row, r := range e.rows {
		cell := r.Cell(i)
		if c.ids[row] = -1; cell == "" {
			continue
		}
		name := draft.Fold(cell)
		id, known := e.ids[name]
		if !known {
			id = len(e.ids)
			e.ids[name] = id
		}
		if c.ids[row] = id; c.unique {
			c.unique, seen[id] = !seen[id], true
		}
		if filled++; filled > sampled {
			continue
		}
		switch x, isNumber := interpret.Number(cell); {
		case isNumber && x == math.Trunc(x) && !interpret.IsMeasured(cell):
			numbers++
		case grid.IsNumber(cell):
			numbers, measures = numbers+1, measures+1
		case datePattern().MatchString(cell):
			measures++
		case portPattern().MatchString(cell):
			ports++
		}
	}
	most := func(count int) bool { return 2*count > min(filled, sampled) }
	c.filled, c.numbers, c.ports = 2*filled > len(e.rows), most(numbers), most(ports)
	c.measures = most(measures) || c.numbers && measures > 0
	e.columns[i] = c
	return c
}

// candidates returns the columns that neither their values nor their headings rule out as an end.
func (e *evidence) candidates(headings []string) (columns []int) {
	width := 0
	for _, r := range e.rows {
		width = max(width, len(r.Cells))
	}
	for i := range min(width, comparedColumns) {
		if i < len(headings) && interpret.NamesNoEnd(headings[i]) {
			continue
		}
		if c := e.column(i); c.filled && !c.measures {
			columns = append(columns, i)
		}
	}
	return columns
}

// A pair is the evidence that two columns are the ends: the network that they would give.
type pair struct {
	columns [2]int
	// shares says that some name stands in both columns.
	shares bool
	// edges counts the rows that have both ends, loops those that have one name twice, and distinct the different ones of the others.
	edges, loops, distinct int
	// nodes counts the names, and joined those of the largest component.
	nodes, joined int
}

// score is 1 for a connected network without loops or repeated rows:
// the share of rows that are distinct edges × the share of nodes in the largest component.
func (p pair) score() float64 {
	if p.edges == 0 {
		return 0
	}
	return float64(p.distinct) / float64(p.edges) * float64(p.joined) / float64(p.nodes)
}

// convincing reports whether the columns look like ends by their values alone.
func (p pair) convincing() bool { return p.shares && p.score() > 0.5 }

// connected reports whether the edges join all their nodes.
func (p pair) connected() bool { return p.edges > 0 && p.joined == p.nodes }

// scattered reports whether no two of several edges meet, as when a column holds ids.
func (p pair) scattered() bool { return p.edges > 1 && p.nodes == 2*p.edges }

func (e *evidence) pair(columns [2]int) pair {
	a, b := e.column(columns[0]), e.column(columns[1])
	p := pair{columns: columns}
	components := disjoint.New(len(e.ids))
	sides := make([]uint8, len(e.ids)) // bit 0: in the first column; bit 1: in the second
	arcs := make([]uint64, 0, len(e.rows))
	for row, u := range a.ids {
		v := b.ids[row]
		if u < 0 || v < 0 {
			continue
		}
		p.edges++
		sides[u] |= 1
		sides[v] |= 2
		if u == v {
			p.loops++
		} else {
			components.Union(u, v)
			arcs = append(arcs, uint64(u)<<32|uint64(v))
		}
	}
	slices.Sort(arcs)
	p.distinct = len(slices.Compact(arcs))
	sizes := make([]int32, len(e.ids))
	for id, side := range sides {
		if side != 0 {
			root := components.Find(id)
			sizes[root]++
			p.nodes, p.joined, p.shares = p.nodes+1, max(p.joined, int(sizes[root])), p.shares || side == 3
		}
	}
	return p
}

// pairs returns the evidence for each two of these columns, the best first. Of a wide
// and long table it looks at fewer columns, so that the time stays in proportion to the size.
func (e *evidence) pairs(columns []int) (all []pair) {
	const fewColumns, manyRows = 12, 10_000
	if len(e.rows) > manyRows {
		columns = columns[:min(len(columns), fewColumns)]
	}
	for i, a := range columns {
		for _, b := range columns[i+1:] {
			all = append(all, e.pair([2]int{a, b}))
		}
	}
	slices.SortStableFunc(all, func(a, b pair) int { return cmp.Compare(b.score(), a.score()) })
	return all
}

// sameNetwork reports whether two pairs of columns differ only in how they call the nodes, as ids and names do.
func (e *evidence) sameNetwork(a, b [2]int) bool {
	if slices.Contains(b[:], a[0]) || slices.Contains(b[:], a[1]) {
		return false
	}
	forward, back := map[int]int{}, map[int]int{}
	for side := range 2 {
		others := e.column(b[side]).ids
		for row, u := range e.column(a[side]).ids {
			v := others[row]
			if known, seen := forward[u]; seen && known != v {
				return false
			}
			if known, seen := back[v]; seen && known != u {
				return false
			}
			forward[u], back[v] = v, u
		}
	}
	return true
}

// countsRows reports whether the first column goes up by one in each row.
func (e *evidence) countsRows() bool {
	start, _ := strconv.Atoi(e.rows[0].Cells[0])
	for i, row := range e.rows {
		if n, err := strconv.Atoi(row.Cells[0]); err != nil || n != start+i {
			return false
		}
	}
	return true
}
