package dynamic

import (
	"context"
	"math"
	"slices"

	"netrel/model"
	"netrel/solver/internal/search/dynamic/plan"
	"netrel/solver/internal/search/problem"
)

// Solve is a [problem.Method]. It refuses a network that is too wide.
func Solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	progress(problem.Result{})
	s, err := New(ctx, p.Graph, p.Limits, MostWork)
	switch {
	case ctx.Err() != nil:
		return problem.Result{}, nil
	case err != nil:
		return problem.Result{}, err
	}
	return s.Solve(ctx, p, progress)
}

// Solve is a [problem.Method] for the problems of the solver's own graph.
func (s *Solver) Solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	return s.Best(ctx, p.Requirement, progress), nil
}

// Best returns the cheapest design that is reliable enough, or the most reliable within a budget, as
// a [problem.Method] does. If ctx ends or the memory runs out, it returns the best so far, with a bound.
func (s *Solver) Best(ctx context.Context, want model.Requirement, progress func(problem.Result)) problem.Result {
	g := &goal{Solver: s, want: want, known: front{s.cheapest}.with([]point{s.full})}
	if want.Goal == model.MostReliable {
		if !want.MetBy(s.g.BaseCost, 0, 1) {
			return problem.Result{Optimal: true}
		}
		g.budget = s.unitsWithin(want)
	} else {
		record := problem.NewRecord(problem.Problem{Graph: s.g, Requirement: want})
		g.mostNegLogR = record.MaxNegLogR() - s.fatalNegLogR()
	}
	if g.settleAtOnce() {
		return g.result(true)
	}
	var done func() bool
	g.run, done = s.newRun(ctx)
	defer done()
	return g.result(g.search(func() { progress(g.result(false)) }))
}

// unitsWithin returns the most units of cost that a budget allows.
func (s *Solver) unitsWithin(want model.Requirement) int64 {
	within, beyond := int64(0), s.full.cost+1
	for within+1 < beyond {
		if middle := within + (beyond-within)/2; want.MetBy(s.g.BaseCost+s.unit*float64(middle), 0, 1) {
			within = middle
		} else {
			beyond = middle
		}
	}
	return within
}

// closeEnough is the gain in the bound, in mean costs of an edge, for which no further price is tried: a wider listing is quicker.
const closeEnough = 0.5

// A goal is the search for one design.
type goal struct {
	*Solver
	run  *run
	want model.Requirement
	// Either budget or mostNegLogR is the requirement, in the network's terms.
	budget      int64
	mostNegLogR float64
	known       front
	// bounds hold for the designs that would be better than the best so far.
	bounds []bound
}

func (g *goal) hasBudget() bool { return g.want.Goal == model.MostReliable }

func (g *goal) reliable(p point) bool {
	r, q := g.withFatal(p.r, p.q)
	return g.want.MetBy(0, r, q)
}

// best returns the best design so far, if there is one.
func (g *goal) best() (point, bool) {
	i := slices.IndexFunc(g.known, g.reliable)
	if g.hasBudget() {
		i = g.known.within(g.budget) - 1
	}
	if i < 0 {
		// The known front lacks the full design if that gains less than tie, yet it may be the only one that is reliable enough.
		return g.full, !g.hasBudget() && g.reliable(g.full)
	}
	return g.known[i], true
}

// corner returns the greatest cost and the greatest −ln R that a better design can have. Of two with the same R, the cheaper is better.
func (g *goal) corner() point {
	best, _ := g.best()
	switch {
	case !g.hasBudget():
		return point{cost: best.cost - 1, negLogR: g.mostNegLogR}
	case g.full.beats(best):
		return point{cost: g.budget, negLogR: best.negLogR}
	}
	return point{cost: best.cost - 1, negLogR: best.negLogR}
}

// settleAtOnce reports whether the answer needs no pass.
func (g *goal) settleAtOnce() bool {
	if none := newPoint(0, 0, 1); g.cheapest.cost > 0 && (g.hasBudget() && g.budget < g.cheapest.cost || !g.hasBudget() && g.reliable(none)) {
		g.known = front{none}
		return true
	}
	best, found := g.best()
	switch {
	case !found || g.plan == nil:
		return true
	case !g.hasBudget():
		return best.cost == g.cheapest.cost
	}
	// Where all nodes are terminals and every edge can fail, each edge adds to R.
	return g.budget == g.full.cost && g.g.TerminalCount() == g.g.N && !slices.ContainsFunc(g.Edges, func(e plan.Edge) bool { return e.Q == 0 })
}

// search looks for the price with the best bound, and then lists the designs in a widening
// gap above the least value, until the gap holds the corner. It reports whether it got that far.
func (g *goal) search(report func()) bool {
	p := g.run.newPricing()
	gap := firstGap * g.meanCost()
	// cheap and dear lie on either side of the requirement. The least value at the price between them replaces one.
	cheap, dear := g.cheapest, g.full
	var least float64
	for price := g.priceBetween(cheap, dear); price != p.price; price = g.priceBetween(cheap, dear) {
		report()
		best, ok := p.optimum(price)
		if !ok {
			return false
		}
		least = best.value(price)
		g.known, g.bounds = g.known.with([]point{best}), append(g.bounds, bound{price, least})
		if g.corner().cost < g.cheapest.cost {
			return true
		}
		// No other price can raise the bound by more than the best design lies under the line from cheap to dear.
		if min(cheap.value(price), dear.value(price))*(1-g.slack)-least < price*closeEnough*g.meanCost() {
			break
		}
		switch beyond := g.hasBudget() && best.cost > g.budget || !g.hasBudget() && g.reliable(best); {
		case beyond && best.cost < dear.cost:
			dear = best
		case !beyond && best.negLogR < cheap.negLogR:
			cheap = best
		}
	}
	for covered := math.Inf(-1); g.corner().value(p.price) > covered; gap *= gapGrowth {
		report()
		covered = min(g.corner().value(p.price), least+p.price*gap)
		found, ok := p.list(covered, g.corner().cost, g.known)
		if !ok {
			return false
		}
		g.known, g.bounds = g.known.with(found), append(g.bounds, bound{p.price, covered})
	}
	return true
}

func (g *goal) result(optimal bool) problem.Result {
	result := problem.Result{Optimal: optimal, Counters: []problem.Counter{{Name: "width", Value: int64(g.Width())}}}
	if g.run != nil {
		result.Counters = append(result.Counters,
			problem.Counter{Name: "passes", Value: g.run.passes.Load()}, problem.Counter{Name: "partial designs", Value: g.run.labels.Load()})
	}
	best, found := g.best()
	if !found {
		return result
	}
	design := g.design(best)
	result.On = design.On()
	switch {
	case g.hasBudget() && optimal:
		result.Bound = design.Q
	case g.hasBudget():
		result.Bound = min(design.Q, g.leastQ(g.leastNegLogR(g.bounds, g.budget)))
	case optimal:
		result.Bound = design.Cost
	default:
		units := float64(g.cheapest.cost)
		for _, b := range g.bounds {
			units = max(units, math.Ceil((b.value*(1-g.slack)-g.mostNegLogR)/b.price))
		}
		result.Bound = min(design.Cost, g.g.BaseCost+g.unit*units)
	}
	return result
}
