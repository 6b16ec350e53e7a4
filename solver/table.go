package solver

import (
	"context"
	"errors"
	"iter"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/compute/table"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/costs"
)

// TableOptions are the options of [NewTable]. The table keeps them for [Table.Update].
type TableOptions struct {
	Options
	// Progress, if set, gets the share of a build that is done, on the goroutine that asked for it.
	Progress func(done float64)
}

// A Table holds the reliability of all 2^m designs of a network's m usable
// edges, the fixed ones included, in 8·2^m bytes.
//
// Any number of goroutines may read a Table at once, but none during [Table.Update].
type Table struct {
	entries table.Table
	options TableOptions
}

// NewTable builds the table of net. One that does not fit the memory is refused,
// before any allocation, with an error that matches [ErrLimit].
func NewTable(ctx context.Context, net *model.Network, options TableOptions) (*Table, error) {
	t := &Table{options: options}
	if err := t.Update(ctx, net); err != nil {
		t.entries.Free()
		return nil, err
	}
	return t, nil
}

// tableFrom wraps the unreliabilities of all designs of g. Bit e of an index is edge e.
func tableFrom(g *graph.Graph, q []float64) *Table { return &Table{entries: *table.From(g, q)} }

// Update makes t the table of net, in the memory that it has where that is enough.
//
// A change of costs or of the current design takes no work. A change of one or
// two probabilities takes a pass each, by Theorem 6 of Koide, Shinmori and Ishii,
// for as long as that keeps eleven digits. Anything else is a rebuild. After an
// error the table covers no network until the next Update.
func (t *Table) Update(ctx context.Context, net *model.Network) error {
	if t == nil {
		return errors.New("no table was given: make one with NewTable")
	}
	g, err := begin(ctx, net)
	if err != nil {
		t.entries.Free()
		return err
	}
	return t.entries.Update(ctx, g, t.options.limits(), t.options.Progress)
}

// Evaluate returns the reliability of net's current design, with every s_e, by
// look-ups. It returns false if net's nodes, edges, measure or probabilities
// are not the table's, or if R is too small for 1 − Q to keep nine digits of it.
func (t *Table) Evaluate(net *model.Network) (Evaluation, bool) {
	g, err := measuredGraph(net, graph.Of)
	if err != nil || !t.covers(g) {
		return Evaluation{}, false
	}
	reading := t.entries.Lookup(g)
	if reading.TinyR {
		return Evaluation{}, false
	}
	return evaluationOf(net, g, compute.Complete(g, reading)), true
}

func (t *Table) covers(g *graph.Graph) bool { return t != nil && t.entries.Covers(g) }

// A TableSummary describes a whole table.
type TableSummary struct {
	// Edges are the network's usable edges, by index, in the order of the bits of a [TableRow].
	Edges []int
	// Designs counts all designs, and Connected those that lose nothing while all their parts work:
	// their edges join the terminals, or every customer to the core.
	Designs, Connected int64
	// Reliability and Unreliability are those of the design with every edge on.
	Reliability, Unreliability float64
}

// Summary describes the table. It is zero for a table that covers no network.
func (t *Table) Summary() TableSummary {
	if t == nil || t.entries.Graph() == nil {
		return TableSummary{}
	}
	edges := t.entries.Graph().Edges
	s := TableSummary{Designs: 1 << len(edges), Connected: t.entries.Connected()}
	s.Reliability, s.Unreliability = compute.TableReader(&t.entries)(1<<len(edges) - 1)
	for _, e := range edges {
		s.Edges = append(s.Edges, e.Index)
	}
	return s
}

// A TableRow is one design of a [Table].
type TableRow struct {
	// Bit i of Design says whether edge i of [TableSummary.Edges] is on.
	Design                           uint64
	Cost, Reliability, Unreliability float64
}

// Rows yields every design, by rising [TableRow.Design].
func (t *Table) Rows() iter.Seq[TableRow] {
	return func(yield func(TableRow) bool) {
		if t == nil || t.entries.Graph() == nil {
			return
		}
		g := t.entries.Graph()
		pricer, read := costs.NewPricer(g), compute.TableReader(&t.entries)
		for design := range 1 << len(g.Edges) {
			r, q := read(design)
			cost := pricer.Cost(func(e int) bool { return design>>e&1 == 1 })
			if !yield(TableRow{uint64(design), cost, r, q}) {
				return
			}
		}
	}
}
