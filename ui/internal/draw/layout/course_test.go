package layout

import (
	"bytes"
	"math"
	"strconv"
	"testing"

	"netrel/model"
	"netrel/networks"
)

func TestACourseKeepsWithinEachTolerance(t *testing.T) {
	var points []model.Point
	for i := range 2000 {
		points = append(points, model.Point{X: float64(i) / 100, Y: math.Sin(float64(i) / 150)})
	}
	net := &model.Network{Nodes: []model.Node{{ID: "a", Placed: true}}, Edges: []model.Edge{{Route: model.NewRoute(points)}}}
	course := Of(t.Context(), net).Course(net, 0)
	for tolerance, most := range map[float64]int{0: 2000, 0.02: 100, 0.4: 25, 100: 2} {
		line, i := course.Within(tolerance), 1
		for _, p := range points {
			for line[i].X < p.X {
				i++
			}
			a, b := line[i-1], line[i]
			if stray := math.Abs((b.X-a.X)*(p.Y-a.Y)-(b.Y-a.Y)*(p.X-a.X)) / a.distance(b); stray > tolerance+1e-12 || len(line) > most {
				t.Fatalf("within %v: %d points stray by %v", tolerance, len(line), stray)
			}
		}
	}
}

func TestAnOceanIsNarrowedAndPositionsComeBack(t *testing.T) {
	net := &model.Network{Geographic: true}
	for i := range 40 {
		net.Nodes = append(net.Nodes, model.Node{ID: strconv.Itoa(i), Placed: true, X: float64(i + 80*(i/20) - 100), Y: float64(i % 7)})
	}
	l := Of(t.Context(), net)
	if ocean := l.Points[20].X - l.Points[19].X; !l.Narrowed() || ocean > 10 || ocean < 2 {
		t.Errorf("the ocean is %v wide", ocean)
	}
	for _, x := range []float64{-95, -40, 15} {
		if back, _ := l.Position(l.onto(x, 3)); math.Abs(back-x) > 1e-9 {
			t.Errorf("%v came back as %v", x, back)
		}
	}
}

func TestAnEditedNetworkOpensAsItLooked(t *testing.T) {
	for _, name := range []string{"petersen", "abilene"} {
		file, _ := networks.Load(name, networks.Options{})
		net := file.Network
		l := Of(t.Context(), net)
		net.Nodes = append(net.Nodes, model.Node{ID: "new"})
		l = l.Follow(net)
		net.Edges = append(net.Edges, model.Edge{Source: 0, Target: len(net.Nodes) - 1}, model.Edge{Source: 0, Target: 7})
		if net.Geographic {
			net.Nodes[0].Y += 9
		}
		l = l.Follow(net)
		var saved bytes.Buffer
		networks.Write(&saved, networks.JSON, l.Pinned(net))
		back, err := networks.Read(&saved, "", networks.Options{})
		if err != nil || back.Network.Nodes[len(net.Nodes)-1].Placed {
			t.Fatalf("%v, or a made-up place became a position", err)
		}
		reopened := Of(t.Context(), back.Network)
		for v, p := range reopened.Points {
			if p.distance(l.Points[v]) > 1e-9 || reopened.Free != l.Free {
				t.Errorf("%s: node %d moved from %v to %v", name, v, l.Points[v], p)
			}
		}
	}
}
