package networks_test

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/graph/formats/dot"
	"pgregory.net/rapid"

	"netrel/internal/text"
	"netrel/model"
	"netrel/networks"
)

var written = []networks.Format{networks.JSON, networks.CSV, networks.GML, networks.GraphML, networks.DOT}

var hostile = []string{
	"=1+1", "+1", "-1", "@SUM(A1)", "'=1", "\t=1", "a;=1", "<b>&", "]]>", "&amp;", `"`, `a\`, `\N`, `\"`, "\x1b[2J", "\u009b2J", "\u202egpj",
	"北京", "😀", "a\nb", "a\r\nb", " a ", "\x00", "\ufeff", "a\u00a0b", "#1", "% a", "_x0041_", "_x000A_", "_x000A\n", "source", "Total", "n/a", "node", "1", "01", "{a}", " ", "-", "---",
}

func anyNetwork(t *rapid.T) *model.Network {
	name := rapid.OneOf(rapid.SampledFrom(hostile), rapid.StringN(1, 5, -1), rapid.StringMatching(`[a-c0-2 _x"',;#&\\-]{1,4}`))
	maybeName := rapid.OneOf(rapid.Just(""), name)
	amount := rapid.OneOf(rapid.SampledFrom([]float64{0, 1, 1.234, 0.1, 3e9}), rapid.Float64Range(0, 1e300))
	coordinate := rapid.OneOf(rapid.Float64Range(-90, 90), rapid.Float64Range(-1e300, 1e300))
	chance := rapid.OneOf(rapid.SampledFrom([]float64{0, 1, 0.9, 1e-20}), rapid.Float64Range(0, 1),
		rapid.Map(rapid.Uint64(), func(n uint64) float64 { return float64(n*0x9e3779b97f4a7c15>>11) / (1 << 53) }))
	probability := rapid.OneOf(rapid.Map(chance, model.Works), rapid.Map(chance, model.Fails))
	flag := func() bool { return rapid.Bool().Draw(t, "flag") }

	net := &model.Network{Name: maybeName.Draw(t, "name"), Description: maybeName.Draw(t, "description"), Geographic: flag()}
	net.Requirement.Goal = model.Goal(rapid.IntRange(0, 3).Draw(t, "goal"))
	if flag() {
		net.Requirement.MinReliability = probability.Draw(t, "required")
	}
	if flag() {
		net.Requirement.Budget = amount.Draw(t, "budget")
	}
	net.Measure = rapid.SampledFrom([]model.Measure{"", model.MeasureTerminals, model.MeasureSites}).Draw(t, "measure")
	plain := flag()
	for v, id := range rapid.SliceOfNDistinct(name, 0, 5, rapid.ID).Draw(t, "ids") {
		node := model.Node{ID: id}
		if !plain {
			node.Label, node.Candidate, node.Chosen, node.Cost = maybeName.Draw(t, "label"), flag(), flag(), amount.Draw(t, "cost")
			if node.Placed = flag(); node.Placed {
				node.X, node.Y = coordinate.Draw(t, "x"), coordinate.Draw(t, "y")
			}
			if flag() {
				net.Terminals = slices.Insert(net.Terminals, 0, v)
			}
		}
		net.Nodes = append(net.Nodes, node)
	}
	for range rapid.IntRange(0, 2*len(net.Nodes)).Draw(t, "edges") {
		end := rapid.IntRange(0, len(net.Nodes)-1)
		net.Edges = append(net.Edges, model.Edge{
			Source: end.Draw(t, "source"), Target: end.Draw(t, "target"), P: probability.Draw(t, "p"),
			Cost: amount.Draw(t, "cost"), Length: amount.Draw(t, "length"), Off: flag(), Fixed: flag(),
		})
	}
	if plain || flag() {
		return net
	}
	net.MTTR = amount.Draw(t, "mttr")
	for v, node := range net.Nodes {
		node.MTTR, node.Off, node.Core, node.MinReliability = amount.Draw(t, "mttr"), flag(), flag(), probability.Draw(t, "target")
		if node.HasCustomers = flag(); node.HasCustomers {
			node.Customers = amount.Draw(t, "customers")
		}
		net.Nodes[v] = node.WithP(probability.Draw(t, "node p"))
	}
	for e := range net.Edges {
		net.Edges[e].MTTR, net.Edges[e].Assumed = amount.Draw(t, "mttr"), model.Assumption(rapid.IntRange(0, 7).Draw(t, "assumed"))
	}
	some := func(count int) (members []int) {
		for i := range count {
			if flag() {
				members = append(members, i)
			}
		}
		return members
	}
	for _, name := range rapid.SliceOfNDistinct(name, 0, 3, rapid.ID).Draw(t, "groups") {
		net.Groups = append(net.Groups, model.Group{
			Name: name, P: probability.Draw(t, "group p"), MTTR: amount.Draw(t, "mttr"), Off: flag(), Edges: some(len(net.Edges)), Nodes: some(len(net.Nodes)),
		})
	}
	return net
}

// asHeld returns net without what the format does not hold, and with its nodes in the order of like's.
func asHeld(net *model.Network, format networks.Format, like *model.Network) *model.Network {
	held := net.Clone()
	if format == networks.CSV {
		held.Name, held.Description, held.Requirement, held.Measure = "", "", model.Requirement{}, ""
		onGlobe := func(n model.Node) bool { return max(n.X, -n.X) <= 360 && max(n.Y, -n.Y) <= 90 }
		held.Geographic = held.Geographic && slices.ContainsFunc(held.Nodes, func(n model.Node) bool { return n.Placed }) &&
			!slices.ContainsFunc(held.Nodes, func(n model.Node) bool { return !onGlobe(n) })
		place := func(v int) int {
			return max(0, slices.IndexFunc(like.Nodes, func(n model.Node) bool { return n.ID == net.Nodes[v].ID }))
		}
		for v, node := range net.Nodes {
			held.Nodes[place(v)] = node
		}
		for i, e := range net.Edges {
			held.Edges[i].Source, held.Edges[i].Target = min(place(e.Source), place(e.Target)), max(place(e.Source), place(e.Target))
		}
		for i, v := range net.Terminals {
			held.Terminals[i] = place(v)
		}
		for _, g := range held.Groups {
			for i, v := range g.Nodes {
				g.Nodes[i] = place(v)
			}
			slices.Sort(g.Nodes)
		}
		// The network's repair time goes to each part that has none.
		for i := range held.Nodes {
			held.Nodes[i].MTTR = cmp.Or(held.Nodes[i].MTTR, net.MTTR)
		}
		for i := range held.Edges {
			held.Edges[i].MTTR = cmp.Or(held.Edges[i].MTTR, net.MTTR)
		}
		for i := range held.Groups {
			held.Groups[i].MTTR = cmp.Or(held.Groups[i].MTTR, net.MTTR)
		}
		held.MTTR = 0
	}
	if format != networks.JSON {
		slices.Sort(held.Terminals)
	}
	return held
}

func TestSaveThenLoadGivesTheSameNetwork(t *testing.T) {
	for _, format := range written {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			net := anyNetwork(t)
			if format == networks.CSV && len(net.Nodes) == 0 {
				return // a header alone is refused as a file that was cut off
			}
			var out bytes.Buffer
			lost, err := networks.Write(&out, format, net)
			if err != nil || format != networks.CSV && lost != nil {
				t.Fatalf("lost %q, %v", lost, err)
			}
			content := out.String()
			file, err := networks.Read(&out, "", networks.Options{MarkAssumed: true})
			if err != nil {
				t.Fatalf("%v in\n%s", err, content)
			}
			got, want := file.Network, net
			if format != networks.JSON {
				got, want = asHeld(got, format, got), asHeld(net, format, got)
			}
			file.Notes = slices.DeleteFunc(file.Notes, func(note string) bool { return strings.HasPrefix(note, "no edge or node is in") })
			if file.Format != format || !reflect.DeepEqual(got, want) || format != networks.CSV && len(file.Notes) > 0 {
				t.Fatalf("wrote %+v\nread %+v\nwith %q from\n%s", want, got, file.Notes, content)
			}
		}))
	}
}

