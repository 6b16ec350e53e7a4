package table

import "netrel/solver/internal/graph"

// enough is the relative error that leaves a figure nine good digits.
const enough = 5e-10

// LeastPreciseR returns the R under which the table has fewer than nine digits of it.
func (t *Table) LeastPreciseR() float64 {
	if t.holdsR {
		return 0
	}
	return t.drift / enough
}

// A Reading is what look-ups say of one design.
type Reading struct {
	graph.Result
	// TinyR says that R is too small for 1 − Q to keep nine digits of it.
	TinyR bool
	// Weak says that some part's p is too small to divide by, so its sensitivity is missing.
	Weak bool
}

// Lookup reads the current design of g, which the table covers. Each sensitivity is
// (R with the part − R without its edges) / p, which for an edge is the paper's equation 10.
func (t *Table) Lookup(g *graph.Graph) Reading {
	design := 0
	for e, edge := range g.Edges {
		if edge.On {
			design |= 1 << e
		}
	}
	reading := Reading{Result: graph.Result{FromTable: true, Sensitivity: make([]float64, len(g.Edges))}}
	reading.R, reading.Q = t.At(design)
	if reading.R < t.LeastPreciseR() {
		reading.TinyR = g.Joins(g.MayWork)
	}
	sensitivity := func(p, gain float64) float64 {
		if p*enough < 2*t.drift {
			reading.Weak = true
			return 0
		}
		return min(1, gain/p)
	}
	for e, edge := range g.Edges {
		reading.Sensitivity[e] = sensitivity(edge.P, t.gain(design&^(1<<e), design|1<<e))
	}
	_, atNodes := g.LossAtNodes(t.own)
	for i, risk := range g.Risks {
		gain := reading.R
		if !risk.Fatal {
			gain = t.gain(design&^edgeBits(risk), design)
		}
		reading.RiskSensitivity = append(reading.RiskSensitivity, sensitivity(risk.P, gain)+atNodes[i])
	}
	return reading
}

// gain returns the rise in R from one design to a larger one, or 0 if that is within the table's rounding.
func (t *Table) gain(without, with int) float64 {
	rWith, qWith := t.At(with)
	rWithout, qWithout := t.At(without)
	gain, noise := qWithout-qWith, 2*t.drift*qWithout
	if t.holdsR {
		gain, noise = rWith-rWithout, 2*t.drift*rWith
	}
	if gain <= noise {
		return 0
	}
	return gain
}

// LeastReliability returns a lower bound on every R of the table that is not 0.
func (t *Table) LeastReliability() float64 { return LeastReliability(t.Graph()) }
