package plan

import (
	"cmp"
	"context"
	"math"
	"slices"

	"netrel/internal/disjoint"
)

// faintest is the least chance that a plan allows for any design's nominal outcome. It leaves room for products of two.
const faintest = 1e-150

// planningShare is how many steps of planning, which are quicker, are allowed for each step of a pass.
const planningShare = 8

// A builder makes a plan, and gives up as soon as it passes the limits.
type builder struct {
	*Plan
	ctx    context.Context
	net    *Network
	limits Limits
	steps  float64
	// terminals counts those of the network.
	terminals int
	// leastChance is at most the chance that nothing fails on a spanning forest of any design.
	leastChance float64
	// used says for each side whether designs of it will be listed.
	used []bool
}

func newBuilder(ctx context.Context, net *Network, limits Limits) *builder {
	b := &builder{Plan: &Plan{}, ctx: ctx, net: net, limits: limits, leastChance: 1}
	for _, is := range net.Terminal {
		if is {
			b.terminals++
		}
	}
	forest := disjoint.New(len(net.Terminal))
	for _, e := range slices.SortedFunc(slices.Values(net.Edges), func(a, b Edge) int { return cmp.Compare(a.P, b.P) }) {
		if forest.Union(e.U, e.V) {
			b.leastChance *= e.P
		}
	}
	for _, risk := range net.Risks {
		b.leastChance *= risk.P
	}
	return b
}

// spend counts steps and bytes that are about to be taken.
func (b *builder) spend(steps, bytes int) error {
	b.steps, b.Bytes = b.steps+float64(steps), b.Bytes+int64(bytes)
	if b.steps > planningShare*b.limits.Work || b.Bytes > b.limits.Bytes {
		return errTooWide
	}
	return b.ctx.Err()
}

func (b *builder) newSide() *Side {
	s := &Side{ID: len(b.Sides), Edge: -1}
	b.Sides = append(b.Sides, s)
	return s
}

// layOut makes the two sides of each branch, and roots the tree at the branch that halves the edges best.
func (b *builder) layOut(t *tree) {
	top := len(t.children) - 1
	b.Root = b.newSide()
	empty := b.newSide()
	b.Root.Other, empty.Other = empty, b.Root
	if top == 0 {
		b.Root.Edge = 0
		return
	}
	edges := len(b.net.Edges)
	imbalance := edges
	// lay makes the side below vertex x, whose other side is given, and returns its number of edges.
	var lay func(x int, s, other *Side) int
	lay = func(x int, s, other *Side) int {
		s.Other, other.Other = other, s
		s.nodes, s.risks = t.split(t.boundary[x])
		other.nodes, other.risks, b.Width = s.nodes, s.risks, max(b.Width, len(s.nodes))
		count := 1
		if x < edges {
			s.Edge = x
		} else {
			s.Left, s.Right = b.newSide(), b.newSide()
			aboveLeft, aboveRight := b.newSide(), b.newSide()
			aboveLeft.Left, aboveLeft.Right = s.Right, other
			aboveRight.Left, aboveRight.Right = s.Left, other
			count = lay(t.children[x][0], s.Left, aboveLeft) + lay(t.children[x][1], s.Right, aboveRight)
		}
		if off := max(2*count-edges, edges-2*count); off < imbalance {
			imbalance, b.Root.Left, b.Root.Right = off, s, other
		}
		return count
	}
	one, two := b.newSide(), b.newSide()
	lay(t.children[top][0], one, two)
	lay(t.children[top][1], two, one)
}