// TestHostileLabelsStayText reads each export with a parser that is not netrel's.
func TestHostileLabelsStayText(t *testing.T) {
	net := &model.Network{Name: hostile[14], Description: hostile[7]}
	for v, name := range hostile {
		net.Nodes = append(net.Nodes, model.Node{ID: name, Label: name})
		net.Edges = append(net.Edges, model.Edge{Source: v, Target: (v + 1) % len(hostile)})
	}
	count := map[networks.Format]func(data []byte) (int, error){
		networks.JSON: func(data []byte) (int, error) {
			var file struct{ Links []any }
			err := json.Unmarshal(data, &file)
			return len(file.Links), err
		},
		networks.CSV: func(data []byte) (int, error) {
			rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
			for _, cell := range slices.Concat(rows...) {
				if strings.IndexAny(strings.TrimSpace(cell), "=+-@") == 0 {
					err = errors.New("a spreadsheet would run " + cell)
				}
			}
			return len(rows) - 1, err
		},
		networks.GML: func(data []byte) (int, error) {
			if slices.Max(data) > '~' {
				return 0, errors.New("GML is ASCII")
			}
			return bytes.Count(data, []byte("\n  edge [")), nil
		},
		networks.GraphML: func(data []byte) (int, error) {
			var file struct {
				Edges []struct{} `xml:"graph>edge"`
			}
			err := xml.Unmarshal(data, &file)
			return len(file.Edges), err
		},
		networks.DOT: func(data []byte) (int, error) {
			file, err := dot.ParseBytes(data)
			if err != nil {
				return 0, err
			}
			return len(file.Graphs[0].Stmts) - len(net.Nodes) - len([]string{"netrel", "name", "description"}), nil
		},
	}
	for _, format := range written {
		var out bytes.Buffer
		if _, err := networks.Write(&out, format, net); err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(out.String(), "\n") {
			if text.Clean(line) != line {
				t.Errorf("%s has a control character in %q", format, line)
			}
		}
		if edges, err := count[format](out.Bytes()); err != nil || edges != len(net.Edges) {
			t.Errorf("%s has %d edges, want %d: %v", format, edges, len(net.Edges), err)
		}
		if back := read(t, out.String(), networks.Options{}).Network; !slices.Equal(back.Nodes, net.Nodes) {
			t.Errorf("%s gives back %+v", format, back.Nodes)
		}
	}
}

