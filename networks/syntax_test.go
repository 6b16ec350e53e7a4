package networks_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/encoding/graph6"
	"gonum.org/v1/gonum/graph/simple"
	"pgregory.net/rapid"

	"netrel/networks"
)

func TestJSON(t *testing.T) {
	const want = "A-B 0.9 10"
	checkReadings(t, networks.Options{}, map[string]reading{
		"by name":      {`{"nodes": [{"name": "A"}, {"name": "B"}], "links": [{"source": "A", "target": "B", "p": "90%", "cost": 1e1}]}`, want, ""},
		"by place":     {`{"links": [{"source": 0, "target": 1, "p": 0.9, "cost": 10}], "nodes": [{"id": "A"}, {"id": "B"}]}`, want, "places"},
		"number ids":   {`{"nodes": [{"id": 1, "name": "A"}, {"id": 0, "name": "B"}], "links": [{"source": 1, "target": 0, "p": 0.9, "cost": 10}]}`, want, ""},
		"tuple ids":    {`{"nodes": [{"id": [0, 0]}, {"id": [0, 1]}], "edges": [{"source": [0, 0], "target": [0, 1]}]}`, "0,0-0,1 0.99 1", ""},
		"object ends":  {`{"nodes": ["A", "B"], "links": [{"source": {"id": "A", "x": 1}, "target": {"id": "B"}, "p": 0.9, "cost": 10}]}`, want, ""},
		"Cytoscape":    {`{"elements": {"nodes": [{"data": {"id": "A"}}, {"data": {"id": "B"}}], "edges": [{"data": {"source": "A", "target": "B", "p": 0.9, "cost": 10}}]}}`, want, ""},
		"records":      {`[{"From": "A", "To": "B", "Availability": 0.9, "Cost": 10, "load": NaN, "x": null},]`, want, ""},
		"tuples":       {`[["A", "B", 0.9, 10]]`, want, ""},
		"escapes":      {`[["\u5317\u4eac", "\ud83d\ude00\""]]`, "北京-😀\" 0.99 1", ""},
		"with comment": {"// plan\n{\"edges\": [[\"A\", \"B\", {\"p\": 0.9, \"weight\": 10}]]}", want, ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"{\"links\": [\n{\"source\": \"A\",\n":                           {"line 2", "cut off"},
		"{\"links\": [\n{\"source\": \"A\"}]}":                           {"line 2", "target"},
		"{\"links\": [[1, 2]\n[2, 3]]}":                                  {"line 2", `","`},
		"{\"links\": [{\"source\": 1, \"target\": 2,\n\"p\": NaN}]}":     {"line 2", "NaN"},
		"{\"links\": [[\"A\\q\", 1]]}":                                   {"bad escape"},
		"{'links': []}":                                                  {"double quotes"},
		"{\"links\": []} {}":                                             {"end of the file"},
		"{\"nodes\": [{\"id\": 1},\n{\"id\": 1}], \"links\": []}":        {"line 2", "already used on line 1"},
		`{"nodes": ["Oslo", "Rome"], "links": [["Oslo", "Rmoe"]]}`:       {`"Rmoe"`, `did you mean "Rome"`},
		`{"graph": {"terminals": ["C"]}, "links": [["A", "B"]]}`:         {"terminal", `"C"`},
		`{"graph": {"netrel": 4}, "nodes": [[[]]], "links": [7]}`:        {"version 4", "newer netrel"},
		`{"graph": {"netrel": "one"}, "links": []}`:                      {`"one"`},
		`{"graph": {"budget": 1, "goal": "fun"}, "links": [["A", "B"]]}`: {`"fun"`, "cheapest"},
	})
}

func TestGML(t *testing.T) {
	const ab = `node [ id 1 label "A" ] node [ id 2 label "B" ] `
	checkReadings(t, networks.Options{}, map[string]reading{
		"edges first":   {"# plan\nVersion 1\ngraph\n[ edge [ source 1 target 2 ] " + ab + "]", "A-B 0.99 1", ""},
		"repeats":       {"graph [ multigraph 1 " + ab + "edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]", "A-B 0.99 1, B-A 0.99 1", ""},
		"directed":      {"graph [ directed 1 " + ab + "edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]", "A-B 0.99 1", "merged"},
		"nested values": {"graph [ " + ab + "edge [ source 1 target 2 graphics [ weight 5 Line [ x 1 ] ] p .5 ] ]", "A-B 0.5 1", ""},
		"entities":      {`graph [ node [ id 1 label "R&D &amp; &notes; &uuml;&#x41; \"q\"" ] edge [ source 1 target 1 ] ]`, `R&D & &notes; üA "q"-R&D & &notes; üA "q" 0.99 1`, ""},
		"two graphs":    {"graph [ " + ab + "] graph [ edge [ source 1 target 2 ] ]", "", "only the first"},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"graph [\n" + ab + "\nedge [ source 1 ":                    {"line 3", "cut off"},
		"graph [\n" + ab + "\nedge [ source 1 target 77 ] ]":       {"line 3", `"77"`},
		"graph [\nnode [ id 1 label \"A ] ]":                       {"line 2", "never closed"},
		"graph [\nnode [ x 1 ] ]":                                  {"line 2", "no id"},
		"graph [ " + ab + "edge [ source 1 target 2\ncost 1 5 ] ]": {"line 2", "a key"},
		"graph [ " + ab + "] ]":                                    {"end of the file"},
	})
}

func TestGraphML(t *testing.T) {
	graphML := func(keys, body string) string {
		return `<?xml version="1.0" encoding="UTF-16"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="y">` + keys + "\n" + body + "</graphml>"
	}
	const ab = `<node id="A"/><node id="B"><port name="p"/></node>`
	checkReadings(t, networks.Options{}, map[string]reading{
		"default": {graphML(`<key id="k" attr.name="cost"><default>4</default></key>`,
			`<graph>`+ab+`<edge source="A" target="B"/><edge source="A" target="B"><data key="k"><![CDATA[ 5 ]]></data></edge></graph>`), "A-B 0.99 4, A-B 0.99 5", ""},
		"mixed directions": {graphML("", `<graph edgedefault="directed">`+ab+
			`<edge source="A" target="B"/><edge source="B" target="A" directed="false"/><edge source="B" target="A"/></graph>`), "A-B 0.99 1, B-A 0.99 1", "merged"},
		"yEd": {graphML("", `<graph><node id="n0"><data key="d"><y:ShapeNode><y:Geometry x="1" y="2"/><y:NodeLabel>Oslo<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>`+
			`<node id="g"><graph>`+ab+`</graph></node><edge source="n0" target="A" p="0.5"/></graph>`), "Oslo-A 0.5 1", "container"},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"<graphml>\n<graph>" + ab:                                                          {"line 2", "cut off"},
		graphML("", `<graph><node id="AT&T"/></graph>`):                                    {"line 2", "&amp;"},
		graphML("", `<graph>`+ab+"\n"+`<edge source="A" target="C"/></graph>`):             {"line 3", `"C"`},
		graphML("", `<graph><hyperedge/></graph>`):                                         {"hyperedge"},
		`<!DOCTYPE g [<!ENTITY a "b">]><graphml><graph><node id="&a;"/></graph></graphml>`: {"&a;"},
	})
}

func TestDOT(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"scoped defaults": {"graph { edge [cost=1]; subgraph s { edge [cost=2]; A -- B } B -- C; C -- D [cost=3][color=red]; edge [cost=4] }", "A-B 0.99 2, B-C 0.99 1, C-D 0.99 3", ""},
		"subgraph ends":   {"graph { subgraph s { A B A } {C} -- subgraph s {} -- D }", "C-A 0.99 1, C-B 0.99 1, A-D 0.99 1, B-D 0.99 1", ""},
		"ports, comments": {"/* a */ Graph \"x\" // b\n{\n# c\nA:n:e--B:w[p=1e-1];-1--.5[p=\"50%\"]}", "A-B 0.1 1, -1-.5 0.5 1", ""},
		"labels":          {`graph { node [label="\N"]; A [label="a\n" + "\"b\""]; B [label=<<b>x</b>&amp;y>]; A -- B -- C }`, `a "b"-x &y 0.99 1, x &y-C 0.99 1`, ""},
		"strict":          {"strict graph { A -- B [cost=1]; B -- A [cost=2] }", "A-B 0.99 2", "strict"},
		"some weights":    {"graph { A -- B [weight=5]; B -- C }", "A-B 0.99 5, B-C 0.99 1", "costs 1"},
		"keyword prefix":  {"graph { nodes -- edge1 }", "nodes-edge1 0.99 1", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"graph {\nA -- B;\n":          {"line 2", "cut off"},
		"graph {\nA -- ;\n}":          {"line 2", "a name"},
		"graph {\nA -- B\n[p=1.5]\n}": {"line 3", "1.5"},
		"graph { A -- B } C":          {"end of the file"},
	})
}

