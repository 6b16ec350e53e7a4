package solver_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/networks"
	"netrel/solver"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func ExampleExpand() {
	file, _ := networks.Load("shao-1", networks.Options{})
	net := file.Network
	best, _ := solver.Expand(context.Background(), net, net.Requirement, solver.OptimizeOptions{})
	fmt.Printf("add %s for %v: R = %.8f, proved: %v\n", net.Nodes[best.Added[0]].ID, best.Cost, best.Reliability, best.Optimal)
	// Output: add n1 for 10: R = 0.95186988, proved: true
}

// drawExpandable draws a network with candidate nodes. Half of them meet the assumptions of the degree bounds.
func drawExpandable(t *rapid.T) *model.Network {
	net := oracle.Network(t, 4, 5)
	built, cost := len(net.Nodes), rapid.SampledFrom([]float64{1, 2, 3, 5, 8, 0.1, 0.2, 0})
	for v := built; v < built+rapid.IntRange(1, 3).Draw(t, "candidates"); v++ {
		net.Nodes = append(net.Nodes, model.Node{ID: "n" + strconv.Itoa(v), Candidate: true, Cost: cost.Draw(t, "node cost")})
		if len(net.Terminals) > 0 && rapid.Bool().Draw(t, "terminal") {
			net.Terminals = append(net.Terminals, v)
		}
		for i := range rapid.IntRange(1, 5).Draw(t, "degree") {
			net.Edges = append(net.Edges, model.Edge{
				Source: v, Target: min(i*len(net.Nodes), rapid.IntRange(0, v).Draw(t, "end")), Cost: cost.Draw(t, "cost"),
				P:   model.Works(rapid.SampledFrom([]float64{0.9, 0.6, 0.99, 0.2, 1, 0}).Draw(t, "p")),
				Off: rapid.Bool().Draw(t, "off"), Fixed: rapid.IntRange(0, 9).Draw(t, "fixed") == 9,
			})
		}
	}
	if rapid.Bool().Draw(t, "uniform") {
		seen := map[[2]int]bool{}
		net.Terminals, net.Edges = nil, slices.DeleteFunc(net.Edges, func(e model.Edge) bool {
			ends := [2]int{min(e.Source, e.Target), max(e.Source, e.Target)}
			defer func() { seen[ends] = true }()
			return seen[ends]
		})
		for e := range net.Edges {
			net.Edges[e].P = model.Works(0.8)
		}
	}
	if rapid.Bool().Draw(t, "risks") {
		v := rapid.IntRange(0, len(net.Nodes)-1).Draw(t, "failing node")
		net.Nodes[v] = net.Nodes[v].WithP(model.Works(0.9))
		net.Groups = []model.Group{{Name: "duct", P: model.Works(0.7)}}
		for e := range net.Edges {
			if rapid.Bool().Draw(t, "in the duct") {
				net.Groups[0].Edges = append(net.Groups[0].Edges, e)
			}
		}
	}
	return net
}

type expanded struct{ cost, r, q float64 }

func figuresOfExpanded(net *model.Network) expanded {
	g, _ := graph.Of(net)
	r, q := oracle.Reliability(g)
	return expanded{net.Cost(), r, q}
}

// allExpansions tries every choice of edges of every candidate.
func allExpansions(net *model.Network) (all []expanded) {
	for v, node := range net.Nodes {
		if node.Present() {
			continue
		}
		with := net.Clone()
		with.Nodes[v].Chosen = true
		var own []int
		for e, edge := range with.Edges {
			with.Edges[e].Off = edge.Off && !edge.Fixed
			if with.Usable(e) && (edge.Source == v || edge.Target == v) {
				own = append(own, e)
			}
		}
		for set := range 1 << len(own) {
			joined := false
			for i, e := range own {
				edge := &with.Edges[e]
				edge.Off = set>>i&1 == 0 && !edge.Fixed
				joined = joined || !edge.Off && edge.Source != edge.Target
			}
			if joined {
				all = append(all, figuresOfExpanded(with))
			}
		}
	}
	return all
}

func TestExpandAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := drawExpandable(t)
		before, all := net.Clone(), allExpansions(net)
		for range 4 {
			some := rapid.SampledFrom(all).Draw(t, "some")
			req := oracle.Target(t, some.r, some.q)
			if rapid.Bool().Draw(t, "budget") {
				req = model.Requirement{Goal: model.MostReliable, Budget: some.cost * rapid.SampledFrom([]float64{1, 1.3, 0.7}).Draw(t, "share")}
			}
			checkExpansion(t, net, req, all)
		}
		if !slices.Equal(net.Nodes, before.Nodes) || !slices.Equal(net.Edges, before.Edges) {
			t.Fatal("the network was changed")
		}
	})
}