func (b *builder) build() error {
	if b.leastChance < faintest {
		return errTooWide
	}
	// The tables of outcomes alone rule out most networks that are too wide.
	least := 0.0
	for _, s := range b.Sides {
		if s.Left != nil {
			least += bell[len(s.Left.nodes)] * bell[len(s.Right.nodes)]
		}
	}
	if least*joinSteps > planningShare*b.limits.Work {
		return errTooWide
	}

	b.used = make([]bool, len(b.Sides))
	inward := b.countOptional(b.Root, nil)
	for _, s := range inward {
		b.used[s.ID] = true
		b.used[s.Other.ID] = b.used[s.Other.ID] || !s.Small()
	}
	for _, s := range b.Sides {
		if err := b.describe(s); err != nil {
			return err
		}
	}
	for _, s := range inward {
		if err := b.findStates(s); err != nil {
			return err
		}
	}
	for _, s := range inward {
		if err := b.findSources(s); err != nil {
			return err
		}
		if s.Left != nil {
			s.Work += s.Left.Work + s.Right.Work
		}
		if s.Work > b.limits.Work {
			return errTooWide
		}
	}
	for _, s := range inward {
		if b.used[s.Other.ID] && s != b.Root.Left && s != b.Root.Right {
			if err := b.findSources(s.Other); err != nil {
				return err
			}
		}
	}
	for _, s := range b.Sides {
		s.outcomes, s.numbers, s.stateOf = nil, nil, nil
	}
	return nil
}

// countOptional sets Optional in a side and all below it, and appends them to the list, each after its parts.
func (b *builder) countOptional(s *Side, list []*Side) []*Side {
	if s.Left != nil {
		list = b.countOptional(s.Right, b.countOptional(s.Left, list))
		s.Optional = s.Left.Optional + s.Right.Optional
	} else if b.net.Edges[s.Edge].Cost > 0 {
		s.Optional = 1
	}
	return append(list, s)
}

// describe finds the outcomes and nominals of a side, after those of its parts.
func (b *builder) describe(s *Side) error {
	switch {
	case s.outcomes != nil:
		return nil
	case s.Left != nil:
		if err := cmp.Or(b.describe(s.Left), b.describe(s.Right)); err != nil {
			return err
		}
		if err := b.describeUnion(s); err != nil {
			return err
		}
	case s.Edge >= 0:
		b.describeLeaf(s)
	default:
		s.number(outcome{})
		s.Nominals = []Nominal{{Support: []uint16{0}, Ratios: Ratios{Low: []float64{1}, High: []float64{1}}}}
		s.Choices = []Choice{{Masses: []float64{1}}}
	}
	for _, o := range s.outcomes {
		s.counted = append(s.counted, o.counted())
	}
	s.Chance = b.chances(s, s.risks)
	return b.spend(0, sideBytes+outcomeBytes*len(s.outcomes))
}

// What the parts of a plan take, in bytes and in steps.
const (
	sideBytes, outcomeBytes, productBytes, termBytes, verdictBytes, stateBytes, sourceBytes = 800, 120, 40, 6, 48, 40, 12

	joinSteps, sourceSteps = 20, 20
)

// chances returns, for each outcome of a side, the chance that the given risks strike as it says.
func (b *builder) chances(s *Side, risks []int32) []float64 {
	chances := slices.Repeat([]float64{1}, len(s.outcomes))
	for _, variable := range risks {
		risk, place := b.net.Risks[int(variable)-len(b.net.Terminal)], slices.Index(s.risks, variable)
		for i, o := range s.outcomes {
			if o.struck>>place&1 == 1 {
				chances[i] *= risk.Q
			} else {
				chances[i] *= risk.P
			}
		}
	}
	return chances
}

// countTerminals returns the number of terminals among some nodes.
func (b *builder) countTerminals(nodes []int32) (count int) {
	for _, v := range nodes {
		if b.net.Terminal[v] {
			count++
		}
	}
	return count
}

// touchesAll sets the number of a side's inner terminals, given the nodes that may have just left the boundary,
// and reports whether the side touches every terminal.
func (b *builder) touchesAll(s *Side, inner int, nodes []int32) bool {
	touched := inner + b.countTerminals(nodes)
	s.terminals = touched - b.countTerminals(s.nodes)
	return touched == b.terminals
}

// nominalOf returns the nominal for the given outcome, which is made if it is new, or −1 if a terminal is cut off.
func (s *Side) nominalOf(o outcome) int {
	if o.fate == apart {
		return -1
	}
	number := uint16(s.number(o))
	for i := range s.Nominals {
		if s.Nominals[i].Support[0] == number {
			return i
		}
	}
	s.Nominals = append(s.Nominals, Nominal{Support: []uint16{number}, Cheapest: math.MaxInt64})
	return len(s.Nominals) - 1
}
