// Package states builds the state-transition network of Koide, Shinmori and
// Ishii (2002, section 5.2): the designs, with an arc between two that differ by one edge.
package states

import (
	"cmp"
	"context"
	"encoding/binary"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"netrel/internal/text"
	"netrel/model"
	"netrel/solver"
)

const (
	// MostEdges is the most optional edges for which all states are made.
	MostEdges = 12
	// mostStates and mostListed bound a neighbourhood: its states, and their number times that of the edges.
	mostStates = 20_000
	mostListed = 10_000_000
)

// A State is one design.
type State struct {
	Design model.Design
	// Level counts its optional edges, and Distance those in which it differs from the current design.
	Level, Distance                  int
	Cost, Reliability, Unreliability float64
}

// An Arc goes from a state to the one that has Edge as well.
type Arc struct{ From, To, Edge int }

// A Network is all states, or those near the current design, by rising level.
type Network struct {
	// Optional lists the edges that the states differ in.
	Optional []int
	States   []State
	Arcs     []Arc
	Exact    bool
}

// Optional returns the edges that a transition may switch: those that are usable and not fixed.
func Optional(net *model.Network) []int {
	var edges []int
	for e, edge := range net.Edges {
		if net.Usable(e) && !edge.Fixed {
			edges = append(edges, e)
		}
	}
	return edges
}

// Switched returns R and Q of a design with one edge switched, from the design's
// evaluation. R is linear in each p, so they differ from the design's by p·s_e.
func Switched(of solver.Evaluation, edge model.Edge, sensitivity float64) (r, q float64) {
	gain := edge.P.P() * sensitivity
	if !edge.Off {
		gain = -gain
	}
	return min(max(of.Reliability+gain, 0), 1), min(max(of.Unreliability-gain, 0), 1)
}

// Build returns the states within a radius of the current design, or all if the radius is negative.
func Build(ctx context.Context, net *model.Network, radius int, options solver.Options) (*Network, error) {
	n := &Network{Optional: Optional(net), Exact: true}
	m := len(n.Optional)
	if radius < 0 && m > MostEdges {
		return nil, fmt.Errorf("%s make 2^%d states, and all are listed only up to %d: ask for those near the current design with --radius 1",
			text.Plural(m, "optional edge"), m, MostEdges)
	}
	if radius < 0 || radius > m {
		radius = m
	}
	count := 0.0
	for d := range radius + 1 {
		count += combin.GeneralizedBinomial(float64(m), float64(d))
		if d > 0 && (count > mostStates || count*float64(len(net.Edges)) > mostListed) {
			return nil, fmt.Errorf("a radius of %d holds about %s states of %s, which is too many to list: use --radius %d, or fix more edges",
				d, text.Figure(count, 2), text.Plural(len(net.Edges), "edge"), d-1)
		}
	}
	b := builder{Network: n, ctx: ctx, net: net.Clone(), radius: radius}
	b.evaluator = solver.NewEvaluator(solver.EvaluateOptions{Options: options, Sensitivity: true})
	if err := b.visit(0, 0); err != nil {
		return nil, err
	}
	slices.SortFunc(n.States, compare)
	n.link()
	return n, nil
}

type builder struct {
	*Network
	ctx       context.Context
	evaluator *solver.Evaluator
	// net holds the design being visited.
	net    *model.Network
	radius int
}

// visit adds the design, and all that differ from it in optional edges from the first on.
func (b *builder) visit(first, distance int) error {
	e, err := b.evaluator.Evaluate(b.ctx, b.net)
	if err != nil {
		return err
	}
	b.Exact = b.Exact && e.Exact()
	b.add(distance, e.Reliability, e.Unreliability)
	for i := first; i < len(b.Optional) && distance < b.radius; i++ {
		index := b.Optional[i]
		edge := &b.net.Edges[index]
		var r, q float64
		if e.Sensitivity != nil {
			r, q = Switched(e, *edge, e.Sensitivity[index])
		}
		edge.Off = !edge.Off
		// A state on the rim follows from s_e, unless the subtraction would cost it more than three digits.
		keepsDigits := r >= 1e-3*e.Reliability && q >= 1e-3*e.Unreliability
		if distance+1 == b.radius && e.Sensitivity != nil && (keepsDigits || !e.Exact()) {
			b.add(distance+1, r, q)
		} else if err := b.visit(i+1, distance+1); err != nil {
			return err
		}
		edge.Off = !edge.Off
	}
	return nil
}

func (b *builder) add(distance int, r, q float64) {
	s := State{Design: b.net.Design(), Distance: distance, Cost: b.net.Cost(), Reliability: r, Unreliability: q}
	for _, e := range b.Optional {
		if s.Design[e] {
			s.Level++
		}
	}
	b.States = append(b.States, s)
}

// compare orders states by level, and within one by their first edges.
func compare(a, b State) int {
	if a.Level != b.Level {
		return a.Level - b.Level
	}
	for e, on := range a.Design {
		if on && !b.Design[e] {
			return -1
		} else if !on && b.Design[e] {
			return 1
		}
	}
	return 0
}

// link finds the arcs. Each has an end that is nearer the current design, which is reached by undoing one of the other end's changes.
func (n *Network) link() {
	center := n.States[slices.IndexFunc(n.States, func(s State) bool { return s.Distance == 0 })].Design
	changes := func(s State) []int {
		return slices.DeleteFunc(slices.Clone(n.Optional), func(e int) bool { return s.Design[e] == center[e] })
	}
	key := func(edges []int, without int) string {
		var b []byte
		for _, e := range edges {
			if e != without {
				b = binary.AppendUvarint(b, uint64(e))
			}
		}
		return string(b)
	}
	index := make(map[string]int, len(n.States))
	for i, s := range n.States {
		index[key(changes(s), -1)] = i
	}
	for i, s := range n.States {
		changed := changes(s)
		for _, e := range changed {
			nearer := index[key(changed, e)]
			n.Arcs = append(n.Arcs, Arc{min(i, nearer), max(i, nearer), e})
		}
	}
	slices.SortFunc(n.Arcs, func(a, b Arc) int { return cmp.Or(a.From-b.From, a.Edge-b.Edge) })
}

// Vector writes a state's optional edges as the paper does: 1 for one that is on, and 0 for one that is off.
func (n *Network) Vector(s State) string {
	digits := make([]byte, len(n.Optional))
	for i, e := range n.Optional {
		if digits[i] = '0'; s.Design[e] {
			digits[i] = '1'
		}
	}
	return string(digits)
}
