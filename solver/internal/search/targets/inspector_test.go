package targets

import (
	"slices"
	"testing"

	"netrel/model"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
	"netrel/solver/internal/search/problem"
)

func inspectorOf(g *graph.Graph, targets []model.Probability, memory int64) *Inspector {
	p := problem.Problem{Graph: oracle.BySites(oracle.Between(g, 0)), Targets: targets, Limits: graph.Limits{Memory: 1 << 26, Threads: 1}}
	return NewGoal(p).NewInspector(memory)
}

func TestASiteThatOnlyAnEstimateFindsShortGivesNoInequality(t *testing.T) {
	// Each site has Q of about 2 × 0.5^15. Its target is near enough for an estimate to leave open.
	in := inspectorOf(oracle.Complete(16, 0.5), slices.Repeat([]model.Probability{model.Fails(6.2e-5)}, 16), 1<<12)
	report := in.Inspect(t.Context(), in.AllEdges(), 1)
	if report.Meets || report.Found != nil || len(report.unsure) != 1 || in.TakeFindings() != nil {
		t.Errorf("got %+v", report)
	}
}

func TestThePassOverAllSitesFindsTheOneThatIsShort(t *testing.T) {
	// A ring has more sites than are measured one by one, and the last to be looked at has a target out of reach.
	const n = 2 * singleSites
	g := &graph.Graph{N: n, Terminal: make([]bool, n)}
	for v := range n {
		oracle.Link(g, v, (v+1)%n, 0.001)
	}
	targets := slices.Repeat([]model.Probability{model.Works(0.99)}, n)
	if in := inspectorOf(g, targets, 1<<24); !in.Inspect(t.Context(), in.AllEdges(), 1).Meets {
		t.Error("every site has three nines, and yet the design falls short")
	}
	targets[n-1] = model.Fails(1e-6)
	in := inspectorOf(g, targets, 1<<24)
	if report := in.Inspect(t.Context(), in.AllEdges(), 4); report.Meets || len(report.Found) != 1 || report.Found[0].site != n-1 {
		t.Errorf("got %+v", report)
	}
}
