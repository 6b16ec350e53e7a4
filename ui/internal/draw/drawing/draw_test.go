package drawing

import (
	"strings"
	"testing"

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
