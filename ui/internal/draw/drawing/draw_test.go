package drawing

import (
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/draw/canvas"
	"netrel/ui/internal/draw/layout"
	"netrel/ui/internal/draw/theme"
)

func TestLabelsAreWholeAndThinOut(t *testing.T) {
	file, _ := networks.Load("abilene", networks.Options{})
	scene := Of(file.Network, layout.Of(t.Context(), file.Network))
	labels := func(w, h int) (count int) {
		var s canvas.Screen
		Draw(s.Reset(w, h, theme.Theme{}), scene, nil)
		for _, node := range file.Network.Nodes {
			count += strings.Count(s.Plain(), node.Name())
		}
		return count
	}
	if roomy, usual, tight := labels(100, 30), labels(78, 9), labels(36, 4); roomy != 11 || usual != 11 || tight == 0 || tight >= 11 {
		t.Errorf("%d, %d and %d labels", roomy, usual, tight)
	}
}

func TestADenseGraphShowsOneNodesEdgesUntilThereIsRoom(t *testing.T) {
	file, _ := networks.Load("dengiz-17", networks.Options{})
	scene := Of(file.Network, layout.Of(t.Context(), file.Network))
	for size, want := range map[int]bool{20: true, 200: false} {
		var s canvas.Screen
		if Draw(s.Reset(3*size, size, theme.Theme{}), scene, nil); strings.Contains(s.Plain(), "dense") != want {
			t.Errorf("at %d rows:\n%s", size, s.Plain())
		}
	}
}

func TestParallelEdgesAndLoopsCanEachBePointedAt(t *testing.T) {
	scene := Scene{
		Nodes: []Node{{Glyph: NodeGlyph}, {At: layout.Point{X: 1}, Glyph: NodeGlyph}},
		Edges: []Edge{{U: 0, V: 1}, {U: 1, V: 0}, {U: 0, V: 1}, {U: 0, V: 0}},
	}
	var s canvas.Screen
	drawn, found := Draw(s.Reset(40, 11, theme.Theme{}), scene, nil), map[int]bool{}
	for i := range 40 * 11 {
		if e, ok := drawn.EdgeAt(i%40, i/40); ok {
			found[e] = true
		}
	}
	if len(found) != 4 {
		t.Errorf("found %v in\n%s", found, s.Plain())
	}
}

func TestAnEdgeIsDrawnAlongItsRoute(t *testing.T) {
	net := &model.Network{
		Nodes: []model.Node{{ID: "a", Placed: true}, {ID: "b", Label: "None", X: 10, Placed: true}},
		Edges: []model.Edge{{Target: 1, Route: model.NewRoute([]model.Point{{}, {Y: 5}, {X: 10, Y: 5}, {X: 10}})}},
	}
	var s canvas.Screen
	drawn := Draw(s.Reset(40, 11, theme.Theme{}), Of(net, layout.Of(t.Context(), net)), nil)
	_, onTop := drawn.EdgeAt(20, 0)
	if _, between := drawn.EdgeAt(20, 10); !onTop || between || strings.Contains(s.Plain(), "None") {
		t.Errorf("drawn as\n%s", s.Plain())
	}
}

func TestACrowdShrinksAndItsMostImportantNodeIsLabelled(t *testing.T) {
	var scene Scene
	for v := range 900 {
		scene.Nodes = append(scene.Nodes, Node{At: layout.Point{X: float64(v % 30), Y: float64(v / 30)}, Glyph: NodeGlyph, Label: "village"})
	}
	scene.Nodes[465].Label, scene.Nodes[465].Importance = "capital", 1
	var s canvas.Screen
	if drawn := Draw(s.Reset(60, 20, theme.Theme{}), scene, nil); !drawn.Crowded || !strings.Contains(s.Plain(), "capital") || strings.Count(s.Plain(), "●") > 20 {
		t.Errorf("drawn as\n%s", s.Plain())
	}
}
