package eliminate

import (
	"math"
	"math/bits"
	"slices"
)

// A Schedule is an order of joins, with estimates of what it will cost. Tables
// 0 to m−1 are the m edges, and join i makes table m+i.
type Schedule struct {
	*variables
	joins []join
	// Cost is an estimate, which takes the states to be those of a planar graph
	// unless the graph has too many edges for that.
	Cost
}

type join struct {
	first, second int
	shape
	// stay is set for a step that takes in an edge and leaves the slots as they
	// were. It is the state of the edge, apart or joined, that changes no state.
	stay int8
	// firstNodes and secondNodes have a bit for each slot of the two tables that holds a node.
	firstNodes, secondNodes uint16
	// states estimates the size of the result, and fresh how many transitions no earlier step has found.
	states, fresh float64
}

// The states of an edge's table.
const (
	apart  = settled
	joined = settled + 1
)

// An outline is a table before its states are known.
type outline struct {
	// node is the variable in each slot, and edges counts its edges within the table.
	node, edges [slots]int32
	// used has a bit for each slot that holds a variable, fallible for those that
	// can be down, and groups for those of them that are no nodes.
	used, fallible, groups uint16
	// inner counts the terminals that are forgotten, and outer those on the boundary.
	inner, outer int32
	states       float64
	// shapes are those of the steps that have kept this table's slots.
	shapes *[]shape
}

// A drafter writes a schedule one join at a time.
type drafter struct {
	*Schedule
	degree    []int32
	terminals int32
	// partitions estimates the states of a table from its nodes and its failing nodes.
	partitions *[slots + 1][slots + 1]float64
	tables     []outline
	largest    float64
	// limit is the time past which the schedule is of no interest.
	limit float64
}

func newDrafter(v *variables) *drafter {
	g := v.graph
	d := &drafter{degree: make([]int32, len(v.terminal)), terminals: int32(g.TerminalCount()), partitions: planarStates}
	if len(g.Edges) > 3*g.N-6 {
		d.partitions = anyStates
	}
	d.Schedule, d.tables = &Schedule{variables: v}, make([]outline, len(g.Edges), 2*len(g.Edges))
	for e := range g.Edges {
		t := &d.tables[e]
		for slot, variable := range v.ofEdge(e) {
			d.degree[variable]++
			t.node[slot], t.edges[slot] = variable, 1
			t.used |= 1 << slot
			if v.terminal[variable] {
				t.outer++
			}
			if v.risk[variable] != noRisk {
				t.fallible |= 1 << slot
			}
		}
		t.groups, t.states = t.used&^3, float64(1+int(1)<<bits.OnesCount16(t.fallible))
	}
	return d
}

// start begins a new schedule.
func (d *drafter) start(limit float64) {
	d.Schedule = &Schedule{variables: d.variables}
	d.tables, d.largest, d.limit = d.tables[:len(d.graph.Edges)], 0, limit
}

func (t *outline) slotOf(v int32) int {
	for slot, node := range t.node {
		if node == v && t.used>>slot&1 != 0 {
			return slot
		}
	}
	return -1
}

