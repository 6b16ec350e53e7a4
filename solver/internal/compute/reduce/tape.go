// Package reduce shrinks a graph without changing its reliability.
//
// A [Tape] removes loops, parallel edges and nodes of degree 1 and 2, and
// [Split] parts a graph at its cut nodes. Both take about linear time and look
// at the structure only, so one reduction serves any probabilities.
//
// Risks shrink with the graph. Parallel edges merge if they are under the same
// risks, and two edges in series make one that is under the risks of both. A risk
// over a single edge merges into it, and one that cuts off a terminal is a factor of R.
package reduce

import (
	"slices"

	"netrel/solver/internal/graph"
)

// A Tape is the list of reductions that turn a graph into its Core. The zero
// value is ready to [Tape.Record], and recording again reuses its memory.
type Tape struct {
	// Core is what no reduction removes. It has no loops, and parallel edges only
	// under different risks. Its risks list their Edges only, and none is marked
	// Fatal. It has no nodes if the reductions settle everything.
	Core graph.Graph

	steps []step
	// edges counts those of the recorded graph. The parts of a tape are its edges and then its risks.
	edges int
	// apart says that a terminal has no way to the others.
	apart bool
	// now holds the chances of each part, which stands for all that were merged into it.
	now []chance
	// The reductions split off factors of R. factorR is the product of those above
	// zero, zeros counts the others, and factorQ is 1 less the product of all.
	factorR, factorQ float64
	zeros            int

	sensitivity []float64
	recorder
}

type chance struct{ p, q float64 }

type rule uint8

const (
	// parallel: b lies beside a, so q = q_a·q_b.
	parallel rule = iota
	// series: a and b are of use only together, so p = p_a·p_b.
	series
	// chain: a and b are the only edges of a terminal between two terminals. At least one
	// must work, which is a factor 1 − q_a·q_b of R, and then p = p_a·p_b / (1 − q_a·q_b).
	chain
	// factor: a must work, as the only edge of a terminal must, so p_a is a factor of R.
	factor
)

// A step merges part b into part a. It keeps the chances that they had before.
type step struct {
	rule       rule
	a, b       int32
	wasA, wasB chance
}

// Forward gives the core's edges and risks the chances that follow from those of g,
// which has the structure that was recorded.
func (t *Tape) Forward(g *graph.Graph) {
	t.now = resize(t.now, len(g.Edges)+len(g.Risks))
	for e := range g.Edges {
		t.now[e].p, t.now[e].q = g.Edges[e].Chances()
	}
	for r := range g.Risks {
		t.now[t.edges+r] = chance{g.Risks[r].P, g.Risks[r].Q}
	}
	t.factorR, t.factorQ, t.zeros = 1, 0, 0
	for i := range t.steps {
		s := &t.steps[i]
		a, b := t.now[s.a], t.now[s.b]
		s.wasA, s.wasB = a, b
		switch s.rule {
		case parallel:
			t.now[s.a] = chance{a.p + a.q*b.p, a.q * b.q}
		case series:
			t.now[s.a] = chance{a.p * b.p, a.q + a.p*b.q}
		case chain:
			var either float64
			t.now[s.a], either = chained(a, b)
			t.splitOff(chance{either, a.q * b.q})
		case factor:
			t.splitOff(a)
		}
	}
	for i := range t.Core.Edges {
		e := &t.Core.Edges[i]
		e.P, e.Q = t.now[e.Index].p, t.now[e.Index].q
	}
	for i, r := range t.coreRisks {
		risk := &t.Core.Risks[i]
		risk.P, risk.Q = t.now[t.ofRisk(r)].p, t.now[t.ofRisk(r)].q
	}
}

// chained returns the chance that at least one of two edges works and, given that, the chances that both do.
func chained(a, b chance) (both chance, either float64) {
	two, one := a.p*b.p, a.p*b.q+a.q*b.p
	either = two + one
	if either == 0 {
		return chance{0, 1}, 0
	}
	return chance{two / either, one / either}, either
}

// splitOff multiplies R by the chance that something works.
func (t *Tape) splitOff(c chance) {
	if t.zeros == 0 {
		t.factorQ += t.factorR * c.q
	}
	switch {
	case c.p == 0:
		t.zeros++
	case c.q < 0.5:
		// The rounding of p would add up along a path of many equal edges.
		t.factorR -= t.factorR * c.q
	default:
		t.factorR *= c.p
	}
}

// Backward turns the result for the core into that for the graph last given to
// [Tape.Forward]. The sensitivities are valid until the tape is next used.
func (t *Tape) Backward(core graph.Result, sensitivity bool) graph.Result {
	result := graph.Result{Q: 1}
	if !t.apart && t.zeros == 0 {
		result = graph.Result{R: t.factorR * core.R, Q: t.factorQ + t.factorR*core.Q}
	}
	if !sensitivity {
		return result
	}
	t.sensitivity = resize(t.sensitivity, len(t.now)+1) // never nil
	s := t.sensitivity[:len(t.now)]
	clear(s)
	if result.Sensitivity = s[:t.edges]; len(s) > t.edges {
		result.RiskSensitivity = s[t.edges:]
	}
	if t.apart || t.zeros > 1 {
		return result // no single part can join the terminals
	}
	if t.zeros == 0 {
		for i, value := range core.Sensitivity {
			s[t.Core.Edges[i].Index] = t.factorR * value
		}
		for i, value := range core.RiskSensitivity {
			s[t.ofRisk(t.coreRisks[i])] = t.factorR * value
		}
	}
	withoutZero := t.factorR * core.R // R without the factor that is zero
	for i := len(t.steps) - 1; i >= 0; i-- {
		step := &t.steps[i]
		a, b, merged := step.wasA, step.wasB, s[step.a]
		switch step.rule {
		case parallel:
			s[step.a], s[step.b] = merged*b.q, merged*a.q
		case series:
			s[step.a], s[step.b] = merged*b.p, merged*a.p
		case chain:
			s[step.a], s[step.b] = withoutZero, withoutZero
			if both, either := chained(a, b); either > 0 {
				without := max(0, result.R-both.p*merged)
				s[step.a], s[step.b] = (b.q*without+b.p*merged)/either, (a.q*without+a.p*merged)/either
			}
		case factor:
			s[step.a] = withoutZero
			if a.p > 0 {
				s[step.a] = result.R / a.p
			}
		}
	}
	return result
}

// resize returns a slice of n elements, with any content, in the memory of s where that is enough.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
