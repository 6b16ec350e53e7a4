// Package plan prepares dynamic programming over a branch decomposition: all
// that depends on the network, and not on which designs are being compared.
//
// A branch decomposition is a binary tree whose leaves are the network's edges.
// Cutting one of its branches parts the edges into two sides. The nodes and risks
// that both sides touch are their boundary, and the sides affect each other
// only through it. docs/methods/pareto.md has the method and its proofs.
package plan

import (
	"context"

	"netrel/internal/setting"
	"netrel/solver/internal/graph"
)

// A Network is connected, and has two terminals or more, an edge or more, and no loops.
type Network struct {
	Terminal []bool
	Edges    []Edge
	Risks    []Risk
}

// An Edge has P > 0. Every design holds the edges that cost nothing.
type Edge struct {
	U, V int
	P, Q float64
	Cost int64
	// Risks lists those that take the edge down, in rising order.
	Risks []int
}

// A Risk has P > 0, and takes down two edges or more.
type Risk struct{ P, Q float64 }

// A Plan holds both sides of every branch.
type Plan struct {
	// Root is the side of all edges. Its Left and Right lead down to the leaves, and its Other is empty.
	Root  *Side
	Sides []*Side
	// Width is the most nodes on a boundary.
	Width int
	// Bytes is about the memory that the plan takes.
	Bytes int64
}

// A Side is some of the edges: one edge, or the union of two smaller sides.
type Side struct {
	// ID is the side's place in the plan's Sides.
	ID int
	// Left and Right are nil for a leaf. Other holds all the other edges.
	Left, Right, Other *Side
	// Edge is the edge of a leaf, and Choices the ways to decide it.
	Edge    int
	Choices []Choice
	// Optional counts the side's edges that cost something.
	Optional int

	Nominals []Nominal
	// States are numbered alike on this side and the other.
	States []State
	// Products has an entry for each nominal of Left and each of Right, row by row.
	Products []Product
	// Closing gives, for each outcome of Left, the chance that the risks which
	// leave the boundary here strike as it says. It is nil if none leaves.
	Closing []float64
	// Chance gives, for each outcome, the chance that the boundary's risks strike as it says.
	Chance []float64
	// Work is about the number of multiplications that one design for each source takes, here and in the sides below.
	Work float64

	nodes, risks []int32
	// terminals counts those that the side touches and that are not on its boundary.
	terminals int
	outcomes  []outcome
	counted   []bool
	numbers   map[outcome]int
	// stateOf has the state for each nominal of this side and each of the other, row by row, or −1.
	stateOf []int32
}

// smallSide is the most optional edges of a side that is [Side.Small].
const smallSide = 3

// Small reports whether the side has so few designs that bounding them does not pay.
// The other side of a small one has no sources, unless it lies below the root itself.
func (s *Side) Small() bool { return s.Optional <= smallSide }

// A Nominal stands for all designs of a side that have the same outcome when nothing fails.
type Nominal struct {
	// Support lists the outcomes that those designs can have, the nominal one first. A
	// design's masses are their chances, in this order, given how the boundary's risks strike.
	Support []uint16
	Ratios
	// Verdicts has an entry for each outcome of the other side.
	Verdicts []Verdict
	// Cheapest is the least cost of the designs, and CheapestBy the product or choice that has it.
	Cheapest   int64
	CheapestBy int

	// products lists those that give this nominal.
	products []int32
}

// A Verdict sorts the places of a support by whether the terminals end up apart
// or connected, given one outcome of the other side. It leaves out the places
// in which the risks strike otherwise.
type Verdict struct{ Apart, Connected []uint16 }

// A Choice is a design of a leaf.
type Choice struct {
	On      bool
	Cost    int64
	Nominal int
	Masses  []float64
}

// A State is a nominal of a side and one of the other side that together connect the terminals.
type State struct {
	Own, Outer int32
	Sources    []Source
}

// A Source is a state of Left and a state of Right whose designs make those of a state, by the given product.
type Source struct{ Left, Right, Product int32 }

// Limits bound what a plan may take.
type Limits struct {
	// Work bounds the root's Work, and with it the time for planning.
	Work  float64
	Bytes int64
}

var errTooWide = graph.Refuse("the network is too wide for dynamic programming in this time and memory: use %v",
	setting.Method("exact"))

// New plans for a network. If that is past the limits, the error matches [graph.ErrLimit].
func New(ctx context.Context, net *Network, limits Limits) (*Plan, error) {
	t := decompose(ctx, net, limits.Work)
	if t == nil {
		return nil, errTooWide
	}
	b := newBuilder(ctx, net, limits)
	b.layOut(t)
	if err := b.build(); err != nil {
		return nil, err
	}
	return b.Plan, nil
}

// Evaluate returns R and Q of the design that holds the chosen edges, and those that cost nothing.
func (p *Plan) Evaluate(on func(e int) bool) (r, q float64) {
	nominal, masses := p.Root.evaluate(on)
	if nominal < 0 {
		return 0, 1
	}
	return p.Reliability(masses)
}

// Reliability returns R and Q from the masses of a design of the root.
func (p *Plan) Reliability(masses []float64) (r, q float64) {
	if len(masses) == 1 {
		return 1, 0
	}
	if r, q = masses[0], masses[1]; q < r {
		return 1 - q, q
	}
	return r, 1 - r
}

func (s *Side) evaluate(on func(e int) bool) (nominal int, masses []float64) {
	if s.Left == nil {
		for _, c := range s.Choices {
			if c.On == on(s.Edge) || s.Optional == 0 {
				return c.Nominal, c.Masses
			}
		}
		return -1, nil
	}
	i, left := s.Left.evaluate(on)
	j, right := s.Right.evaluate(on)
	if i < 0 || j < 0 {
		return -1, nil
	}
	product := s.product(i, j)
	if product.Nominal >= 0 {
		masses = make([]float64, len(s.Nominals[product.Nominal].Support))
		var m Multiplier
		m.Set(s, i*len(s.Right.Nominals)+j, left)
		m.Times(right, masses)
	}
	return product.Nominal, masses
}

func (s *Side) product(left, right int) *Product {
	return &s.Products[left*len(s.Right.Nominals)+right]
}

// Cheapest calls hold for each edge of a cheapest design that connects the terminals.
func (p *Plan) Cheapest(hold func(e int)) { p.Root.cheapest(0, hold) }

func (s *Side) cheapest(nominal int, hold func(e int)) {
	by := s.Nominals[nominal].CheapestBy
	if s.Left != nil {
		s.Left.cheapest(by/len(s.Right.Nominals), hold)
		s.Right.cheapest(by%len(s.Right.Nominals), hold)
	} else if s.Choices[by].On {
		hold(s.Edge)
	}
}