// TestVersion1 holds netrel to the files that it has written. Never change the fixture.
func TestVersion1(t *testing.T) {
	want := &model.Network{
		Name: "Version 1", Description: "Every field that the format has.", Geographic: true, Terminals: []int{1, 0},
		Requirement: model.Requirement{Goal: model.MostReliable, MinReliability: model.Works(0.9999), Budget: 250},
		Nodes: []model.Node{
			{ID: "osl", Label: "Oslo", X: 10.75, Y: 59.91, Placed: true}, {ID: "2", Label: "北京", X: 116.4, Y: 39.9, Placed: true},
			{ID: "n1", Candidate: true, Cost: 40}, {ID: "n2", Candidate: true, Chosen: true, Cost: 0.5},
		},
		Edges: []model.Edge{
			{Source: 0, Target: 1, P: model.Fails(1e-20), Cost: 100, Length: 7020, Fixed: true},
			{Source: 1, Target: 0, P: model.Works(0.9), Cost: 0.25, Off: true},
			{Source: 2, Target: 0, P: model.Works(1)}, {Source: 3, Target: 3, Cost: 1e-9},
		},
	}
	const path = "testdata/version-1.json"
	file, err := networks.Load(path, networks.Options{})
	if err != nil || file.Format != networks.JSON || file.Notes != nil || !reflect.DeepEqual(file.Network, want) {
		t.Errorf("read %+v as %+v, %v", file.Network, file, err)
	}
	fixture, _ := os.ReadFile(path)
	var out strings.Builder
	if _, err := networks.Write(&out, networks.JSON, want); err != nil || out.String() != strings.ReplaceAll(string(fixture), "\r", "") {
		t.Errorf("wrote\n%s%v", out.String(), err)
	}
}

func TestSave(t *testing.T) {
	folder := t.TempDir()
	file, err := networks.Load("shao-1", networks.Options{})
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(folder, "plan.CSV")
	lost, err := networks.Save(path, file.Network)
	if err != nil || !slices.Equal(lost, []string{"CSV leaves out the network's name, the description and the requirement"}) {
		t.Errorf("lost %q, %v", lost, err)
	}
	for target, net := range map[string]*model.Network{
		path: {Edges: []model.Edge{{Source: 7}}}, path + ".xlsx": file.Network, path + ".json": nil,
	} {
		if _, err := networks.Save(target, net); err == nil {
			t.Errorf("saved %+v to %s", net, target)
		}
	}
	back, err := networks.Load(path, networks.Options{})
	if left, _ := os.ReadDir(folder); err != nil || edges(back.Network) != edges(file.Network) || len(left) != 1 {
		t.Errorf("after failed saves the folder holds %v: %v", left, err)
	}
}
