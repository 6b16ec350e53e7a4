package networks_test

import (
	"slices"
	"strings"
	"testing"

	"netrel/internal/topology"
	"netrel/model"
	"netrel/networks"
)

// noSites returns the sorted ids of the nodes that are no site, and checks that only those have no customers.
func noSites(t *testing.T, net *model.Network) (ids []string) {
	t.Helper()
	for _, node := range net.Nodes {
		if !topology.IsSite(node) {
			ids = append(ids, node.ID)
		}
		if topology.IsSite(node) != (node.Weight() > 0) {
			t.Errorf("%s has the weight %v", node.ID, node.Weight())
		}
	}
	slices.Sort(ids)
	return ids
}

func TestAJunctionOrALooseEndIsNoSiteEvenAfterSaving(t *testing.T) {
	// The point "junction 1" is the user's own, so netrel's junction gets the next number.
	want := []string{"junction 2", "loose end 1"}
	for _, properties := range []string{``, `,"Customers":"1,200"`, `,"customers":"Acme"`} {
		first := mapFeature(`"name":"A"`+properties, "Point", positions(0, 0))
		content := collection(first, mapPoint("junction 1", 10, 0), mapLine("", 0, 0, 10, 0), mapLine("", 5, 5, 5, 0))
		net := readMap(t, content, networks.Options{}).Network
		if got := noSites(t, net); !slices.Equal(got, want) {
			t.Errorf("with %s, %q are no sites", properties, got)
		}
		for _, format := range everyWritten {
			content, _ := saved(t, format, net)
			if got := noSites(t, readMap(t, content, networks.Options{}).Network); !slices.Equal(got, want) {
				t.Errorf("with %s, in %s, %q are no sites", properties, format, got)
			}
		}
		if content, _ := saved(t, networks.JSON, net); !strings.Contains(content, `"netrel": 2`) {
			t.Errorf("the version is not 2 in\n%s", content)
		}
	}
}
