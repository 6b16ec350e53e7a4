package measure

import "netrel/solver/internal/graph"

// Terminals is the measure that loses all unless every terminal is up and all are connected. That is its one service.
type Terminals struct{}

// Loss implements [graph.Measure].
func (Terminals) Loss(s *graph.State) float64 {
	first := -1
	for v, isTerminal := range s.Graph().Terminal {
		if !isTerminal {
			continue
		}
		if first < 0 {
			first = v
		}
		if !s.NodeUp(v) || s.Component(v) != s.Component(first) {
			return 1
		}
	}
	return 0
}

// Services implements [OfServices].
func (Terminals) Services(g *graph.Graph) []Service {
	return []Service{{Share: 1, Ends: g.Terminals()}}
}

// Down implements [OfServices].
func (t Terminals) Down(s *graph.State, down []bool) { down[0] = t.Loss(s) > 0 }

// AsTerminals implements [OfServices].
func (Terminals) AsTerminals(g *graph.Graph, _ ...int) *graph.Graph { return g }
