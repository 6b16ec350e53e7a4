package dengiz

import (
	"context"
	"math"
	"slices"
)

// The paper's parameters n, r_c and r_m.
const (
	populationSize = 20
	crossoverRate  = 0.95
	mutationRate   = 0.05
)

// mostRedraws is how many designs in a row may fail the screen before the search makes its draws easier.
const mostRedraws = 200

// defaultGenerations returns g_MAX for a chromosome of m edges: what the paper's
// Table 3 implies for its smallest problem that has as many.
func defaultGenerations(m int) int64 {
	for _, size := range [][2]int{{10, 30}, {21, 750}, {28, 1000}, {30, 1500}, {36, 2000}, {45, 4000}, {105, 7000}, {190, 10000}} {
		if m <= size[0] {
			return int64(size[1])
		}
	}
	return 20000
}

// edgeChance returns the chance of each edge in one design of the first generation: in GAKBS, from Table 1.
func (s *search) edgeChance() float64 {
	low, high := 0.10, 0.30
	switch {
	case s.bound == nil:
		return 0.5
	case s.Graph.N <= 10:
		low, high = 0.15, 0.60
	case s.Graph.N <= 20:
		low, high = 0.15, 0.50
	}
	return low + (high-low)*s.random.Float64()
}

// seed is step 1. The paper's chances suit a network with all possible edges.
// Where they keep failing the screen, they rise towards 1, which passes it.
func (s *search) seed(ctx context.Context) error {
	for i := range s.population {
		x := &s.population[i]
		for tries := 0; ; tries++ {
			if err := ctx.Err(); err != nil {
				return err
			}
			absent := (1 - s.edgeChance()) * math.Pow(0.98, float64(max(0, tries-mostRedraws)))
			x.added = x.added[:0]
			for _, e := range s.screen.Optional {
				if s.random.Float64() >= absent {
					x.added = append(x.added, e)
				}
			}
			if s.passes(x.added) {
				break
			}
			s.discarded++
		}
		s.assess(x)
	}
	return nil
}

// breed is steps 2 to 7: it replaces the population by n − 1 children and the
// best design, or while there is none, the one with the least objective.
func (s *search) breed(ctx context.Context) error {
	if s.bestOn != nil {
		s.children[0].set(&s.best)
	} else {
		s.children[0].set(&s.population[0])
	}
	wheel := s.wheel()
	for born, failures := 1, 0; born < populationSize; {
		if err := ctx.Err(); err != nil {
			return err
		}
		parents := [2]*individual{s.spin(&wheel), s.spin(&wheel)}
		splice := math.MaxInt
		if genes := s.screen.Optional; len(genes) > 1 && s.random.Float64() < crossoverRate {
			splice = genes[1+s.random.IntN(len(genes)-1)]
		}
		for k := 0; k < 2 && born < populationSize; k++ {
			child := &s.children[born]
			s.spare = cross(s.spare[:0], parents[k].added, parents[1-k].added, splice)
			child.added = s.mutate(child.added[:0], s.spare)
			switch {
			case s.passes(child.added):
				s.assess(child)
			case failures == mostRedraws:
				child.set(parents[k])
			default:
				s.discarded++
				failures++
				continue
			}
			born, failures = born+1, 0
		}
	}
	s.population, s.children = s.children, s.population
	return nil
}

// wheel returns the running sums of the fitness, which is equation (4): the greatest z less the design's own.
func (s *search) wheel() (sums [populationSize]float64) {
	var worst, sum float64
	for _, x := range s.population {
		worst = max(worst, x.z)
	}
	for i, x := range s.population {
		sum += worst - x.z
		sums[i] = sum
	}
	return sums
}

// spin picks a parent with a chance in proportion to its fitness.
func (s *search) spin(wheel *[populationSize]float64) *individual {
	ball := s.random.Float64() * wheel[populationSize-1]
	for i, sum := range wheel {
		if ball < sum {
			return &s.population[i]
		}
	}
	return &s.population[s.random.IntN(populationSize)] // all are equally fit
}

// cross appends to child the edges of head before splice and those of tail from it on.
func cross(child, head, tail []int, splice int) []int {
	i, _ := slices.BinarySearch(head, splice)
	j, _ := slices.BinarySearch(tail, splice)
	return append(append(child, head[:i]...), tail[j:]...)
}

// mutate appends to child the design with each gene flipped at the mutation
// rate. It draws the gaps between flips rather than a number for each gene.
func (s *search) mutate(child, design []int) []int {
	genes, meanGap := s.screen.Optional, -1/math.Log1p(-mutationRate)
	for gene := int(s.random.ExpFloat64() * meanGap); gene < len(genes); gene += 1 + int(s.random.ExpFloat64()*meanGap) {
		e := genes[gene]
		for len(design) > 0 && design[0] < e {
			child, design = append(child, design[0]), design[1:]
		}
		if len(design) > 0 && design[0] == e {
			design = design[1:]
		} else {
			child = append(child, e)
		}
	}
	return append(child, design...)
}
