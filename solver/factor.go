package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/koide/factor"
)

// FactorOptions choose what a [Factoring] steps through. The zero value gives the paper's Procedure SFM.
type FactorOptions struct {
	Options
	// Reduce removes loops and makes series and parallel reductions before each
	// pivot, and stops as soon as the terminals are one node.
	Reduce bool
	// CEM steps through CEM_1 on every subset of the design, which may have up to
	// 16 edges. Each subset is the root of a tree of its own. It excludes Reduce.
	CEM bool
}

// A Factoring steps through the factoring of a network's current design, as in
// Koide, Shinmori and Ishii (2002). Steps are made on demand, in time linear in
// the network's size, and only the path from the root is kept. Make one with
// [Factor], and use it from one goroutine at a time.
type Factoring struct {
	stepper *factor.Stepper
	g       *graph.Graph
	edges   int
}

// Factor returns a Factoring at its first step. It does not follow later changes of net.
func Factor(net *model.Network, options FactorOptions) (*Factoring, error) {
	g, err := graph.Of(net)
	if err != nil {
		return nil, err
	}
	f := &Factoring{g: g, edges: len(net.Edges)}
	switch {
	case options.CEM && options.Reduce:
		return nil, errors.New("CEM makes no reductions: choose one or the other")
	case options.CEM:
		if f.stepper, err = factor.NewLesson(g, options.limits()); err != nil {
			return nil, err
		}
	default:
		f.stepper = factor.New(g, options.Reduce, options.limits())
	}
	return f, nil
}

// A Move takes a [Factoring] to another step.
type Move int

// The moves. One that has nowhere to go does nothing.
const (
	MoveForward Move = iota // to the next step
	MoveBack                // to the step before
	MoveOver                // to the value of the minor at hand; from a value, forward, and past designs that are disconnected
	MoveOut                 // to the value of its parent; at the root, as MoveOver
	MoveStart               // to the first step
	MoveEnd                 // to the last step
)

var errNoFactoring = errors.New("this Factoring has no network: make one with Factor")

// Move goes to another step. A large subtree that is jumped, or entered from its
// end, is left to the exact engine, which may refuse it; see [ErrLimit]. After
// an error the Factoring still stands at a step: with CEM the last that it
// came to, and otherwise the one it started from.
func (f *Factoring) Move(ctx context.Context, move Move) error {
	if f.unmade() {
		return errNoFactoring
	}
	if ctx == nil {
		return errNoContext
	}
	switch move {
	case MoveForward:
		return f.stepper.Forward()
	case MoveBack:
		return f.stepper.Back(ctx)
	case MoveOver:
		return f.stepper.Over(ctx)
	case MoveOut:
		return f.stepper.Out(ctx)
	case MoveStart:
		f.stepper.Restart()
		return nil
	case MoveEnd:
		return f.stepper.End(ctx)
	}
	return fmt.Errorf("%d is no move: use one of the Move constants", move)
}

// Pivot factors the minor at hand on the given edge of the network instead of
// its lowest, and goes to that minor's first step. The choice holds whenever the minor is met again.
func (f *Factoring) Pivot(edge int) error {
	if f.unmade() {
		return errNoFactoring
	}
	e := slices.IndexFunc(f.g.Edges, func(e graph.Edge) bool { return e.Index == edge })
	if e < 0 {
		return fmt.Errorf("%s is not in the network: pick one of the edges of this minor", model.EdgeID(edge))
	}
	return f.stepper.Pivot(e)
}

// Step returns the step at hand.
func (f *Factoring) Step() Step {
	if f.unmade() {
		return Step{}
	}
	current, children := f.stepper.Current()
	lower, upper := f.stepper.Bounds()
	work, scem := f.stepper.Counters()
	_, held := f.stepper.Memo(0)
	return Step{
		Minor: f.minor(current), Children: f.minors(children), Number: f.stepper.Number(), Last: f.stepper.Last(),
		Lower: probabilityOf(lower), Upper: probabilityOf(upper), Work: Work(work), Held: int64(held), SCEM: scem,
	}
}

// Tree returns the tree so far, each minor before its children. Every minor from
// the root to the one at hand has all its children; a large subtree that is finished has only its root.
func (f *Factoring) Tree() []Minor {
	if f.unmade() {
		return nil
	}
	return f.minors(f.stepper.Tree())
}

// Memo returns up to n entries of CEM's memo, newest first, each with its Source, R and Uses.
func (f *Factoring) Memo(n int) []Minor {
	if f.unmade() {
		return nil
	}
	newest, _ := f.stepper.Memo(n)
	return f.minors(newest)
}

// Minors counts the minors of the design's whole tree, without its root, under
// the reductions and pivots chosen. Minors of the same shape are counted
// together, but a tree may still be too large; see [ErrLimit].
func (f *Factoring) Minors(ctx context.Context) (int64, error) {
	if f.unmade() {
		return 0, errNoFactoring
	}
	if ctx == nil {
		return 0, errNoContext
	}
	return f.stepper.Minors(ctx)
}

func (f *Factoring) unmade() bool { return f == nil || f.stepper == nil }

func (f *Factoring) minors(inner []factor.Minor) []Minor {
	var minors []Minor
	for _, m := range inner {
		minors = append(minors, f.minor(m))
	}
	return minors
}

// minor turns the edges of the graph into those of the network.
func (f *Factoring) minor(inner factor.Minor) Minor {
	m := Minor{Source: inner.Source, Depth: inner.Depth, Weight: inner.Weight, Rule: Rule(inner.Rule), Known: inner.Known, Uses: inner.Uses}
	if len(inner.Source) < f.edges {
		source := []byte(strings.Repeat("0", f.edges))
		for e, edge := range f.g.Edges {
			source[edge.Index] = inner.Source[e]
		}
		m.Source = string(source)
	}
	for _, e := range inner.Edges {
		m.Edges = append(m.Edges, f.g.Edges[e].Index)
	}
	for _, c := range inner.Chances {
		m.P = append(m.P, probabilityOf(c))
	}
	if inner.Known {
		m.R = probabilityOf(inner.Value)
	}
	return m
}

// probabilityOf keeps the digits of the smaller side.
func probabilityOf(c factor.Chance) model.Probability {
	if c.P < c.Q {
		return model.Works(c.P)
	}
	return model.Fails(c.Q)
}
