package table

import "netrel/solver/internal/graph"

// enough is the relative error that leaves a figure nine good digits.
const enough = 5e-10

// Faint returns the R under which the table has fewer than nine digits of it.
func (t *Table) Faint() float64 {
	if t.holdsR {
		return 0
	}
	return t.drift / enough
}

// A Reading is what look-ups say of one design.
type Reading struct {
	graph.Result
	// Faint says that R is too small for 1 − Q to keep nine digits of it.
	Faint bool
	// Weak says that some edge's p is too small to divide by, so its s_e is missing.
	Weak bool
}

// Lookup reads the current design of g, which the table covers. Each s_e is
// the difference of two entries over p (the paper's equation 10).
func (t *Table) Lookup(g *graph.Graph) Reading {
	design := 0
	for e, edge := range g.Edges {
		if edge.On {
			design |= 1 << e
		}
	}
	reading := Reading{Result: graph.Result{Sensitivity: make([]float64, len(g.Edges))}}
	reading.R, reading.Q = t.At(design)
	if reading.R < t.Faint() {
		reading.Faint = g.Joins(g.MayWork)
	}
	for e, edge := range g.Edges {
		if edge.P*enough < 2*t.drift {
			reading.Weak = true
			continue
		}
		rWith, qWith := t.At(design | 1<<e)
		rWithout, qWithout := t.At(design &^ (1 << e))
		gain, noise := qWithout-qWith, 2*t.drift*qWithout
		if t.holdsR {
			gain, noise = rWith-rWithout, 2*t.drift*rWith
		}
		if gain > noise {
			reading.Sensitivity[e] = min(1, gain/edge.P)
		}
	}
	return reading
}
