package networks_test

import (
	"fmt"
	"strings"
	"testing"

	"netrel/networks"
)

func TestDOTAsGraphvizReadsIt(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"invisible":     {`graph { A -- B; B -- C [style="bold,invis"]; edge [color="#ff000000"]; A -- C; A -- C [color="red:invis:red"] }`, "A-B 0.99 1, A-C 0.99 1", "2 invisible edges"},
		"visible again": {`graph { edge [style=invis]; A -- B [style=""] }`, "A-B 0.99 1", ""},
		"reset":         {`graph { edge [fixed=true]; A -- B [fixed=""]; B -- C }`, "A-B 0.99 1, B-C 0.99 1 fixed", ""},
		"reopened":      {"graph { edge [p=0.1, cost=1]; subgraph s { edge [p=0.2] } edge [cost=2]; subgraph s { A -- B } }", "A-B 0.2 2", ""},
		"name reused":   {"graph { subgraph x { subgraph s { A } } subgraph y { subgraph s { B } -- C } }", "B-C 0.99 1", ""},
		"key":           {"graph { edge [p=0.1]; A -- B [key=k]; edge [p=0.2]; B -- A [key=k]; B -- A [key=l] }", "A-B 0.1 1, B-A 0.2 1", "same key"},
		"escapes":       {`graph { "a\nb" -- "a\lb" -- "a b" }`, `a b-a\lb 0.99 1, a\lb-a b (3) 0.99 1`, ""},
		"joined name":   {`graph "a" + "b" { A -- B }`, "A-B 0.99 1", ""},
	})
}

func TestJSONOfOtherPrograms(t *testing.T) {
	const edge, want = `{"source": "A", "target": "B", "p": 0.9}`, "A-B 0.9 1"
	checkReadings(t, networks.Options{}, map[string]reading{
		"wrapped":      {`{"links": [{"href": "x"}], "result": {"topology": {"edges": [` + edge + `]}}}`, want, ""},
		"web links":    {`{"graph": {"links": ["a.pdf"], "nodes": ["C"]}, "nodes": ["A", "B"], "links": [` + edge + `]}`, want, ""},
		"two graphs":   {`{"graphs": [{"edges": [` + edge + `]}, {"edges": [["C", "D"]]}]}`, want, "more than one list"},
		"records":      {`{"demands": [{"source": 1, "target": 2}], "data": [` + edge + `]}`, want, ""},
		"by id":        {`{"edges": {"e1": ` + edge + `}}`, want, ""},
		"lines":        {edge + "\n" + edge + "\n", want + ", " + want, ""},
		"metadata":     {`[{"metadata": {"source": "x", "target": "y", "p": 0.1, "cost": 2}, "from": "A", "to": "B", "availability": 0.9}]`, "A-B 0.9 2", ""},
		"flat":         {`[{"data": {"id": "A"}}, {"data": ` + edge + `}, {"data": {"id": "B"}}]`, want, ""},
		"same key":     {`{"multigraph": true, "links": [["A", "B", {"key": 0, "p": 0.1}], ["B", "A", {"key": 0, "p": 0.9}]]}`, want, "same key"},
		"pandas":       {`{"source": {"0": "A"}, "target": {"0": "B"}, "p": {"0": 0.9}}`, want, ""},
		"pandas split": {`{"columns": ["source", "target", "p"], "index": [0], "data": [["A", "B", 0.9]]}`, want, ""},
		"pandas index": {`{"0": ` + edge + `}`, want, ""},
		"floats":       {`[[1, 2.0], [2, 3]]`, "1-2 0.99 1, 2-3 0.99 1", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{`{"nodes": ["A", "B"], "demands": [` + edge + `]}`: {`no "links"`}})
}

func TestWhatOnlyGroupsIsNoNode(t *testing.T) {
	for _, content := range []string{
		`{"elements": [{"data": {"id": "G"}}, {"data": {"id": "A", "parent": "G"}}, {"data": {"id": "B", "p": 0.5}}, {"data": {"source": "A", "target": "B"}}]}`,
		`Creator [ name "x" ] graph [ node [ id 9 isGroup 1 ] node [ id 1 gid 9 ] node [ id 2 p 0.5 ] edge [ source 1 target 2 ] ]`,
		`<graphml><graph><node id="G" yfiles.foldertype="folder"/><node id="A"/><node id="B" p="0.5"/><edge source="A" target="B"/></graph></graphml>`,
		`graph { G [style=invis]; G -- A [style=invis]; A -- B; B [p=0.5] }`,
	} {
		file := read(t, content, networks.Options{})
		if nodes := file.Network.Nodes; len(nodes) != 2 || nodes[1].P().P() != 0.5 || !strings.Contains(fmt.Sprint(file.Notes), "that no edge touches") {
			t.Errorf("%s gives %+v with %q", content, nodes, file.Notes)
		}
	}
}

func TestGraph6ThatStartsAsJSON(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"28 nodes": {"[{" + strings.Repeat("?", 62), "0-1 0.99 1, 0-2 0.99 1, 1-2 0.99 1, 0-3 0.99 1", ""},
		"digraph6": {"&AW", "0-1 0.99 1", "merged"},
	})
}

func TestATagWithTooManyAttributes(t *testing.T) {
	many := strings.Repeat(` a=">"`, 10_001)
	checkRefusals(t, networks.Options{}, map[string][]string{
		"<graphml>\n<!-- ' --><graph" + many + "/></graphml>": {"line 2", "10,000 attributes in one tag"},
		"<network" + many + "/>":                              {"10,000 attributes in one tag"},
	})
	read(t, `<graphml><graph><node id="A">`+many+`</node></graph></graphml>`, networks.Options{})
}
