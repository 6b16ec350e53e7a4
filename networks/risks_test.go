package networks_test

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"netrel/model"
	"netrel/networks"
)

func TestRisksInEveryFormat(t *testing.T) {
	const want = "0.9 4 true [{x 0.5 0 false [0] [0]} {y 1 0 false [0] []}]"
	for _, content := range []string{
		`{"graph": {"risk_groups": [{"name": "x", "p": 0.5}]}, "nodes": [{"id": "A", "p": 0.9, "mttr": 4, "core": true, "srlg": "x", "group": 1}, "B"],
			"links": [{"source": "A", "target": "B", "srlg": ["x", "y"]}]}`,
		`{"risk_groups": {"x": "50%"}, "core": ["A"], "directed": true, "nodes": {"A": {"mtbf": 36, "mttr": 4, "duct": "x"}, "B": {}},
			"links": [["A", "B", {"duct": "X"}], ["B", "A", {"duct": "['y']"}]]}`,
		`graph [ riskGroups [ name "x" q 0.5 ] node [ id 0 p 0.9 mttr 4 core 1 srlg "_networkx_list_start" srlg "x" ] node [ id 1 ]
			edge [ source 0 target 1 srlg "x" srlg "y" ] ]`,
		`graph { risk_groups="{\"x\": 0.5}"; edge [duct=z]; A [q=0.1, mttr="240 min", core, conduit=x]; A -- B [duct="x|y"] }`,
		`<graphml><graph><data key="risk_groups">[{"id": "x", "p": 0.5}]</data><node id="A" p="0.9" mttr="4" core="yes" srlg="x"/><node id="B"/>
			<edge source="A" target="B" duct1="x" duct2="y"/></graph></graphml>`,
	} {
		file := read(t, content, networks.Options{})
		a := file.Network.Nodes[0]
		if got := fmt.Sprint(a.P(), a.MTTR, a.Core, file.Network.Groups); got != want || !strings.Contains(fmt.Sprint(file.Notes), `"y"; Options.GroupP`) {
			t.Errorf("%s\ngives %s with %q", content, got, file.Notes)
		}
	}
	checkRefusals(t, networks.Options{}, map[string][]string{
		"graph {\nA [p=1.7]; A -- B }":                         {"line 2", "1.7"},
		"graph {\nA [customers=-3]; A -- B }":                  {"line 2", "-3"},
		"graph {\nA -- B [mttr=soon] }":                        {"line 2", "soon"},
		`{"risk_groups": ["x", "x"], "links": [[1, 2]]}`:       {"already listed"},
		`{"risk_groups": [{"p": 1}], "links": [[1, 2]]}`:       {"no name"},
		`graph { A -- B ["failure rate"=0.0001] }`:             {"per hour"},
		`graph { A -- B ["failures per km per year"=0.0001] }`: {"give it a length"},
	})
	checkReadings(t, networks.Options{}, map[string]reading{
		"unknown risk": {"graph { A -- B [riskzone=x] }", "A-B 0.99 1", "may describe a risk"},
		"of a node":    {"graph { A [power_risk=x]; A -- B }", "A-B 0.99 1", "may describe a risk"},
		"empty group":  {`{"risk_groups": ["x"], "links": [["A", "B"]]}`, "A-B 0.99 1", `no edge or node is in "x"`},
		"k-core":       {"graph { A [core=3]; A -- B }", "A-B 0.99 1", "core was ignored"},
		"wavelength":   {"graph { A -- B [p=0.9, lambda=1550] }", "A-B 0.9 1", "was ignored"},
	})
}

