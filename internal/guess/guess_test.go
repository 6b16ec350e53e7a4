package guess

import (
	"testing"

	"netrel/model"
)

func TestGuesses(t *testing.T) {
	// Nodes along the equator, and one without a place.
	line := func(costs ...float64) *model.Network {
		net := &model.Network{Geographic: true}
		for _, x := range []float64{0, 1, 3, 7} {
			net.Nodes = append(net.Nodes, model.Node{X: x, Placed: true})
		}
		net.Nodes = append(net.Nodes, model.Node{})
		for i, cost := range costs {
			degrees := net.Nodes[i+1].X - net.Nodes[i].X
			net.Edges = append(net.Edges, model.Edge{Source: i, Target: i + 1, Cost: cost, Length: 120 * degrees, P: model.Fails(1e-6 * degrees)})
		}
		return net
	}
	for name, c := range map[string]struct {
		net  *model.Network
		want model.Edge
	}{
		"cost by distance": {line(15, 25, 45), model.Edge{Target: 3, Cost: 75, Length: 840, P: model.Fails(7e-6)}},
		"unrelated cost":   {line(9, 2, 4), model.Edge{Target: 3, Cost: 4, Length: 840, P: model.Fails(7e-6)}},
		"no place":         {line(15, 25, 45), model.Edge{Target: 4, Cost: 25, P: model.Fails(2e-6)}},
		"no edges":         {line(), model.Edge{Target: 3, Cost: 1, P: model.Works(0.99)}},
	} {
		if got := For(c.net).Edge(0, c.want.Target); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestOnAMapWithAssumedCostsAFarEdgeCostsMore(t *testing.T) {
	net := &model.Network{Geographic: true}
	for v := range 11 {
		net.Nodes = append(net.Nodes, model.Node{X: float64(v), Placed: true})
		net.Edges = append(net.Edges, model.Edge{Source: max(0, v-1), Target: v, Cost: 1, Assumed: model.AssumedCost})
	}
	net.Nodes[10].Placed = false // It is taken to lie at its neighbour.
	if cost := For(net).Edge(0, 10).Cost; cost != 9 {
		t.Errorf("nine times the usual length costs %v", cost)
	}
}
