package interpret

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks/internal/draft"
)

// A column is a column of a draft together with what its heading says.
type column struct {
	*draft.Column
	name
	// used says that the column was read, or that a note already tells why not.
	used bool
}

// A sheet is a table of a draft, ready to be asked for a role.
type sheet struct {
	graph   *draft.Graph
	rows    int
	columns []*column
}

func newSheet(g *draft.Graph, t *draft.Table, rows int) sheet {
	s := sheet{graph: g, rows: rows}
	for _, c := range t.Columns {
		s.columns = append(s.columns, &column{Column: c, name: classify(c.Name)})
	}
	return s
}

func (c *column) quoted() string { return draft.Quote(c.Name) }

func (c *column) hasValue() bool {
	return slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool { return !Blank(cell.Text) })
}

// withRole returns the columns that have this role, the best first.
func (s sheet) withRole(r role) []*column {
	var found []*column
	for _, c := range s.columns {
		if c.role == r {
			found, c.used = append(found, c), true
		}
	}
	slices.SortStableFunc(found, func(a, b *column) int { return cmp.Compare(a.rank, b.rank) })
	return found
}

// pick returns the best column that has this role and any value, or nil, and notes the others.
func (s sheet) pick(r role) *column {
	found := slices.DeleteFunc(s.withRole(r), func(c *column) bool { return !c.hasValue() })
	if len(found) == 0 {
		return nil
	}
	if len(found) > 1 {
		s.graph.Notef("%s was read; %s, which would say the same, was ignored", found[0].quoted(), quoteAll(found[1:]))
	}
	return found[0]
}

// named returns the column that the user has named with a flag.
func (s sheet) named(heading, field string) (*column, error) {
	bare := func(heading string) string {
		heading, _, _ = strings.Cut(strings.ReplaceAll(heading, "[", "("), "(")
		return strings.Join(words(heading), "")
	}
	for _, key := range []func(string) string{strings.TrimSpace, strings.ToLower, bare} {
		for _, c := range s.columns {
			if want := key(heading); want != "" && key(c.Name) == want {
				return c, nil
			}
		}
	}
	if len(s.columns) == 0 {
		return nil, draft.Errorf(0, "%v names %s, but the edges have no values: leave the flag out",
			setting.Option(field), draft.Quote(heading))
	}
	return nil, draft.Errorf(0, "%v names %s, which the edges do not have: choose among %s",
		setting.Option(field), draft.Quote(heading), quoteAll(s.columns))
}

func quoteAll(columns []*column) string {
	names := make([]string, len(columns))
	for i, c := range columns {
		names[i] = c.quoted()
	}
	return text.List(names, 12)
}

// texts returns each row's cell under the best heading of this role that the row has.
func (s sheet) texts(r role) []draft.Cell {
	cells := make([]draft.Cell, s.rows)
	for _, c := range slices.Backward(s.withRole(r)) {
		for _, cell := range c.Cells {
			if int(cell.Row) < s.rows {
				cells[cell.Row] = cell
			}
		}
	}
	return cells
}

// An optional is a value that a row may lack.
type optional[T comparable] struct {
	value T
	given bool
}

func given[T comparable](value T) optional[T] { return optional[T]{value, true} }

// or returns o if it is given, else other.
func (o optional[T]) or(other optional[T]) optional[T] {
	if o.given {
		return o
	}
	return other
}

// parse reads every cell of a column that is not blank. A nil column gives no values.
func parse[T comparable](s sheet, c *column, read func(draft.Cell) (T, error)) ([]optional[T], error) {
	values := make([]optional[T], s.rows)
	if c == nil {
		return values, nil
	}
	for _, cell := range c.Cells {
		if Blank(cell.Text) || int(cell.Row) >= s.rows {
			continue
		}
		value, err := read(cell)
		if err != nil {
			return nil, err
		}
		values[cell.Row] = given(value)
	}
	return values, nil
}

// badCell is the error for a value that its column cannot take.
func (c *column) badCell(cell draft.Cell, remedy string) error {
	return draft.Errorf(cell.Line, "%s is %s: %s", c.quoted(), draft.Quote(cell.Text), remedy)
}

func (s sheet) flags(r role) ([]optional[bool], error) {
	c := s.pick(r)
	return parse(s, c, func(cell draft.Cell) (bool, error) {
		value, ok := truth(cell.Text)
		if !ok {
			return false, c.badCell(cell, "write yes or no, or give the column another name")
		}
		return value, nil
	})
}

// probabilities reads chances of working, or of failing if that is the column's role.
func (s sheet) probabilities(c *column) ([]optional[model.Probability], error) {
	var suffix string
	var share float64
	switch {
	case c == nil:
	case strings.Contains(c.Name, "%") || slices.ContainsFunc(words(c.Name), isPercent) || isPercent(c.unit):
		// A spreadsheet shows 0.999 as 99.9%, and may save either.
		bare := slices.ContainsFunc(c.Cells, func(cell draft.Cell) bool { return !Blank(cell.Text) && split(cell.Text).unit == "" })
		if suffix = "%"; c.role != roleQ && bare && c.allFractions() {
			suffix = ""
			s.graph.Notef("no value of %s is above 1, so they were read as fractions and not as per cents; if they are per cents, add %% to each", c.quoted())
		}
	case c.unit == "nines":
		suffix = " nines"
	case shareOf(c.unit) > 0:
		share = shareOf(c.unit)
	case c.unit != "":
		s.graph.Notef("%s was read as a probability from 0 to 1, whatever its unit", c.quoted())
	}
	return parse(s, c, func(cell draft.Cell) (model.Probability, error) {
		written := narrow(cell.Text)
		if suffix != "" && split(written).unit == "" {
			written += suffix
		}
		if n := split(written); n.unit == "" && share > 0 || n.unit != "" && shareOf(n.unit) > 0 {
			decimal, _ := n.mark()
			if x, ok := n.value(decimal); ok {
				written = strconv.FormatFloat(x*cmp.Or(shareOf(n.unit), share), 'g', -1, 64)
			}
		}
		p, err := model.ParseProbability(written)
		switch {
		case err == nil && c.role != roleQ:
			return p, nil
		case err == nil && p.P() < 0.5:
			return model.Fails(p.P()), nil
		case err == nil:
			return model.Works(p.Q()), nil
		}
		if x, ok := Number(written); ok && x > 1 && x <= 100 && share == 0 {
			return p, c.badCell(cell, `a probability lies between 0 and 1; for per cents, add % to each value or "(%)" to the name`)
		}
		return p, c.badCell(cell, "a probability is a number from 0 to 1, or from 0% to 100%")
	})
}

// allFractions reports whether the column has values, and all are numbers from 0 to 1 or per cents.
func (c *column) allFractions() bool {
	for _, cell := range c.Cells {
		x, ok := Number(cell.Text)
		if isPercent(split(cell.Text).unit) {
			x /= 100
		}
		if !Blank(cell.Text) && (!ok || x < 0 || x > 1 || isCurrency(split(cell.Text).unit)) {
			return false
		}
	}
	return c.hasValue()
}
