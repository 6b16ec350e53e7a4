package cuts

import "netrel/solver/internal/graph"

// Tiniest is the least that [UpperBound] returns. Not far below it, a float64 holds nothing.
const Tiniest = 1e-300

// Certain reports whether the terminals of g are always joined, or never.
func Certain(g *graph.Graph) (always, never bool) {
	s := graph.NewState(g)
	never = parted(s)
	s.FailAll()
	return !parted(s), never
}

// parted reports whether the terminals are apart in a state, or a fatal risk has struck.
func parted(s *graph.State) bool {
	g := s.Graph()
	for i, risk := range g.Risks {
		if risk.Fatal && s.Struck(i) {
			return true
		}
	}
	return !g.Joins(s.EdgeUp)
}

// UpperBound returns a number that Q does not exceed, for a graph whose terminals can be joined.
//
// If the terminals are apart, some first one is apart from all before it. Then every path
// from it to those is down, and paths that share no part fail independently. So Q is at most
// the sum, over the terminals, of the product of the q of such paths, plus the q of each fatal risk.
func UpperBound(g *graph.Graph) float64 {
	s, bound := newMixedSearch(g, graph.NewState(g)), 0.0
	for _, risk := range g.Risks {
		if risk.Fatal {
			bound += risk.Q
		}
	}
	negligible := Tiniest / float64(g.N+1)
	for terminal := 1; terminal < len(s.terminals) && bound < 1; terminal++ {
		allDown := 1.0
		// A long search costs more than the bound is worth, and any set of paths gives a true one.
		for s.visited = 0; allDown > negligible && s.visited < searchBudget/len(s.terminals); {
			path, exists := s.findPath(terminal)
			if !exists {
				break
			}
			up, down := 1.0, 0.0
			for _, part := range path {
				p, q := s.g.Chances(part)
				up, down, s.left[part] = up*p, down+up*q, 0
			}
			allDown, s.charged = allDown*down, append(s.charged, path...)
		}
		bound += allDown
		s.refund()
	}
	return min(1, max(Tiniest, bound*(1+1e-9)))
}

// searchBudget is about how many arcs an upper bound may look at.
const searchBudget = 200_000_000
