package cuts

import (
	"context"
	"slices"

	"netrel/internal/disjoint"
	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/measure"
)

// A Survey says who is cut off when parts are taken out, whatever their probabilities.
// A part is a number: edge e is e, and risk i is i plus the number of edges.
type Survey struct {
	*graph.State
	g    *graph.Graph
	arcs [][]graph.Arc
	// core holds the nodes of which a site must reach one. Without any, the terminals must reach each other.
	core []int
	// counts says for each node whether it matters that it is cut off: it is a site, or else a terminal.
	counts []bool
	// fallible lists the parts in service that can fail, and alone the nodes that each of them cuts off by itself.
	fallible []int
	alone    map[int][]int
	// ownRisk is, for each node, the part that is the node itself, or −1.
	ownRisk []int
}

// NewSurvey surveys the current design of g. It takes one pass over the graph for each part.
// If there is a core, isSite says which nodes must reach it.
func NewSurvey(ctx context.Context, g *graph.Graph, core []int, isSite []bool, limits graph.Limits) (*Survey, error) {
	s := &Survey{
		State: graph.NewState(g), g: g, arcs: g.Arcs(), core: core, counts: isSite,
		alone: map[int][]int{}, ownRisk: slices.Repeat([]int{-1}, g.N),
	}
	if core == nil {
		s.counts = g.Terminal
	}
	for i, risk := range g.Risks {
		if risk.Part.Kind == model.NodeKind {
			s.ownRisk[risk.Nodes[0]] = len(g.Edges) + i
		}
	}
	listed := int64(0)
	for part := range g.Parts() {
		if p, q := s.g.Chances(part); p == 0 || q == 0 {
			continue
		}
		s.fallible, s.alone[part] = append(s.fallible, part), s.CutOff(part)
		// The caller holds lists of the same size.
		if listed += int64(len(s.alone[part])); 32*listed > limits.Memory {
			return nil, graph.Refuse("the lists of who is cut off need more than the %s of memory allowed: raise %v",
				text.Bytes(float64(limits.Memory)), setting.Memory)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

// LosesAll reports whether the loss is 1 while these parts are out.
func (s *Survey) LosesAll(out ...int) bool {
	defer s.TakeOut(out)()
	return measure.Of(s.g).Loss(s.State) == 1
}

// CutOff returns, in rising order, the sites that are down or reach no core node while these
// parts are out. Without a core, it returns the terminals that are down or apart from most of the others.
func (s *Survey) CutOff(out ...int) []int {
	defer s.TakeOut(out)()
	if s.core == nil {
		return s.terminalsCutOff(s.g.Components(s.EdgeUp))
	}
	var lost []int
	for v, served := range s.Reaching(s.core) {
		if !served && s.counts[v] {
			lost = append(lost, v)
		}
	}
	return lost
}

func (s *Survey) terminalsCutOff(sets disjoint.Sets) (lost []int) {
	terminals, largest := make([]int, s.g.N), 0
	for v, is := range s.g.Terminal {
		if root := sets.Find(v); is && s.NodeUp(v) {
			if terminals[root]++; terminals[root] > terminals[largest] {
				largest = root
			}
		}
	}
	for v, is := range s.g.Terminal {
		if is && (!s.NodeUp(v) || sets.Find(v) != largest) {
			lost = append(lost, v)
		}
	}
	return lost
}

// NewSinglePoints returns the parts that become single points of failure while these parts
// are out: each would then cut off a site that neither it nor those would cut off alone.
// Without a core, each would part terminals that neither it nor those would part alone.
func (s *Survey) NewSinglePoints(out ...int) []int {
	lost, roots := s.CutOff(out...), s.core
	if roots == nil {
		first := slices.Index(s.g.Terminal, true)
		if lost != nil || first < 0 {
			return nil
		}
		roots = []int{first}
	}
	isLost := make([]bool, s.g.N)
	for _, v := range lost {
		isLost[v] = true
	}
	defer s.TakeOut(out)()
	behind := s.sitesBehind(roots)
	var points []int
	for _, part := range s.fallible {
		if s.core == nil && s.alone[part] != nil || slices.Contains(out, part) {
			continue
		}
		if part >= len(s.g.Edges) && s.g.Risks[part-len(s.g.Edges)].Part.Kind == model.GroupKind {
			behind[part] = len(s.CutOff(part)) - len(lost)
		}
		// The sites behind the part include those that it cuts off alone. Any further one is new.
		for _, v := range s.alone[part] {
			if !isLost[v] {
				behind[part]--
			}
		}
		if behind[part] > 0 {
			points = append(points, part)
		}
	}
	return points
}

// sitesBehind counts, for each edge and node, the sites that reach a root now and would not
// without it. It is one depth-first search for bridges and cut nodes, after Hopcroft and
// Tarjan, from an imagined node that is joined to every root.
func (s *Survey) sitesBehind(roots []int) []int {
	behind := make([]int, len(s.g.Edges)+len(s.g.Risks))
	isRoot, order, clock := make([]bool, s.g.N), make([]int, s.g.N), 0
	for _, v := range roots {
		isRoot[v] = true
	}
	// visit returns the earliest node that v's subtree reaches, which is 0 for the imagined one, and its sites.
	var visit func(v, through int) (low, sites int)
	visit = func(v, through int) (low, sites int) {
		clock++
		order[v], low = clock, clock
		if isRoot[v] {
			low = 0
		}
		if s.counts[v] {
			sites = 1
		}
		hanging := sites
		for _, arc := range s.arcs[v] {
			switch {
			case !s.EdgeUp(arc.Edge) || arc.Edge == through:
			case order[arc.To] > 0:
				low = min(low, order[arc.To])
			default:
				reach, below := visit(arc.To, arc.Edge)
				if reach > order[v] {
					behind[arc.Edge] = below
				}
				if reach >= order[v] {
					hanging += below
				}
				low, sites = min(low, reach), sites+below
			}
		}
		if own := s.ownRisk[v]; own >= 0 {
			behind[own] = hanging
		}
		return low, sites
	}
	for _, v := range roots {
		if order[v] == 0 && s.NodeUp(v) {
			visit(v, -1)
		}
	}
	return behind
}
