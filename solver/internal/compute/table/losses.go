package table

import (
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// A lossFiller serves any measure: it asks for the loss of each design.
type lossFiller struct {
	b *builder
	// state starts with every edge down and every node up.
	state *graph.State
}

func newLossFiller(b *builder) *lossFiller {
	return &lossFiller{b, graph.NewState(withoutEdgesOrRisks(b.g))}
}

// withoutEdgesOrRisks returns a copy of g with every edge off, and no risks.
func withoutEdgesOrRisks(g *graph.Graph) *graph.Graph {
	bare := g.Clone()
	bare.Risks = nil
	for e := range bare.Edges {
		bare.Edges[e].On = false
	}
	return bare
}

func (*lossFiller) hopeless(int) bool { return false }

func (l *lossFiller) fillLeaf(f []float64, first int) int64 {
	for e := leafEdges; e < len(l.b.g.Edges); e++ {
		if first>>e&1 == 1 {
			l.state.Repair(e)
			defer l.state.Fail(e)
		}
	}
	whole := l.fill(f, leafEdges)
	for i := 0; i < leafSize; i += 8 {
		mix3Plain(f[i:], 1, 1, l.b.weights)
	}
	for i := 0; i < leafSize; i += 64 {
		l.b.mix3(f[i:], 8, 8, l.b.weights[3:])
	}
	return whole
}

// fill fills f, whose designs differ in the first few edges. Those are down in the state.
func (l *lossFiller) fill(f []float64, edges int) (whole int64) {
	if edges == 0 {
		loss := l.b.g.Measure.Loss(l.state)
		f[0] = loss + l.b.atNodes
		if loss == 0 {
			return 1
		}
		return 0
	}
	e, without, with := edges-1, f[:len(f)/2], f[len(f)/2:]
	whole = l.fill(without, e)
	if e >= len(l.b.g.Edges) {
		copy(with, without) // The edge only pads the table to a whole leaf.
		return 2 * whole
	}
	l.state.IfRepaired(e, func() { whole += l.fill(with, e) })
	return whole
}

// ownLosses returns what each node of g loses by being down, beyond the loss of its edges.
//
// A risk's pass only takes edges away. By the rule of [graph.Measure] the rest is a
// constant for each node, so its mean is the same in every design, and is added in step 1.
func ownLosses(g *graph.Graph) []float64 {
	switch m := measure.Of(g).(type) {
	case measure.Terminals:
		return make([]float64, g.N) // A fatal risk has a pass of its own kind.
	case measure.Sites:
		return m.CoreShares()
	}
	bare := withoutEdgesOrRisks(g)
	for v := range g.N {
		bare.Risks = append(bare.Risks, graph.Risk{P: 1, Nodes: []int{v}})
	}
	state, losses := graph.NewState(bare), make([]float64, g.N)
	allUp := g.Measure.Loss(state)
	for v := range losses {
		node := len(bare.Edges) + v
		state.Fail(node)
		losses[v] = g.Measure.Loss(state) - allUp
		state.Repair(node)
	}
	return losses
}
