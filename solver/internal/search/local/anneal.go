package local

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/internal/priority"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// An annealer is simulated annealing over designs, reliable enough or not. Its energy is
// cost/unit + weight·ln(−ln R), and the weight adapts to hold the walk near the requirement.
// Each cooling starts from the best design, and is longer than the one before.
type annealer struct {
	*Start
	designs  *compute.Designs
	random   *rand.Rand
	budget   bool
	optional []int32
	// relays says that some nodes are no terminals.
	relays bool

	on            []bool
	cost, negLogR float64
	// unit is the mean cost of an edge of the design, in which energy is measured.
	unit, weight         float64
	temperature, cooling float64
	length, stepsLeft    int
	// move lists the edges that the present step has toggled, and change is what that costs.
	move   []int32
	change float64
	work   int64

	// Scratch space for the moves. toll is added to each edge of a path, for the chance that it fails.
	choices, via []int32
	distance     []float64
	queue        *priority.Queue[reached]
	toll         float64
}

func newAnnealer(s *Start, stream uint64) *annealer {
	a := &annealer{
		Start: s, designs: s.problem.Designs(), random: rand.New(rand.NewPCG(s.problem.Seed, stream)),
		budget: s.problem.Requirement.Goal == model.MostReliable, weight: 3, queue: nearestFirst(),
		relays: slices.Contains(s.problem.Graph.Terminal, false), via: make([]int32, s.problem.Graph.N), distance: make([]float64, s.problem.Graph.N),
	}
	a.designs.QuickSteps = 5e5
	for e, edge := range s.problem.Graph.Edges {
		if !edge.Fixed {
			a.optional = append(a.optional, int32(e))
		}
	}
	return a
}

// reheat starts a cooling, and reports whether it has a design that it can evaluate.
func (a *annealer) reheat(best *problem.Record) bool {
	for _, design := range [][]bool{best.On, a.tree} {
		if design == nil {
			continue
		}
		r, q, ok := a.designs.Quick(design)
		if !ok || r == 0 {
			continue
		}
		a.on, a.cost, a.negLogR = append(a.on[:0], design...), a.problem.Cost(design), graph.NegLogR(r, q)
		a.unit = a.meanCost()
		if a.relays {
			// A move then adds or drops a whole path, which needs a higher temperature.
			a.toll = a.unit * a.random.Float64() / 2
			a.unit *= math.Pow(max(1, float64(graph.CountOn(design))/float64(a.problem.Graph.TerminalCount())), a.random.Float64())
		}
		size := min(len(a.optional), graph.CountOn(design))
		a.length = min(max(a.length*3/2, 100*size), 20000*size)
		hot, cold := 0.05+0.25*a.random.Float64(), 0.02
		a.stepsLeft, a.temperature, a.cooling = a.length, hot, math.Pow(cold/hot, 1/float64(a.length))
		return true
	}
	return false
}

// meanCost returns that of the design's optional edges or, if it has none, of all.
func (a *annealer) meanCost() float64 {
	var on, all, edges float64
	for _, e := range a.optional {
		cost := a.problem.Graph.Edges[e].Cost
		if all += cost; a.on[e] {
			on, edges = on+cost, edges+1
		}
	}
	if edges == 0 {
		return all / float64(len(a.optional))
	}
	return on / edges
}

func (a *annealer) run(ctx context.Context, best *problem.Record, quota int64) {
	limit := a.work + a.designs.Work() + quota
	for steps := 0; a.work+a.designs.Work() < limit && (steps%16 != 0 || ctx.Err() == nil); steps++ {
		if a.stepsLeft == 0 && !a.reheat(best) {
			return
		}
		a.step(best)
		a.stepsLeft--
		a.temperature *= a.cooling
		a.work += 150
	}
}

func (a *annealer) step(best *problem.Record) {
	// Cost up to the budget, or −ln R up to its limit, adds nothing to the energy.
	freeCost, freeNegLogR := 0.0, 1e-300
	if a.budget {
		freeCost = a.problem.Requirement.Budget
	} else {
		freeNegLogR = max(freeNegLogR, best.MaxNegLogR())
	}
	const drift = 1.003
	if a.budget && a.cost <= freeCost || !a.budget && a.negLogR > freeNegLogR {
		a.weight = min(a.weight*drift, 1e3)
	} else {
		a.weight = max(a.weight/drift, 1e-2)
	}
	a.propose()
	cost := a.cost + a.change
	// By Metropolis's rule the energy may rise by a random amount. most is the −ln R that uses it all.
	room := a.temperature*a.random.ExpFloat64() - (max(cost, freeCost)-max(a.cost, freeCost))/a.unit
	most := max(a.negLogR, freeNegLogR) * math.Exp(room/a.weight)
	if len(a.move) > 0 && most >= freeNegLogR && !a.isolates(most) {
		if r, q, ok := a.designs.Quick(a.on); ok && r > 0 {
			if best.Affordable(cost*(1-1e-9)) && best.Reliable(r, q) {
				cost = a.problem.Cost(a.on)
				best.Offer(a.on, cost, r, q)
			}
			if negLogR := graph.NegLogR(r, q); negLogR <= most {
				a.cost, a.negLogR = cost, negLogR
				return
			}
		}
	}
	for _, e := range a.move {
		a.on[e] = !a.on[e]
	}
}

// isolates reports whether the move leaves a terminal whose edges all fail with a chance
// above negLogR. Since −ln R ≥ Q ≥ that chance, such a move needs no evaluation.
func (a *annealer) isolates(negLogR float64) bool {
	g := a.problem.Graph
	for _, dropped := range a.move {
		if a.on[dropped] {
			continue
		}
		for _, v := range [2]int{g.Edges[dropped].U, g.Edges[dropped].V} {
			alone := 1.0
			for _, e := range a.incident[v] {
				if a.on[e] {
					alone *= g.Edges[e].Q
				}
			}
			if a.work += int64(len(a.incident[v])); g.Terminal[v] && (alone > negLogR || alone == 1) {
				return true
			}
		}
	}
	return false
}
