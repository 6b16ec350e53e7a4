package layout

import (
	"math"
	"slices"
	"testing"

	"netrel/model"
	"netrel/networks"
)

func unplaced(t *testing.T, name string) *model.Network {
	file, err := networks.Load(name, networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	file.Network.Geographic = false
	for v := range file.Network.Nodes {
		file.Network.Nodes[v].Placed = false
	}
	return file.Network
}

func TestPlanarNetworksComeOutUntangledAndAlwaysTheSame(t *testing.T) {
	for _, name := range []string{"triangle", "bridge", "ring:30", "grid:5x7", "dengiz-20"} {
		net := unplaced(t, name)
		l := Of(t.Context(), net)
		if n := tangle(l.Points, neighbours(net)); n > 0 {
			t.Errorf("%s has %d crossings", name, n)
		}
		net.Edges[0].Off = true
		if !slices.Equal(l.Points, Of(t.Context(), net).Points) {
			t.Errorf("%s moved", name)
		}
	}
}

func TestNoTwoNodesShareAPlace(t *testing.T) {
	parts := unplaced(t, "ring:12")
	parts.Edges = parts.Edges[3:8]
	star := unplaced(t, "complete:9")
	star.Edges, star.Nodes[0].Placed = star.Edges[:6], true
	for _, net := range []*model.Network{parts, star, unplaced(t, "ring:2000"), unplaced(t, "complete:4")} {
		seen := map[Point]bool{}
		for _, p := range Of(t.Context(), net).Points {
			if seen[p] || math.IsNaN(p.X+p.Y) {
				t.Fatalf("%s has two nodes at %v", net.Name, p)
			}
			seen[p] = true
		}
	}
}

func TestAMapStaysWholeAcrossThePacific(t *testing.T) {
	net := &model.Network{
		Geographic: true,
		Nodes:      []model.Node{{ID: "Sydney", X: 151, Y: -34, Placed: true}, {ID: "Honolulu", X: -158, Y: 21, Placed: true}, {ID: "repeater"}},
		Edges:      []model.Edge{{Source: 0, Target: 2}, {Source: 2, Target: 1}},
	}
	l := Of(t.Context(), net)
	if p := l.Points; !(p[0].X < p[2].X && p[2].X < p[1].X && p[1].X-p[0].X < 60) {
		t.Errorf("got %v", p)
	}
	if x, y := l.Position(l.Points[1]); math.Abs(x+158) > 1e-9 || y != 21 {
		t.Errorf("Honolulu is at %v, %v", x, y)
	}
}

func TestNewNodesStayOffTheLinesBetweenTheOthers(t *testing.T) {
	var points []Point
	for range 6 {
		spot := FreeSpot(points)
		if gap := clearance(spot, points); gap < 0.08*Extent(points) {
			t.Errorf("%v is %g from a line among %v", spot, gap, points)
		}
		points = append(points, spot)
	}
	if gap := clearance(Point{1, 2}, []Point{{0, 0}, {3, 0}}); gap != 2 {
		t.Errorf("the clearance is %g", gap)
	}
}
