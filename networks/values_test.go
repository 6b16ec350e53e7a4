package networks_test

import (
	"math"
	"testing"

	"netrel/model"
	"netrel/networks"
)

func TestNamesAndUnits(t *testing.T) {
	const want = "A-B 0.9 10"
	checkReadings(t, networks.Options{}, map[string]reading{
		"camel case":      {"FromNode,ToNode,linkAvailability,costUSD\nA,B,0.9,10", want, ""},
		"sites":           {"Site A,Site Z,RELIABILITY_PCT,Price [€]\nA,B,90,10", want, ""},
		"numbered":        {"node1,node2,Probability of failure (%),weight\nA,B,10,10", want, ""},
		"remark":          {"src,dst,P(fail),Cost (per month)\nA,B,0.1,10", want, ""},
		"nines":           {"u,v,availability (nines),cost\nA,B,1,10", want, ""},
		"mixed times":     {"u,v,MTBF (days),mttr_hours,cost\nA,B,9,24,10", want, ""},
		"times in cells":  {"u,v,mtbf,mttr,cost\nA,B,9 h,60 min,10", want, ""},
		"one unit":        {"u,v,mtbf (days),mttr,cost\nA,B,9,24,10", want, "hours"},
		"length as cost":  {"u,v,p,Length (m)\nA,B,0.9,10000", want, "length in km"},
		"cost first":      {"u,v,p,weight,cost,km\nA,B,0.9,1,10,2", want, ""},
		"p or q":          {"u,v,p,q,cost\nA,B,,0.1,10", want, ""},
		"p before q":      {"u,v,p,q,cost\nA,B,0.9,0.5,10", want, "differ"},
		"q keeps digits":  {"u,v,p,q\nA,B,1,1e-20", "A-B 0.99999999999999999999 1", ""},
		"only mtbf":       {"u,v,mtbf\nA,B,108", "A-B 0.9 1", "Options.MTTR"},
		"likely p":        {"u,v,health\nA,B,0.9", "A-B 0.99 1", `Options.PField "health"`},
		"likely cost":     {"u,v,cost centre\nA,B,4711", "A-B 0.99 1", `Options.CostField "cost centre"`},
		"cost per km":     {"u,v,Cost ($/km),km\nA,B,3,10", "A-B 0.99 10", `Options.CostField "Cost ($/km)"`},
		"other language":  {"Von;Nach;Aufwand\nA;B;10\nB;C;20", "A-B 0.99 1, B-C 0.99 1", `Options.CostField "Aufwand"`},
		"small per cents": {"u,v,p (%)\nA,B,0.9", "A-B 0.9 1", "not as per cents"},
	})
	checkReadings(t, networks.Options{PField: "Health", CostField: "km"}, map[string]reading{
		"named by flags": {"u,v,p,cost,health (%),km\nA,B,0.1,1,90,10", want, ""},
	})
	checkRefusals(t, networks.Options{PField: "helth"}, map[string][]string{"u,v,health\nA,B,0.9": {"Options.PField", `"health"`}})
}

func TestWaysToWriteACost(t *testing.T) {
	const head = "source;target;p;cost\nA;B;"
	checkReadings(t, networks.Options{}, map[string]reading{
		"English":           {head + "1;$1,234.50", "A-B 1 1234.5", ""},
		"German":            {head + "1;1.234,50 €", "A-B 1 1234.5", ""},
		"French":            {head + "1;1\u202f234,500 EUR", "A-B 1 1234.5", ""},
		"Swiss":             {head + "1;CHF 1'234.-", "A-B 1 1234", ""},
		"Indian":            {head + "1;₹1,23,456", "A-B 1 123456", ""},
		"exponent":          {head + "1;1,5E+3", "A-B 1 1500", ""},
		"accountant's zero": {head + "1;$ -", "A-B 1 0", ""},
		"dollars":           {head + "1;$1,200", "A-B 1 1200", "read as 1200"},
		"as p shows, 1":     {head + "0,9;1.200", "A-B 0.9 1200", "read as 1200"},
		"as p shows, 2":     {head + "0.9;1,200", "A-B 0.9 1200", "read as 1200"},
		"as p shows, 3":     {head + "0,9;1,200", "A-B 0.9 1.2", ""},
		"as others show":    {head + "0.9;1,200\nB;C;0.9;2,5", "A-B 0.9 1.2, B-C 0.9 2.5", ""},
	})
	checkRefusals(t, networks.Options{}, map[string][]string{
		head + "1;1,200":             {"line 2", "ambiguous", "1200 or 1.2000"},
		head + "1;01.02.2024":        {"01.02.2024"},
		head + "1;10 20":             {"10 20"},
		head + "1;10k":               {"10k"},
		head + "1;(10)":              {"(10)"},
		head + "1;-$10":              {"-$10"},
		head + "1;0x10":              {"0x10"},
		head + "1;$10\nB;C;1;10 €":   {"line 3", "one currency"},
		"u,v,mtbf,mttr\nA,B,0,0":     {"line 2", "both 0"},
		"u,v,length\nA,B,10 minutes": {"10 minutes"},
	})
}

