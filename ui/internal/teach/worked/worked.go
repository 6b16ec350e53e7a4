// Package worked solves a small network as a careful student would: by every
// reduction that applies, and by the splits that leave the least work.
package worked

import (
	"context"
	"math"
	"slices"

	"netrel/model"
	"netrel/solver"
	"netrel/ui/internal/explain/narrate"
)

// A Solution is every step of one factoring.
type Solution struct {
	Steps []solver.Step
	// Splits counts the steps at which both children need work. A bridge is no such step.
	Splits int
}

// R returns the reliability of the network.
func (s Solution) R() model.Probability { return s.Steps[len(s.Steps)-1].R }

// Solve factors a network of a dozen edges or so. It returns the solution, and
// the factoring at its first step with the solution's pivots chosen.
func Solve(ctx context.Context, net *model.Network) (Solution, *solver.Factoring, error) {
	var s Solution
	f, err := solver.Factor(net, solver.FactorOptions{Reduce: true})
	for ; err == nil; err = f.Move(ctx, solver.MoveForward) {
		if step := f.Step(); step.Rule == solver.RuleSplit && !step.Known {
			if err := choosePivot(ctx, f, narrate.Narrator{Net: net}.Shape(step.Minor)); err != nil {
				return s, nil, err
			}
		}
		step := f.Step()
		if s.Steps = append(s.Steps, step); step.Rule == solver.RuleSplit && !step.Known {
			s.Splits++
		}
		if step.Last {
			return s, f, f.Move(ctx, solver.MoveStart)
		}
	}
	return s, nil, err
}

// choosePivot takes a bridge if there is one, and else the edge whose tree is smallest.
// Of equally good edges it takes one with the most edges at its ends, as textbooks take the middle one.
func choosePivot(ctx context.Context, f *solver.Factoring, shape narrate.Shape) error {
	choices, err := f.Choices(ctx)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(choices, func(c solver.Choice) bool { return c.Rule == solver.RuleBridge }); i >= 0 {
		return f.Choose(choices[i])
	}
	degrees := func(c solver.Choice) int {
		e := shape.Edge(c.Edges[0])
		return len(shape.At(e.U)) + len(shape.At(e.V))
	}
	choices = slices.DeleteFunc(choices, func(c solver.Choice) bool { return c.Rule != solver.RuleSplit })
	slices.SortStableFunc(choices, func(a, b solver.Choice) int { return degrees(b) - degrees(a) })
	best, fewest := solver.Choice{}, int64(math.MaxInt64)
	for _, c := range choices {
		if err := f.Choose(c); err != nil {
			return err
		}
		minors, err := f.Minors(ctx)
		if err != nil {
			return err
		}
		if minors < fewest {
			best, fewest = c, minors
		}
	}
	return f.Choose(best)
}

// A Slip is a mistake that a student may make at every step where it is possible.
type Slip int

// The slips.
const (
	// PlainSeries takes p·p′ for two edges in series at a terminal, with no weight.
	PlainSeries Slip = iota
	// LostWeight finds the right p for them, but leaves out the weight w.
	LostWeight
	// SwappedWeights multiplies the child in which the pivot fails by p, and the other by q.
	SwappedWeights
)

// With returns the R that the same steps come to with a slip. The network must have no risks.
func (s Solution) With(net *model.Network, slip Slip) float64 {
	p := make([]float64, len(net.Edges))
	for e, edge := range net.Edges {
		p[e] = edge.P.P()
	}
	reached := slices.DeleteFunc(slices.Clone(s.Steps), narrate.Returning)
	var value func(p []float64) float64
	value = func(p []float64) float64 {
		step := reached[0]
		reached = reached[1:]
		switch {
		case step.Rule == solver.RuleBase && len(step.Edges) == 1:
			return p[step.Edges[0]]
		case len(step.Children) == 0:
			return step.R.P()
		case len(step.Children) == 2:
			works := p[step.Edges[0]]
			if slip == SwappedWeights {
				works = 1 - works
			}
			failed := value(p)
			return (1-works)*failed + works*value(p)
		case len(step.Edges) == 1:
			return value(p)
		}
		x, y, weight := p[step.Edges[0]], p[step.Edges[1]], 1.0
		either, made := 1-(1-x)*(1-y), x*y
		if step.Rule == solver.RuleParallel {
			made = either
		} else if step.Children[0].Weight != 1 && slip != PlainSeries {
			if made /= either; slip != LostWeight {
				weight = either
			}
		}
		p = slices.Clone(p)
		p[step.Edges[0]] = made
		return weight * value(p)
	}
	return value(p)
}
