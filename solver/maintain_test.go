package solver_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/solver"
	"netrel/solver/internal/graph"
	"netrel/solver/internal/graph/oracle"
)

func takenOut(net *model.Network, parts ...model.Part) *model.Network {
	net = net.Clone()
	for _, part := range parts {
		net.SetOff(part, true)
	}
	return net
}

func bruteForceQ(net *model.Network) float64 {
	g, _ := graph.Of(net)
	_, q := oracle.Reliability(g)
	return q
}

// hopeless asks the brute force whether R is 0, with every part that can work made perfect.
func hopeless(net *model.Network) bool {
	net = net.Clone()
	for _, part := range net.Parts() {
		if net.P(part).P() > 0 {
			net.SetP(part, model.Works(1))
		}
	}
	return bruteForceQ(net) == 1
}

func sitesCutOff(net *model.Network) (lost []int) {
	for v := range net.Nodes {
		if hopeless(oracle.SiteNetwork(net, v)) {
			lost = append(lost, v)
		}
	}
	return lost
}

func checkMaintenance(t *rapid.T, net *model.Network, got solver.Maintenance) {
	rest, hasCore := takenOut(net, got.Parts...), topology.Core(net) != nil
	if want := bruteForceQ(rest); !oracle.Close(got.Unreliability, want) || !got.Exact() {
		t.Fatalf("without %v: got %+v, want Q = %v", got.Parts, got, want)
	}
	if hasCore && !slices.Equal(got.CutOff, sitesCutOff(rest)) || !hasCore && (got.CutOff != nil) != hopeless(rest) {
		t.Fatalf("without %v: %v are cut off, want %v", got.Parts, got.CutOff, sitesCutOff(rest))
	}
	var want []model.Part
	for _, part := range net.Parts() {
		isNew := hopeless(takenOut(rest, part)) && !hopeless(rest) && !hopeless(takenOut(net, part))
		if hasCore {
			known := slices.Concat(got.CutOff, sitesCutOff(takenOut(net, part)))
			isNew = slices.ContainsFunc(sitesCutOff(takenOut(rest, part)), func(v int) bool { return !slices.Contains(known, v) })
		}
		if isNew && net.P(part).Q() > 0 {
			want = append(want, part)
		}
	}
	if !slices.Equal(got.SinglePoints, want) {
		t.Fatalf("without %v: the single points are %v, want %v", got.Parts, got.SinglePoints, want)
	}
}

func TestMaintenanceMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 5, 7, 3)
		for range rapid.IntRange(0, 2).Draw(t, "core nodes") {
			net.Nodes[rapid.IntRange(0, len(net.Nodes)-1).Draw(t, "core")].Core = true
		}
		list, err := solver.Maintain(context.Background(), net, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, m := range list {
			checkMaintenance(t, net, m)
		}
		parts := rapid.SliceOfN(rapid.SampledFrom(net.Parts()), 0, 3).Draw(t, "together")
		together, err := solver.MaintainTogether(context.Background(), net, parts, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkMaintenance(t, net, together)
	})
}

func TestCausesAreTheDowntimeThatAPerfectPartSaves(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := oracle.RiskyNetwork(t, 5, 6, 3)
		net.Nodes[0].Core = true
		site := len(net.Nodes) - 1
		causes, err := solver.Causes(context.Background(), net, site, solver.Options{})
		if err != nil {
			t.Fatal(err)
		}
		shares, q := map[model.Part]float64{}, bruteForceQ(oracle.SiteNetwork(net, site))
		for _, cause := range causes {
			shares[cause.Part] = cause.Share
		}
		for _, part := range net.Parts() {
			perfect := oracle.SiteNetwork(net, site)
			perfect.SetP(part, model.Works(1))
			if saved := q - bruteForceQ(perfect); math.Abs(shares[part]*q-saved) > 1e-9*q {
				t.Fatalf("%v has the share %v, want %v", part, shares[part], saved/q)
			}
		}
	})
}
