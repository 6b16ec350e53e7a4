package compute

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/solver/internal/compute/exact"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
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

func TestAnErrorComesWithAResultThatDecidesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g, want := oracle.Complete(20, 0.1), model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.9)}
	got, err := NewDesigns(g, graph.Limits{Memory: 1 << 26, Threads: 1}, 0).Decide(ctx, slices.Repeat([]bool{true}, len(g.Edges)), want, Brief)
	if err == nil || got.Meets(want) || got.Misses(want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAnIntervalThatHoldsTheRequirementNeitherMeetsNorMissesIt(t *testing.T) {
	result := Result{R: 0.91, Q: 0.09, Estimated: true, Interval: [2]float64{0.07, 0.11}}
	if want := (model.Requirement{Goal: model.Cheapest, MinReliability: model.Works(0.9)}); result.Meets(want) || result.Misses(want) {
		t.Error("it decides")
	}
}

func TestAGuidesIntervalsAreTwiceAsWide(t *testing.T) {
	g := oracle.Complete(14, 0.7)
	guide := NewGuide(g, graph.Limits{Memory: 1 << 26}, 1<<10, 0)
	got := guide.Sensitivities(t.Context(), g)
	plain, err := guide.sampler.Measure(t.Context(), g, Request{Method: Sample, Samples: got.Samples, Sensitivity: true})
	if err != nil || got.Exact() || !oracle.Close(got.Interval[1]-got.Interval[0], 2*(plain.Interval[1]-plain.Interval[0])) {
		t.Errorf("got %v against %v, %v", got.Interval, plain.Interval, err)
	}
}

func TestEveryPartFallsBackToThePartsThatCanFail(t *testing.T) {
	g := oracle.Grid(3, 3, 0.1)
	g.Risks = []graph.Risk{{P: 1, Edges: []int{0, 1}}, {P: 0.9, Q: 0.1, Edges: []int{2, 3}}}
	m := Meter{Limits: graph.Limits{Memory: 1 << 26, Threads: 1}}
	whole, err := m.Measure(t.Context(), g, Request{Sensitivity: true})
	if err != nil || !oracle.Close(whole.RiskSensitivity[0], oracle.RiskSensitivity(g, 0)) {
		t.Errorf("with time for every part: %+v, %v", whole, err)
	}
	got, err := m.everyPartOrFewer(t.Context(), g, Request{Sensitivity: true}, exact.Request{Sensitivity: true}, 0)
	if err != nil || !got.Exact() || !math.IsNaN(got.RiskSensitivity[0]) || !oracle.Close(got.RiskSensitivity[1], oracle.RiskSensitivity(g, 1)) {
		t.Errorf("with none: %+v, %v", got, err)
	}
}

func TestSearchesImportNoRoute(t *testing.T) {
	files, _ := filepath.Glob("../search/*/*.go")
	if len(files) == 0 {
		t.Fatal("no search was found")
	}
	for _, name := range files {
		source, err := os.ReadFile(name)
		if err != nil || !strings.HasSuffix(name, "_test.go") && strings.Contains(string(source), `"netrel/solver/internal/compute/`) {
			t.Errorf("%s imports a route, or cannot be read: %v", name, err)
		}
	}
}
