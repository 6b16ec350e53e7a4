package pareto

import (
	"context"
	"errors"
	"math"
	"slices"
	"sort"
	"testing"
	"time"

	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/dynamic"
)

func evaluated(g *graph.Graph, on []bool) graph.Result {
	design := *g
	design.Edges = slices.Clone(g.Edges)
	for e := range on {
		design.Edges[e].On = on[e]
	}
	engine := exact.Engine{Limits: roomy}
	return must(engine.Evaluate(context.Background(), &design, exact.Request{}))
}

func TestUpgradesOfALargeNetworkMatchTryingThemAll(t *testing.T) {
	g := builtIn("grid:3x20", 3)
	for e := range g.Edges {
		if e%12 != 3 {
			g.Edges[e].Fixed, g.Edges[e].Cost = true, 0
		}
	}
	s := newSpace(g)
	var want staircase[choice]
	for c := range choice(1) << len(s.optional) {
		want.add(s.unitsOf(c), evaluated(g, s.design(c)).Q, c)
	}
	got := searched(g)
	if got.Doubt != "" || len(got.Points) < 8 || !slices.EqualFunc(got.Points, want.steps, func(p Point, w step[choice]) bool {
		return slices.Equal(p.Design(0), s.design(w.design)) && oracle.Close(p.Q, w.score)
	}) {
		t.Errorf("got %d points (%s), want %d", len(got.Points), got.Doubt, len(want.steps))
	}
}

func TestAnApproximateFrontHoldsTrueFiguresAndImproves(t *testing.T) {
	g := builtIn("grid:3x11", 4)
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	var first Front
	front := must(newSearch(g, roomy, 1, func(f Front) {
		if first.Points == nil {
			first = f
		}
	}).run(ctx, nil))
	if front.Doubt == "" || first.Doubt == "" || len(front.Points) <= len(first.Points) || front.Points[0].Cost != 0 {
		t.Fatalf("%d points at first (%s), and %d at last (%s)", len(first.Points), first.Doubt, len(front.Points), front.Doubt)
	}
	for i, p := range front.Points {
		if want := evaluated(g, p.Design(0)); p.Samples != 0 || p.Ties != 0 || !oracle.Close(p.Q, want.Q) {
			t.Errorf("point %d: got %+v, want Q = %v", i, p, want.Q)
		}
		if i > 0 && (p.Cost <= front.Points[i-1].Cost || p.R <= front.Points[i-1].R) {
			t.Errorf("point %d does not rise from the one before", i)
		}
	}
}

func TestLocalSearchComesCloseToTheExactFront(t *testing.T) {
	g := builtIn("harary:9,20", 5)
	s := newSearch(g, roomy, 1, nil)
	s.sketch(t.Context())
	s.improve(t.Context())
	got, truth, missed := s.snapshot("").Points, scanned(g).Points, 0
	for _, p := range truth {
		if !slices.ContainsFunc(got, func(f Point) bool { return f.Cost <= p.Cost && f.Q <= 1.01*p.Q }) {
			missed++
		}
	}
	if missed > len(truth)/10 {
		t.Errorf("%d of %d points have none within 1%% of their Q", missed, len(truth))
	}
}

func TestAStoppedSearchHandsInWhatItHas(t *testing.T) {
	g := builtIn("complete:25", 6)
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	front, err := Find(ctx, g, roomy, 1, func(f Front) {
		if len(f.Points) > 2 {
			cancel()
		}
	})
	if err != nil || front.Doubt == "" {
		t.Fatalf("got %v, with the doubt %q", err, front.Doubt)
	}
	// All 300 edges are out of exact reach, so that point must say that it is an estimate.
	if last := front.Points[len(front.Points)-1]; last.Samples == 0 || math.IsNaN(last.Q) || last.Interval[1] < last.Q {
		t.Errorf("the last point is %+v", last)
	}
	if _, err := Find(ctx, g, roomy, 1, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("with no time at all: got %v", err)
	}
}

func TestAnUnfinishedProofKeepsTheSearchsPointsAndAddsItsBounds(t *testing.T) {
	g := builtIn("grid:3x11", 4)
	truth := found(g)
	if truth.Doubt != "" || !truth.Dynamic || truth.Points[1].Ties != 0 {
		t.Fatalf("a narrow network has the doubt %q, and %d ties", truth.Doubt, truth.Points[1].Ties)
	}
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	s := finder{search: newSearch(g, roomy, 1, nil)}
	s.sketch(t.Context())
	sketched := len(s.snapshot("").Points)
	front := s.conclude(stopped, must(dynamic.IfNarrow(t.Context(), g, roomy)).Front(stopped, nil))
	if front.Doubt != stoppedEarly || len(front.Points) < sketched {
		t.Fatalf("got %d points (%s) from a sketch of %d", len(front.Points), front.Doubt, sketched)
	}
	for _, p := range front.Points {
		best := truth.Points[sort.Search(len(truth.Points), func(i int) bool { return truth.Points[i].Cost > p.Cost })-1]
		if p.LeastQ <= 0 || p.LeastQ > best.Q*(1+1e-11) {
			t.Errorf("the bound at cost %v is %v, and there is %v", p.Cost, p.LeastQ, best.Q)
		}
	}
}

func TestTheFirstTreeGoesRoundANodeThatIsOutOfService(t *testing.T) {
	g := oracle.FailingNodes(oracle.Between(oracle.Grid(2, 3, 0.1), 0, 2), 0)
	g.Risks[1].P, g.Risks[1].Q = 0, 1
	for e := range g.Edges {
		g.Edges[e].Cost = 1
	}
	if tree := newSpace(g).tree(func(int) float64 { return 1 }); evaluated(g, tree).R == 0 {
		t.Errorf("the tree %v never joins the terminals", tree)
	}
}

func TestDynamicProgrammingSettlesAScanThatIsInDoubt(t *testing.T) {
	g := builtIn("grid:3x3", 4)
	scanned := found(g)
	if got := Settle(t.Context(), scanned, g, roomy); !got.FromTable {
		t.Error("an exact scan gives way")
	}
	scanned.Doubt = tooClose
	if got := Settle(t.Context(), scanned, g, roomy); got.Doubt != "" || !got.Dynamic || len(got.Points) != len(scanned.Points) {
		t.Errorf("got %d points with the doubt %q, want %d", len(got.Points), got.Doubt, len(scanned.Points))
	}
}
