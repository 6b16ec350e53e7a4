package table

import (
	"math"
	"math/rand/v2"
	"testing"

	"netrel/solver/internal/graph"
)

func TestAThousandEditsKeepNineDigits(t *testing.T) {
	for m, edits := range map[int]int{12: 1000, 18: 30} {
		random := rand.New(rand.NewPCG(6, 7))
		g := mesh(6, m)
		table, fresh := mustBuild(t, g), new(Table)
		byTheorem := 0
		for edit := range edits {
			edited := random.IntN(m)
			q := [...]float64{0, 1, random.Float64(), math.Pow(10, -9*random.Float64())}[min(3, random.IntN(12))]
			if random.IntN(2) == 0 {
				q = min(1, g.Edges[edited].Q*(0.4+random.Float64()))
			}
			g = with(g, func(e int, edge *graph.Edge) {
				if e == edited {
					edge.P, edge.Q = 1-q, q
				}
			})
			if _, ok := table.reweighings(g); ok {
				byTheorem++
			}
			if table.Update(t.Context(), g, roomy, nil) != nil || fresh.rebuild(t.Context(), g, roomy, func(float64) {}) != nil {
				t.Fatal("a build failed")
			}
			for x := range 1 << m {
				_, got := table.At(x)
				if _, want := fresh.At(x); math.Abs(got-want) > (table.drift+fresh.drift)*want || table.drift > 1e-11 {
					t.Fatalf("edit %d, design %b: got %v, want %v within %v", edit, x, got, want, table.drift)
				}
			}
		}
		if byTheorem < edits/3 {
			t.Errorf("only %d of %d edits used Theorem 6", byTheorem, edits)
		}
	}
}
