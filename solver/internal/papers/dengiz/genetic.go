// Package dengiz searches for a cheap design that reaches a least reliability,
// by the two genetic algorithms of B. Dengiz, F. Altiparmak and A. E. Smith,
// "Efficient optimization of all-terminal reliable networks, using an
// evolutionary approach", IEEE Transactions on Reliability 46(1), 1997.
//
// Neither proves anything. A run takes time in proportion to its generations and
// to the size of a design, and depends only on the problem and its seed.
//
// Departures from the paper: a design becomes the best only once it is verified
// to meet the requirement, and if none has at the end, every edge is switched on;
// the Monte Carlo method, which the paper only cites, is plain sampling; and where
// random designs hardly ever pass the screen, the search gives up redrawing them.
package dengiz

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/jan/degree"
	"netrel/solver/internal/search/problem"
)

// Solve is GAKBS, the algorithm with knowledge-based steps, as a [problem.Method].
// It breeds only designs in which every node has two edges, scores them by
// Jan's bound, and simulates only those that could become the best.
func Solve(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	if err := p.AsInThePapers("gakbs"); err != nil {
		return problem.Result{}, err
	}
	bound, err := degree.For(p.Graph)
	if err != nil {
		return problem.Result{}, setting.Errorf("the method gakbs assumes %w: use %v or sga", err, setting.Method("exact"))
	}
	return evolve(ctx, p, bound, progress)
}

// SolveSimple is SGA, the simple genetic algorithm, as a [problem.Method]. It
// simulates every design, and so serves for any p and any terminals.
func SolveSimple(ctx context.Context, p problem.Problem, progress func(problem.Result)) (problem.Result, error) {
	if err := p.AsInThePapers("sga"); err != nil {
		return problem.Result{}, err
	}
	return evolve(ctx, p, nil, progress)
}

// An individual is one design, with what is known of it.
type individual struct {
	// added lists, rising, the edges that it adds to the fixed ones: the ones of its chromosome.
	added []int
	cost  float64
	// z is the objective of equation (3), and promising says that the R behind it meets the requirement.
	z         float64
	promising bool
}

type search struct {
	problem.Problem
	// bound is nil in the simple algorithm.
	bound   *degree.Bound
	screen  *degree.Screen
	sampler *sampler
	designs *compute.Designs
	random  *rand.Rand
	// dearest is c_MAX.
	dearest float64

	population, children []individual
	spare                []int
	// best is x_BEST, and bestOn its design. They are set only once one is verified.
	best   individual
	bestOn []bool
	// refuted holds the designs that passed a simulation but not the check.
	refuted map[uint64]bool

	generation, bestGeneration, searched, discarded, simulated, checked int64
}

// mostRefuted keeps the memory of refuted designs small.
const mostRefuted = 1 << 14

func evolve(ctx context.Context, p problem.Problem, bound *degree.Bound, progress func(problem.Result)) (problem.Result, error) {
	if need := int64(len(p.Graph.Edges)) * (stockBytes + 2*populationSize*8); need > p.Limits.Memory {
		return problem.Result{}, graph.Refuse("a genetic search of %s needs %s of memory: raise %v",
			text.Plural(len(p.Graph.Edges), "edge"), text.Bytes(float64(need)), setting.Memory)
	}
	random := rand.New(rand.NewPCG(p.Seed, 1997))
	s := &search{
		Problem: p, bound: bound, screen: degree.NewScreen(p.Graph), sampler: newSampler(p.Graph, random), designs: p.Designs(), random: random,
		population: make([]individual, populationSize), children: make([]individual, populationSize),
		best: individual{cost: math.Inf(1)}, refuted: map[uint64]bool{},
	}
	for _, e := range s.screen.Optional {
		s.dearest = max(s.dearest, p.Graph.Edges[e].Cost)
	}
	whole := s.screen.Design(s.screen.Optional)
	measured, err := s.designs.Decide(ctx, whole, s.Requirement, compute.Brief)
	switch {
	case err == nil && measured.Misses(s.Requirement):
		return problem.Result{Optimal: true}, nil
	case err == nil && bound != nil && !s.passes(s.screen.Optional):
		return problem.Result{}, setting.Errorf("the method gakbs assumes that every node can have two edges "+
			"in a connected design, which is not so here: use %v or sga",
			setting.Method("exact"))
	case err == nil:
		err = s.run(ctx, progress)
	}
	if err != nil && ctx.Err() == nil {
		return problem.Result{}, err
	}
	if s.bestOn == nil && measured.Meets(s.Requirement) {
		s.bestOn = whole
	}
	return s.result(), nil
}

