package topology

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"netrel/model"
)

func TestUnderSitesABridgeIsAnEdgeWhoseLossCutsOffAnotherSite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := network(t)
		net.Measure = model.MeasureSites
		for v := range net.Nodes {
			net.Nodes[v].Core = rapid.IntRange(0, 2).Draw(t, "core") == 0
			net.Nodes[v].Off = rapid.IntRange(0, 7).Draw(t, "down") == 7
		}
		for e, is := range Bridges(net) {
			cutOff, _ := Losing(net, model.Part{Kind: model.EdgeKind, Index: e})
			if is != (len(cutOff) > len(CutOff(net))) {
				t.Fatalf("edge %d: bridge = %v, and its loss leaves %v cut off", e, is, cutOff)
			}
		}
	})
}

func TestASiteNeedsOnlyOneCoreNode(t *testing.T) {
	// A path a–b–c between two core nodes, with a tail b–d, and e by itself. Both edges of the path lie in one duct.
	net := &model.Network{
		Nodes:   []model.Node{{ID: "a", Core: true}, {ID: "b"}, {ID: "c", Core: true}, {ID: "d"}, {ID: "e"}},
		Edges:   []model.Edge{{Source: 0, Target: 1}, {Source: 1, Target: 2}, {Source: 1, Target: 3}},
		Groups:  []model.Group{{Name: "duct", Edges: []int{0, 1}}},
		Measure: model.MeasureAuto,
	}
	if got := CutOff(net); !slices.Equal(got, []int{4}) {
		t.Errorf("cut off: %v", got)
	}
	if got := Bridges(net); !slices.Equal(got, []bool{false, false, true}) {
		t.Errorf("bridges: %v", got)
	}
	cutOff, notDiverse := Losing(net, model.Part{Kind: model.GroupKind})
	if !slices.Equal(cutOff, []int{1, 3, 4}) || !slices.Equal(notDiverse, []int{1}) {
		t.Errorf("losing the duct cuts off %v, of which %v are not diverse", cutOff, notDiverse)
	}
	if got := Bridges(ByTerminals(net)); !slices.Equal(got, []bool{true, true, true}) {
		t.Errorf("bridges between terminals: %v", got)
	}
}
