package graph

import (
	"netrel/internal/disjoint"
)

// A Measure says what a failure costs. The Q of a design is its mean loss. Any number of goroutines may share one.
type Measure interface {
	// Loss returns the loss of a state, from 0 to 1. It obeys two rules:
	//
	//   - the repair of a part never raises it;
	//   - a node that is down loses as much as one whose edges are all down, plus perhaps a constant of its own.
	Loss(s *State) float64
}

// A State says which edges and nodes are up, once some parts have failed. It serves one goroutine at a time.
//
// Here a part is a number: edge e is e, and risk i is i plus the number of edges.
type State struct {
	g *Graph
	// edgeHits and nodeHits count the failed parts that take each one down.
	edgeHits, nodeHits, riskHits []int32
	// components are those of the edges that are up. They are found only when asked for.
	components disjoint.Sets
	stale      bool
	// saved holds the components from before each trial that is under way.
	saved []int32
	// reaches is the answer of Reaching.
	reaches []bool
}

// NewState returns the state of g in which just the parts that are off or never work have failed.
func NewState(g *Graph) *State {
	s := &State{
		g: g, edgeHits: make([]int32, len(g.Edges)), nodeHits: make([]int32, g.N), riskHits: make([]int32, len(g.Risks)),
		components: disjoint.New(g.N), stale: true,
	}
	for part := range g.Parts() {
		if p, _ := g.Chances(part); p == 0 {
			s.Fail(part)
		}
	}
	return s
}

// Parts returns the number of edges and risks.
func (g *Graph) Parts() int { return len(g.Edges) + len(g.Risks) }

// Chances returns how likely a part is to work and to fail in the current design.
func (g *Graph) Chances(part int) (p, q float64) {
	if part < len(g.Edges) {
		return g.Edges[part].Chances()
	}
	risk := &g.Risks[part-len(g.Edges)]
	return risk.P, risk.Q
}

// Graph returns the graph whose state this is.
func (s *State) Graph() *Graph { return s.g }

// NodeUp reports whether node v is up.
func (s *State) NodeUp(v int) bool { return s.nodeHits[v] == 0 }

// EdgeUp reports whether edge e of the graph is up.
func (s *State) EdgeUp(e int) bool { return s.edgeHits[e] == 0 }

// Struck reports whether risk i has struck.
func (s *State) Struck(i int) bool { return s.riskHits[i] > 0 }

// Component returns the same number for two nodes if, and only if, edges that are up connect them.
// That number is one of the nodes.
func (s *State) Component(v int) int { return s.sets().Find(v) }

func (s *State) sets() disjoint.Sets {
	if s.stale {
		s.components.Reset()
		for e, hits := range s.edgeHits {
			if hits == 0 {
				s.components.Union(s.g.Edges[e].U, s.g.Edges[e].V)
			}
		}
		s.stale = false
	}
	return s.components
}

// Reaching says for each node whether it is up and connected to one of the given nodes that is up.
// The answer is good until the next call.
func (s *State) Reaching(nodes []int) []bool {
	if s.reaches == nil {
		s.reaches = make([]bool, s.g.N)
	}
	sets, reaches := s.sets(), s.reaches
	clear(reaches)
	// A node that is down has no edge that is up, so it is a component of its own.
	for _, v := range nodes {
		reaches[sets.Find(v)] = s.NodeUp(v)
	}
	for v := range reaches {
		reaches[v] = reaches[sets.Find(v)]
	}
	return reaches
}

// Fail takes a part down. A part that has failed twice needs two repairs.
func (s *State) Fail(part int) { s.hit(part, 1) }

// TakeOut fails some parts, and returns the function that repairs them.
func (s *State) TakeOut(parts []int) (repair func()) {
	for _, part := range parts {
		s.Fail(part)
	}
	return func() {
		for _, part := range parts {
			s.Repair(part)
		}
	}
}

// FailAll takes down every part that can fail, which gives the worst state.
func (s *State) FailAll() {
	for part := range s.g.Parts() {
		if _, q := s.g.Chances(part); q > 0 {
			s.Fail(part)
		}
	}
}

// Repair undoes one failure of a part.
func (s *State) Repair(part int) { s.hit(part, -1) }

func (s *State) hit(part int, count int32) {
	s.stale = true
	if part < len(s.g.Edges) {
		s.edgeHits[part] += count
		return
	}
	s.riskHits[part-len(s.g.Edges)] += count
	risk := &s.g.Risks[part-len(s.g.Edges)]
	for _, e := range risk.Edges {
		s.edgeHits[e] += count
	}
	for _, v := range risk.Nodes {
		s.nodeHits[v] += count
	}
}

// Splits reports whether the repair of a failed part could join components: it is a risk, or an edge between two.
func (s *State) Splits(part int) bool {
	return part >= len(s.g.Edges) || s.Component(s.g.Edges[part].U) != s.Component(s.g.Edges[part].V)
}

// IfRepaired calls look while a failed part is repaired. That is far quicker
// than a Repair and a Fail, since the components are not found anew.
func (s *State) IfRepaired(part int, look func()) {
	s.save()
	s.Repair(part)
	edges := []int{part}
	if part >= len(s.g.Edges) {
		edges = s.g.Risks[part-len(s.g.Edges)].Edges
	}
	for _, e := range edges {
		if s.EdgeUp(e) {
			s.components.Union(s.g.Edges[e].U, s.g.Edges[e].V)
		}
	}
	s.stale = false
	look()
	s.Fail(part)
	s.restore()
}

// IfLinked calls look while a further edge connects two nodes that are up.
func (s *State) IfLinked(u, v int, look func()) {
	s.save()
	s.components.Union(u, v)
	look()
	s.restore()
}

func (s *State) save() { s.saved = append(s.saved, s.sets()...) }

func (s *State) restore() {
	start := len(s.saved) - len(s.components)
	copy(s.components, s.saved[start:])
	s.saved, s.stale = s.saved[:start], false
}
