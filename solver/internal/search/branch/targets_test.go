package branch

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver/internal/compute"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/measure"
	"netrel/solver/internal/search/problem"
	"netrel/solver/internal/search/targets"
)

// siteFigures returns R and Q of each node, by a hub with a perfect edge to each core node.
func siteFigures(net *model.Network) func(on []bool) [][2]float64 {
	var designs []*compute.Designs
	for v := range net.Nodes {
		g, _ := graph.Of(oracle.SiteNetwork(net, v))
		designs = append(designs, compute.NewDesigns(g, graph.Limits{}, 0))
	}
	return func(on []bool) (figures [][2]float64) {
		on = slices.Concat(on, slices.Repeat([]bool{true}, len(topology.Core(net))))
		for _, d := range designs {
			r, q, _ := d.Quick(on)
			figures = append(figures, [2]float64{r, q})
		}
		return figures
	}
}

func TestTargetsForEverySiteAgreeWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 6, 10, 4)
		if rapid.Bool().Draw(t, "an upgrade") {
			for e := range net.Edges {
				net.Edges[e].P, net.Edges[e].Cost, net.Edges[e].Fixed = model.Works(0.9), float64(1+e*7%5), e < len(net.Nodes)-1
			}
		}
		if rapid.Bool().Draw(t, "twins") {
			net = &model.Network{}
			for v := range 5 {
				net.Nodes = append(net.Nodes, model.Node{ID: fmt.Sprint(v)})
				for u := range v {
					net.Edges = append(net.Edges, model.Edge{Source: u, Target: v, P: model.Works(0.9), Cost: 1})
				}
			}
		}
		for range rapid.IntRange(1, 2).Draw(t, "core nodes") {
			net.Nodes[rapid.IntRange(0, len(net.Nodes)-1).Draw(t, "core")].Core = true
		}
		g, _ := graph.Of(net)
		_ = measure.Apply(g, net, model.MeasureSites)
		p := problem.Problem{Graph: g, Requirement: model.Requirement{Goal: model.EverySite}, Limits: graph.Limits{Memory: 1 << 28, Threads: 1}}
		figures, some := siteFigures(net), p.FixedEdges()
		for e := range some {
			some[e] = some[e] || rapid.IntRange(0, 5).Draw(t, "on") < 5
		}
		for _, f := range figures(some) {
			p.Targets = append(p.Targets, oracle.Target(t, f[0], f[1]).MinReliability)
		}
		worth := func(on []bool) float64 {
			if on == nil {
				return math.Inf(1)
			}
			for v, f := range figures(on) {
				if !net.Nodes[v].Core && !(model.Requirement{Goal: model.EverySite, MinReliability: p.Targets[v]}).MetBy(0, f[0], f[1]) {
					return math.Inf(1)
				}
			}
			return p.Cost(on)
		}
		want := math.Inf(1)
		for design := range 1 << len(g.Edges) {
			on := p.FixedEdges()
			for e := range on {
				on[e] = on[e] || design>>e&1 == 1
			}
			if p.Cost(on) < want {
				want = min(want, worth(on))
			}
		}
		progress := func(r problem.Result) {
			if r.Bound > want*(1+1e-10) || r.On != nil && math.IsInf(worth(r.On), 1) {
				t.Fatalf("bound %v and a design worth %v, where the optimum is %v", r.Bound, worth(r.On), want)
			}
		}
		for _, alone := range []bool{false, true} {
			got := solve(context.Background(), p, progress, func(s *search) {
				if s.symmetry != nil {
					t.Fatal("nodes that are twins in the graph may differ in their targets")
				}
				if alone {
					s.improvers, s.best = nil, problem.NewRecord(s.Problem)
					s.rules = s.rulesFor(&s.best)
				}
			})
			if progress(got); !got.Optimal || !same(worth(got.On), want) {
				t.Fatalf("tree alone %v: got %v, optimal %v; want %v", alone, worth(got.On), got.Optimal, want)
			}
		}
	})
}

func TestADesignWhoseSitesCouldNotBeMeasuredIsNotSettled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	p := problem.Problem{Graph: oracle.BySites(oracle.Between(oracle.Complete(15, 0.5), 0)), Limits: graph.Limits{Memory: 1 << 22, Threads: 1}}
	p.Targets = slices.Repeat([]model.Probability{model.Works(0.9)}, 15)
	goal := targets.NewGoal(p)
	w := newWorker(ctx, &instance{Problem: goal.Problem, targets: goal, memory: 1 << 19})
	w.task, w.on = &task{best: problem.NewRecord(goal.Problem)}, goal.AllEdges()
	if w.settle() || w.best.On != nil {
		t.Error("it is settled")
	}
}
