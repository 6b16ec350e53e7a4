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
