package ui

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"

	"netrel/networks"
)

// foldedRing leaves Alder in one trench for 11 km. It has room for more features.
const foldedRing = `{"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"name": "Alder", "core": true}, "geometry": {"type": "Point", "coordinates": [0, 0]}},
{"type": "Feature", "properties": {"name": "Birch"}, "geometry": {"type": "Point", "coordinates": [0.5, 0]}},
{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0, 0.0001], [0.1, 0.0001], [0.1, 0.2], [0.5, 0]]}},
{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0, -0.0001], [0.1, -0.0001], [0.1, -0.2], [0.5, 0]]}}%s]}`

func startOnMap(t *testing.T, more string) (u *user, folder string) {
	folder = t.TempDir()
	path := filepath.Join(folder, "ring.geojson")
	if err := os.WriteFile(path, fmt.Appendf(nil, foldedRing, more), 0o600); err != nil {
		t.Fatal(err)
	}
	u = start(t, path)
	u.resize(140, 40)
	return u, folder
}

func TestOneKeyFindsTheDucts(t *testing.T) {
	u, _ := startOnMap(t, "")
	u.press("d")
	u.sees("Find shared ducts")
	u.press("y")
	u.sees("duct 1 near Alder", "1 shared duct within 50 m, 11 km in all: down 816 ms → 8 min a year")
	u.press("d")
	u.answer("10m")
	u.sees("ducts found before are gone")
	u.press("u u")
	if net := u.env.Doc.Net(); len(net.Groups) != 0 || net.Edges[0].P.P() != 0.99 {
		t.Errorf("undo left %+v", net)
	}
}

func TestDuctsKeepTheLengthModelInUse(t *testing.T) {
	u, _ := startOnMap(t, `,{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0.5, 0], [0.7, 0]]}}`)
	u.press("D")
	u.answer("6/12")
	u.press("d")
	want := networks.LengthModel{FailuresPerYear: 6, RepairHours: 12}.Availability(11.15).Q()
	if groups := u.env.Doc.Net().Groups; len(groups) != 1 || groups[0].P.Q() < 0.99*want || groups[0].P.Q() > 1.01*want {
		t.Errorf("got %+v, want q = %v", groups, want)
	}
}

func TestLooseEndsAreShownUntilTheyAreGone(t *testing.T) {
	u, _ := startOnMap(t, `,{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0.5, 0], [0.3, 0], [0.103, -0.1]]}}`)
	u.press("U")
	u.sees("Loose ends", "The line stops 334 m from", "○")
	u.press("x")
	u.sees("No loose ends")
}

func TestAnExportedMapHoldsTheResults(t *testing.T) {
	u, folder := startOnMap(t, "")
	for _, name := range []string{"out.geojson", "out.kml"} {
		u.press("E")
		u.answer(filepath.Join(folder, name))
		if content, _ := os.ReadFile(filepath.Join(folder, name)); !strings.Contains(string(content), "sensitivity") || !strings.Contains(string(content), "downtime_minutes") {
			t.Errorf("%s holds %s", name, content)
		}
	}
}

func TestTheViewClosesInOnTheSelectionOfADenseNetwork(t *testing.T) {
	u := start(t, "grid:3x150")
	u.resize(80, 24)
	u.lacks("zoom ×")
	u.press("down")
	u.sees("zoom ×")
	u.press("f down")
	u.lacks("zoom ×")
	u.press("f")
	u.sees("zoom ×")
}

func TestFoundDuctsCloseADialogOnTheOldOnes(t *testing.T) {
	u, _ := startOnMap(t, "")
	u.press("d y d")
	u.send(tea.PasteMsg{Content: "10m"})
	u.send(keyPress("enter"))
	u.send(keyPress("e"))
	u.sees("Members of duct 1")
	u.settle()
	u.press("a")
	u.lacks("Members of")
}

func TestOpenListsMaps(t *testing.T) {
	inFolderWith(t, map[string]string{"ring.geojson": fmt.Sprintf(foldedRing, "")})
	u := start(t, "triangle")
	u.press("o")
	u.sees("ring.geojson")
}
