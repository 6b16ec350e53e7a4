package enumerate

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var roomy = graph.Limits{Memory: 2 << 30, Threads: 1}

// circulant joins each of n nodes to those that lie the given steps further on,
// with the edges in lexicographic order.
func circulant(n int, steps ...int) *graph.Graph {
	g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
	for u := range n {
		for v := u + 1; v < n; v++ {
			if slices.Contains(steps, v-u) || slices.Contains(steps, n-v+u) {
				g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 0.9, Q: 0.1, On: true})
			}
		}
	}
	return g
}

func TestEveryProcedureMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 7, 7)
		want := make([]float64, 1<<len(g.Edges))
		for design := range want {
			for e := range g.Edges {
				g.Edges[e].On = design>>e&1 == 1
			}
			_, want[design] = oracle.Reliability(g)
		}
		procedures := []Procedure{{BDD: true}}
		for k := range len(g.Edges) + 1 {
			procedures = append(procedures, Procedure{K: k + 1})
		}
		for _, how := range procedures {
			got, _, err := Run(context.Background(), g, how, roomy, nil)
			if err != nil || !slices.EqualFunc(got, want, oracle.Close) {
				t.Fatalf("%+v: got %v, %v; want %v", how, got, err, want)
			}
		}
	})
}

// With every other edge of a ring first, all its nodes are on the frontier at once.
func TestDiagramWithAFrontierOfSeveralWords(t *testing.T) {
	const n = 18
	g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
	for first := range 2 {
		for u := first; u < n; u += 2 {
			g.Edges = append(g.Edges, graph.Edge{U: u, V: (u + 1) % n, P: 0.9, Q: 0.1})
		}
	}
	got := newDiagram(newNetwork(g), &workCounter{ctx: t.Context()}).design(1<<n - 1)
	if want := 1 - math.Pow(0.9, n) - n*0.1*math.Pow(0.9, n-1); !oracle.Close(got, want) {
		t.Errorf("Q = %v, want %v", got, want)
	}
}

func TestCountersOfTheTriangle(t *testing.T) {
	// Figures 2 and 3: CEM spares G[221] and G[231], and does not store the zeros G[001] and G[010].
	for k, want := range map[int]Counters{1: {Relnet: 18, Memnet: 2, MaxM: 2}, 3: {Relnet: 20}} {
		if _, got, err := Run(t.Context(), circulant(3, 1), Procedure{K: k}, roomy, nil); err != nil || got != want {
			t.Errorf("k = %d: got %+v, %v; want %+v", k, got, err, want)
		}
	}
}

func TestMemoEndsEmpty(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 5, 10)
		f := newFactoring(newNetwork(g), rapid.IntRange(1, 4).Draw(t, "k"), &workCounter{ctx: context.Background()})
		for design := range designsInOrder(len(g.Edges)) {
			f.design(design)
		}
		if f.memo.size != 0 || f.memo.peak >= 1<<len(g.Edges) {
			t.Fatalf("%d entries were never freed, and the memo held %d at most", f.memo.size, f.memo.peak)
		}
	})
}

func TestProgressRisesAndTheForecastIsNear(t *testing.T) {
	g := circulant(7, 1, 2)
	for _, how := range []Procedure{{K: 1}, {K: 6}, {K: 14}, {BDD: true}} {
		var shares []float64
		_, counters, err := Run(t.Context(), g, how, roomy, func(share float64) { shares = append(shares, share) })
		if err != nil || len(shares) < 2 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%+v: progress %v, error %v", how, shares, err)
		}
		if ratio := forecastWork(newNetwork(g), how).units / float64(counters.Relnet); !how.BDD && math.Abs(ratio-1) > 0.2 {
			t.Errorf("%+v: the forecast is %.2f times RELNET", how, ratio)
		}
	}
}

func TestCancellation(t *testing.T) {
	for _, how := range []Procedure{{K: 1}, {K: 21}, {BDD: true}} {
		ctx, cancel := context.WithCancel(t.Context())
		_, _, err := Run(ctx, circulant(7, 1, 2, 3), how, roomy, func(float64) { cancel() })
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%+v: got %v", how, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for _, c := range []struct {
		g    *graph.Graph
		how  Procedure
		want string
	}{
		{circulant(2000, 1), Procedure{K: 1}, "at most 30 edges"},
		{circulant(9, 1, 2, 3), Procedure{K: 1}, "CEM_1 on 27 edges would need 4 GiB"},
		{circulant(9, 1, 2, 3), Procedure{K: 27}, "SCEM on 27 edges would take"},
		{circulant(9, 1, 2, 3), Procedure{BDD: true}, "raise the time limit"},
	} {
		_, _, err := Run(ctx, c.g, c.how, roomy, nil)
		if !errors.Is(err, graph.ErrLimit) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want a refusal with %q", err, c.want)
		}
	}
}
