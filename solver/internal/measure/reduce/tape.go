// Package reduce shrinks a graph without changing its reliability.
//
// A [Tape] removes loops, parallel edges and nodes of degree 1 and 2, and
// [Blocks] splits a graph at its cut nodes. Both take linear time and look at
// the structure only, so one reduction serves any probabilities.
package reduce

import (
	"slices"

	"netrel/solver/internal/graph"
)

// A Tape is the list of reductions that turn a graph into its Core. The zero
// value is ready to [Tape.Record], and recording again reuses its memory.
type Tape struct {
	// Core is what no reduction removes: a graph without loops or parallel
	// edges. It has no nodes if the reductions settle everything.
	Core graph.Graph

	steps []step
	// apart says that a terminal has no way to the others.
	apart bool
	// now holds the chances of each edge, which stands for all that were merged into it.
	now []chance
	// The reductions split off factors of R. kept is the product of those above
	// zero, zeros counts the others, and lost is 1 less the product of all.
	kept, lost float64
	zeros      int

	sensitivity []float64
	recorder
}

type chance struct{ p, q float64 }

type rule uint8

const (
	parallel rule = iota // b lies beside a
	series               // a and b meet in a node that is no terminal and has no other edge
	chain                // the same, where that node and both its neighbours are terminals
	pendant              // a is the only edge of a terminal
)

// A step merges edge b into edge a. It keeps the chances that they had before.
type step struct {
	rule       rule
	a, b       int32
	wasA, wasB chance
}

// Forward gives the core's edges the chances that follow from those of g,
// which has the structure that was recorded.
func (t *Tape) Forward(g *graph.Graph) {
	t.now = resize(t.now, len(g.Edges))
	for e := range g.Edges {
		t.now[e].p, t.now[e].q = g.Edges[e].Chances()
	}
	t.kept, t.lost, t.zeros = 1, 0, 0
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
		case pendant:
			t.splitOff(a)
		}
	}
	for i := range t.Core.Edges {
		e := &t.Core.Edges[i]
		e.P, e.Q = t.now[e.Index].p, t.now[e.Index].q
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

func (t *Tape) splitOff(factor chance) {
	if t.zeros == 0 {
		t.lost += t.kept * factor.q
	}
	switch {
	case factor.p == 0:
		t.zeros++
	case factor.q < 0.5:
		// The rounding of p would add up along a path of many equal edges.
		t.kept -= t.kept * factor.q
	default:
		t.kept *= factor.p
	}
}

// Backward turns the result for the core into that for the graph last given to
// [Tape.Forward]. The sensitivities are valid until the tape is next used.
func (t *Tape) Backward(core graph.Result, sensitivity bool) graph.Result {
	result := graph.Result{Q: 1}
	if !t.apart && t.zeros == 0 {
		result = graph.Result{R: t.kept * core.R, Q: t.lost + t.kept*core.Q}
	}
	if !sensitivity {
		return result
	}
	t.sensitivity = resize(t.sensitivity, len(t.now)+1) // never nil
	s := t.sensitivity[:len(t.now)]
	clear(s)
	result.Sensitivity = s
	if t.apart || t.zeros > 1 {
		return result // no single edge can join the terminals
	}
	if t.zeros == 0 {
		for i, value := range core.Sensitivity {
			s[t.Core.Edges[i].Index] = t.kept * value
		}
	}
	mended := t.kept * core.R // R without the factor that is zero
	for i := len(t.steps) - 1; i >= 0; i-- {
		step := &t.steps[i]
		a, b, merged := step.wasA, step.wasB, s[step.a]
		switch step.rule {
		case parallel:
			s[step.a], s[step.b] = merged*b.q, merged*a.q
		case series:
			s[step.a], s[step.b] = merged*b.p, merged*a.p
		case chain:
			s[step.a], s[step.b] = mended, mended
			if both, either := chained(a, b); either > 0 {
				without := max(0, result.R-both.p*merged)
				s[step.a], s[step.b] = (b.q*without+b.p*merged)/either, (a.q*without+a.p*merged)/either
			}
		case pendant:
			s[step.a] = mended
			if a.p > 0 {
				s[step.a] = result.R / a.p
			}
		}
	}
	return result
}

// resize returns a slice of n elements, with any content, in the memory of s where that is enough.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
