package degree

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func h(q float64, degrees ...int) float64 {
	return 1 - newBound(len(degrees), 1-q, q).Unreliability(degrees)
}

// even returns the degrees of Lemma 4 for n nodes and l edges.
func even(n, l int) []int {
	degrees := make([]int, n)
	for i := range 2 * l {
		degrees[i%n]++
	}
	return degrees
}

func atLeast(r float64) model.Requirement {
	return model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(r)}
}

func TestThePapersValues(t *testing.T) {
	b := newBound(5, 0.8, 0.2)
	for name, values := range map[string][2]float64{
		"H(2,2,2,2)":   {h(0.1, 2, 2, 2, 2), 0.964881},
		"H(2,3,3,3,3)": {h(0.2, 3, 3, 2, 3, 3), 0.935707},
		"r(6)":         {b.sparse(6), 0.851968},
		"a*":           {float64(b.LeastEdges(atLeast(0.9), 10)), 7},
	} {
		if math.Abs(values[0]-values[1]) > 1e-6 {
			t.Errorf("%s = %v, want %v", name, values[0], values[1])
		}
	}
}

func TestBoundsHoldForEveryDesign(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Uniform(t, 7, 13)
		b, err := For(g)
		if err != nil {
			t.Fatal(err)
		}
		s := NewScreen(g)
		added := slices.DeleteFunc(slices.Clone(s.Optional), func(int) bool { return rapid.IntRange(0, 3).Draw(t, "drop") == 3 })
		on := s.Design(added)
		for e := range on {
			g.Edges[e].On = on[e]
		}
		r, q := oracle.Reliability(g)
		if least := b.Unreliability(s.Degrees(added)); least > q*(1+1e-12) {
			t.Fatalf("Q is %v, under its bound %v", q, least)
		}
		if l := len(s.Fixed) + len(added); b.LeastEdges(atLeast(r*(1-1e-13)), l) > l {
			t.Fatalf("%d edges reach %v, which a* rules out", l, r)
		}
		if s.Joins(added) != g.Joins(func(e int) bool { return on[e] }) {
			t.Fatal("the screen is wrong about connectivity")
		}
	})
}

// Both uneven sequences belong to connected graphs without parallel edges.
func TestLemma4IsFalse(t *testing.T) {
	if uneven, paper := h(0.7, 2, 2, 3, 3, 4), h(0.7, even(5, 7)...); uneven <= paper {
		t.Errorf("at p = 0.3, H(2,2,3,3,4) = %v is not above %v", uneven, paper)
	}
	// A ring of 19 with two chords, and one node hung on it. Any node of degree 1 makes H(d) = p.
	hung := append([]int{1, 3, 3, 3, 3, 3}, even(14, 14)...)
	if uneven, paper := h(0.1, hung...), h(0.1, even(20, 22)...); uneven != 0.9 || paper > 0.88 {
		t.Errorf("at p = 0.9, H(%v) = %v, and even degrees give %v", hung, uneven, paper)
	}
}

func TestLeastEdgesIsThePapersOnItsOwnProblems(t *testing.T) {
	for n := 5; n <= 25; n++ {
		for _, q := range []float64{0.1, 0.05} {
			for _, r := range []float64{0.85, 0.9, 0.95} {
				b := newBound(n, 1-q, q)
				want := n - 1
				for want <= n+1 && b.sparse(want) < r || want > n+1 && h(q, even(n, want)...) < r {
					want++
				}
				if got := b.LeastEdges(atLeast(r), n*(n-1)/2); got != want {
					t.Errorf("n = %d, q = %v, R0 = %v: a* = %d, want %d", n, q, r, got, want)
				}
			}
		}
	}
}

// Two nodes with a double edge have Q = q², but 1 − H(2,2) = q² + q²p.
func TestHDoesNotBoundParallelEdges(t *testing.T) {
	edge := graph.Edge{V: 1, P: 0.9, Q: 0.1, On: true}
	g := &graph.Graph{N: 2, Terminal: []bool{true, true}, Edges: []graph.Edge{edge, edge}}
	b := newBound(3, 0.9, 0.1)
	if _, q := oracle.Reliability(g); b.term(0, 2)+b.term(1, 2) <= q {
		t.Errorf("1 − H(2,2) is within Q = %v", q)
	}
}

func TestForNamesTheBrokenAssumption(t *testing.T) {
	first := graph.Edge{V: 1, P: 0.9, Q: 0.1}
	for want, g := range map[string]*graph.Graph{
		"only 2 of 3":      {N: 3, Terminal: []bool{true, false, true}},
		"e1 and e2 differ": {N: 3, Terminal: []bool{true, true, true}, Edges: []graph.Edge{first, {V: 2, P: 0.5, Q: 0.5, Index: 1}}},
		"e1 and e2 are":    {N: 2, Terminal: []bool{true, true}, Edges: []graph.Edge{first, {U: 1, P: 0.9, Q: 0.1, Index: 1}}},
	} {
		if _, err := For(g); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
