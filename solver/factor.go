package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/koide/factor"
)

// FactorOptions choose what a [Factoring] steps through. The zero value gives the paper's Procedure SFM.
type FactorOptions struct {
	Options
	// Reduce removes loops and dead ends and makes series and parallel reductions before each
	// pivot, and stops as soon as the terminals are one node.
	Reduce bool
	// CEM steps through CEM_1 on every subset of the design, which may have up to
	// 16 edges. Each subset is the root of a tree of its own. It excludes Reduce, and refuses risks.
	CEM bool
}

// A Factoring steps through the factoring of a network's current design, as in
// Koide, Shinmori and Ishii (2002). Steps are made on demand, in time linear in
// the network's size, and only the path from the root is kept. Make one with
// [Factor], and use it from one goroutine at a time.
//
// A node or a group that can fail is a pivot too. Those that would take a terminal
// down come first, and any other comes before the first of its edges that is split on.
type Factoring struct {
	stepper *factor.Stepper
	g       *graph.Graph
	// edges, nodes and groups count those of the network. nodeIndex gives the network's
	// index of each node of g; it is a pointer so that a Factoring can be compared.
	edges, nodes, groups int
	nodeIndex            *[]int
}

// Factor returns a Factoring at its first step. It does not follow later changes of net.
func Factor(net *model.Network, options FactorOptions) (*Factoring, error) {
	g, err := graph.Of(net)
	if err != nil {
		return nil, err
	}
	present, _ := presentNodes(net)
	f := &Factoring{g: g, edges: len(net.Edges), nodes: len(net.Nodes), groups: len(net.Groups), nodeIndex: &present}
	switch {
	case options.CEM && options.Reduce:
		return nil, errors.New("CEM makes no reductions: choose one or the other")
	case options.CEM:
		if f.stepper, err = factor.NewCEM(g, options.limits()); err != nil {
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
	e, err := f.graphEdge(edge)
	if err != nil {
		return err
	}
	return f.stepper.Pivot(e)
}

// Choices returns every rule that applies to the minor at hand, once for each place where
// it does, whether or not FactorOptions.Reduce is set. It takes O(m·(n+m)) time.
func (f *Factoring) Choices(ctx context.Context) ([]Choice, error) {
	if f.unmade() {
		return nil, errNoFactoring
	}
	if ctx == nil {
		return nil, errNoContext
	}
	inner, err := f.stepper.Choices(ctx)
	var choices []Choice
	for _, c := range inner {
		choices = append(choices, Choice{Rule: Rule(c.Rule), Edges: f.networkEdges(c.Edges), Risks: f.parts(c.Risks)})
	}
	return choices, err
}

// Choose applies one of [Factoring.Choices] to the minor at hand, and goes to that minor's first step.
// The choice holds whenever the minor is met again. A split on a bridge or a loop takes that rule's name.
func (f *Factoring) Choose(choice Choice) error {
	if f.unmade() {
		return errNoFactoring
	}
	inner := factor.Choice{Rule: factor.Rule(choice.Rule)}
	for _, edge := range choice.Edges {
		e, err := f.graphEdge(edge)
		if err != nil {
			return err
		}
		inner.Edges = append(inner.Edges, e)
	}
	for _, part := range choice.Risks {
		risk := slices.IndexFunc(f.g.Risks, func(r graph.Risk) bool { return r.Part == part })
		if risk < 0 {
			return fmt.Errorf("that %s is no risk of this network: pick a node or a group that can fail", part.Kind)
		}
		inner.Risks = append(inner.Risks, risk)
	}
	return f.stepper.Choose(inner)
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
		Lower: probabilityOf(lower.P, lower.Q), Upper: probabilityOf(upper.P, upper.Q), Work: Work(work), Held: int64(held), SCEM: scem,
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
