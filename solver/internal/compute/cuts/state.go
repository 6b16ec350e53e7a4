package cuts

import "netrel/solver/internal/graph"

// A state says which edges and nodes are up, once some parts have failed.
// Here a part is a number: edge e is e, and risk i is i plus the number of edges.
type state struct {
	g *graph.Graph
	// edgeHits and nodeHits count the failed parts that take each one down.
	edgeHits, nodeHits []int32
	// fatal says that a terminal was down from the start.
	fatal bool
}

// newState returns the state in which only the parts that are off or never work have failed.
func newState(g *graph.Graph) state {
	s := state{g: g, edgeHits: make([]int32, len(g.Edges)), nodeHits: make([]int32, g.N)}
	for e := range g.Edges {
		if !g.Edges[e].On || g.Edges[e].P == 0 {
			s.fail(e)
		}
	}
	for i, risk := range g.Risks {
		if risk.P == 0 {
			s.fail(len(g.Edges) + i)
			s.fatal = s.fatal || risk.Fatal
		}
	}
	return s
}

func (s state) edge(e int) bool { return s.edgeHits[e] == 0 }
func (s state) node(v int) bool { return s.nodeHits[v] == 0 }

func (s state) fail(part int)   { s.hit(part, 1) }
func (s state) repair(part int) { s.hit(part, -1) }

func (s state) hit(part int, count int32) {
	if part < len(s.g.Edges) {
		s.edgeHits[part] += count
		return
	}
	risk := &s.g.Risks[part-len(s.g.Edges)]
	for _, e := range risk.Edges {
		s.edgeHits[e] += count
	}
	for _, v := range risk.Nodes {
		s.nodeHits[v] += count
	}
}

// chances returns how likely a part is to work and to fail.
func (s state) chances(part int) (p, q float64) {
	if part < len(s.g.Edges) {
		return s.g.Edges[part].Chances()
	}
	risk := &s.g.Risks[part-len(s.g.Edges)]
	return risk.P, risk.Q
}
