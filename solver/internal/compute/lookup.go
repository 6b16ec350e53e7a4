package compute

import (
	"context"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/compute/table"
	"netrel/solver/internal/graph"
)

// besideTable are the limits of the exact engine where it stands in for a look-up.
var besideTable = graph.Limits{Memory: 2 << 30, Threads: 1}

// Complete returns the result of a table's reading, or that of the exact engine if the
// reading has too few good digits. A graph small enough for a table takes the engine little time.
func Complete(g *graph.Graph, reading table.Reading) graph.Result {
	if reading.TinyR || reading.Weak {
		engine := exact.Engine{Limits: besideTable}
		if result, err := engine.Evaluate(context.Background(), g, exact.Request{Sensitivity: true}); err == nil {
			result.FromTable = true
			return result
		}
	}
	return reading.Result
}

// TableReader returns a function, for one goroutine, that gives R and Q of a design.
// It asks the exact engine for an R of the terminals of which 1 − Q has lost digits.
func TableReader(t *table.Table) func(design int) (r, q float64) {
	leastPreciseR := t.LeastPreciseR()
	if !t.Graph().ByTerminals() || t.LeastReliability() >= leastPreciseR {
		return t.At
	}
	g := t.Graph().Compact()
	plan, err := exact.New(context.Background(), g, besideTable)
	return func(design int) (r, q float64) {
		if r, q = t.At(design); r >= leastPreciseR || err != nil {
			return r, q
		}
		for e := range g.Edges {
			g.Edges[e].On = design>>e&1 == 1
		}
		if !g.Joins(g.MayWork) {
			return 0, 1
		}
		if result, err := plan.Evaluate(context.Background(), g, false); err == nil {
			return result.R, result.Q
		}
		return r, q
	}
}