func checkExpansion(t *rapid.T, net *model.Network, req model.Requirement, all []expanded) {
	leastCost, mostR, ceiling := math.Inf(1), 0.0, 0.0
	for _, x := range all {
		if ceiling = max(ceiling, x.r); req.MetBy(x.cost, x.r, x.q) {
			leastCost, mostR = min(leastCost, x.cost), max(mostR, x.r)
		}
	}
	cheapest := req.Goal == model.Cheapest
	got, err := solver.Expand(context.Background(), net, req, solver.OptimizeOptions{Progress: func(s solver.Solution) {
		if cheapest && s.Bound > leastCost+1e-9 || !cheapest && s.Bound < mostR-1e-12 {
			t.Fatalf("the bound %v is past the optimum: cost %v, R %v", s.Bound, leastCost, mostR)
		}
	}})
	if math.IsInf(leastCost, 1) {
		if none, is := errors.AsType[*solver.InfeasibleError](err); !is || cheapest && !oracle.Close(none.Best.Reliability, ceiling) {
			t.Fatalf("got %+v, %v; the best there is has R = %v", got, err, ceiling)
		}
		return
	}
	if err != nil || !got.Optimal || len(got.Added) != 1 || !got.Network.Nodes[got.Added[0]].Chosen {
		t.Fatalf("got %+v, %v", got, err)
	}
	x := figuresOfExpanded(got.Network)
	if !req.MetBy(x.cost, x.r, x.q) || x.cost != got.Cost || !oracle.Close(got.Unreliability, x.q) {
		t.Fatalf("got %+v, whose design has %+v", got, x)
	}
	if cheapest && math.Abs(x.cost-leastCost) > 1e-9 || !cheapest && !oracle.Close(x.r, mostR) {
		t.Fatalf("got %+v; the optimum has cost %v, or R %v", x, leastCost, mostR)
	}
}

func TestExpandOnThePapersExamples(t *testing.T) {
	for _, c := range []struct {
		network, added string
		target, cost   float64
	}{{"shao-1", "n2", 0.96, 11}, {"shao-2", "n1", 0.7339040224, 10}} {
		file, _ := networks.Load(c.network, networks.Options{})
		req := model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(c.target)}
		got, err := solver.Expand(t.Context(), file.Network, req, solver.OptimizeOptions{})
		if err != nil || got.Cost != c.cost || got.Network.Nodes[got.Added[0]].ID != c.added {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestExpandStopsWithItsBest(t *testing.T) {
	file, _ := networks.Load("shao-1", networks.Options{})
	req := model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.96)}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	got, err := solver.Expand(ctx, file.Network, req, solver.OptimizeOptions{Progress: func(s solver.Solution) {
		if s.Network != nil {
			cancel()
		}
	}})
	if err != nil || got.Optimal || got.Reliability < 0.96 || got.Bound > 11 {
		t.Errorf("got %+v, %v", got, err)
	}
	if got, err := solver.Expand(ctx, file.Network, req, solver.OptimizeOptions{}); err != nil || got.Network != nil || got.Optimal {
		t.Errorf("stopped before it began: %+v, %v", got, err)
	}
}

func TestExpandRefusals(t *testing.T) {
	shao, _ := networks.Load("shao-1", networks.Options{})
	triangle, _ := networks.Load("triangle", networks.Options{})
	for _, c := range []struct {
		want    string
		net     *model.Network
		options solver.OptimizeOptions
	}{
		{"no network", nil, solver.OptimizeOptions{}},
		{"no candidate node", triangle.Network, solver.OptimizeOptions{}},
		{"use auto or forest", shao.Network, solver.OptimizeOptions{Method: solver.MethodJan}},
		{"raise Options.Memory", shao.Network, solver.OptimizeOptions{Options: solver.Options{Memory: 1000}}},
	} {
		if _, err := solver.Expand(t.Context(), c.net, shao.Network.Requirement, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestExpandNeedsAContext(t *testing.T) {
	var none context.Context
	if _, err := solver.Expand(none, builtIn(t, "shao-1"), atLeast(0.9), solver.OptimizeOptions{}); err == nil {
		t.Error("it takes a nil context")
	}
}

func TestAnExpansionThatRestsOnEstimatesIsNotProved(t *testing.T) {
	net := builtIn(t, "complete:30")
	net.Nodes = append(net.Nodes, model.Node{ID: "new", Candidate: true})
	for v := range 3 {
		net.Edges = append(net.Edges, model.Edge{Source: v, Target: 30, P: model.Works(0.9), Cost: 1})
	}
	for _, req := range []model.Requirement{atLeast(0.95), withinBudget(437)} {
		if got, err := solver.Expand(t.Context(), net, req, solver.OptimizeOptions{}); err != nil || got.Cost != 437 || got.Exact() || got.Optimal {
			t.Errorf("%+v: cost %v by %s, optimal %v, %v", req, got.Cost, got.Method, got.Optimal, err)
		}
	}
}
