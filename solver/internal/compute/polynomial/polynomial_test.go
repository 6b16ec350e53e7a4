package polynomial

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"testing"
	"time"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/compute/eliminate"
	"netrel/solver/internal/compute/eliminate/order"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func TestMain(m *testing.M) { seeded.Main(m) }

var ample = graph.Limits{Memory: 1 << 30, Threads: 2}

func TestCountsAgreeWithEnumeration(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := oracle.Graph(t, 9, 12)
		want := make([]int64, len(g.Edges)+1)
		for set := range uint(1) << len(g.Edges) {
			if g.Joins(func(e int) bool { return set>>e&1 != 0 }) {
				want[bits.OnesCount(set)]++
			}
		}
		got, err := Counts(t.Context(), g, ample)
		if err != nil || len(got) != len(want) {
			t.Fatalf("got %v, %v", got, err)
		}
		for k := range want {
			if got[k].Cmp(big.NewInt(want[k])) != 0 {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestTablesAndSetsGiveTheSameRemainder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, m := oracle.Mesh(t, 11, 24), nextPrime(1<<primeBits+1)
		q := rapid.Uint64Range(0, uint64(m)-1).Draw(t, "q")
		schedule, _ := order.Choose(t.Context(), g, 1)
		plan, _ := eliminate.NewPlan(t.Context(), schedule, eliminate.Budget{Limits: ample, Seconds: 10})
		got, _ := plan.Modular(t.Context(), m, q, make([]uint64, plan.ModularValues()))
		if want, _ := newSetSum(g).reliability(t.Context(), m, q, make([]uint64, 1<<g.N)); got != want {
			t.Fatalf("tables give %d and sets %d", got, want)
		}
	})
}

// The spanning trees of a ladder follow t(n) = 4·t(n−1) − t(n−2), and no single edge cuts it.
func TestCountsPastAMachineWord(t *testing.T) {
	const rungs = 90
	before, trees := big.NewInt(0), big.NewInt(1)
	for range rungs - 1 {
		before, trees = trees, before.Sub(new(big.Int).Lsh(trees, 2), before)
	}
	g := oracle.Grid(2, rungs, 0.1)
	got, err := Counts(t.Context(), g, ample)
	if m := len(g.Edges); err != nil || got[g.N-1].Cmp(trees) != 0 || got[g.N-2].Sign() != 0 || got[m-1].Cmp(big.NewInt(int64(m))) != 0 {
		t.Errorf("got %v, %v; want %v trees", got, err, trees)
	}
	// Between two nodes, every set of parallel edges serves but the empty one, so the counts are as large as counts get.
	pair := oracle.Grid(1, 2, 0.1)
	for range 129 {
		oracle.Link(pair, 0, 1, 0.1)
	}
	if got, err := Counts(t.Context(), pair, ample); err != nil || got[65].Cmp(new(big.Int).Binomial(130, 65)) != 0 {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	soon, cancel := context.WithTimeout(t.Context(), 30*time.Second)
	defer cancel()
	for _, g := range []*graph.Graph{oracle.Grid(20, 20, 0.1), oracle.Complete(22, 0.1)} {
		if _, err := Counts(soon, g, ample); !errors.Is(err, graph.ErrLimit) {
			t.Errorf("%d nodes: got %v", g.N, err)
		}
	}
}
