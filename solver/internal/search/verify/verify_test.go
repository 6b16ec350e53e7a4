package verify

import (
	"slices"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/search/problem"
)

func TestVerdicts(t *testing.T) {
	// The Q of a complete graph is close to n·q^(n−1): 1.3e-11 for 13 nodes, 4e-38 for 40.
	for _, c := range []struct {
		network      string
		mostQ        float64
		meets, exact bool
	}{
		{"triangle", 0.072, true, true},
		{"triangle", 0.071, false, true},
		{"complete:13", 1.4e-11, true, true},
		{"complete:13", 1.2e-11, false, true},
		{"complete:40", 1e-30, true, false},
		{"complete:40", 1e-45, false, false},
	} {
		file, err := networks.Load(c.network, networks.Options{})
		if err != nil {
			t.Fatal(err)
		}
		g, _ := graph.Of(file.Network)
		checker := New(problem.Problem{
			Graph: g, Limits: graph.Limits{Memory: 1 << 26, Threads: 1},
			Requirement: model.Requirement{Goal: model.Cheapest, MinReliability: model.Fails(c.mostQ)},
		})
		got, err := checker.Check(t.Context(), slices.Repeat([]bool{true}, len(g.Edges)), Thorough)
		if err != nil || got.Meets != c.meets || got.Exact() != c.exact || got.Misses() != (c.exact && !c.meets) {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}
