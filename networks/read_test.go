package networks_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"netrel/internal/seeded"
	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// edges writes each edge as "A-B 0.9 10", with its p and cost, and then whatever else it has.
func edges(net *model.Network) string {
	var all []string
	for _, e := range net.Edges {
		s := fmt.Sprintf("%s-%s %v %v", net.Nodes[e.Source].Name(), net.Nodes[e.Target].Name(), e.P, e.Cost)
		if e.Off {
			s += " off"
		}
		if e.Fixed {
			s += " fixed"
		}
		all = append(all, s)
	}
	return strings.Join(all, ", ")
}

// A reading is a file's content, the edges that it should give, and a part of a note that it should bring.
type reading struct{ content, edges, note string }

func read(t *testing.T, content string, options networks.Options) networks.File {
	t.Helper()
	file, err := networks.Read(strings.NewReader(content), "in", options)
	if err != nil {
		t.Fatalf("%q: %v", content, err)
	}
	return file
}

func checkReadings(t *testing.T, options networks.Options, readings map[string]reading) {
	t.Helper()
	for name, r := range readings {
		t.Run(name, func(t *testing.T) {
			file := read(t, r.content, options)
			if got := edges(file.Network); got != r.edges {
				t.Errorf("edges are %q, want %q", got, r.edges)
			}
			if !strings.Contains(strings.Join(file.Notes, "\n"), r.note) {
				t.Errorf("notes are %q, want %q", file.Notes, r.note)
			}
		})
	}
}

// checkRefusals requires each content to fail with an error that names the file and holds all the parts.
func checkRefusals(t *testing.T, options networks.Options, refusals map[string][]string) {
	t.Helper()
	for content, parts := range refusals {
		file, err := networks.Read(strings.NewReader(content), "in", options)
		if err == nil {
			t.Errorf("%.200q was read as %.200s", content, edges(file.Network))
			continue
		}
		message := err.Error()
		if !strings.HasPrefix(message, "in") || slices.ContainsFunc(parts, func(part string) bool { return !strings.Contains(message, part) }) {
			t.Errorf("%.200q: the error is %q, want %q", content, message, parts)
		}
		if !safeToPrint(err) {
			t.Errorf("%q is not safe to print", message)
		}
	}
}

// safeToPrint reports whether an error has no control character, but for the line ends of a doubt.
func safeToPrint(err error) bool {
	message := err.Error()
	if _, is := errors.AsType[*networks.DoubtError](err); is {
		message = strings.ReplaceAll(message, "\n", " ")
	}
	return text.Clean(message) == message
}

func TestSamplesOfEveryFormat(t *testing.T) {
	const p, cost = "0.7 0.8 0.85 0.9 0.95", "10 20 30 40 50"
	const noP, noCost = "0.99 0.99 0.99 0.99 0.99", "1 1 1 1 1"
	for name, want := range map[string]struct {
		format  networks.Format
		p, cost string
	}{
		"clean.csv": {networks.CSV, p, cost}, "spreadsheet-german.csv": {networks.CSV, p, cost},
		"unicode-text.txt": {networks.CSV, p, cost}, "percent-header.csv": {networks.CSV, p, cost},
		"failure-probability.csv": {networks.CSV, p, cost}, "mtbf.csv": {networks.CSV, p, cost},
		"both-directions.csv": {networks.CSV, p, cost}, "bare-edges.txt": {networks.CSV, p, noCost},
		"matrix-semicolons.csv": {networks.Matrix, noP, cost}, "matrix-triangle.tsv": {networks.Matrix, noP, cost},
		"odd-ids.gml": {networks.GML, p, cost}, "labels.gml": {networks.GML, p, cost},
		"no-namespace.graphml": {networks.GraphML, p, cost}, "chain.dot": {networks.DOT, noP, "30 30 30 30 30"},
		"networkx.json": {networks.NodeLink, p, cost}, "d3-indices.json": {networks.NodeLink, p, cost},
		"header-crlf.g6": {networks.Graph6, noP, noCost}, "sndlib.txt": {networks.SNDlib, noP, cost},
		"sndlib.xml": {networks.SNDlib, noP, cost}, "plan.xlsx": {networks.XLSX, p, cost},
	} {
		content, err := os.ReadFile(filepath.Join("testdata", name))
		if err != nil {
			t.Fatal(err)
		}
		// The content decides, whatever the extension says.
		for _, as := range []string{name, "x", "x.csv", "x.gml", "x.json", "x.g6"} {
			file, err := networks.Read(strings.NewReader(string(content)), as, networks.Options{})
			if err != nil {
				t.Errorf("%s as %s: %v", name, as, err)
				continue
			}
			var ps, costs []string
			for _, e := range file.Network.Edges {
				ps, costs = append(ps, e.P.String()), append(costs, fmt.Sprint(e.Cost))
			}
			slices.Sort(ps)
			slices.Sort(costs)
			if file.Format != want.format || len(file.Network.Nodes) != 4 || strings.Join(ps, " ") != want.p || strings.Join(costs, " ") != want.cost {
				t.Errorf("%s as %s is %s: %s", name, as, file.Format, edges(file.Network))
			}
		}
	}
}

func TestLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"triangle", "backbone.csv"} {
		if err := os.WriteFile(name, []byte("source,target,p,cost\nx,y,0.5,2\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.Mkdir("bridge", 0o755); err != nil {
		t.Fatal(err)
	}
	for source, want := range map[string]int{"triangle": 1, "backbone.csv": 1, "bridge": 5, "Ring:9": 9} {
		if file, err := networks.Load(source, networks.Options{}); err != nil || len(file.Network.Edges) != want {
			t.Errorf("Load(%q) = %+v, %v; want %d edges", source, file, err, want)
		}
	}
	for source, want := range map[string]string{
		"abiline": `did you mean "abilene"`, "gird:5x5": `did you mean "grid:5x5"`, "backbnoe.csv": `did you mean "backbone.csv"`,
		"something else": "netrel list", "": "netrel list", ".": "folder", "ring:x": "ring:8",
	} {
		if _, err := networks.Load(source, networks.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Load(%q): %v; want %q", source, err, want)
		}
	}
}

func TestOptionsOfBuiltInNetworks(t *testing.T) {
	half, bad := model.Works(0.5), model.Works(1.5)
	cables := &networks.LengthModel{FailuresPerYear: 1, RepairHours: 8.766}
	if file, err := networks.Load("triangle", networks.Options{P: &half}); err != nil || edges(file.Network) != "a-b 0.5 3, b-c 0.5 2, c-a 0.5 2" {
		t.Errorf("triangle at 0.5 is %+v, %v", file, err)
	}
	if file, err := networks.Load("abilene", networks.Options{Length: cables}); err != nil || file.Network.Edges[1].P != cables.Availability(1641) {
		t.Errorf("abilene by length is %+v, %v", file, err)
	}
	for want, options := range map[string]networks.Options{
		"no length": {Length: cables}, "no columns": {PField: "p"}, "between 0 and 1": {DefaultP: &bad},
		"no length model": {Length: &networks.LengthModel{RepairHours: -1}},
	} {
		if _, err := networks.Load("triangle", options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: %v; want %q", options, err, want)
		}
	}
}

func TestFilesThatHoldNoNetwork(t *testing.T) {
	checkRefusals(t, networks.Options{}, map[string][]string{
		"":                                   {"empty"},
		"\ufeff \r\n":                        {"empty"},
		"# nothing\n,,\n":                    {"only comments"},
		"source,target,p\n":                  {"no nodes and no edges"},
		"graph [ ]":                          {"no nodes and no edges"},
		"hello":                              {"line 1", `"hello"`},
		"Dear all,\nhere is the plan\n":      {"line 2"},
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHD": {"not text"},
		"\x1f\x8b\x08":                       {"unpack"},
		"\xd0\xcf\x11\xe0\xa1":               {".xlsx"},
		"PK\x03\x04cut":                      {"cut off"},
		"*Vertices 2\n*Edges\n1 2\n":         {"Pajek"},
		"%%MatrixMarket matrix\n2 2 1\n1 2":  {"Matrix Market"},
		"c two\np edge 2 1\ne 1 2\n":         {"DIMACS"},
		"<html></html>":                      {`"html"`},
		`{"name": "package"}`:                {`"links"`},
	})
	if _, err := networks.Read(strings.NewReader("not really"), "x.json", networks.Options{}); err == nil {
		t.Error("two words in a .json file were read as an edge")
	}
}

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestLimits(t *testing.T) {
	deep := func(open, shut string) string { return strings.Repeat(open, 101) + strings.Repeat(shut, 101) }
	var many strings.Builder
	for i := range 500 {
		fmt.Fprintf(&many, "n%d ", i)
	}
	checkRefusals(t, networks.Options{}, map[string][]string{
		`{"links": [], "x": ` + deep("[", "]") + "}":                                             {"100 deep"},
		"graph [ " + deep("a [ ", "] ") + "]":                                                    {"100 deep"},
		"graph " + deep("{", "}"):                                                                {"100 deep"},
		"<graphml>" + deep("<a>", "</a>") + "</graphml>":                                         {"100 deep"},
		"?SNDlib\nMETA " + deep("(", ")"):                                                        {"100 deep"},
		"source,target\n" + strings.Repeat("a,b\n", 200_001):                                     {"line 200002", "200,000 edges"},
		"graph { {" + many.String() + "} -- {" + strings.ToUpper(many.String()) + "} }":          {"200,000 edges"},
		"graph { edge [a=" + strings.Repeat("x", 1<<20) + "] {" + many.String() + "} -- {a b} }": {"10,000,000 values"},
		"a,b\n" + strings.Repeat("1,", 600_000):                                                  {"line 2", "1,048,576 bytes in a line"},
		strings.Repeat(strings.Repeat(",", 9999)+"1\n", 1001):                                    {"line 1001", "10,000,000 values"},
		strings.Repeat("a,b\n", 900_000):                                                         {"line 800002", "200,000 edges"},
		"graph [ " + strings.Repeat("a 1 ", 600_001):                                             {"600,000 values in one place"},
		`{"links": [{"a": [` + strings.Repeat("1,", 600_001) + "]}]}":                            {"600,000 values in one place"},
		"graph { " + strings.Repeat("a,", 1_600_001) + "a }":                                     {"1,600,000 mentions"},
		">>graph6<<~~~~~~~~":                                                                     {"400,000 nodes"},
	})
	if _, err := networks.Read(endless{}, "-", networks.Options{}); err == nil || !strings.Contains(err.Error(), "64 MiB") {
		t.Errorf("an endless stream: %v", err)
	}
	path := filepath.Join(t.TempDir(), "huge.csv")
	if err := os.WriteFile(path, nil, 0o644); err != nil || os.Truncate(path, 64<<20+1) != nil {
		t.Fatal("cannot make a large file", err)
	}
	if _, err := networks.Load(path, networks.Options{}); err == nil || !strings.Contains(err.Error(), "64 MiB") {
		t.Errorf("a large file: %v", err)
	}
}
