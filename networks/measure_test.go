package networks_test

import (
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
)

// measured returns two cities on a map, one of them the core, under a measure.
func measured(measure model.Measure) *model.Network {
	return &model.Network{
		Name: "Version 3", Geographic: true, Measure: measure,
		Nodes: []model.Node{
			{ID: "osl", X: 10.75, Y: 59.91, Placed: true, Core: true},
			{ID: "bgo", X: 5.32, Y: 60.39, Placed: true, Customers: 120, HasCustomers: true},
		},
		Edges: []model.Edge{{Source: 0, Target: 1, P: model.Works(0.9), Cost: 1, Length: 463}},
	}
}

func saved(t *testing.T, format networks.Format, net *model.Network) (content string, lost []string) {
	t.Helper()
	var out strings.Builder
	lost, err := networks.Write(&out, format, net)
	if err != nil {
		t.Fatal(err)
	}
	return out.String(), lost
}

// TestVersion3 holds netrel to the files that it has written. Never change the fixture.
func TestVersion3(t *testing.T) {
	const path = "testdata/version-3.json"
	want := measured(model.MeasureSites)
	file, err := networks.Load(path, networks.Options{})
	if err != nil || file.Format != networks.JSON || file.Notes != nil || !reflect.DeepEqual(file.Network, want) {
		t.Errorf("read %+v as %+v, %v", file.Network, file, err)
	}
	fixture, _ := os.ReadFile(path)
	if got, _ := saved(t, networks.JSON, want); got != strings.ReplaceAll(string(fixture), "\r", "") {
		t.Errorf("wrote\n%s", got)
	}
}

var everyWritten = append(slices.Clone(written), networks.GeoJSON, networks.KML)

func TestAChosenMeasureIsKeptOrItsLossIsTold(t *testing.T) {
	for _, format := range everyWritten {
		for _, measure := range []model.Measure{model.MeasureTerminals, model.MeasureSites} {
			content, lost := saved(t, format, measured(measure))
			got := read(t, content, networks.Options{}).Network.Measure
			told := strings.Contains(strings.Join(lost, ""), "the measure")
			if kept := got == measure; kept == told || kept == (format == networks.CSV) {
				t.Errorf("%s: wrote %q, read %q, lost %q", format, measure, got, lost)
			}
		}
	}
}

func TestAMeasureThatNobodyChoseIsNotSaved(t *testing.T) {
	for _, format := range everyWritten {
		plain, plainLost := saved(t, format, measured(""))
		auto, autoLost := saved(t, format, measured(model.MeasureAuto))
		if auto != plain || !slices.Equal(autoLost, plainLost) || strings.Contains(plain, "measure") {
			t.Errorf("%s: wrote\n%s\nand\n%s", format, plain, auto)
		}
	}
	if content, _ := saved(t, networks.JSON, measured(model.MeasureAuto)); !strings.Contains(content, `"netrel": 2`) {
		t.Errorf("the version is not 2 in\n%s", content)
	}
}

func withGraph(members string) string {
	return "{\"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}],\n\"graph\": {" + members + "},\n" +
		`"links": [{"source": "a", "target": "b", "p": 0.9, "cost": 1}]}`
}

func TestABadMeasureInNetrelsOwnFileIsRefused(t *testing.T) {
	for _, word := range []string{"site", "auto", "circuits"} {
		content := withGraph(`"netrel": 3, "measure": "` + word + `"`)
		_, err := networks.Read(strings.NewReader(content), "plan.json", networks.Options{})
		for _, want := range []string{"plan.json", "line 2", `"` + word + `"`, `write "terminals" or "sites"`} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q is not in %v", want, err)
			}
		}
	}
}

func TestTheMeasureOfAnotherProgram(t *testing.T) {
	const gml = `node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 p 0.9 cost 1 ]`
	for content, want := range map[string]struct {
		measure model.Measure
		note    string
	}{
		withGraph(`"Measure": " Sites"`):              {model.MeasureSites, ""},
		withGraph(`"measure": null`):                  {"", ""},
		withGraph(`"measure": "betweenness"`):         {"", `"measure" on line 2 is "betweenness", and was ignored`},
		`graph [ measure 3 ` + gml + ` ]`:             {"", `"measure" on line 1 is "3", and was ignored`},
		`graph { measure=km; a -- b [p=0.9 cost=1] }`: {"", `"measure" on line 1 is "km", and was ignored`},
		"source,target,p,cost,measure\na,b,0.9,1,dB":  {"", `not used: "measure"`},
	} {
		file := read(t, content, networks.Options{})
		notes := strings.Join(file.Notes, "\n")
		if file.Network.Measure != want.measure || !strings.Contains(notes, want.note) || want.note == "" && notes != "" {
			t.Errorf("%s\nhas the measure %q, with %q", content, file.Network.Measure, notes)
		}
	}
}
