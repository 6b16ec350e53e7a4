package table

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestRisksMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 5, 6, 3)
		g, _ := graph.Of(net)
		table := mustBuild(t, g)
		// A second round goes through Theorem 6, where that serves.
		for range 2 {
			for design := range 1 << len(g.Edges) {
				wantR, wantQ := oracle.Reliability(withDesign(g, design))
				if r, q := table.At(design); !oracle.Close(q, wantQ) || math.Abs(r-wantR) > 1e-14 {
					t.Fatalf("design %b: got %v, %v, want %v, %v", design, r, q, wantR, wantQ)
				}
			}
			g = with(g, func(e int, edge *graph.Edge) {
				if e == 0 {
					edge.P, edge.Q = 0.6, 0.4
				}
			})
			if err := table.Update(t.Context(), g, roomy, nil); err != nil {
				t.Fatal(err)
			}
		}
		every, _ := graph.OfEveryPart(net)
		every.Edges = g.Edges
		if !table.Covers(every) {
			t.Fatal("parts that never fail call for a rebuild")
		}
		reading := table.Lookup(every)
		for i := range every.Risks {
			if want := oracle.RiskSensitivity(every, i); !reading.Weak && math.Abs(reading.RiskSensitivity[i]-want) > 1e-9*max(want, reading.Q) {
				t.Fatalf("risk %d: sensitivity %v, want %v", i, reading.RiskSensitivity[i], want)
			}
		}
	})
}

func TestAChangedRiskIsNotCovered(t *testing.T) {
	g := mesh(5, 8)
	g.Risks = []graph.Risk{{P: 0.9, Q: 0.1, Edges: []int{0, 3}}}
	table := mustBuild(t, g)
	for _, risks := range [][]graph.Risk{nil, {{P: 0.8, Q: 0.2, Edges: []int{0, 3}}}, {{P: 0.9, Q: 0.1, Edges: []int{0, 4}}}, {{P: 0.9, Q: 0.1, Edges: []int{0, 3}, Fatal: true}}} {
		other := *g
		if other.Risks = risks; table.Covers(&other) {
			t.Errorf("the table covers %v", risks)
		}
	}
}

// TestRiskPassesMatchTheDefinition has risks within a leaf, across leaves, and both.
func TestRiskPassesMatchTheDefinition(t *testing.T) {
	g := mesh(7, 17)
	var want []float64
	mustBuild(t, g).Read(func(entries []float64, _ bool) { want = slices.Clone(entries) })
	for _, edges := range [][]int{{0, 5}, {2, 13}, {6, 9}, {7, 16}, {12, 15}} {
		risk := graph.Risk{P: 0.75, Q: 0.25, Edges: edges}
		g.Risks = append(g.Risks, risk)
		for x := len(want) - 1; x >= 0; x-- {
			want[x] = risk.Q*want[x&^edgeBits(risk)] + risk.P*want[x]
		}
	}
	table := mustBuild(t, g)
	for x := range want {
		if _, q := table.At(x); !oracle.Close(q, want[x]) {
			t.Fatalf("design %b: got %v, want %v", x, q, want[x])
		}
	}
}
