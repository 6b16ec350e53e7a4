package measure

import (
	"slices"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/graph"
)

func TestDecideIsExactWhereItCanBe(t *testing.T) {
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
		designs := NewDesigns(g, graph.Limits{Memory: 1 << 26, Threads: 1}, 0)
		want := model.Requirement{Goal: model.Cheapest, MinReliability: model.Fails(c.mostQ)}
		got, err := designs.Decide(t.Context(), slices.Repeat([]bool{true}, len(g.Edges)), want, Thorough)
		if err != nil || got.Meets(want) != c.meets || got.Exact() != c.exact || got.Misses(want) != (c.exact && !c.meets) {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}
