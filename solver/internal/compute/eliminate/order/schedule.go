package order

import (
	"math"
	"math/bits"
	"slices"

	"netrel/solver/internal/compute/eliminate/boundary"
)

// A Schedule is an order of joins, with estimates of what it will cost. Tables
// 0 to m−1 are the m edges, and join i makes table m+i.
type Schedule struct {
	*Variables
	Joins []Join
	// Cost is an estimate, which takes the states to be those of a planar graph
	// unless the graph has too many edges for that.
	Cost
}

// A Join is one step of a schedule: it makes one table of two.
type Join struct {
	First, Second int
	boundary.Shape
	// Stay is set for a step that takes in an edge and leaves the slots as they
	// were. It is the state of the edge, apart or joined, that changes no state.
	Stay int8
	// FirstNodes and SecondNodes have a bit for each slot of the two tables that holds a node.
	FirstNodes, SecondNodes uint16
	// States estimates the size of the result, and Fresh how many transitions no earlier step has found.
	States, Fresh float64
}

// An outline is a table before its states are known.
type outline struct {
	// node is the variable in each slot, and edges counts its edges within the table.
	node, edges [boundary.Slots]int32
	// used has a bit for each slot that holds a variable, fallible for those that
	// can be down, and groups for those of them that are no nodes.
	used, fallible, groups uint16
	// inner counts the terminals that are forgotten, and outer those on the boundary.
	inner, outer int32
	states       float64
	// shapes are those of the steps that have kept this table's slots.
	shapes *[]boundary.Shape
}

// A scheduler writes a schedule one join at a time.
type scheduler struct {
	*Schedule
	degree    []int32
	terminals int32
	// partitions estimates the states of a table from its nodes and its failing nodes.
	partitions *[boundary.Slots + 1][boundary.Slots + 1]float64
	tables     []outline
	largest    float64
	// limit is the time past which the schedule is of no interest.
	limit float64
}

func newScheduler(v *Variables) *scheduler {
	g := v.Graph
	sc := &scheduler{degree: make([]int32, len(v.Terminal)), terminals: int32(g.TerminalCount()), partitions: planarStates}
	if len(g.Edges) > 3*g.N-6 {
		sc.partitions = anyStates
	}
	sc.Schedule, sc.tables = &Schedule{Variables: v}, make([]outline, len(g.Edges), 2*len(g.Edges))
	for e := range g.Edges {
		t := &sc.tables[e]
		for slot, variable := range v.OfEdge(e) {
			sc.degree[variable]++
			t.node[slot], t.edges[slot] = variable, 1
			t.used |= 1 << slot
			if v.Terminal[variable] {
				t.outer++
			}
			if v.Risk[variable] != NoRisk {
				t.fallible |= 1 << slot
			}
		}
		t.groups, t.states = t.used&^3, float64(1+int(1)<<bits.OnesCount16(t.fallible))
	}
	return sc
}

