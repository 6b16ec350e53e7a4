package simplex

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// A point that obeys every row and costs what the bound says proves both right.
// Rows and bounds change between solves, as they do in a search.
func TestSolveFindsAPointThatMeetsItsBound(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 12).Draw(t, "columns")
		numbers := rapid.SliceOfN(rapid.SampledFrom([]float64{1, 0, 0.5, 0, 0.3, 0.01}), n, n)
		cost := numbers.Draw(t, "cost")
		var p Program
		p.Reset(cost)
		var rows [][]float64
		for range 12 {
			row := numbers.Draw(t, "row")
			p.AddRow(row, float64(rapid.IntRange(0, 2*n).Draw(t, "least"))/8, float64(n+1))
			rows = append(rows, row)
			j := rapid.IntRange(0, n-1).Draw(t, "column")
			span := rapid.SampledFrom([][2]float64{{0, 1}, {0, 0}, {1, 1}}).Draw(t, "range")
			p.Low[j], p.High[j] = span[0], span[1]

			// No coefficient is negative, so the program is feasible if its highest point is.
			feasible := true
			for i, row := range rows {
				feasible = feasible && dot(row, p.High) > p.Low[n+i]-1e-9
			}
			cutoff := float64(n + 1)
			bound, optimal := p.Solve(cutoff, 1000)
			if optimal != feasible || feasible == (bound > cutoff) {
				t.Fatalf("bound %v, optimal %v, feasible %v", bound, optimal, feasible)
			}
			if !feasible {
				return
			}
			x := p.value[:n]
			if got := dot(cost, x); math.Abs(got-bound) > 1e-5 {
				t.Fatalf("the point costs %v, and the bound is %v", got, bound)
			}
			for v := range p.Low {
				value := p.Value(v)
				if v >= n {
					value = dot(rows[v-n], x)
				}
				if value < p.Low[v]-1e-6 || value > p.High[v]+1e-6 {
					t.Fatalf("variable %d is %v, outside [%v, %v]", v, value, p.Low[v], p.High[v])
				}
			}
			p.DropSlackRows(1, func(i int) { rows[i], rows = rows[len(rows)-1], rows[:len(rows)-1] })
		}
	})
}

func dot(a, x []float64) (sum float64) {
	for j := range a {
		sum += a[j] * x[j]
	}
	return sum
}

func TestASpoiltTableauGivesNoFalseBound(t *testing.T) {
	var p Program
	p.Reset([]float64{1, 1, 1})
	for _, row := range [][]float64{{1, 1, 0}, {0, 1, 1}, {1, 0, 1}} {
		p.AddRow(row, 1, 2)
	}
	p.Solve(10, 100)
	for j := range p.reduced {
		p.reduced[j] *= 3
	}
	if bound, _ := p.Solve(10, 100); bound > 1.5 || bound < 1.5-1e-6 {
		t.Errorf("the bound is %v; want 1.5", bound)
	}
}
