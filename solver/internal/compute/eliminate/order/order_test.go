package order_test

import (
	"context"
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/compute/dense"
	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var background = context.Background()

func evaluate(t rapid.TB, s *order.Schedule, spare float64) graph.Result {
	plan, err := eliminate.NewPlan(background, s, eliminate.Budget{Limits: graph.Limits{Memory: 1 << 30, Threads: 1}, Seconds: math.Inf(1)})
	if err != nil {
		t.Fatal(err)
	}
	plan.PrepareSensitivity(spare)
	result, err := plan.Evaluate(background, s.Graph, true)
	if err != nil {
		t.Fatal(err)
	}
	if alone, _ := plan.Evaluate(background, s.Graph, false); alone.R != result.R || alone.Q != result.Q {
		t.Fatalf("got %v without sensitivities and %v with them", alone, result)
	}
	return result
}

// eachSchedule calls check with a schedule along a tree and with two sweeps.
func eachSchedule(t *rapid.T, g *graph.Graph, check func(*order.Schedule)) {
	schedules := order.EveryKind(g, rapid.IntRange(0, g.N-1).Draw(t, "start"))
	if len(schedules) < 3 {
		t.Fatal("a schedule is missing")
	}
	for _, s := range schedules {
		check(s)
	}
}

func TestEveryOrderAgreesWithTheDenseRoute(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Mesh(t, 11, 24)
		oracle.AddRisks(t, g, 11, false)
		want, _ := dense.New(g.N, 1).Evaluate(t.Context(), g, true)
		eachSchedule(t, g, func(s *order.Schedule) {
			oracle.CheckSame(t, evaluate(t, s, 1e9), want)
			oracle.CheckSame(t, evaluate(t, s, 0), want) // in segments
		})
	})
}

func TestEveryOrderAgreesWithBruteForceUnderGroups(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Mesh(t, 6, 8)
		if rapid.Bool().Draw(t, "pendant terminal") {
			oracle.Link(g, rapid.IntRange(0, g.N-1).Draw(t, "neighbour"), g.N, 0.25)
			g.N, g.Terminal = g.N+1, append(g.Terminal, true)
		}
		oracle.AddRisks(t, g, 4, true)
		want := oracle.Result(g)
		eachSchedule(t, g, func(s *order.Schedule) {
			oracle.CheckSame(t, evaluate(t, s, 1e9), want)
			oracle.CheckSame(t, evaluate(t, s, 0), want)
		})
	})
}

// Sweeps of a grid repeat their steps, which then share their transitions.
func TestSweepsOfAGridAgreeWithTheTreeUnderDucts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Grid(rapid.IntRange(2, 4).Draw(t, "rows"), rapid.IntRange(3, 6).Draw(t, "columns"), 0.25)
		node := rapid.IntRange(1, g.N-1)
		oracle.FailingNodes(oracle.Between(g, 0, node.Draw(t, "terminal"), node.Draw(t, "terminal")), 0.125)
		for r := range g.Risks {
			g.Risks[r].Fatal = false
		}
		for range rapid.IntRange(0, 5).Draw(t, "ducts") {
			e := rapid.IntRange(0, len(g.Edges)-3).Draw(t, "edge")
			g.Risks = append(g.Risks, graph.Risk{P: 0.75, Q: 0.25, Edges: []int{e, e + rapid.IntRange(1, 2).Draw(t, "other")}})
		}
		var results []graph.Result
		eachSchedule(t, g, func(s *order.Schedule) {
			results = append(results, evaluate(t, s, 1e9))
			oracle.CheckSame(t, results[len(results)-1], results[0])
		})
	})
}

func TestAnEdgeInTwoGroupsThatAreDownStaysDownWhileEitherIs(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Complete(4, 0.5)
		g.Risks = []graph.Risk{{Q: 1, Edges: []int{0, 1}}, {Q: 1, Edges: []int{1, 5}}}
		eachSchedule(t, g, func(s *order.Schedule) { oracle.CheckResult(t, g, evaluate(t, s, 1e9)) })
	})
}
