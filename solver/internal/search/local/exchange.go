package local

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

// An exchanger adds and drops edges by what they give for their cost. One
// evaluation gives every sensitivity, so it needs far fewer than annealing does.
type exchanger struct {
	*Start
	guide  *compute.Guide
	random *rand.Rand
	budget bool
	// improved, if set, is called after each better design.
	improved func()

	// g holds the edges that it may choose from, and its On flags the present design.
	g      *graph.Graph
	on     []bool
	cost   float64
	result compute.Result
}

func newExchanger(s *Start, stream uint64) *exchanger {
	return &exchanger{
		Start: s, guide: compute.NewGuide(s.problem.Graph, s.problem.Limits, s.memory, s.problem.Seed),
		random: rand.New(rand.NewPCG(s.problem.Seed, stream)),
		budget: s.problem.Requirement.Goal == model.MostReliable, on: make([]bool, len(s.tree)),
	}
}

// adopt makes a design the present one. It widens the choice of edges if it must.
func (x *exchanger) adopt(ctx context.Context, design []bool) {
	inside := 0
	if x.g != nil {
		for e := range x.g.Edges {
			if x.g.Edges[e].On = design[x.g.Edges[e].Index]; x.g.Edges[e].On {
				inside++
			}
		}
	}
	if x.g == nil || inside < graph.CountOn(design) {
		choice := slices.Clone(x.superset)
		for e, is := range design {
			choice[e] = choice[e] || is
		}
		x.g = compute.Subgraph(x.problem.Graph, choice)
		x.adopt(ctx, design)
		return
	}
	copy(x.on, design)
	x.cost, x.result = x.problem.Cost(x.on), x.guide.Sensitivities(ctx, x.g)
}

func (x *exchanger) offer(best *problem.Record) {
	if r, q := x.result.Worst(); best.Offer(x.on, x.cost, r, q) && x.improved != nil {
		x.improved()
	}
}

func (x *exchanger) toggle(edges []int) {
	for _, e := range edges {
		edge := &x.g.Edges[e]
		edge.On = !edge.On
		x.on[edge.Index] = edge.On
	}
	x.cost = x.problem.Cost(x.on)
}

// effect returns how much −ln R changes, up or down, when edge e is toggled: R changes by p·s_e.
func (x *exchanger) effect(e int) float64 {
	share := x.g.Edges[e].P * max(0, x.result.Sensitivity[e]) / x.result.R
	if !x.g.Edges[e].On {
		return math.Log1p(share)
	}
	if share > 1-1e-9 {
		return math.Inf(1)
	}
	return -math.Log1p(-share)
}

// ranked lists the edges that may be toggled, by rising effect/cost. Each ratio is
// multiplied by a random factor whose logarithm has the standard deviation noise.
func (x *exchanger) ranked(noise float64, may func(e int, edge *graph.Edge) bool) []int {
	if x.result.Sensitivity == nil || x.result.R == 0 {
		return nil
	}
	var edges []int
	worth := make([]float64, len(x.g.Edges))
	for e := range x.g.Edges {
		if edge := &x.g.Edges[e]; !edge.Fixed && may(e, edge) {
			edges = append(edges, e)
			worth[e] = x.effect(e) / edge.Cost * math.Exp(noise*x.random.NormFloat64())
		}
	}
	slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(worth[a], worth[b]) })
	return edges
}

// additions ranks the edges that would add to R, at a cost of the design that is allowed.
func (x *exchanger) additions(ctx context.Context, noise float64, allowed func(cost float64) bool) []int {
	x.guide.Complete(ctx, x.g, &x.result)
	return x.ranked(noise, func(e int, edge *graph.Edge) bool { return !edge.On && allowed(x.cost+edge.Cost) && x.effect(e) > 0 })
}

// descend drops edges from a design with more than enough, and offers what is left.
func (x *exchanger) descend(ctx context.Context, design []bool, best *problem.Record) {
	x.adopt(ctx, design)
	x.shed(ctx, nil, 0, best)
	if x.budget && !best.Affordable(x.cost) && best.Affordable(x.problem.Cost(x.tree)) {
		x.ascend(ctx, x.tree, best)
		return
	}
	x.finish(ctx, best)
}

// ascend adds edges to a design with too few, the best for their cost first, and offers the result.
func (x *exchanger) ascend(ctx context.Context, design []bool, best *problem.Record) {
	x.adopt(ctx, design)
	for !x.budget && !best.Reliable(x.result.Worst()) && ctx.Err() == nil {
		edges := x.additions(ctx, 0, func(float64) bool { return true })
		if len(edges) == 0 {
			return
		}
		x.toggle(edges[len(edges)-1:])
		x.result = x.guide.Sensitivities(ctx, x.g)
	}
	x.shed(ctx, nil, 0, best)
	x.finish(ctx, best)
}

