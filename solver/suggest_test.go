package solver_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver"
	"netrel/solver/internal/graph/oracle"
)

func ExampleSuggest() {
	path := builtInNetwork("grid:1x4")
	list, err := solver.Suggest(context.Background(), path, 1, solver.Options{})
	if err != nil {
		log.Fatal(err)
	}
	best := list[0].Edge
	fmt.Printf("%s-%s gains %.4f\n", path.Nodes[best.Source].ID, path.Nodes[best.Target].ID, list[0].Gain)
	// Output: 1-4 gains 0.2187
}

// gainOf returns how much R rises with one more edge.
func gainOf(t rapid.TB, net *model.Network, e model.Edge) float64 {
	grown := net.Clone()
	grown.Edges = append(grown.Edges, e)
	before, err := solver.Evaluate(context.Background(), net, solver.EvaluateOptions{})
	after, errAfter := solver.Evaluate(context.Background(), grown, solver.EvaluateOptions{})
	if err != nil || errAfter != nil {
		t.Fatal(err, errAfter)
	}
	return before.Unreliability - after.Unreliability
}

func TestSuggestionsAreNewRankedAndGainWhatTheySay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.Network(t, 8, 11)
		if rapid.Bool().Draw(t, "risks") {
			net = oracle.RiskyNetwork(t, 8, 11, 3)
		}
		for v := range net.Nodes {
			net.Nodes[v].X, net.Nodes[v].Y = float64(rapid.IntRange(0, 3).Draw(t, "x")), float64(v%3)
			net.Nodes[v].Placed, net.Nodes[v].Candidate = v != 5, v == 6
		}
		list, err := solver.Suggest(t.Context(), net, math.MaxInt, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for i, s := range list {
			exists := slices.ContainsFunc(net.Edges, func(e model.Edge) bool {
				return min(e.Source, e.Target) == s.Edge.Source && max(e.Source, e.Target) == s.Edge.Target
			})
			if want := gainOf(t, net, s.Edge); exists || !s.Exact || math.Abs(s.Gain-want) > 1e-12 {
				t.Fatalf("got %+v, whose gain is %v", s, want)
			}
			if i > 0 && s.Gain/s.Edge.Cost > list[i-1].Gain/list[i-1].Edge.Cost {
				t.Fatalf("%+v comes after %+v", s, list[i-1])
			}
		}
	})
}

func TestTheShortlistOfALargeNetworkHoldsTheBestEdge(t *testing.T) {
	net := builtInNetwork("grid:3x20")
	for e := range net.Edges {
		net.Edges[e].P = model.Works(0.99)
	}
	// Two spurs, which one edge between them protects both.
	net.Nodes = append(net.Nodes, model.Node{ID: "a"}, model.Node{ID: "b"})
	net.Edges = append(net.Edges, model.Edge{Source: 25, Target: 60, P: model.Works(0.99)}, model.Edge{Source: 33, Target: 61, P: model.Works(0.99)})
	list, err := solver.Suggest(t.Context(), net, 3, solver.Options{})
	if err != nil || len(list) != 3 || list[0].Edge.Source != 60 || list[0].Edge.Target != 61 || !oracle.Close(list[0].Gain, gainOf(t, net, list[0].Edge)) {
		t.Errorf("got %+v, %v", list, err)
	}
}

// savedBy returns the minutes a year that each site saves by a suggestion.
func savedBy(t rapid.TB, net *model.Network, s solver.Suggestion) (minutes []float64) {
	grown := net.Clone()
	if s.Exists {
		grown.Edges[s.Index].Off = false
	} else {
		grown.Edges = append(grown.Edges, s.Edge)
	}
	before, err := solver.Sites(context.Background(), net, solver.SitesOptions{})
	after, errAfter := solver.Sites(context.Background(), grown, solver.SitesOptions{})
	if err != nil || errAfter != nil {
		t.Fatal(err, errAfter)
	}
	for i, site := range before.Sites {
		minutes = append(minutes, (site.Unreliability-after.Sites[i].Unreliability)*8766*60)
	}
	return minutes
}

func TestSuggestionsForSitesSaveWhatTheySay(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 5, 7, 2)
		for v := range net.Nodes {
			net.Nodes[v].Core, net.Nodes[v].HasCustomers, net.Nodes[v].Customers = v%4 == 0, true, float64(v*7%4)
		}
		o := solver.SuggestOptions{Aim: rapid.SampledFrom([]solver.Aim{solver.ForSite, solver.ForCustomers}).Draw(t, "aim"), Site: len(net.Nodes) / 2, MarkAssumed: true}
		saved := func(s solver.Suggestion) (sum float64) {
			for v, minutes := range savedBy(t, net, s) {
				if o.Aim == solver.ForCustomers {
					sum += net.Nodes[v].Customers * minutes
				} else if v == o.Site {
					sum = minutes
				}
			}
			return sum
		}
		list, err := solver.SuggestEdges(t.Context(), net, math.MaxInt, o)
		if err != nil {
			t.Fatal(err)
		}
		for i, s := range list {
			if want := saved(s); !s.Exact || math.Abs(s.MinutesSaved-want) > 1e-5 || s.Exists == (s.Edge.Assumed != 0) || i > 0 && s.MinutesSaved > 1.11*list[i-1].MinutesSaved {
				t.Fatalf("suggestion %d is %+v, and saves %v", i, s, want)
			}
		}
		for e, edge := range net.Edges {
			if off := (solver.Suggestion{Exists: true, Index: e}); edge.Off && saved(off) > 1e-5 && !slices.ContainsFunc(list, func(s solver.Suggestion) bool { return s.Exists && s.Index == e }) {
				t.Fatalf("edge %d is off, would help, and is not suggested", e)
			}
		}
	})
}

func TestTheShortlistForSitesSeesCustomersAndDucts(t *testing.T) {
	net := builtInNetwork("grid:3x20")
	for e := range net.Edges {
		net.Edges[e].P = model.Works(0.999)
	}
	// Site a hangs on one edge. Site b has two, in one duct, and many customers.
	net.Nodes = append(net.Nodes, model.Node{ID: "a"}, model.Node{ID: "b", HasCustomers: true, Customers: 1000})
	m := len(net.Edges)
	for _, ends := range [][2]int{{25, 60}, {33, 61}, {34, 61}} {
		net.Edges = append(net.Edges, model.Edge{Source: ends[0], Target: ends[1], P: model.Works(0.99), Cost: 1})
	}
	net.Nodes[21].Core, net.Groups = true, []model.Group{{Name: "duct", P: model.Works(0.995), Edges: []int{m + 1, m + 2}}}
	for want, o := range map[int]solver.SuggestOptions{60: {Aim: solver.ForSite, Site: 60}, 61: {Aim: solver.ForCustomers}} {
		if list, err := solver.SuggestEdges(t.Context(), net, 1, o); err != nil || len(list) != 1 || list[0].Edge.Target != want || list[0].Edge.Assumed != 0 {
			t.Errorf("%+v: got %+v, %v", o, list, err)
		}
	}
	for _, o := range []solver.SuggestOptions{{Aim: solver.ForSite, Site: 62}, {Aim: 3}} {
		if _, err := solver.SuggestEdges(t.Context(), net, 1, o); err == nil {
			t.Errorf("%+v is accepted", o)
		}
	}
}
