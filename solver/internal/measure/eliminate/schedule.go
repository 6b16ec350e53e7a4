package eliminate

import (
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// A Schedule is an order of joins, with estimates of what it will cost. Tables
// 0 to m−1 are the m edges, and join i makes table m+i.
type Schedule struct {
	graph *graph.Graph
	joins []join
	// Cost is an estimate, which takes the states to be those of a planar graph
	// unless the graph has too many edges for that.
	Cost
}

// A Cost is what a plan takes on one thread.
type Cost struct {
	// Build and Evaluate are in seconds.
	Build, Evaluate float64
	Bytes           float64
}

// Seconds returns the time until the first result.
func (c Cost) Seconds() float64 { return c.Build + c.Evaluate }

// The cost of a transition, and of a step apart from its transitions.
const (
	buildSeconds     = 25e-9
	evaluateSeconds  = 1.2e-9
	stepBuildSeconds = 400e-9
	stepSeconds      = 20e-9
	stepBytes        = 200
	// stateBytes is for each state of the largest table: its keys and index while building, and its values.
	stateBytes = 64
)

type join struct {
	first, second int
	shape
	// stay is set for a step that takes in an edge and leaves the slots as they
	// were. It is the state of the edge, apart or joined, that changes no state.
	stay int8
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
	// node is the boundary node in each slot, and edges counts its edges within the table.
	node, edges [slots]int32
	used        uint16
	width       int8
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
	// partitions estimates the states of a table from its width.
	partitions *[slots + 1]float64
	tables     []outline
	largest    float64
	// limit is the time past which the schedule is of no interest.
	limit float64
}

var (
	catalan = [slots + 1]float64{1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862, 16796, 58786, 208012, 742900, 2674440, 9694845, 35357670}
	bell    = [slots + 1]float64{1, 1, 2, 5, 15, 52, 203, 877, 4140, 21147, 115975, 678570, 4213597, 27644437, 190899322, 1382958545, 10480142147}
)

func newDrafter(g *graph.Graph) *drafter {
	d := &drafter{degree: make([]int32, g.N), terminals: int32(g.TerminalCount()), partitions: &catalan}
	if len(g.Edges) > 3*g.N-6 {
		d.partitions = &bell
	}
	d.Schedule, d.tables = &Schedule{graph: g}, make([]outline, len(g.Edges), 2*len(g.Edges))
	for i, e := range g.Edges {
		d.degree[e.U]++
		d.degree[e.V]++
		t := &d.tables[i]
		*t = outline{node: [slots]int32{int32(e.U), int32(e.V)}, edges: [slots]int32{1, 1}, used: 3, width: 2, states: 2}
		for _, v := range t.node[:2] {
			if g.Terminal[v] {
				t.outer++
			}
		}
	}
	return d
}

// start begins a new schedule.
func (d *drafter) start(limit float64) {
	d.Schedule = &Schedule{graph: d.graph}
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
	out = outline{node: a.node, edges: a.edges, used: a.used, inner: a.inner + b.inner}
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
		if d.graph.Terminal[b.node[from]] {
			s.terminals |= 1 << slot
		}
		out.edges[slot] += b.edges[from]
	}
	for slot := range eachSlot(out.used) {
		terminal := d.graph.Terminal[out.node[slot]]
		if out.edges[slot] == d.degree[out.node[slot]] {
			s.forget |= 1 << slot
			if terminal {
				out.inner++
			}
		} else if out.width++; terminal {
			out.outer++
		}
	}
	s.complete = out.inner+out.outer == d.terminals
	// New nodes move to the slots of forgotten ones, so that a sweep repeats its shapes.
	out.used &^= s.forget
	for fresh, freed := out.used&^a.used, s.forget; fresh != 0 && freed != 0; freed &= freed - 1 {
		from, to := highest(fresh), lowest(freed)
		fresh &^= 1 << from
		s.from[s.moves], s.to[s.moves] = uint8(from), uint8(to)
		s.moves++
		out.node[to], out.edges[to] = out.node[from], out.edges[from]
		out.used ^= 1<<from | 1<<to
	}
	out.states = min(a.states*b.states, d.partitions[out.width]*markings(int32(out.width)-out.outer, out.inner))
	return out, s, out.used>>maxWidth == 0
}

// markings estimates in how many ways forgotten terminals can lie in the blocks
// of a partition, some of whose nodes are no terminals.
func markings(others, forgotten int32) float64 {
	blocks := 0.33 * float64(others) // as fits the tables of grids
	sum, ways := 1.0, 1.0
	for j := 1.0; j <= float64(forgotten) && j < blocks+1; j++ {
		ways *= (blocks - j + 1) / j
		sum += ways
	}
	return sum
}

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
	j := join{first: first, second: second, shape: s, states: out.states, fresh: a.states * b.states}
	if first >= m && second < m && out.used == a.used {
		j.stay = d.stay(a, &out, &s)
	}
	if j.stay != 0 {
		if out.shapes = a.shapes; out.shapes == nil {
			out.shapes = new([]shape)
		}
		if j.fresh = 0; !slices.Contains(*out.shapes, s) {
			*out.shapes = append(*out.shapes, s)
			j.fresh = a.states
		}
	}
	d.joins, d.tables = append(d.joins, j), append(d.tables, out)
	d.Build += stepBuildSeconds + buildSeconds*j.fresh
	d.Evaluate += stepSeconds + evaluateSeconds*a.states*b.states
	d.Bytes += stepBytes + 4*j.fresh + stateBytes*math.Max(0, out.states-d.largest)
	d.largest = max(d.largest, out.states)
	return len(d.tables) - 1, d.Seconds() < d.limit
}

// stay returns the state of an edge that changes no state of table a, or 0 if there is none.
func (d *drafter) stay(a, out *outline, s *shape) int8 {
	if s.moves == 0 {
		return apart // both ends were there, and remain
	}
	// The edge leads from a forgotten node to the one that takes its slot.
	if slot := s.to[0]; d.graph.Terminal[a.node[slot]] || !d.graph.Terminal[out.node[slot]] {
		return joined
	}
	return 0
}
