package table

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var roomy = graph.Limits{Memory: 2 << 30, Threads: 2}

func mustBuild(t interface{ Fatal(...any) }, g *graph.Graph) *Table {
	var table Table
	if err := table.Update(context.Background(), g, roomy, nil); err != nil {
		t.Fatal(err)
	}
	return &table
}

// mesh returns a ring of n nodes with random chords, m edges in all, in a random order.
func mesh(n, m int) *graph.Graph {
	random := rand.New(rand.NewPCG(uint64(n), uint64(m)))
	g := &graph.Graph{N: n, Terminal: slices.Repeat([]bool{true}, n)}
	for e := range m {
		u, v := e%n, (e+1)%n
		if e >= n {
			v = (u + 2 + random.IntN(n-3)) % n
		}
		q := 0.001 + 0.1*random.Float64()
		g.Edges = append(g.Edges, graph.Edge{U: u, V: v, P: 1 - q, Q: q, On: true})
	}
	random.Shuffle(m, func(i, j int) { g.Edges[i], g.Edges[j] = g.Edges[j], g.Edges[i] })
	return g
}

func with(g *graph.Graph, change func(e int, edge *graph.Edge)) *graph.Graph {
	c := *g
	c.Edges = slices.Clone(g.Edges)
	for e := range c.Edges {
		change(e, &c.Edges[e])
	}
	return &c
}

func withDesign(g *graph.Graph, design int) *graph.Graph {
	return with(g, func(e int, edge *graph.Edge) { edge.On = design>>e&1 == 1 })
}

func TestEveryEntryMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 6, 7)
		table := mustBuild(t, g)
		var connected int64
		for design := range 1 << len(g.Edges) {
			wantR, wantQ := oracle.Reliability(withDesign(g, design))
			r, q := table.At(design)
			if !oracle.Close(q, wantQ) || math.Abs(r-wantR) > 1e-14 || wantR == 0 && r != 0 {
				t.Fatalf("design %b: got %v, %v, want %v, %v", design, r, q, wantR, wantQ)
			}
			if g.Joins(func(e int) bool { return design>>e&1 == 1 }) {
				connected++
			}
		}
		if table.Connected() != connected || countJoined(g) != connected {
			t.Fatalf("%d and %d designs connect, want %d", table.Connected(), countJoined(g), connected)
		}
	})
}

// TestEveryKernelMatchesTheDefinition goes through sizes that take each path of the blocking.
func TestEveryKernelMatchesTheDefinition(t *testing.T) {
	for _, m := range []int{12, 14, 15, 19} {
		g := mesh(8, m)
		if m%2 == 0 {
			g.Terminal = []bool{false, true, false, false, true, false, true, false}
		}
		want := make([]float64, 1<<m)
		for x := range want {
			if !g.Joins(func(e int) bool { return x>>e&1 == 1 }) {
				want[x] = 1
			}
		}
		for e, edge := range g.Edges {
			for x := range want {
				if x>>e&1 == 1 {
					want[x] = edge.Q*want[x^1<<e] + edge.P*want[x]
				}
			}
		}
		for _, k := range supported() {
			got := slices.Repeat([]float64{-1}, 1<<m)
			if _, err := newBuilder(g, got, false, k).run(t.Context(), 3, func(float64) {}); err != nil {
				t.Fatal(err)
			}
			for x := range want {
				if math.Abs(got[x]-want[x]) > freshDrift(g)*want[x] {
					t.Fatalf("%s, %d edges, design %b: got %v, want %v", k.name, m, x, got[x], want[x])
				}
			}
		}
	}
}

func TestTwoPassesOverTheWholeTable(t *testing.T) {
	g := mesh(9, 22)
	table := mustBuild(t, g)
	defer table.Free()
	for _, design := range []int{0b1111111110000000011111, 0b1010111010110101101011, 0b1111011111101100100100} {
		_, want := oracle.Reliability(withDesign(g, design))
		if _, q := table.At(design); !oracle.Close(q, want) {
			t.Errorf("design %b: got %v, want %v", design, q, want)
		}
	}
}

func TestTinyFiguresKeepTheirDigits(t *testing.T) {
	for _, chances := range [][2]float64{{1 - 1e-11, 1e-11}, {1e-11, 1 - 1e-11}} {
		g := with(mesh(5, 9), func(_ int, edge *graph.Edge) { edge.P, edge.Q = chances[0], chances[1] })
		wantR, wantQ := oracle.Reliability(g)
		if r, q := mustBuild(t, g).At(1<<9 - 1); !oracle.Close(r, wantR) || !oracle.Close(q, wantQ) {
			t.Errorf("p = %v: got %v, %v, want %v, %v", chances[0], r, q, wantR, wantQ)
		}
	}
}

func TestATableThatDoesNotFitIsRefusedWithItsSize(t *testing.T) {
	for m, size := range map[int]string{29: "4 GiB", 40: "8 TiB", 900: "over 1,000 EiB"} {
		var table Table
		err := table.Update(t.Context(), mesh(10, m), roomy, nil)
		if !errors.Is(err, graph.ErrLimit) || !strings.Contains(err.Error(), size) || table.store != nil {
			t.Errorf("%d edges: got %v", m, err)
		}
	}
}

func TestACancelledTableCoversNothing(t *testing.T) {
	g := mesh(8, 20)
	ctx, cancel := context.WithCancel(t.Context())
	var table Table
	err := table.Update(ctx, g, graph.Limits{Memory: 1 << 30, Threads: 1}, func(float64) { cancel() })
	if !errors.Is(err, context.Canceled) || table.Covers(g) {
		t.Fatalf("got %v", err)
	}
	memory, last := &table.store.values[0], 0.0
	err = table.Update(t.Context(), g, roomy, func(done float64) {
		if done < last {
			t.Errorf("progress fell from %v to %v", last, done)
		}
		last = done
	})
	if err != nil || !table.Covers(g) || last != 1 || memory != &table.store.values[0] {
		t.Errorf("the second build ended at %v with error %v, or took new memory", last, err)
	}
}
