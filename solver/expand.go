package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"netrel/internal/setting"
	"netrel/internal/text"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/papers/shao"
	"netrel/solver/internal/search/problem"
)

// Expand adds to net's current design one candidate node, with one or more of
// its edges: the cheapest choice that reaches a least reliability, or the most
// reliable within a budget. The rest of the design stays as it is, but that fixed
// edges are switched on, and it counts in the cost.
//
// If no choice meets the requirement, the error is an [*InfeasibleError]. When
// ctx ends, Expand returns the best choice so far, if there is one, with Optimal
// false and no error. o.Method may be empty, MethodAuto or MethodForest.
func Expand(ctx context.Context, net *model.Network, req model.Requirement, o OptimizeOptions) (Solution, error) {
	if o.Method != "" && o.Method != MethodAuto && o.Method != MethodForest {
		return Solution{}, fmt.Errorf("%q is no method for an expansion: use auto or forest", o.Method)
	}
	if req.Goal == model.EverySite {
		return Solution{}, errors.New("an expansion takes a least reliability or a budget, not targets for the sites: give one of those")
	}
	base, err := pose(ctx, net, req, o)
	if err != nil {
		return Solution{}, err
	}
	x, err := newExpansion(ctx, net, base)
	if err != nil && errors.Is(err, ctx.Err()) {
		return Solution{Search: MethodForest, Bound: boundFor(req, 0)}, nil
	} else if err != nil {
		return Solution{}, err
	}
	var shown shao.Result
	var next time.Time
	result, err := shao.Solve(ctx, x.candidates, base.Limits.Memory/4, func(r shao.Result) {
		if o.Progress != nil && (r.Candidate != shown.Candidate || !slices.Equal(r.On, shown.On) || time.Now().After(next)) {
			shown, next = r, time.Now().Add(reportInterval)
			o.Progress(x.solution(r))
		}
	})
	switch {
	case err != nil:
		return Solution{}, err
	case result.On != nil || ctx.Err() != nil:
		return x.solution(result), nil
	}
	return Solution{}, x.failure(result)
}

// An expansion is a network as one problem for each candidate node.
type expansion struct {
	net        *model.Network
	req        model.Requirement
	nodes      []int
	candidates []shao.Candidate
}

// candidateBytes is about what one candidate's problem takes for each node and edge of the network.
const candidateBytes = 250

// newExpansion gives a quarter of the memory to the problems and half to their evaluation.
func newExpansion(ctx context.Context, net *model.Network, base problem.Problem) (*expansion, error) {
	x := &expansion{net: net, req: base.Requirement}
	linked := make([]bool, len(net.Nodes))
	for _, e := range net.Edges {
		linked[e.Source] = linked[e.Source] || net.Nodes[e.Target].Present()
		linked[e.Target] = linked[e.Target] || net.Nodes[e.Source].Present()
	}
	for v, node := range net.Nodes {
		if !node.Present() && linked[v] {
			x.nodes = append(x.nodes, v)
		}
	}
	if x.nodes == nil {
		return nil, errors.New("there is nothing to expand with: the network has no candidate node left that has an edge to it. " +
			"Mark one in the explorer or in the file, as shao-1 does")
	}
	count := int64(len(x.nodes))
	if need := 4 * candidateBytes * count * int64(len(net.Nodes)+len(net.Edges)); need > base.Limits.Memory {
		return nil, graph.Refuse("an expansion with %s needs about %s of memory: raise %v, or give fewer candidates",
			text.Plural(count, "candidate"), text.Bytes(float64(need)), setting.Memory)
	}
	base.Limits.Memory /= 2 * count
	for _, v := range x.nodes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c, err := candidateOf(net, v, base)
		if err != nil {
			return nil, err
		}
		x.candidates = append(x.candidates, c)
	}
	return x, nil
}

// candidateOf returns the problem in which node v is chosen and only its edges are optional.
func candidateOf(net *model.Network, v int, p problem.Problem) (shao.Candidate, error) {
	chosen := net.Clone()
	chosen.Nodes[v].Chosen = true
	g, err := measuredGraph(chosen, graph.Of)
	if err != nil {
		return shao.Candidate{}, err
	}
	present, _ := presentNodes(chosen)
	c := shao.Candidate{Problem: p, Node: slices.Index(present, v)}
	own := func(e graph.Edge) bool { return e.U == c.Node || e.V == c.Node }
	c.Graph = g.Subgraph(func(e int) bool { return own(g.Edges[e]) || g.Edges[e].On || g.Edges[e].Fixed })
	c.Graph.BaseCost = g.BaseCost
	for i := range c.Graph.Edges {
		e := &c.Graph.Edges[i]
		if e.Index = g.Edges[e.Index].Index; !own(*e) {
			c.Graph.BaseCost += e.Cost
			e.Cost, e.Fixed = 0, true
		}
	}
	return c, nil
}

func (x *expansion) solution(r shao.Result) Solution {
	s := Solution{Optimal: r.Optimal, Bound: boundFor(x.req, r.Bound), Search: MethodForest}
	for _, c := range r.Counters {
		s.Counters = append(s.Counters, Counter(c))
	}
	if r.On == nil {
		return s
	}
	s.Added = []int{x.nodes[r.Candidate]}
	chosen := x.net.Clone()
	chosen.Nodes[s.Added[0]].Chosen = true
	s.Network = chosen.WithDesign(x.candidates[r.Candidate].Graph.Design(len(chosen.Edges), func(e int) bool { return r.On[e] }))
	s.Cost, s.Evaluation = s.Network.Cost(), evaluationOf(x.net, x.candidates[r.Candidate].Graph, r.Measured)
	switch {
	case s.Optimal && x.req.Goal == model.MostReliable:
		s.Bound = s.Reliability
	case s.Optimal:
		s.Bound = s.Cost
	}
	return s
}

// boundFor turns the bound of a search, which for a budget is on Q, into that of a [Solution].
func boundFor(req model.Requirement, bound float64) float64 {
	if req.Goal == model.MostReliable {
		return 1 - bound
	}
	return bound
}

// noExpansion is an [InfeasibleError] in the words of an expansion.
type noExpansion struct {
	message string
	cause   *InfeasibleError
}

func (e noExpansion) Error() string { return e.message }
func (e noExpansion) Unwrap() error { return e.cause }

// failure explains a search that ran to its end without a design.
func (x *expansion) failure(r shao.Result) error {
	cause := &InfeasibleError{Requirement: x.req, Best: evaluationOf(x.net, x.candidates[r.Candidate].Graph, r.Measured)}
	if x.req.Goal == model.MostReliable {
		cause.LeastCost = math.Inf(1)
		for _, c := range x.candidates {
			cause.LeastCost = min(cause.LeastCost, c.LeastCost())
		}
		return noExpansion{fmt.Sprintf("no expansion is within a budget of %s: the cheapest makes a design that costs %s",
			text.Cost(x.req.Budget), text.Cost(cause.LeastCost)), cause}
	}
	verb := "reaches"
	if !r.Optimal {
		verb = "could be shown to reach"
	}
	return noExpansion{fmt.Sprintf("no expansion %s R = %s: the best possible, %s with all its edges, is %s; ask for less, or add edges",
		verb, x.req.MinReliability, x.net.Nodes[x.nodes[r.Candidate]].Name(), cause.Best.describe()), cause}
}
