package eliminate

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/measure/dense"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var background = context.Background()

func evaluate(t rapid.TB, s *Schedule, threads int, spare float64) graph.Result {
	plan, err := s.Plan(background, Budget{graph.Limits{Memory: 1 << 30, Threads: threads}, math.Inf(1)})
	if err != nil {
		t.Fatal(err)
	}
	plan.PrepareSensitivity(spare)
	result, err := plan.Evaluate(background, s.graph, true)
	if err != nil {
		t.Fatal(err)
	}
	if alone, _ := plan.Evaluate(background, s.graph, false); alone.R != result.R || alone.Q != result.Q {
		t.Fatalf("got %v without sensitivities and %v with them", alone, result)
	}
	return result
}

// eachSchedule calls check with a schedule along a tree and with two sweeps.
func eachSchedule(t *rapid.T, v *variables, check func(*Schedule)) {
	d, arcs := newDrafter(v), v.graph.Arcs()
	start := rapid.IntRange(0, v.graph.N-1).Draw(t, "start")
	for _, draft := range []func() bool{
		func() bool {
			return d.followTree(eliminationOrder(t.Context(), v.neighbours(), rand.New(rand.NewPCG(1, 2)), 1))
		},
		func() bool { return d.sweep(arcs, start, true, start) },
		func() bool { return d.sweep(arcs, start, false, start) },
	} {
		if d.start(math.Inf(1)); !draft() {
			t.Fatal("no schedule")
		}
		check(d.Schedule)
	}
}

func TestEveryOrderAgreesWithTheDenseRoute(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Mesh(t, 11, 24)
		oracle.AddRisks(t, g, 11, false)
		want, _ := dense.New(g.N, 1).Evaluate(t.Context(), g, true)
		eachSchedule(t, newVariables(g, false), func(s *Schedule) {
			oracle.CheckSame(t, evaluate(t, s, 1, 1e9), want)
			oracle.CheckSame(t, evaluate(t, s, 1, 0), want) // in segments
		})
	})
}

func TestEveryOrderAgreesWithBruteForceUnderGroups(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Mesh(t, 6, 9)
		oracle.AddRisks(t, g, 4, true)
		want := oracle.Result(g)
		eachSchedule(t, newVariables(g, false), func(s *Schedule) {
			oracle.CheckSame(t, evaluate(t, s, 1, 1e9), want)
			oracle.CheckSame(t, evaluate(t, s, 1, 0), want)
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
		eachSchedule(t, newVariables(g, false), func(s *Schedule) {
			results = append(results, evaluate(t, s, 1, 1e9))
			oracle.CheckSame(t, results[len(results)-1], results[0])
		})
	})
}