// start begins a new schedule.
func (sc *scheduler) start(limit float64) {
	sc.Schedule = &Schedule{Variables: sc.Variables}
	sc.tables, sc.largest, sc.limit = sc.tables[:len(sc.Graph.Edges)], 0, limit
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
func (sc *scheduler) combine(a, b *outline) (out outline, s boundary.Shape, ok bool) {
	out = outline{node: a.node, edges: a.edges, used: a.used, fallible: a.fallible, groups: a.groups, inner: a.inner + b.inner}
	for from := range boundary.EachSlot(b.used) {
		slot := out.slotOf(b.node[from])
		if slot < 0 {
			if slot = boundary.Lowest(^out.used); slot == boundary.Slots {
				return out, s, false
			}
			out.node[slot], out.edges[slot] = b.node[from], 0
			out.used |= 1 << slot
		}
		s.Place[from] = uint8(slot)
		if sc.Terminal[b.node[from]] {
			s.Terminals |= 1 << slot
		}
		s.Fallible |= b.fallible >> from & 1 << slot
		out.groups |= b.groups >> from & 1 << slot
		out.edges[slot] += b.edges[from]
	}
	s.Shared, s.Nodes = s.Fallible&a.fallible, out.used&^out.groups
	for slot := range boundary.EachSlot(out.used) {
		terminal := sc.Terminal[out.node[slot]]
		if out.edges[slot] == sc.degree[out.node[slot]] {
			s.Forget |= 1 << slot
			if terminal {
				out.inner++
			}
		} else if terminal {
			out.outer++
		}
	}
	s.Complete = out.inner+out.outer == sc.terminals
	// New nodes move to the slots of forgotten ones, so that a sweep repeats its shapes.
	out.used &^= s.Forget
	out.fallible, out.groups = (a.fallible|s.Fallible)&out.used, out.groups&out.used
	for fresh, freed := out.used&^a.used, s.Forget; fresh != 0 && freed != 0; freed &= freed - 1 {
		from, to := boundary.Highest(fresh), boundary.Lowest(freed)
		fresh &^= 1 << from
		s.From[s.Moves], s.To[s.Moves] = uint8(from), uint8(to)
		s.Moves++
		out.node[to], out.edges[to] = out.node[from], out.edges[from]
		out.used, out.fallible, out.groups = moveBit(out.used, from, to), moveBit(out.fallible, from, to), moveBit(out.groups, from, to)
	}
	s.Last = out.used == 0
	out.states = min(pairs(a, b, &s), sc.mostStates(&out))
	return out, s, out.used>>sc.width() == 0
}

// moveBit returns a set of slots with one of them moved to an empty slot.
func moveBit(set uint16, from, to int) uint16 { return set&^(1<<from) | set>>from&1<<to }

// join adds the join of two tables and returns the result. It returns false if the schedule is to be given up.
func (sc *scheduler) join(first, second int) (int, bool) {
	m := len(sc.Graph.Edges)
	if second >= m && (first < m || sc.tables[second].states > sc.tables[first].states) {
		first, second = second, first
	}
	a, b := &sc.tables[first], &sc.tables[second]
	out, s, ok := sc.combine(a, b)
	if !ok {
		return 0, false
	}
	transitions := pairs(a, b, &s)
	j := Join{First: first, Second: second, Shape: s, FirstNodes: a.used &^ a.groups, SecondNodes: b.used &^ b.groups, States: out.states, Fresh: transitions}
	if first >= m && second < m && out.used == a.used && out.fallible == a.fallible && out.groups == a.groups {
		j.Stay = sc.stay(a, &out, &s)
	}
	if j.Stay != 0 {
		if out.shapes = a.shapes; out.shapes == nil {
			out.shapes = new([]boundary.Shape)
		}
		if j.Fresh = 0; !slices.Contains(*out.shapes, s) {
			*out.shapes = append(*out.shapes, s)
			// Pairs that change no state need no transition, but all sites need the statuses of every pair.
			if j.Fresh = a.states; sc.Sites {
				j.Fresh = transitions
			}
		}
	}
	sc.Joins, sc.tables = append(sc.Joins, j), append(sc.tables, out)
	price := sc.Prices()
	sc.Build += price.Step.Build + price.Transition.Build*j.Fresh
	sc.Evaluate += price.Step.Evaluate + price.Transition.Evaluate*transitions
	sc.Bytes += price.Step.Bytes + price.Transition.Bytes*j.Fresh + price.StateBytes*out.states + price.WidestBytes*math.Max(0, out.states-sc.largest)
	sc.largest = max(sc.largest, out.states)
	return len(sc.tables) - 1, sc.Seconds() < sc.limit
}

// stay returns the state of an edge that changes no state of table a, or 0 if there is none.
func (sc *scheduler) stay(a, out *outline, s *boundary.Shape) int8 {
	if s.Forget == 0 {
		return boundary.Apart // both ends were there, and remain
	}
	// The edge may lead from a forgotten node to the one that takes its slot.
	slot := s.To[0]
	oneNodeForAnother := s.Moves == 1 && s.Forget == 1<<slot && a.groups>>slot&1 == 0
	if oneNodeForAnother && (sc.Terminal[a.node[slot]] || !sc.Terminal[out.node[slot]]) {
		return boundary.Joined
	}
	return 0
}

// DepthFirst orders the joins so that each follows right after those that it needs.
func (s *Schedule) DepthFirst() []int {
	m := len(s.Graph.Edges)
	order := make([]int, 0, len(s.Joins))
	for stack := []int{m + len(s.Joins) - 1}; len(stack) > 0; {
		table := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; table >= m {
			order = append(order, table-m)
			stack = append(stack, s.Joins[table-m].First, s.Joins[table-m].Second)
		}
	}
	slices.Reverse(order)
	return order
}