func TestOppositeEdges(t *testing.T) {
	checkReadings(t, networks.Options{}, map[string]reading{
		"all mirrored":     {"u,v,cost\nA,B,1\nB,B,5\nB,A,1", "A-B 0.99 1, B-B 0.99 5", "both directions"},
		"some mirrored":    {"u,v,cost\nA,B,1\nB,A,1\nB,C,2", "A-B 0.99 1, B-A 0.99 1, B-C 0.99 2", ""},
		"a cycle":          {"u,v,cost\nA,B,1\nB,C,1\nC,A,1", "A-B 0.99 1, B-C 0.99 1, C-A 0.99 1", ""},
		"parallel pairs":   {"u,v,cost\nA,B,1\nB,A,2\nB,A,1\nA,B,2", "A-B 0.99 1, B-A 0.99 2", ""},
		"values differ":    {"u,v,p\nA,B,0.9\nB,A,0.8", "A-B 0.9 1", "line 3 ignored"},
		"values one way":   {"u,v,p\nA,B,\nB,A,0.8", "A-B 0.8 1", ""},
		"directed":         {"digraph { A -> B; B -> A; A -> B; B -> C }", "A-B 0.99 1, A-B 0.99 1, B-C 0.99 1", "direction of 2 arcs"},
		"undirected":       {"graph { A -- B; B -- A }", "A-B 0.99 1", "both directions"},
		"directed at last": {`{"links": [["A", "B"], ["B", "A"]], "directed": true}`, "A-B 0.99 1", "merged"},
	})
}

func TestOptionsOfFiles(t *testing.T) {
	const gap = "u,v,p\nA,B,0.9\nB,C,n/a"
	half := model.Works(0.5)
	checkReadings(t, networks.Options{P: &half}, map[string]reading{"p": {gap, "A-B 0.5 1, B-C 0.5 1", "ignored"}})
	checkReadings(t, networks.Options{DefaultP: &half}, map[string]reading{"default p": {gap, "A-B 0.9 1, B-C 0.5 1", ""}})
	if notes := read(t, "u,v,cost\nA,B,1", networks.Options{P: &half}).Notes; notes != nil {
		t.Errorf("with P set, a file without p brings the notes %q", notes)
	}
}

func TestAvailabilityFromLength(t *testing.T) {
	// A quarter of the equator is 10,007.6 km. This model keeps 1,000 km down for a thousandth of its time up.
	const content = "graph { A [lon=0, lat=0]; B [lon=90, lat=0]; A -- B; B -- C [length=1000] }"
	options := networks.Options{Length: &networks.LengthModel{FailuresPerYear: 1, RepairHours: 8.766}}
	for i, e := range read(t, content, options).Network.Edges {
		km := []float64{10007.557, 1000}[i]
		if e.Length != km || e.Cost != km || math.Abs(e.P.Q()/(km/(1e6+km))-1) > 1e-12 {
			t.Errorf("edge %d is %+v", i, e)
		}
	}
	checkRefusals(t, options, map[string][]string{"u,v,km\nA,B,5\nB,C,": {"line 3", "no length", "Options.DefaultP"}})
}

func TestWhichPositionsAreGeographic(t *testing.T) {
	for content, want := range map[string]bool{
		`graph { A [pos="0,0!"]; B [pos="1,0"]; A -- B }`:               false,
		`graph { A [pos="0,0"]; B [pos="1,0"]; A -- B [dist=111.2] }`:   true,
		`graph { A [pos="0,0"]; B [pos="1,0"]; A -- B [dist=1] }`:       false,
		`graph { A [lon=0, lat=0]; B [lon=1, lat=0]; A -- B }`:          true,
		"NODES (\n A ( 0 0 ) B ( 1 400 ) ) LINKS ( L ( A B ) 0 0 0 1 )": false,
	} {
		if net := read(t, content, networks.Options{}).Network; net.Geographic != want || !net.Nodes[1].Placed || net.Nodes[1].X != 1 {
			t.Errorf("%s gives %+v", content, net)
		}
	}
}