func TestSparse6(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"the specification's example": {":Fa@x^\n", "0-1 0.99 1, 0-2 0.99 1, 1-2 0.99 1, 5-6 0.99 1", ""},
		"two graphs":                  {"A_\nBw\n", "0-1 0.99 1", "only the first"},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{">>graph6<<E|": {"6 nodes take 3"}, ">>graph6<<C 1": {"not graph6"}})
}

func TestGraph6AgreesWithGonum(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, nodes := simple.NewUndirectedGraph(), rapid.IntRange(2, 70).Draw(t, "nodes")
		for v := range nodes {
			g.AddNode(simple.Node(v))
		}
		var want []string
		for _, ends := range rapid.SliceOf(rapid.SliceOfNDistinct(rapid.IntRange(0, nodes-1), 2, 2, rapid.ID)).Draw(t, "edges") {
			g.SetEdge(simple.Edge{F: simple.Node(ends[0]), T: simple.Node(ends[1])})
			want = append(want, fmt.Sprint(slices.Min(ends), slices.Max(ends)))
		}
		file, err := networks.Read(strings.NewReader(string(graph6.Encode(g))), "in", networks.Options{})
		if err != nil {
			t.Fatal(err)
		}
		var got []string
		for _, e := range file.Network.Edges {
			got = append(got, fmt.Sprint(e.Source, e.Target))
		}
		slices.Sort(got)
		slices.Sort(want)
		if len(file.Network.Nodes) != nodes || !slices.Equal(got, slices.Compact(want)) {
			t.Fatalf("read %v, want %v", got, want)
		}
	})
}

