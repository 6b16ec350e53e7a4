package eliminate

import (
	"netrel/solver/internal/compute/eliminate/boundary"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// A leaf is the table of one edge. Its first open states are apart and joined,
// in which none of the risks over the edge has struck. State joined+k follows for
// each set k of those risks, one bit each, that strike: the ends are then apart.

// A leafKind has a bit for each slot of a leaf that holds a terminal, and for each that can be down.
type leafKind struct{ terminals, fallible uint16 }

// leafSpace returns the states of an edge's table.
func (b *builder) leafSpace(e int) *space {
	var kind leafKind
	for slot, variable := range b.OfEdge(e) {
		if b.Terminal[variable] {
			kind.terminals |= 1 << slot
		}
		if b.Risk[variable] != order.NoRisk {
			kind.fallible |= 1 << slot
		}
	}
	if known := b.leafSpaces[kind]; known != nil {
		return known
	}
	ends := boundary.Partition{Leaders: boundary.AllApart}
	for slot := range boundary.EachSlot(kind.terminals) {
		ends = ends.Mark(uint8(slot))
	}
	both := ends.Merge(0, 1)
	keys := []boundary.Key{boundary.Failed, boundary.Succeeded, boundary.Apart: ends.Key(), boundary.Joined: both.Key()}
	// This counts through the subsets of the fallible slots in rising order.
	for down := -kind.fallible & kind.fallible; down != 0; down = (down - kind.fallible) & kind.fallible {
		keys = append(keys, boundary.RiskState{Partition: ends, Down: boundary.Nibbles(down)}.Key())
	}
	b.leafSpaces[kind] = &space{keys: keys}
	return b.leafSpaces[kind]
}

// An ownedRisk is a risk whose p and q are factors of a leaf, with its bit in the leaf's states.
type ownedRisk struct{ risk, bit int }

// owned appends the risks that edge e owns.
func (p *Plan) owned(list []ownedRisk, e int) []ownedRisk {
	bit := 1
	for _, variable := range p.OfEdge(e) {
		if p.Risk[variable] == order.NoRisk {
			continue
		}
		if p.Owner[variable] == e {
			list = append(list, ownedRisk{p.Risk[variable], bit})
		}
		bit *= 2
	}
	return list
}

// strikes reports whether the risk has struck in a state of its leaf.
func (o ownedRisk) strikes(state int) bool {
	return state > boundary.Joined && (state-boundary.Joined)&o.bit != 0
}

// chance returns the factor that the risk gives a state of its leaf.
func (o ownedRisk) chance(g *graph.Graph, state int) float64 {
	if o.strikes(state) {
		return g.Risks[o.risk].Q
	}
	return g.Risks[o.risk].P
}

// loadLeaf fills the table of edge e. An edge that is struck by a certain risk never works.
func (p *Plan) loadLeaf(table []float64, g *graph.Graph, e int, struck bool) {
	table[boundary.Failed], table[boundary.Succeeded] = 0, 0
	if table[boundary.Joined], table[boundary.Apart] = g.Edges[e].Chances(); struck {
		table[boundary.Joined], table[boundary.Apart] = 0, 1
	}
	if len(table) == boundary.Joined+1 {
		return
	}
	for state := boundary.Joined + 1; state < len(table); state++ {
		table[state] = 1
	}
	var buffer [boundary.Slots]ownedRisk
	for _, o := range p.owned(buffer[:0], e) {
		for state := boundary.Settled; state < len(table); state++ {
			table[state] *= o.chance(g, state)
		}
	}
}

// readLeaf finds how much the rarer outcome's chance changes from failed to
// perfect, for edge e and the risks that it owns. outcomes holds the derivative
// of that chance by each state of the leaf.
func (p *Plan) readLeaf(outcomes []float64, g *graph.Graph, e int, result *graph.Result) {
	works, fails := 0.0, 1.0
	if !p.isStruck(e) {
		works, fails = g.Edges[e].Chances()
		result.Sensitivity[e] = outcomes[boundary.Joined] - outcomes[boundary.Apart]
	}
	if len(outcomes) == boundary.Joined+1 {
		return
	}
	var buffer [boundary.Slots]ownedRisk
	owned := p.owned(buffer[:0], e)
	for _, o := range owned {
		result.Sensitivity[e] *= g.Risks[o.risk].P
		var held, struck float64
		for state := boundary.Joined; state < len(outcomes); state++ {
			term := outcomes[state]
			if state == boundary.Joined {
				term = works*outcomes[boundary.Joined] + fails*outcomes[boundary.Apart]
			}
			for _, other := range owned {
				if other != o {
					term *= other.chance(g, state)
				}
			}
			if o.strikes(state) {
				struck += term
			} else {
				held += term
			}
		}
		result.RiskSensitivity[o.risk] = held - struck
	}
}
