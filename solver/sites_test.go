package solver_test

import (
	"errors"
	"math"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
	"netrel/solver"
	"netrel/solver/internal/graph/oracle"
)

func TestEachSiteAgreesWithItsOwnEvaluation(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 7, 11, 4)
		for v := range net.Nodes {
			net.Nodes[v].Core = v == 0 || rapid.IntRange(0, 4).Draw(t, "core") == 4
			net.Nodes[v].MTTR = rapid.SampledFrom([]float64{0, 2, 48}).Draw(t, "mttr")
		}
		got, err := solver.Sites(t.Context(), net, solver.SitesOptions{Method: solver.MethodExact})
		if err != nil || !got.Exact || len(got.Sites) != len(net.Nodes) {
			t.Fatalf("got %+v, %v", got, err)
		}
		for _, site := range got.Sites {
			rooted := oracle.SiteNetwork(net, site.Node)
			want, err := solver.Evaluate(t.Context(), rooted, solver.EvaluateOptions{Method: solver.MethodExact, Sensitivity: true})
			outages, _, _ := want.Outages(rooted)
			if err != nil || !oracle.Close(site.Reliability, want.Reliability) || !oracle.Close(site.Unreliability, want.Unreliability) ||
				!(math.Abs(site.OutagesPerYear-outages) <= 1e-9*max(outages, min(want.Reliability, want.Unreliability))) {
				t.Fatalf("got %+v, want %+v and %v outages; %v", site, want, outages, err)
			}
		}
	})
}

func TestSitesLeaveOutACandidateThatIsNotChosen(t *testing.T) {
	net := &model.Network{
		Nodes: []model.Node{{ID: "maybe", Candidate: true, Core: true}, {ID: "site"}, {ID: "core"}},
		Edges: []model.Edge{{Source: 0, Target: 1, P: model.Works(0.5)}, {Source: 1, Target: 2, P: model.Works(0.75)}},
	}
	if _, err := solver.Sites(t.Context(), net, solver.SitesOptions{}); !errors.Is(err, solver.ErrNoCore) {
		t.Errorf("got %v", err)
	}
	net.Nodes[2].Core = true
	got, err := solver.Sites(t.Context(), net, solver.SitesOptions{})
	if err != nil || len(got.Sites) != 2 || got.Sites[0].Node != 1 || got.Sites[0].Unreliability != 0.25 || got.Sites[1].Unreliability != 0 {
		t.Errorf("got %+v, %v", got, err)
	}
}