func TestSNDlib(t *testing.T) {
	const head = "?SNDlib native format; type: network; version: 1.0\nMETA (\n unit = MBITPERSEC\n)\nNODES ( A B )\n"
	checkReadings(t, networks.Options{}, map[string]reading{
		"no modules":      {head + "LINKS ( L ( A B ) 1 2 3 4 ( ) )\nADMISSIBLE_PATHS ( D ( P ( L ) ) )", "A-B 0.99 4", ""},
		"both directions": {head + "LINKS ( L ( A B ) 0 0 0 0.1 ( 9 0.2 ) M ( B A ) 0 0 0 0.1 ( 9 0.2 ) )", "A-B 0.99 0.3", "both directions"},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		head:                                     {"LINKS", "cut off"},
		head + "LINKS ( L ( A B ) 0 0":           {"line 6", "cut off"},
		head + "LINKS ( L ( A ) 0 0 0 0 ( ) )":   {"line 6", "two ends"},
		head + "LINKS ( L ( A B ) 0 0 0 x ( ) )": {"line 6", `"x"`},
		"?SNDlib native format; type: solution":  {"not a network"},
	})
}

func TestValuesThatTheSyntaxWouldSplit(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"decimal comma": {"graph { a -- b [p=0,9,cost=2,5] }", "a-b 0.9 2.5", ""},
		"per cent":      {"graph { a -- b [fontname=Times-Roman p=99.9%, cost=2] }", "a-b 0.999 2", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		"graph {\nNew-York -- Boston }":                        {"line 2", `"New-York"`, "quotes"},
		`[{"source": "a", "target": "b", "cost": [1,2]}]`:      {"line 1", "[1,2]", "write a number"},
		`[{"source": "a", "target": "b", "p": {"mean": 0.5}}]`: {"line 1", "mean", "from 0 to 1"},
		"graph [ node [ id 7 ]\nedge [ source 7 ] ]":           {"line 2", `"7"`, `"target"`},
	})
}