// finish spends what is left of a budget, and offers the design.
func (x *exchanger) finish(ctx context.Context, best *problem.Record) {
	for {
		x.offer(best)
		if !x.budget || ctx.Err() != nil {
			return
		}
		edges := x.additions(ctx, 0, best.Affordable)
		if len(edges) == 0 {
			return
		}
		x.toggle(edges[len(edges)-1:])
		x.result = x.guide.Sensitivities(ctx, x.g)
	}
}

// shed drops edges, but not those to keep, until the design is within the
// budget or can spare no more. Where many are to go, they go several at a time.
func (x *exchanger) shed(ctx context.Context, keep []int, noise float64, best *problem.Record) {
	for stride := len(x.g.Edges); ctx.Err() == nil && !(x.budget && best.Affordable(x.cost)); {
		negLogR, slack := graph.NegLogR(x.result.Worst()), math.Inf(1)
		if !x.budget {
			slack = best.MaxNegLogR() - negLogR
		}
		edges := x.ranked(noise, func(e int, edge *graph.Edge) bool {
			return edge.On && x.effect(e) < slack && !slices.Contains(keep, e)
		})
		if len(edges) == 0 {
			return
		}
		edges, expected := x.batch(edges, stride, slack, best)
		before := x.result
		x.toggle(edges)
		x.result = x.guide.Sensitivities(ctx, x.g)
		r, q := x.result.Worst()
		enough := r > 0 && (x.budget || best.Reliable(r, q))
		if enough && (len(edges) == 1 || graph.NegLogR(x.result.Worst())-negLogR <= 2*expected+negLogR/8) {
			stride = min(2*stride, len(x.g.Edges))
			x.offer(best)
			continue
		}
		x.toggle(edges)
		x.result, stride = before, max(1, len(edges)/2)
		if len(edges) == 1 {
			if keep = append(keep, edges[0]); !before.Exact() && len(keep) > 6 {
				return
			}
		}
	}
}

// batch takes, from edges in the order in which they should go, a few that can
// go together, and returns the sum of their effects. They leave the design as
// connected as it was, and use up only part of the slack or the excess cost.
func (x *exchanger) batch(edges []int, stride int, slack float64, best *problem.Record) ([]int, float64) {
	share := 16
	if !x.result.Exact() || x.result.OnlyEdgesOn {
		share = 4
	}
	edges = edges[:max(1, min(stride, len(edges)/share))]
	if len(edges) == 1 {
		return edges, x.effect(edges[0])
	}
	going := make([]bool, len(x.g.Edges))
	for _, e := range edges {
		going[e] = true
	}
	sets := x.g.Components(func(e int) bool { return x.g.Edges[e].On && !going[e] })
	// A useless edge may go even if that parts the design: what it cuts off holds no terminal.
	for _, e := range slices.Backward(edges[1:]) {
		going[e] = x.effect(e) == 0 || !sets.Union(x.g.Edges[e].U, x.g.Edges[e].V)
	}
	var effect, saving float64
	touched := make([]bool, x.g.N)
	taken := edges[:0]
	for _, e := range edges {
		edge := &x.g.Edges[e]
		if !going[e] || x.effect(e) > 0 && (touched[edge.U] || touched[edge.V]) {
			continue
		}
		if len(taken) > 0 && (effect+x.effect(e) > slack/2 || x.budget && best.Affordable(x.cost-2*saving)) {
			break
		}
		taken, effect, saving = append(taken, e), effect+x.effect(e), saving+edge.Cost
		touched[edge.U], touched[edge.V] = true, true
	}
	return taken, effect
}

// run tries, until the quota of work is done, to better the best design by
// adding a few promising edges and then dropping others.
func (x *exchanger) run(ctx context.Context, best *problem.Record, quota int64) {
	for limit := x.guide.Work() + quota; x.guide.Work() < limit && ctx.Err() == nil; {
		if x.g == nil || !slices.Equal(x.on, best.On) {
			x.adopt(ctx, best.On)
		}
		edges := x.additions(ctx, 1.5, func(float64) bool { return true })
		if len(edges) == 0 {
			return
		}
		added := slices.Clone(edges[max(0, len(edges)-1-x.random.IntN(3)):])
		x.toggle(added)
		x.result = x.guide.Sensitivities(ctx, x.g)
		x.shed(ctx, added, 0.3, best)
		x.shed(ctx, nil, 0, best)
		x.finish(ctx, best)
	}
}