func TestFailureRates(t *testing.T) {
	// Each is 8.766 failures a year, or 0.001 an hour.
	for heading, rate := range map[string]string{
		"Failures per year": "8.766", "lambda": "8.766", "λ (1/h)": "1e-3", "FIT": "1000000", "failure_rate": "0.001 per hour",
		"Failure rate (per 10^6 h)": "1000", "cuts per 1,000 km per year": "17.532", "FIT/km": "2000", "AFR (%)": "876.6",
	} {
		e := read(t, fmt.Sprintf(`graph { A -- B [%q=%q, km=500] }`, heading, rate), networks.Options{MTTR: 10}).Network.Edges[0]
		if math.Abs(e.P.Q()*101-1) > 1e-12 {
			t.Errorf("%s of %s gives q = %v, want 1/101", heading, rate, e.P.Q())
		}
	}
	byLength := networks.Options{Length: &networks.LengthModel{FailuresPerYear: 1, RepairHours: 5}}
	if e := read(t, "graph { A -- B [km=9, mttr=2] }", byLength).Network.Edges[0]; e.MTTR != 5 {
		t.Errorf("p from length leaves the repair time at %v", e.MTTR)
	}
}

// version2 returns networks that each use one thing that version 1 does not hold.
func version2() (nets []*model.Network) {
	for _, use := range []func(*model.Network){
		func(n *model.Network) { n.MTTR = 1 }, func(n *model.Network) { n.Edges[0].MTTR = 1 },
		func(n *model.Network) { n.Requirement.Goal = model.EverySite }, func(n *model.Network) { n.Groups = []model.Group{{Name: "x"}} },
		func(n *model.Network) { n.Nodes[0].Off = true }, func(n *model.Network) { n.Nodes[0].Core = true },
		func(n *model.Network) { n.Nodes[0] = n.Nodes[0].WithP(model.Fails(1e-30)) },
		func(n *model.Network) { n.Edges[0].Route = model.NewRoute(make([]model.Point, 2)) },
	} {
		net := &model.Network{Nodes: []model.Node{{ID: "a"}}, Edges: []model.Edge{{}}}
		use(net)
		nets = append(nets, net)
	}
	return nets
}

func TestWhatNeedsVersion2(t *testing.T) {
	for _, net := range version2() {
		var out strings.Builder
		if _, err := networks.Write(&out, networks.JSON, net); err != nil || !strings.Contains(out.String(), `"netrel": 2`) {
			t.Errorf("wrote %s, %v", out.String(), err)
		}
	}
}

// TestVersion2 holds netrel to the files that it has written. Never change the fixture.
func TestVersion2(t *testing.T) {
	want := &model.Network{
		Name: "Version 2", MTTR: 8, Requirement: model.Requirement{Goal: model.EverySite, MinReliability: model.Works(0.999)},
		Nodes: []model.Node{
			model.Node{ID: "a", Core: true, MTTR: 4}.WithP(model.Fails(1e-20)),
			{ID: "b", Off: true, Customers: 120, HasCustomers: true, MinReliability: model.Works(0.9999)},
		},
		Edges: []model.Edge{
			{Target: 1, P: model.Works(0.9), Cost: 1, MTTR: 6, Assumed: model.AssumedP | model.AssumedCost},
			{Target: 1, P: model.Works(0.8), Length: 3, Route: model.NewRoute([]model.Point{{X: 1, Y: 2}, {X: 3, Y: 4.5}})},
		},
		Groups: []model.Group{
			{Name: "Bridge, old", P: model.Works(0.99), MTTR: 24, Edges: []int{0, 1}},
			{Name: "feed", P: model.Works(1), Off: true, Edges: []int{1}, Nodes: []int{0}},
		},
	}
	const path = "testdata/version-2.json"
	var out strings.Builder
	_, err := networks.Write(&out, networks.JSON, want)
	if fixture, _ := os.ReadFile(path); err != nil || out.String() != strings.ReplaceAll(string(fixture), "\r", "") {
		t.Errorf("wrote\n%s%v", out.String(), err)
	}
	file, err := networks.Load(path, networks.Options{MarkAssumed: true})
	if err != nil || file.Notes != nil || !reflect.DeepEqual(file.Network, want) {
		t.Errorf("read %+v as %+v, %v", file.Network, file, err)
	}
}
