package exact

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
)

// starFactor is about how much longer a design takes with one node's absent edges added, and all s_e.
const starFactor = 8

// A sparseDesign is a graph planned without the edges whose state is certain.
type sparseDesign struct {
	// uncertain, which the plan is for, lacks the certain risks and the edges that
	// cannot work. contracted says that it also has edges contracted that cannot fail.
	whole, uncertain *graph.Graph
	contracted       bool
	plan             Evaluator
	limits           graph.Limits
	// stars are the absent edges, in groups that share an end.
	stars [][]int
}

// outlineDesign returns nil if no edge is certain.
func outlineDesign(ctx context.Context, g *graph.Graph, limits graph.Limits) (*sparseDesign, error) {
	settled, fatal := g.Settled()
	present := settled.Subgraph(settled.MayWork)
	d := &sparseDesign{whole: g, uncertain: present, limits: limits}
	if g.ByTerminals() {
		d.uncertain = present.Contract(present.NeverFails)
		d.contracted = len(d.uncertain.Edges) < len(present.Edges)
	}
	if fatal.Q > 0 {
		d.uncertain.Risks = append(d.uncertain.Risks, fatal)
	}
	if len(d.uncertain.Edges) == len(g.Edges) {
		return nil, nil
	}
	var err error
	if d.plan, err = outlineAny(ctx, d.uncertain, limits); err != nil {
		return nil, err
	}
	absent := g.Subgraph(func(e int) bool { return !g.MayWork(e) })
	arcs, taken := absent.Arcs(), make([]bool, len(absent.Edges))
	slices.SortStableFunc(arcs, func(a, b []graph.Arc) int { return cmp.Compare(len(b), len(a)) })
	for _, around := range arcs {
		var star []int
		for _, arc := range around {
			if !taken[arc.Edge] {
				taken[arc.Edge], star = true, append(star, absent.Edges[arc.Edge].Index)
			}
		}
		if star != nil {
			d.stars = append(d.stars, star)
		}
	}
	return d, nil
}

// beats reports whether the design is likely to take less than so many seconds.
func (d *sparseDesign) beats(seconds float64, sensitivity bool) bool {
	if sensitivity && d.contracted {
		return false // sensitivities need the contracted edges, and their cost is not known
	}
	return d.seconds(sensitivity) < seconds
}

func (d *sparseDesign) seconds(sensitivity bool) float64 {
	if sensitivity {
		return d.plan.estimate().Seconds() * float64(1+starFactor*len(d.stars))
	}
	return d.plan.estimate().Seconds()
}

func (d *sparseDesign) evaluate(ctx context.Context, request Request) (Result, error) {
	if err := d.plan.build(ctx); err != nil {
		return Result{}, err
	}
	result, err := d.plan.Evaluate(ctx, d.uncertain, false)
	if err != nil || !request.Sensitivity {
		return result, err
	}
	all := Result{Sensitivity: make([]float64, len(d.whole.Edges))}
	if err = d.sensitivity(ctx, &all); err == nil {
		result.Sensitivity, result.RiskSensitivity = all.Sensitivity, all.RiskSensitivity
	}
	if request.Lenient && (errors.Is(err, graph.ErrLimit) || errors.Is(err, context.DeadlineExceeded)) {
		return result, nil
	}
	return result, err
}

// sensitivity fills in the sensitivities of all edges and risks.
func (d *sparseDesign) sensitivity(ctx context.Context, all *Result) error {
	if err := check(ctx, d.limits, order.Cost{Build: d.plan.estimate().Seconds() * float64(len(d.stars))}); err != nil {
		return err
	}
	d.plan = nil // its memory is needed for the stars
	if d.stars == nil {
		d.stars = [][]int{nil}
	}
	for _, star := range d.stars {
		if err := d.addBack(ctx, star, all); err != nil {
			return err
		}
	}
	return nil
}

// addBack finds the sensitivities of the risks, the present edges and some absent ones, in halves if those are too much together.
func (d *sparseDesign) addBack(ctx context.Context, edges []int, all *Result) error {
	added := make([]bool, len(d.whole.Edges))
	for _, e := range edges {
		added[e] = true
	}
	g := d.whole.Subgraph(func(e int) bool { return added[e] || d.whole.MayWork(e) })
	var result Result
	plan, err := New(ctx, g, d.limits)
	if err == nil {
		result, err = plan.Evaluate(ctx, g, true)
	}
	if half := len(edges) / 2; half > 0 && errors.Is(err, graph.ErrLimit) {
		if err := d.addBack(ctx, edges[:half], all); err != nil {
			return err
		}
		return d.addBack(ctx, edges[half:], all)
	}
	if err != nil {
		return err
	}
	for i, e := range g.Edges {
		all.Sensitivity[e.Index] = result.Sensitivity[i]
	}
	all.RiskSensitivity = result.RiskSensitivity
	return nil
}
