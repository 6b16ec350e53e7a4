package sample

import (
	"math"
	"math/rand/v2"
	"slices"

	"netrel/internal/disjoint"
	"netrel/solver/internal/compute/reduce"
	"netrel/solver/internal/graph"
)

const (
	// pace sets how far a round goes: the edges around an average node all
	// survive it with chance e^−pace. A smaller pace lowers the variance and takes more rounds.
	pace = 1.1
	// perfectSurvival is the chance that a round leaves a part that never fails. Any
	// value is unbiased for Q, and only one above zero is for that part's sensitivity.
	perfectSurvival = 0.5
	// fewPerfect is how many perfect parts may be left for [settled], which tries each on its own.
	fewPerfect = 16
)

// A round is one random contraction of a graph. Each part survives it with some
// chance u ≥ q, and then fails with q/u, at its rate over u; otherwise it is made perfect. So the mean of Q is unchanged.
// A perfect risk is dropped, and a perfect edge under no risk is contracted.
type round struct {
	// graph is what is left. The Index of an edge is its place in the graph before.
	graph graph.Graph
	// survival is the chance that each edge of it had of being left, and risks says the same of its risks.
	survival []float64
	risks    []survivor
	// number gives, for each node before, the node that it has become.
	number []int
	tape   reduce.Tape

	// These are for the graph before. strength is −ln q of each edge, and around sums it over each node's edges.
	strength, around, sensitivity []float64
	// weakestRisk is, for each edge, the least strength of a risk over it. It is empty if there are no risks.
	weakestRisk []float64
	sets        disjoint.Sets
	// place is where each edge lies in what is left. An exposed edge is under a risk that is left.
	place   []int
	exposed []bool
	members []int
}

type survivor struct {
	index    int
	survival float64
}

func strengthOf(risk *graph.Risk) float64 { return (&graph.Edge{P: risk.P, Q: risk.Q}).Strength() }

// weigh finds the strengths of g, and reports whether it needs a round: some part is uncertain, or many are perfect.
func (r *round) weigh(g *graph.Graph) bool {
	r.strength, r.around, r.weakestRisk = zeroed(r.strength, len(g.Edges)), zeroed(r.around, g.N), r.weakestRisk[:0]
	uncertain, perfect := false, 0
	if len(g.Risks) > 0 {
		for range g.Edges {
			r.weakestRisk = append(r.weakestRisk, math.Inf(1))
		}
	}
	for i := range g.Risks {
		if uncertain = uncertain || g.Risks[i].P > 0 && g.Risks[i].Q > 0; g.Risks[i].Q == 0 {
			perfect++
		}
		strength := strengthOf(&g.Risks[i])
		for _, e := range g.Risks[i].Edges {
			r.weakestRisk[e] = min(r.weakestRisk[e], strength)
		}
	}
	for i := range g.Edges {
		e, weakest := &g.Edges[i], math.Inf(1)
		if len(r.weakestRisk) > 0 {
			weakest = r.weakestRisk[i]
		}
		// A perfect edge under a risk that always strikes does not count: no round removes it.
		if uncertain = uncertain || e.P > 0 && e.Q > 0; e.Q == 0 && weakest > 0 {
			perfect++
		}
		if e.Q > 0 {
			r.strength[i] = e.Strength()
			weakest = min(weakest, r.strength[i])
		}
		if !math.IsInf(weakest, 1) {
			r.around[e.U] += weakest
			r.around[e.V] += weakest
		}
	}
	return uncertain || perfect > fewPerfect
}

// step returns the share of each part's strength that the next round tests. It
// spares the cut around the weakest terminal as well as that around an average node.
func (r *round) step(g *graph.Graph) float64 {
	weakest := math.Inf(1)
	for v, strength := range r.around {
		if g.Terminal[v] {
			weakest = min(weakest, strength)
		}
	}
	return pace / max(r.meanStrength(), weakest)
}

// meanStrength returns the strength of the edges around an average node that has any.
func (r *round) meanStrength() float64 {
	total, nodes := 0.0, 0
	for _, strength := range r.around {
		if total += strength; strength > 0 {
			nodes++
		}
	}
	return total / float64(max(nodes, 1))
}

// uniform returns a random number from 0 up to 1.
func uniform(source *rand.PCG) float64 { return float64(source.Uint64()>>11) / (1 << 53) }

