package solver

import (
	"context"
	"errors"
	"fmt"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/papers/dengiz"
	"netrel/solver/internal/papers/jan"
	"netrel/solver/internal/search/branch"
	"netrel/solver/internal/search/dynamic"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/scan"
)

// OptimizeOptions say how to search for a best design.
type OptimizeOptions struct {
	Options
	// Method is MethodAuto, the default, or MethodTable, MethodExact, MethodDynamic, MethodJan, MethodGAKBS or MethodSGA.
	Method Method
	// Generations limits a genetic search. 0 means the method's default.
	Generations int
	// Progress, if set, is told how the search stands, by one goroutine at a time.
	Progress func(Solution)
}

// A Solution is the best design that a search has found, and what it knows about better ones.
type Solution struct {
	// Network is a copy of the network with the design on. It is nil while there is no design.
	Network *model.Network
	Cost    float64
	Evaluation
	// Optimal says that no design is better. It is true only when that is proved.
	Optimal bool
	// Bound is the least possible cost, or for a budget the greatest possible reliability.
	Bound float64
	// Search is the method that ran.
	Search   Method
	Counters []Counter
	// Added lists the candidate nodes that an expansion chose.
	Added []int
	// Availability holds the figures of all sites, if the goal is [model.EverySite].
	Availability Availability
}

// A Counter is one measure of a search's work.
type Counter struct {
	Name  string
	Value int64
}

// An InfeasibleError says that no design meets the requirement.
type InfeasibleError struct {
	Requirement model.Requirement
	// Best is the reliability with every edge on, which no design exceeds.
	Best Evaluation
	// LeastCost is what the chosen candidate nodes cost, which every design pays.
	LeastCost float64
	// Short lists, for the goal [model.EverySite], the sites that miss their targets even with every edge on, the worst first.
	Short []Shortfall
}

func (e *InfeasibleError) Error() string {
	if len(e.Short) > 0 {
		return describeShortfalls(e.Short)
	}
	if e.Requirement.Goal == model.MostReliable {
		return fmt.Sprintf("no design is within a budget of %s: the chosen nodes alone cost %s",
			text.Cost(e.Requirement.Budget), text.Cost(e.LeastCost))
	}
	remedy := "ask for less, or add edges"
	if e.Best.Exact() && e.Best.Reliability == 0 {
		remedy = "add edges that join the terminals"
	}
	return fmt.Sprintf("no design reaches R = %s: the best possible, with every edge on, is %s; %s",
		e.Requirement.MinReliability, e.Best.describe(), remedy)
}

var searches = map[Method]problem.Method{
	MethodTable:   scan.Solve,
	MethodExact:   branch.Solve,
	MethodDynamic: dynamic.Solve,
	MethodJan:     jan.Solve,
	MethodGAKBS:   dengiz.Solve,
	MethodSGA:     dengiz.SolveSimple,
}

// Optimize returns the best design of net for the requirement: the cheapest
// that reaches a least reliability, the most reliable within a budget, or the
// cheapest in which every site reaches its target; see [SiteTarget]. It keeps the fixed
// edges, and pays no heed to which edges are on now.
//
// A proof can take longer than anyone would wait, so give ctx a deadline. When
// ctx ends, Optimize returns the best design so far, with Optimal false and no
// error. Every design that it reports was evaluated anew: exactly where that is
// in reach, and otherwise by an estimate whose whole interval meets the
// requirement. If no design can meet it, the error is an [*InfeasibleError].
func Optimize(ctx context.Context, net *model.Network, req model.Requirement, o OptimizeOptions) (Solution, error) {
	p, err := pose(ctx, net, req, o)
	if err != nil {
		return Solution{}, err
	}
	method, search, err := chooseSearch(p, o.Method)
	if err != nil {
		return Solution{}, err
	}
	incumbent, err := newIncumbent(net, p, method, o)
	if err != nil {
		return Solution{}, err
	}
	if method == MethodAuto {
		search = (&autoSearch{begins: func(turn Method) { incumbent.solution.Search = turn }}).solve
	}
	if err := incumbent.tryEveryEdge(ctx); err != nil {
		return Solution{}, err
	}
	result, err := search(ctx, p, func(r problem.Result) { incumbent.progress(ctx, r) })
	if err != nil {
		return Solution{}, err
	}
	return incumbent.conclude(ctx, result)
}

// chooseSearch returns the search that a method stands for on this problem, and its name.
// MethodAuto comes without one, and leaves the choice to an autoSearch.
func chooseSearch(p problem.Problem, method Method) (Method, problem.Method, error) {
	auto := method == "" || method == MethodAuto
	search, known := searches[method]
	switch {
	case !auto && !known:
		return "", nil, fmt.Errorf("%q is no method for a best design: use auto, table, exact, dynamic, jan, gakbs or sga", method)
	case p.Requirement.Goal == model.EverySite && (auto || method == MethodExact):
		return MethodExact, branch.Solve, nil
	case p.Requirement.Goal == model.EverySite:
		return "", nil, setting.Errorf("the method %s assumes one reliability for the whole network, "+
			"not one for each site: use %v",
			method, setting.Method("exact"))
	case !auto:
		return method, search, nil
	}
	return MethodAuto, nil, nil
}

// pose validates the arguments of a search, and returns them as a problem.
func pose(ctx context.Context, net *model.Network, req model.Requirement, o OptimizeOptions) (problem.Problem, error) {
	g, err := begin(ctx, net)
	if err != nil {
		return problem.Problem{}, err
	}
	if err := (&model.Network{Requirement: req}).Validate(); err != nil {
		return problem.Problem{}, err
	}
	if req.Goal == model.NoGoal {
		return problem.Problem{}, errors.New("there is no requirement: give a least reliability or a budget")
	}
	if o.Generations < 0 {
		return problem.Problem{}, fmt.Errorf("a search cannot have %d generations: ask for 1 or more", o.Generations)
	}
	p := problem.Problem{Graph: g, Requirement: req, Limits: o.limits(), Seed: o.Seed, Generations: o.Generations}
	if req.Goal == model.EverySite {
		if err := measure.Apply(g, net, model.MeasureSites); err != nil {
			return problem.Problem{}, err
		}
		present, _ := presentNodes(net)
		for _, v := range present {
			p.Targets = append(p.Targets, SiteTarget(net.Nodes[v], req))
		}
	}
	return p, nil
}
