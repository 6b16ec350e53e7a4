package say

import (
	"testing"

	"netrel/model"
)

func TestTheMeasureInWords(t *testing.T) {
	for _, c := range []struct {
		core, terminals []int
		want            string
	}{
		{nil, nil, "all nodes are connected"},
		{nil, []int{0}, "Oslo is up"},
		{nil, []int{0, 1, 2}, "Oslo, Bergen and Alta are connected"},
		{nil, []int{0, 1, 2, 3}, "4 terminals are connected"},
		{[]int{0, 1}, []int{2, 3}, "customers reach Oslo or Bergen"},
		{[]int{0, 3}, nil, "customers reach the core"},
	} {
		net := &model.Network{Terminals: c.terminals, Measure: model.MeasureAuto}
		for _, id := range []string{"Oslo", "Bergen", "Alta", "Longyearbyen landing station"} {
			net.Nodes = append(net.Nodes, model.Node{ID: id})
		}
		for _, v := range c.core {
			net.Nodes[v].Core = true
		}
		if got := Measure(net); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
