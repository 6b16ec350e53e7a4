package model_test

import (
	"math"
	"strings"
	"testing"

	"netrel/model"
)

func ducted() *model.Network {
	return &model.Network{
		Nodes:  []model.Node{{ID: "a"}, {ID: "b", MTTR: 2}, {ID: "e1"}},
		Edges:  []model.Edge{{Source: 0, Target: 1, P: model.Works(0.9)}},
		Groups: []model.Group{{Name: "a", P: model.Works(0.99), Edges: []int{0}}, {Name: "High Street", P: model.Works(1)}},
	}
}

func TestANodeFailsOnlyIfItIsToldTo(t *testing.T) {
	if (model.Node{}).P() != model.Works(1) || (model.Node{}).WithP(model.Works(1)) != (model.Node{}) {
		t.Error("the zero node is not the perfect one")
	}
	for _, p := range []model.Probability{model.Works(0), model.Works(1e-30), model.Works(0.9), model.Fails(1e-30)} {
		if got := (model.Node{}).WithP(p).P(); got != p {
			t.Errorf("p = %v came back as %v", p, got)
		}
	}
}

func TestPartsAreFoundByName(t *testing.T) {
	net := ducted()
	for name, want := range map[string]model.Part{
		"a-b": {Kind: model.EdgeKind}, "edge:e1": {Kind: model.EdgeKind}, "b": {Kind: model.NodeKind, Index: 1},
		"node:a": {Kind: model.NodeKind}, "group:a": {Kind: model.GroupKind}, "high street": {Kind: model.GroupKind, Index: 1},
	} {
		if got, err := net.FindPart(name); got != want || err != nil {
			t.Errorf("%s is %v, %v; want %v", name, got, err, want)
		}
	}
	for name, want := range map[string]string{"a": "group:a", "e1": "node:e1", "High Stret": "High Street", "e9": "no edge", "group:z": "no group"} {
		if _, err := net.FindPart(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, which lacks %q", name, err, want)
		}
	}
	net.Groups = nil
	if got, err := net.FindPart("e1"); got.Kind != model.EdgeKind || err != nil {
		t.Errorf("without risks, e1 is %v, %v", got, err)
	}
}

func TestRepairTimeFallsBack(t *testing.T) {
	net, edge, node := ducted(), model.Part{}, model.Part{Kind: model.NodeKind, Index: 1}
	usual := net.RepairTime(edge)
	if net.MTTR = 4; usual != 12 || net.RepairTime(edge) != 4 || net.RepairTime(node) != 2 {
		t.Errorf("got %v, %v and %v", usual, net.RepairTime(edge), net.RepairTime(node))
	}
}

func TestBadRisksAreRefusedAndClonesShareNone(t *testing.T) {
	net := ducted()
	for i, spoil := range []func(*model.Network){
		func(n *model.Network) { n.Groups[0].Edges[0] = 1 },
		func(n *model.Network) { n.Groups[0].Nodes = []int{3} },
		func(n *model.Network) { n.Groups[1].Name = "a" },
		func(n *model.Network) { n.Groups[0].P = model.Works(2) },
		func(n *model.Network) { n.Nodes[0] = n.Nodes[0].WithP(model.Works(2)) },
		func(n *model.Network) { n.Nodes[0] = n.Nodes[0].WithP(model.Works(math.NaN())) },
		func(n *model.Network) { n.Edges[0].MTTR = -1 },
		func(n *model.Network) { n.Nodes[0].Customers = -1 },
	} {
		spoiled := net.Clone()
		if spoil(spoiled); spoiled.Validate() == nil || net.Validate() != nil {
			t.Errorf("fault %d: the clone gives %v, and the original %v", i, spoiled.Validate(), net.Validate())
		}
	}
}
