package topology

import (
	"testing"

	"netrel/model"
)

func TestOnlyWhatNetrelMakesInAMapIsNoSite(t *testing.T) {
	cases := map[string]struct {
		change func(*model.Node)
		want   bool
	}{
		"a junction":           {func(*model.Node) {}, false},
		"a loose end":          {func(n *model.Node) { n.ID = "loose end 12" }, false},
		"with a label":         {func(n *model.Node) { n.Label = "Alder" }, true},
		"with customers":       {func(n *model.Node) { n.Customers = 40 }, true},
		"with a target":        {func(n *model.Node) { n.MinReliability = model.Works(0.99) }, true},
		"customers not given":  {func(n *model.Node) { n.HasCustomers = false }, true},
		"not on a map":         {func(n *model.Node) { n.Placed = false }, true},
		"a name of the user's": {func(n *model.Node) { n.ID = "junction north" }, true},
		"any other node":       {func(n *model.Node) { n.ID = "Alder" }, true},
	}
	for name, c := range cases {
		node := model.Node{ID: "junction 1", Placed: true, HasCustomers: true}
		c.change(&node)
		if got := IsSite(node); got != c.want {
			t.Errorf("%s: IsSite is %v, want %v", name, got, c.want)
		}
	}
}
