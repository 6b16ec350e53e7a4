package topology

import (
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"netrel/internal/seeded"
	"netrel/model"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func network(t *rapid.T) *model.Network {
	net := &model.Network{}
	n := rapid.IntRange(1, 6).Draw(t, "nodes")
	node := rapid.IntRange(0, n-1)
	for v := range n {
		net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(v)})
	}
	net.Terminals = rapid.SliceOfN(node, 0, 3).Draw(t, "terminals")
	for range rapid.IntRange(n, 12).Draw(t, "edges") {
		net.Edges = append(net.Edges, model.Edge{Source: node.Draw(t, "u"), Target: node.Draw(t, "v"), Off: rapid.IntRange(0, 3).Draw(t, "off") == 3})
	}
	return net
}

func TestABridgeIsAnEdgeWhoseLossPartsTerminals(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := network(t)
		if CutOff(net) != nil {
			return
		}
		for e, is := range Bridges(net) {
			without := net.Clone()
			without.Edges[e].Off = true
			if is != (CutOff(without) != nil) {
				t.Fatalf("edge %d: bridge = %v", e, is)
			}
		}
	})
}

func TestARouteIsShortestAndStaysConnected(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		net := network(t)
		to := model.Design(rapid.SliceOfN(rapid.Bool(), len(net.Edges), len(net.Edges)).Draw(t, "to"))
		connected := CutOff(net) == nil && CutOff(net.WithDesign(to)) == nil
		for _, e := range Route(net, to) {
			if net.Edges[e].Off != to[e] {
				t.Fatalf("edge %d is switched the wrong way", e)
			}
			if net.Edges[e].Off = !to[e]; connected && CutOff(net) != nil {
				t.Fatalf("apart after edge %d", e)
			}
		}
		if !slices.Equal(net.Design(), to) {
			t.Fatal("the route ends elsewhere")
		}
	})
}

func TestKeepingTheLargestComponentRenumbers(t *testing.T) {
	net := &model.Network{
		Nodes:     []model.Node{{ID: "x"}, {ID: "a"}, {ID: "b"}, {ID: "n", Candidate: true}, {ID: "c"}},
		Edges:     []model.Edge{{Source: 0, Target: 0}, {Source: 1, Target: 2}, {Source: 2, Target: 4, Off: true}, {Source: 3, Target: 4}},
		Terminals: []int{4},
	}
	KeepNodes(net, LargestComponent(net))
	want := []model.Edge{{Source: 0, Target: 1}, {Source: 1, Target: 3, Off: true}, {Source: 2, Target: 3}}
	if len(net.Nodes) != 4 || !slices.Equal(net.Edges, want) || net.Terminals[0] != 3 {
		t.Errorf("got %+v", net)
	}
}

func TestAGroupOrANodeOutOfServiceTakesItsEdgesDown(t *testing.T) {
	// A ring a b c d, with a tail d–e. Both edges of a lie in one duct.
	net := &model.Network{
		Nodes:  []model.Node{{ID: "a"}, {ID: "b"}, {ID: "c"}, {ID: "d"}, {ID: "e"}},
		Edges:  []model.Edge{{Source: 0, Target: 1}, {Source: 1, Target: 2}, {Source: 2, Target: 3}, {Source: 3, Target: 0}, {Source: 3, Target: 4}},
		Groups: []model.Group{{Name: "duct", Edges: []int{0, 3}}, {Name: "tail", Edges: []int{4}}, {Name: "power", Nodes: []int{1}}},
	}
	for _, c := range []struct {
		part               model.Part
		cutOff, notDiverse []int
	}{
		{model.Part{Kind: model.GroupKind, Index: 0}, []int{0}, []int{0}},
		{model.Part{Kind: model.GroupKind, Index: 1}, []int{4}, nil}, // e has one route only.
		{model.Part{Kind: model.GroupKind, Index: 2}, []int{1}, nil}, // b is down itself.
		{model.Part{Kind: model.NodeKind, Index: 3}, []int{3, 4}, nil},
	} {
		if cutOff, notDiverse := Losing(net, c.part); !slices.Equal(cutOff, c.cutOff) || !slices.Equal(notDiverse, c.notDiverse) {
			t.Errorf("losing %v cuts off %v, of which %v are not diverse", c.part, cutOff, notDiverse)
		}
	}
	net.Nodes[1].Off = true
	if got := Bridges(net); !slices.Equal(got, []bool{false, false, true, true, true}) {
		t.Errorf("without b the bridges are %v", got)
	}
}