// run is the paper's steps 1 to 10.
func (s *search) run(ctx context.Context, progress func(problem.Result)) error {
	last := int64(s.Generations)
	if last <= 0 {
		last = defaultGenerations(len(s.screen.Optional))
	}
	for next := s.seed; s.generation < last; next = s.breed {
		if err := next(ctx); err != nil {
			return err
		}
		s.generation++
		if err := s.findBest(ctx); err != nil {
			return err
		}
		progress(s.result())
	}
	return nil
}

// passes is the screen: a design is connected and, in GAKBS, 2-connected as the
// paper measures that, by the degrees of the nodes.
func (s *search) passes(added []int) bool {
	if s.bound != nil && slices.ContainsFunc(s.screen.Degrees(added), func(d int) bool { return d < 2 }) {
		return false
	}
	return s.screen.Joins(added) || s.bound == nil && s.Requirement.MetBy(0, 0, 1)
}

// assess gives a new individual its cost and its objective.
func (s *search) assess(x *individual) {
	s.searched++
	x.cost = s.Graph.BaseCost
	for _, e := range x.added {
		x.cost += s.Graph.Edges[e].Cost
	}
	if s.bound == nil {
		s.simulate(x)
		return
	}
	q := s.bound.Unreliability(s.screen.Degrees(x.added))
	s.score(x, q, degree.Allows(s.Requirement, q))
}

func (s *search) simulate(x *individual) {
	s.simulated++
	r, q := s.sampler.estimate(s.screen.Fixed, x.added)
	s.score(x, q, s.Requirement.MetBy(x.cost, r, q))
}

// score is equation (3): z = cost, plus (c_MAX·(R0 − R))² when R < R0.
func (s *search) score(x *individual, q float64, meets bool) {
	x.z, x.promising = x.cost, meets
	if !meets {
		shortfall := s.dearest * (q - s.Requirement.MinReliability.Q())
		x.z += min(shortfall*shortfall, 1e300)
	}
}

// findBest is step 8. It tries the designs that promise to beat the best, cheapest first.
func (s *search) findBest(ctx context.Context) error {
	slices.SortStableFunc(s.population, func(a, b individual) int { return cmp.Compare(a.z, b.z) })
	for i := range s.population {
		x := &s.population[i]
		if !x.promising || x.cost >= s.best.cost {
			continue
		}
		if s.bound != nil {
			s.simulate(x)
		}
		key := fingerprint(x.added)
		if !x.promising || s.refuted[key] {
			continue
		}
		s.checked++
		on := s.screen.Design(x.added)
		measured, err := s.designs.Decide(ctx, on, s.Requirement, compute.Brief)
		if err != nil {
			return err
		}
		if measured.Meets(s.Requirement) {
			s.best.set(x)
			s.bestOn, s.bestGeneration = on, s.generation
			return nil
		}
		if len(s.refuted) == mostRefuted {
			clear(s.refuted)
		}
		s.refuted[key] = true
	}
	return nil
}

// fingerprint hashes a design. A collision could only make the search pass one over.
func fingerprint(added []int) uint64 {
	var h uint64
	for _, e := range added {
		h = (h ^ h>>29 + uint64(e) + 1) * 0x9E3779B97F4A7C15
	}
	return h
}

// set makes x a copy of from, in its own memory.
func (x *individual) set(from *individual) {
	added := append(x.added[:0], from.added...)
	*x = *from
	x.added = added
}

func (s *search) result() problem.Result {
	return problem.Result{On: s.bestOn, Counters: []problem.Counter{
		{Name: "generations", Value: s.generation},
		{Name: "generation of the best", Value: s.bestGeneration},
		{Name: "solutions searched", Value: s.searched},
		{Name: "discarded by the screen", Value: s.discarded},
		{Name: "simulations", Value: s.simulated},
		{Name: "checks of R", Value: s.checked},
	}}
}