// try decides whether one part survives. A survivor had the chance u of that, and has the new p and q.
func try(source *rand.PCG, p, q, strength, step float64) (survives bool, u, newP, newQ float64) {
	perfected, u := p, q
	if q == 0 {
		perfected, u = 1-perfectSurvival, perfectSurvival
	} else if step < 1 {
		// u is close to q^step, and never below it.
		x := step * strength
		odds := x + x*x/2
		u = 1 / (1 + odds)
		perfected = odds * u
	}
	if uniform(source) < perfected {
		return false, u, 1, 0
	}
	return true, u, max(0, p-perfected) / u, min(1, q/u)
}

// contract makes the round's graph of g, which was weighed last.
func (r *round) contract(g *graph.Graph, step float64, source *rand.PCG) {
	risks := r.tryRisks(g, step, source)
	r.sets = zeroed(r.sets, g.N)
	r.sets.Reset()
	edges, survival := slices.Grow(r.graph.Edges[:0], len(g.Edges)), slices.Grow(r.survival[:0], len(g.Edges))
	for i := range g.Edges {
		e := &g.Edges[i]
		survives, u, p, q := try(source, e.P, e.Q, r.strength[i], step)
		if !survives && len(risks) > 0 && r.exposed[i] {
			// It stays only for its risks' sake, so this sample adds nothing to its sensitivity.
			survives, u = true, math.Inf(1)
		}
		if survives {
			// Filling the edge in place is quicker than appending a copy.
			edges = edges[:len(edges)+1]
			left := &edges[len(edges)-1]
			left.U, left.V, left.On, left.Index = e.U, e.V, true, i
			left.P, left.Q, left.Rate = p, q, e.Rate/u
			survival = append(survival, u)
		} else {
			r.sets.Union(e.U, e.V)
		}
	}
	terminal := r.graph.Terminal[:0]
	r.number = zeroed(r.number, g.N)
	for v, parent := range r.sets {
		if parent < 0 {
			r.number[v], terminal = len(terminal), append(terminal, false)
		}
	}
	for v := range g.N {
		if r.number[v] = r.number[r.sets.Find(v)]; g.Terminal[v] {
			terminal[r.number[v]] = true
		}
	}
	for i := range edges {
		edges[i].U, edges[i].V = r.number[edges[i].U], r.number[edges[i].V]
	}
	r.graph, r.survival = graph.Graph{N: len(terminal), Terminal: terminal, Edges: edges, Risks: risks}, survival
	if len(risks) > 0 {
		r.renumberRisks(len(g.Edges))
	}
}

// condition makes the round's graph of g without one risk, and without its edges if it strikes.
func (r *round) condition(g *graph.Graph, risk int, strikes bool) {
	r.graph = *g.Subgraph(func(e int) bool {
		_, member := slices.BinarySearch(g.Risks[risk].Edges, e)
		return !strikes || !member
	})
	r.graph.Terminal = slices.Clone(g.Terminal) // A later round writes over it.
	r.graph.Risks = slices.Delete(r.graph.Risks, risk, risk+1)
	r.survival, r.risks = r.survival[:0], r.risks[:0]
	for range r.graph.Edges {
		r.survival = append(r.survival, 1)
	}
	for i := range g.Risks {
		if i != risk {
			r.risks = append(r.risks, survivor{i, 1})
		}
	}
}

// tryRisks returns the risks that survive, and marks their edges as exposed.
func (r *round) tryRisks(g *graph.Graph, step float64, source *rand.PCG) []graph.Risk {
	risks := r.graph.Risks[:0]
	if r.risks = r.risks[:0]; len(g.Risks) > 0 {
		r.exposed = zeroed(r.exposed, len(g.Edges))
	}
	for i, risk := range g.Risks {
		survives, u, p, q := try(source, risk.P, risk.Q, strengthOf(&risk), step)
		if !survives {
			continue
		}
		risk.P, risk.Q, risk.Rate = p, q, risk.Rate/u
		risks, r.risks = append(risks, risk), append(r.risks, survivor{i, u})
		for _, e := range risk.Edges {
			r.exposed[e] = true
		}
	}
	return risks
}

// renumberRisks gives the members of the risks their new numbers. None of them was contracted or merged, since all were exposed.
func (r *round) renumberRisks(edgesBefore int) {
	r.place, r.members = zeroed(r.place, edgesBefore), r.members[:0]
	for i, e := range r.graph.Edges {
		r.place[e.Index] = i
	}
	renumbered := func(old, number []int) []int {
		first := len(r.members)
		for _, member := range old {
			r.members = append(r.members, number[member])
		}
		return r.members[first:len(r.members):len(r.members)]
	}
	for i := range r.graph.Risks {
		risk := &r.graph.Risks[i]
		risk.Edges, risk.Nodes = renumbered(risk.Edges, r.place), renumbered(risk.Nodes, r.number)
	}
}
