package branch

import (
	"math"
	"slices"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/relax"
	"netrel/solver/internal/search/simplex"
)

// A program is the linear relaxation of one subtree. Its columns are the edges
// that are undecided at the subtree's top. Its first rows count edges, so that
// the search can branch on them, and the other rows are inequalities.
//
// The search's variables are the m edges, then the n degrees, then the number of edges.
type program struct {
	simplex.Program
	g *graph.Graph
	// relay says for each node that it only carries traffic between terminals, and has no fixed edge.
	relay []bool
	// cells is the most entries that the tableau may have.
	cells int

	// low and high are the ranges of the search's variables at the present node.
	low, high []int32
	// variables lists the search's variable for each column and each row that
	// counts. place is its inverse, or −1, and offset the edges that are on throughout.
	variables, place, offset []int32
	columns                  int
	// live lists the edges that may be on, and x holds the last solution by edge.
	live []int32
	x    []float64
	// A cost c of the program is a cost of base + c·unit.
	base, unit float64
	cost       []float64

	// active holds the inequalities that are rows, and pool some that were.
	active, pool []*relax.Inequality
	coefficients []float64
}

const poolSize = 64

func newProgram(g *graph.Graph, cells int) *program {
	count := len(g.Edges) + g.N + 1
	relay := make([]bool, g.N)
	for v, terminal := range g.Terminal {
		relay[v] = !terminal && g.ByTerminals()
	}
	for _, e := range g.Edges {
		if e.Fixed {
			relay[e.U], relay[e.V] = false, false
		}
	}
	return &program{
		g: g, relay: relay, cells: cells, x: make([]float64, len(g.Edges)),
		low: make([]int32, count), high: make([]int32, count), place: make([]int32, count), offset: make([]int32, count),
	}
}

// confine sets the ranges to those of a node, and reports whether none is empty.
func (p *program) confine(n *node, rules *relax.Rules) bool {
	m := len(p.g.Edges)
	for e, edge := range p.g.Edges {
		p.low[e], p.high[e] = 0, 1
		if edge.Fixed {
			p.low[e] = 1
		}
	}
	for v, terminal := range p.g.Terminal {
		p.low[m+v], p.high[m+v] = 0, int32(m)
		if terminal {
			p.low[m+v] = int32(rules.Connectivity())
		}
	}
	p.low[m+p.g.N], p.high[m+p.g.N] = int32(rules.LeastEdges()), int32(m)
	for ; n != nil; n = n.parent {
		for _, s := range n.ranges {
			p.low[s.variable], p.high[s.variable] = max(p.low[s.variable], s.low), min(p.high[s.variable], s.high)
		}
	}
	p.forbidDeadEnds()
	p.Work += int64(4 * len(p.low))
	for v, low := range p.low {
		if low > p.high[v] {
			return false
		}
	}
	return true
}

// forbidDeadEnds gives each relay no edge or at least two: dropping its only edge would lose nothing.
func (p *program) forbidDeadEnds() {
	m := len(p.g.Edges)
	for e, edge := range p.g.Edges {
		if p.low[e] == 1 {
			p.low[m+edge.U], p.low[m+edge.V] = max(p.low[m+edge.U], 1), max(p.low[m+edge.V], 1)
		}
	}
	for v, is := range p.relay {
		if is && p.low[m+v] == 1 {
			p.low[m+v] = 2
		}
		if is && p.high[m+v] == 1 {
			p.high[m+v] = 0
		}
	}
}

