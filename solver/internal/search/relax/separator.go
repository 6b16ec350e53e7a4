package relax

import (
	"cmp"
	"math"
	"slices"

	"netrel/solver/internal/graph"
)

// An Inequality says that the sum of Weights[i]·x[Edges[i]] is at least Least.
// No weight is negative. It never changes once made.
type Inequality struct {
	Edges   []int32
	Weights []float64
	Least   float64
}

// tolerance is the least share by which a point must break an inequality for that to be reported.
const tolerance = 1e-3

// An arc is one direction of an edge of the point's support.
type arc struct {
	to int32
	x  float64
}

// A Separator finds broken inequalities. It serves one goroutine at a time.
type Separator struct {
	// Work counts the steps so far, each of about a nanosecond.
	Work int64

	g     *graph.Graph
	rules *Rules
	// live lists the edges that may be on, the best first.
	live []int32
	// For each edge, strength is −ln q, logOdds is ln(q/p), and bridge its share of −ln R as a bridge.
	strength, logOdds, bridge []float64

	x       []float64
	support []int32
	arcs    [][]arc
	found   []Inequality
	// weights, indexed by edge, is the inequality being built. It is all 0 in between.
	weights []float64
	cut     []int32

	groups  groups
	pebbles pebbles
	small   smallCuts
}

// NewSeparator returns a separator for g, which has no loops. It finds something only if g has two terminals or more.
func NewSeparator(g *graph.Graph) *Separator {
	s := &Separator{
		g: g, strength: make([]float64, len(g.Edges)), weights: make([]float64, len(g.Edges)), arcs: make([][]arc, g.N),
		logOdds: make([]float64, len(g.Edges)), bridge: make([]float64, len(g.Edges)),
		groups: newGroups(g.N), pebbles: newPebbles(g.N), small: newSmallCuts(g.N),
	}
	for e, edge := range g.Edges {
		s.strength[e], s.logOdds[e] = graph.NegLogR(edge.Q, edge.P), math.Log(edge.Q/edge.P)
	}
	return s
}

// Restrict sets the rules, and the edges that may be on. What is found from
// then on holds for the designs that have no other edges.
func (s *Separator) Restrict(rules *Rules, live []int32) {
	s.rules, s.live = rules, append(s.live[:0], live...)
	slices.SortStableFunc(s.live, func(a, b int32) int { return cmp.Compare(s.strength[b], s.strength[a]) })
	if rules.pairFactor > 0 {
		for _, e := range live {
			s.bridge[e] = s.bridgeShare(e)
		}
	}
}

// Separate returns inequalities that x, indexed by edge, breaks. The slice is good until the next call.
func (s *Separator) Separate(x []float64) []Inequality {
	if s.g.N > mostNodes || !s.g.ByTerminals() {
		return nil
	}
	s.x, s.found, s.support = x, s.found[:0], s.support[:0]
	for v := range s.arcs {
		s.arcs[v] = s.arcs[v][:0]
	}
	for _, e := range s.live {
		if edge := &s.g.Edges[e]; x[e] > 1e-6 {
			s.support = append(s.support, e)
			s.arcs[edge.U] = append(s.arcs[edge.U], arc{int32(edge.V), x[e]})
			s.arcs[edge.V] = append(s.arcs[edge.V], arc{int32(edge.U), x[e]})
		}
	}
	s.groups.reset(s.g)
	if covered := s.coarsen(true); !covered {
		return s.found
	}
	s.separateSmallCuts()
	if len(s.found) == 0 {
		s.separateDenseGroups()
	}
	return s.found
}

// emit reports the inequality in weights if x breaks it, and clears weights.
func (s *Separator) emit(least float64) bool {
	var sum float64
	count := 0
	for _, e := range s.live {
		if w := s.weights[e]; w > 0 {
			sum += min(w, least) * s.x[e]
			count++
		}
	}
	s.Work += int64(4 * len(s.live))
	broken := least > 0 && sum < least*(1-tolerance) && !math.IsInf(least, 1)
	if broken {
		found := Inequality{Edges: make([]int32, 0, count), Weights: make([]float64, 0, count), Least: least}
		for _, e := range s.live {
			if w := s.weights[e]; w > 0 {
				found.Edges, found.Weights = append(found.Edges, e), append(found.Weights, min(w, least))
			}
		}
		s.found = append(s.found, found)
	}
	for _, e := range s.live {
		s.weights[e] = 0
	}
	return broken
}

// crossing lists the live edges with just one end whose label is inside, the best first.
func (s *Separator) crossing(label []int32, inside int32) []int32 {
	s.cut = s.cut[:0]
	for _, e := range s.live {
		if edge := &s.g.Edges[e]; (label[edge.U] == inside) != (label[edge.V] == inside) {
			s.cut = append(s.cut, e)
		}
	}
	s.Work += int64(2 * len(s.live))
	return s.cut
}

// cover reports whether x has too little of a cut between terminals. Its edges may all fail
// with a chance of at most Q, so their strengths must sum to −ln Q or more, which takes a least number of them.
func (s *Separator) cover(cut []int32, maxNegLogR float64) bool {
	need := negLogOf(math.Exp(-maxNegLogR))
	if maxNegLogR < 0.5 {
		need = -math.Log(-math.Expm1(-maxNegLogR))
	}
	// Only perfect edges have a strength past this, and a limit of 0 needs one.
	need = min(need, 1000) * (1 - margin)
	count, sum := 0, 0.0
	for count < len(cut) && sum < need {
		sum += s.strength[cut[count]]
		count++
	}
	if sum < need {
		count++
	}
	for _, e := range cut {
		s.weights[e] = 1
	}
	if s.emit(float64(max(count, s.rules.connectivity))) {
		return true
	}
	for _, e := range cut {
		s.weights[e] = s.strength[e]
	}
	return s.emit(need)
}

// BrokenBy reports whether x, indexed by edge, clearly breaks the inequality.
func (in *Inequality) BrokenBy(x []float64) bool {
	var sum float64
	for i, e := range in.Edges {
		sum += in.Weights[i] * x[e]
	}
	return sum < in.Least*(1-tolerance)
}