// combine outlines the join of two tables. It returns false if that is too wide.
func (d *drafter) combine(a, b *outline) (out outline, s shape, ok bool) {
	out = outline{node: a.node, edges: a.edges, used: a.used, fallible: a.fallible, groups: a.groups, inner: a.inner + b.inner}
	for from := range eachSlot(b.used) {
		slot := out.slotOf(b.node[from])
		if slot < 0 {
			if slot = lowest(^out.used); slot == slots {
				return out, s, false
			}
			out.node[slot], out.edges[slot] = b.node[from], 0
			out.used |= 1 << slot
		}
		s.place[from] = uint8(slot)
		if d.terminal[b.node[from]] {
			s.terminals |= 1 << slot
		}
		s.fallible |= b.fallible >> from & 1 << slot
		out.groups |= b.groups >> from & 1 << slot
		out.edges[slot] += b.edges[from]
	}
	s.shared, s.nodes = s.fallible&a.fallible, out.used&^out.groups
	for slot := range eachSlot(out.used) {
		terminal := d.terminal[out.node[slot]]
		if out.edges[slot] == d.degree[out.node[slot]] {
			s.forget |= 1 << slot
			if terminal {
				out.inner++
			}
		} else if terminal {
			out.outer++
		}
	}
	s.complete = out.inner+out.outer == d.terminals
	// New nodes move to the slots of forgotten ones, so that a sweep repeats its shapes.
	out.used &^= s.forget
	out.fallible, out.groups = (a.fallible|s.fallible)&out.used, out.groups&out.used
	for fresh, freed := out.used&^a.used, s.forget; fresh != 0 && freed != 0; freed &= freed - 1 {
		from, to := highest(fresh), lowest(freed)
		fresh &^= 1 << from
		s.from[s.moves], s.to[s.moves] = uint8(from), uint8(to)
		s.moves++
		out.node[to], out.edges[to] = out.node[from], out.edges[from]
		out.used, out.fallible, out.groups = moveBit(out.used, from, to), moveBit(out.fallible, from, to), moveBit(out.groups, from, to)
	}
	s.last = out.used == 0
	out.states = min(pairs(a, b, &s), d.mostStates(&out))
	return out, s, out.used>>d.width() == 0
}

// moveBit returns a set of slots with one of them moved to an empty slot.
func moveBit(set uint16, from, to int) uint16 { return set&^(1<<from) | set>>from&1<<to }

// join adds the join of two tables and returns the result. It returns false if the schedule is to be given up.
func (d *drafter) join(first, second int) (int, bool) {
	m := len(d.graph.Edges)
	if second >= m && (first < m || d.tables[second].states > d.tables[first].states) {
		first, second = second, first
	}
	a, b := &d.tables[first], &d.tables[second]
	out, s, ok := d.combine(a, b)
	if !ok {
		return 0, false
	}
	transitions := pairs(a, b, &s)
	j := join{first: first, second: second, shape: s, firstNodes: a.used &^ a.groups, secondNodes: b.used &^ b.groups, states: out.states, fresh: transitions}
	if first >= m && second < m && out.used == a.used && out.fallible == a.fallible && out.groups == a.groups {
		j.stay = d.stay(a, &out, &s)
	}
	if j.stay != 0 {
		if out.shapes = a.shapes; out.shapes == nil {
			out.shapes = new([]shape)
		}
		if j.fresh = 0; !slices.Contains(*out.shapes, s) {
			*out.shapes = append(*out.shapes, s)
			if j.fresh = a.states; d.paired {
				j.fresh = transitions
			}
		}
	}
	d.joins, d.tables = append(d.joins, j), append(d.tables, out)
	price := d.prices()
	d.Build += price.step.Build + price.transition.Build*j.fresh
	d.Evaluate += price.step.Evaluate + price.transition.Evaluate*transitions
	d.Bytes += price.step.Bytes + price.transition.Bytes*j.fresh + price.stateBytes*out.states + price.widestBytes*math.Max(0, out.states-d.largest)
	d.largest = max(d.largest, out.states)
	return len(d.tables) - 1, d.Seconds() < d.limit
}

// stay returns the state of an edge that changes no state of table a, or 0 if there is none.
func (d *drafter) stay(a, out *outline, s *shape) int8 {
	if s.forget == 0 {
		return apart // both ends were there, and remain
	}
	// The edge may lead from a forgotten node to the one that takes its slot.
	slot := s.to[0]
	oneNodeForAnother := s.moves == 1 && s.forget == 1<<slot && a.groups>>slot&1 == 0
	if oneNodeForAnother && (d.terminal[a.node[slot]] || !d.terminal[out.node[slot]]) {
		return joined
	}
	return 0
}
