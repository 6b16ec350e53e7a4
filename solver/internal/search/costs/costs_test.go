package costs

import (
	"cmp"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestUnitsOrderSumsAsDecimalsDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		amount := rapid.SampledFrom([]float64{0, 0.1, 0.2, 0.3, 1, 2, 3, 1234.567, 1e-40, 1e300, 2e299})
		amounts := rapid.SliceOfN(amount, 0, 5).Draw(t, "amounts")
		units := Units(amounts)
		exact, rounded := []*big.Rat{new(big.Rat)}, []int64{0}
		for i, x := range amounts {
			for j := range 1 << i {
				exact, rounded = append(exact, new(big.Rat).Add(exact[j], Decimal(x))), append(rounded, rounded[j]+units[i])
			}
		}
		for a := range exact {
			for b := range a {
				if cmp.Compare(rounded[a], rounded[b]) != exact[a].Cmp(exact[b]) {
					t.Fatalf("units %v order the sets %b and %b wrongly", units, a, b)
				}
			}
		}
	})
}

func TestCostsAddAsDecimals(t *testing.T) {
	g := &graph.Graph{Edges: []graph.Edge{{Cost: 0.1}, {Cost: 0.2}, {Cost: 7}}, BaseCost: 0.3}
	if got := NewPricer(g).Cost(func(e int) bool { return e < 2 }); got != 0.6 {
		t.Errorf("0.1 + 0.2 + 0.3 = %v", got)
	}
}