// start sets up the program for the present ranges, less the edges that cost more than maxCost leaves.
func (p *program) start(maxCost float64) {
	m := len(p.g.Edges)
	clear(p.offset)
	p.variables, p.live, p.cost, p.active, p.pool = p.variables[:0], p.live[:0], p.cost[:0], p.active[:0], p.pool[:0]
	p.base = p.g.BaseCost
	for e, edge := range p.g.Edges {
		if p.x[e] = float64(p.low[e]); p.low[e] == 1 {
			p.base += edge.Cost
			p.offset[m+edge.U]++
			p.offset[m+edge.V]++
			p.offset[m+p.g.N]++
		}
	}
	var dearest float64
	for e, edge := range p.g.Edges {
		if p.low[e] < p.high[e] && p.base+edge.Cost <= maxCost {
			p.variables, p.cost, dearest = append(p.variables, int32(e)), append(p.cost, edge.Cost), max(dearest, edge.Cost)
		} else if p.low[e] == 0 {
			continue
		}
		p.live = append(p.live, int32(e))
	}
	p.columns, p.unit = len(p.cost), powerOfTwo(dearest)
	for j := range p.cost {
		p.cost[j] /= p.unit
	}
	p.Reset(p.cost)
	p.coefficients = slices.Grow(p.coefficients[:0], p.columns)[:p.columns]
	p.addCount(m+p.g.N, func(*graph.Edge) bool { return true })
	if p.g.N*p.columns <= p.cells/2 && p.g.N <= 2*p.columns+32 {
		for v := range p.g.N {
			p.addCount(m+v, func(e *graph.Edge) bool { return e.U == v || e.V == v })
		}
	}
	for v := range p.place {
		p.place[v] = -1
	}
	for j, v := range p.variables {
		p.place[v] = int32(j)
	}
}

// powerOfTwo returns a number near x by which division is exact.
func powerOfTwo(x float64) float64 {
	_, exponent := math.Frexp(x)
	return math.Ldexp(1, exponent)
}

func (p *program) addCount(variable int, counts func(*graph.Edge) bool) {
	count := 0
	for j, e := range p.variables[:p.columns] {
		p.coefficients[j] = 0
		if counts(&p.g.Edges[e]) {
			p.coefficients[j] = 1
			count++
		}
	}
	if count > 0 || p.offset[variable] < p.low[variable] {
		p.variables = append(p.variables, int32(variable))
		p.AddRow(p.coefficients, 0, 0)
	}
}

// applyRanges hands the present ranges to the simplex.
func (p *program) applyRanges() {
	for j, v := range p.variables {
		p.Low[j], p.High[j] = float64(p.low[v]-p.offset[v]), float64(p.high[v]-p.offset[v])
	}
}

// value returns the value of one of the program's variables, as the search counts it.
func (p *program) value(j int) float64 { return p.Value(j) + float64(p.offset[p.variables[j]]) }

// read copies the solution to x, and reports whether it is a design.
func (p *program) read() (whole bool) {
	whole = true
	for j, e := range p.variables[:p.columns] {
		x := p.Value(j)
		switch {
		case x < integral:
			x = 0
		case x > 1-integral:
			x = 1
		default:
			whole = false
		}
		p.x[e] = x
	}
	return whole
}

// add makes a row of an inequality, and reports whether there was room.
func (p *program) add(in *relax.Inequality) bool {
	if (p.Rows()+1)*p.columns > p.cells {
		return false
	}
	clear(p.coefficients)
	least := in.Least
	for i, e := range in.Edges {
		if p.place[e] < 0 {
			least -= in.Weights[i] * p.x[e]
		}
	}
	// The subtraction may have rounded upwards.
	if least -= 1e-13 * in.Least; least <= 0 {
		return true
	}
	var largest, sum float64
	for i, e := range in.Edges {
		if j := p.place[e]; j >= 0 {
			p.coefficients[j] = min(in.Weights[i], least)
			largest = max(largest, p.coefficients[j])
		}
	}
	unit := powerOfTwo(max(largest, least*1e-6))
	for j := range p.coefficients {
		p.coefficients[j] /= unit
		sum += p.coefficients[j]
	}
	p.AddRow(p.coefficients, least/unit, max(sum, least/unit)+1)
	p.active = append(p.active, in)
	p.Work += int64(3*len(in.Edges) + 4*p.columns)
	return true
}

// retire moves the inequalities that do not bind to the pool.
func (p *program) retire() {
	first := len(p.variables) - p.columns
	p.DropSlackRows(first, func(row int) {
		last := len(p.active) - 1
		p.pool = append(p.pool, p.active[row-first])
		p.active[row-first], p.active = p.active[last], p.active[:last]
	})
	if extra := len(p.pool) - poolSize; extra > 0 {
		p.pool = slices.Delete(p.pool, 0, extra)
	}
}

// recall makes rows of the pool's inequalities that x breaks, and reports whether there were any.
func (p *program) recall() bool {
	size := len(p.pool)
	p.pool = slices.DeleteFunc(p.pool, func(in *relax.Inequality) bool {
		p.Work += int64(len(in.Edges))
		return in.BrokenBy(p.x) && p.add(in)
	})
	return len(p.pool) < size
}
