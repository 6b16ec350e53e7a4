package leastcost

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/solver/internal/graph"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func treeOf(size int, base float64, costs ...float64) Tree {
	g := &graph.Graph{BaseCost: base}
	var edges []int
	for e, cost := range costs {
		g.Edges, edges = append(g.Edges, graph.Edge{Cost: cost}), append(edges, e)
	}
	_, t := Rank(g, edges)
	t.Size = size
	return t
}

func rejectAll(int, []int) (bool, error) { return false, nil }

// Figure 2b of Jan et al. has 15 leaves, and the forest in Example 4.1 of Shao and Zhao has 10.
func TestEveryLeafIsReached(t *testing.T) {
	for want, trees := range map[int64][]Tree{
		15: {treeOf(4, 0, 1, 2, 3, 4, 5, 6)},
		10: {treeOf(2, 6, 1, 5, 3, 6), treeOf(2, 4, 2, 5, 8), treeOf(2, 6, 3, 6)},
	} {
		s := Search{Accept: rejectAll, Memory: 1 << 20, Upper: math.Inf(1)}
		if err := s.Run(t.Context(), trees); err != nil || s.Leaves != want {
			t.Errorf("%d leaves and error %v, want %d", s.Leaves, err, want)
		}
	}
}

func TestRunFindsTheCheapestAcceptedLeaf(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		salt := rapid.Uint64().Draw(t, "salt")
		accepts := func(tree int, set uint64) bool { return (set<<2+uint64(tree)^salt)*0x9E3779B97F4A7C15>>60 == 7 }
		var trees []Tree
		want := math.Inf(1)
		for i := range rapid.IntRange(1, 3).Draw(t, "trees") {
			costs := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0.25, 1, 2, 7, 11}), 0, 9).Draw(t, "costs")
			slices.Sort(costs)
			trees = append(trees, treeOf(rapid.IntRange(0, len(costs)+1).Draw(t, "size"), float64(i), costs...))
			for set := range uint64(1) << len(costs) {
				cost := trees[i].Base
				for k := range costs {
					cost += costs[k] * float64(set>>k&1)
				}
				if bits.OnesCount64(set) == trees[i].Size && accepts(i, set) {
					want = min(want, cost)
				}
			}
		}
		s := Search{Memory: 1 << 20, Upper: math.Inf(1)}
		s.Accept = func(tree int, ranks []int) (bool, error) {
			if s.Lower > want {
				t.Fatalf("the bound %v is past the answer %v", s.Lower, want)
			}
			var set uint64
			for _, k := range ranks {
				set |= 1 << k
			}
			return accepts(tree, set), nil
		}
		if err := s.Run(context.Background(), trees); err != nil || s.Upper != want {
			t.Fatalf("got %v, %v; want %v", s.Upper, err, want)
		}
	})
}

func TestRunStaysWithinItsMemory(t *testing.T) {
	costs := make([]float64, 60)
	for k := range costs {
		costs[k] = float64(k)
	}
	s := Search{Accept: rejectAll, Memory: 1 << 20, Upper: math.Inf(1)}
	if err := s.Run(t.Context(), []Tree{treeOf(20, 0, costs...)}); !errors.Is(err, graph.ErrLimit) {
		t.Fatalf("got %v, want a refusal", err)
	}
	s.live.reset()
	held := chunkSize * len(s.paths.parts) * pathBytes
	for b := s.live.spare; b != nil; b = b.below {
		held += len(b.nodes) * nodeBytes
	}
	if held > 1<<20*11/10 {
		t.Errorf("it holds %d bytes", held)
	}
}
